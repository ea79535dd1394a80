"""Word formation: the list, and stating, changing, rejecting or withdrawing one."""

from functools import partial

from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import redirect, render
from django.urls import reverse
from django.utils.translation import gettext as _

from analyzers.grammar.formation import Formation, Process
from analyzers.grammar.outline import meta_key
from elicit.models import Project, Role
from elicit.web.access import Request, project_view
from elicit.web.shortcuts import posted
from elicit.workbench.current_grammar import Bench
from elicit.workbench.formations import Formations, reject, state, withdraw
from elicit.workbench.forms.formations import FormationForm
from elicit.workbench.views.proposals import asked, save


@project_view(Role.READER, to_change=Role.LINGUIST)
def formations(request: Request, project: Project) -> HttpResponse:
    known = Formations(Bench(project))
    if request.method == "POST":
        if not (chosen := known.by_key.get(request.POST.get("key", ""))):
            return _gone(request, project)
        decide = reject if "reject" in request.POST else withdraw
        return save(request, project, lambda change: decide(change, chosen), request.path)
    context = {
        "bench": known.bench,
        "kinds": [(process, known.listed(process)) for process in Process],
        "has_classes": bool(known.classes),
    }
    return render(request, "workbench/formations.html", context)


@project_view(Role.LINGUIST)
def formation(request: Request, project: Project) -> HttpResponse:
    """With no `key`, one of that `kind` is added."""
    known, key, kind = Formations(Bench(project)), asked(request, "key"), asked(request, "kind")
    process = next((each for each in Process if each == kind), Process.CLITICS)
    if not (old := known.by_key.get(key) if key else Formation(process, "")):
        return _gone(request, project)
    form = FormationForm(posted(request), known, old)
    if form.is_valid():
        decision = partial(state, formation=form.formation, replaces=key)
        return save(request, project, decision, reverse("formations", args=[project.pk]))
    context = {"bench": known.bench, "form": form, "old": old, "key": meta_key(known.bench.grammar)}
    return render(request, "workbench/formation.html", context)


def _gone(request: Request, project: Project) -> HttpResponse:
    messages.error(request, _("That one is not there any more. Choose one from the list."))
    return redirect("formations", project.pk)
