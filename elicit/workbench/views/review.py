"""Conflicts, suspected typos, misplaced words and exceptions."""

from typing import Any

from django.core.paginator import Paginator
from django.http import HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST

from analyzers.errors import MorphloomError
from analyzers.grammar.description import State
from analyzers.grammar.model import Entry
from elicit.core.answers import Reply, save_answers
from elicit.models import Project, Role, cell_key
from elicit.web.access import Request, project_view
from elicit.web.shortcuts import notify, posted_cell, request_id
from elicit.workbench.current_grammar import Bench
from elicit.workbench.review import doubts, open_typos
from elicit.workbench.trial import clashes

_PAGE = 40
_CONFLICTS = 200


@project_view(Role.READER)
def review(request: Request, project: Project) -> HttpResponse:
    bench = Bench(project)
    found, job = doubts(bench)
    irregular = [e for e in bench.grammar.entries if e.attested and (e.listed or e.extra_stems)]
    page = Paginator(irregular, _PAGE).get_page(request.GET.get("page"))
    words = bench.words([*(entry.key for entry in page), *(move.lexeme for move in found.moves)])
    context = {
        "bench": bench,
        "job": job,
        "clashes": clashes(bench, bench.grammar.conflicts[:_CONFLICTS]),
        "typos": open_typos(bench, found.typos),
        "moves": [
            (words[move.lexeme], entry.paradigm, move)
            for move in found.moves
            if move.lexeme in words and (entry := bench.grammar.entry(move.lexeme))
        ],
        "unruly": [(u, [bench.label(u.word_class, c) for c in u.cells]) for u in found.unruly],
        "page": page,
        "exceptions": [(words[e.key], _stored(bench, e)) for e in page if e.key in words],
    }
    return render(request, "workbench/review.html", context)


def _stored(bench: Bench, entry: Entry) -> dict[str, Any]:
    listed = [(form, bench.label(entry.word_class, cell)) for cell, form in entry.listed]
    return {"stems": [stem.text for stem in entry.extra_stems], "forms": listed}


@project_view(Role.SPEAKER)
@require_POST
def settle_typo(request: Request, project: Project, word_id: int) -> HttpResponse:
    """Put the expected form in a suspect's place, or confirm it, which ends the suspicion."""
    word = get_object_or_404(project.lexemes, pk=word_id)
    cell, suspect = posted_cell(request, word.word_class), request.POST.get("form")
    standing = word.answers.filter(cell=cell_key(cell), current=True).first()
    if standing is None or suspect not in standing.forms:
        raise MorphloomError(_("Someone has changed that form meanwhile."))
    expected = request.POST.get("expected")
    forms = tuple(expected if expected and form == suspect else form for form in standing.forms)
    reply = Reply(word, cell, forms, State.GIVEN if expected else State.CONFIRMED)
    change = save_answers(project, request.user, [reply], request_id(request), settles=True)
    notify(request, _("Saved: “%s”.") % " / ".join(forms), undo=change)
    return redirect("review", project.pk)
