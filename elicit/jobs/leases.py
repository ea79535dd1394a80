"""A worker's hold on a job, which django-tasks lacks: it passes to another unless it is renewed."""

from datetime import datetime, timedelta
from typing import Any

from django.conf import settings
from django.db import transaction
from django.db.models import F, QuerySet
from django.utils import timezone

from elicit.models import Job


def lease() -> datetime:
    return timezone.now() + timedelta(seconds=settings.JOB_LEASE_SECONDS)


def take(job_id: int) -> Job | None:
    """Start the lease of a task's job. None if the job was cancelled or deleted meanwhile."""
    with transaction.atomic():
        taken = Job.objects.filter(pk=job_id, state=Job.State.QUEUED).update(
            state=Job.State.RUNNING,
            attempts=F("attempts") + 1,
            started=timezone.now(),
            lease_until=lease(),
        )
        if not taken:
            return None
        job = Job.objects.select_related("project").get(pk=job_id)
        job.revision = job.project.revision
        job.save(update_fields=["revision"])
        return job


def held(job: Job) -> QuerySet[Job]:
    """The job's row, for as long as this attempt still has it."""
    return Job.objects.filter(pk=job.pk, attempts=job.attempts, state=Job.State.RUNNING)


def finish(job: Job, outcome: dict[str, Any]) -> None:
    held(job).update(finished=timezone.now(), **outcome)


def failure(reason: str) -> dict[str, Any]:
    return {"state": Job.State.FAILED, "error": reason}
