"""Lay out a word class's cells as grammars print them, in grids that fit a page.

Persons or cases run down the side, and all else across. A table that is too wide is cut where a
category changes: the indicative, and then the subjunctive.
"""

from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from itertools import groupby

from analyzers.formats.common.ordering import kind_of
from analyzers.formats.common.vocabulary import PERSON_AND_NUMBER
from analyzers.grammar.description import Cell, Parameter, WordClass

Features = tuple[str, ...]

_WIDTH, _HEIGHT = 90, 48  # of a page: letters beside the rows' headings, and rows
_LEAST_WIDTH, _GAP = 11, 2  # of a column
_FEWEST = 3  # cells, for a grid and not a list
_ENOUGH = 4  # columns that share a feature, to stand by themselves


@dataclass(frozen=True)
class Grid:
    shared: Features  # by all its columns
    columns: list[Features]  # without the shared ones
    rows: list[tuple[Features, list[Cell | None]]]

    @property
    def size(self) -> int:
        return len(self.columns) * len(self.rows)


class Layout:
    def __init__(self, word_class: WordClass, categories: Sequence[Parameter]) -> None:
        self._categories, cells = list(categories), word_class.cells
        self._kinds = {each: kind_of(each) for each in categories}
        stated = [each for each in categories if each.name in word_class.layout.rows]
        panes = [each for each in categories if each.name in word_class.layout.panes]
        kinds = ("person", PERSON_AND_NUMBER, "case")
        leads = stated + [
            each for kind in kinds for each in categories if self._kinds[each] == kind
        ]
        if not leads and len(categories) > 1:
            leads = [max(categories, key=lambda each: len(each.values))]
        parts: dict[Parameter | None, list[Cell]] = defaultdict(list)
        for cell in cells:
            parts[next((each for each in leads if _value(cell, each)), None)].append(cell)
        for small in [each for each, own in parts.items() if each and len(own) < _FEWEST]:
            parts[None] += parts.pop(small)
        self._parts = []
        for lead, own in sorted(parts.items(), key=lambda part: (not part[0], -len(part[1]))):
            down = stated if lead in stated else self._down(lead, own)
            across = [each for each in dict.fromkeys([*panes, *categories]) if each not in down]
            self._parts.append(([*down, *across], _columns(own, down, across)))

    def grids(self, width: Callable[[Cell], int], shown: Iterable[Cell]) -> Iterator[Grid]:
        """Of the columns that have any of these cells. `width` is that of a cell's forms."""
        wanted = set(shown)
        for order, columns in self._parts:
            widths = {
                key: _GAP + max(_LEAST_WIDTH, *map(width, column.values()))
                for key, column in columns.items()
                if not wanted.isdisjoint(column.values())
            }
            for keys in _fitted(list(widths), widths, 0):
                found = dict.fromkeys(row for key in keys for row in columns[key])
                rows = [
                    (row, [columns[key].get(row) for key in keys])
                    for row in sorted(found, key=lambda row: _ranks(row, order))
                ]
                shared = tuple(f for f in keys[0] if f and all(f in key for key in keys))
                headings = [tuple(f for f in key if f and f not in shared) for key in keys]
                for start in range(0, len(rows), _HEIGHT):
                    yield Grid(shared, headings, rows[start : start + _HEIGHT])

    def _down(self, lead: Parameter | None, cells: Sequence[Cell]) -> list[Parameter]:
        """A person has its number with it. Any other category joins if that leaves fewer holes."""
        if lead is None:
            return self._categories
        down = [lead]
        if self._kinds[lead] == "person":
            down = [each for each in self._categories if self._kinds[each] == "number"] + down

        def area(rows: list[Parameter]) -> int:
            across = [each for each in self._categories if each not in rows]
            return len({_values(c, rows) for c in cells}) * len({_values(c, across) for c in cells})

        for each in self._categories:
            if each not in down and 3 * area([*down, each]) < 2 * area(down):
                down.append(each)
        return down


def _columns(
    cells: Sequence[Cell], down: Sequence[Parameter], across: Sequence[Parameter]
) -> dict[Features, dict[Features, Cell]]:
    """Each column's cells by their rows.

    A distinction that only a few rows make, as of animacy in the accusative, gets rows of its own.
    """
    columns: dict[Features, dict[Features, Cell]] = defaultdict(dict)
    for cell in sorted(cells, key=lambda cell: _ranks(cell, across)):
        column, row = columns[_values(cell, across)], tuple(filter(None, _values(cell, down)))
        column[cell if row in column else row] = cell  # a feature may be there twice
    sizes = {key: len(column) for key, column in columns.items()}
    for at in reversed(range(len(across))):
        finer: dict[Features, list[Features]] = defaultdict(list)
        for key in (key for key in columns if key[at]):
            finer[(*key[:at], "", *key[at + 1 :])].append(key)
        for host, keys in finer.items():
            if host in columns and all(3 * sizes[key] <= sizes[host] for key in keys):
                for key in keys:
                    columns[host] |= {(*row, key[at]): c for row, c in columns.pop(key).items()}
    return columns


def _value(cell: Cell, category: Parameter) -> str:
    return next((value for value in category.values if value in cell), "")


def _values(cell: Cell, categories: Sequence[Parameter]) -> Features:
    return tuple([_value(cell, each) for each in categories])


def _ranks(cell: Cell, categories: Sequence[Parameter]) -> list[int]:
    return [("", *each.values).index(_value(cell, each)) for each in categories]


def _fitted(keys: list[Features], widths: dict[Features, int], depth: int) -> list[list[Features]]:
    def fits(some: list[Features]) -> bool:
        return len(some) < 2 or sum(widths[key] for key in some) <= _WIDTH

    if fits(keys):
        return [keys] if keys else []
    found: list[list[Features]] = []
    is_open = False  # the last is of small groups, and so may take another
    for _, group in groupby(keys, key=lambda key: key[depth]):
        own = list(group)
        if is_open and fits(found[-1] + own):
            found[-1] += own
        else:
            found += _fitted(own, widths, depth + 1)
            is_open = fits(own) and len(own) < _ENOUGH
    return found
