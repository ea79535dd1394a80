"""What each tier of a file holds. A Toolbox marker and a CLDF column count as tiers."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Mapping
from enum import StrEnum

from analyzers import limits
from analyzers.formats.common.options import Tier, excerpt, mistake
from analyzers.translation import gettext as _
from analyzers.translation import gettext_noop

_SAMPLES = 200


class Use(StrEnum):
    TEXT = "text"
    WORDS = "words"
    MORPHS = "morphs"
    GLOSSES = "glosses"
    TRANSLATION = "translation"
    SPEAKER = "speaker"
    START = "start"
    END = "end"
    ID = "id"
    TITLE = "title"
    PREDICTED = "predicted"
    NOTE = "note"
    IGNORE = "ignore"


LABELS = {
    Use.TEXT: gettext_noop("The sentence"),
    Use.WORDS: gettext_noop("Words"),
    Use.MORPHS: gettext_noop("Morphs"),
    Use.GLOSSES: gettext_noop("Glosses"),
    Use.TRANSLATION: gettext_noop("Translation"),
    Use.SPEAKER: gettext_noop("Speaker"),
    Use.START: gettext_noop("Start time"),
    Use.END: gettext_noop("End time"),
    Use.ID: gettext_noop("The sentence's identifier"),
    Use.TITLE: gettext_noop("The text's title"),
    Use.PREDICTED: gettext_noop("Marks unconfirmed glosses"),
    Use.NOTE: gettext_noop("Keep as a note"),
    Use.IGNORE: gettext_noop("Leave out"),
}
REPEATED = (Use.NOTE, Use.IGNORE)  # several tiers may have one of these


class Tiers:
    """First `see` every value, and then `settle` the uses."""

    def __init__(self, source: str, stated: Iterable[tuple[str, str]]) -> None:
        self.source = source
        self.counts: Counter[str] = Counter()
        self.samples: dict[str, list[str]] = defaultdict(list)
        self._stated = {name: self._known(use) for name, use in stated}
        self._uses: dict[str, Use] = {}
        self._names: dict[Use, str] = {}

    def see(self, name: str, value: str) -> None:
        if value:
            self.counts[name] += 1
            if self.counts[name] <= _SAMPLES:
                self.samples[name].append(value)
                limits.TIERS.check(len(self.counts), self.source)

    def settle(self, guesses: Mapping[Use, str]) -> None:
        """What a person stated outranks a guess, for the tier and for the use."""
        self._uses = {name: use for name, use in self._stated.items() if name in self.counts}
        for name, use in self._uses.items():
            if use not in REPEATED and (other := self._names.setdefault(use, name)) != name:
                message = _("%(one)s and %(other)s are both read as %(use)s. Change one.")
                names = {"one": excerpt(other), "other": excerpt(name), "use": excerpt(use)}
                raise mistake(self.source, 0, message % names)
        for use, name in guesses.items():
            if name in self.counts and name not in self._uses and use not in self._names:
                self._uses[name], self._names[use] = use, name

    def use(self, name: str) -> Use:
        return self._uses.get(name, Use.NOTE)

    def name(self, use: Use) -> str:
        """Empty if no tier has that use."""
        return self._names.get(use, "")

    def found(self) -> list[Tier]:
        return [
            Tier(self.source, name, count, tuple(self.samples[name][:3]), self.use(name).value)
            for name, count in self.counts.items()
        ]

    def _known(self, use: str) -> Use:
        if use not in tuple(Use):
            message = _("a tier cannot be read as %(use)s. Choose among: %(uses)s.")
            raise mistake(self.source, 0, message % {"use": excerpt(use), "uses": ", ".join(Use)})
        return Use(use)
