"""Guess what ELAN's tiers hold: from their parents, then their usual names, then their values."""

import re
from collections.abc import Callable, Iterable
from statistics import fmean

from analyzers.formats.interlinear.elan_tiers import Units
from analyzers.formats.interlinear.tiers import Tiers, Use

# The first names are those of our own export.
_USUAL = {
    Use.GLOSSES: "ge gl gls gloss glosses",
    Use.MORPHS: "mb morph morphs morphemes",
    Use.TEXT: "tx txt text transcription utterance",
    Use.TRANSLATION: "ft fte translation gls",
    Use.ID: "ref id segnum",
}
PREDICTED = "unconfirmed"


def guess(units: Units, tiers: Tiers) -> dict[Use, str]:
    def mean(name: str, measure: Callable[[str], float]) -> float:
        return fmean(map(measure, tiers.samples.get(name) or [""]))

    def length(name: str) -> float:
        return mean(name, lambda value: len(value.split()))

    def labels(name: str) -> float:
        """Glosses have labels in capitals, and differ more than parts of speech do."""
        capitals = mean(name, lambda value: bool(re.search("[A-Z]{2}|[1-3][SPsp]", value)))
        return capitals * len(set(tiers.samples.get(name, ())))

    def on(level: str) -> list[str]:
        return [n for n, own in units.level.items() if own == level and n not in uses.values()]

    def choose(use: Use, names: list[str], measure: Callable[[str], float], least: float) -> None:
        fitting = [name for name in names if measure(name) > least]
        uses[use] = _named(use, names) or max(fitting, key=measure, default="")

    uses = {Use.PREDICTED: PREDICTED}
    levels = [level for level in units.above if any(map(tiers.counts.get, on(level)))]
    level = max(levels, key=lambda name: (units.depth(name), tiers.counts[name]), default="")
    if units.depth(level) and length(level) < 2:
        # The deepest level holds morphs, or words that may be cut by hyphens.
        uses[Use.MORPHS] = _named(Use.MORPHS, [level]) or _named(Use.MORPHS, on(level)) or level
        choose(Use.GLOSSES, on(level), labels, 0)
        level = units.above[level]
        if units.depth(level) and length(level) < 2:
            uses[Use.WORDS], level = level, units.above[level]
        elif _named(Use.MORPHS, [uses[Use.MORPHS]]) not in ("", *units.above):
            uses[Use.WORDS] = units.level[uses[Use.MORPHS]]
    else:
        uses[Use.MORPHS] = _named(Use.MORPHS, on(level))
        uses[Use.GLOSSES] = _named(Use.GLOSSES, on(level)) if uses[Use.MORPHS] else ""
    own = _trigrams(tiers.samples.get(uses.get(Use.WORDS) or uses[Use.MORPHS], ()))

    def likeness(name: str) -> float:
        theirs = _trigrams(tiers.samples.get(name, ()))
        return len(own & theirs) / len(own) if own else length(name) > 1

    choose(Use.TEXT, on(level), likeness, 0.3)
    apart = [name for name, above in units.above.items() if not above and name != level]
    others = on(level) + [name for root in apart for name in on(root)]
    choose(Use.TRANSLATION, others, length, 2)
    choose(Use.ID, on(level), lambda name: name == level and length(name) <= 1, 0)
    return uses


def _named(use: Use, names: list[str]) -> str:
    for usual in _USUAL[use].split():
        having = [name for name in names if usual in re.split(r"[\W_]+", name.lower())]
        if having:
            return min(having, key=len)
    return ""


def _trigrams(values: Iterable[str]) -> set[str]:
    words = (word for value in values for word in re.sub("[-=]", "", value.lower()).split())
    return {word[at : at + 3] for word in words for at in range(len(word) - 2)}
