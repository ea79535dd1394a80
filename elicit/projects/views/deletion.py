"""Deleting a project, and bringing it back."""

from django.contrib.auth.decorators import login_required
from django.http import HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST

from elicit.models import Project, Role
from elicit.projects import deletion
from elicit.web.access import Request, project_view
from elicit.web.shortcuts import notify


@project_view(Role.OWNER)
def delete(request: Request, project: Project) -> HttpResponse:
    if request.method != "POST":
        context = {
            "until": deletion.kept_until(project),
            "words": project.lexemes.count(),
            "others": project.memberships.count() - 1,
        }
        return render(request, "projects/delete.html", context)
    deletion.delete(project, request.user)
    notify(request, _("“%s” is deleted.") % project)
    return redirect("home")


@login_required
@require_POST
def bring_back(request: Request, project_id: int) -> HttpResponse:
    project = get_object_or_404(deletion.recoverable(request.user), pk=project_id)
    deletion.bring_back(project, request.user)
    notify(request, _("“%s” is back, with all its answers and members.") % project)
    return redirect(project)
