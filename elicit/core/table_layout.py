"""Where a word class's cells go in a table, and what they are called."""

from collections import Counter, defaultdict
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cache
from typing import Generic, TypeVar

from django.utils.translation import gettext, override

from analyzers.formats.common.parameters import find_parameters
from analyzers.grammar.description import Cell, Parameter, WordClass
from elicit.core.feature_names import meaning, plain_name
from elicit.core.terms import shown

T = TypeVar("T")

BUILT_ON = " + "  # in the name of a form, between its base and what it adds
_MOST_COLUMNS = 4


class Heading(str):
    """The name of a row, column or pane, with what it means in everyday words."""

    meaning = ""


@dataclass(frozen=True)
class Pane(Generic[T]):
    title: str
    columns: list[str]
    rows: list[tuple[str, list[T | None]]]  # None where the combination is not a cell

    @property
    def cells(self) -> list[T]:
        return [cell for _, row in self.rows for cell in row if cell is not None]

    def parts(self, most: int) -> "list[Pane[T]]":
        """With about so many cells each. Every part has a title, by which it can be opened."""
        step = max(1, most // len(self.columns))
        if self.title and len(self.rows) <= step:
            return [self]
        parts = (self.rows[start : start + step] for start in range(0, len(self.rows), step))
        return [
            Pane(f"{self.title} {rows[0][0]} … {rows[-1][0]}".strip(), self.columns, rows)
            for rows in parts
        ]

    @property
    def headed_rows(self) -> list[tuple[str, list[tuple[str, T | None]]]]:
        """Each place with its column's heading."""
        return [(name, list(zip(self.columns, row, strict=True))) for name, row in self.rows]


class Names:
    """Plain names for a word class's features and cells."""

    def __init__(self, word_class: WordClass) -> None:
        self._class = word_class.name
        bare, cells = (word_class.name,), word_class.cells
        self._headword = bare if cells and bare not in cells else None  # no cell of its table
        self._prompts = {prompt.cell: prompt for prompt in word_class.prompts}
        self._labels = {
            value: label
            for parameter in word_class.parameters
            for value, label in zip(parameter.values, parameter.labels, strict=False)
        }

    def features(self, features: Sequence[str]) -> str:
        return " ".join(shown(self._labels.get(f, "")) or plain_name(f) for f in features if f)

    def cell(self, cell: Cell) -> str:
        """Such as "locative singular"."""
        if cell == self._headword:
            return gettext("dictionary form")
        features = [name for name in cell if name != self._class] or cell
        return self.label(cell) or self.features(features)

    def label(self, cell: Cell) -> str:
        """The name that someone gave the cell, if any. Its usual terms are the reader's."""
        label = self._prompts[cell].label if cell in self._prompts else ""
        base, joint, added = label.rpartition(BUILT_ON)
        if base and base == self.in_english(cell[:-1]):
            base = self.cell(cell[:-1])
        return base + joint + shown(added)

    def in_english(self, cell: Cell) -> str:
        with override(None):
            return self.cell(cell)

    def meaning(self, features: Sequence[str]) -> str:
        """Such as "in or at it · one". A value with a name of its own needs no explaining."""
        return meaning(*(f for f in features if f != self._class and self.is_usual(f)))

    def is_usual(self, feature: str) -> bool:
        return self.features([feature]) == plain_name(feature)

    def heading(self, features: Sequence[str]) -> Heading:
        heading = Heading(self.features(features))
        heading.meaning = self.meaning(features)
        return heading

    def sentence(self, cell: Cell) -> str:
        return self._prompts[cell].sentence if cell in self._prompts else ""


def arrange(word_class: WordClass, fill: Callable[[Cell], T]) -> list[Pane[T]]:
    """The table's panes, with `fill(cell)` in each place."""
    names, lone = Names(word_class), lone_cells(word_class)
    cells = [cell for cell in word_class.cells if cell not in lone]
    used = axes(word_class)
    places = {tuple(_coordinate(cell, axis) for axis in used): cell for cell in cells}
    if len(places) < len(cells) or not any(used):  # the parameters do not tell the cells apart
        return [Pane("", [""], [(names.cell(cell), [fill(cell)]) for cell in word_class.cells])]

    in_pane = defaultdict(list)
    for place in places:
        in_pane[place[0]].append(place)

    def along(index: int, pane: Cell | None = None) -> list[Cell]:
        found = {place[index] for place in (places if pane is None else in_pane[pane])}
        ranks = [("", *parameter.values) for parameter in used[index]]
        return sorted(found, key=lambda values: list(map(tuple.index, ranks, values)))

    panes, heading = [], cache(names.heading)
    for pane in along(0):
        columns = along(2, pane)
        rows: list[tuple[str, list[T | None]]] = []
        for row in along(1, pane):
            found = [places.get((pane, row, column)) for column in columns]
            rows.append((heading(row), [fill(cell) if cell else None for cell in found]))
        panes.append(Pane(heading(pane), list(map(heading, columns)), rows))
    if lone:
        headings = (names.label(cell) or names.heading(cell[1:]) for cell in lone)
        rows = [(name, [fill(cell)]) for name, cell in zip(headings, lone, strict=True)]
        panes.append(Pane(gettext("Other forms"), [""], rows))
    return panes


def lone_cells(word_class: WordClass) -> list[Cell]:
    """Those that stand beside the table: their one feature is in no other cell, nor a category.

    So does a named form that is built on one of the table's, with a feature that no category has.
    """
    parameters = word_class.parameters or find_parameters(word_class)
    uses = Counter(feature for cell in word_class.cells for feature in cell)
    for parameter in parameters:
        uses.update(parameter.values if word_class.is_imported or not parameter.inferred else ())
    values = {value for parameter in parameters for value in parameter.values}
    built = {p.cell for p in word_class.prompts if p.label and p.cell[-1] not in values}
    return [
        cell
        for cell in word_class.cells
        if (len(cell) == 2 and uses[cell[1]] == 1) or (len(cell) > 2 and cell in built)
    ]


def _coordinate(cell: Cell, axis: Sequence[Parameter]) -> Cell:
    return tuple(next((v for v in parameter.values if v in cell), "") for parameter in axis)


def axes(word_class: WordClass) -> tuple[list[Parameter], list[Parameter], list[Parameter]]:
    """The parameters of the panes, the rows and the columns."""
    lone = {cell[-1] for cell in lone_cells(word_class)}
    found = word_class.parameters or find_parameters(word_class)
    parameters = [parameter for parameter in found if not lone.issuperset(parameter.values)]
    # Release 0.2.0 named the category of an imported table after one of its values.
    by_name = {value: p for p in parameters for value in p.values if word_class.is_imported}
    by_name |= {parameter.name: parameter for parameter in parameters}
    layout = word_class.layout
    panes, rows, columns = (
        [by_name[name] for name in chosen if name in by_name]
        for chosen in (layout.panes, layout.rows, layout.columns)
    )
    rest = [parameter for parameter in parameters if parameter not in panes + rows + columns]
    if rest == parameters and len(rest) > 1:
        # People recite verbs by person, with the singular beside the plural.
        tall = sorted(rest, key=lambda parameter: "PL" in parameter.values)
        rows = [max(tall, key=lambda p: ({"1", "2"} <= set(p.values), len(p.values)))]
        rest.remove(rows[0])
        narrow = [parameter for parameter in rest if len(parameter.values) <= _MOST_COLUMNS]
        columns = sorted(narrow, key=lambda parameter: "PL" in parameter.values)[-1:]
        return [parameter for parameter in rest if parameter not in columns], rows, columns
    return panes, rows + rest, columns
