"""The letters, and the project's name and credit."""

from django.http import HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext as _

from elicit.access import Request, project_view
from elicit.forms.language import AboutForm, LettersForm
from elicit.models import Project, Role
from elicit.models.values import to_json
from elicit.services.changes import changing, edit
from elicit.views.common import notify, posted


@project_view(Role.READER, to_change=Role.SPEAKER)
def language(request: Request, project: Project) -> HttpResponse:
    form = LettersForm(posted(request), project)
    if not form.is_valid():
        return render(request, "language.html", {"form": form})
    script = {name: form.cleaned_data[name] for name in ("right_to_left", "unspaced")}
    with changing(project, request.user) as change:
        edit(change, project, letters=to_json(form.alphabet), **script)
    if set(form.alphabet.declared) - set(form.old.declared):
        notify(request, _("The letters are saved. Now check the vowels."))
        return redirect("language", project.pk)
    notify(request, _("The letters are saved."))
    return redirect("language" if project.word_classes.exists() else "classes", project.pk)


@project_view(Role.OWNER)
def about(request: Request, project: Project) -> HttpResponse:
    initial = {name: getattr(project, name) for name in AboutForm.base_fields}
    form = AboutForm(posted(request), initial=initial)
    if not form.is_valid():
        return render(request, "about.html", {"form": form})
    with changing(project, request.user) as change:
        edit(change, project, **form.cleaned_data)
    notify(request, _("Saved."))
    return redirect("about", project.pk)
