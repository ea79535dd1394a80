"""Reading what the page's outbox sends: answers for some cells, or the undoing of earlier ones."""

import re
from itertools import zip_longest

from django.core.exceptions import BadRequest, PermissionDenied
from django.db import transaction
from django.http import QueryDict
from django.shortcuts import get_object_or_404
from django.utils.translation import gettext as _

from analyzers import limits
from analyzers.errors import MorphloomError
from analyzers.grammar.description import Cell, State
from analyzers.grammar.sub_tables import Numbering
from elicit.core.answers import Reply
from elicit.core.changes import undo
from elicit.core.typed_forms import SIGNS, split_forms
from elicit.models import Change, Lexeme, Project
from elicit.web.access import Request
from elicit.web.shortcuts import cell_named
from elicit.words.corrections import keeping_id


def posted_replies(request: Request, lexeme: Lexeme) -> list[Reply]:
    alphabet = request.membership.project.alphabet
    word_class = lexeme.word_class.value
    columns = (request.POST.getlist(name) for name in ("cell", "state", "forms", "predicted"))
    replies = []
    for key, name, typed, predicted in zip_longest(*columns, fillvalue=""):
        if not (cell := cell_named(key, word_class)):
            raise MorphloomError(_("The table no longer has this cell. Reload the page."))
        if name not in list(State):
            raise BadRequest
        state, forms = State(name), split_forms(typed, alphabet)
        if state == State.GIVEN:
            state = SIGNS.get(typed.strip(), state) if forms else State.PREDICTED
        replies.append(Reply(lexeme, cell, forms, state, split_forms(predicted, alphabet)))
    if not replies:
        raise MorphloomError(_("Type a form first."))
    return replies


def posted_reading(request: Request, lexeme: Lexeme) -> dict[Cell, tuple[str, ...]]:
    """The predictions that stood before the corrected one, as the page showed them."""
    alphabet = request.membership.project.alphabet
    word_class = lexeme.word_class.value
    pairs = zip(request.POST.getlist("read"), request.POST.getlist("as"), strict=False)
    read = {cell_named(key, word_class): split_forms(shown, alphabet) for key, shown in pairs}
    return {cell: forms for cell, forms in read.items() if cell and forms}


def cells_on_page(data: QueryDict, lexeme: Lexeme) -> list[Cell]:
    """Those that a vast table has loaded."""
    numbers = re.findall(r"[0-9]{1,100}", data.get("cells", ""))[: limits.CELLS.most]
    return list(Numbering(lexeme.word_class.value).cells(map(int, numbers)))


def take_back(request: Request, project: Project) -> Change:
    """Undo the person's own change, which the page knows by the id of its request."""
    wanted = request.POST["undo"].replace("\0", "")
    change = get_object_or_404(project.changes, request_id=wanted, author=request.user)
    if not request.membership.may_undo(change):
        raise PermissionDenied
    with transaction.atomic():
        for each in (change, *project.changes.filter(request_id=keeping_id(change))):
            undo(each)
    project.refresh_from_db(fields=["revision"])
    return change
