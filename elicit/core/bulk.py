"""From the engine's `Description` to the database, in bulk: examples, imports and restoring.

SQLite has one write lock, and speakers must be able to answer during an import. So the rows are
written out of sight in many short transactions, and a last one brings them all into sight.
"""

import uuid
from datetime import timedelta
from typing import Any

from django.conf import settings
from django.db import transaction
from django.utils import timezone
from django.utils.translation import gettext as _
from django.utils.translation import gettext_noop

from analyzers.errors import MorphloomError
from analyzers.grammar import description as engine
from analyzers.progress import Progress, silently
from elicit.core import bulk_words
from elicit.core.changes import changing, earlier, edit, lock
from elicit.models import Change, Paradigm, Project, User, WordClass
from elicit.models.values import to_json

_DRAFT = "draft\t"  # begins the request id of a change out of sight; no browser's id has a tab
_ATTEMPTS = 3


def store(
    project: Project,
    description: engine.Description,
    author: User | None = None,
    *,
    replace: bool = False,
    settles: bool = False,
    request_id: str = "",
    progress: Progress = silently,
) -> Change:
    """Add a description to a project as one change, whole or not at all.

    What the description leaves empty stays as it is, and what is already there is not added again.
    A form that contradicts an answer is marked as disputing it, unless it `settles` the matter.
    With `replace`, the project comes to say just what the description says, under its own name.
    Call it outside a transaction, or other writers wait until that ends.
    """
    if repeated := earlier(project, request_id):
        return repeated
    # A job that was killed leaves its draft behind. Past the time limit none is still at work.
    long_ago = timezone.now() - timedelta(seconds=2 * settings.JOB_SECONDS)
    for left in project.changes.filter(request_id__startswith=_DRAFT, created__lt=long_ago):
        _discard(left)
    for _attempt in range(_ATTEMPTS):
        draft = _Draft(project, description, replace)
        try:
            draft.write(settles, progress)
            if change := draft.show(author, request_id):
                return change
        finally:
            if project.changes.filter(pk=draft.change.pk, request_id__startswith=_DRAFT).exists():
                _discard(draft.change)
    raise MorphloomError(_("Nothing was saved, because the tables kept changing. Try again."))


def _discard(change: Change) -> None:
    bulk_words.discard(change)
    Paradigm.with_removed.filter(change=change).delete()
    WordClass.with_removed.filter(change=change).delete()
    change.delete()


class _Draft:
    @transaction.atomic
    def __init__(self, project: Project, description: engine.Description, replace: bool) -> None:
        lock(project)
        self.project, self.description, self.replace = project, description, replace
        self.change = Change.objects.create(
            project=project, request_id=_DRAFT + uuid.uuid4().hex, undone=True
        )
        self.words = bulk_words.Words(self.change, replace)
        self._read_tables()
        self.shape = self._shape()
        for word_class in description.word_classes:
            self._draft_class(word_class)
        self.words.paradigm_ids = {name: row.pk for name, row in self.paradigms.items()}
        for plan in description.paradigms:
            self._draft_paradigm(plan)

    def write(self, settles: bool, progress: Progress) -> None:
        done = 0
        for batch in bulk_words.batches(self.description.lexemes):
            progress(gettext_noop("Saving words"), done, len(self.description.lexemes))
            self.words.write(batch, settles)
            done += len(batch)

    @transaction.atomic
    def show(self, author: User | None, request_id: str) -> Change | None:
        """None if someone has changed the tables that the draft was written for."""
        lock(self.project)
        if repeated := earlier(self.project, request_id):
            return repeated
        self._read_tables()
        if self._shape() != self.shape:
            return None
        with changing(self.project, author, request_id) as change:
            # It takes over the draft's row, which is quicker than moving a million answers.
            change.delete()
            change.pk = self.change.pk
            self._edit_language(change)
            self._edit_tables(change)
            WordClass.with_removed.filter(change=change).update(removed=False)
            Paradigm.with_removed.filter(change=change).update(removed=False)
            self.words.show(self.description.lexemes, change)
        return change

    def _read_tables(self) -> None:
        self.classes = {row.name: row for row in self.project.word_classes.all()}
        self.paradigms = {row.name: row for row in self.project.paradigms.all()}

    def _shape(self) -> list[Any]:
        classes = (self.classes.get(group.name) for group in self.description.word_classes)
        plans = (self.paradigms.get(plan.name) for plan in self.description.paradigms)
        return [
            *(row and (row.pk, row.cells) for row in classes),
            *(row and (row.pk, row.word_class_id) for row in plans),
        ]

    def _hidden(self) -> dict[str, Any]:
        return {"project": self.project, "change": self.change, "removed": True}

    def _draft_class(self, value: engine.WordClass) -> None:
        row = self.classes.get(value.name)
        if row is None:
            row = WordClass.objects.create(**self._hidden(), **to_json(value))
        elif not self.replace:
            self.words.cells[row.name] = {tuple(sorted(cell)): tuple(cell) for cell in row.cells}
        self.words.class_ids[value.name] = row.pk

    def _draft_paradigm(self, plan: engine.ParadigmPlan) -> None:
        values, row = self._columns(plan), self.paradigms.get(plan.name)
        if row is None:
            row = Paradigm.objects.create(**self._hidden(), **values)
        elif not self.replace and row.word_class_id != values["word_class_id"]:
            raise MorphloomError(
                _("The paradigm “%(name)s” belongs to another word class here. Rename one.")
                % {"name": plan.name}
            )
        self.words.paradigm_ids[plan.name] = row.pk

    def _columns(self, plan: engine.ParadigmPlan) -> dict[str, Any]:
        values: dict[str, Any] = to_json(plan)
        values["word_class_id"] = self.words.class_ids[values.pop("word_class")]
        return values

    def _update(self, change: Change, row: Any, values: dict[str, Any]) -> None:
        stated = {name: value for name, value in values.items() if self.replace or _says(value)}
        edit(change, row, **stated)

    def _edit_language(self, change: Change) -> None:
        letters = to_json(self.description.alphabet)
        names = ("credit", "licence", "right_to_left", "unspaced")
        values = {name: getattr(self.description, name) for name in names}
        if not self.replace:  # the owner's wording stands
            had = to_json(self.project.alphabet)
            letters = had | {
                name: _union(had[name], items) for name, items in letters.items() if items
            }
            values = {name: getattr(self.project, name) or new for name, new in values.items()}
        self._update(change, self.project, {**values, "letters": letters})

    def _edit_tables(self, change: Change) -> None:
        for value in self.description.word_classes:
            if group := self.classes.pop(value.name, None):
                values = to_json(value)
                if not self.replace:
                    had = self.words.cells[value.name]
                    added = [cell for cell in values["cells"] if tuple(sorted(cell)) not in had]
                    values["cells"] = group.cells + added
                self._update(change, group, values)
        for plan in self.description.paradigms:
            if paradigm := self.paradigms.pop(plan.name, None):
                self._update(change, paradigm, self._columns(plan))
        if self.replace:
            for row in [*self.paradigms.values(), *self.classes.values()]:
                edit(change, row, removed=True)


def _says(value: Any) -> bool:
    return any(value.values()) if isinstance(value, dict) else bool(value)


def _union(first: list[Any], second: list[Any]) -> list[Any]:
    return first + [item for item in second if item not in first]
