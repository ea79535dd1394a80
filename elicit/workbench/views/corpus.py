"""The grammar of the glossed texts, and their likely slips."""

from django.core.paginator import Paginator
from django.http import HttpResponse
from django.shortcuts import render

from analyzers.grammar.outline import meta_key
from elicit.models import Project, Role
from elicit.web.access import Request, project_view
from elicit.workbench.corpus import groups, rules, slip
from elicit.workbench.current_grammar import Bench

_PAGE = 40


@project_view(Role.READER)
def corpus(request: Request, project: Project) -> HttpResponse:
    bench = Bench(project)
    doubted = [slip(word) for word in bench.grammar.attested if word.doubt]
    context = {
        "bench": bench,
        "classes": groups(bench),
        "rules": list(rules(bench)),
        "key": meta_key(bench.grammar),
        "page": Paginator(doubted, _PAGE).get_page(request.GET.get("page")),
    }
    return render(request, "workbench/corpus.html", context)
