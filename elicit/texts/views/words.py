"""Settling one word of a text, without leaving the text."""

from typing import Any

from django.http import HttpResponse, HttpResponseBadRequest, QueryDict
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST

from analyzers.errors import MorphloomError
from analyzers.grammar.description import State
from elicit.core.answers import Reply, save_answers
from elicit.core.feature_names import plain_name
from elicit.core.table_layout import Names
from elicit.core.typed_forms import clean_word, special_letters
from elicit.language.spelling import orthography_of
from elicit.models import Dismissal, Lexeme, Project, Role, Text, cell_key
from elicit.texts import settling
from elicit.texts.findings import Findings
from elicit.texts.passage import Passage
from elicit.texts.views.texts import find_text, results_context, show_results
from elicit.texts.word_card import WhichForm, WordCard
from elicit.web.access import Request, project_view
from elicit.web.shortcuts import notify, posted_cell, request_id, whole_number


@project_view(Role.READER)
def word(request: Request, project: Project, text_id: int) -> HttpResponse:
    """The card of the word that stands `at` a place, perhaps as a form `of` a known word."""
    text = find_text(project, text_id)
    context = _card(project, text, request.GET, _named_word(project, request.GET))
    if request.htmx:
        return render(request, "texts/word.html", context)
    if not context["card"]:
        return redirect(text)
    page = results_context(request, project, text, context["page_number"])
    return render(request, "texts/text.html", page | context)


def _named_word(project: Project, query: QueryDict) -> Lexeme | None:
    if typed := clean_word(query.get("lemma", "")):
        spellings = typed, project.alphabet.lower(typed)
        if found := project.lexemes.filter(lemma__in=spellings).first():
            return found
    return project.lexemes.filter(pk=whole_number(query.get("of")) or 0).first()


def _card(project: Project, text: Text, data: QueryDict, of: Lexeme | None) -> dict[str, Any]:
    check, at = text.checks.first(), whole_number(data.get("at"))
    if check is None or at is None:
        return {"text": text, "card": None}
    passage = Passage.around(check, at)
    if not (token := passage.token_at(at)):
        return {"text": text, "card": None}
    findings = Findings(project, check)
    card = WordCard(project, findings, passage, token)
    return {
        "text": text,
        "card": card,
        "page_number": passage.page.number,
        "which": WhichForm(project, findings, card, of) if of else None,
        "missing": "" if of else clean_word(data.get("lemma", "")),
        "letters": special_letters(project.alphabet),
    }


def _stay(request: Request, project: Project, text: Text, card: dict[str, Any]) -> HttpResponse:
    """The new results, with the card still open for its next step."""
    if request.htmx or not card["card"]:
        return show_results(request, project, text, card)
    query = {"at": card["card"].token.at, "of": card["which"].lexeme.pk if card["which"] else ""}
    return redirect(reverse("text-word", args=[project.pk, text.pk], query=query))


def _act(request: Request, project: Project) -> settling.Act:
    return settling.Act(project, request.user, request_id(request))


def _posted(request: Request, name: str) -> str:
    return clean_word(request.POST.get(name, ""))


def _posted_form(request: Request, project: Project, like: str) -> str:
    if not (written := _posted(request, "word")):
        raise MorphloomError(_("Choose a word of the text first."))
    return orthography_of(project).as_form(written, like)


@project_view(Role.SPEAKER)
@require_POST
def accept(request: Request, project: Project, text_id: int, word_id: int) -> HttpResponse:
    """Record a word as the form of a cell, or as a second form if a person gave the first."""
    text, lexeme = find_text(project, text_id), get_object_or_404(project.lexemes, pk=word_id)
    cell, expected = posted_cell(request, lexeme.word_class), _posted(request, "predicted")
    form = _posted_form(request, project, like=expected or lexeme.lemma)
    standing = lexeme.answers.filter(cell=cell_key(cell), current=True).first()
    given = standing.forms if standing else []
    predicted = (expected,) if expected and not given else ()
    reply = Reply(lexeme, cell, (*given, form), State.GIVEN, predicted)
    change = save_answers(project, request.user, [reply], request_id(request), settles=bool(given))
    names = {"form": form, "cell": Names(lexeme.word_class.value).cell(cell), "word": lexeme}
    notify(request, _("Saved: “%(form)s” is the %(cell)s of “%(word)s”.") % names, undo=change)
    return show_results(request, project, text)


@project_view(Role.SPEAKER)
@require_POST
def new_form(request: Request, project: Project, text_id: int, word_id: int) -> HttpResponse:
    """Record a word as a form that the table lacks, or as one that nobody can name."""
    text, lexeme = find_text(project, text_id), get_object_or_404(project.lexemes, pk=word_id)
    form = _posted_form(request, project, like=lexeme.lemma)
    base = posted_cell(request, lexeme.word_class) if request.POST.get("cell") else ()
    with _act(request, project).once() as change:
        if "untold" in request.POST:
            settling.add_untold_form(change, lexeme, form)
            done = _("Saved: “%(form)s” is a form of “%(word)s”.")
        else:
            meaning = _posted(request, "feature"), _posted(request, "label")
            settling.add_new_form(change, request.user, lexeme, form, *meaning, base)
            done = _("Saved: “%(form)s” is a new form of “%(word)s”. Other words will have it too.")
    notify(request, done % {"form": form, "word": lexeme}, undo=change)
    return show_results(request, project, text)


@project_view(Role.SPEAKER)
@require_POST
def new_word(request: Request, project: Project, text_id: int) -> HttpResponse:
    """Add a word, perhaps in place of a mistaken one. If need be, ask which form the text has."""
    text = find_text(project, text_id)
    lemma, kind, label, gloss = (_posted(request, n) for n in ("lemma", "kind", "label", "gloss"))
    numbers = list(filter(None, map(whole_number, request.POST.getlist("mistaken"))))
    with _act(request, project).once() as change:
        mistaken = list(project.lexemes.filter(pk__in=numbers))
        lexeme = settling.add_word(change, lemma, kind, label, gloss, mistaken)
    if lexeme.change_id == change.pk or mistaken:
        names = {"word": lexeme, "kind": plain_name(str(lexeme.word_class))}
        notify(request, _("Added: “%(word)s” (%(kind)s).") % names, undo=change)
    if project.alphabet.lower(_posted(request, "word")) != project.alphabet.lower(lemma):
        card = _card(project, text, request.POST, lexeme)
        if card["card"] and not card["which"].is_predicted:
            return _stay(request, project, text, card)
    return show_results(request, project, text)


@project_view(Role.SPEAKER)
@require_POST
def dismiss(request: Request, project: Project, text_id: int) -> HttpResponse:
    """Set a word aside in all the project's texts. With no reason, bring it back."""
    text = find_text(project, text_id)
    written, reason = _posted(request, "word"), request.POST.get("reason")
    if not reason:
        project.dismissals.filter(word=written).delete()
    elif written and reason in Dismissal.Reason.values:
        values = {"reason": reason, "author": request.user}
        project.dismissals.update_or_create(word=written, defaults=values)
    else:
        return HttpResponseBadRequest()
    if reason == Dismissal.Reason.OTHER_WORD:
        return _stay(request, project, text, _card(project, text, request.POST, None))
    return show_results(request, project, text)
