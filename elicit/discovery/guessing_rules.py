"""The guessing rules of a project. A large lexicon takes a while, so a job learns them."""

from typing import Any

from django.utils.translation import gettext_noop

from analyzers.guessing.rulebook import rulebook
from analyzers.progress import Progress
from elicit import jobs
from elicit.core import builds
from elicit.models import Job, Project
from elicit.models.values import to_json

KIND = "guessing-rules"


def work(job: Job, progress: Progress) -> dict[str, Any]:
    progress(gettext_noop("Learning the guessing rules"), 0, 1)
    build = job.project.builds.get(pk=job.arguments["build"])
    found: dict[str, Any] = to_json(rulebook(builds.load(build).grammar))
    job.project.jobs.filter(kind=KIND, pk__lt=job.pk).update(result={})
    return found


def latest(project: Project, *, again: bool = False) -> Job | None:
    """The job that has the rules of the analyzer in use, or will have. None if there is none."""
    build = project.builds.defer("info").first()
    if build is None:
        return None
    job = project.jobs.filter(kind=KIND, arguments__build=build.pk).last()
    return job if job and not again else jobs.request(project, KIND, build=build.pk)
