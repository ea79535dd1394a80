"""A word class's morphemes as a reference grammar lists them: form, allomorphs, gloss, example.

Turkish has in its first position `-lAr` PL, spelt *-ler* as in *evler* and *-lar* as in *atlar*.
"""

from collections import Counter, defaultdict
from collections.abc import Hashable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from itertools import chain, islice, zip_longest
from math import inf
from typing import NamedTuple

import regex

from analyzers.grammar.alphabet import BOUNDARIES
from analyzers.grammar.description import Affix, Cell, Lexeme, LexemeKey, Parameter, Slot, WordClass
from analyzers.grammar.model import Entry, Grammar, Paradigm
from analyzers.grammar.outline import Position
from analyzers.grammar.places import Places

_BOUNDARY = regex.compile(f"[{BOUNDARIES}]")
_FORMS = 20_000  # about so many are inflected in search of allomorphs


def identity(affix: Affix) -> Hashable:
    """The same when its position gets another number, as the learner may give it."""
    return affix.position < 0, affix.shape, frozenset(affix.features), affix.mark


def _oddness(lemma: str) -> float:
    """For an example, a short word is best, but not a letter or a number."""
    return inf if len(lemma) < 2 or any(map(str.isdigit, lemma)) else len(lemma)


class Use(NamedTuple):
    entry: Entry
    cell: Cell
    form: str
    is_given: bool


class CutForm(NamedTuple):
    use: Use
    affixes: tuple[Affix, ...]
    parts: list[str]  # packed and in their order in the word, with the stem among them

    @property
    def spellings(self) -> Iterator[tuple[Affix, str]]:
        """A side with no affix may still have an empty part."""
        before = [affix for affix in self.affixes if affix.position < 0]
        after = self.affixes[len(before) :]
        yield from zip(before, self.parts, strict=False)
        yield from zip(after, self.parts[len(self.parts) - len(after) :], strict=True)


@dataclass
class Morpheme:
    affix: Affix
    features: tuple[str, ...]  # its own, and those that it implies by contrast with its rivals
    allomorphs: dict[str, Use] = field(default_factory=dict)  # the commonest first; a zero is ""


@dataclass(frozen=True)
class Column:
    position: Position
    categories: list[str]  # those that it tells most often
    morphemes: list[Morpheme]  # the first that fits wins


class Inventory:
    def __init__(
        self,
        grammar: Grammar,
        word_class: WordClass,
        categories: Sequence[Parameter],
        words: Mapping[LexemeKey, Lexeme],
    ) -> None:
        self.grammar, self.word_class, self._words = grammar, word_class, words
        self.categories = categories
        self._stated = set(map(identity, word_class.affixes))
        self.entries = [entry for entry in grammar.entries if entry.word_class == word_class.name]

    @cached_property
    def places(self) -> Places:
        name, asked = self.word_class.name, {affix.mark for affix in self._template}
        paradigms = [each for each in self.grammar.paradigms if each.word_class == name]
        cells = (slot.cell for paradigm in paradigms for slot in paradigm.table_slots)
        marks = [*(paradigm.marks for paradigm in paradigms), *(e.marks for e in self.entries)]
        distinct = (frozenset(asked.intersection(own)) for own in dict.fromkeys(marks))
        return Places(chain(self.word_class.cells, cells), distinct)

    @cached_property
    def affixes(self) -> tuple[Affix, ...]:
        """Its share of a template that other classes may have too, and all that was stated."""
        won = self.places.winners(self._template)
        return tuple(dict.fromkeys(a for a, places in won if places or self.is_stated(a)))

    def is_stated(self, affix: Affix) -> bool:
        return identity(affix) in self._stated

    @cached_property
    def columns(self) -> list[Column]:
        """In their order in the word."""
        found: dict[int, list[tuple[Affix, int]]] = defaultdict(list)
        for affix, won in self.places.winners(self.affixes):
            found[affix.position].append((affix, won))
        return [self._column(number, found[number]) for number in sorted(found)]

    @cached_property
    def fullest(self) -> Use | None:
        """A form that fills as many positions as any, with affixes that many words take."""
        having = Counter(mark for entry in self.entries for mark in entry.marks)
        rare = {mark for mark, words in having.items() if 4 * words < len(self.entries)}

        def worth(form: CutForm) -> tuple[int, bool, int, float]:
            plain = sum(not affix.mark for affix in form.affixes)
            usual = sum(-1 if affix.mark in rare else 1 for affix in form.affixes)
            return usual, form.use.is_given, plain, -_oddness(form.use.entry.lemma)

        return max(self.forms, key=worth).use if self.forms else None

    @cached_property
    def forms(self) -> list[CutForm]:
        """Those of a sample of the words, in which each paradigm has its turn."""
        members: dict[str, list[Entry]] = defaultdict(list)
        for entry in sorted(self.entries, key=lambda entry: not entry.attested):
            members[entry.paradigm].append(entry)
        turns = filter(None, chain.from_iterable(zip_longest(*members.values())))
        sample: dict[str, list[Entry]] = defaultdict(list)
        for entry in islice(turns, 1 + _FORMS // max(1, len(self.word_class.cells))):
            sample[entry.paradigm].append(entry)
        paradigm = self.grammar.paradigm
        return [form for name in sample for form in self._cut(paradigm(name), sample[name])]

    @cached_property
    def _template(self) -> tuple[Affix, ...]:
        return self.grammar.template(self.word_class.name).affixes

    def _cut(self, paradigm: Paradigm, entries: Sequence[Entry]) -> Iterator[CutForm]:
        alphabet, cascade = self.grammar.alphabet, self.grammar.cascade(paradigm)
        given = {
            e.key: self._words[e.key].evidence if e.key in self._words else {} for e in entries
        }
        takers: dict[int, list[tuple[Entry, str]]] = defaultdict(list)
        for entry in entries:
            for stem in entry.stems:
                for index in stem.slots:
                    takers[index].append((entry, stem.text))
        for index, stems in sorted(takers.items()):
            slot: Slot = paradigm.slots[index]
            lexical = "\n".join([paradigm.lexical(stem, slot, alphabet) for _, stem in stems])
            for (entry, _), word in zip(
                stems, cascade(lexical, slot.cell).split("\n"), strict=False
            ):
                form = alphabet.spell(word)
                use = Use(entry, slot.cell, form, form in given[entry.key].get(slot.cell, ()))
                yield CutForm(use, slot.affixes, _BOUNDARY.split(word))

    @cached_property
    def _allomorphs(self) -> dict[Affix, dict[str, Use]]:
        counts: dict[Affix, Counter[str]] = defaultdict(Counter)
        best: dict[tuple[Affix, str], Use] = {}
        for form in self._plainest_first:
            for affix, packed in form.spellings:
                counts[affix][packed] += 1
                best.setdefault((affix, packed), form.use)
        spell = self.grammar.alphabet.spell
        return {
            a: {spell(p): best[a, p] for p, _ in own.most_common()} for a, own in counts.items()
        }

    @cached_property
    def _plainest_first(self) -> list[CutForm]:
        return sorted(
            self.forms,
            key=lambda f: (not f.use.is_given, len(f.affixes), _oddness(f.use.entry.lemma)),
        )

    def _without(self, affix: Affix, won: int) -> dict[str, Use]:
        """An example of a zero."""
        cell, marks = self.places.first(won)
        for form in self._plainest_first:
            is_there = form.use.cell == cell and marks.issubset(form.use.entry.marks)
            if is_there and all(other.position != affix.position for other in form.affixes):
                return {"": form.use}
        return {}

    def _column(self, number: int, winners: list[tuple[Affix, int]]) -> Column:
        places, told = self.places, Counter[str]()
        ranks = {value: at for at, p in enumerate(self.categories) for value in p.values}
        names = {value: p.name for p in self.categories for value in p.values}
        rivalled = {names.get(feature) for affix, _ in winners for feature in affix.features}
        morphemes = []
        for affix, won in winners:
            cell = places.first(won)[0] if won else affix.features
            implied = (f for f in cell if names.get(f, "") in rivalled and won)
            features = {*affix.features, *(f for f in implied if not won & ~places.fitting([f]))}
            features = {f for f in features if places.fitting([f]) != places.all}
            features.discard(self.word_class.name)
            shown = tuple(sorted(features, key=lambda f: cell.index(f) if f in cell else len(cell)))
            allomorphs = self._allomorphs.get(affix, {})
            if won and not affix.shape:
                allomorphs = self._without(affix, won)
            morphemes.append(Morpheme(affix, shown, allomorphs))
            if affix.shape:
                own = sorted(set(affix.features) & features & names.keys(), key=ranks.__getitem__)
                told.update(dict.fromkeys(map(names.__getitem__, own), won.bit_count()))
        most = max(told.values(), default=0)
        categories = [p.name for p in self.categories if 3 * told[p.name] > most]
        return Column(Position(number, [affix for affix, _ in winners]), categories, morphemes)
