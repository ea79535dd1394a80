"""A person's languages, and starting another."""

from django.contrib.auth.decorators import login_required
from django.db import transaction
from django.http import HttpResponse
from django.shortcuts import redirect, render
from django.views.decorators.http import require_POST

from elicit.access import Request
from elicit.example import open_example
from elicit.forms.language import NewProjectForm
from elicit.services import deleting
from elicit.services.projects import create_project
from elicit.views.common import posted


@login_required
def home(request: Request) -> HttpResponse:
    form = NewProjectForm(posted(request))
    if form.is_valid():
        return redirect(create_project(form.cleaned_data["name"], request.user))
    memberships = request.user.memberships.filter(project__deleted_at=None)
    listed = memberships.select_related("project").order_by("project__name", "pk")
    deleted = [(row, deleting.kept_until(row)) for row in deleting.recoverable(request.user)]
    return render(request, "home.html", {"form": form, "memberships": listed, "deleted": deleted})


@login_required
@require_POST
def example(request: Request) -> HttpResponse:
    with transaction.atomic():
        return redirect(open_example(request.user))
