"""Saying which small letter a capital stands for, and repairing spoiled forms."""

from django.http import HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST

from analyzers.errors import MorphloomError
from elicit.core.changes import changing
from elicit.language import spelling
from elicit.models import Project, Role
from elicit.web.access import Request, go_back, project_view
from elicit.web.shortcuts import notify, request_id

_SHOWN = 200


@project_view(Role.SPEAKER)
@require_POST
def capital(request: Request, project: Project) -> HttpResponse:
    big, small = request.POST.get("capital", ""), request.POST.get("small", "")
    if small not in spelling.orthography_of(project).doubtful_capitals.get(big, ()):
        raise MorphloomError(
            _("That capital is settled already. You can change it under Language.")
        )
    with changing(project, request.user) as change:
        spelling.state_capital(change, big, small)
    message = _("Saved: “%(capital)s” is the capital of “%(small)s”.")
    notify(request, message % {"capital": big, "small": small}, undo=change)
    return go_back(request, project)


@project_view(Role.SPEAKER)
def repair(request: Request, project: Project) -> HttpResponse:
    if request.method != "POST":
        found = spelling.repairs(project)
        context = {"repairs": found[:_SHOWN], "more": len(found[_SHOWN:])}
        return render(request, "language/repair.html", context)
    shown, ticked = (set(request.POST.getlist(name)) for name in ("shown", "repair"))
    change = spelling.repair(project, request.user, shown, ticked, request_id(request))
    notify(request, _("Saved. The earlier spellings stay in each word’s history."), undo=change)
    return redirect(project)
