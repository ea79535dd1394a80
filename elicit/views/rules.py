"""The rules, each shown once, in notation and in plain words, with their examples."""

from django.core.paginator import Paginator
from django.http import HttpResponse
from django.shortcuts import render
from django.utils.translation import gettext as _

from analyzers.grammar.model import Paradigm
from elicit.access import Request, project_view
from elicit.models import Project, Role
from elicit.workbench.bench import Bench
from elicit.workbench.charts import Chart, line_chart
from elicit.workbench.rulebook import forbidden_rules, rules_in_use

_PAGE = 50


@project_view(Role.READER)
def rules(request: Request, project: Project) -> HttpResponse:
    """With a paradigm chosen: its rules in their order, and how they were learned."""
    bench = Bench(project)
    within = bench.paradigms.get(request.GET.get("paradigm", ""))
    if len(bench.paradigms) == 1:
        [within] = bench.paradigms.values()
    names = [within.name] if within else list(bench.paradigms)
    listed = rules_in_use(bench, names)
    if not within:
        listed.sort(key=lambda listing: -len(listing.paradigms))
    context = {
        "bench": bench,
        "within": within,
        "page": Paginator(listed, _PAGE).get_page(request.GET.get("page")),
        "forbidden": forbidden_rules(bench, names),
        "charts": _learning(within) if within and within.iterations[1:] else [],
        "has_tables": any(paradigm.slots for paradigm in bench.paradigms.values()),
    }
    return render(request, "rules.html", context)


def _learning(paradigm: Paradigm) -> list[Chart | None]:
    steps = dict(enumerate(paradigm.iterations))
    series = [
        (_("Errors left"), {number: step.errors for number, step in steps.items()}),
        (_("Candidate rules"), {number: step.candidates for number, step in steps.items()}),
    ]
    return [line_chart(name, _("Rules chosen"), [(name, values)]) for name, values in series]
