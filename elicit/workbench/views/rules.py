"""The affixes and the rules, and approving, forbidding, editing or writing a rule."""

from django.core.paginator import Paginator
from django.http import HttpResponse
from django.shortcuts import render
from django.urls import reverse
from django.utils.translation import gettext as _

from analyzers.grammar.explanation import explain_marks
from analyzers.grammar.model import Paradigm
from analyzers.grammar.outline import meta_key
from elicit.models import Change, Project, Role
from elicit.web.access import Request, project_view
from elicit.web.shortcuts import posted
from elicit.workbench.current_grammar import Bench
from elicit.workbench.forms.rules import RuleForm
from elicit.workbench.plots import Plot, line_plot
from elicit.workbench.positions import charts_of, contrast
from elicit.workbench.rulebook import (
    Listing,
    Ruling,
    Verdict,
    decide,
    forbidden_rules,
    rules_in_use,
    stem_rules_in_use,
)
from elicit.workbench.views.proposals import Proposal, asked, paradigm_page, respond

_PAGE = 50


@project_view(Role.READER)
def rules(request: Request, project: Project) -> HttpResponse:
    """The whole grammar or, with a paradigm chosen, what sets it apart and what applies to it."""
    bench = Bench(project)
    within = bench.paradigms.get(request.GET.get("paradigm", ""))
    if len(bench.paradigms) == 1:
        [within] = bench.paradigms.values()
    names = [within.name] if within else list(bench.paradigms)
    listed = rules_in_use(bench, names)
    learned = next(iter(bench.outline.inflecting), None)  # all were learned together
    shown = [c for c in charts_of(bench) if not within or c.row.name == within.word_class]
    context = {
        "bench": bench,
        "within": within,
        "page": Paginator(listed, _PAGE).get_page(request.GET.get("page")),
        "templates": [chart for chart in shown if chart.inventory.affixes],
        "key": meta_key(bench.grammar),
        "marks_key": explain_marks({r.mark for r in bench.grammar.stem_rules}),
        "stem_rules": stem_rules_in_use(bench, within),
        "forbidden": forbidden_rules(bench),
        "plots": _learning(learned) if learned else [],
        **(contrast(bench, within) if within else {}),
        "has_tables": any(paradigm.slots for paradigm in bench.paradigms.values()),
    }
    return render(request, "workbench/rules.html", context)


def _learning(paradigm: Paradigm) -> list[Plot | None]:
    steps = dict(enumerate(paradigm.iterations))
    if len(steps) < 2 or not any(step.errors for step in steps.values()):
        return []
    series = [
        (_("Errors left"), {number: step.errors for number, step in steps.items()}),
        (_("Candidate rules"), {number: step.candidates for number, step in steps.items()}),
    ]
    return [line_plot(name, _("Round"), [(name, values)]) for name, values in series]


@project_view(Role.LINGUIST)
def rule(request: Request, project: Project) -> HttpResponse:
    bench, within = Bench(project), asked(request, "paradigm")
    form = RuleForm(posted(request), bench, initial=_initial(request, bench))
    proposal, meaning = None, ""
    if form.is_valid():
        data = form.cleaned_data
        verdict, ahead_of = Verdict(data["verdict"]), data.get("ahead_of", "")
        ruling = Ruling(verdict, data["rule"], data["replaces"], ahead_of)

        def decision(change: Change) -> None:
            for name in data["paradigms"]:
                decide(change, bench, name, ruling)

        then = reverse("rules", args=[project.pk])
        if within in bench.paradigms:
            then = paradigm_page("rules", project, within)
        proposal = Proposal(decision, data, data["paradigms"], then)
        meaning = Listing(data["rule"], bench.grammar).meaning
    context = {"form": form, "meaning": meaning}
    return respond(request, bench, "workbench/rule.html", context, proposal)


def _initial(request: Request, bench: Bench) -> dict[str, object]:
    """A rule that is being edited starts out ticked wherever it is in use."""
    text, names = asked(request, "rule"), list(bench.paradigms)
    users = (each.paradigms for each in rules_in_use(bench, names) if each.notation == text)
    ticked = request.GET.getlist("paradigm") or next(users, names if len(names) == 1 else [])
    return {"rule": text, "replaces": text, "paradigms": ticked}
