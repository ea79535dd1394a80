"""A person's languages, and starting another."""

from django.contrib.auth.decorators import login_required
from django.db import transaction
from django.http import HttpResponse
from django.shortcuts import redirect, render
from django.views.decorators.http import require_POST

from elicit.core.projects import create_project
from elicit.projects import deletion
from elicit.projects.example import open_example
from elicit.projects.forms import NewProjectForm
from elicit.web.access import Request
from elicit.web.shortcuts import posted


@login_required
def home(request: Request) -> HttpResponse:
    form = NewProjectForm(posted(request))
    if form.is_valid():
        return redirect(create_project(form.cleaned_data["name"], request.user))
    memberships = request.user.memberships.filter(project__deleted_at=None)
    listed = memberships.select_related("project").order_by("project__name", "pk")
    deleted = [(row, deletion.kept_until(row)) for row in deletion.recoverable(request.user)]
    context = {"form": form, "memberships": listed, "deleted": deleted}
    return render(request, "projects/home.html", context)


@login_required
@require_POST
def example(request: Request) -> HttpResponse:
    with transaction.atomic():
        return redirect(open_example(request.user))
