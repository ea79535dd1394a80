"""The chart of a word class's positions, and the edits of its affixes."""

from functools import partial
from typing import Any

from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import redirect
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from analyzers.grammar.outline import meta_key
from analyzers.grammar.template_edits import Affixes
from elicit.models import Project, Role
from elicit.web.access import Request, project_view
from elicit.web.shortcuts import posted
from elicit.workbench.current_grammar import Bench
from elicit.workbench.forms.positions import ChangeForm, CutForm, MergeForm, RemoveForm, SplitForm
from elicit.workbench.positions import Chart, Line, charts_of
from elicit.workbench.trial import try_affixes
from elicit.workbench.views.proposals import Proposal, asked, respond, save

_EDITS = {
    "change": (gettext_lazy("Change"), ChangeForm),
    "cut": (gettext_lazy("Move a cut"), CutForm),
    "split": (gettext_lazy("Split"), SplitForm),
    "merge": (gettext_lazy("Merge"), MergeForm),
    "remove": (gettext_lazy("Remove"), RemoveForm),
}


@project_view(Role.READER, to_change=Role.LINGUIST)
def chart(request: Request, project: Project) -> HttpResponse:
    bench = Bench(project)
    charts, proposal = charts_of(bench), None
    shown = _chosen(request, charts) or next(iter(charts), None)
    context: dict[str, Any] = {"charts": charts, "chart": shown}
    if shown:
        context["key"] = meta_key(bench.grammar, (each.shape for each in shown.inventory.affixes))
        act = request.POST.get("act", "")
        if pair := shown.neighbours.get(act):
            affixes = shown.editor.swap(pair[0].number, pair[1].number)
            context |= {"act": act, "swapped": pair, "aftermath": _aftermath(shown)}
            proposal = _proposal(shown, affixes)
        elif act == "withdraw" and not shown.row.cells:
            # What would take their place is known only once all the texts have been read again.
            return save(request, project, partial(shown.state, affixes=()), shown.url)
        elif act == "withdraw":
            context["act"], proposal = act, _proposal(shown, ())
    return respond(request, bench, "workbench/positions.html", context, proposal)


@project_view(Role.LINGUIST)
def affix(request: Request, project: Project) -> HttpResponse:
    """With no affix named, one is added."""
    bench, key = Bench(project), asked(request, "affix")
    shown = _chosen(request, charts_of(bench))
    line = shown.line(key) if shown else None
    if not shown or (key and not line):
        messages.error(request, _("That affix is not there any more. Choose one from the chart."))
        return redirect(shown.url) if shown else redirect("positions", project.pk)
    possible = _possible(line) if line else ["change"]
    doing = asked(request, "do") if asked(request, "do") in possible else "change"
    form = _EDITS[doing][1](posted(request), shown, line.affix if line else None)
    context = {
        "chart": shown,
        "line": line,
        "form": form,
        "doing": doing,
        "tabs": [(name, _EDITS[name][0]) for name in possible],
        "aftermath": _aftermath(shown),
        "cancel": shown.url,
    }
    proposal = _proposal(shown, form.cleaned_data["affixes"]) if form.is_valid() else None
    return respond(request, bench, "workbench/affix.html", context, proposal)


def _chosen(request: Request, charts: list[Chart]) -> Chart | None:
    return next((each for each in charts if each.row.name == asked(request, "class")), None)


def _possible(line: Line) -> list[str]:
    editor, own = line.chart.editor, line.affix
    lacking = {
        "cut": not editor.cuts(own),
        "split": len(editor.letters(own)) < 2 or own.optional or not editor.won[own],
        "merge": not editor.rivals(own),
    }
    return [name for name in _EDITS if not lacking.get(name)]


def _proposal(shown: Chart, affixes: Affixes) -> Proposal:
    bench, name = shown.bench, shown.row.name
    own = [paradigm.name for paradigm in bench.paradigms.values() if paradigm.word_class == name]
    now = shown.inventory.affixes
    attempt = partial(try_affixes, bench, name, now, affixes) if shown.is_from_texts else None
    return Proposal(partial(shown.state, affixes=affixes), affixes, own, shown.url, attempt=attempt)


def _aftermath(shown: Chart) -> str:
    if shown.stated:
        return ""
    return _(
        "Saving states all the affixes of this word class, so that they stay as they are. "
        "Morphloom then adds only what they leave unexplained. You can withdraw this on the chart."
    )
