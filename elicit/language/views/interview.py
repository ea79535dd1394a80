"""The interview about a word class, and the wording and arrangement of its table."""

from django.core.paginator import Paginator
from django.http import Http404, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse
from django.utils.translation import gettext as _

from analyzers.errors import MorphloomError
from elicit.core.changes import changing, edit
from elicit.core.feature_names import WORD_CLASSES
from elicit.core.phrases import Phrases
from elicit.core.table_layout import Names, arrange
from elicit.core.typed_forms import special_letters
from elicit.language.categories import add_parameter
from elicit.language.first_word import add_first_word
from elicit.language.forms.first_word import KINDS, FirstWordForm
from elicit.language.forms.interview import ValuesForm, WordingForm
from elicit.language.interview import CATEGORIES, place_for, questions_for, unanswered
from elicit.language.other_forms import OtherFormsForm, add_form, offered
from elicit.models import Project, Role, WordClass
from elicit.models.values import to_json
from elicit.web.access import Request, project_view
from elicit.web.shortcuts import notify, posted

_CELLS_A_PAGE = 150


@project_view(Role.SPEAKER)
def first_word(request: Request, project: Project, class_id: int | None = None) -> HttpResponse:
    """Where teaching starts: the interview is then about this word."""
    row = None if class_id is None else get_object_or_404(project.word_classes, pk=class_id)
    form = FirstWordForm(posted(request), has_class=row is not None)
    if form.is_valid():
        with changing(project, request.user) as change:
            row = add_first_word(change, row, **form.cleaned_data)
        return redirect(_step(row, len(questions_for(row.value)) if row.cells else 0))
    context = {
        "word_class": row,
        "form": form,
        "kinds": [(kind, *WORD_CLASSES[kind]) for kind in KINDS],
        "letters": special_letters(project.alphabet),
    }
    return render(request, "language/first_word.html", context)


@project_view(Role.SPEAKER)
def interview(request: Request, project: Project, class_id: int, key: str) -> HttpResponse:
    """One question. With `?alone` it leads back to the class, and not on to the next."""
    row = get_object_or_404(project.word_classes, pk=class_id)
    if key not in CATEGORIES:
        raise Http404
    asked, word = questions_for(row.value), row.lexemes.first()
    place = asked.index(key) + 1 if key in asked and "alone" not in request.GET else 0
    if key not in unanswered(row.value):
        return redirect(_step(row, place) if place else row)
    phrases = Phrases(row.value, word.lemma, word.gloss) if word else None
    form = ValuesForm(posted(request), CATEGORIES[key], row.name, phrases)
    if form.is_valid():
        try:
            with changing(project, request.user) as change:
                row.refresh_from_db()
                add_parameter(change, row, form.parameter(), place_for(key, row.value))
            return redirect(_step(row, place) if place else row)
        except MorphloomError as error:
            form.add_error(None, str(error))
    context = {
        "word_class": row,
        "word": word,
        "form": form,
        "place": place,
        "total": len(asked) + bool(offered(row.value)),
        "onward": _step(row, place) if place else row.get_absolute_url(),
        "has_answers": row.lexemes.exclude(answered_at=None).exists(),
    }
    return render(request, "language/interview.html", context)


@project_view(Role.SPEAKER)
def other_forms(request: Request, project: Project, class_id: int) -> HttpResponse:
    """The interview's last question, which the class's page also leads to."""
    row = get_object_or_404(project.word_classes, pk=class_id)
    form = OtherFormsForm(posted(request), row.value)
    if form.is_valid():
        with changing(project, request.user) as change:
            row.refresh_from_db()
            for feature, label in form.chosen():
                add_form(change, row, feature, label)
        return redirect(_teaching(row))
    context = {
        "word_class": row,
        "word": row.lexemes.first(),
        "form": form,
        "onward": row.get_absolute_url() if "alone" in request.GET else _teaching(row),
    }
    return render(request, "language/other_forms.html", context)


def _step(row: WordClass, place: int) -> str:
    """The address of what follows so many of the interview's questions."""
    asked = questions_for(row.value)
    if place < len(asked):
        return reverse("interview", args=[row.project_id, row.pk, asked[place]])
    if offered(row.value) and not row.lexemes.exclude(answered_at=None).exists():
        return reverse("other-forms", args=[row.project_id, row.pk])
    return _teaching(row)


def _teaching(row: WordClass) -> str:
    if not row.cells:
        return row.get_absolute_url()
    if not row.lexemes.exists():
        return reverse("first-word", args=[row.project_id, row.pk])
    return reverse("questions", args=[row.project_id], query={"about": row.pk})


@project_view(Role.LINGUIST)
def wording(request: Request, project: Project, class_id: int) -> HttpResponse:
    row = get_object_or_404(project.word_classes, pk=class_id)
    value = row.value
    page = Paginator(value.cells, _CELLS_A_PAGE).get_page(request.GET.get("page"))
    form = WordingForm(posted(request), value, list(page))
    if not form.is_valid():
        pane = arrange(value, Names(value).cell)[:1]
        context = {"word_class": row, "form": form, "page": page, "panes": pane}
        return render(request, "language/wording.html", context)
    with changing(project, request.user, role=Role.LINGUIST) as change:
        row.refresh_from_db()
        edit(change, row, prompts=to_json(form.prompts(row.value.prompts)))
        if any(name.startswith(("axis:", "order:")) for name in form.changed_data):
            edit(change, row, layout=to_json(form.layout()))
    notify(request, _("Saved."), undo=change)
    number = page.number + ("onward" in request.POST)
    return redirect(f"{request.path}?page={number}")
