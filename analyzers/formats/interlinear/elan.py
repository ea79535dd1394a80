"""Read an ELAN file: one text, whose speakers' sentences are put in the order of time."""

from bisect import bisect_right
from collections.abc import Iterator

from analyzers.formats.interlinear import elan_roles
from analyzers.formats.interlinear.corpus import Cell, Corpus, grouped
from analyzers.formats.interlinear.elan_layout import (
    Kept,
    Role,
    note_label,
    read_roles,
    tier_notes,
    time_note,
    time_of,
    with_time,
)
from analyzers.formats.interlinear.elan_tiers import Unit, Units
from analyzers.formats.interlinear.tiers import REPEATED, Tiers, Use
from analyzers.formats.interlinear.xml_tree import Node, read_tree
from analyzers.grammar.texts import GlossedText, Notes, Sentence, Word
from analyzers.translation import gettext as _

# The header's properties in which our export keeps what ELAN has no place for.
OWN = "morphloom:"
OWN_FIELDS = ("title", "id", "language", "gloss_language")
MADE_UP_TIMES, ROLES = "made-up times", "tiers"


def read(text: str, corpus: Corpus) -> None:
    leaves = "ANNOTATION_VALUE", "PROPERTY"
    document = read_tree(text, corpus.source, "ANNOTATION_DOCUMENT", leaves)
    own = {each.get("NAME"): each.text for each in document.find("HEADER", "PROPERTY")}
    roles = read_roles(own.get(OWN + ROLES, ""))
    units = Units(document, corpus, {name: role.kind for name, role in roles.items()})
    corpus.tiers.settle(_uses(units, roles, corpus.tiers))
    made_up = set(own.get(OWN + MADE_UP_TIMES, "").split())
    sentences = [
        each._replace(time=None) if each.time and "{}-{}".format(*each.time) in made_up else each
        for each in _Reader(units, corpus, made_up).sentences()
    ]
    facts = {name: own.get(OWN + name, "") for name in OWN_FIELDS}
    notes = _media(document) + tier_notes(_kept(units, roles, corpus.tiers))
    corpus.add(GlossedText(sentences=tuple(sentences), notes=notes, **facts))


def _uses(units: Units, roles: dict[str, Role], tiers: Tiers) -> dict[Use, str]:
    """As our export has said, unless someone has since added a tier or renamed one."""
    if not roles or units.tiers.keys() - roles.keys():
        return elan_roles.guess(units, tiers)
    said = ((roles[name].use, kind) for name, (kind, _speaker) in units.tiers.items())
    return {Use(use): kind for use, kind in said if use in tuple(Use) and use not in REPEATED}


def _kept(units: Units, roles: dict[str, Role], tiers: Tiers) -> Iterator[Kept]:
    for name, (kind, speaker) in units.tiers.items():
        use, owner = tiers.use(kind), roles[name].speaker if name in roles else speaker
        if name in units.filled and owner is not None and use not in (Use.IGNORE, Use.SPEAKER):
            yield Kept(name, note_label(kind) if use == Use.NOTE else kind, use.value, owner)


def _time(unit: Unit) -> Notes:
    return time_note(unit.time if unit.is_timed else None)


def _media(document: Node) -> Notes:
    notes = []
    for media in document.find("HEADER", "MEDIA_DESCRIPTOR"):
        if url := media.get("MEDIA_URL"):
            others = [(k, v) for k, v in media.attributes.items() if k != "MEDIA_URL" and v]
            notes += [("@media", url), *((f"@media {key}", value) for key, value in others)]
    return tuple(notes)


class _Reader:
    def __init__(self, units: Units, corpus: Corpus, made_up: set[str]) -> None:
        self._made_up = made_up
        self._units, self._corpus, self._tiers = units, corpus, corpus.tiers
        name = self._tiers.name
        self._cuts = name(Use.MORPHS) or (name(Use.WORDS) if name(Use.GLOSSES) else "")
        self._word_level = units.level.get(name(Use.WORDS), "")
        self._morph_level = units.level.get(self._cuts, "")
        lower = self._word_level or self._morph_level
        self._level = units.level.get(name(Use.TEXT)) or units.above.get(lower) or lower
        self._levels = {self._level, self._word_level, self._morph_level}

    def sentences(self) -> Iterator[Sentence]:
        found: list[Unit] = []
        apart = []
        for root in self._units.roots:
            found += (inside := list(root.down(self._level)))
            apart += [] if inside else [root]
        found.sort(key=lambda unit: unit.time or (0, 0))
        self._attach(apart, found)
        for unit in found:
            said = self._values(unit)
            text, translation, speaker, name = (
                said.get(self._tiers.name(use), "")
                for use in (Use.TEXT, Use.TRANSLATION, Use.SPEAKER, Use.ID)
            )
            words = tuple(word for word in self._words(unit, text.split()) if word.form)
            speaker, notes = speaker or unit.speaker, self._notes(unit, "")
            if not any(word.morphs for word in words):
                lines = self._tiers.name(Use.MORPHS), self._tiers.name(Use.GLOSSES)
                notes += tuple((name, said[name]) for name in lines if name in said)
            sentence = Sentence(text, words, translation, speaker, unit.time, name, notes)
            yield self._corpus.sentence(sentence, unit.line)

    def _attach(self, apart: list[Unit], sentences: list[Unit]) -> None:
        """What stands on a tier of its own goes to the sentence in which its middle falls."""
        times = [unit.time or (0, 0) for unit in sentences]
        for unit in apart:
            middle = sum(unit.time or (-2,)) // 2
            at = bisect_right(times, middle, key=lambda time: time[0]) - 1
            if at >= 0 and middle <= times[at][1]:
                sentences[at].parts.append(unit)
            elif any(v and self._tiers.use(name) != Use.IGNORE for name, v in unit.values.items()):
                message = _("an annotation lies outside every sentence, and was left out.")
                self._corpus.report(unit.line, message, unit.values[unit.level])

    def _values(self, unit: Unit) -> dict[str, str]:
        """With those of its parts that are neither words nor morphs."""
        values = {name: [value] for name, value in unit.values.items() if value}
        for part in unit.parts:
            if part.level not in self._levels:
                for name, value in self._values(part).items():
                    values.setdefault(name, []).append(value)
        return {name: " ".join(parts) for name, parts in values.items()}

    def _notes(self, unit: Unit, prefix: str) -> Notes:
        found = self._values(unit).items()
        return tuple(
            (n.removeprefix(prefix), v) for n, v in found if self._tiers.use(n) == Use.NOTE
        )

    def _words(self, sentence: Unit, tokens: list[str]) -> list[Word]:
        corpus, name = self._corpus, self._tiers.name
        if self._word_level in ("", self._level):
            tokens = sentence.values.get(name(Use.WORDS), "").split() or tokens
            cells = self._cells(sentence)
            found = corpus.words(tokens, grouped(cells, len(tokens)), sentence.line)
            return [with_time(word, time_of(word)) for word in found]
        words = []
        for unit in sentence.down(self._word_level):
            word = corpus.word(unit.values.get(name(Use.WORDS), ""), self._cells(unit), unit.line)
            predicted = bool(word.morphs and unit.values.get(name(Use.PREDICTED)))
            notes = (*self._notes(unit, "word "), *word.notes)
            time = unit.time if unit.is_timed else None
            time = None if time and "w{}-{}".format(*time) in self._made_up else time
            words.append(with_time(word._replace(predicted=predicted, notes=notes), time))
        return words

    def _cells(self, unit: Unit) -> list[Cell]:
        glosses = self._tiers.name(Use.GLOSSES)
        cut, gloss = unit.values.get(self._cuts, ""), unit.values.get(glosses, "")
        if unit.level == self._morph_level == self._level:
            return self._corpus.cells(cut.split(), gloss.split(), unit.line)
        if unit.level == self._morph_level:
            return [Cell(cut, gloss)] if cut else []
        cells = [
            Cell(cut, part.values.get(glosses, ""), self._notes(part, "morph ") + _time(part))
            for part in unit.down(self._morph_level)
            if (cut := part.values.get(self._cuts, ""))
        ]
        if gloss and cells and unit.level != self._level:  # one gloss for the whole word
            return [Cell(self._corpus.word("", cells, unit.line).cut or cells[0].cut, gloss)]
        return cells
