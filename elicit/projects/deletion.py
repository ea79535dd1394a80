"""Deleting a project: it is hidden at once, and erased when the time to bring it back is over."""

import logging
from datetime import datetime, timedelta

from django.db import models, transaction
from django.utils import timezone

from elicit import jobs
from elicit.core.changes import lock, request_build
from elicit.models import Answer, Job, Project, Role, User

logger = logging.getLogger(__name__)

KEPT_FOR = timedelta(days=30)
_BATCH = 5_000


def delete(project: Project, author: User) -> None:
    with transaction.atomic():
        lock(project)
        project.deleted_at = timezone.now()
        project.save(update_fields=["deleted_at"])
        for job in project.jobs.filter(state__in=Job.ACTIVE):
            jobs.cancel(job)
    logger.info("Project %d was deleted by user %d.", project.pk, author.pk)


def recoverable(user: User) -> models.QuerySet[Project]:
    return Project.with_deleted.filter(
        deleted_at__gt=timezone.now() - KEPT_FOR,
        memberships__user=user,
        memberships__role=Role.OWNER,
    ).order_by("-deleted_at")


def kept_until(project: Project) -> datetime:
    return (project.deleted_at or timezone.now()) + KEPT_FOR


def bring_back(project: Project, author: User) -> None:
    with transaction.atomic():
        lock(project)
        project.deleted_at = None
        project.save(update_fields=["deleted_at"])
        request_build(project)  # deleting may have stopped one
    logger.info("Project %d was brought back by user %d.", project.pk, author.pk)


def erase_expired() -> None:
    for project in Project.with_deleted.filter(deleted_at__lte=timezone.now() - KEPT_FOR):
        number = project.pk
        # The largest table goes in short transactions, so that others can write between them.
        answers = Answer.objects.filter(change__project=project).order_by("-pk")
        while batch := list(answers.values_list("pk", flat=True)[:_BATCH]):
            Answer.objects.filter(pk__in=batch).delete()
        project.delete()
        logger.info("Project %d was erased.", number)
