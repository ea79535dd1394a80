"""Approving, forbidding, editing and writing a rule."""

from django.http import HttpResponse
from django.urls import reverse

from elicit.access import Request, project_view
from elicit.models import Change, Project, Role
from elicit.views.common import posted
from elicit.workbench.bench import Bench
from elicit.workbench.forms.rules import RuleForm
from elicit.workbench.rulebook import Listing, Ruling, Verdict, decide, rules_in_use
from elicit.workbench.views.deciding import Proposal, asked, paradigm_page, respond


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
        meaning = Listing(data["rule"], bench.grammar.alphabet).meaning
    context = {"form": form, "meaning": meaning}
    return respond(request, bench, "workbench/rule.html", context, proposal)


def _initial(request: Request, bench: Bench) -> dict[str, object]:
    """A rule that is being edited starts out ticked wherever it is in use."""
    text, names = asked(request, "rule"), list(bench.paradigms)
    users = (each.paradigms for each in rules_in_use(bench, names) if each.notation == text)
    ticked = request.GET.getlist("paradigm") or next(users, names if len(names) == 1 else [])
    return {"rule": text, "replaces": text, "paradigms": ticked}
