"""Progress, the next step, and the state of work in the background."""

from django.core.exceptions import PermissionDenied
from django.http import HttpResponse
from django.shortcuts import get_object_or_404, render
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST
from django_htmx.http import HttpResponseClientRefresh

from elicit import jobs
from elicit.core import builds, changes
from elicit.core.disputes import disputed
from elicit.core.preview import is_crowded
from elicit.language.spelling import repairs
from elicit.models import Job, Project, Role
from elicit.projects.checklist import Way
from elicit.web.access import Request, go_back, project_view
from elicit.web.shortcuts import notify


@project_view(Role.READER)
def overview(request: Request, project: Project) -> HttpResponse:
    text = project.texts.defer("body", "spaced").first()
    check = text.checks.first() if text else None
    way, built = Way(project, text, check), project.builds.first()
    context = {
        "steps": way.steps,
        "next": next(step for step in way.steps if not step.done),
        "words": built.info["lexemes"] if built and way.is_from_texts else project.lexemes.count(),
        "build": built,
        "check": check,
        "asides": list(way.asides()),
        "disputes": disputed(project).count(),
        "repairs": repairs(project) if text and not request.htmx else (),
        "busy": project.jobs.filter(kind__in=["build", "check"], state__in=Job.ACTIVE).exists(),
    }
    part = "#figures" if request.htmx else ""
    return render(request, f"projects/overview.html{part}", context)


@project_view(Role.READER, to_change=Role.SPEAKER)
def build(request: Request, project: Project) -> HttpResponse:
    if request.method == "POST":
        jobs.request(project, "build", request.user)
    context = {"status": builds.status(project), "crowded": is_crowded()}
    return render(request, "web/build.html", context)


@project_view(Role.READER)
def job(request: Request, project: Project, job_id: int) -> HttpResponse:
    """Its progress, for a page that waits for it. At the end the page is loaded again."""
    found = get_object_or_404(project.jobs, pk=job_id)
    if request.htmx and not found.is_active:
        return HttpResponseClientRefresh()
    return render(request, "web/job.html", {"job": found})


@project_view(Role.SPEAKER)
@require_POST
def cancel(request: Request, project: Project, job_id: int) -> HttpResponse:
    jobs.cancel(get_object_or_404(project.jobs, pk=job_id))
    return HttpResponse(status=204) if request.htmx else go_back(request, project)


@project_view(Role.SPEAKER)
@require_POST
def undo(request: Request, project: Project, change_id: int) -> HttpResponse:
    change = get_object_or_404(project.changes, pk=change_id)
    if not request.membership.may_undo(change):
        raise PermissionDenied
    changes.undo(change)
    notify(request, _("Undone."))
    return go_back(request, project)
