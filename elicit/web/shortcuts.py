"""What views share."""

import json
from typing import Any

from django.contrib import messages
from django.http import HttpRequest, HttpResponse, QueryDict
from django.shortcuts import render
from django.utils.translation import gettext as _
from django_htmx.http import trigger_client_event

from analyzers.errors import MorphloomError
from analyzers.grammar import description as engine
from analyzers.grammar.description import Cell
from elicit.models import Change, WordClass


def posted(request: HttpRequest) -> QueryDict | None:
    """A form's data, or None where the page is only being opened."""
    return request.POST if request.method == "POST" else None


def whole_number(text: str | None) -> int | None:
    """From an address or a form. One that a database could not hold is none."""
    return int(text) if text and text.isdecimal() and len(text) < 10 else None


def notify(request: HttpRequest, text: str, undo: Change | None = None) -> None:
    """Say what was done, with a button to take it back."""
    messages.success(request, text, extra_tags=str(undo.pk) if undo else "")


def render_changed(request: HttpRequest, template: str, context: dict[str, Any]) -> HttpResponse:
    """A fragment for htmx after a change, which also wakes the page's build status."""
    return trigger_client_event(render(request, template, context), "changed")


def request_id(request: HttpRequest) -> str:
    return "".join(filter(str.isprintable, request.POST.get("request_id", "")[:64]))


def posted_cell(request: HttpRequest, word_class: WordClass) -> Cell:
    if not (cell := cell_named(request.POST.get("cell", ""), word_class.value)):
        raise MorphloomError(_("The table no longer has this cell. Reload the page."))
    return cell


def features_named(key: str) -> Cell:
    """Those of a cell's key that a page sent; none if it is no key."""
    try:
        found = json.loads(key)
    except (ValueError, RecursionError):
        return ()
    return tuple(found) if isinstance(found, list) and {*map(type, found)} == {str} else ()


def cell_named(key: str, word_class: engine.WordClass) -> Cell:
    """None if the class lacks it."""
    return cell if word_class.has(cell := features_named(key)) else ()
