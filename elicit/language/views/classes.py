"""Word classes: their categories, and which combinations of values exist."""

from collections.abc import Iterator
from dataclasses import replace

from django.http import Http404, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST

from analyzers.errors import MorphloomError
from analyzers.grammar import description as engine
from analyzers.grammar.combinations import Combinations
from analyzers.grammar.description import Cell, State
from analyzers.grammar.sub_tables import count_cells
from elicit.core.answers import Reply, save_answers
from elicit.core.changes import changing, edit
from elicit.core.combinations import combinations_of, count_existing
from elicit.core.feature_names import WORD_CLASSES
from elicit.core.table_layout import Names, arrange, lone_cells
from elicit.core.terms import shown
from elicit.language import categories
from elicit.language.forms.classes import CategoryForm, WordClassForm
from elicit.language.interview import questions_for, unanswered
from elicit.models import Project, Role, cell_key
from elicit.models.values import to_json
from elicit.web.access import Request, project_view
from elicit.web.shortcuts import notify, posted, request_id


@project_view(Role.READER, to_change=Role.SPEAKER)
def classes(request: Request, project: Project) -> HttpResponse:
    form = WordClassForm(posted(request), project)
    if form.is_valid():
        with changing(project, request.user) as change:
            # A double click sends the form twice.
            row, _new = project.word_classes.get_or_create(
                name=form.cleaned_data["name"], defaults={"change": change, **form.cleaned_data}
            )
        return (
            redirect("first-word", project.pk, row.pk)
            if questions_for(row.value)
            else redirect(row)
        )
    rows = list(project.word_classes.all())
    taken = {row.name for row in rows}
    offers = [(tag, *terms) for tag, terms in WORD_CLASSES.items() if tag not in taken]
    context = {
        "form": form,
        "classes": [(row, count_existing(row)) for row in rows],
        "offers": offers,
    }
    return render(request, "language/classes.html", context)


@project_view(Role.READER, to_change=Role.SPEAKER)
def word_class(request: Request, project: Project, class_id: int) -> HttpResponse:
    row = get_object_or_404(project.word_classes, pk=class_id)
    if request.method == "POST":
        ticked = set(request.POST.getlist("cells"))
        with changing(project, request.user) as change:
            row.refresh_from_db()
            cells = [c for c in categories.combinations(row.value) if cell_key(c) in ticked]
            if row.tables:
                raise MorphloomError(_("The table no longer has this cell. Reload the page."))
            if not cells:
                raise MorphloomError(_("Leave at least one combination ticked."))
            edit(change, row, cells=to_json(cells))
        notify(request, _("The shape of the table is saved."), undo=change)
        return redirect(row) if row.lexemes.exists() else redirect("first-word", project.pk, row.pk)
    value = row.value
    names, licit = Names(value), set(value.cells)
    possible = replace(value, cells=() if value.tables else tuple(categories.combinations(value)))
    asked, left, known = questions_for(value), unanswered(value), combinations_of(row)
    context = {
        "word_class": row,
        "categories": [
            (shown(p.name), [names.features([v]) for v in p.values]) for p in value.parameters
        ],
        "other_forms": [names.cell(cell) for cell in lone_cells(value)],
        "gaps": [(cell_key(gap), names.features(gap), size) for gap, size in _gaps(known, value)],
        "size": count_cells(value, known.gaps),
        "is_imported": value.is_imported and not left,
        "questions": {key: left[key] for key in asked if key in left},
        "rarer": {key: category for key, category in left.items() if key not in asked},
        "panes": arrange(possible, lambda cell: (cell_key(cell), names.cell(cell), cell in licit)),
    }
    return render(request, "language/class.html", context)


def _gaps(known: Combinations, value: engine.WordClass) -> Iterator[tuple[Cell, int]]:
    """The features that do not go together, and the number of cells that have them."""
    for gap in known.gaps:
        features = tuple(feature for feature in known.gaps[gap][0].cell if feature in gap)
        yield features, count_cells(value, among=features)


@project_view(Role.SPEAKER)
@require_POST
def reopen(request: Request, project: Project, class_id: int) -> HttpResponse:
    """Take back the "does not exist" from which a gap was learned."""
    row = get_object_or_404(project.word_classes, pk=class_id)
    known = combinations_of(row)
    gaps = {cell_key(gap): frozenset(gap) for gap, _size in _gaps(known, row.value)}
    if gap := gaps.get(request.POST.get("gap", "")):
        replies = [
            Reply(row.lexemes.get(lemma=lemma, homonym=homonym), refusal.cell, (), State.PREDICTED)
            for refusal in known.gaps[gap]
            for lemma, _name, homonym in sorted(refusal.words)
        ]
        change = save_answers(project, request.user, replies, request_id(request))
        notify(request, _("Morphloom will ask about these forms again."), undo=change)
    return redirect(row)


@project_view(Role.SPEAKER)
def category(
    request: Request, project: Project, class_id: int, index: int | None = None
) -> HttpResponse:
    row = get_object_or_404(project.word_classes, pk=class_id)
    value = row.value
    initial = {}
    if index is not None:
        if index >= len(value.parameters):
            raise Http404
        old, names = value.parameters[index], Names(value)
        lines = (f"{names.features([name])} = {name}" for name in old.values)
        initial = {"name": shown(old.name), "values": "\n".join(lines)}
    form = CategoryForm(posted(request), initial=initial)
    removing = index is not None and "remove" in request.POST
    if removing or form.is_valid():
        try:
            with changing(project, request.user) as change:
                row.refresh_from_db()
                if index is None:
                    categories.add_parameter(change, row, form.parameter())
                elif removing:
                    categories.remove_parameter(change, row, index)
                else:
                    categories.change_parameter(change, row, index, form.parameter())
            return redirect(row)
        except MorphloomError as error:
            form.add_error(None, str(error))
    context = {
        "word_class": row,
        "form": form,
        "is_new": index is None,
        "has_answers": row.lexemes.exclude(answered_at=None).exists(),
    }
    return render(request, "language/category.html", context)


@project_view(Role.LINGUIST)
@require_POST
def remove_class(request: Request, project: Project, class_id: int) -> HttpResponse:
    with changing(project, request.user, role=Role.LINGUIST) as change:
        row = get_object_or_404(project.word_classes, pk=class_id)
        if row.lexemes.exists() or row.paradigms.exists():
            raise MorphloomError(_("This class still has words or paradigms. Remove those first."))
        edit(change, row, removed=True)
    notify(request, _("The word class is removed."), undo=change)
    return redirect("classes", project.pk)
