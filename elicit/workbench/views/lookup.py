"""Trying a word, and listing forms."""

from typing import Any

from django.core.paginator import Paginator
from django.http import HttpResponse
from django.shortcuts import render

from analyzers.errors import MorphloomError
from analyzers.grammar.alphabet import nfc
from analyzers.grammar.outline import meta_key
from elicit.core import builds
from elicit.models import Project, Role
from elicit.web.access import Request, project_view
from elicit.workbench.lookup import features_in, forms_of, matching, try_word
from elicit.workbench.views.proposals import asked

_ROWS = 200  # roughly, to a page
_LONGEST_QUERY = 1000


@project_view(Role.READER)
def try_a_word(request: Request, project: Project) -> HttpResponse:
    status, query = builds.status(project), _query(request)
    context: dict[str, Any] = {"status": status, "query": query}
    if status.build:
        analyzer = builds.load(status.build)
        if query:
            try:
                context["outcome"] = try_word(project, analyzer, query)
            except MorphloomError as error:
                context["obstacle"] = str(error)
        else:
            entries = analyzer.grammar.entries[:1]
            context["sample"] = forms_of(project, analyzer.grammar, entries, ())[-1:]
    return render(request, "workbench/try.html", context)


@project_view(Role.READER)
def all_forms(request: Request, project: Project) -> HttpResponse:
    status, query = builds.status(project), _query(request)
    features, within = request.GET.getlist("feature"), asked(request, "paradigm")
    context: dict[str, Any] = {"status": status, "query": query, "within": within}
    if status.build:
        analyzer = builds.load(status.build)
        grammar = analyzer.grammar
        tags = [[p.tags(slot.cell) for slot in p.regular_slots] for p in grammar.paradigms]
        widest = max((sum({*features} <= {*cell} for cell in own) for own in tags), default=1)
        entries = matching(analyzer, query, features, within)
        page = Paginator(entries, max(1, _ROWS // max(1, widest))).get_page(request.GET.get("page"))
        context |= {
            "page": page,
            "forms": forms_of(project, grammar, list(page), features),
            "features": [(feature, feature in features) for feature in features_in(grammar)],
            "key": meta_key(grammar),
            "chosen": features,
            "paradigms": [paradigm.name for paradigm in grammar.paradigms],
        }
    return render(request, "workbench/forms.html", context)


def _query(request: Request) -> str:
    return nfc(" ".join(asked(request, "q")[:_LONGEST_QUERY].split()))
