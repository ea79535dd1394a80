"""A project's name, credit and licence."""

from django.http import HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext as _

from elicit.core.changes import changing, edit
from elicit.models import Project, Role
from elicit.projects.forms import AboutForm
from elicit.web.access import Request, project_view
from elicit.web.shortcuts import notify, posted


@project_view(Role.OWNER)
def about(request: Request, project: Project) -> HttpResponse:
    initial = {name: getattr(project, name) for name in AboutForm.base_fields}
    form = AboutForm(posted(request), initial=initial)
    if not form.is_valid():
        return render(request, "projects/about.html", {"form": form})
    with changing(project, request.user) as change:
        edit(change, project, **form.cleaned_data)
    notify(request, _("Saved."))
    return redirect("about", project.pk)
