"""Sets of cells that are described and never listed, so that a verb may have a million.

A *sub-table* is every choice of one value from each of its categories. A *box* keeps some values of
each category, and is the bits of an integer. Any set of cells is a few boxes that do not overlap.

>>> verbs = Product((("V",), ("PRS", "PST"), ("1", "2", "3"), ("", "NEG")))
>>> rest = verbs.without([verbs.whole], verbs.having(["PST", "NEG"]))
>>> sum(map(verbs.size, rest)), verbs.first(verbs.having(["2", "NEG"]))
(9, ('V', 'PRS', '2', 'NEG'))
"""

from collections.abc import Iterable, Iterator, Sequence
from functools import lru_cache
from itertools import combinations, product
from math import prod

# For each place in a cell, the features that can stand there. An empty one stands for none.
SubTable = tuple[tuple[str, ...], ...]
Box = int  # 0 has no cells
_Cell = tuple[str, ...]


class Product:
    """No feature is in the sub-table twice."""

    def __init__(self, table: SubTable) -> None:
        self.table = table
        self._values: list[list[tuple[int, str]]] = []
        self._fields: list[int] = []
        self._features: dict[str, tuple[int, int]] = {}  # its bit, and those of its category
        # After each category comes a spare bit, into which adding `whole` carries if it has values.
        self._spare = start = 0
        for values in table:
            field = ((1 << len(values)) - 1) << start
            self._values.append([(1 << at, value) for at, value in enumerate(values, start)])
            self._features |= {value: (bit, field) for bit, value in self._values[-1] if value}
            self._fields.append(field)
            self._spare |= 1 << start + len(values)
            start += len(values) + 1
        self.whole = sum(self._fields)
        self._blanks = self.whole - sum(bit for bit, _ in self._features.values())

    def __contains__(self, feature: str) -> bool:
        return feature in self._features

    def having(self, features: Sequence[str]) -> Box:
        box = self.whole * (len(set(features)) == len(features))
        for feature in features:
            bit, field = self._features.get(feature, (0, -1))
            box &= bit | ~field
        return self.common(box, self.whole)

    def lacking(self, features: Iterable[str]) -> Box:
        """The cells that have none of these."""
        bits = {self._features[feature][0] for feature in features if feature in self}
        return self.common(~sum(bits), self.whole)

    def only(self, features: Sequence[str]) -> Box:
        """The cell that has just these features, in any order."""
        chosen = used = 0
        for feature in features:
            bit, field = self._features.get(feature, (0, 0))
            if not bit or used & field:
                return 0
            chosen, used = chosen | bit, used | field
        return self.common(chosen | self._blanks & ~used, self.whole)

    def in_order(self, features: Iterable[str]) -> _Cell:
        """Features of the sub-table, as its cells have them."""
        return tuple(sorted(features, key=self._features.__getitem__))

    def common(self, first: Box, second: Box) -> Box:
        both = first & second
        return both if (both + self.whole) & self._spare == self._spare else 0

    def within(self, boxes: Iterable[Box], box: Box) -> list[Box]:
        return [both for each in boxes if (both := self.common(each, box))]

    def without(self, boxes: Iterable[Box], box: Box) -> list[Box]:
        found = []
        for each in boxes:
            if not self.common(each, box):
                found.append(each)
                continue
            for field in self._fields:
                if each & field & ~box:
                    found.append(each & ~(field & box))
                    each &= box | ~field
        return found

    def size(self, box: Box) -> int:
        return prod([(box & field).bit_count() for field in self._fields])

    def values(self, box: Box) -> SubTable:
        return tuple([tuple([value for bit, value in own if bit & box]) for own in self._values])

    def cells(self, box: Box) -> Iterator[_Cell]:
        return (tuple(filter(None, chosen)) for chosen in product(*self.values(box)))

    def first(self, box: Box) -> _Cell:
        return next(self.cells(box))

    def ranks(self, box: Box) -> list[int]:
        """The place of each value of its first cell among those of its category."""
        own = ((box & field) // (field & -field) for field in self._fields)
        return [(bits & -bits).bit_length() - 1 for bits in own]

    def changes(self, box: Box) -> int:
        """In how many categories its first cell differs from the sub-table's."""
        return sum(map(bool, self.ranks(box)))

    def number(self, box: Box) -> int:
        """The place of its first cell among all."""
        number = 0
        for values, rank in zip(self.table, self.ranks(box), strict=True):
            number = number * len(values) + rank
        return number

    def numbered(self, number: int) -> _Cell:
        chosen = []
        for values in reversed(self.table):
            number, rank = divmod(number, len(values))
            chosen.append(values[rank])
        return tuple(filter(None, reversed(chosen)))

    def telling(self) -> list[_Cell]:
        """The first cell, and all that differ from it in one or two categories, in their order."""
        firsts = sum([own[0][0] for own in self._values])
        pairs = combinations(self._fields, min(2, len(self._fields)))
        cells = {cell for pair in pairs for cell in self.cells(firsts | sum(pair))}
        return sorted(cells, key=lambda cell: self.ranks(self.only(cell)))


product_of = lru_cache(maxsize=256)(Product)
