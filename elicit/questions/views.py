"""Question mode: one chosen cell at a time."""

from typing import Any

from django.db import transaction
from django.http import HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse
from django.views.decorators.http import require_POST

from analyzers.diagnostics.existence import is_exploring
from analyzers.grammar.description import Cell, State
from analyzers.grammar.sub_tables import count_cells
from elicit.core.answers import save_answers
from elicit.core.changes import changing
from elicit.core.combinations import combinations_of
from elicit.core.preview import is_provisional, leaves_learning_to_worker
from elicit.core.typed_forms import special_letters
from elicit.core.words import add_words
from elicit.models import Lexeme, Project, Role, WordClass, cell_key
from elicit.questions.forms import MoreWordsForm
from elicit.questions.models import Asked
from elicit.questions.next_question import Question, again, choose, outlook, recent_results
from elicit.questions.wording import Wording
from elicit.web.access import Request, project_view
from elicit.web.shortcuts import request_id
from elicit.words.remarks import typos
from elicit.words.views.replies import posted_replies, take_back

_RUN = 10  # right predictions, after which new words or a text teach more than questions
_LATER = "words_later"  # in the session: the classes whose words the person will add another time
_FEW_WORDS = 4  # fewer cannot show how an affix varies with its word


@project_view(Role.SPEAKER)
def questions(request: Request, project: Project) -> HttpResponse:
    return render(request, "questions/questions.html", _context(request, project))


@project_view(Role.SPEAKER)
@require_POST
def reply(request: Request, project: Project, word_id: int) -> HttpResponse:
    """Save an answer and put the next question, or take one back and put its question again."""
    lexeme = get_object_or_404(project.lexemes, pk=word_id)
    if "undo" in request.POST:
        answer = take_back(request, project).answers.filter(lexeme=lexeme).first()
        context = {**_context(request, project, again(answer) if answer else None), "undone": True}
        return render(request, "questions/questions.html#card", context)
    replies = posted_replies(request, lexeme)[:1]
    with transaction.atomic():
        change = save_answers(project, request.user, replies, request_id(request))
        Asked.objects.get_or_create(change=change)
    context = _context(request, project)
    if last := change.answers.first():
        # Questions seek what the last build gets wrong, so its rules would doubt right answers.
        is_unlearned = leaves_learning_to_worker(project) and project.builds.exists()
        is_checked = last.forms != last.predicted and not is_unlearned
        suspects = typos(lexeme, outlook(project)) if is_checked else {}
        context |= {"last": last, "expected": suspects.get(replies[0].cell)}
        if last.state == State.NONEXISTENT:
            context["left_out"] = _left_out(lexeme, replies[0].cell)
    return render(request, "questions/questions.html#card", context)


@project_view(Role.SPEAKER)
@require_POST
def more_words(request: Request, project: Project, class_id: int) -> HttpResponse:
    """Take some more words without leaving the questions, or leave that for later."""
    row = get_object_or_404(project.word_classes, pk=class_id)
    form, page = MoreWordsForm(request.POST), reverse("questions", args=[project.pk])
    if "later" in request.POST:
        request.session[_LATER] = sorted({*request.session.get(_LATER, ()), row.pk})
    elif form.is_valid():
        with changing(project, request.user) as change:
            add_words(change, row, None, form.cleaned_data["words"])
    else:
        context = {**_context(request, project), "form": form, "wants_words": row}
        return render(request, "questions/questions.html", context)
    return redirect(f"{page}?about={row.pk}")


def _left_out(lexeme: Lexeme, cell: Cell) -> int:
    """The number of other cells that are absent for the same reason as this one."""
    gaps = [gap for gap in combinations_of(lexeme.word_class).gaps if gap.issubset(cell)]
    value = lexeme.word_class.value
    return max(0, count_cells(value) - count_cells(value, gaps) - 1)


def _context(
    request: Request, project: Project, taken_back: Question | None = None
) -> dict[str, Any]:
    classes = {str(row.pk): row for row in project.word_classes.exclude(cells=[])}
    about = classes.get(request.GET.get("about", ""))
    provisional = is_provisional(project)
    question = taken_back or choose(project, request.user, about)
    results = recent_results(project)
    context: dict[str, Any] = {
        "question": question,
        "about": about,
        "has_classes": bool(classes),
        "results": results,
        "right": sum(results),
        "is_fluent": len(results) >= _RUN and all(results[-_RUN:]),
        "provisional": provisional,
        "letters": special_letters(project.alphabet),
        "form": MoreWordsForm(None),
    }
    row = question.lexeme.word_class if question else about or next(iter(classes.values()), None)
    if row and row.lexemes.all()[:_FEW_WORDS].count() < _FEW_WORDS:
        context["few_words"] = row
        is_put_off = row.pk in request.session.get(_LATER, ())
        if not question or not (taken_back or is_put_off or _has_news(row, question.cell)):
            context["wants_words"] = row
    if question:
        context |= {"key": cell_key(question.cell), "wording": Wording(question)}
    return context


def _has_news(row: WordClass, cell: Cell) -> bool:
    """Whether the first word is still showing what it can: a feature, or features that meet."""
    return not row.value.is_imported and is_exploring(combinations_of(row), cell)
