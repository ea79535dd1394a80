"""The list of words, and one word with its table."""

from django.core.paginator import Paginator
from django.http import HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.translation import gettext as _
from django.utils.translation import ngettext
from django.views.decorators.http import require_POST

from elicit.core.changes import changing, edit
from elicit.core.combinations import count_existing
from elicit.core.typed_forms import special_letters
from elicit.core.words import add_words, next_to_check, remove_word, with_progress
from elicit.language.other_forms import OtherFormsForm
from elicit.models import Lexeme, Project, Role
from elicit.web.access import Request, project_view
from elicit.web.shortcuts import notify, posted
from elicit.words.forms import AddWordsForm, FindWordsForm, WordForm
from elicit.words.search import find_words
from elicit.words.views.table import table_context

_PAGE = 50


@project_view(Role.READER, to_change=Role.SPEAKER)
def words(request: Request, project: Project) -> HttpResponse:
    initial = {"words": request.GET.get("add"), "kind": request.GET.get("kind")}
    form = AddWordsForm(posted(request), project, initial=initial)
    if form.is_valid():
        return _add(request, project, form)
    finder = FindWordsForm(request.GET, project)
    filters = finder.filters()
    page = Paginator(find_words(project, filters), _PAGE).get_page(request.GET.get("page"))
    keys = list(page)
    rows = with_progress(Lexeme.objects.prefetch_related("word_class", "paradigm")).in_bulk(keys)
    sizes = {row.pk: count_existing(row) for row in {word.word_class for word in rows.values()}}
    for row in rows.values():
        row.size = sizes[row.word_class_id]  # type: ignore[attr-defined]
    context = {
        "form": form,
        "finder": finder,
        "is_filtered": bool(filters),
        "letters": special_letters(project.alphabet),
        "page": page,
        "words": [rows[key] for key in keys if key in rows],
        "next_word": next_to_check(project),
    }
    return render(request, "words/list.html", context)


def _add(request: Request, project: Project, form: AddWordsForm) -> HttpResponse:
    word_class, paradigm = form.kinds[form.cleaned_data["kind"]]
    typed = form.cleaned_data["words"]
    with changing(project, request.user) as change:
        added = add_words(change, word_class, paradigm, typed)
    report = ngettext("%d word added.", "%d words added.", len(added)) % len(added)
    if known := len(typed) - len(added):
        report += " " + ngettext("%d was there already.", "%d were there already.", known) % known
    notify(request, report)
    return redirect(added[0]) if added and word_class.cells else redirect("words", project.pk)


@project_view(Role.READER, to_change=Role.SPEAKER)
def word(request: Request, project: Project, word_id: int) -> HttpResponse:
    lexeme = get_object_or_404(project.lexemes, pk=word_id)
    form = WordForm(posted(request), lexeme)
    if not form.is_valid():
        context = {"form": form, "others": _other_forms(lexeme), **table_context(project, lexeme)}
        context["one_more"] = OtherFormsForm(None, lexeme.word_class.value)
        return render(request, "words/word.html", context)
    lemma, paradigm = form.cleaned_data["lemma"], form.cleaned_data.get("paradigm")
    with changing(project, request.user) as change:
        if (former := lexeme.paradigm) and former.primary == lexeme.lemma:
            edit(change, former, primary=lemma if former == paradigm else "")
        values = {name: form.cleaned_data[name] for name in ("lemma", "gloss", "bound")}
        edit(change, lexeme, paradigm_id=paradigm.pk if paradigm else None, **values)
    notify(request, _("Saved."), undo=change)
    return redirect(lexeme)


def _other_forms(lexeme: Lexeme) -> list[tuple[str, str]]:
    """Those that belong to no cell of its table, each with what it is."""
    kinds = [([], _("Also spelt")), ([[lexeme.word_class.name]], _("Inflected form"))]
    return [(kind, s["text"]) for cells, kind in kinds for s in lexeme.stems if s["cells"] == cells]


@project_view(Role.SPEAKER)
@require_POST
def remove(request: Request, project: Project, word_id: int) -> HttpResponse:
    with changing(project, request.user) as change:
        lexeme = get_object_or_404(project.lexemes, pk=word_id)
        remove_word(change, lexeme)
    notify(request, _("“%s” is removed.") % lexeme, undo=change)
    return redirect("words", project.pk)
