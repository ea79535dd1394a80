"""Answering in a word's table, on whichever screen shows it."""

from collections.abc import Sequence
from typing import Any

from django.http import HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST

from analyzers.errors import MorphloomError
from analyzers.grammar.description import Cell, State
from elicit.core.answers import Reply, add_answers, save_answers
from elicit.core.changes import changing
from elicit.core.typed_forms import special_letters, split_forms
from elicit.core.words import next_to_check
from elicit.language.other_forms import OtherFormsForm, add_form
from elicit.models import Lexeme, Project, Role
from elicit.web.access import Request, go_back, project_view
from elicit.web.shortcuts import features_named, notify, request_id
from elicit.words.corrections import Outlook, Receipt, correct, outlook
from elicit.words.remarks import paradigm_choice, telling_forms, typos
from elicit.words.table import Table
from elicit.words.views.replies import cells_on_page, posted_reading, posted_replies, take_back


def table_context(
    project: Project, lexeme: Lexeme, now: Outlook | None = None, shown: Sequence[Cell] = ()
) -> dict[str, Any]:
    """What `words/table.html` and `words/answered.html` need. `shown` are the page's cells."""
    now = now or outlook(project, lexeme)
    table = Table(lexeme, now.preview.grammar, now.here, shown)
    for cell, expected in typos(lexeme, now.preview).items():
        table.cells[cell].expected = expected
    return {
        "word": lexeme,
        "table": table,
        "provisional": now.is_provisional,
        "since": now.preview.refitted and now.preview.build,
        # Only a whole page calls this, so the list stays as it is under the person's hands.
        "telling": lambda: telling_forms(table, now.preview),
        "kept": now.kept,
        "keeping": now.keeping,
        "choice": paradigm_choice(table, now.preview.grammar),
        "letters": special_letters(project.alphabet),
        "next_word": next_to_check(project, lexeme),
        "change": now.change,
        # Of too many cells to compare, only those on the page can be counted.
        "changed_here": len({*now.here} & {*shown} if lexeme.word_class.tables else now.here),
        "elsewhere": list(now.elsewhere.items()),
    }


@project_view(Role.SPEAKER)
@require_POST
def answer(request: Request, project: Project, word_id: int) -> HttpResponse:
    """Save some cells or take them back, and send the table with what else changed."""
    lexeme = get_object_or_404(project.lexemes.select_related("word_class", "paradigm"), pk=word_id)
    shown = cells_on_page(request.POST, lexeme)
    if "undo" in request.POST:
        take_back(request, project)
        context = {**table_context(project, lexeme, shown=shown), "undone": True}
        return render(request, "words/answered.html", context)
    replies = posted_replies(request, lexeme)
    if "more" in request.POST:  # a fast typist's next answer is waiting, and will bring the table
        save_answers(project, request.user, replies, request_id(request))
        return HttpResponse("<div data-reply></div>")
    read, at_once = posted_reading(request, lexeme), "soon" in request.POST
    result = correct(
        project, request.user, lexeme, replies, request_id(request), read, shown, at_once
    )
    if isinstance(result, Receipt):
        table = Table(lexeme, result.grammar, shown=shown)
        cells = [cell for cell in table.shown if cell.cell in result.cells]
        return render(request, "words/receipt.html", {"cells": cells})
    return render(request, "words/answered.html", table_context(project, lexeme, result, shown))


@project_view(Role.SPEAKER)
@require_POST
def confirm(request: Request, project: Project, word_id: int) -> HttpResponse:
    """Accept the predictions that the person saw, where nobody has answered since."""
    lexeme = get_object_or_404(project.lexemes, pk=word_id)
    seen = dict(zip(request.POST.getlist("cell"), request.POST.getlist("shown"), strict=False))
    table = Table(
        lexeme, outlook(project, lexeme).preview.grammar, (), [*map(features_named, seen)]
    )
    replies = []
    for cell in table.predictions:
        if forms := split_forms(seen.get(cell.key, ""), project.alphabet):
            replies.append(Reply(lexeme, cell.cell, forms, State.CONFIRMED, forms))
    if not replies:
        return go_back(request, project)
    change = save_answers(project, request.user, replies, request_id(request))
    notify(request, _("The forms of “%s” are confirmed.") % lexeme, undo=change)
    if table.blanks or (len(replies) < len(table.predictions) and not table.is_large):
        return go_back(request, project)
    return redirect(next_to_check(project, lexeme) or project)


@project_view(Role.SPEAKER)
@require_POST
def one_more_form(request: Request, project: Project, word_id: int) -> HttpResponse:
    """Give the word's class a form outside its table, and this word's in the same step."""
    lexeme = get_object_or_404(project.lexemes, pk=word_id)
    form = OtherFormsForm(request.POST, lexeme.word_class.value)
    if not form.is_valid():
        raise MorphloomError(" ".join(str(e) for errors in form.errors.values() for e in errors))
    if not form.chosen():
        raise MorphloomError(_("Choose what kind of form it is, or say what it means."))
    forms = split_forms(form.cleaned_data["typed"], project.alphabet)
    with changing(project, request.user) as change:
        lexeme.word_class.refresh_from_db()
        cell = add_form(change, lexeme.word_class, *form.chosen()[-1])
        add_answers(change, request.user, [Reply(lexeme, cell, forms)])
    notify(request, _("Every word of this kind now has this form."), undo=change)
    return redirect(lexeme)
