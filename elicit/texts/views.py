"""The test view: texts, their coverage, and settling near misses."""

from typing import Any

from django.db.models import Prefetch
from django.http import HttpResponse, HttpResponseBadRequest
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.functional import SimpleLazyObject
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST

from analyzers.grammar.description import State
from elicit import jobs
from elicit.core.answers import Reply, save_answers
from elicit.core.table_layout import Names
from elicit.core.typed_forms import clean_word
from elicit.language.spelling import orthography_of, repairs
from elicit.models import Check, Dismissal, Job, Project, Role, Text, cell_key
from elicit.texts.findings import Findings
from elicit.texts.forms import TextForm
from elicit.web.access import Request, project_view
from elicit.web.shortcuts import notify, posted, posted_cell, render_changed, request_id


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
    row = get_object_or_404(project.texts.defer("body", "spaced"), pk=text_id)
    context = results_context(project, row)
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


def results_context(project: Project, text: Text) -> dict[str, Any]:
    """What `texts/text.html#results` needs. It asks for a check if the last one is out of date."""
    # Jobs are read first: one that ends meanwhile is then seen once more, and never missed.
    job = project.jobs.filter(kind="build", state__in=Job.ACTIVE).first()
    attempt = project.jobs.filter(kind="check", arguments__text=text.pk).last()
    build, check, failed = project.builds.first(), text.checks.first(), None
    if build and not job and not (check and check.build.revision >= build.revision):
        if attempt and attempt.is_active:
            job = attempt
        elif attempt and attempt.state != Job.State.DONE and attempt.created > build.created:
            failed = attempt
        else:
            job = jobs.request(project, "check", text=text.pk)
    differing = text.checks.exclude(recognized=check.recognized) if check else None
    return {
        "text": text,
        "check": check,
        "previous": differing.defer("details").first() if differing is not None else None,
        "findings": SimpleLazyObject(lambda: Findings(project, check)) if check else None,
        "job": job,
        "failed": failed,
    }


def show_results(request: Request, project: Project, text: Text) -> HttpResponse:
    """The reply to something done in the test view."""
    if not request.htmx:
        return redirect(text)
    return render_changed(request, "texts/text.html#results", results_context(project, text))


@project_view(Role.SPEAKER)
@require_POST
def accept(request: Request, project: Project, text_id: int, word_id: int) -> HttpResponse:
    """Record a near miss as the form of a cell, or as a second form if a person gave the first."""
    row = get_object_or_404(project.texts, pk=text_id)
    lexeme = get_object_or_404(project.lexemes, pk=word_id)
    cell = posted_cell(request, lexeme.word_class)
    word, expected = (clean_word(request.POST.get(name, "")) for name in ("word", "predicted"))
    form = orthography_of(project).as_form(word, like=expected or lexeme.lemma)
    standing = lexeme.answers.filter(cell=cell_key(cell), current=True).first()
    given = standing.forms if standing else []
    predicted = () if given else (expected,)
    reply = Reply(lexeme, cell, (*given, form), State.GIVEN, predicted)
    change = save_answers(project, request.user, [reply], request_id(request), settles=bool(given))
    names = {"form": form, "cell": Names(lexeme.word_class.value).cell(cell), "word": lexeme}
    notify(request, _("Saved: “%(form)s” is the %(cell)s of “%(word)s”.") % names, undo=change)
    return show_results(request, project, row)


@project_view(Role.SPEAKER)
@require_POST
def dismiss(request: Request, project: Project, text_id: int) -> HttpResponse:
    """Set a near miss aside in all the project's texts. With no reason, bring it back."""
    row = get_object_or_404(project.texts, pk=text_id)
    word, reason = clean_word(request.POST.get("word", "")), request.POST.get("reason")
    if not reason:
        project.dismissals.filter(word=word).delete()
    elif word and reason in Dismissal.Reason.values:
        values = {"reason": reason, "author": request.user}
        project.dismissals.update_or_create(word=word, defaults=values)
    else:
        return HttpResponseBadRequest()
    return show_results(request, project, row)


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
