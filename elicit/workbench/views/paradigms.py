"""Paradigms, each with the first table from which its affixes are found."""

from django.db.models import Count, Q
from django.http import HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST

from elicit.core.changes import changing, edit
from elicit.core.words import primary_of
from elicit.language.forms.paradigms import FeaturesForm, ParadigmForm
from elicit.models import Project, Role
from elicit.web.access import Request, project_view
from elicit.web.shortcuts import notify, posted
from elicit.words.search import words_like
from elicit.words.views.table import table_context
from elicit.workbench.current_grammar import Bench

_MEMBERS = 40


@project_view(Role.READER, to_change=Role.SPEAKER)
def paradigms(request: Request, project: Project) -> HttpResponse:
    form = ParadigmForm(posted(request), project, initial={"lemma": request.GET.get("word")})
    if form.is_valid():
        data = form.cleaned_data
        lemma, word_class = data["lemma"], data["word_class"]
        with changing(project, request.user) as change:
            values = {"word_class": word_class, "primary": lemma, "features": data["features"]}
            row, _new = project.paradigms.get_or_create(
                name=lemma, defaults={"change": change, **values}
            )
            word = word_class.lexemes.filter(lemma=lemma).first()
            word = word or project.lexemes.create(word_class=word_class, lemma=lemma, change=change)
            edit(change, word, paradigm_id=row.pk)
        return redirect(row)
    rows = project.paradigms.select_related("word_class").order_by("pk")
    counted = rows.annotate(words=Count("lexemes", filter=Q(lexemes__removed=False)))
    unsorted = project.lexemes.exclude(paradigm__removed=False).exclude(word_class__cells=[])
    bench = Bench(project) if unsorted.exists() else None
    members = bench.members if bench else {}
    context = {
        "form": form,
        "paradigms": [(row, max(row.words, len(members.get(row.name, ())))) for row in counted],
        "invented": bench.invented if bench else [],
    }
    return render(request, "workbench/paradigms.html", context)


@project_view(Role.READER, to_change=Role.LINGUIST)
def paradigm(request: Request, project: Project, paradigm_id: int) -> HttpResponse:
    row = get_object_or_404(project.paradigms, pk=paradigm_id)
    form = FeaturesForm(posted(request), initial={"features": ", ".join(row.features)})
    if form.is_valid():
        with changing(project, request.user, role=Role.LINGUIST) as change:
            edit(change, row, features=form.cleaned_data["features"])
        notify(request, _("Saved."), undo=change)
        return redirect(row)
    primary = primary_of(row)
    members = words_like(row, project.lexemes.exclude(pk=primary.pk)) if primary else []
    context = {
        "paradigm": row,
        "form": form,
        "members": project.lexemes.filter(pk__in=members[:_MEMBERS]),
        "more": max(0, len(members) - _MEMBERS),
        **(table_context(project, primary) if primary else {}),
    }
    return render(request, "workbench/first_table.html", context)


@project_view(Role.LINGUIST)
@require_POST
def remove_paradigm(request: Request, project: Project, paradigm_id: int) -> HttpResponse:
    with changing(project, request.user, role=Role.LINGUIST) as change:
        # Its words still point at it, so that undoing this brings them back to it.
        edit(change, get_object_or_404(project.paradigms, pk=paradigm_id), removed=True)
    notify(request, _("The paradigm is removed. Its words and their forms are kept."), undo=change)
    return redirect("paradigms", project.pk)
