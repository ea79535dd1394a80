"""The linguist's contextual rules."""

import hashlib

from django.db import transaction
from django.http import HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext as _

from analyzers.text.tagging.notation import parse_rules
from elicit.access import Request, project_view
from elicit.annotation.forms import RulesForm
from elicit.annotation.models import ContextRules
from elicit.annotation.scores import features_of, score
from elicit.models import Project, Role
from elicit.services.changes import lock
from elicit.views.common import notify


def _digest(source: str) -> str:
    return hashlib.sha256(source.encode()).hexdigest()


@project_view(Role.READER, to_change=Role.LINGUIST)
def rules(request: Request, project: Project) -> HttpResponse:
    source = ContextRules.of(project)
    form = RulesForm(initial={"source": source, "before": _digest(source)})
    if request.method == "POST" and (form := RulesForm(request.POST)).is_valid():
        with transaction.atomic():
            lock(project)
            source, typed = ContextRules.of(project), form.cleaned_data["source"]
            if form.cleaned_data["before"] == _digest(source) or typed == source:
                ContextRules.objects.update_or_create(project=project, defaults={"source": typed})
                notify(request, _("The rules are saved."))
                return redirect("context-rules", project.pk)
        form = RulesForm({"source": typed, "before": _digest(source)})
        warning = _(
            "Someone changed the rules meanwhile: see the list. Save again to replace them."
        )
        form.add_error(None, warning)
    features = features_of(project)
    scores = score(project, parse_rules(source), features)
    context = {"form": form, "scores": scores, "features": features}
    return render(request, "annotation/rules.html", context)
