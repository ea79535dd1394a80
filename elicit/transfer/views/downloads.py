"""Waiting for an export that the worker makes, and fetching it."""

from django.http import FileResponse, Http404
from django.http.response import HttpResponseBase
from django.shortcuts import redirect, render
from django.urls import reverse
from django.views.decorators.http import require_POST

from analyzers import exports
from analyzers.grammar.formation import Process
from elicit import jobs
from elicit.models import Project, Role
from elicit.transfer.models import Download
from elicit.web.access import Request, project_view


@project_view(Role.READER)
def prepared(request: Request, project: Project, name: str) -> HttpResponseBase:
    return _prepared(request, project, name, request.GET.getlist("without"))


@project_view(Role.READER)
@require_POST
def restricted(request: Request, project: Project) -> HttpResponseBase:
    """Without some kinds of word formation."""
    name, kinds = request.POST.get("format", ""), request.POST.getlist("without")
    if name not in exports.FORMATS:
        return redirect("export", project.pk)
    return _prepared(request, project, name, kinds)


def _prepared(request: Request, project: Project, name: str, kinds: list[str]) -> HttpResponseBase:
    build, chosen = project.builds.first(), exports.FORMATS.get(name)
    if build is None or chosen is None:
        raise Http404
    left_out = [process for process in Process if process in kinds]
    without = " ".join(left_out)
    arguments = {"format": name} | ({"without": without} if without else {})
    # The last one made is on offer, or nobody could download while speakers keep answering.
    made = Download.objects.filter(build__project=project, format=name, without=without).last()
    job = project.jobs.filter(kind="export", arguments=arguments).last()
    is_current = made is not None and made.build_id == build.pk
    if request.method == "POST":
        if not is_current and not (job and job.is_active):
            jobs.request(project, "export", request.user, **arguments)
        return redirect(reverse("prepared", args=[project.pk, name], query={"without": left_out}))
    if made and "file" in request.GET:
        filename = f"{chosen.filename}.zip"
        return FileResponse(made.file.open("rb"), as_attachment=True, filename=filename)
    context = {"format": chosen, "made": made, "job": job, "is_current": is_current}
    return render(request, "transfer/prepared.html", context | {"left_out": left_out})
