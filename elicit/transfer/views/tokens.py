"""Making and revoking the API's tokens."""

from typing import Any

from django.http import HttpResponse
from django.shortcuts import redirect, render
from django.urls import reverse
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST

from elicit.models import Project, Role
from elicit.team.keys import digest, new_key
from elicit.team.members import as_owner
from elicit.transfer.forms import TokenForm
from elicit.transfer.views import api
from elicit.web.access import Request, project_view
from elicit.web.shortcuts import notify, posted


@project_view(Role.OWNER)
def tokens(request: Request, project: Project) -> HttpResponse:
    form = TokenForm(posted(request))
    context: dict[str, Any] = {
        "form": form,
        "address": request.build_absolute_uri(reverse("api-analyze")),
        "most": api.MOST_ITEMS,
        "rate": api.REQUESTS_A_MINUTE,
    }
    if form.is_valid():
        key = new_key()
        with as_owner(project, request.user):
            project.tokens.create(author=request.user, digest=digest(key), **form.cleaned_data)
        context |= {"key": key, "form": TokenForm()}
    return render(request, "transfer/tokens.html", context)


@project_view(Role.OWNER)
@require_POST
def revoke(request: Request, project: Project, token_id: int) -> HttpResponse:
    project.tokens.filter(pk=token_id).delete()
    notify(request, _("That token no longer works."))
    return redirect("tokens", project.pk)
