"""The test view: texts and their coverage."""

from typing import Any
from urllib.parse import urlsplit

from django.db.models import Prefetch
from django.http import HttpResponse, QueryDict
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.functional import SimpleLazyObject
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST

from elicit import jobs
from elicit.language.spelling import orthography_of, repairs
from elicit.models import Check, Job, Project, Role, Text
from elicit.texts.checks import is_readable
from elicit.texts.findings import Findings
from elicit.texts.forms import TextForm
from elicit.web.access import Request, project_view
from elicit.web.shortcuts import notify, posted, render_changed


@project_view(Role.READER, to_change=Role.SPEAKER)
def texts(request: Request, project: Project) -> HttpResponse:
    form = TextForm(posted(request), request.FILES or None)
    if form.is_valid():
        data = form.cleaned_data
        return redirect(project.texts.create(title=data["title"], body=data["body"]))
    latest = Prefetch("checks", Check.objects.defer("details")[:1], to_attr="latest")
    rows = project.texts.defer("body", "spaced").prefetch_related(latest)
    return render(request, "texts/list.html", {"form": form, "texts": rows})


@project_view(Role.READER)
def text(request: Request, project: Project, text_id: int) -> HttpResponse:
    row = find_text(project, text_id)
    context = results_context(request, project, row)
    if not request.htmx:
        doubtful = orthography_of(project).doubtful_capitals
        capitals = {capital: small for capital, small in doubtful.items() if capital in row.body}
        context |= {"capitals": capitals, "repairs": repairs(project)}
        return render(request, "texts/text.html", context)
    check = context["check"]
    # The results are left alone until there are new ones, since someone may be reading them.
    if context["job"] and check and request.GET.get("seen") == str(check.pk):
        return HttpResponse(status=204)
    return render(request, "texts/text.html#results", context)


def find_text(project: Project, text_id: int) -> Text:
    return get_object_or_404(project.texts.defer("body", "spaced"), pk=text_id)


def results_context(
    request: Request, project: Project, text: Text, page: int = 0
) -> dict[str, Any]:
    """What `texts/text.html#results` needs. It asks for a check if the last one is out of date."""
    # Jobs are read first: one that ends meanwhile is then seen once more, and never missed.
    job = project.jobs.filter(kind="build", state__in=Job.ACTIVE).first()
    attempt = project.jobs.filter(kind="check", arguments__text=text.pk).last()
    build, check, failed = project.builds.first(), text.checks.first(), None
    is_current = build and check and check.build.revision >= build.revision and is_readable(check)
    if build and not job and not is_current:
        if attempt and attempt.is_active:
            job = attempt
        elif attempt and attempt.state != Job.State.DONE and attempt.created > build.created:
            failed = attempt
        else:
            job = jobs.request(project, "check", text=text.pk)
    # Whatever htmx asks for, the person is still on the same page of the text.
    query = QueryDict(urlsplit(request.htmx.current_url or request.get_full_path()).query)
    number = page or query.get("page", 1)
    differing = text.checks.exclude(recognized=check.recognized) if check else None
    return {
        "text": text,
        "check": check,
        "previous": differing.defer("details").first() if differing is not None else None,
        "findings": SimpleLazyObject(lambda: Findings(project, check, number)) if check else None,
        "job": job,
        "failed": failed,
    }


def show_results(
    request: Request, project: Project, text: Text, card: dict[str, Any] | None = None
) -> HttpResponse:
    """The reply to something done in the test view. It closes a word's card, or shows this one."""
    if not request.htmx:
        return redirect(text)
    context = results_context(request, project, text) | (card or {})
    return render_changed(request, "texts/settled.html", context)


@project_view(Role.SPEAKER)
@require_POST
def recheck(request: Request, project: Project, text_id: int) -> HttpResponse:
    row = get_object_or_404(project.texts, pk=text_id)
    jobs.request(project, "check", request.user, text=row.pk)
    return show_results(request, project, row)


@project_view(Role.LINGUIST)
@require_POST
def remove_text(request: Request, project: Project, text_id: int) -> HttpResponse:
    get_object_or_404(project.texts, pk=text_id).delete()
    notify(request, _("The text is deleted. The forms that were corrected in it are kept."))
    return redirect("texts", project.pk)
