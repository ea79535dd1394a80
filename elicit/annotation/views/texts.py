"""Reading a text interlinear, choosing its analyses, and taking them in and out as CoNLL-U."""

from typing import Any

from django.contrib import messages
from django.core.paginator import Paginator
from django.db.models import Count, Q
from django.http import HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse
from django.utils.http import content_disposition_header
from django.utils.text import slugify
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST

from analyzers.errors import MorphloomError
from elicit import jobs
from elicit.annotation import boundaries, status, treebanks
from elicit.annotation.choices import least_certain, save_choices
from elicit.annotation.forms import ImportForm, posted_choices
from elicit.annotation.interlinear import interlinear
from elicit.annotation.models import ContextRules
from elicit.core import builds
from elicit.models import Project, Role, Text
from elicit.web.access import Request, project_view
from elicit.web.shortcuts import posted, whole_number

_SENTENCES_ON_A_PAGE = 20
_PROGRESS = {
    "total": Count("sentences"),
    "done": Count("sentences", filter=Q(sentences__waiting=0)),
}


def saved() -> HttpResponse:
    """What the browser's outbox takes as a receipt."""
    return HttpResponse("<p data-reply></p>")


@project_view(Role.READER, to_change=Role.SPEAKER)
def texts(request: Request, project: Project) -> HttpResponse:
    form = ImportForm(posted(request), request.FILES or None)
    if form.is_valid():
        name, source = form.cleaned_data["file"].name, form.cleaned_data["source"]
        try:
            text = treebanks.import_text(project, name, source)
            return redirect("interlinear", project.pk, text.pk)
        except MorphloomError as error:
            form.add_error("file", str(error))
    rows = project.texts.values("pk", "title").annotate(**_PROGRESS).order_by("-pk")
    return render(request, "annotation/texts.html", {"form": form, "texts": rows})


def _context(request: Request, text: Text) -> dict[str, Any]:
    """Old suggestions serve while new ones are made, unless they were asked for or rules differ."""
    now = status.refresh(text)
    is_ready = bool(now.tagging)
    if now.tagging and now.job and now.job.is_active:
        is_ready = "wait" not in request.GET and now.tagging.rules == ContextRules.of(text.project)
    return {
        "text": text,
        "status": now,
        "is_ready": is_ready,
        "is_segmented": boundaries.is_segmented(text),
        **Text.objects.filter(pk=text.pk).aggregate(**_PROGRESS),
    }


@project_view(Role.READER)
def read(request: Request, project: Project, text_id: int) -> HttpResponse:
    text = get_object_or_404(project.texts, pk=text_id)
    context = _context(request, text)
    if context["is_ready"]:
        paginator = Paginator(text.sentences.all(), _SENTENCES_ON_A_PAGE)
        page = paginator.get_page(request.GET.get("page"))
        lines = interlinear(text, list(page), builds.load(context["status"].build))
        context |= {"page": page, "lines": lines}
    return render(request, "annotation/read.html", context)


@project_view(Role.SPEAKER)
def choose(request: Request, project: Project, text_id: int) -> HttpResponse:
    """The sentence `at` an offset, or else the least certain after `skip` others."""
    text = get_object_or_404(project.texts, pk=text_id)
    if request.method == "POST":
        save_choices(text, request.user, posted_choices(request.POST, text.body))
        return saved()
    context = _context(request, text)
    if context["is_ready"]:
        at, waiting = whole_number(request.GET.get("at")), least_certain(text)
        skip = (whole_number(request.GET.get("skip")) or 0) % max(1, waiting.count())
        sentence = (waiting[skip:] if at is None else text.sentences.filter(end__gt=at)).first()
        if sentence:
            ((_, columns),) = interlinear(text, [sentence], builds.load(context["status"].build))
            context |= {
                "sentence": sentence,
                "columns": columns,
                "skip": skip,
                "number": text.sentences.filter(start__lte=sentence.start).count(),
                "before": text.body[max(0, sentence.start - 200) : sentence.start],
                "passage": text.body[sentence.start : sentence.end],
                "after": text.body[sentence.end : sentence.end + 200],
            }
    return render(request, "annotation/choose.html", context)


@project_view(Role.SPEAKER)
@require_POST
def train(request: Request, project: Project, text_id: int) -> HttpResponse:
    text = get_object_or_404(project.texts, pk=text_id)
    status.check_length(text)
    jobs.request(project, "tag", request.user, text=text.pk)
    route = "interlinear" if "read" in request.POST else "choose"
    return redirect(reverse(route, args=[project.pk, text.pk]) + "?wait")


@project_view(Role.READER)
def download(request: Request, project: Project, text_id: int) -> HttpResponse:
    text = get_object_or_404(project.texts, pk=text_id)
    tagging = status.refresh(text).tagging
    if not tagging or tagging.rules != ContextRules.of(project):
        messages.warning(request, _("The text must be analysed first. Then download it here."))
        return redirect("interlinear", project.pk, text.pk)
    name = slugify(text.title.removesuffix(".conllu"), allow_unicode=True)[:60] or "text"
    return HttpResponse(
        treebanks.export_text(text),
        content_type="text/plain; charset=utf-8",
        headers={"Content-Disposition": content_disposition_header(True, f"{name}.conllu")},
    )
