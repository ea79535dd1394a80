"""A position's affixes as the entries of a lexicon, which has no order.

Where a template lets the first affix that fits win, an entry has a rank above all that it beats.
"""

from collections import Counter
from collections.abc import Collection, Iterable, Iterator, Sequence
from itertools import combinations_with_replacement
from typing import NamedTuple

from analyzers.exports.foma.sections import Marks
from analyzers.grammar.description import Affix, Cell
from analyzers.grammar.products import SubTable, product_of


class Ranked(NamedTuple):
    affix: Affix
    features: tuple[str, ...]  # in the order that some cells have them
    rank: int


def ranked(
    affixes: Sequence[Affix], cells: Sequence[Cell], marks: Collection[Marks]
) -> list[Ranked]:
    """Leaves out the affixes that fit none of these cells or sets of marks."""
    found: list[Ranked] = []
    beaten: list[tuple[int, int, int]] = []  # the cells and the sets of marks as bits; the rank
    # A feature that every cell has just once says nothing.
    idle = {
        f for affix in affixes for f in affix.features if all(cell.count(f) == 1 for cell in cells)
    }
    for affix in reversed(affixes):
        needed = [f for f in affix.features if f not in idle or affix.features.count(f) > 1]
        orders = dict(_orders(needed, cells))
        where = sum(1 << number for number in orders)
        whose = sum(1 << n for n, own in enumerate(marks) if not affix.mark or affix.mark in own)
        if where and whose:
            below = [rank for others, theirs, rank in beaten if others & where and theirs & whose]
            rank = max(below) + (not affix.optional) if below else 0
            beaten.append((where, whose, rank))
            found += [Ranked(affix, order, rank) for order in dict.fromkeys(orders.values())]
    return found[::-1]


def meetings(affixes: Sequence[Affix], tables: Iterable[SubTable]) -> set[Cell]:
    """For any two affixes that fit one cell of these sub-tables, such a cell."""
    pairs = list(combinations_with_replacement({affix.features for affix in affixes}, 2))
    return {
        product.first(box)
        for product in map(product_of, tables)
        for first, second in pairs
        if (box := product.common(product.having(first), product.having(second)))
    }


def _orders(features: Sequence[str], cells: Sequence[Cell]) -> Iterator[tuple[int, Cell]]:
    """The number of each cell that has the features, and their order in it."""
    wanted, counts = set(features), Counter(features)
    for number, cell in enumerate(cells):
        if wanted.issubset(cell):
            own = [f for at, f in enumerate(cell) if cell[:at].count(f) < counts.get(f, 0)]
            if len(own) == len(features):
                yield number, tuple(own)
