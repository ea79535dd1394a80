"""Word classes whose cells are too many to list.

Such a class keeps its sub-tables, and lists only the cells that tell most about the others: those
that are one or two steps from the first.
"""

from bisect import bisect_right
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from itertools import accumulate, combinations
from math import prod

from analyzers import limits
from analyzers.grammar.description import Cell, WordClass
from analyzers.grammar.products import SubTable, product_of

MOST_LISTED = 5000  # cells, up to which sub-tables are written out


def with_tables(word_class: WordClass, tables: Sequence[SubTable]) -> WordClass:
    """Those of its listed cells that are in none of them stay, as an infinitive does."""
    tables = tuple(dict.fromkeys(tables))
    products, described = map(product_of, tables), replace(word_class, tables=tables)
    if is_listed := sum(prod(map(len, table)) for table in tables) <= MOST_LISTED:
        cells = [cell for each in products for cell in each.cells(each.whole)]
    else:
        sizes = ([len(values) - 1 for values in table] for table in tables)
        telling = sum(sum(own) + sum(map(prod, combinations(own, 2))) for own in sizes)
        limits.CELLS.check(telling, word_class.name)
        cells = [cell for each in products for cell in each.telling()]
    cells = list(dict.fromkeys([*cells, *outside_tables(described)]))
    return replace(word_class, cells=tuple(cells), tables=() if is_listed else tables)


def as_tables(cells: Iterable[Cell]) -> list[SubTable]:
    """Few sub-tables that have just these cells.

    >>> as_tables([("V", "PRS", "1"), ("V", "PRS", "2"), ("V", "PST", "1"), ("V", "PST", "2")])
    [(('V',), ('PRS', 'PST'), ('1', '2'))]
    """
    rests: dict[str, list[Cell]] = defaultdict(list)
    found: list[SubTable] = []
    for cell in cells:
        if cell:
            rests[cell[0]].append(cell[1:])
        else:
            found.append(())
    firsts: dict[SubTable, list[str]] = defaultdict(list)
    for first, own in rests.items():
        for table in as_tables(own):
            firsts[table].append(first)
    return found + [(tuple(values), *table) for table, values in firsts.items()]


def outside_tables(word_class: WordClass) -> list[Cell]:
    cells = list(word_class.cells)
    for product in map(product_of, word_class.tables):
        cells = [cell for cell in cells if not product.only(cell)]
    return cells


def listing(word_class: WordClass, cells: Iterable[Cell]) -> WordClass:
    """With these cells listed too, as far as it has them."""
    if not word_class.tables:
        return word_class
    own = filter(word_class.has, dict.fromkeys(cells))
    return replace(word_class, cells=tuple(dict.fromkeys([*word_class.cells, *own])))


def count_cells(word_class: WordClass, gaps: Iterable[Iterable[str]] = (), among: Cell = ()) -> int:
    """Those that have the features in `among`, and not all those of any gap."""
    apart = [frozenset(gap) for gap in gaps]
    others = (set(cell) for cell in outside_tables(word_class))
    count = sum(cell.issuperset(among) and not any(map(cell.issuperset, apart)) for cell in others)
    for product in map(product_of, word_class.tables):
        boxes = product.within([product.whole], product.having(among))
        for gap in apart:
            boxes = product.without(boxes, product.having(sorted(gap)))
        count += sum(map(product.size, boxes))
    return count


class Numbering:
    """Each cell's place among all those of its class, whichever of them are listed."""

    def __init__(self, word_class: WordClass) -> None:
        self._others = outside_tables(word_class)
        self._places = {cell: number for number, cell in enumerate(self._others)}
        self._products = [product_of(table) for table in word_class.tables]
        sizes = (product.size(product.whole) for product in self._products)
        self._starts = list(accumulate(sizes, initial=len(self._others)))

    def of(self, cell: Cell) -> int:
        for product, start in zip(self._products, self._starts, strict=False):
            if box := product.only(cell):
                return start + product.number(box)
        return self._places[cell]

    def cells(self, numbers: Iterable[int]) -> Iterator[Cell]:
        """A number past the last cell's is passed over."""
        for number in (number for number in numbers if number < self._starts[-1]):
            if at := bisect_right(self._starts, number):
                yield self._products[at - 1].numbered(number - self._starts[at - 1])
            else:
                yield self._others[number]
