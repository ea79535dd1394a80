"""Correcting where words end."""

from django.core.paginator import Paginator
from django.http import HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.translation import gettext as _

from analyzers.errors import MorphloomError
from elicit import jobs
from elicit.annotation import boundaries, status
from elicit.annotation.forms import garbled
from elicit.annotation.letters import letters_of
from elicit.annotation.models import Segmentation
from elicit.annotation.views.texts import saved
from elicit.models import Project, Role
from elicit.web.access import Request, project_view

_LETTERS_ON_A_PAGE = 400


@project_view(Role.READER, to_change=Role.SPEAKER)
def letters(request: Request, project: Project, text_id: int) -> HttpResponse:
    text = get_object_or_404(project.texts, pk=text_id)
    status.check_length(text)
    if not boundaries.is_segmented(text):
        raise MorphloomError(
            _("This text has its words already: it was imported, or the language uses spaces.")
        )
    if request.method == "POST":
        if "again" in request.POST:
            jobs.request(project, "segment", request.user, text=text.pk)
            return redirect(request.get_full_path())
        gaps = {str(letter.at): letter.at for letter in letters_of(text) if letter.before}
        places, values = request.POST.getlist("cell"), request.POST.getlist("parts")
        if not places or len(places) != len(values) or not gaps.keys() >= set(places):
            raise garbled()
        parts = {gaps[at]: value == "true" for at, value in zip(places, values, strict=True)}
        boundaries.correct(text, request.user, parts)
        return saved()
    job, found = status.last_job(text, "segment"), Segmentation.objects.filter(text=text).first()
    if not job and not (found and found.basis == boundaries.basis(text)):
        job = jobs.request(project, "segment", text=text.pk)
    context: dict[str, object] = {"text": text, "job": job, "is_segmented": True}
    if found:
        starts = {word.start for word in boundaries.words_of(text, found.cuts)}
        corrected = boundaries.corrections(text)
        paginator = Paginator(list(letters_of(text)), _LETTERS_ON_A_PAGE, orphans=50)
        context["page"] = page = paginator.get_page(request.GET.get("page"))
        context["letters"] = [(each, each.at in starts, each.at in corrected) for each in page]
    return render(request, "annotation/boundaries.html", context)
