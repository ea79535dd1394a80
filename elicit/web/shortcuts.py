"""What views share."""

from typing import Any

from django.contrib import messages
from django.http import HttpRequest, HttpResponse, QueryDict
from django.shortcuts import render
from django.utils.translation import gettext as _
from django_htmx.http import trigger_client_event

from analyzers.errors import MorphloomError
from analyzers.grammar.description import Cell
from elicit.models import Change, WordClass, cell_key


def posted(request: HttpRequest) -> QueryDict | None:
    """A form's data, or None where the page is only being opened."""
    return request.POST if request.method == "POST" else None


def notify(request: HttpRequest, text: str, undo: Change | None = None) -> None:
    """Say what was done, with a button to take it back."""
    messages.success(request, text, extra_tags=str(undo.pk) if undo else "")


def render_changed(request: HttpRequest, template: str, context: dict[str, Any]) -> HttpResponse:
    """A fragment for htmx after a change, which also wakes the page's build status."""
    return trigger_client_event(render(request, template, context), "changed")


def request_id(request: HttpRequest) -> str:
    return "".join(filter(str.isprintable, request.POST.get("request_id", "")[:64]))


def posted_cell(request: HttpRequest, word_class: WordClass) -> Cell:
    cells = {cell_key(cell): cell for cell in word_class.value.cells}
    if (key := request.POST.get("cell", "")) not in cells:
        raise MorphloomError(_("The table no longer has this cell. Reload the page."))
    return cells[key]
