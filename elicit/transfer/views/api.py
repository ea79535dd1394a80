"""The JSON API, version 1. docs/web-api.md is its reference.

Only the token counts, never a cookie, so any site may call it and nothing can be forged.
"""

import json
import re
import time
from collections.abc import Callable
from typing import Any

from django.core.cache import cache
from django.http import HttpRequest, HttpResponse, JsonResponse
from django.views.decorators.csrf import csrf_exempt

from analyzers import limits
from analyzers.errors import MorphloomError
from analyzers.fst.analyzer import Analyzer
from elicit.core import builds
from elicit.models import Build, Project
from elicit.team.keys import digest
from elicit.transfer.models import Token

MOST_ITEMS = 1_000
MOST_BYTES = 1_000_000
REQUESTS_A_MINUTE = 600

_CROSS_ORIGIN = {
    "Access-Control-Allow-Origin": "*",
    "Access-Control-Allow-Methods": "POST",
    "Access-Control-Allow-Headers": "Authorization, Content-Type",
    "Access-Control-Expose-Headers": "Retry-After",
    "Access-Control-Max-Age": "86400",
}
_HALF_CHARACTER = re.compile("[\ud800-\udfff]")

_Results = list[dict[str, Any]]


class _Refusal(Exception):
    def __init__(self, status: int, reason: str, headers: dict[str, str] | None = None) -> None:
        super().__init__(reason)
        self.status, self.headers = status, headers or {}


@csrf_exempt
def analyze(request: HttpRequest) -> HttpResponse:
    return _answer(request, "words", _analyze)


@csrf_exempt
def generate(request: HttpRequest) -> HttpResponse:
    return _answer(request, "analyses", _generate)


def _analyze(analyzer: Analyzer, words: list[str]) -> _Results:
    return [
        {
            "word": word,
            "analyses": [
                {"analysis": str(reading), "lemma": reading.lemma, "features": reading.features}
                for reading in readings
            ],
        }
        for word, readings in zip(words, analyzer.readings_many(words), strict=True)
    ]


def _generate(analyzer: Analyzer, analyses: list[str]) -> _Results:
    return [{"analysis": analysis, "forms": analyzer.generate(analysis)} for analysis in analyses]


def _answer(
    request: HttpRequest, field: str, look_up: Callable[[Analyzer, list[str]], _Results]
) -> HttpResponse:
    if request.method == "OPTIONS":
        return HttpResponse(status=204, headers=_CROSS_ORIGIN)
    try:
        if request.method != "POST":
            raise _Refusal(405, "Send a POST request.", {"Allow": "POST, OPTIONS"})
        token = _token(request)
        _count(token)
        items, project = _items(request, field), token.project
        build, analyzer = _latest(project)
    except _Refusal as refusal:
        return _json({"error": str(refusal)}, refusal.status, refusal.headers)
    reply = {
        "results": look_up(analyzer, items),
        "revision": build.revision,
        "credit": project.credit,
        "licence": project.licence,
    }
    return _json(reply, 200, {})


def _json(reply: dict[str, Any], status: int, headers: dict[str, str]) -> JsonResponse:
    headers, readable = _CROSS_ORIGIN | headers, {"ensure_ascii": False}
    return JsonResponse(reply, status=status, headers=headers, json_dumps_params=readable)


def _latest(project: Project) -> tuple[Build, Analyzer]:
    build = project.builds.first()
    if build is None:
        raise _Refusal(409, "This project has no analyzer yet. Give it some words first.")
    try:
        return build, builds.load(build)
    except MorphloomError as error:
        raise _Refusal(500, str(error)) from error


def _token(request: HttpRequest) -> Token:
    scheme, _, key = request.headers.get("Authorization", "").partition(" ")
    live = Token.objects.select_related("project").filter(project__deleted_at=None)
    token = live.filter(digest=digest(key.strip())).first() if scheme.lower() == "bearer" else None
    if token is None:
        reason = "The token is missing, wrong or revoked. Send `Authorization: Bearer TOKEN`."
        raise _Refusal(401, reason, {"WWW-Authenticate": "Bearer"})
    return token


def _count(token: Token) -> None:
    """Counted in memory, so that a lookup never waits for the database's write lock."""
    minute, second = divmod(int(time.time()), 60)
    key = f"api-{token.digest}-{minute}"
    cache.add(key, 0, timeout=120)
    if cache.incr(key) > REQUESTS_A_MINUTE:
        reason = f"Past the limit of {REQUESTS_A_MINUTE} requests a minute. Send larger batches."
        raise _Refusal(429, reason, {"Retry-After": str(60 - second)})


def _items(request: HttpRequest, field: str) -> list[str]:
    body = request.read(MOST_BYTES + 1)
    if len(body) > MOST_BYTES:
        raise _Refusal(413, f"Past the limit of {MOST_BYTES:,} bytes a request. Split the batch.")
    try:
        sent = json.loads(body)
    except (ValueError, RecursionError):
        sent = None
    items = sent.get(field) if isinstance(sent, dict) else None
    if not isinstance(items, list) or not all(isinstance(item, str) for item in items):
        raise _Refusal(400, f'Send JSON in UTF-8, with a list of strings: {{"{field}": ["…"]}}')
    if len(items) > MOST_ITEMS:
        raise _Refusal(413, f"Past the limit of {MOST_ITEMS:,} {field} a request. Split the batch.")
    for index, item in enumerate(items):
        if len(item) > limits.WORD_LENGTH.most:
            reason = f"{field}[{index}] is past the limit of {limits.WORD_LENGTH.most} characters."
            raise _Refusal(413, reason)
        if _HALF_CHARACTER.search(item):
            raise _Refusal(400, f"{field}[{index}] holds half of a surrogate pair.")
    return items
