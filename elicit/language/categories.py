"""Changing a word class's parameters, and carrying its answers over to the new cells."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import replace
from itertools import product
from math import prod
from typing import Any

from django.utils.translation import gettext as _

from analyzers import limits
from analyzers.errors import MorphloomError
from analyzers.grammar import description as engine
from analyzers.grammar.description import Cell, Layout, Parameter
from analyzers.grammar.products import SubTable
from analyzers.grammar.sub_tables import MOST_LISTED, as_tables, outside_tables, with_tables
from elicit.core.changes import edit
from elicit.core.feature_names import plain_name
from elicit.core.table_layout import axes, lone_cells
from elicit.core.terms import stored
from elicit.models import Answer, Change, WordClass, cell_from_key, cell_key
from elicit.models.answers import EVIDENCE
from elicit.models.values import from_json, to_json


def combinations(word_class: engine.WordClass) -> list[Cell]:
    """Every cell that the class could have, those that it does have among them."""
    present = {tuple(sorted(cell)): cell for cell in word_class.cells}
    lone = {cell[-1] for cell in lone_cells(word_class)}
    values = [p.values for p in word_class.parameters if not lone.issuperset(p.values)]
    # An imported verb has an infinitive beside its persons, and they do not multiply.
    most = min(2 * len(present), MOST_LISTED) if word_class.is_imported else MOST_LISTED
    if not values or prod(map(len, values)) > most:
        return list(word_class.cells)
    possible = ((word_class.name, *chosen) for chosen in product(*values))
    cells = [present.pop(tuple(sorted(cell)), cell) for cell in possible]
    return cells + list(present.values())


def add_parameter(
    change: Change, row: WordClass, parameter: Parameter, place: int | None = None
) -> None:
    """It goes last unless a place is given. Forms given before count as its first value's."""
    value = row.value
    parameters = list(value.parameters)
    place = len(parameters) if place is None else place
    later = {name for other in parameters[place:] for name in other.values}
    parameters.insert(place, parameter)
    lone = lone_cells(value) if value.parameters else [c for c in value.cells if len(c) == 2]
    _check(value, parameters)

    def extended(cell: Cell, new: str) -> Cell:
        at = next((at for at, name in enumerate(cell) if name in later), len(cell))
        return (*cell[:at], new, *cell[at:])

    def widened(table: SubTable) -> SubTable:
        at = next((at for at, names in enumerate(table) if later.intersection(names)), len(table))
        return (*table[:at], parameter.values, *table[at:])

    _keep_arrangement(change, row, parameter.name)
    _rename_cells(change, row, lambda c: c if c in lone else extended(c, parameter.values[0]))
    if _is_vast(value, parameters):
        _set_tables(change, row, value, parameters, map(widened, _tables(value)))
        return
    table = [cell for cell in value.cells if cell not in lone] or [(value.name,)]
    cells = [extended(cell, new) for cell in table for new in parameter.values]
    ranks = {name: rank for p in parameters for rank, name in enumerate(p.values)}
    limits.CELLS.check(len(cells), value.name)
    cells.sort(key=lambda cell: [ranks.get(name, 0) for name in cell])
    edit(change, row, parameters=to_json(parameters), cells=to_json([*cells, *lone]))


def change_parameter(change: Change, row: WordClass, index: int, new: Parameter) -> None:
    """A value whose label stays while its feature changes is the same value."""
    parameters = list(row.value.parameters)
    old = parameters[index]
    parameters[index] = replace(new, inferred=old.inferred)
    _check(row.value, parameters)
    _keep_arrangement(change, row)
    labels = old.labels or [stored(plain_name(value)) for value in old.values]
    by_label = dict(zip(new.labels, new.values, strict=True))
    renamed = {
        value: by_label[label]
        for value, label in zip(old.values, labels, strict=False)
        if label in by_label and value not in new.values and by_label[label] not in old.values
    }
    dropped = set(old.values) - set(new.values) - set(renamed)
    if any(dropped.intersection(cell) for cell in _answered_cells(row)):
        raise MorphloomError(
            _("Forms were given for a value that you took out. Untick its combinations first.")
        )
    before = row.value
    if renamed:
        _rename_features(change, row, lambda cell: tuple(renamed.get(name, name) for name in cell))
    added = set(new.values) - set(old.values) - set(renamed.values())
    _rename_in_layout(change, row, old.name, new.name)

    def changed(values: tuple[str, ...]) -> tuple[str, ...]:
        if not set(old.values).intersection(values):
            return values
        own = {renamed.get(name, name) for name in values} - dropped | added
        return tuple(name for name in dict.fromkeys(("", *new.values, *values)) if name in own)

    if _is_vast(before, parameters):
        tables = (tuple(map(changed, table)) for table in _tables(before))
        _set_tables(change, row, before, parameters, tables)
        return
    kept = tuple(cell for cell in row.value.cells if dropped.isdisjoint(cell))
    possible = combinations(replace(row.value, parameters=tuple(parameters), cells=kept))
    cells = [cell for cell in possible if cell in kept or added.intersection(cell)]
    if old.inferred:  # a new value goes wherever the others do
        own, had = {*old.values, *new.values}, row.value.cells
        fresh = (value for value in new.values if value in added)
        swapped = (tuple(value if f in own else f for f in c) for value in fresh for c in had)
        cells = [*kept, *dict.fromkeys(cell for cell in swapped if added.intersection(cell))]
        limits.CELLS.check(len(cells), row.name)
    edit(change, row, parameters=to_json(parameters), cells=to_json(cells))


def remove_parameter(change: Change, row: WordClass, index: int) -> None:
    parameters = list(row.value.parameters)
    old = parameters.pop(index)
    values = old.values
    answered = _answered_cells(row).difference(lone_cells(row.value))
    # In an imported table a cell may have none of the values, and that too tells it apart.
    used = {next((name for name in cell if name in values), "") for cell in answered}
    if len(used) > 1 or (used and not parameters):
        raise MorphloomError(_("Forms were given that only this category tells apart."))
    staying = used.pop() if used else values[0]
    before = row.value
    cells = dict.fromkeys(tuple(n for n in cell if n not in values) for cell in before.cells)
    _rename_features(change, row, lambda cell: tuple(name for name in cell if name != staying))
    if before.tables:
        tables = (tuple(filter(set(values).isdisjoint, table)) for table in _tables(before))
        _set_tables(change, row, before, parameters, tables)
    else:
        left = [cell for cell in cells if parameters or len(cell) > 1]
        edit(change, row, parameters=to_json(parameters), cells=to_json(left))
    _rename_in_layout(change, row, old.name, "")


def _rename_in_layout(change: Change, row: WordClass, old: str, new: str) -> None:
    layout = {
        axis: list(filter(None, (new if name == old else name for name in names)))
        for axis, names in row.layout.items()
    }
    edit(change, row, layout=layout)


def _keep_arrangement(change: Change, row: WordClass, added: str = "") -> None:
    """People know their way about a table that they have answered in. A new category is a pane."""
    panes, rows, columns = (tuple(p.name for p in axis) for axis in axes(row.value))
    if columns and _answered_cells(row):
        edit(
            change, row, layout=to_json(Layout(rows, columns, (*panes, added) if added else panes))
        )


def _check(word_class: engine.WordClass, parameters: Sequence[Parameter]) -> None:
    if len({parameter.name.casefold() for parameter in parameters}) < len(parameters):
        raise MorphloomError(_("This word class already has a category of that name."))
    inferred = {value for p in word_class.parameters if p.inferred for value in p.values}
    seen = {word_class.name} | {cell[-1] for cell in lone_cells(word_class)} - inferred
    for value in (value for parameter in parameters for value in parameter.values):
        if value in seen:
            raise MorphloomError(_("The short name %s is used twice. Choose another.") % value)
        seen.add(value)
    limits.FEATURES.check(len(parameters) + 1, word_class.name)


def _is_vast(word_class: engine.WordClass, parameters: Sequence[Parameter]) -> bool:
    size = prod(len(each.values) for each in parameters if not each.inferred)
    return bool(word_class.tables) or size > MOST_LISTED


def _tables(word_class: engine.WordClass) -> list[SubTable]:
    """Those that its cells amount to, but for the ones beside the table."""
    lone = set(lone_cells(word_class))
    listed = [cell for cell in outside_tables(word_class) if cell not in lone]
    return [*word_class.tables, *as_tables(listed)] or [((word_class.name,),)]


def _set_tables(
    change: Change,
    row: WordClass,
    old: engine.WordClass,
    parameters: Sequence[Parameter],
    tables: Iterable[SubTable],
) -> None:
    new = with_tables(replace(old, cells=tuple(lone_cells(old))), [t for t in tables if all(t)])
    edit(
        change,
        row,
        parameters=to_json(parameters),
        cells=to_json(new.cells),
        tables=to_json(new.tables),
    )


def _answered_cells(row: WordClass) -> set[Cell]:
    answers = Answer.objects.filter(lexeme__in=row.lexemes.all(), current=True, state__in=EVIDENCE)
    keys = answers.order_by().values_list("cell", flat=True).distinct()
    return set(filter(row.value.has, map(cell_from_key, keys)))


def _rename_features(change: Change, row: WordClass, rename: Callable[[Cell], Cell]) -> None:
    """In the stated affixes too. These name no whole cells, so a new category leaves them alone."""
    affixes = [affix._replace(features=rename(affix.features)) for affix in row.value.affixes]
    edit(change, row, affixes=to_json(affixes))
    _rename_cells(change, row, rename)


def _rename_cells(change: Change, row: WordClass, rename: Callable[[Cell], Cell]) -> None:
    def renamed(cells: Sequence[Sequence[str]]) -> list[list[str]]:
        return [list(rename(from_json(Cell, cell))) for cell in cells]

    def with_cells(items: list[dict[str, Any]]) -> list[dict[str, Any]]:
        return [{**item, "cell": renamed([item["cell"]])[0]} for item in items]

    answers = Answer.objects.filter(lexeme__word_class=row)
    for key in list(answers.order_by().values_list("cell", flat=True).distinct()):
        new = cell_key(rename(cell_from_key(key)))
        if new != key:
            # Hidden answers from an earlier shape of the table may be lying in the new place.
            answers.filter(cell=new).update(current=False)
            answers.filter(cell=key).update(cell=new)
    for lexeme in row.lexemes.exclude(stems=[]):
        edit(change, lexeme, stems=[{**s, "cells": renamed(s["cells"])} for s in lexeme.stems])
    for plan in row.paradigms.all():
        groups = [renamed(group) for group in plan.stem_groups]
        edit(change, plan, slots=with_cells(plan.slots), stem_groups=groups)
    edit(change, row, cells=renamed(row.cells), prompts=with_cells(row.prompts))
    change.undoable = False
