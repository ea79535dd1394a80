"""Find which features each affix of a position expresses, and which words take it.

The regular affixes are found first, from what is usual in each cell: -e for German plurals. The
forms that differ from their cell's then make the affixes of some words only: -en for a list.
"""

from collections import defaultdict
from collections.abc import Hashable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import partial, reduce
from operator import and_, or_
from typing import NamedTuple

import numpy as np

from analyzers.learning import costs, limits
from analyzers.learning.conditions import bits_at, bits_of, members_of, rows_by_value
from analyzers.learning.evidence import Form, Word, traits
from analyzers.learning.morphs.competition import Competition, Entry, needed, ordered
from analyzers.learning.morphs.regular import Cells
from analyzers.learning.words.shapes import BEGINNING, ENDING, Shape, Shapes

Acceptable = Sequence[Sequence[str]]  # for each form, the shapes that would give it


@dataclass
class Choice:
    """An affix as it is being learned."""

    shape: str
    traits: tuple[str, ...]
    shapes: tuple[Shape, ...]  # that a word must have
    taken: int  # the forms that get it, unless another comes first
    shown: dict[Word, bool] = field(default_factory=dict)  # empty if no list of words is needed
    optional: bool = False
    support: int = 0  # the words in which it decides a form

    @property
    def cost(self) -> float:
        marked = sum(self.shown.values())
        listing = costs.MARK + costs.selection(marked, len(self.shown) - marked) if marked else 0
        return (
            costs.spelling(self.shape)
            + costs.FEATURE * (len(self.traits) + len(self.shapes) + 1)
            + listing
        )


class _Classing(NamedTuple):
    """Words in classes by their shapes."""

    of_word: list[tuple[Shape, ...]]
    forms: list[dict[Shape, int]]  # for each kind of shape
    places: list[list[int]]  # the forms of each cell of each class
    cells: Cells  # a row for each place


def _either(shapes: Sequence[Shape]) -> Shape:
    return Shape(
        shapes[0].kind, frozenset().union(*(shape.values for shape in shapes)), shapes[0].negated
    )


def _is_stated(shown: Mapping[Word, bool]) -> bool:
    """Whether paradigms that a person named tell the marked words from the others."""
    marked, others = (
        {w.lexeme.paradigm for w in shown if shown[w] == value} - {""} for value in (True, False)
    )
    return bool(marked or others) and marked.isdisjoint(others) and bool(marked and others)


class AffixFinder:
    """For the forms of one template, on one side. A word's forms are consecutive."""

    def __init__(self, forms: Sequence[Form], shapes: Shapes, side: int) -> None:
        self._forms, self._shapes, self._side = forms, shapes, side
        numbers: dict[Word, int] = {}
        self._owner = np.array([numbers.setdefault(form.word, len(numbers)) for form in forms])
        self._words = list(numbers)
        self._every = (1 << len(forms)) - 1
        self._given = bits_of(np.array([not form.guessed for form in forms]))
        cells: dict[tuple[str, ...], int] = {}
        self._cell = np.array([cells.setdefault(form.cell, len(cells)) for form in forms])
        found = [traits(cell) for cell in cells]
        self._names = list(dict.fromkeys(trait for each in found for trait in each))
        self._masks = [sum([1 << self._names.index(t) for t in each]) for each in found]
        self._traits = [
            bits_of(np.array([trait in each for each in found])[self._cell])
            for trait in self._names
        ]
        classes = {form.word.lexeme.word_class for form in forms}
        self._class_traits = sum([1 << n for n, name in enumerate(self._names) if name in classes])
        self._cover = Competition(self._traits, {}, self._every).cover
        self._classings: dict[Shape | None, _Classing] = {}

    def _classing(self, cue: Shape | None) -> _Classing:
        if cue not in self._classings:
            shapes = self._shapes
            columns = [
                [Shape(kind, frozenset([shapes.value(kind, word)])) for word in self._words]
                for kind in (ENDING, BEGINNING)
            ]
            if cue:
                rest = shapes.complement(cue)
                columns.append([cue if shapes.has(cue, word) else rest for word in self._words])
            cited = list(zip(*columns, strict=True))
            forms = [
                {
                    v: self._of_words(np.array([own == v for own in column]))
                    for v in dict.fromkeys(column)
                }
                for column in columns
            ]
            places: dict[Hashable, list[int]] = defaultdict(list)
            numbers = [numbering.setdefault(c, len(numbering)) for numbering in [{}] for c in cited]
            for row, (cell, word) in enumerate(
                zip(self._cell.tolist(), self._owner.tolist(), strict=True)
            ):
                places[self._masks[cell] & ~self._class_traits, numbers[word]].append(row)
            masks = [
                reduce(and_, {self._masks[cell] for cell in self._cell[rows].tolist()})
                for rows in places.values()
            ]
            cells = Cells(
                [members_of(mask).tolist() for mask in masks],
                [cited[self._owner[rows[0]]] for rows in places.values()],
                self._class_traits,
            )
            self._classings[cue] = _Classing(cited, forms, list(places.values()), cells)
        return self._classings[cue]

    def find(self, acceptable: Acceptable, key: frozenset[str]) -> list[Choice]:
        """The position's affixes, the most specific first. `key` has the likeliest features."""
        takes = {"": 0} | rows_by_value(acceptable)
        options = []
        stated = len({word.lexeme.paradigm for word in self._words} - {""}) > 1
        for cue in dict.fromkeys([None, None if stated else self._cue(acceptable, takes, key)]):
            regular = self._regular(acceptable, takes, key, self._classing(cue))
            given, waiting = dict.fromkeys(takes, 0), self._every
            for choice in regular:
                given[choice.shape] |= choice.taken & waiting
                waiting &= ~choice.taken
            given[""] |= waiting
            options.append(self._lexical(acceptable, takes, given) + regular)
        choices = min(options, key=lambda option: sum(choice.cost for choice in option))
        hidden = 0
        for choice in choices:
            choice.support = len(self._having(choice.taken & self._given & ~hidden))
            hidden |= choice.taken
        return choices

    def _cue(
        self, acceptable: Acceptable, takes: Mapping[str, int], key: frozenset[str]
    ) -> Shape | None:
        """The sound at the stem's edge that tells most about which shapes a word takes."""
        best, most = None, 0.0
        sizes = {shape: bits.bit_count() for shape, bits in takes.items()}
        common = sorted(sizes, key=lambda shape: -sizes[shape])[:8]
        sides = []
        for shape in common:
            having = np.zeros(len(self._words), np.bool_)
            having[self._having(takes[shape] & self._given)] = True
            cells = (
                np.isin(self._cell, self._cell[members_of(takes[shape])])
                if len(self._forms) > 3 * len(self._words)
                else np.ones(len(self._forms), bool)
            )
            lacking = np.zeros(len(self._words), np.bool_)
            lacking[self._having(bits_of(cells) & ~takes[shape] & self._given)] = True
            sides.append((having, lacking & ~having))
        for cue, cost in self._shapes.cues(self._side):
            inside = np.array([self._shapes.has(cue, word) for word in self._words])
            for having, lacking in sides:
                counts = [
                    [int((w & part).sum()) for w in (having, lacking)] for part in (inside, ~inside)
                ]
                gain = costs.mixture([int(having.sum()), int(lacking.sum())], 2) - sum(
                    costs.mixture(c, 2) for c in counts
                )
                if gain - cost > most:
                    best, most = cue, gain - cost
        return best

    def variants(self, shape: str, rows: Sequence[int], key: frozenset[str]) -> Iterator[Choice]:
        """Optional affixes for the forms in these rows, which have this shape as well."""
        takes = {shape: bits_at(rows, len(self._forms))}
        competition = Competition(self._traits, takes, self._every, self._every ^ self._given)
        entries = self._entries(competition, ((row, shape) for row in rows))
        for entry in competition.merged(entries, partial(self._may_merge, takes)):
            choice = self._listed(entry, takes[shape], self._every ^ self._given)
            yield replace(choice, optional=True, support=len(self._having(entry.own)))

    def winners(self, choices: Sequence[Choice]) -> list[str]:
        """The shape that each form gets."""
        numbers = np.full(len(self._forms), len(choices))
        for number in reversed(range(len(choices))):
            numbers[members_of(choices[number].taken)] = number
        shapes = [*(choice.shape for choice in choices), ""]
        return [shapes[number] for number in numbers.tolist()]

    def _usual(
        self, acceptable: Acceptable, takes: Mapping[str, int], places: list[list[int]]
    ) -> list[list[str]]:
        """For each cell and citation class its common shapes, the commonest overall first.

        Words that agree with the others count for more, so that one class is the default in all.
        """
        sizes = {shape: bits.bit_count() for shape, bits in takes.items()}
        owner = self._owner.tolist()
        weights = shown = [max(1, len(word.lexeme.evidence)) ** 0.5 for word in self._words]
        for _ in range(3):
            usual, agreed = [], [[1.0, 1.0] for _ in self._words]
            for rows in places:
                counts: dict[str, float] = defaultdict(float)
                for row in rows:
                    for shape in acceptable[row]:
                        counts[shape] += weights[owner[row]]
                least = limits.MOST * max(counts.values())
                common = [shape for shape, count in counts.items() if count > least]
                usual.append(sorted(common, key=lambda shape: -sizes[shape]))
                for row in rows if len(counts) > 1 else ():
                    agreed[owner[row]][usual[-1][0] not in acceptable[row]] += 1
            if all(no == 1 for _, no in agreed):
                break
            weights = [
                n * (yes / (yes + no)) ** 2 for n, (yes, no) in zip(shown, agreed, strict=True)
            ]
        return usual

    def _regular(
        self,
        acceptable: Acceptable,
        forms: Mapping[str, int],
        key: frozenset[str],
        classing: _Classing,
    ) -> list[Choice]:
        cells, choices = classing.cells, []
        keyed = sum([1 << n for n, name in enumerate(self._names) if name in key])
        for entry in cells.entries(self._usual(acceptable, forms, classing.places), keyed):
            taken, tests = self._cover(entry.traits), []
            for rows, values, having in zip(
                entry.among, cells.classes, classing.forms, strict=True
            ):
                if rows != cells.every:
                    own = [shape for shape in having if values[shape] & rows]
                    tests.append(_either(own))
                    taken &= sum([having[shape] for shape in own])
            choices.append(Choice(entry.shape, self._named(entry.traits), tuple(tests), taken))
        return choices

    def _lexical(
        self, acceptable: Acceptable, takes: Mapping[str, int], regular: Mapping[str, int]
    ) -> list[Choice]:
        """`regular` has the forms to which the regular affixes give each shape."""
        right = sum([rows & takes[shape] for shape, rows in regular.items()])
        wrong = self._every & ~right
        if not wrong:
            return []
        sizes = {shape: (bits & wrong).bit_count() for shape, bits in takes.items()}
        guessed = self._every ^ self._given
        competition = Competition(self._traits, takes, self._every, guessed)
        while True:
            rows = members_of(wrong).tolist()
            shapes = (max(acceptable[row], key=sizes.__getitem__) for row in rows)
            entries = self._entries(competition, zip(rows, shapes, strict=True))
            # A cell's features may all be in a larger cell, whose forms then need saying again.
            if not (spoilt := reduce(or_, [entry.blockers for entry in entries]) & ~wrong):
                break
            wrong |= spoilt

        merged = competition.merged(entries, partial(self._may_merge, takes))
        entries = ordered(merged, lambda e: (e.own.bit_count(),))
        choices, hidden = [], 0
        for entry, _ in needed(entries, takes, right, self._every):
            # A form that the regular affix gives as well does not tell which of them its word has.
            either = right & takes[entry.shape] & ~regular[entry.shape]
            choices.append(self._listed(entry, takes[entry.shape], hidden | either))
            hidden |= choices[-1].taken
        return choices

    def _may_merge(
        self, takes: Mapping[str, int], first: Entry, second: Entry, both: Entry
    ) -> bool:
        """Of the affixes of some words only."""
        against = both.cover & ~(self._given | takes[both.shape] | first.cover | second.cover)
        gain = min(first.own.bit_count(), second.own.bit_count())
        if against.bit_count() > gain * limits.SOME:
            return False
        if self._is_uneven(takes[both.shape], first.traits, second.traits, both.traits):
            return False
        if first.among[0] & second.among[0]:
            return True
        # Nothing ties two lists together but that their cells are nearly the same.
        lost = min((entry.traits ^ both.traits).bit_count() for entry in (first, second))
        return lost < 2 and bool(both.traits & ~self._class_traits)

    def _is_uneven(self, takes: int, *masks: int) -> bool:
        """Whether a shape is so much commoner in some of the cells that they are no one set."""
        first, second, both = map(self._cover, masks)
        counts = [
            [(rows & takes).bit_count(), (rows & ~takes).bit_count()]
            for rows in (both, first, second & ~first, both & ~first & ~second)
        ]
        pooled, *apart = (costs.mixture(part, 2) for part in counts)
        scale = min(1, len(self._words) / max(1, both.bit_count()))  # a word is one witness
        return scale * (pooled - sum(apart)) > costs.CLASS

    def _entries(self, competition: Competition, rows: Iterable[tuple[int, str]]) -> list[Entry]:
        """One for each cell and shape, with the words that have it there."""
        found: dict[tuple[int, str], list[int]] = defaultdict(list)
        for row, shape in rows:
            found[self._cell[row], shape].append(row)
        entries = []
        for (cell, shape), own in sorted(found.items(), key=lambda item: -len(item[1])):
            words = np.zeros(len(self._words), np.bool_)
            words[self._owner[own]] = True
            among, bits = (self._of_words(words),), bits_at(own, len(self._forms))
            entries.append(competition.entry(shape, self._masks[cell], among, bits))
        return entries

    def _listed(self, entry: Entry, takes: int, hidden: int) -> Choice:
        """With the shortest way of saying which words take it."""
        fitting, tests = self._cover(entry.traits), []
        for values in self._classing(None).forms:
            own = {value: rows for value, rows in values.items() if rows & entry.among[0]}
            if fitting & ~sum(own.values()) & ~takes & ~hidden:
                tests.append(_either(list(own)))
                fitting &= sum(own.values())
        seen = fitting & ~hidden
        lacking = set(self._having(seen & ~takes & ~entry.among[0]))
        shown = {self._words[n]: n not in lacking for n in self._having(seen | entry.own)}
        if lacking and not _is_stated(shown) and (test := self._shapes.telling(shown, self._side)):
            tests.append(test)
            words = np.array([self._shapes.has(test, word) for word in self._words])
            shown = {}
        else:
            words = np.ones(len(self._words), np.bool_)
            if lacking:
                words[:] = [shown.get(word, False) for word in self._words]
        taken = fitting & self._of_words(words)
        return Choice(
            entry.shape, self._named(entry.traits), tuple(tests), taken, shown if lacking else {}
        )

    def _named(self, mask: int) -> tuple[str, ...]:
        """The word class goes without saying, if there is one only."""
        if self._class_traits.bit_count() == 1:
            mask &= ~self._class_traits
        return tuple([name for number, name in enumerate(self._names) if mask >> number & 1])

    def _of_words(self, words: np.ndarray) -> int:
        return bits_of(words[self._owner])

    def _having(self, rows: int) -> list[int]:
        return list(np.unique(self._owner[members_of(rows)]).tolist())
