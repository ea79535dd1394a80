"""One paradigm, named or invented: its affixes, stem groups, constraints, words and name."""

from collections.abc import Callable
from functools import partial, wraps
from typing import Any

from django.contrib import messages
from django.core.paginator import Paginator
from django.http import HttpResponse
from django.shortcuts import redirect

from analyzers.diagnostics.search import fold
from analyzers.errors import MorphloomError
from analyzers.grammar.description import Condition, Constraint
from analyzers.grammar.model import Paradigm
from analyzers.grammar.outline import meta_key
from analyzers.learning.words.constraints import show_constraint
from elicit.models import Project, Role
from elicit.web.access import Request, View, project_view
from elicit.web.shortcuts import posted
from elicit.workbench import paradigms, statements
from elicit.workbench.current_grammar import Bench
from elicit.workbench.forms.affixes import AffixesForm, show_affix
from elicit.workbench.forms.base import ParadigmPartForm
from elicit.workbench.forms.constraints import RELATIONS, SUBJECTS, ConstraintForm
from elicit.workbench.forms.members import MergeForm, MoveForm, RenameForm
from elicit.workbench.forms.stems import StemGroupsForm
from elicit.workbench.positions import contrast
from elicit.workbench.views.proposals import Proposal, asked, paradigm_page, respond

_PAGE = 60
_EXAMPLES = 5

Page = tuple[dict[str, Any], Proposal | None]


def paradigm_view(tab: str) -> Callable[[Callable[[Request, Bench, Paradigm], Page]], View]:
    """A tab of the paradigm that the address names. Anyone may read it, and a linguist decide."""

    def decorate(page: Callable[[Request, Bench, Paradigm], Page]) -> View:
        @project_view(Role.READER, to_change=Role.LINGUIST)
        @wraps(page)
        def view(request: Request, project: Project) -> HttpResponse:
            bench = Bench(project)
            try:
                paradigm = bench.paradigm(asked(request, "paradigm"))
            except MorphloomError as error:
                messages.error(request, str(error))
                return redirect("paradigms", project.pk)
            context, proposal = page(request, bench, paradigm)
            context |= {"learned": paradigm, "row": bench.rows.get(paradigm.name), "tab": tab}
            return respond(request, bench, f"workbench/{tab}.html", context, proposal)

        return view

    return decorate


@paradigm_view("affixes")
def affixes(request: Request, bench: Bench, paradigm: Paradigm) -> Page:
    form = AffixesForm(posted(request), bench, paradigm)
    key = meta_key(bench.grammar, (slot.prefix + slot.suffix for slot in paradigm.regular_slots))
    context = {"form": form, "key": key, **contrast(bench, paradigm)}
    return context, _restated(form, "affixes")


@paradigm_view("groups")
def stem_groups(request: Request, bench: Bench, paradigm: Paradigm) -> Page:
    form = StemGroupsForm(posted(request), bench, paradigm)
    several = [entry for entry in bench.members[paradigm.name] if entry.stems[1:]][:_EXAMPLES]
    groups = []
    for group in form.groups:
        slots = {i for i, slot in enumerate(paradigm.slots) if slot.cell in group}
        stems = [[s.text for s in e.stems if slots.intersection(s.slots)] for e in several]
        groups.append((list(map(form.label, group)), stems))
    return {"form": form, "sharing": groups, "examples": several}, _restated(form, "stem-groups")


def _restated(form: ParadigmPartForm, route: str) -> Proposal | None:
    """For a form whose cleaned data are the paradigm's new columns."""
    if not form.is_valid():
        return None
    bench, name, values = form.bench, form.paradigm.name, form.cleaned_data
    decision = partial(statements.restate, bench=bench, name=name, columns=values)
    return Proposal(decision, values, [name], paradigm_page(route, bench.project, name))


@paradigm_view("constraints")
def constraints(request: Request, bench: Bench, paradigm: Paradigm) -> Page:
    stated = {show_constraint(each): each for each in bench.plan(paradigm).constraints}
    removing = request.POST.get("remove")
    form = ConstraintForm(None if removing else posted(request), bench, paradigm)
    constraint = form.cleaned_data["constraint"] if form.is_valid() else stated.get(removing or "")
    context = {
        "form": form,
        "constraints": [(key, _in_words(each)) for key, each in stated.items()],
        "removing": removing if constraint else None,
    }
    if constraint is None:
        return context, None
    act = statements.remove_constraint if removing else statements.add_constraint
    decision = partial(act, bench=bench, name=paradigm.name, constraint=constraint)
    keys = statements.words_in(bench, paradigm.name, constraint)
    then = paradigm_page("constraints", bench.project, paradigm.name)
    return context, Proposal(decision, (constraint, removing), [paradigm.name], then, keys)


def _in_words(constraint: Constraint) -> dict[str, Any]:
    def side(condition: Condition) -> tuple[Any, list[str]]:
        return SUBJECTS[condition.subject], list(map(show_affix, condition.values))

    sides = [side(constraint.first), side(constraint.second)]
    return {"sides": sides, "relation": RELATIONS[constraint.relation]}


@paradigm_view("members")
def members(request: Request, bench: Bench, paradigm: Paradigm) -> Page:
    form, query = MoveForm(posted(request), bench, paradigm), asked(request, "q").strip()
    plain, ticked = fold(query), set(request.POST.getlist("words"))
    entries = [e for e in bench.members[paradigm.name] if not plain or plain in fold(e.lemma)]
    entries.sort(key=lambda entry: (not entry.attested, entry.lemma.casefold()))
    page = Paginator(entries, _PAGE).get_page(request.GET.get("page"))
    rows = bench.words(entry.key for entry in page)
    listed = [(rows[e.key], e, str(rows[e.key].pk) in ticked) for e in page if e.key in rows]
    unseen = sorted(ticked - {str(row.pk) for row in rows.values()})
    context = {"form": form, "page": page, "words": listed, "query": query, "unseen": unseen}
    if not form.is_valid():
        return context, None
    data = form.cleaned_data
    act, target = paradigms.move if data["to"] else paradigms.split, data["to"] or data["new_name"]
    decision = partial(act, bench=bench, source=paradigm.name, keys=data["words"], to=target)
    then = paradigm_page("paradigm-words", bench.project, target)
    return context, Proposal(decision, data, [paradigm.name, target], then, data["words"])


@paradigm_view("name")
def naming(request: Request, bench: Bench, paradigm: Paradigm) -> Page:
    is_rename, name = "new_name" in request.POST, paradigm.name
    rename = RenameForm(request.POST if is_rename else None, bench, paradigm)
    merge = MergeForm(None if is_rename else posted(request), bench, paradigm)
    context = {"rename": rename, "form": merge, "siblings": bench.siblings(paradigm)}
    if rename.is_valid():
        target = rename.cleaned_data["new_name"]
        decision = partial(paradigms.rename, bench=bench, name=name, new_name=target)
    elif merge.is_valid():
        target = merge.cleaned_data["into"]
        decision = partial(paradigms.merge, bench=bench, source=name, into=target)
    else:
        return context, None
    then = paradigm_page("paradigm-words", bench.project, target)
    return context, Proposal(decision, (is_rename, target), [name, target], then)
