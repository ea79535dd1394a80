"""Going through a text's suggestions."""

from django.http import HttpResponse
from django.shortcuts import redirect, render
from django.urls import reverse
from django.utils.translation import gettext as _
from django.utils.translation import ngettext
from django.views.decorators.http import require_POST

from analyzers.errors import MorphloomError
from elicit import jobs
from elicit.core.typed_forms import clean_word, special_letters
from elicit.discovery import decisions, search
from elicit.discovery.cards import Card
from elicit.discovery.forms import is_corrected, posted_forms, posted_list, posted_word
from elicit.discovery.models import Suggestion
from elicit.discovery.pending import Pending
from elicit.models import Lexeme, Project, Role, Text
from elicit.models.values import from_json
from elicit.texts.views.texts import find_text, results_context
from elicit.web.access import Request, go_back, project_view
from elicit.web.shortcuts import notify, request_id

_DISMISSED_SHOWN = 200


def _go_on(project: Project, text: Text, lemma: str = "") -> HttpResponse:
    query = {"word": lemma} if lemma else None
    return redirect(reverse("suggestions", args=[project.pk, text.pk], query=query))


@project_view(Role.READER)
def suggestions(request: Request, project: Project, text_id: int) -> HttpResponse:
    text = find_text(project, text_id)
    pending = Pending(project, text)
    if not pending.words:  # otherwise the order stays as it is while someone works through it
        pending.refresh()
    context = {
        "text": text,
        "pending": pending,
        "dismissed": project.verdicts.filter(change=None)[:_DISMISSED_SHOWN],
    }
    lemma = request.GET.get("word", "")
    if suggestion := pending.find(lemma):
        among = request.GET.getlist("among") if suggestion.lemma == lemma else []
        context |= {
            "card": Card(project, suggestion, among),
            "following": pending.after(suggestion),
            "correcting": "correct" in request.GET and request.membership.may(Role.SPEAKER),
            "letters": special_letters(project.alphabet),
        }
    return render(request, "discovery/suggestions.html", context)


@project_view(Role.READER, to_change=Role.SPEAKER)
def wait(request: Request, project: Project, text_id: int) -> HttpResponse:
    """The test view waits here for its suggestions. A POST tries again after a failure."""
    text = find_text(project, text_id)
    if request.method == "POST":
        jobs.request(project, search.KIND, request.user, text=text.pk)
        return go_back(request, project)
    if not request.htmx:
        return redirect(text)
    if Pending(project, text).job:
        return HttpResponse(status=204)
    return render(request, "texts/text.html#results", results_context(request, project, text))


@project_view(Role.SPEAKER)
@require_POST
def accept(request: Request, project: Project, text_id: int) -> HttpResponse:
    text, word = find_text(project, text_id), posted_word(project, request.POST)
    change = decisions.accept(project, request.user, [word], request_id(request))
    if is_corrected(word):  # the other suggestions may have the same mistake
        jobs.request(project, search.KIND, request.user, text=text.pk)
    notify(request, _("“%s” is added.") % word.lemma, undo=change)
    if "predict" in request.POST and (lexeme := Lexeme.objects.filter(change=change).first()):
        return redirect(f"{lexeme.get_absolute_url()}?suggested={text.pk}")
    return _go_on(project, text, request.POST.get("next", ""))


@project_view(Role.SPEAKER)
def accept_confident(request: Request, project: Project, text_id: int) -> HttpResponse:
    """The list shows no tables, so the words are added with none of their forms confirmed."""
    text = find_text(project, text_id)
    if request.method != "POST":
        wanted = {row.lemma for row in Pending(project, text).confident}
        rows = Suggestion.objects.filter(search__text=text, confident=True)
        listed = [
            (row, from_json(search.Details, row.details).choices[0])
            for row in rows
            if row.lemma in wanted
        ]
        percent = sum(row.percent for row, _ in listed)
        context = {"text": text, "listed": listed, "percent": percent}
        return render(request, "discovery/confident.html", context)
    if not (words := posted_list(project, request.POST)):
        raise MorphloomError(_("Tick at least one word."))
    change = decisions.accept(project, request.user, words, request_id(request))
    added = Lexeme.objects.filter(change=change).count()
    done = ngettext(
        "%d word is added. Its forms count as predicted until someone checks them.",
        "%d words are added. Their forms count as predicted until someone checks them.",
        added,
    )
    notify(request, done % added, undo=change)
    return redirect(text)


@project_view(Role.SPEAKER)
@require_POST
def dismiss(request: Request, project: Project, text_id: int) -> HttpResponse:
    text, lemma = find_text(project, text_id), clean_word(request.POST.get("lemma", ""))
    if not lemma:
        raise MorphloomError(_("Choose a suggestion first."))
    if "bring_back" not in request.POST:
        decisions.dismiss(project, request.user, lemma, posted_forms(request.POST))
        notify(request, _("“%s” is dismissed. You can bring it back below.") % lemma)
        return _go_on(project, text, request.POST.get("next", ""))
    decisions.bring_back(project, lemma)
    if not Suggestion.objects.filter(search__text=text, lemma=lemma).exists():
        jobs.request(project, search.KIND, request.user, text=text.pk)
    notify(request, _("“%s” can be suggested again.") % lemma)
    return _go_on(project, text, lemma)
