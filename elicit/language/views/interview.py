"""The interview about a word class, and the wording and arrangement of its table."""

from django.core.paginator import Paginator
from django.http import Http404, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse
from django.utils.translation import gettext as _

from analyzers.errors import MorphloomError
from elicit.core.changes import changing, edit
from elicit.core.table_layout import Names, arrange
from elicit.core.typed_forms import special_letters
from elicit.language.categories import add_parameter
from elicit.language.forms.interview import ValuesForm, WordingForm
from elicit.language.forms.paradigms import ParadigmForm
from elicit.language.interview import CATEGORIES, place_for, questions_for, unanswered
from elicit.models import Project, Role
from elicit.models.values import to_json
from elicit.web.access import Request, project_view
from elicit.web.shortcuts import notify, posted

_CELLS_A_PAGE = 150


@project_view(Role.SPEAKER)
def interview(request: Request, project: Project, class_id: int, key: str) -> HttpResponse:
    """One question. With `?alone` it leads back to the class, and not on to the next."""
    row = get_object_or_404(project.word_classes, pk=class_id)
    if key not in CATEGORIES:
        raise Http404
    asked = questions_for(row.value)
    place = asked.index(key) + 1 if key in asked and "alone" not in request.GET else 0
    onward = row.get_absolute_url()
    if 0 < place < len(asked):
        onward = reverse("interview", args=[project.pk, row.pk, asked[place]])
    if key not in unanswered(row.value):
        return redirect(onward)
    form = ValuesForm(posted(request), CATEGORIES[key])
    if form.is_valid():
        try:
            with changing(project, request.user) as change:
                row.refresh_from_db()
                add_parameter(change, row, form.parameter(), place_for(key, row.value))
            return redirect(onward)
        except MorphloomError as error:
            form.add_error(None, str(error))
    context = {
        "word_class": row,
        "form": form,
        "place": place,
        "total": len(asked),
        "onward": onward,
        "has_answers": row.lexemes.exclude(answered_at=None).exists(),
    }
    return render(request, "language/interview.html", context)


@project_view(Role.SPEAKER)
def first_word(request: Request, project: Project, class_id: int) -> HttpResponse:
    """The interview's last step, which starts the class's first paradigm."""
    context = {
        "word_class": get_object_or_404(project.word_classes, pk=class_id),
        "form": ParadigmForm(None, project),
        "letters": special_letters(project.alphabet),
    }
    return render(request, "language/first_word.html", context)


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
