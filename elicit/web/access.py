"""Who may open a project's pages."""

from collections.abc import Callable
from functools import wraps
from typing import Any

from django.contrib import messages
from django.contrib.auth.views import redirect_to_login
from django.core.exceptions import PermissionDenied
from django.http import HttpRequest, HttpResponse
from django.http.response import HttpResponseBase
from django.shortcuts import get_object_or_404, redirect
from django.utils.http import url_has_allowed_host_and_scheme
from django.utils.translation import gettext as _
from django_htmx.middleware import HtmxDetails

from analyzers.errors import MorphloomError
from elicit.models import Membership, Project, Role, User

View = Callable[..., HttpResponseBase]


class Request(HttpRequest):
    """What a project's view receives."""

    user: User
    htmx: HtmxDetails
    membership: Membership


def project_view(least: Role, *, to_change: Role | None = None) -> Callable[[View], View]:
    """Admit members of at least that role, and pass the view the project in place of its id.

    A POST needs `to_change`, where that is given. To others the project does not exist. A
    `MorphloomError` from the view is shown to the person.
    """

    def decorate(view: View) -> View:
        @wraps(view)
        def guarded(request: Request, project_id: int, **arguments: Any) -> HttpResponseBase:
            if not request.user.is_authenticated:
                if request.htmx:
                    return refusal(_("You are signed out. Sign in again in another tab."), 401)
                return redirect_to_login(request.get_full_path())
            members = Membership.objects.select_related("project").filter(project__deleted_at=None)
            request.membership = get_object_or_404(members, project=project_id, user=request.user)
            reading = request.method in ("GET", "HEAD")
            if not request.membership.may(least if reading else to_change or least):
                raise PermissionDenied
            project = request.membership.project
            try:
                _check_sender(request)
                return view(request, project, **arguments)
            except MorphloomError as error:
                if request.htmx:
                    return refusal(str(error), 422)
                messages.error(request, str(error))
                return redirect(project) if reading else go_back(request, project)

        return guarded

    return decorate


def _check_sender(request: Request) -> None:
    """An answer that waited must not be put down to whoever has signed in meanwhile."""
    if request.headers.get("X-Sender", str(request.user.pk)) != str(request.user.pk):
        raise MorphloomError(_("Someone else is signed in now. Sign in again to save this."))


def refusal(reason: str, status: int) -> HttpResponse:
    """A reply to htmx that the page shows as a notice, leaving what was typed in place."""
    return HttpResponse(reason, status=status, content_type="text/plain; charset=utf-8")


def go_back(request: HttpRequest, project: Project) -> HttpResponse:
    page = request.headers.get("Referer", "")
    return redirect(page if url_has_allowed_host_and_scheme(page, request.get_host()) else project)


def project_context(request: HttpRequest) -> dict[str, Any]:
    """Gives templates `project`, and `may.speaker` and the like."""
    membership: Membership | None = getattr(request, "membership", None)
    if membership is None:
        return {}
    may = {role: membership.may(role) for role in Role.values}
    return {"project": membership.project, "may": may}
