"""The slots of a word class, worked out once for each set of marks that its words have."""

from collections.abc import Sequence
from itertools import product

import numpy as np

from analyzers.grammar.alphabet import Alphabet
from analyzers.grammar.description import Affix, Cell, Slot
from analyzers.grammar.model import frame, slot_of
from analyzers.learning.conditions import bits_of, members_of
from analyzers.learning.evidence import traits

Chosen = tuple[int, ...]  # the affixes that one position gives one cell: one, but for variants


class Slots:
    """Gives what `Template.realize` gives, for all cells at once. Sets of slots are bits."""

    def __init__(
        self, cells: Sequence[Cell], affixes: Sequence[Affix], alphabet: Alphabet, prefixing: bool
    ) -> None:
        self.cells, self.affixes = cells, affixes
        self._alphabet, self._prefixing = alphabet, prefixing
        self.all: list[Slot] = []
        self.frames: list[tuple[str, str]] = []
        self.chosen: list[tuple[int, ...]] = []  # each slot's affixes, with the zeros
        self.of_cell: dict[Cell, int] = dict.fromkeys(cells, 0)
        self._numbers: dict[object, int] = {}
        found = [set(traits(cell)) for cell in cells]
        self._positions: dict[int, list[tuple[int, int]]] = {}
        for number, affix in enumerate(affixes):
            needed = set(traits(affix.features))
            if fitting := bits_of(np.array([needed <= cell for cell in found])):
                self._positions.setdefault(affix.position, []).append((number, fitting))
        self.marks = {affixes[n].mark for found in self._positions.values() for n, _ in found}
        self._columns: dict[tuple[int, ...], tuple[list[Chosen], frozenset[str]]] = {}
        self._realized: dict[frozenset[str], tuple[int, frozenset[str]]] = {}
        self._ways: dict[tuple[Chosen, ...], int] = {}
        self._cell_numbers: list[Chosen] = [(number,) for number in range(len(cells))]

    def realize(self, marks: frozenset[str]) -> tuple[int, frozenset[str]]:
        """A word's slots, and those of its marks that make a difference."""
        if marks not in self._realized:
            columns = [self._column(self._positions[p], marks) for p in sorted(self._positions)]
            bits = 0
            for way in zip(self._cell_numbers, *(c for c, _ in columns), strict=True):
                bits |= self._ways.get(way) or self._add_way(way)
            self._realized[marks] = bits, frozenset().union(*(used for _, used in columns))
        return self._realized[marks]

    def chains(self, marks: frozenset[str]) -> dict[Cell, tuple[str, str]]:
        """Each cell's prefix and suffix, in a word with these marks."""
        slots = (self.all[number] for number in members_of(self.realize(marks)[0]).tolist())
        return {slot.cell: (slot.prefix, slot.suffix) for slot in slots}

    def add(self, slot: Slot, chosen: tuple[int, ...] = ()) -> int:
        """The bit of a slot."""
        if slot not in self._numbers:
            self._numbers[slot] = len(self.all)
            self.of_cell[slot.cell] = self.of_cell.get(slot.cell, 0) | 1 << len(self.all)
            self.all.append(slot)
            self.chosen.append(chosen)
            self.frames.append(frame(slot, self._alphabet, self._prefixing))
        return 1 << self._numbers[slot]

    def _add_way(self, way: tuple[Chosen, ...]) -> int:
        """Its first member is the number of its cell."""
        cell, bits = self.cells[way[0][0]], 0
        for numbers in product(*way[1:]):
            chosen = tuple([number for number in numbers if number >= 0])
            bits |= self.add(slot_of(cell, [self.affixes[number] for number in chosen]), chosen)
        self._ways[way] = bits
        return bits

    def _column(
        self, position: Sequence[tuple[int, int]], marks: frozenset[str]
    ) -> tuple[list[Chosen], frozenset[str]]:
        active = [p for p in position if (mark := self.affixes[p[0]].mark) in marks or not mark]
        key = position[0][0], *(number for number, _ in active)
        if key not in self._columns:
            usual = np.full(len(self.cells), -1)
            variants: list[tuple[int, int]] = []
            used, waiting = set(), (1 << len(self.cells)) - 1
            for number, fitting in active:
                if fitting & waiting:
                    used.add(self.affixes[number].mark)
                    cells = members_of(fitting & waiting)
                    if self.affixes[number].optional:
                        variants += [(cell, number) for cell in cells.tolist()]
                    else:
                        usual[cells] = number
                        waiting &= ~fitting
            column: list[Chosen] = [(number,) for number in usual.tolist()]
            for cell, number in reversed(variants):
                column[cell] += (number,)
            self._columns[key] = column, frozenset(used - {""})
        return self._columns[key]
