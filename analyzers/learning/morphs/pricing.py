"""What a column of morphs costs: the bits of the affixes and the lists of words that it needs."""

from collections import Counter, defaultdict
from collections.abc import Hashable, Iterable, Sequence
from math import log2
from typing import NamedTuple

from analyzers.learning import costs
from analyzers.learning.affixes.cells import Cells
from analyzers.learning.affixes.competition import Entry
from analyzers.learning.morphs.cuts import Column


class Ending(NamedTuple):
    """All that some forms have on one side of their stems."""

    cell: tuple[int, ...]  # its value in each category, or 0
    classes: tuple[int, ...]  # the citation affixes
    text: str

    @property
    def values(self) -> tuple[int, ...]:
        return self.cell + self.classes


class Pricing:
    """An ending's weight is 1 if no other is commoner in its cell and class."""

    def __init__(
        self, endings: Sequence[Ending], weights: Sequence[float], words: Sequence[float]
    ) -> None:
        self._weights, self._words = weights, words
        self._places: dict[tuple[int, ...], list[int]] = defaultdict(list)
        for row in sorted(range(len(endings)), key=lambda row: -weights[row]):
            self._places[endings[row].values].append(row)
        firsts = [endings[rows[0]] for rows in self._places.values()]
        self._traits: dict[tuple[int, int], int] = {}
        traits = [
            [self._traits.setdefault(t, len(self._traits)) for t in enumerate(ending.cell) if t[1]]
            for ending in firsts
        ]
        self._cells = Cells(traits, [ending.classes for ending in firsts])
        self._analyses: dict[Hashable, tuple[float, list[Entry]]] = {}

    def price(self, columns: Iterable[Column]) -> float:
        return round(sum([self._analysis(column)[0] for column in columns]), 6)

    def is_simple(self, columns: Iterable[Column]) -> bool:
        """Whether each affix has one feature."""
        entries = (entry for column in columns for entry in self._analysis(column)[1])
        return all(entry.traits.bit_count() <= 1 for entry in entries)

    def expected(self, column: Column) -> list[str]:
        """For each ending, the morph that it would get without an affix made for it alone."""
        entries, found = self._analysis(column)[1], [""] * len(column.morphs)
        for number, rows in enumerate(self._places.values()):
            fitting = [entry for entry in entries if entry.cover >> number & 1]
            for row in rows:
                others = (e.shape for e in fitting if row != rows[0] or e.own != 1 << number)
                found[row] = next(others, "")
        return found

    def _analysis(self, column: Column) -> tuple[float, list[Entry]]:
        if (same := (column.key, *column.morphs, *column.shapes)) not in self._analyses:
            morphs, sizes = column.shapes, Counter(column.shapes)
            usual = [
                sorted(
                    {morphs[row] for row in rows if self._weights[row] == self._weights[rows[0]]},
                    key=lambda morph: (-sizes[morph], morph),
                )
                for rows in self._places.values()
            ]
            key = sum([1 << n for (kind, _), n in self._traits.items() if kind in column.key])
            entries = self._cells.entries(usual, key)
            cost = (
                costs.POSITION * any(morphs)
                + self._cells.cost(entries)
                + self._lexical(column, usual, entries)
            )
            pairs = zip(column.morphs, morphs, strict=True)
            cost += costs.SIGN * len({shape for morph, shape in pairs if morph != shape})
            self._analyses[same] = cost, entries
        return self._analyses[same]

    def _lexical(
        self, column: Column, usual: Sequence[Sequence[str]], entries: Sequence[Entry]
    ) -> float:
        """The affixes of the words that differ from their cell's, and which words those are."""
        others: Counter[tuple[str, tuple[int, ...]]] = Counter()
        places: Counter[tuple[int, ...]] = Counter()
        choices = 0.0
        for (place, rows), shapes in zip(self._places.items(), usual, strict=True):
            if len(rows) > 1:
                counts: dict[str, float] = defaultdict(float)
                for row in rows:
                    counts[column.shapes[row]] += self._words[row]
                total, key = sum(counts.values()), tuple([place[kind] for kind in column.key])
                choices += sum([count * log2(total / count) for count in counts.values()])
                others.update([(morph, key) for morph in counts if morph != shapes[0]])
                places[key] += 1
        unspelt = {morph for morph, _ in others} - {entry.shape for entry in entries}
        # One affix does for a key, and must then be kept from the key's other places.
        affixes = sum([min(n, 1 + places[key] - n) for (_, key), n in others.items()])
        spelling = sum(map(costs.spelling, unspelt))
        return spelling + (costs.AFFIX + 2 * costs.FEATURE) * affixes + choices
