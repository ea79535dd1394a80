"""The two steps of every decision: see what it would change, then save it."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from hashlib import sha256
from typing import Any
from urllib.parse import urlencode

from django.db import transaction
from django.http import HttpResponse
from django.shortcuts import redirect, render
from django.urls import reverse
from django.utils.translation import gettext as _

from analyzers.errors import MorphloomError
from analyzers.grammar.description import LexemeKey
from elicit.core.changes import changing, earlier, lock
from elicit.models import Project, Role
from elicit.web.access import Request
from elicit.web.shortcuts import notify, request_id
from elicit.workbench.current_grammar import Bench
from elicit.workbench.trial import Decision, Trial, try_out


@dataclass(frozen=True)
class Proposal:
    decision: Decision
    terms: object  # all that was chosen, so that only what was previewed can be saved
    paradigms: Sequence[str]  # where to look for its effects
    then: str  # the page to go on to
    words: Sequence[LexemeKey] = ()
    attempt: Callable[[], Trial] | None = None  # of its own, if `try_out` would miss the effects

    def tried(self, bench: Bench) -> Trial:
        if self.attempt:
            return self.attempt()
        return try_out(bench, self.decision, self.paradigms, self.words)


def respond(
    request: Request,
    bench: Bench,
    template: str,
    context: dict[str, Any],
    proposal: Proposal | None,
) -> HttpResponse:
    """A request marked `at_once` is saved without the second step if it changes no form."""
    context = {"bench": bench, **context}
    if proposal:
        seal = sha256(repr(proposal.terms).encode()).hexdigest()
        try:
            if request.POST.get("save") == seal:
                return save(request, bench.project, proposal.decision, proposal.then)
            trial = proposal.tried(bench)
            if "at_once" in request.POST and trial.is_harmless:
                return save(request, bench.project, proposal.decision, proposal.then)
            context |= {"trial": trial, "seal": seal, "was_edited": "save" in request.POST}
        except MorphloomError as error:
            context["obstacle"] = str(error)
    return render(request, template, context)


def save(request: Request, project: Project, decision: Decision, then: str) -> HttpResponse:
    with transaction.atomic():
        lock(project)
        if (change := earlier(project, request_id(request))) is None:
            with changing(project, request.user, request_id(request), Role.LINGUIST) as change:
                decision(change)
    notify(request, _("Saved."), undo=change)
    return redirect(then)


def paradigm_page(route: str, project: Project, name: str) -> str:
    """By name, since a paradigm that the learner invented has no row."""
    return f"{reverse(route, args=[project.pk])}?{urlencode({'paradigm': name})}"


def asked(request: Request, name: str) -> str:
    return request.GET.get(name, "").replace("\0", "")
