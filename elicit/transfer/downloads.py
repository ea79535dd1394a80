"""Exports that take too long to make while a browser waits."""

import uuid

from django.core.files.base import ContentFile
from django.db import transaction
from django.utils.translation import gettext_noop

from analyzers import exports
from analyzers.progress import Progress
from elicit.core import builds
from elicit.models import Job
from elicit.transfer.models import Download


def prepare(job: Job, progress: Progress) -> None:
    build, name = job.project.builds.first(), job.arguments["format"]
    if build is None or build.downloads.filter(format=name).exists():
        return
    progress(gettext_noop("Writing the file"), 0, 1)
    content = ContentFile(exports.archive(builds.load(build), name))
    # Only of this format, since someone else may be about to fetch another.
    same = Download.objects.filter(build__project=job.project, format=name)
    with transaction.atomic():
        Download(build=build, format=name).file.save(uuid.uuid4().hex, content)
        same.filter(build__revision__lt=build.revision).delete()
