"""From the engine's `Description` to the database, in bulk: examples, imports and restoring."""

import json
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import fields
from typing import Any, NamedTuple

from django.db import connection, transaction
from django.utils.translation import gettext as _

from analyzers.errors import MorphloomError
from analyzers.grammar import description as engine
from analyzers.progress import Progress, silently
from elicit.models import (
    CLEARED,
    Answer,
    Change,
    Lexeme,
    Paradigm,
    Project,
    User,
    WordClass,
    cell_from_key,
    cell_key,
)
from elicit.models.language import search_key
from elicit.models.values import to_json
from elicit.services.changes import changing, earlier, edit, lock, note_evidence

_BATCH = 500


class _News(NamedTuple):
    state: str
    forms: str = "[]"  # JSON
    author: str = ""
    time: str = ""
    disputes_id: int | None = None


def store(
    project: Project,
    description: engine.Description,
    author: User | None = None,
    *,
    replace: bool = False,
    request_id: str = "",
    progress: Progress = silently,
) -> Change:
    """Add a description to a project as one change, whole or not at all.

    What the description leaves empty stays as it is, and what is already there is not added again.
    With `replace`, the project comes to say just what the description says, under its own name.
    """
    with transaction.atomic():
        lock(project)
        if repeated := earlier(project, request_id):
            return repeated
        with changing(project, author, request_id) as change:
            _Store(change, replace).run(description, progress)
        return change


class _Store:
    def __init__(self, change: Change, replace: bool) -> None:
        self.change, self.replace, self.project = change, replace, change.project
        self.classes = {row.name: row for row in self.project.word_classes.all()}
        self.paradigms = {row.name: row for row in self.project.paradigms.all()}
        # For each class, a cell as it is written here, by its features in any order.
        self.cells: dict[str, dict[engine.Cell, engine.Cell]] = defaultdict(dict)

    def run(self, description: engine.Description, progress: Progress) -> None:
        self._language(description)
        for word_class in description.word_classes:
            self._word_class(word_class)
        for plan in description.paradigms:
            self._paradigm(plan)
        rows = self.project.lexemes.values_list("lemma", "word_class__name", "homonym", "pk")
        known = {(lemma, name, homonym): pk for lemma, name, homonym, pk in rows}
        for start in range(0, len(description.lexemes), _BATCH):
            progress("Saving words", start, len(description.lexemes))
            self._lexemes(description.lexemes[start : start + _BATCH], known)
        note_evidence(Lexeme.objects.filter(pk__in=self.change.answers.values("lexeme")))
        if self.replace:
            self._remove_the_rest(description, known)

    def _update(self, row: Any, values: dict[str, Any]) -> None:
        stated = {name: value for name, value in values.items() if self.replace or _says(value)}
        edit(self.change, row, **stated)

    def _language(self, description: engine.Description) -> None:
        letters = to_json(description.alphabet)
        if not self.replace:
            had = to_json(self.project.alphabet)
            letters = {name: _union(had[name], items) for name, items in letters.items()}
        names = ("credit", "licence", "right_to_left", "unspaced")
        values = {name: getattr(description, name) for name in names}
        if not self.replace:  # the owner's wording stands
            values = {name: getattr(self.project, name) or new for name, new in values.items()}
        self._update(self.project, {**values, "letters": letters})

    def _word_class(self, value: engine.WordClass) -> None:
        values = to_json(value)
        row = self.classes.get(value.name)
        if row is None:
            row = WordClass.objects.create(project=self.project, change=self.change, **values)
            self.classes[value.name] = row
        elif self.replace:
            self._update(row, values)
        else:
            had = {tuple(sorted(cell)) for cell in row.cells}
            added = [cell for cell in values["cells"] if tuple(sorted(cell)) not in had]
            self._update(row, {**values, "cells": row.cells + added})
            self.cells[row.name] = {tuple(sorted(cell)): tuple(cell) for cell in row.cells}

    def _paradigm(self, plan: engine.ParadigmPlan) -> None:
        values = {field.name: to_json(getattr(plan, field.name)) for field in fields(plan)}
        values["word_class_id"] = self.classes[values.pop("word_class")].pk
        if row := self.paradigms.get(plan.name):
            if not self.replace and row.word_class_id != values["word_class_id"]:
                raise MorphloomError(
                    _("The paradigm “%(name)s” belongs to another word class here. Rename one.")
                    % {"name": plan.name}
                )
            self._update(row, values)
        else:
            row = Paradigm.objects.create(project=self.project, change=self.change, **values)
            self.paradigms[plan.name] = row

    def _lexemes(self, batch: Sequence[engine.Lexeme], known: dict[engine.LexemeKey, int]) -> None:
        old = Lexeme.objects.in_bulk([known[word.key] for word in batch if word.key in known])
        rows = []
        for word in batch:
            values: dict[str, Any] = {
                "paradigm_id": self.paradigms[word.paradigm].pk if word.paradigm else None,
                "gloss": word.gloss,
                "stems": to_json(word.stems),
            }
            if word.key in known:
                row = old[known[word.key]]
                self._update(row, values)
            else:
                row = Lexeme(
                    project_id=self.project.pk,
                    change_id=self.change.pk,
                    word_class_id=self.classes[word.word_class].pk,
                    lemma=word.lemma,
                    homonym=word.homonym,
                    search=search_key(word.lemma),
                    **values,
                )
            rows.append(row)
        Lexeme.objects.bulk_create([row for row in rows if row.pk is None])
        standing: dict[int, dict[engine.Cell, Answer]] = defaultdict(dict)
        for answer in Answer.objects.filter(lexeme__in=old, current=True):
            standing[answer.lexeme_id][cell_from_key(answer.cell)] = answer
        added, displaced = [], []
        for word, row in zip(batch, rows, strict=True):
            for cell, news in self._news(word, standing[row.pk]).items():
                added.append((row.pk, self.change.pk, cell_key(cell), *news))
                if last := standing[row.pk].get(cell):
                    displaced.append(last.pk)
        for start in range(0, len(displaced), _BATCH):
            Answer.objects.filter(pk__in=displaced[start : start + _BATCH]).update(current=False)
        _insert_answers(added)

    def _news(
        self, word: engine.Lexeme, standing: dict[engine.Cell, Answer]
    ) -> dict[engine.Cell, _News]:
        """The answers that differ from those standing."""
        news = {}
        cells, stated = self.cells[word.word_class], set()
        for answer in word.answers:
            cell = cells.get(tuple(sorted(answer.cell)), answer.cell) if cells else answer.cell
            stated.add(cell)
            disputes = None
            if last := standing.get(cell):
                if (last.state, tuple(last.forms)) == (answer.state, answer.forms):
                    continue
                if last.is_evidence and not self.replace:
                    if not answer.is_evidence or set(last.forms) == set(answer.forms):
                        continue
                    disputes = last.pk
            forms = json.dumps(answer.forms)
            news[cell] = _News(answer.state.value, forms, answer.author, answer.time, disputes)
        if self.replace:
            left = (cell for cell, last in standing.items() if last.state != CLEARED)
            news |= {cell: _News(CLEARED) for cell in left if cell not in stated}
        return news

    def _remove_the_rest(
        self, description: engine.Description, known: dict[engine.LexemeKey, int]
    ) -> None:
        words = {word.key for word in description.lexemes}
        classes = {word_class.name for word_class in description.word_classes}
        plans = {plan.name for plan in description.paradigms}
        for row in [
            *Lexeme.objects.in_bulk([pk for key, pk in known.items() if key not in words]).values(),
            *(row for name, row in self.paradigms.items() if name not in plans),
            *(row for name, row in self.classes.items() if name not in classes),
        ]:
            edit(self.change, row, removed=True)


def _insert_answers(rows: Sequence[tuple[Any, ...]]) -> None:
    """In plain SQL: a dictionary has a million, and other writers wait while they go in."""
    columns = ["lexeme_id", "change_id", "cell", *_News._fields, "predicted", "current"]
    names = ", ".join(map(connection.ops.quote_name, columns))
    places = ", ".join(["%s"] * len(columns))
    with connection.cursor() as cursor:
        statement = f"INSERT INTO {Answer._meta.db_table} ({names}) VALUES ({places})"
        cursor.executemany(statement, [(*row, "[]", True) for row in rows])


def _says(value: Any) -> bool:
    return any(value.values()) if isinstance(value, dict) else bool(value)


def _union(first: list[Any], second: list[Any]) -> list[Any]:
    return first + [item for item in second if item not in first]
