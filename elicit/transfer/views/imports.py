"""Uploading a file, seeing what was understood of it, and importing it."""

from dataclasses import asdict
from typing import Any

from django.contrib.auth.decorators import login_required
from django.core.paginator import Paginator
from django.http import FileResponse, HttpResponse, QueryDict
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST

from analyzers.errors import MorphloomError
from analyzers.formats.common.options import Options
from analyzers.grammar.merge import Policy
from elicit.core.feature_names import WORD_CLASSES
from elicit.models import GlossedSentence, Project, Role
from elicit.transfer import imports
from elicit.transfer.forms import ApplyForm, ColumnsForm, OptionsForm, UploadForm
from elicit.transfer.mapping import MappingForm
from elicit.transfer.models import Import
from elicit.transfer.previews import load_options
from elicit.transfer.tiers import TiersForm
from elicit.web.access import Request, project_view
from elicit.web.shortcuts import notify, posted

_PER_PAGE = 25


@project_view(Role.LINGUIST)
def uploads(request: Request, project: Project) -> HttpResponse:
    form = UploadForm(posted(request), request.FILES or None)
    if form.is_valid():
        return redirect(imports.upload(project, request.user, form.cleaned_data["file"]))
    earlier = project.imports.select_related("job", "author").defer("preview")
    page = Paginator(earlier, _PER_PAGE).get_page(request.GET.get("page"))
    return render(request, "transfer/imports.html", {"form": form, "page": page})


@login_required
def start(request: Request) -> HttpResponse:
    form = UploadForm(posted(request), request.FILES or None)
    if form.is_valid():
        return redirect(imports.start_project(request.user, form.cleaned_data["file"]))
    return render(request, "transfer/start.html", {"form": form})


@project_view(Role.LINGUIST)
def preview(request: Request, project: Project, import_id: int) -> HttpResponse:
    source = get_object_or_404(project.imports.select_related("job"), pk=import_id)
    form = ApplyForm(posted(request), source.preview)
    if form.is_valid():
        policy = form.cleaned_data.get("policy", Policy.KEEP)
        imports.request_applying(source, request.user, policy, form.cleaned_data["seen"])
        return redirect(source)
    problems = Paginator(source.preview.get("problems", []), _PER_PAGE)
    context = {
        "source": source,
        "preview": source.preview,
        "form": form,
        "options": OptionsForm(initial=asdict(load_options(source.options))),
        "tables": _column_forms(source, None),
        "mapping": MappingForm(None, source.preview, load_options(source.options)),
        "tiers": TiersForm(None, source.preview, load_options(source.options)),
        "sentences": [
            GlossedSentence(content=s).value for s in source.preview.get("sentences", [])
        ],
        "known_classes": sorted({*WORD_CLASSES, *(row.name for row in project.word_classes.all())}),
        "page": problems.get_page(request.GET.get("page")),
    }
    return render(request, "transfer/import.html", context)


@project_view(Role.LINGUIST)
@require_POST
def reread(request: Request, project: Project, import_id: int) -> HttpResponse:
    source = get_object_or_404(project.imports, pk=import_id)
    imports.request_reading(source, request.user, _chosen_options(source, request.POST))
    return redirect(source)


@project_view(Role.LINGUIST)
@require_POST
def discard(request: Request, project: Project, import_id: int) -> HttpResponse:
    source = get_object_or_404(project.imports, pk=import_id)
    with_project = imports.discard(source)
    notify(request, _("%(name)s is discarded.") % {"name": source.name})
    return redirect("home") if with_project else redirect("imports", project.pk)


@project_view(Role.LINGUIST)
def original(request: Request, project: Project, import_id: int) -> FileResponse:
    source = get_object_or_404(project.imports, pk=import_id)
    content, kind = source.file.open("rb"), "application/octet-stream"
    return FileResponse(content, as_attachment=True, filename=source.name, content_type=kind)


def _column_forms(source: Import, data: QueryDict | None) -> list[ColumnsForm]:
    options, tables = load_options(source.options), source.preview.get("tables", [])
    return [ColumnsForm(data, index, table, options) for index, table in enumerate(tables)]


def _chosen_options(source: Import, data: QueryDict) -> Options:
    """Each of the page's forms names itself by its button."""
    options, button = load_options(source.options), data.get("read")
    choices: list[Any] = source.preview.get("choices", [])
    if button == "again":
        return options
    if button == "afresh":
        return Options()
    if button == "options" and (form := OptionsForm(data)).is_valid():
        return form.applied_to(options)
    if data.get("seen") == source.preview.get("id"):
        for index, choice in enumerate(choices):
            if button == f"choice{index}":
                return load_options(choice["options"])
        if (
            button == "mapping"
            and (fields := MappingForm(data, source.preview, options)).is_valid()
        ):
            return fields.chosen()
        if button == "tiers" and (tiers := TiersForm(data, source.preview, options)).is_valid():
            return tiers.chosen()
        for columns in _column_forms(source, data):
            if button == columns.prefix and columns.is_valid():
                return columns.chosen()
    raise MorphloomError(_("The file has been read again. Look at it once more first."))
