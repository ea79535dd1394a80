"""The ways in which known words inflect, each of which a new word may follow.

A template is a paradigm together with what its rules leave to the lexicon. *Platz* has the extra
stem *Plätz* in the plural, so its template says "a becomes ä there", and gives *Satz* its *Sätz*.
"""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from functools import cached_property, partial
from typing import NamedTuple

from analyzers.grammar.description import Cell
from analyzers.grammar.model import Entry, Grammar, Stem
from analyzers.guessing.reversal import Frame, Reverser
from analyzers.learning.affixes.shapes import ANY_START
from analyzers.learning.gaps.patterns import Pattern, Patterns
from analyzers.learning.inflection import inflector_for

Table = dict[Cell, tuple[str, ...]]

_MOST_EXAMPLES = 300
_FIRST_PART = "\0" * 4  # of an imagined compound


class Change(NamedTuple):
    """From the first stem to another stem or to a listed form, and back."""

    forth: Pattern
    back: Pattern


User = tuple[int, frozenset[Cell]]  # a template, and the cells in which it takes some way
_Ways = dict[Change | None, dict[tuple[str, str], list[User]]]  # then by citation affixes


class Template(NamedTuple):
    paradigm: str
    citation_affixes: tuple[str, str]
    stems: tuple[tuple[Change | None, tuple[int, ...]], ...]
    listed: tuple[tuple[Cell, Change], ...]


def is_example(entry: Entry) -> bool:
    """A paradigm that the learner chose for a word is itself a guess, and nothing to follow."""
    return bool(entry.stems) and (entry.attested or _is_stated(entry))


def _is_stated(entry: Entry) -> bool:
    return entry.confidence == 1 and not entry.runners_up


class Templates:
    """Templates are known by their numbers."""

    def __init__(self, grammar: Grammar) -> None:
        self.grammar = grammar
        alphabet = grammar.alphabet
        self._patterns = Patterns(frozenset(alphabet.pack_letters(alphabet.vowels)))
        self._reverser = Reverser(alphabet)
        numbers: dict[Template, int] = {}
        self.examples = [
            (entry, numbers.setdefault(self._template(entry), len(numbers)))
            for entry in grammar.entries
            if is_example(entry)
        ]
        self.all = list(numbers)
        self.paradigms = [grammar.paradigm(template.paradigm) for template in self.all]
        # In a paradigm that a person named, other affixes come of the stem's last sound.
        self._last_letters: dict[int, set[str]] = defaultdict(set)
        for entry, number in self.examples:
            if _is_stated(entry) and any(mark.startswith(ANY_START) for mark in entry.marks):
                self._last_letters[number].add(entry.stems[0].text[-1])
        self._inflectors = [inflector_for(paradigm, alphabet) for paradigm in self.paradigms]

    def sources(self, words: Sequence[str]) -> Iterator[tuple[list[tuple[str, str]], list[User]]]:
        """Words, each with a lemma, and the templates by which any of these may give its word."""
        opened = [(word, self.grammar.alphabet.open(word)) for word in words]
        for frame, ways in self._ways:
            stems = self._reverser.stems(frame, opened) if frame else [(w, w) for w in words]
            for change, by_affixes in ways.items() if stems else ():
                firsts = self._changed_back(change, stems) if change else stems
                for (before, after), users in by_affixes.items() if firsts else ():
                    yield [(word, before + first + after) for word, first in firsts], users

    def _changed_back(self, change: Change, stems: list[tuple[str, str]]) -> list[tuple[str, str]]:
        return [(word, first) for word, stem in stems if (first := self._apply(change.back, stem))]

    def entry(self, lemma: str, number: int) -> Entry | None:
        """None if the template's changes find nothing to change in this word."""
        template = self.all[number]
        before, after = template.citation_affixes
        first = lemma[len(before) : len(lemma) - len(after)]
        if number in self._last_letters and first[-1:] not in self._last_letters[number]:
            return None
        stems = tuple(
            Stem(self._apply(change.forth, first) if change else first, slots)
            for change, slots in template.stems
        )
        listed = tuple((cell, self._apply(change.forth, first)) for cell, change in template.listed)
        if not all(stem.text for stem in stems) or not all(form for _, form in listed):
            return None
        return Entry(lemma, self.paradigms[number].word_class, template.paradigm, stems, listed)

    def compound(self, lemma: str, head: Entry, number: int) -> Entry | None:
        """The word with the forms of its head, listed where the template would give others.

        A change at the start of the head (*Apfel*, *Äpfel*), or a rule that looks there, is lost
        in a longer word. Where a prefix would go in a compound is not known.
        """
        entry, lower = self.entry(lemma, number), self.grammar.alphabet.lower
        first = lemma.removesuffix(lower(head.lemma))
        if first == lemma or self.paradigms[number].has_prefixes:
            return entry
        table = self.table(head, number)
        wanted = {cell: tuple(first + lower(form) for form in table[cell]) for cell in table}
        if entry and self.table(entry, number) == wanted:
            return entry
        listed = tuple((cell, form) for cell, forms in wanted.items() for form in forms)
        return Entry(lemma, head.word_class, head.paradigm, (), listed)

    def table(self, entry: Entry, number: int) -> Table:
        """What `Grammar.table` gives, sooner."""
        inflector = self._inflectors[number]
        if len(entry.stems) == 1 and not entry.listed:
            forms, places = inflector.forms(entry.stems[0].text), inflector.slots
            table: Table = {places[i].cell: (forms[i],) for i in entry.stems[0].slots}
            if len(table) == len(entry.stems[0].slots):
                return table
        filled = [(i, inflector.forms(stem.text)[i]) for stem in entry.stems for i in stem.slots]
        filled.sort(key=lambda pair: pair[0])
        table = {}
        for cell, form in [*((inflector.slots[i].cell, form) for i, form in filled), *entry.listed]:
            if form not in table.get(cell, ()):
                table[cell] = (*table.get(cell, ()), form)
        return table

    def _template(self, entry: Entry) -> Template:
        first = entry.stems[0].text
        before, _, after = entry.lemma.partition(first) if first in entry.lemma else ("", "", "")
        change = partial(self._change, self.grammar.paradigm(entry.paradigm).has_prefixes, first)
        stems = tuple(
            (None if stem.text == first else change(stem.text), stem.slots) for stem in entry.stems
        )
        listed = tuple((cell, change(form)) for cell, form in entry.listed)
        return Template(entry.paradigm, (before, after), stems, listed)

    def _change(self, has_prefixes: bool, first: str, other: str) -> Change:
        first, other = map(self.grammar.alphabet.pack, (first, other))
        # The vowel that changes in *Haus* is near both ends. With suffixes alone it is counted
        # from the end, as it would be in a longer word, or *Rathaus* would get *Räthauser*.
        pattern = self._patterns.between(first, other)
        early = any(each.from_start and each.old and each.new for each in pattern.inner)
        if early and not has_prefixes and not any(pattern.start):
            first, other = _FIRST_PART + first, _FIRST_PART + other
        return Change(self._patterns.between(first, other), self._patterns.between(other, first))

    def _apply(self, pattern: Pattern, text: str) -> str:
        alphabet = self.grammar.alphabet
        packed = alphabet.pack(text)
        if packed == pattern.end[0] and not any(pattern.start):
            return alphabet.spell(pattern.end[1])
        changed = self._patterns.apply(pattern, packed)
        return alphabet.spell(changed) if changed else ""

    @cached_property
    def _ways(self) -> list[tuple[Frame | None, _Ways]]:
        """From a word back to a lemma, each just once. A listed form has no frame."""
        stems: dict[str, dict[str, str]] = defaultdict(dict)
        for entry, _ in self.examples:
            if len(known := stems[entry.paradigm]) < _MOST_EXAMPLES:
                known.update((stem.text[:1] + stem.text[-3:], stem.text) for stem in entry.stems)
        ways: dict[Frame | None, _Ways] = defaultdict(lambda: defaultdict(dict))
        frames = {
            name: self._reverser.frames(self.grammar.paradigm(name), known.values())
            for name, known in stems.items()
        }
        for number, (name, affixes, own_stems, listed) in enumerate(self.all):
            places = self.paradigms[number].slots
            for change, served in ((change, set(slots)) for change, slots in own_stems):
                for frame, slots in frames[name].items():
                    if cells := frozenset(places[i].cell for i in slots if i in served):
                        ways[frame][change].setdefault(affixes, []).append((number, cells))
            for cell, change in listed:
                ways[None][change].setdefault(affixes, []).append((number, frozenset([cell])))
        return list(ways.items())
