"""The letters, and how the language is written."""

from django.http import HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext as _

from elicit.core.changes import changing, edit
from elicit.language.forms.letters import LettersForm
from elicit.language.spelling import orthography_of
from elicit.models import Project, Role
from elicit.models.values import to_json
from elicit.web.access import Request, project_view
from elicit.web.shortcuts import notify, posted


@project_view(Role.READER, to_change=Role.SPEAKER)
def language(request: Request, project: Project) -> HttpResponse:
    form = LettersForm(posted(request), project)
    if not form.is_valid():
        context = {"form": form, "capitals": orthography_of(project).doubtful_capitals}
        return render(request, "language/letters.html", context)
    script = {name: form.cleaned_data[name] for name in ("right_to_left", "unspaced")}
    with changing(project, request.user) as change:
        edit(change, project, letters=to_json(form.alphabet), **script)
    if set(form.alphabet.declared) - set(form.old.declared):
        notify(request, _("The letters are saved. Now check the vowels."))
        return redirect("language", project.pk)
    notify(request, _("The letters are saved."))
    return redirect("language" if project.word_classes.exists() else "first-word", project.pk)
