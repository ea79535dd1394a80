"""The words, the cells and the affixes in lexc, laid out for a person to edit.

The upper side is the analysis. The lower side is a stem, its marks and the cell's features. It
starts with a label, by which the script takes the lexicon apart:

    contar+V+PRS+1+SG : [V_Words]cont[ar][oue]+V+PRS+1+SG
"""

import re
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from itertools import chain
from typing import NamedTuple

from rapidfuzz.distance import Prefix

from analyzers.exports import comment
from analyzers.exports.foma.cells import CellLexicons
from analyzers.exports.foma.names import PREFIX_END, SUFFIX_START, VARIANT, Names
from analyzers.exports.foma.positions import meetings, ranked
from analyzers.exports.foma.sections import Cells, Marks, Section, Word, sections_of
from analyzers.formation.compounds import first_members
from analyzers.formation.derivation import with_derived
from analyzers.formation.joining import Joiner
from analyzers.fst.analyzer import Analyzer
from analyzers.grammar.description import Cell, Slot
from analyzers.grammar.formation import SEAM, Formation, Process
from analyzers.grammar.model import Grammar, Paradigm, Unlisted

LISTED, ATTESTED = "Listed", "Attested"
_LONGEST_MARK = 8  # a word may have a dozen, so one with a longer name gets a number
_FEWEST_ENDS = 4  # listed forms that are worth a lexicon
_KEYWORDS = ("LEXICON", "Lexicon", "END", "Multichar_Symbols", "Definitions")
_KEYWORD = re.compile("|".join(_KEYWORDS))


class _Line(NamedTuple):
    upper: Sequence[str]
    lower: Sequence[str]
    then: str = "#"


@dataclass
class Parts:
    """The names of a section's lexicons, as far as it has them."""

    name: str
    words: str = ""
    stems: str = ""
    tables: str = ""
    table_prefixes: str = ""
    positions: dict[int, str] = field(default_factory=dict)


def label(lexicon: str) -> str:
    return f"[{lexicon}]"


class Lexc:
    def __init__(self, analyzer: Analyzer) -> None:
        self.grammar = grammar = with_derived(analyzer.grammar)
        self._alphabet = grammar.alphabet
        self._names = Names(["Root", LISTED, ATTESTED, *_KEYWORDS])
        self._section_names = Names()
        self._mark_names = Names(
            [LISTED, ATTESTED, *(s[1:-1] for s in (VARIANT, *self._alphabet.long_letters))]
        )
        self._lexicons: dict[str, tuple[str, list[_Line]]] = {}  # each with its comment
        self._labelled: list[str] = []
        self._cells = CellLexicons(self._names.new)
        self.listed_tags = {tags: number for number, tags in enumerate(analyzer.lookup.slots.tags)}
        self._cell_names: dict[tuple[tuple[str, ...], Cells | Unlisted], str] = {}
        self.rank = "[*]" if "*" in _letters(grammar) else "*"
        self.marks: dict[str, str] = {}
        self.ties: dict[tuple[str, ...], str] = {}
        categories = (values for each in grammar.unlisted for values in each.table)
        # A feature's symbol must not be a letter too.
        self.features = {
            feature: label(tag) if (tag := f"+{feature}") in self._alphabet.long_letters else tag
            for feature in filter(None, dict.fromkeys(chain(*self.listed_tags, *categories)))
        }
        self.sections = {section: self._section(section) for section in sections_of(grammar)}
        # A listed form overrides its analysis, whose other forms must then be listed too.
        analyses = dict.fromkeys(
            (entry.lemma, grammar.paradigm(entry.paradigm).tags(cell))
            for entry in grammar.entries
            for cell, _ in entry.listed
        )
        attested = {(w.lemma, w.features, w.form) for w in grammar.attested if w.listed}
        apart = attested.difference(
            (entry.lemma, grammar.paradigm(entry.paradigm).tags(cell), form)
            for entry in grammar.entries
            for cell, form in entry.listed
        )
        self.listed = [
            (lemma, tags, form)
            for lemma, tags in analyses
            for form in sorted({*analyzer.transducer.generate(lemma, self.listed_tags[tags])})
            if (lemma, tags, form) not in apart
        ]
        self._add_listed()
        remark = "Words of the glossed texts that are stored whole."
        lines = [_Line((*lemma, *self._tags(tags)), form) for lemma, tags, form in sorted(attested)]
        self.has_attested = bool(self._part(ATTESTED, remark, lines))
        self.first_members = dict(self._add_first_members(Joiner(analyzer.grammar)))
        for name, paths in self._cells.lexicons():
            lines = [
                _Line(
                    self._tags(f for f, _ in path),
                    self._tags(f for f, fixed in path if not fixed),
                    then,
                )
                for path, then in paths
            ]
            self._lexicons[name] = "", lines

    def tag(self, feature: str) -> str:
        return self.features.get(feature, f"+{feature}")

    def _tags(self, features: Iterable[str]) -> list[str]:
        return list(map(self.tag, features))

    def mark(self, name: str) -> str:
        if name not in self.marks:
            is_short = len(name) <= _LONGEST_MARK and name.isalnum()
            self.marks[name] = label(self._mark_names.new(name if is_short else "m"))
        return self.marks[name]

    def lines(self, credit: Sequence[str]) -> Iterator[str]:
        yield from (comment(line, "!") for line in credit)
        yield "!\n! Words, cells and affixes. analyzer.foma puts them together, and has the rules."
        yield "! To add a word, copy the line of one that inflects like it: `lemma:stem Class ;`."
        groups = {
            "Features. The script lists them too, as it does the marks.": [*self.features.values()],
            "The parts of this file": list(map(label, self._labelled)),
            "Boundaries, an affix's rank, a variant": [
                PREFIX_END,
                SUFFIX_START,
                self.rank,
                VARIANT,
            ],
            "Letters of several characters": self._alphabet.long_letters,
            "Marks that tie a table's endings to their prefixes": list(self.ties.values()),
        }
        yield "\nMultichar_Symbols"
        for title, symbols in (pair for pair in groups.items() if pair[1]):
            yield f"! {title}"
            for at in range(0, len(symbols), 8):
                yield " ".join(map(_escaped, symbols[at : at + 8]))
        yield from ["! Marks, which choose a word's affixes and stem rules"] * bool(self.marks)
        yield from (f"{_escaped(mark)} {comment(name, '!')}" for name, mark in self.marks.items())
        spell = _Speller([*chain.from_iterable(groups.values()), *self.marks.values()])
        root = [_Line((), [label(name)], name) for name in self._labelled]
        for name, (remark, lines) in {"Root": ("", root), **self._lexicons}.items():
            yield ""
            yield from (comment(line, "!") for line in remark.splitlines())
            yield f"LEXICON {name}"
            for upper, lower, then in lines:
                yield f"{':'.join(dict.fromkeys([spell(upper), spell(lower)]))} {then} ;"

    def _part(self, name: str, remark: str, lines: list[_Line]) -> str:
        """A lexicon that the script can ask for by this name; none if it would be empty."""
        if not lines:
            return ""
        self._lexicons[name] = remark, lines
        self._labelled.append(name)
        return name

    def _add_listed(self) -> None:
        """A word with many gets a lexicon of their ends, which others may share."""
        written, forms = self._alphabet.as_written.split, defaultdict(list)
        for lemma, tags, form in self.listed:
            forms[lemma].append((tuple(self._tags(tags)), written(form)))
        lines, names, lexicons = [], dict[tuple[_Line, ...], str](), {}
        for lemma, own in forms.items():
            if len(own) < _FEWEST_ENDS:
                lines += [_Line((*written(lemma), *tags), form) for tags, form in own]
                continue
            first, last = min(form for _, form in own), max(form for _, form in own)
            shared = Prefix.similarity(first, last)
            ends = tuple(_Line(tags, form[shared:]) for tags, form in own)
            if ends not in names:
                names[ends] = self._names.new(_title(lemma))
                lexicons[names[ends]] = "", list(ends)
            lines.append(_Line(written(lemma), first[:shared], names[ends]))
        self._part(LISTED, "Whole forms, which no rule touches. They override all others.", lines)
        self._lexicons |= lexicons

    def _add_first_members(self, joiner: Joiner) -> Iterator[tuple[Formation, str]]:
        for formation in joiner.grammar.formed_by(Process.COMPOUNDS):
            pairs = first_members(formation, joiner)
            if lines := [_Line(lemma + SEAM, stem + formation.link) for lemma, stem in pairs]:
                name = self._names.new(formation.name, "_First")
                yield formation, self._part(name, "The first members of compounds.", lines)

    def _section(self, section: Section) -> Parts:
        first = section.paradigms[0]
        parts = Parts(name := self._section_names.new(_title(first.word_class)))
        section.stems = [word for word in section.stems if self.cells(word)]
        classes = _Classes(self, section, self._names)
        words, stems = (list(map(classes.line, each)) for each in (section.words, section.stems))
        parts.words = self._part(f"{name}_Words", "", words)
        remark = "Stems that no rule derives. In their cells they override the words above."
        parts.stems = self._part(f"{name}_Stems", remark, stems)
        self._lexicons |= classes.lexicons
        self._positions(section, parts)
        for rule in (each for each in section.stem_rules if each.mark):
            self.mark(rule.mark)
        self._tables(section, parts)
        return parts

    def _positions(self, section: Section, parts: Parts) -> None:
        words = [*section.words, *section.stems]
        cells = sorted(frozenset[Cell]().union(*{word.cells for word in words}))
        vast = dict.fromkeys(word.unlisted.table for word in words if word.unlisted)
        marks = list(dict.fromkeys(word.marks for word in words))
        remark = (
            "Each affix is followed by the mark and the features that it needs. Of those that fit\n"
            f"a word and a cell, the one with the most {self.rank} wins. {VARIANT} marks a variant."
        )
        for position, affixes in sorted(section.template.positions.items()):
            entries = [
                [
                    *[self.rank] * rank,
                    *[VARIANT] * affix.optional,
                    *self._alphabet.split(affix.shape),
                    *map(self.mark, filter(None, [affix.mark])),
                    *self._tags(features),
                ]
                for affix, features, rank in ranked(
                    affixes, [*cells, *sorted(meetings(affixes, vast))], marks
                )
            ]
            if entries and (position > 0 or section.prefixing):
                own = f"{parts.name}_{'Suffix' if position > 0 else 'Prefix'}{abs(position)}"
                parts.positions[position] = self._part(own, remark, [_Line(e, e) for e in entries])
                remark = ""

    def _tables(self, section: Section, parts: Parts) -> None:
        seen = {feature for rule in section.rules for feature in rule.features}
        endings: dict[tuple[tuple[str, ...], tuple[Slot, ...]], str] = {}
        prefixes: dict[str, list[str]] = {}
        lexicons, lines = {}, []

        def ending(paradigm: Paradigm, slot: Slot) -> _Line:
            before, after = (
                [a.shape for a in slot.morphemes if a.position * side > 0] or [""]
                for side in (-1, 1)
            )
            split, tie = self._alphabet.split, []
            if section.prefixing:
                if tuple(before) not in self.ties:
                    own = self._mark_names.new("".join(before) or "none")
                    self.ties[tuple(before)] = label(f"~{own}")
                tie = [self.ties[tuple(before)]]
                prefixes[tie[0]] = [
                    s for shape in before for s in (*split(shape), PREFIX_END)
                ] + tie
            lower = [s for shape in after for s in (SUFFIX_START, *split(shape))]
            features = self._tags(feature for feature in slot.cell if feature in seen)
            return _Line(self._tags(paradigm.tags(slot.cell)), lower + tie + features)

        for lemma, stem, paradigm, slots in section.tables:
            if (name := endings.get(key := (paradigm.features, slots))) is None:
                name = endings[key] = self._names.new(_title(paradigm.name))
                lexicons[name] = "", [ending(paradigm, slot) for slot in slots]
            lines.append(self.word_line(lemma, stem, (), name))
        remark = "Stems with endings of their own. In their cells they override any words above."
        parts.tables = self._part(f"{parts.name}_Tables", remark, lines)
        self._lexicons |= lexicons
        lines = [_Line(entry, entry) for entry in prefixes.values()]
        remark = "A prefix goes with the endings that have its mark."
        parts.table_prefixes = self._part(f"{parts.name}_Prefixes", remark, lines)

    def word_line(self, lemma: str, stem: str, marks: Iterable[str], then: str) -> _Line:
        lower = [*self._alphabet.split(stem), *map(self.mark, sorted(marks))]
        return _Line(self._alphabet.as_written.split(lemma), lower, then)

    def cells(self, word: Word) -> str:
        """The name of the lexicon of a word's cells."""
        fixed, tags = word.paradigm.features, word.paradigm.tags
        key = fixed, word.unlisted or word.cells
        if key not in self._cell_names and word.unlisted:
            title = _title(word.paradigm.word_class)
            self._cell_names[key] = self._cells.add_unlisted(word.unlisted, fixed, title)
        elif key not in self._cell_names:
            ordered = sorted(map(tags, word.cells), key=lambda t: (self.listed_tags.get(t, -1), t))
            paths = (tuple((f, 0 < at <= len(fixed)) for at, f in enumerate(t)) for t in ordered)
            self._cell_names[key] = self._cells.add(paths, _title(word.paradigm.word_class))
        return self._cell_names[key]


class _Classes:
    """Continuation classes for the marks that several words share. Each adds to a smaller one."""

    def __init__(self, lexc: Lexc, section: Section, names: Names) -> None:
        self._lexc = lexc
        self.lexicons: dict[str, tuple[str, list[_Line]]] = {}
        self._known: dict[str, dict[Marks, str]] = {}  # by the lexicon of their cells
        words = [*section.words, *section.stems]
        sizes = Counter((lexc.cells(word), word.marks) for word in words)
        # A class is named after its paradigm's example, if that is in it.
        for word in sorted(words, key=lambda w: (len(w.marks), w.lemma != w.paradigm.primary)):
            cells = lexc.cells(word)
            known = self._known.setdefault(cells, {frozenset(): cells})
            if word.marks not in known and sizes[cells, word.marks] > 1:
                line = self.line(word._replace(lemma="", stem=""))
                known[word.marks] = names.new(_title(word.lemma))
                self.lexicons[known[word.marks]] = f"Like {word.lemma}", [line]

    def line(self, word: Word) -> _Line:
        known = self._known[self._lexc.cells(word)]
        marks = word.marks
        base = marks if marks in known else max(filter(marks.issuperset, known), key=len)
        return self._lexc.word_line(word.lemma, word.stem, marks - base, known[base])


class _Speller:
    def __init__(self, declared: Iterable[str]) -> None:
        longest_first = sorted(declared, key=len, reverse=True)
        self._symbol = re.compile("|".join([*map(re.escape, longest_first), "."]), re.DOTALL)

    def __call__(self, symbols: Sequence[str]) -> str:
        """Where symbols would run together, or read as a keyword, 0 keeps them apart."""
        text = "".join(symbols)
        is_clear = self._symbol.findall(text) == list(symbols) and not _KEYWORD.search(text)
        return (_escaped(text) if is_clear else "0".join(map(_escaped, symbols))) or "0"


def _letters(grammar: Grammar) -> str:
    """All that is written in stems and affixes."""
    stems = (stem.text for entry in grammar.entries for stem in entry.stems)
    slots = (slot.prefix + slot.suffix for each in grammar.paradigms for slot in each.slots)
    affixes = (affix.shape for template in grammar.templates for affix in template.affixes)
    return "".join([*stems, *slots, *affixes])


def _title(text: str) -> str:
    return text[:1].upper() + text[1:]


def _escaped(text: str) -> str:
    return re.sub(r'[\s0!"%;<>:#@]', r"%\g<0>", text)
