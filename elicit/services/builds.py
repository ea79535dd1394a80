"""Building a project's analyzer, and finding the one in use."""

import uuid
from dataclasses import dataclass
from functools import lru_cache

from django.core.files.base import ContentFile
from django.core.files.storage import default_storage
from django.db import transaction
from django.db.models.functions import Length

from analyzers.errors import MorphloomError
from analyzers.fst.analyzer import Analyzer
from analyzers.progress import Progress
from elicit import jobs
from elicit.models import Build, Job, Project
from elicit.services.describing import describe

# Longer texts are checked when someone opens them, and not after every correction.
SHORT_TEXT = 50_000


def work(job: Job, progress: Progress) -> None:
    from analyzers.building import build  # the web process never needs the compiler

    project = job.project
    previous = project.builds.first()
    if previous and previous.revision >= project.revision:
        return
    progress("Reading the answers", 0, 1)
    # A change made from here on may be read too. It has queued a build of its own, which wins.
    analyzer = build(describe(project), progress, _reusable(previous))
    made = Build(project=project, job=job, revision=project.revision, info=analyzer.info())
    made.file.save(f"{uuid.uuid4().hex}.morph", ContentFile(analyzer.to_bytes()), save=False)
    with transaction.atomic():
        made.save()
        short = project.texts.alias(size=Length("body")).filter(size__lte=SHORT_TEXT)
        for text in short.values_list("pk", flat=True):
            jobs.request(project, "check", text=text)


def _reusable(previous: Build | None) -> Analyzer | None:
    """A lost or damaged file must not keep a new one from being built."""
    try:
        return load(previous) if previous else None
    except (OSError, MorphloomError):
        return None


def load(build: Build) -> Analyzer:
    return _load(str(build.file.name))


@lru_cache(maxsize=4)
def _load(name: str) -> Analyzer:
    with default_storage.open(name) as file:
        return Analyzer.from_bytes(file.read())


@dataclass(frozen=True)
class Status:
    build: Build | None  # the one in use
    job: Job | None  # the one under way, or else the latest
    is_current: bool


def status(project: Project) -> Status:
    # The job is read first, so that one seen to be done has its build there to be read.
    attempts = project.jobs.filter(kind="build")
    job = attempts.filter(state__in=Job.ACTIVE).first() or attempts.last()
    build = project.builds.first()
    return Status(build, job, bool(build and build.revision >= project.revision))
