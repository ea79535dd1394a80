"""A word's answers: its table as it now stands, who said what, and settling a disagreement."""

from django.db import transaction
from django.http import HttpResponse
from django.shortcuts import get_object_or_404, render
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST

from analyzers.errors import MorphloomError
from elicit.core.answers import save_answers, settlement
from elicit.core.changes import earlier, lock
from elicit.core.preview import is_provisional
from elicit.models import Answer, Project, Role
from elicit.web.access import Request, go_back, project_view
from elicit.web.shortcuts import features_named, notify, request_id, whole_number
from elicit.words.corrections import outcome
from elicit.words.history import history_of
from elicit.words.panes import cells_of_pane
from elicit.words.views.replies import cells_on_page
from elicit.words.views.table import table_context


@project_view(Role.READER)
def table(request: Request, project: Project, word_id: int) -> HttpResponse:
    """One `pane` of a vast table, or the one `with` some features.

    Or the final predictions, but nothing until they are built.
    """
    lexeme = get_object_or_404(project.lexemes, pk=word_id)
    if "with" in request.GET:
        cells = cells_of_pane(lexeme.word_class.value, features_named(request.GET["with"]))
        context = table_context(project, lexeme, shown=cells)
        return render(
            request,
            "words/table.html#picked",
            {**context, "panes": context["table"].panes_of(cells)},
        )
    if "pane" in request.GET:
        context = table_context(project, lexeme)
        for pane in context["table"].panes:
            if any(str(cell.number) == request.GET["pane"] for cell in pane.cells):
                return render(request, "words/table.html#grid", {**context, "pane": pane})
        raise MorphloomError(_("The table no longer has this cell. Reload the page."))
    if is_provisional(project):
        return HttpResponse(status=204)
    now = None
    if since := whole_number(request.GET.get("since")):
        now = outcome(project, request.user, lexeme, project.builds.filter(pk=since).first())
    context = table_context(project, lexeme, now, cells_on_page(request.GET, lexeme))
    return render(request, "words/answered.html", context)


@project_view(Role.READER)
def history(request: Request, project: Project, word_id: int) -> HttpResponse:
    lexeme = get_object_or_404(project.lexemes, pk=word_id)
    return render(request, "words/history.html", {"acts": history_of(lexeme)})


@project_view(Role.SPEAKER)
@require_POST
def settle(request: Request, project: Project, answer_id: int) -> HttpResponse:
    """Keep one of the answers that disagree, or all as variants."""
    with transaction.atomic():
        lock(project)
        answers = Answer.objects.filter(lexeme__project=project, lexeme__removed=False)
        standing = get_object_or_404(answers, pk=answer_id)
        if not earlier(project, request_id(request)):
            if not standing.current:
                raise MorphloomError(_("Someone has answered since. Look at the cell again."))
            reply = settlement(standing, request.POST.get("keep", ""))
            change = save_answers(project, request.user, [reply], request_id(request), settles=True)
            notify(request, _("Settled. Both answers stay in the word’s history."), undo=change)
    return go_back(request, project)
