"""The linguist's contextual rules."""

from django.http import HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext as _

from analyzers.tagging.notation import parse_rules
from elicit.annotation.context_rules import save_rules, version
from elicit.annotation.forms import RulesForm
from elicit.annotation.models import ContextRules
from elicit.annotation.scores import features_of, score
from elicit.models import Project, Role
from elicit.web.access import Request, project_view
from elicit.web.shortcuts import notify


@project_view(Role.READER, to_change=Role.LINGUIST)
def rules(request: Request, project: Project) -> HttpResponse:
    source = ContextRules.of(project)
    form = RulesForm(initial={"source": source, "before": version(source)})
    if request.method == "POST" and (form := RulesForm(request.POST)).is_valid():
        typed = form.cleaned_data["source"]
        if save_rules(project, typed, form.cleaned_data["before"]):
            notify(request, _("The rules are saved."))
            return redirect("context-rules", project.pk)
        source = ContextRules.of(project)
        form = RulesForm({"source": typed, "before": version(source)})
        warning = _(
            "Someone changed the rules meanwhile: see the list. Save again to replace them."
        )
        form.add_error(None, warning)
    features = features_of(project)
    scores = score(project, parse_rules(source), features)
    context = {"form": form, "scores": scores, "features": features}
    return render(request, "annotation/rules.html", context)
