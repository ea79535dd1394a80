"""A table of too many cells to list its panes. A person picks one by a value of each category."""

from collections.abc import Collection
from typing import NamedTuple

from analyzers.grammar.description import Cell, Parameter, WordClass
from analyzers.grammar.products import product_of
from elicit.core.table_layout import Names, axes
from elicit.core.terms import shown


class Menu(NamedTuple):
    name: str
    options: list[tuple[str, str]]  # each feature, and its name


def menus(word_class: WordClass) -> list[Menu]:
    """An empty option stands for a category that some cells do without."""
    names, found = Names(word_class), []
    for parameter in _of_panes(word_class):
        options = [(value, names.features([value])) for value in parameter.values]
        if any(product_of(table).lacking(parameter.values) for table in word_class.tables):
            options.insert(0, ("", "—"))
        found.append(Menu(shown(parameter.name), options))
    return found


def cells_of_pane(word_class: WordClass, chosen: Collection[str]) -> list[Cell]:
    values = {value for parameter in _of_panes(word_class) for value in parameter.values}
    own, others = sorted(values.intersection(chosen)), values.difference(chosen)
    boxes = (
        (p, p.common(p.having(own), p.lacking(others))) for p in map(product_of, word_class.tables)
    )
    return list(dict.fromkeys(cell for each, box in boxes if box for cell in each.cells(box)))


def _of_panes(word_class: WordClass) -> list[Parameter]:
    """All but one for the rows and one for the columns."""
    panes, rows, columns = axes(word_class)
    return [*panes, *rows[1:], *columns[1:]]
