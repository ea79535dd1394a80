"""Exports that take too long to make while a browser waits, or that need the compiler."""

import uuid

from django.core.files.base import ContentFile
from django.db import transaction
from django.utils.translation import gettext_noop

from analyzers import exports
from analyzers.grammar.formation import Process
from analyzers.progress import Progress
from elicit.core import builds
from elicit.models import Job
from elicit.transfer.models import Download


def prepare(job: Job, progress: Progress) -> None:
    build, name = job.project.builds.first(), job.arguments["format"]
    without = job.arguments.get("without", "")
    if build is None or build.downloads.filter(format=name, without=without).exists():
        return
    progress(gettext_noop("Writing the file"), 0, 1)
    analyzer = exports.restricted(builds.load(build), list(map(Process, without.split())))
    content = ContentFile(exports.archive(analyzer, name))
    # Only of this format, since someone else may be about to fetch another.
    same = Download.objects.filter(build__project=job.project, format=name)
    with transaction.atomic():
        Download(build=build, format=name, without=without).file.save(uuid.uuid4().hex, content)
        same.filter(build__revision__lt=build.revision).delete()
