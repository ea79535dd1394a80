"""Recording, listening, and the archive. Only a project's members get at the sound."""

import re
import tempfile
from collections.abc import Iterable
from typing import Any

from django.conf import settings
from django.core.exceptions import PermissionDenied
from django.core.paginator import Paginator
from django.http import FileResponse, HttpResponse
from django.shortcuts import get_object_or_404, render
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST

from analyzers.errors import MorphloomError
from elicit.core.table_layout import Names
from elicit.models import Answer, Lexeme, Project, Role, cell_from_key
from elicit.recordings import keeping
from elicit.recordings.archive import write_archive
from elicit.recordings.forms import SentenceForm
from elicit.recordings.keeping import recordings_of
from elicit.recordings.models import Recording
from elicit.web.access import Request, go_back, project_view
from elicit.web.shortcuts import notify, request_id

_PAGE = 50


@project_view(Role.READER)
def recordings(request: Request, project: Project) -> HttpResponse:
    page = Paginator(recordings_of(project).reverse(), _PAGE).get_page(request.GET.get("page"))
    context = {
        "page": page,
        "recordings": _listed(request, page),
        "used": keeping.bytes_used(project) / 10**6,
        "room": settings.RECORDING_MEGABYTES,
    }
    return render(request, "recordings/list.html", context)


@project_view(Role.READER, to_change=Role.SPEAKER)
def of_word(request: Request, project: Project, word_id: int) -> HttpResponse:
    """A word's recordings. A POST adds one, and gets back its player."""
    word = get_object_or_404(project.lexemes, pk=word_id)
    if request.method != "POST":
        context = {
            "word": word,
            "recordings": _listed(request, recordings_of(project).filter(lexeme=word)),
        }
        return render(request, "recordings/of_word.html", context)
    if "sound" not in request.FILES:
        raise MorphloomError(_("Nothing was recorded. Try again."))
    sound = request.FILES.getlist("sound")[0]
    kept = keeping.keep(sound, request.user, word, _said(request, word), request_id(request))
    return render(request, "recordings/player.html", {"recording": kept})


def _said(request: Request, word: Lexeme) -> Answer | tuple[str, str]:
    if "cell" in request.POST:
        answer = word.answers.filter(cell=request.POST["cell"], current=True).first()
        if not answer or not answer.forms:
            raise MorphloomError(_("Give or confirm the form first, and then record it."))
        return answer
    form = SentenceForm(request.POST)
    if not form.is_valid():
        raise MorphloomError(_("Type the sentence first, in at most 1,000 characters."))
    return form.cleaned_data["text"], form.cleaned_data["translation"]


def _listed(request: Request, rows: Iterable[Recording]) -> list[tuple[Recording, str, bool]]:
    """Each with its cell's name, and whether this person may delete it."""
    names: dict[int, Names] = {}
    listed = []
    for row in rows:
        word_class = row.lexeme.word_class
        if word_class.pk not in names:
            names[word_class.pk] = Names(word_class.value)
        name = names[word_class.pk].cell(cell_from_key(row.answer.cell)) if row.answer else ""
        listed.append((row, name, row.may_be_deleted_by(request.membership)))
    return listed


@project_view(Role.READER)
def sound(request: Request, project: Project, recording_id: int) -> HttpResponse:
    recording = get_object_or_404(recordings_of(project), pk=recording_id)
    with recording.file.open("rb") as file:
        content = file.read()
    kind = keeping.FORMATS.get(recording.extension, ["application/octet-stream"])[0]
    headers: dict[str, Any] = {"Content-Type": kind, "Accept-Ranges": "bytes"}
    # Safari plays nothing from a server that cannot send a part.
    wanted = re.fullmatch(r"bytes=(\d{1,12})-(\d{0,12})", request.headers.get("Range", ""))
    if wanted and (
        part := range(len(content))[int(wanted[1]) : int(wanted[2] or len(content)) + 1]
    ):
        headers["Content-Range"] = f"bytes {part[0]}-{part[-1]}/{len(content)}"
        return HttpResponse(content[part.start : part.stop], status=206, headers=headers)
    return HttpResponse(content, headers=headers)


@project_view(Role.READER)
@require_POST
def delete(request: Request, project: Project, recording_id: int) -> HttpResponse:
    recording = get_object_or_404(recordings_of(project), pk=recording_id)
    if not recording.may_be_deleted_by(request.membership):
        raise PermissionDenied
    recording.delete()
    if request.htmx:
        return HttpResponse()
    notify(request, _("The recording is deleted."))
    return go_back(request, project)


@project_view(Role.READER)
def archive(request: Request, project: Project) -> FileResponse:
    file = tempfile.TemporaryFile()  # noqa: SIM115 - the response closes it
    write_archive(project, file)
    file.seek(0)
    return FileResponse(file, as_attachment=True, filename="recordings.zip")
