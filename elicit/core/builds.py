"""Building a project's analyzer, and finding the one in use."""

import uuid
from contextlib import suppress
from dataclasses import dataclass
from functools import lru_cache

from django.core.files.base import ContentFile
from django.core.files.storage import default_storage
from django.db import transaction
from django.db.models import F
from django.db.models.functions import Length
from django.utils.translation import gettext as _
from django.utils.translation import gettext_noop

from analyzers.errors import MorphloomError
from analyzers.fst.analyzer import Analyzer
from analyzers.progress import Progress
from elicit import jobs
from elicit.core import build_deltas
from elicit.core.description import describe
from elicit.core.glossed_texts import glossed, with_texts
from elicit.models import Build, Job, Project

# Longer texts are checked when someone opens them, and not after every correction.
SHORT_TEXT = 50_000
# The newest builds stay as they are, since a request may be about to download one.
UNPACKED = 2
_PACKED = ".packed"


def work(job: Job, progress: Progress) -> None:
    from analyzers.building import build  # the web process never needs the compiler

    project = job.project
    previous = project.builds.first()
    if previous and previous.revision >= project.revision:
        return
    progress(gettext_noop("Reading the answers"), 0, 1)
    # A change made from here on may be read too. It has queued a build of its own, which wins.
    analyzer = build(with_texts(describe(project), glossed(project)), progress, readable(previous))
    made = Build(project=project, job=job, revision=project.revision, info=analyzer.info())
    with transaction.atomic():
        made.file.save(f"{uuid.uuid4().hex}.morph", ContentFile(analyzer.to_bytes()))
        short = project.texts.alias(size=Length("body")).filter(size__lte=SHORT_TEXT)
        for text in short.values_list("pk", flat=True):
            jobs.request(project, "check", text=text)
    for old in reversed(list(project.builds.filter(base=None).defer("info")[UNPACKED:])):
        with suppress(OSError, MorphloomError):  # a damaged one is left as it is
            _pack(old)


def _pack(build: Build) -> None:
    """Shrink an old build's file. Every build can still be loaded."""
    name = str(build.file.name)
    unfolded = build_deltas.unfold(_read(name))
    base = Build.objects.filter(project=build.project_id, base=F("pk")).first()
    if base:
        whole = _read(str(base.file.name))
        packed = build_deltas.pack(unfolded, build_deltas.unpack(whole))
    # Differences grow as the project moves on, until a new base is cheaper.
    if not base or len(packed) > len(whole) / 3:
        base, packed = build, build_deltas.pack(unfolded)
    with transaction.atomic():
        if Build.objects.filter(pk=build.pk, base=None).update(base=base, file=name + _PACKED):
            default_storage.save(name + _PACKED, ContentFile(packed))
            default_storage.delete(name)


def readable(build: Build | None) -> Analyzer | None:
    """A lost or damaged file must not keep anyone from answering, or a new one from being built."""
    try:
        return load(build) if build else None
    except MorphloomError:
        return None


def load(build: Build) -> Analyzer:
    """Any build of a project's history, even one that was packed since its row was read."""
    try:
        return _load(str(build.file.name).removesuffix(_PACKED), build.pk)
    except OSError as error:
        raise MorphloomError(_("This build is damaged. A backup may have it whole.")) from error


@lru_cache(maxsize=4)
def _load(name: str, build_id: int) -> Analyzer:
    with suppress(FileNotFoundError):
        return Analyzer.from_bytes(_read(name))
    packed = _read(name + _PACKED)
    base = Build.objects.select_related("base").get(pk=build_id).base
    whole = build_deltas.unpack(_read(str(base.file.name))) if base and base.pk != build_id else b""
    return Analyzer.from_bytes(build_deltas.fold(build_deltas.unpack(packed, whole)))


def _read(name: str) -> bytes:
    with default_storage.open(name) as file:
        return bytes(file.read())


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
