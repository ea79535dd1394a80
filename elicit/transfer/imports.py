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
from analyzers.grammar.merge import Merge, Policy, merge
from analyzers.memory import without_collection
from analyzers.progress import Progress
from elicit import jobs
from elicit.core.bulk import store
from elicit.core.changes import lock
from elicit.core.description import describe
from elicit.core.projects import create_project
from elicit.models import Answer, Change, Job, Project, Role, User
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
            reading, _existing, merged = _compare(source, job, Policy.KEEP, progress)
            preview = previews.of_reading(reading, merged)
            _name_project(source, reading.description)
        except AmbiguityError as error:
            preview = previews.of_ambiguity(error, previews.load_options(source.options))
        except MorphloomError as error:
            # The columns stay on the page, so that a wrong choice among them can be mended.
            preview = {"error": str(error), "tables": source.preview.get("tables", [])}
        waiting.update(preview=preview | {"id": str(job.pk)})


def apply(job: Job, progress: Progress) -> None:
    """The file is read again, as the project may have changed since the preview."""
    source = Import.objects.filter(job=job).first()
    if source and (change := source.change or _store(source, job, progress)):
        _dispute_unseen(change, since=job.project.jobs.get(pk=source.preview["id"]))


def _store(source: Import, job: Job, progress: Progress) -> Change | None:
    _reading, existing, merged = _compare(source, job, Policy(job.arguments["policy"]), progress)
    source.preview |= {"news": previews.news(merged), "has_effect": merged.changed}
    source.save(update_fields=["preview"])
    if not merged.changed:
        return None
    return store(
        job.project,
        _additions(existing, merged),
        job.author,
        settles=True,
        request_id=source.request_id,
        progress=progress,
    )


@transaction.atomic
def _dispute_unseen(change: Change, since: Job) -> None:
    """Nobody has weighed the file against the answers given since its preview, so both stay."""
    lock(change.project)
    others = change.project.changes.filter(undone=False).exclude(pk=change.pk)
    later = Answer.objects.filter(change__in=others.filter(created__gte=since.started))
    last = {(answer.lexeme_id, answer.cell): answer for answer in later.select_related("change")}
    for (word, cell), answer in last.items():
        if answer.is_evidence and answer.change.author_id != change.author_id:
            ours = change.answers.filter(lexeme=word, cell=cell, current=True, disputes=None)
            ours.update(disputes=answer)


def _compare(
    source: Import, job: Job, policy: Policy, progress: Progress
) -> tuple[Reading, Description, Merge]:
    with source.file.open("rb") as file:
        data = file.read()
    options = previews.load_options(source.options)
    with without_collection():
        progress(gettext_noop("Reading the project"), 0, 1)
        existing = describe(job.project)
        reading = read_source(source.name, data, options, existing, progress)
        imported = reading.description
        if not job.project.memberships.filter(user=job.author, role=Role.OWNER).exists():
            imported = replace(imported, credit="", licence="")  # these are the owner's to set
        progress(gettext_noop("Comparing with the project"), 0, 1)
        return reading, existing, merge(existing, imported, policy)


def _additions(existing: Description, merged: Merge) -> Description:
    """Only what the file brings, so that nothing said meanwhile is put back as it was."""
    whole, changed = merged.description, set(merged.changed_words)
    words = []
    for old, new in zip(existing.lexemes, whole.lexemes, strict=False):
        if old.key in changed:
            had = set(old.answers)
            words.append(replace(new, answers=tuple(a for a in new.answers if a not in had)))
    words += whole.lexemes[len(existing.lexemes) :]
    named = {word.paradigm for word in words}
    old_plans = set(existing.paradigms)
    plans = tuple(plan for plan in whole.paradigms if plan.name in named or plan not in old_plans)
    return replace(whole, paradigms=plans, lexemes=tuple(words))


def _name_project(source: Import, description: Description) -> None:
    if source.starts_project and description.name:
        untouched = Project.objects.filter(pk=source.project_id, revision=0)
        untouched.update(name=description.name[:_LONGEST_NAME])
