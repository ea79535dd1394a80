"""For a load balancer or a monitor. It needs no account, so it tells nothing about projects."""

from django.db import Error
from django.http import HttpRequest, JsonResponse
from django.views.decorators.http import require_safe

from elicit.jobs.queue import is_stalled


@require_safe
def health(request: HttpRequest) -> JsonResponse:
    try:
        stalled = is_stalled()
    except Error:
        return JsonResponse({"database": "down", "jobs": "unknown"}, status=503)
    # Answers can be saved without a worker, so this server is still fit to be sent people.
    return JsonResponse({"database": "ok", "jobs": "stalled" if stalled else "ok"})
