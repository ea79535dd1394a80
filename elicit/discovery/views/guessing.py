"""Browsing the guessing rules."""

from django.core.paginator import Paginator
from django.http import HttpResponse
from django.shortcuts import redirect, render

from analyzers.guessing.rulebook import Rulebook
from elicit.core.typed_forms import clean_word
from elicit.discovery import guessing_rules
from elicit.models import Job, Project, Role
from elicit.models.values import from_json
from elicit.web.access import Request, project_view

_RULES_A_PAGE = 50


@project_view(Role.READER, to_change=Role.SPEAKER)
def browse(request: Request, project: Project) -> HttpResponse:
    job = guessing_rules.latest(project, again=request.method == "POST")
    if request.method == "POST":
        return redirect("guessing-rules", project.pk)
    if job is None or job.state != Job.State.DONE:
        return render(request, "discovery/rules.html", {"job": job})
    book = from_json(Rulebook, job.result)
    by_class = request.GET.get("guess") == "class" and bool(book.word_classes)
    found = list(book.word_classes if by_class else book.paradigms)
    if word := clean_word(request.GET.get("word", "")):
        small = project.alphabet.lower(word)
        found = sorted(
            (rule for rule in found if small.endswith(rule.ending)), key=lambda r: -len(r.ending)
        )
    page = Paginator(found, _RULES_A_PAGE).get_page(request.GET.get("page"))
    context = {"book": book, "by_class": by_class, "page": page, "asked": word}
    return render(request, "discovery/rules.html", context)
