"""Answering in a word's table, on whichever screen shows it."""

from collections.abc import Collection
from itertools import groupby
from typing import Any

from django.http import HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST

from analyzers.grammar.description import Cell, State
from analyzers.grammar.model import Grammar
from elicit.core.answers import Reply, save_answers
from elicit.core.description import describe_for_preview, outgrows_preview
from elicit.core.preview import (
    Effect,
    effects,
    is_crowded,
    is_provisional,
    learn_now,
    neighbours,
    preview,
)
from elicit.core.typed_forms import special_letters, split_forms
from elicit.core.words import is_filled, next_to_check
from elicit.models import Lexeme, Project, Role
from elicit.web.access import Request, go_back, project_view
from elicit.web.shortcuts import notify, request_id
from elicit.words.remarks import paradigm_choice, typos
from elicit.words.table import Table
from elicit.words.views.replies import posted_replies, take_back


def table_context(
    project: Project,
    lexeme: Lexeme,
    grammar: Grammar | None = None,
    changed: Collection[Cell] = (),
) -> dict[str, Any]:
    """What `words/table.html` needs."""
    provisional = is_provisional(project)
    grammar = grammar or preview(project, [lexeme])
    table = Table(lexeme, grammar, changed)
    # Older rules would take a new answer for a typo.
    doubts = {} if provisional and is_crowded() else typos(lexeme, grammar)
    for cell, expected in doubts.items():
        table.cells[cell].expected = expected
    return {
        "word": lexeme,
        "table": table,
        "provisional": provisional,
        "choice": paradigm_choice(table, grammar),
        "letters": special_letters(project.alphabet),
        "next_word": next_to_check(project, lexeme),
    }


@project_view(Role.SPEAKER)
@require_POST
def answer(request: Request, project: Project, word_id: int) -> HttpResponse:
    """Save some cells or take them back, learn again, and send the table with what else changed."""
    lexeme = get_object_or_404(project.lexemes, pk=word_id)
    if "undo" in request.POST:
        take_back(request, project)
        context = {**table_context(project, lexeme), "undone": True}
        return render(request, "words/answered.html", context)
    replies = posted_replies(request, lexeme)
    if "more" in request.POST:  # a fast typist's next answer is waiting, and will bring the table
        save_answers(project, request.user, replies, request_id(request))
        return HttpResponse("<div data-reply></div>")
    if is_crowded():
        change = save_answers(project, request.user, replies, request_id(request))
        context = {**table_context(project, lexeme), "change": change}
        return render(request, "words/answered.html", context)
    watched = [lexeme, *neighbours(lexeme)]
    before = describe_for_preview(project, watched)
    # Saved before any learning, so that a fault there cannot cost the answer.
    change = save_answers(project, request.user, replies, request_id(request))
    # Both are learned in the same way, so that what differs is the answer's doing.
    earlier, after = learn_now(before), learn_now(describe_for_preview(project, watched))
    found = effects(earlier, after, watched)
    answered = {reply.cell for reply in replies}
    here = [e.cell for e in found if e.lexeme == lexeme and e.cell not in answered]
    elsewhere = []
    for word, group in groupby((e for e in found if e.lexeme != lexeme and e.before), _word_of):
        # Cells that sound alike change alike, and are shown once.
        elsewhere.append((word, list(dict.fromkeys((e.before, e.after) for e in group))))
    context = {
        **table_context(project, lexeme, after, here),
        "provisional": outgrows_preview(project),
        "change": change,
        "changed_here": len(here),
        "elsewhere": elsewhere,
    }
    return render(request, "words/answered.html", context)


def _word_of(effect: Effect) -> Lexeme:
    return effect.lexeme


@project_view(Role.SPEAKER)
@require_POST
def confirm(request: Request, project: Project, word_id: int) -> HttpResponse:
    """Accept the predictions that the person saw, where nobody has answered since."""
    lexeme = get_object_or_404(project.lexemes, pk=word_id)
    seen = dict(zip(request.POST.getlist("cell"), request.POST.getlist("shown"), strict=False))
    predictions = Table(lexeme, preview(project, [lexeme])).predictions
    replies = []
    for cell in predictions:
        if forms := split_forms(seen.get(cell.key, ""), project.alphabet):
            replies.append(Reply(lexeme, cell.cell, forms, State.CONFIRMED, forms))
    if not replies:
        return go_back(request, project)
    change = save_answers(project, request.user, replies, request_id(request))
    notify(request, _("The forms of “%s” are confirmed.") % lexeme, undo=change)
    if not is_filled(lexeme):
        return go_back(request, project)
    return redirect(next_to_check(project, lexeme) or project)
