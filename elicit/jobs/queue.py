"""A job's life in the database: asked for, claimed, finished, or taken up again."""

import logging
from collections.abc import Collection
from datetime import timedelta
from typing import Any

from django.db import transaction
from django.utils import timezone
from django.utils.translation import get_language, override
from django.utils.translation import gettext as _
from django_tasks import task
from django_tasks_db.models import DBTaskResult

from elicit.jobs.leases import claim, failure, lease
from elicit.jobs.supervisor import supervise
from elicit.models import Job, Project, User

logger = logging.getLogger(__name__)

MAX_ATTEMPTS = 3
_PATIENCE = timedelta(minutes=1)
_LONGEST_TASK = timedelta(days=7)


@task()
def run_job(job_id: int) -> None:
    if job := claim(job_id):
        with override(job.language):
            supervise(job)


def request(project: Project, kind: str, author: User | None = None, **arguments: Any) -> Job:
    """Queue a job. If the same one is still waiting, that serves, so a burst makes one."""
    with transaction.atomic():
        # Locked, so that no worker starts it before the caller's changes can be seen.
        waiting = project.jobs.select_for_update().filter(kind=kind, state=Job.State.QUEUED)
        for job in waiting:
            if job.arguments == arguments:
                return job
        job = project.jobs.create(
            kind=kind,
            author=author,
            arguments=arguments,
            language=get_language() or "en",
            lease_until=lease(),
        )
        run_job.enqueue(job.pk)
        return job


def cancel(job: Job) -> None:
    row = Job.objects.filter(pk=job.pk)
    row.filter(state=Job.State.QUEUED).update(state=Job.State.CANCELLED, finished=timezone.now())
    row.filter(state=Job.State.RUNNING).update(cancel_requested=True)


def is_stalled() -> bool:
    """Whether a job has been waiting for a while, and no worker is at any."""
    now = timezone.now()
    waiting = Job.objects.filter(state=Job.State.QUEUED, created__lt=now - _PATIENCE)
    working = Job.objects.filter(state=Job.State.RUNNING, lease_until__gt=now)
    return waiting.exists() and not working.exists()


def recover(except_for: Collection[int] = ()) -> None:
    """Queue again the jobs whose worker has gone silent.

    A worker excepts its own, whose lease cannot be renewed while it holds SQLite's write lock.
    """
    lapsed = Job.objects.filter(state__in=Job.ACTIVE, lease_until__lt=timezone.now())
    for job in lapsed.exclude(pk__in=list(except_for)):
        with transaction.atomic():
            row = lapsed.filter(pk=job.pk, attempts=job.attempts, state=job.state)
            if job.cancel_requested:
                row.update(state=Job.State.CANCELLED, finished=timezone.now())
            elif job.attempts >= MAX_ATTEMPTS:
                with override(job.language):
                    reason = _("The worker stopped several times while doing this.")
                row.update(finished=timezone.now(), **failure(reason))
            # A waiting job's task may have been lost too. A second task finds nothing to claim.
            elif row.update(state=Job.State.QUEUED, lease_until=lease()):
                run_job.enqueue(job.pk)
        if job.state == Job.State.RUNNING:
            logger.warning("Job %s lost its worker on attempt %d.", job, job.attempts)
    # A task only wakes a worker. One that was taken has done that, even if its worker then died.
    taken = DBTaskResult.objects.running().filter(started_at__lt=timezone.now() - _LONGEST_TASK)
    if (spent := DBTaskResult.objects.finished() | taken).exists():
        spent.delete()
