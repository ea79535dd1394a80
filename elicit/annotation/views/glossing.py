"""Glossed texts: the list, one text with its editor, a concordance, and downloads."""

import io

from django.core.paginator import Paginator
from django.db.models import Sum
from django.forms import Form
from django.http import FileResponse, Http404, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST

from analyzers.errors import MorphloomError
from analyzers.exports.texts import TEXT_EXPORTS
from analyzers.grammar.alphabet import nfc
from elicit.annotation.forms import garbled
from elicit.annotation.glossing import corrections, downloads, training
from elicit.annotation.glossing.concordance import Concordance
from elicit.annotation.glossing.corpus import corpus_of
from elicit.annotation.glossing.forms import GlossForm, TranslationForm, posted_readings
from elicit.annotation.glossing.page import SENTENCES_ON_A_PAGE, Place, text_page
from elicit.models import GlossedText, Project, Role
from elicit.texts.forms import TextForm
from elicit.web.access import Request, project_view
from elicit.web.shortcuts import notify, posted, render_changed

_COUNTS = {"settled": Sum("sentences__settled"), "waiting": Sum("sentences__waiting")}
_TEXTS_ON_A_PAGE = 50


@project_view(Role.READER, to_change=Role.SPEAKER)
def texts(request: Request, project: Project) -> HttpResponse:
    form = TextForm(posted(request), request.FILES or None)
    if form.is_valid():
        try:
            data = form.cleaned_data
            return redirect(corrections.start_text(project, data["title"], data["body"]))
        except MorphloomError as error:
            form.add_error("body", str(error))
    rows = project.glossed_texts.annotate(**_COUNTS).order_by("-pk")
    page = Paginator(rows, _TEXTS_ON_A_PAGE).get_page(request.GET.get("page"))
    context = {"form": form, "page": page, "formats": TEXT_EXPORTS}
    return render(request, "annotation/glossing/texts.html", context)


@project_view(Role.SPEAKER)
@require_POST
def from_text(request: Request, project: Project, text_id: int) -> HttpResponse:
    text = get_object_or_404(project.texts, pk=text_id)
    return redirect(corrections.start_text(project, text.title, text.words))


@project_view(Role.READER)
def read(request: Request, project: Project, glossed_id: int) -> HttpResponse:
    text = get_object_or_404(project.glossed_texts, pk=glossed_id)
    is_editing = "edit" in request.GET and request.membership.may(Role.SPEAKER)
    return _show(request, text, Place.of(request.GET), is_editing)


@project_view(Role.SPEAKER)
@require_POST
def correct(request: Request, project: Project, glossed_id: int) -> HttpResponse:
    """A translation, a typed gloss, or readings as they were shown."""
    text, data = get_object_or_404(project.glossed_texts, pk=glossed_id), request.POST
    place = Place.of(data)
    row = get_object_or_404(text.sentences, number=place.sentence or 0)
    words = len(row.value.words)
    if place.word is not None and place.word >= words:
        raise garbled()
    if place.word is None and "translation" in data:
        if not (translated := TranslationForm(data)).is_valid():
            return _show(request, text, place, True, translated)
        corrections.save_translation(row, translated.cleaned_data["translation"])
    elif place.word is not None and "cut" in data:
        if not (typed := GlossForm(data)).is_valid():
            return _show(request, text, place, True, typed)
        morphs = typed.morphs(corpus_of(project).stems())
        corrections.save_glosses(row, {place.word: morphs}, only_open=False)
    else:
        corrections.save_glosses(row, posted_readings(data, words), only_open=place.word is None)
    if request.htmx:
        return _show(request, text, place, False)
    return redirect(f"{text.get_absolute_url()}?sentence={row.number}#s{row.number}")


def _show(
    request: Request, text: GlossedText, place: Place, is_editing: bool, form: Form | None = None
) -> HttpResponse:
    corpus = corpus_of(text.project)
    training.refresh(text.project, corpus.size)
    context = text_page(text, corpus, place, is_editing, form) | {"formats": TEXT_EXPORTS}
    context |= GlossedText.objects.filter(pk=text.pk).aggregate(**_COUNTS)
    part = "#sentences" if request.htmx else ""
    show = render_changed if request.htmx and request.method == "POST" else render
    return show(request, f"annotation/glossing/text.html{part}", context)


@project_view(Role.READER)
def concordance(request: Request, project: Project) -> HttpResponse:
    asked = (nfc(request.GET.get(name, "").strip()) for name in ("morph", "gloss", "word"))
    found = Concordance(corpus_of(project), *asked)
    rows, related = found.search()
    page = Paginator(rows, SENTENCES_ON_A_PAGE).get_page(request.GET.get("page"))
    context = {"found": found, "related": related, "page": page, "lines": found.lines(page)}
    return render(request, "annotation/glossing/concordance.html", context)


@project_view(Role.READER)
def download(request: Request, project: Project, glossed_id: int | None = None) -> FileResponse:
    """One text, or else all."""
    rows = project.glossed_texts.all()
    chosen = list(rows) if glossed_id is None else [get_object_or_404(rows, pk=glossed_id)]
    if (kind := request.GET.get("format", "")) not in TEXT_EXPORTS:
        raise Http404
    name, content = downloads.download(project, chosen, kind, "suggestions" in request.GET)
    return FileResponse(io.BytesIO(content), as_attachment=True, filename=name)


@project_view(Role.LINGUIST)
@require_POST
def remove(request: Request, project: Project, glossed_id: int) -> HttpResponse:
    corrections.delete_text(get_object_or_404(project.glossed_texts, pk=glossed_id))
    notify(request, _("The text is deleted, with its glosses."))
    return redirect("glossed-texts", project.pk)
