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
from elicit.core.baseline import Baseline, Tables
from elicit.core.changes import changing, earlier, edit, lock
from elicit.core.description import describe_words
from elicit.core.glossed_texts import add_text
from elicit.core.targets import Addition, Replacement, Target
from elicit.models import Change, Paradigm, Project, Role, User, WordClass
from elicit.models.values import to_json

_DRAFT = "draft\t"  # begins the request id of a change out of sight; no browser's id has a tab
_ATTEMPTS = 3


def store(project: Project, description: engine.Description, author: User | None = None) -> Change:
    """Add a description to a project. Where the two differ on a form, its own is taken."""
    return write(Addition(Baseline(project), description), author)


def write(
    target: Target, author: User | None = None, request_id: str = "", progress: Progress = silently
) -> Change:
    """As one change, whole or not at all.

    Call it outside a transaction, or other writers wait until that ends.
    """
    project = target.baseline.project
    if repeated := earlier(project, request_id):
        return repeated
    # A job that was killed leaves its draft behind. Past the time limit none is still at work.
    long_ago = timezone.now() - timedelta(seconds=2 * settings.JOB_SECONDS)
    for left in project.changes.filter(request_id__startswith=_DRAFT, created__lt=long_ago):
        _discard(left)
    for attempt in range(_ATTEMPTS):
        target = target.again() if attempt else target
        draft = _Draft(target)
        try:
            draft.write(progress)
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
    def __init__(self, target: Target) -> None:
        self.target, self.project = target, target.baseline.project
        description, tables = target.description, target.baseline.tables
        with transaction.atomic():
            lock(self.project)
            self.change = Change.objects.create(
                project=self.project, request_id=_DRAFT + uuid.uuid4().hex, undone=True
            )
            self.words = bulk_words.Words(self.change, target)
            hidden = {"project": self.project, "change": self.change, "removed": True}
            for value in description.word_classes:
                group = tables.classes.get(value.name)
                group = group or WordClass.objects.create(**hidden, **to_json(value))
                self.words.class_ids[value.name] = group.pk
            for plan in description.paradigms:
                row = tables.paradigms.get(plan.name)
                row = row or Paradigm.objects.create(**hidden, **self._columns(plan))
                self.words.paradigm_ids[plan.name] = row.pk

    def write(self, progress: Progress) -> None:
        words, done = self.target.description.lexemes, 0
        for batch in bulk_words.batches(words):
            progress(gettext_noop("Saving words"), done, len(words))
            self.words.write(batch)
            done += len(batch)
        texts = self.target.description.texts
        for done, text in enumerate(texts):
            progress(gettext_noop("Saving texts"), done, len(texts))
            add_text(self.project, text, self.change)

    @transaction.atomic
    def show(self, author: User | None, request_id: str) -> Change | None:
        """None if someone has changed the tables that the draft was written for."""
        lock(self.project)
        if repeated := earlier(self.project, request_id):
            return repeated
        tables, wanted = Tables(self.project), self.target.description
        if tables.shape(wanted) != self.target.baseline.tables.shape(wanted):
            return None
        with changing(self.project, author, request_id, Role.LINGUIST) as change:
            # It takes over the draft's row, which is quicker than moving a million answers.
            change.delete()
            change.pk = self.change.pk
            if self.project.revision != self.target.baseline.revision:
                wanted = self.target.over(describe_words(self.project, ()), ())
                self.words.paradigm_ids |= {name: row.pk for name, row in tables.paradigms.items()}
                self.words.catch_up()
            self._edit_language(change, wanted)
            self._edit_tables(change, wanted, tables)
            WordClass.with_removed.filter(change=change).update(removed=False)
            Paradigm.with_removed.filter(change=change).update(removed=False)
            self.words.show(change)
        return change

    def _columns(self, plan: engine.ParadigmPlan) -> dict[str, Any]:
        values: dict[str, Any] = to_json(plan)
        values["word_class_id"] = self.words.class_ids.get(values.pop("word_class"))
        return values

    def _edit_language(self, change: Change, wanted: engine.Description) -> None:
        names = ("credit", "licence", "right_to_left", "unspaced")
        edit(change, self.project, **{name: getattr(wanted, name) for name in names})
        edit(change, self.project, minor_rules=to_json(wanted.minor_rules))
        edit(change, self.project, formations=to_json(wanted.formations))
        if wanted.alphabet != self.project.alphabet:
            edit(change, self.project, letters=to_json(wanted.alphabet))

    def _edit_tables(self, change: Change, wanted: engine.Description, tables: Tables) -> None:
        for value in wanted.word_classes:
            if group := tables.classes.pop(value.name, None):
                edit(change, group, **_differences(to_json(group.value), to_json(value)))
        for plan in wanted.paradigms:
            if row := tables.paradigms.pop(plan.name, None):
                edit(change, row, **_differences(self._columns(row.value), self._columns(plan)))
        if isinstance(self.target, Replacement):
            for left in [*tables.paradigms.values(), *tables.classes.values()]:
                edit(change, left, removed=True)


def _differences(old: dict[str, Any], new: dict[str, Any]) -> dict[str, Any]:
    """A row may spell the same value otherwise, and undoing should touch only what was changed."""
    return {name: value for name, value in new.items() if value != old[name]}
