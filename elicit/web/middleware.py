"""What every request gets: strict headers, and plain words when the machine fails."""

import logging
from collections.abc import Callable

from django.db import DataError
from django.http import HttpRequest, HttpResponse, JsonResponse
from django.template.loader import render_to_string
from django.utils.deprecation import MiddlewareMixin
from django.utils.translation import gettext as _

from elicit.faults import explain
from elicit.web.access import refusal

logger = logging.getLogger(__name__)

POLICY = (
    "default-src 'self'; object-src 'none'; base-uri 'none'; form-action 'self'; "
    "frame-ancestors 'none'"
)

Handler = Callable[[HttpRequest], HttpResponse]


def content_security_policy(respond: Handler) -> Handler:
    def middleware(request: HttpRequest) -> HttpResponse:
        response = respond(request)
        response.headers.setdefault("Content-Security-Policy", POLICY)
        # Pages are private, and the Back button must not show answers as they used to be.
        response.headers.setdefault("Cache-Control", "no-store")
        return response

    return middleware


class Faults(MiddlewareMixin):
    def process_exception(self, request: HttpRequest, error: Exception) -> HttpResponse | None:
        explained = explain(error)
        if isinstance(error, DataError):  # PostgreSQL is stricter than SQLite, about NUL above all
            explained = 400, _("That holds a character or a number that cannot be stored.")
        if explained is None:
            return None
        status, reason = explained
        logger.error("%s: %r", type(error).__name__, str(error).strip())
        if "HX-Request" in request.headers:
            return refusal(reason, status)
        if "Authorization" in request.headers:
            return JsonResponse({"error": reason}, status=status)
        # Rendered without the request, whose user may be out of reach with the database.
        return HttpResponse(render_to_string("web/fault.html", {"reason": reason}), status=status)
