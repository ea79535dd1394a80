"""An import's life: uploaded, read as often as it takes, and then applied as one change."""

import uuid
from dataclasses import asdict, replace
from pathlib import PurePosixPath

from django.core.files.uploadedfile import UploadedFile
from django.db import transaction
from django.utils.translation import gettext as _
from django.utils.translation import gettext_noop

from analyzers.errors import MorphloomError
from analyzers.formats.common.options import AmbiguityError, Options, Reading
from analyzers.formats.sources import read_source
from analyzers.grammar.alphabet import nfc
from analyzers.grammar.description import Description
from analyzers.grammar.merge import Policy, merge
from analyzers.memory import without_collection
from analyzers.progress import Progress
from elicit import jobs
from elicit.core import bulk
from elicit.core.baseline import Baseline
from elicit.core.changes import lock
from elicit.core.description import describe
from elicit.core.glossed_texts import with_texts
from elicit.core.projects import create_project
from elicit.core.rule_check import check_approved_rules
from elicit.core.targets import Addition
from elicit.models import Job, Project, Role, User
from elicit.transfer import previews
from elicit.transfer.models import Import

_LONGEST_NAME = 200


@transaction.atomic
def start_project(author: User, file: "UploadedFile[bytes]") -> Import:
    """It is named after the file, until reading finds a name inside."""
    name = nfc(PurePosixPath(str(file.name)).stem)[:_LONGEST_NAME]
    return upload(create_project(name, author), author, file, starts_project=True)


@transaction.atomic
def upload(
    project: Project, author: User, file: "UploadedFile[bytes]", starts_project: bool = False
) -> Import:
    made = Import(
        project=project, author=author, name=nfc(str(file.name)), starts_project=starts_project
    )
    made.file.save(uuid.uuid4().hex, file)
    request_reading(made, author, Options())
    return made


@transaction.atomic
def request_reading(source: Import, author: User, options: Options) -> None:
    _reload(source)
    if source.is_applied or (source.is_busy and source.request_id):
        raise MorphloomError(_("This file is imported already. Undo that to read it differently."))
    source.options, source.request_id = asdict(options), ""
    source.preview.pop("id", None)
    source.job = jobs.request(source.project, "read-import", author, source=source.pk)
    source.save()


@transaction.atomic
def request_applying(source: Import, author: User, policy: Policy, seen: str) -> None:
    """`seen` names the preview that the person agreed to. Asking twice counts once."""
    _reload(source)
    if source.request_id and (source.is_busy or source.is_applied):
        return
    if not source.is_read or "counts" not in source.preview or seen != source.preview["id"]:
        raise MorphloomError(_("The file has been read again. Look at it once more first."))
    source.request_id = uuid.uuid4().hex
    source.job = jobs.request(
        source.project, "apply-import", author, source=source.pk, policy=policy.value
    )
    source.save()


@transaction.atomic
def discard(source: Import) -> bool:
    """Whether the project went too, as one that was started for this file and never used."""
    _reload(source)
    if source.is_applied or (source.is_busy and source.request_id):
        raise MorphloomError(_("This file is imported already. Undo that first."))
    if source.job:
        jobs.cancel(source.job)
    source.delete()
    project = source.project
    in_use = project.revision or project.imports.exists() or project.texts.exists()
    in_use = in_use or project.glossed_texts.exists()
    is_shared = project.memberships.count() > 1 or project.invitations.exists()
    if not source.starts_project or in_use or is_shared:
        return False
    project.delete()
    return True


def _reload(source: Import) -> None:
    lock(source.project)
    if not Import.objects.filter(pk=source.pk).exists():
        raise MorphloomError(_("Someone has discarded this file."))
    source.refresh_from_db()


def read(job: Job, progress: Progress) -> None:
    """A file that cannot be read is a result too: its page offers ways on."""
    waiting = Import.objects.filter(job=job)  # none, once another reading has been asked for
    if source := waiting.first():
        try:
            with without_collection():
                progress(gettext_noop("Reading the project"), 0, 1)
                existing = describe(job.project)
                reading = _read_file(source, job, existing, progress)
                if reading.description.texts:
                    existing = with_texts(existing, job.project.glossed_texts.all())
                merged = merge(existing, reading.description, Policy.KEEP)
            check_approved_rules(reading.description, merged.description)
            preview = previews.of_reading(reading, merged)
            _name_project(source, reading.description)
        except AmbiguityError as error:
            preview = previews.of_ambiguity(error, previews.load_options(source.options))
        except MorphloomError as error:
            # The columns and fields stay on the page, so that a wrong choice can be mended.
            kept = ("tables", "fields", "parts_of_speech", "tiers")
            preview = {"error": str(error), **{key: source.preview.get(key, []) for key in kept}}
        waiting.update(preview=preview | {"id": str(job.pk)})


def apply(job: Job, progress: Progress) -> None:
    """The file is read again, as the project may have changed since the preview."""
    source = Import.objects.filter(job=job).first()
    if source is None or source.change:
        return
    policy, seen = Policy(job.arguments["policy"]), job.project.jobs.get(pk=source.preview["id"])
    with without_collection():
        progress(gettext_noop("Reading the project"), 0, 1)
        baseline = Baseline(job.project)
        reading = _read_file(source, job, baseline.description, progress)
        addition = Addition(baseline, reading.description, policy, seen.started)
    merged = addition.merged
    source.preview |= {"news": previews.news(merged), "has_effect": merged.changed}
    source.save(update_fields=["preview"])
    if merged.changed:
        bulk.write(addition, job.author, source.request_id, progress)


def _read_file(source: Import, job: Job, existing: Description, progress: Progress) -> Reading:
    with source.file.open("rb") as file:
        data = file.read()
    options = previews.load_options(source.options)
    reading = read_source(source.name, data, options, existing, progress)
    progress(gettext_noop("Comparing with the project"), 0, 1)
    if job.project.memberships.filter(user=job.author, role=Role.OWNER).exists():
        return reading
    # The credit and the licence are the owner's to set.
    return replace(reading, description=replace(reading.description, credit="", licence=""))


def _name_project(source: Import, description: Description) -> None:
    if source.starts_project and description.name:
        untouched = Project.objects.filter(pk=source.project_id, revision=0)
        untouched.update(name=description.name[:_LONGEST_NAME])
