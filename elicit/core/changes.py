"""Every edit of what a project says goes through `changing`, so it is rebuilt and can be undone."""

import uuid
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

from django.apps import apps
from django.db import IntegrityError, models, transaction
from django.db.models import Max, OuterRef, Subquery
from django.utils.translation import gettext as _

from analyzers.errors import MorphloomError
from elicit import jobs
from elicit.core.glossed_texts import glossed
from elicit.models import Answer, Change, Lexeme, Paradigm, Project, Role, User, WordClass
from elicit.models.answers import EVIDENCE

_THE_OWNERS = {"name", "credit", "licence"}  # of a project


@contextmanager
def changing(
    project: Project, author: User | None, request_id: str = "", role: Role = Role.SPEAKER
) -> Iterator[Change]:
    """A transaction under the project's lock, which ends by asking for a build.

    `role` is the least that may make this change, and so undo it.
    """
    with transaction.atomic():
        lock(project)
        change = Change.objects.create(
            project=project, author=author, request_id=request_id or uuid.uuid4().hex, role=role
        )
        yield change
        change.save()
        revise(project)


def lock(project: Project) -> None:
    """Wait for other writers, and read the project again. It lasts until the transaction ends."""
    # A full lock would also hold up PostgreSQL's check of a foreign key to the project, and so
    # deadlock with a worker that is taking the job which this writer is about to ask for.
    project.refresh_from_db(from_queryset=Project.with_deleted.select_for_update(no_key=True))


def earlier(project: Project, request_id: str) -> Change | None:
    """The change that a request already made. Ask under `lock`."""
    return project.changes.filter(request_id=request_id).first() if request_id else None


def edit(change: Change, row: models.Model, **values: Any) -> None:
    """Set columns to JSON values (`paradigm_id`, not `paradigm`), remembering the old ones."""
    former = {name: old for name, new in values.items() if (old := getattr(row, name)) != new}
    if former:
        change.replaced.append([row._meta.label_lower, row.pk, former])
        if isinstance(row, Project) and former.keys() & _THE_OWNERS:
            change.role = Role.OWNER
        _set(row, values)


def undo(change: Change) -> None:
    """Take a change back. Later answers stand, and so do the words that they are about."""
    if not change.undoable:
        raise MorphloomError(_("This changed the shape of the tables, and cannot be undone."))
    try:
        with transaction.atomic():
            lock(change.project)
            if Change.objects.filter(pk=change.pk, undone=False).update(undone=True):
                _withdraw_answers(change)
                _remove_additions(change)
                for label, pk, former in reversed(change.replaced):
                    _set(apps.get_model(label)._base_manager.get(pk=pk), former)
                revise(change.project)
    except IntegrityError as error:
        problem = _("This cannot be undone, because something else now has the same name.")
        raise MorphloomError(problem) from error


def note_evidence(lexemes: models.QuerySet[Lexeme]) -> None:
    """Bring `answered_at` up to date with the words' answers."""
    evidence = Answer.objects.filter(lexeme=OuterRef("pk"), current=True, state__in=EVIDENCE)
    lexemes.update(answered_at=Subquery(evidence.order_by("-pk").values("change__created")[:1]))


def _set(row: models.Model, values: dict[str, Any]) -> None:
    for name, value in values.items():
        setattr(row, name, value)
    row.save(update_fields=list(values))


def _withdraw_answers(change: Change) -> None:
    change.answers.update(current=False)
    Answer.objects.filter(disputes__change=change).update(disputes=None)
    touched = change.answers.values("lexeme")
    standing = Answer.objects.filter(lexeme__in=touched, change__undone=False)
    latest = standing.order_by().values("lexeme", "cell").annotate(last=Max("pk")).values("last")
    Answer.objects.filter(pk__in=latest, current=False).update(current=True)
    note_evidence(Lexeme.with_removed.filter(pk__in=touched))


def _remove_additions(change: Change) -> None:
    Lexeme.objects.filter(change=change, answered_at=None).update(removed=True)
    words = change.project.lexemes.all()
    in_use = words.exclude(paradigm=None).values("paradigm")
    Paradigm.objects.filter(change=change).exclude(pk__in=in_use).update(removed=True)
    classes = WordClass.objects.filter(change=change).exclude(pk__in=words.values("word_class"))
    classes.exclude(pk__in=change.project.paradigms.values("word_class")).update(removed=True)


def revise(project: Project) -> None:
    """Ask for a build. Glosses need only this, since they are corrected and never undone."""
    _set(project, {"revision": project.revision + 1})  # it was read under the lock
    request_build(project)


def request_build(project: Project) -> None:
    """Unless there has never been anything to learn from."""
    words = Lexeme.with_removed.filter(project=project)
    if words.exists() or project.builds.exists() or glossed(project).exists():
        jobs.request(project, "build")
