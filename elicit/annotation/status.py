"""Whether a text's suggestions are up to date, and asking for new ones if not."""

from dataclasses import dataclass

from django.utils.translation import gettext as _

from analyzers.errors import MorphloomError
from elicit import jobs
from elicit.annotation import boundaries
from elicit.annotation.models import LONGEST_TEXT, Choice, ContextRules, Tagging
from elicit.models import Build, Job, Text

RETRAIN_AFTER = 10  # new choices


@dataclass(frozen=True)
class Status:
    build: Build | None
    tagging: Tagging | None  # None until the sentences have the text's present words
    job: Job | None  # one that is under way, or that failed


def last_job(text: Text, kind: str) -> Job | None:
    """Unless it ended well. Read it before its results, so that its end is never missed."""
    attempts = text.project.jobs.filter(kind=kind, arguments__text=text.pk)
    job = attempts.filter(state__in=Job.ACTIVE).last() or attempts.last()
    return job if job and job.state != Job.State.DONE else None


def check_length(text: Text) -> None:
    if len(text.body) > LONGEST_TEXT:
        problem = _("This works on texts of up to %s characters. Add the text in smaller parts.")
        raise MorphloomError(problem % f"{LONGEST_TEXT:,}")


def refresh(text: Text) -> Status:
    """A job that failed or was stopped is not repeated until someone asks."""
    check_length(text)
    project, job = text.project, last_job(text, "tag")
    if not (build := project.builds.first()):
        return Status(None, None, None)
    fitting = Tagging.objects.filter(text=text, boundaries=boundaries.corrections_digest(text))
    tagging, new, is_stale = fitting.defer("guesses").first(), 0, True
    if tagging:
        new = Choice.objects.filter(text__project=project, time__gt=tagging.started).count()
        is_stale = tagging.revision < build.revision or tagging.rules != ContextRules.of(project)
    if not job and (is_stale or new >= RETRAIN_AFTER):
        job = jobs.request(project, "tag", text=text.pk)
    return Status(build, tagging, job)
