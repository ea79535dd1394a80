"""A project as it stood when a long piece of work began, and what people have done to it since."""

from datetime import datetime
from functools import cached_property
from typing import Any, NamedTuple

from django.db import transaction
from django.db.models import Max, QuerySet
from django.utils import timezone

from analyzers.grammar.description import Description, LexemeKey
from elicit.core.changes import lock
from elicit.core.description import describe
from elicit.models import Answer, Change, Project


class WordRow(NamedTuple):
    pk: int
    paradigm_id: int | None
    gloss: str
    stems: list[Any]
    bound: bool
    notes: list[Any]
    underlying: str
    marks: list[Any]


def words_in(project: Project) -> dict[LexemeKey, WordRow]:
    rows = project.lexemes.values_list("lemma", "word_class__name", "homonym", *WordRow._fields)
    return {row[:3]: WordRow(*row[3:]) for row in rows}


class Tables:
    """The rows of the word classes and the paradigms, by name."""

    def __init__(self, project: Project) -> None:
        self.classes = {row.name: row for row in project.word_classes.all()}
        self.paradigms = {row.name: row for row in project.paradigms.all()}

    def shape(self, description: Description) -> list[Any]:
        """All that the rows of the description's words and answers depend on."""
        classes = (self.classes.get(group.name) for group in description.word_classes)
        plans = (self.paradigms.get(plan.name) for plan in description.paradigms)
        return [
            *(row and (row.pk, row.cells, row.tables) for row in classes),
            *(row and (row.pk, row.word_class_id) for row in plans),
        ]


class Baseline:
    @transaction.atomic
    def __init__(self, project: Project) -> None:
        lock(project)
        self.project, self.revision, self.time = project, project.revision, timezone.now()
        self.tables, self.words = Tables(project), words_in(project)
        self._last_change = project.changes.aggregate(last=Max("pk"))["last"] or 0
        self._undone = self._undone_now()

    @cached_property
    def description(self) -> Description:
        """Read without the lock, so it may hold later changes. They still count as later."""
        return describe(self.project)

    def words_answered(self, besides: Change) -> set[int]:
        """Those whose answers are no longer as they were."""
        later = self._answers(self.project.changes.filter(pk__gt=self._last_change), besides)
        return {
            pk for rows in (later, self._turned()) for pk in rows.values_list("lexeme", flat=True)
        }

    def answers_unseen(self, since: datetime, besides: Change) -> set[int]:
        """The standing answers that someone who looked at the project then has not seen."""
        changes = self.project.changes
        found = (
            self._answers(changes.filter(created__gte=since), besides),
            self._answers(changes.filter(pk__gt=self._last_change), besides),
            Answer.objects.filter(lexeme__in=self._turned().values("lexeme")),
        )
        return {
            pk for rows in found for pk in rows.filter(current=True).values_list("pk", flat=True)
        }

    def _answers(self, changes: QuerySet[Change], besides: Change) -> QuerySet[Answer]:
        return Answer.objects.filter(change__in=changes.exclude(pk=besides.pk))

    def _turned(self) -> QuerySet[Answer]:
        """The answers of earlier changes that have since been undone, or brought into sight."""
        return Answer.objects.filter(change__in=self._undone ^ self._undone_now())

    def _undone_now(self) -> set[int]:
        undone = self.project.changes.filter(undone=True, pk__lte=self._last_change)
        return set(undone.values_list("pk", flat=True))
