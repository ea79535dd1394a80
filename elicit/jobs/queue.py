"""Putting a job in django-tasks' queue, taking it out, and putting it back.

A waiting job has one task, and the tasks alone decide what runs when. The job's row is the record
that pages show and backups keep.
"""

import logging
from collections.abc import Collection
from datetime import timedelta
from typing import Any

from django.conf import settings
from django.db import transaction
from django.db.models import QuerySet
from django.utils import timezone
from django.utils.translation import get_language, override
from django.utils.translation import gettext as _
from django_tasks import TaskResultStatus, task
from django_tasks_db.models import DBTaskResult, DBTaskResultQuerySet

from elicit.jobs.leases import failure, held, take
from elicit.jobs.supervisor import supervise
from elicit.models import Job, Project, User

logger = logging.getLogger(__name__)

MAX_ATTEMPTS = 3
_PATIENCE = timedelta(minutes=1)
_FAILURES_KEPT = timedelta(days=7)


@task()
def run_job(job_id: int) -> None:
    """Stored tasks name this function."""
    if job := take(job_id):
        try:
            with override(job.language):
                supervise(job)
        except BaseException:
            # The worker is going down. The next one need not wait for the lease to run out.
            _take_up_again(job, held(job))
            raise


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
            lease_until=timezone.now(),  # nobody holds it yet
        )
        run_job.enqueue(job.pk)
        return job


@transaction.atomic
def cancel(job: Job) -> None:
    row = Job.objects.filter(pk=job.pk)
    waiting = row.filter(state=Job.State.QUEUED)
    if waiting.update(state=Job.State.CANCELLED, finished=timezone.now()):
        # Under its lock, since a worker may be taking it. That one finds the job cancelled.
        for waiting_task in _tasks_of(job).ready().select_for_update(skip_locked=True):
            waiting_task.delete()
    row.filter(state=Job.State.RUNNING).update(cancel_requested=True)


def is_stalled() -> bool:
    """Whether a job has been waiting for a while, and no worker is at any."""
    now = timezone.now()
    waiting = Job.objects.filter(state=Job.State.QUEUED, created__lt=now - _PATIENCE)
    working = Job.objects.filter(state=Job.State.RUNNING, lease_until__gt=now)
    return waiting.exists() and not working.exists()


def recover(except_for: Collection[int] = ()) -> None:
    """Queue again the jobs whose worker has gone silent, and those whose task is lost.

    A worker excepts its own, whose lease cannot be renewed while it holds SQLite's write lock.
    """
    lapsed = Job.objects.filter(state=Job.State.RUNNING, lease_until__lt=timezone.now())
    for job in lapsed.exclude(pk__in=list(except_for)):
        if _take_up_again(job, held(job) & lapsed):
            logger.warning("Job %s lost its worker on attempt %d.", job, job.attempts)
    _replace_lost_tasks()
    tasks = DBTaskResult.objects
    spent = tasks.successful() | tasks.filter(started_at__lt=timezone.now() - _FAILURES_KEPT)
    if spent.exists():  # asking first spares SQLite's write lock
        spent.delete()


@transaction.atomic
def _take_up_again(job: Job, row: QuerySet[Job]) -> bool:
    """Whether the row was still that of the attempt which ended."""
    if row.filter(cancel_requested=True).update(state=Job.State.CANCELLED, finished=timezone.now()):
        return True
    if job.attempts >= MAX_ATTEMPTS:
        with override(job.language):
            reason = _("The worker stopped several times while doing this.")
        return bool(row.update(finished=timezone.now(), **failure(reason)))
    if not row.update(state=Job.State.QUEUED):
        return False
    _replace_task(job)
    return True


def _replace_lost_tasks() -> None:
    """A backup holds no tasks, and a worker may die between taking a task and taking its job."""
    waiting = Job.objects.filter(state=Job.State.QUEUED)
    jobs = list(waiting)  # before the tasks, which would lack that of a job made in between
    alive = {task.args_kwargs["args"][0] for task in _alive(DBTaskResult.objects.all())}
    for job in jobs:
        if job.pk not in alive:
            with transaction.atomic():
                if waiting.select_for_update().filter(pk=job.pk) and not _alive(_tasks_of(job)):
                    _replace_task(job)


def _replace_task(job: Job) -> None:
    _tasks_of(job).running().update(status=TaskResultStatus.FAILED, finished_at=timezone.now())
    run_job.enqueue(job.pk)


def _alive(tasks: DBTaskResultQuerySet) -> DBTaskResultQuerySet:
    just_now = timezone.now() - timedelta(seconds=settings.JOB_LEASE_SECONDS)
    return tasks.ready() | tasks.running().filter(started_at__gt=just_now)


def _tasks_of(job: Job) -> DBTaskResultQuerySet:
    return DBTaskResult.objects.filter(args_kwargs__args__0=job.pk)
