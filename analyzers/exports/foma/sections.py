"""Sort a grammar's stems by how much the export has to say about them.

Most words need only their stem and their marks. That is checked for each word, by doing here what
the script will do. A cell that comes out otherwise gets a stored stem, and if its affixes are not
the template's either, a table of endings.
"""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field, replace
from functools import cache
from typing import NamedTuple

from analyzers.grammar.description import Cell, Slot
from analyzers.grammar.model import Entry, Grammar, Paradigm, StemRule, Template, Unlisted, frame
from analyzers.grammar.rules import Rule, rewriter
from analyzers.grammar.unlisted import Models

Marks = frozenset[str]
Cells = frozenset[Cell]
_Frames = dict[Cell, frozenset[tuple[str, str]]]


class Word(NamedTuple):
    lemma: str
    stem: str
    paradigm: Paradigm
    marks: Marks
    cells: Cells
    unlisted: Unlisted | None = None  # in place of `cells`, with only the regions that it serves


class Table(NamedTuple):
    lemma: str
    stem: str
    paradigm: Paradigm
    slots: tuple[Slot, ...]


@dataclass(eq=False)
class Section:
    """Words that share their positions and their rules. The later lists override the first."""

    template: Template
    paradigms: list[Paradigm] = field(default_factory=list)
    stem_rules: list[StemRule] = field(default_factory=list)  # none is an operation
    words: list[Word] = field(default_factory=list)
    stems: list[Word] = field(default_factory=list)  # which no stem rule touches
    tables: list[Table] = field(default_factory=list)

    @property
    def rules(self) -> tuple[Rule, ...]:
        return tuple(learned.rule for learned in self.paradigms[0].rules)

    @property
    def prefixing(self) -> bool:
        return self.paradigms[0].has_prefixes


def sections_of(grammar: Grammar) -> list[Section]:
    used = {entry.paradigm for entry in grammar.entries if any(s.slots for s in entry.stems)}
    found: dict[object, Section] = {}
    section_of = {}
    for paradigm in (each for each in grammar.paradigms if each.name in used):
        template = grammar.template(paradigm.word_class)
        key = template, tuple(learned.rule for learned in paradigm.rules), paradigm.has_prefixes
        section_of[paradigm.name] = section = found.setdefault(key, Section(template))
        section.paradigms.append(paradigm)
    members = defaultdict(list)
    for entry in grammar.entries:
        if entry.paradigm in used:
            members[section_of[entry.paradigm]].append(entry)
    for section, entries in members.items():
        _Sorter(grammar, section, entries).fill()
    return list(found.values())


class _Stem(NamedTuple):
    """What a stem's slots come to, for a word with some marks."""

    frames: _Frames
    cells: Cells
    fitting: Cells  # those in which it takes just what the template gives


class _Sorter:
    def __init__(self, grammar: Grammar, section: Section, entries: Sequence[Entry]) -> None:
        self._grammar, self._section, self._entries = grammar, section, entries
        numbers = sorted({n for entry in entries for stem in entry.stems for n in stem.rules})
        rules = [grammar.stem_rules[number] for number in numbers if section.template.word_classes]
        self._rules = [(each, each.change) for each in rules if isinstance(each.change, Rule)]
        section.stem_rules = [each for each, _ in self._rules]
        self._marks = {affix.mark for affix in section.template.affixes}
        self._marks.update(rule.mark for rule in section.stem_rules)
        self._cells = frozenset(slot.cell for each in section.paradigms for slot in each.slots)
        self._stems: dict[tuple[str, int, Marks], _Stem] = {}
        self._frame = cache(lambda slot: frame(slot, grammar.alphabet, section.prefixing))
        self._fitting = cache(self._find_fitting)
        self._realized = cache(self._realize)
        self._trials = cache(self._find_trials)
        # Words have the same few sets of cells, and a set remembers its hash.
        self._without = cache(frozenset[Cell].difference)
        self._joined = cache(frozenset[Cell]().union)

    def fill(self) -> None:
        homonyms = defaultdict(list)
        for entry in self._entries:
            if entry.stems:
                homonyms[entry.lemma].append(entry)
        for entries in homonyms.values():
            regular = list(map(self._regular, entries))
            if len(entries) > 1:
                regular = self._not_overridden(entries, regular)
            for entry, cells in zip(entries, regular, strict=True):
                self._add(entry, cells)
        for unlisted in self._grammar.unlisted:
            self._add_unlisted(unlisted)

    def _add_unlisted(self, unlisted: Unlisted) -> None:
        """Their stems are those of their models, whatever the stem rules would make of them."""
        models, paradigm = Models(self._grammar, unlisted), self._grammar.paradigm

        @cache
        def part(numbers: frozenset[int]) -> Unlisted:
            return replace(unlisted, regions=tuple([unlisted.regions[n] for n in sorted(numbers)]))

        for entry in self._entries:
            for at, served in models.served(entry).items():
                word = entry.lemma, entry.stems[at].text, paradigm(entry.paradigm)
                self._section.stems.append(
                    Word(*word, self._marks_of(entry), frozenset(), part(served))
                )

    def _add(self, entry: Entry, regular: Cells) -> None:
        section, paradigm = self._section, self._grammar.paradigm(entry.paradigm)
        marks, stems = self._marks_of(entry), self._stems_of(entry)
        if regular:
            listed = self._cells.intersection(cell for cell, _ in entry.listed)
            cells = self._joined(listed, *(stem.cells for stem in stems))
            section.words.append(Word(entry.lemma, entry.stems[0].text, paradigm, marks, cells))
        for stem, (_, cells, fitting) in zip(entry.stems, stems, strict=True):
            if stored := self._without(fitting, regular):
                section.stems.append(Word(entry.lemma, stem.text, paradigm, marks, stored))
            if odd := self._without(cells, fitting, regular):
                slots = [slot for n in stem.slots if (slot := paradigm.slots[n]).cell in odd]
                section.tables.append(Table(entry.lemma, stem.text, paradigm, tuple(slots)))

    def _not_overridden(self, entries: Sequence[Entry], regular: Sequence[Cells]) -> list[Cells]:
        """A stored stem overrides an analysis, and so its homonyms must be stored there too."""
        tags = [self._grammar.paradigm(entry.paradigm).tags for entry in entries]
        stored = {
            own(cell)
            for entry, own, cells in zip(entries, tags, regular, strict=True)
            for stem in self._stems_of(entry)
            for cell in self._without(stem.cells, cells)
        }
        return [
            frozenset([cell for cell in cells if own(cell) not in stored]) if stored else cells
            for own, cells in zip(tags, regular, strict=True)
        ]

    def _regular(self, entry: Entry) -> Cells:
        """The cells in which the first stem, the template and the stem rules give all forms."""
        stems, alphabet = self._stems_of(entry), self._grammar.alphabet
        texts = [alphabet.pack(stem.text) for stem in entry.stems]
        changed: dict[Cell, set[str]] = defaultdict(set)
        cells = self._joined(*(stem.cells for stem in stems))
        for rules, frames, owners in self._trials(self._marks_of(entry), cells):
            if any(alphabet.pack_letters(rule.target) in texts[0] for rule in rules):
                text = plain = "\n".join([before + texts[0] + after for before, after in frames])
                for rule in rules:
                    text = rewriter(rule, alphabet)(text)
                lines = text.split("\n") if text != plain else []
                for cell, line in owners if lines else ():
                    changed[cell].add(lines[line])
        others = (stem.cells for stem in stems[1:])
        regular = self._without(stems[0].fitting, *others)
        if not changed:
            return regular
        actual: dict[Cell, set[str]] = defaultdict(set)
        for text, stem in zip(texts, stems, strict=True):
            for cell in changed.keys() & stem.cells:
                actual[cell].update([before + text + after for before, after in stem.frames[cell]])
        return regular.difference(changed).union([c for c in changed if changed[c] == actual[c]])

    def _find_trials(
        self, marks: Marks, cells: Cells
    ) -> list[tuple[tuple[Rule, ...], list[tuple[str, str]], list[tuple[Cell, int]]]]:
        """For the cells in which the same stem rules apply: their frames, and which is whose."""
        own = [c for each, c in self._rules if not each.mark or (each.mark in marks) != each.unless]
        sharing = defaultdict(list)
        for cell in cells if own else ():
            sharing[tuple([n for n, rule in enumerate(own) if rule.applies_in(cell)])].append(cell)
        trials = []
        for numbers, members in sharing.items():
            lines: dict[tuple[str, str], int] = {}
            owners = [
                (cell, lines.setdefault(each, len(lines)))
                for cell in members
                for each in self._expected(cell, marks)
            ]
            trials.append((tuple([own[number] for number in numbers]), list(lines), owners))
        return trials

    def _marks_of(self, entry: Entry) -> Marks:
        return frozenset(self._marks.intersection(entry.marks))

    def _stems_of(self, entry: Entry) -> list[_Stem]:
        marks, found = self._marks_of(entry), []
        for stem in entry.stems:
            if (key := (entry.paradigm, id(stem.slots), marks)) not in self._stems:
                slots = self._grammar.paradigm(entry.paradigm).slots
                self._stems[key] = self._stem((slots[number] for number in stem.slots), marks)
            found.append(self._stems[key])
        return found

    def _stem(self, slots: Iterable[Slot], marks: Marks) -> _Stem:
        frames: _Frames = {}
        for slot in slots:
            frames[slot.cell] = frames.get(slot.cell, frozenset()) | {self._frame(slot)}
        inflects = bool(self._section.template.word_classes)
        fitting = [c for c, own in frames.items() if inflects and own == self._expected(c, marks)]
        return _Stem(frames, self._joined(frozenset(frames)), self._joined(frozenset(fitting)))

    def _expected(self, cell: Cell, marks: Marks) -> frozenset[tuple[str, str]]:
        return self._realized(cell, marks & self._fitting(cell)[1])

    def _realize(self, cell: Cell, marks: Marks) -> frozenset[tuple[str, str]]:
        return frozenset(map(self._frame, self._fitting(cell)[0].realize(cell, marks)))

    def _find_fitting(self, cell: Cell) -> tuple[Template, Marks]:
        """The affixes that some word might take in a cell, and their marks."""
        features = set(cell)
        affixes = [a for a in self._section.template.affixes if features.issuperset(a.features)]
        return Template((), tuple(affixes)), frozenset(affix.mark for affix in affixes)
