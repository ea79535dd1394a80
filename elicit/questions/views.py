"""Question mode: one chosen cell at a time."""

from typing import Any

from django.db import transaction
from django.http import HttpResponse
from django.shortcuts import get_object_or_404, render
from django.views.decorators.http import require_POST

from elicit.core.answers import save_answers
from elicit.core.preview import Preview, is_crowded, is_provisional
from elicit.core.table_layout import Names
from elicit.core.typed_forms import special_letters
from elicit.models import Project, Role, cell_key
from elicit.questions.models import Asked
from elicit.questions.next_question import Question, again, choose, recent_results
from elicit.web.access import Request, project_view
from elicit.web.shortcuts import request_id
from elicit.words.remarks import typos
from elicit.words.views.replies import posted_replies, take_back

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
        is_new = last.forms != last.predicted and not is_crowded()  # which older rules would doubt
        suspects = typos(lexeme, Preview(project, [lexeme])) if is_new else {}
        context |= {"last": last, "expected": suspects.get(replies[0].cell)}
    return render(request, "questions/questions.html#card", context)


def _context(
    request: Request, project: Project, question: Question | None = None
) -> dict[str, Any]:
    provisional = is_provisional(project)
    question = question or choose(project, request.user)
    results = recent_results(project)
    context: dict[str, Any] = {
        "question": question,
        "results": results,
        "right": sum(results),
        "provisional": provisional,
        "letters": special_letters(project.alphabet),
    }
    if question:
        names, cell = Names(question.lexeme.word_class.value), question.cell
        context |= {
            "key": cell_key(cell),
            "label": names.cell(cell),
            "meaning": "" if names.label(cell) else names.meaning(cell),
            "sentence": names.sentence(cell),
            "wants_words": question.lexeme.word_class.lexemes.all()[:_FEW_WORDS].count()
            < _FEW_WORDS,
        }
    return context
