"""Waiting for a large export, and fetching it."""

from django.http import FileResponse, Http404
from django.http.response import HttpResponseBase
from django.shortcuts import redirect, render

from analyzers import exports
from elicit import jobs
from elicit.models import Project, Role
from elicit.transfer.models import Download
from elicit.web.access import Request, project_view


@project_view(Role.READER)
def prepared(request: Request, project: Project, name: str) -> HttpResponseBase:
    build, chosen = project.builds.first(), exports.FORMATS.get(name)
    if build is None or chosen is None:
        raise Http404
    # The last one made is on offer, or nobody could download while speakers keep answering.
    made = Download.objects.filter(build__project=project, format=name).last()
    job = project.jobs.filter(kind="export", arguments__format=name).last()
    is_current = made is not None and made.build_id == build.pk
    if request.method == "POST":
        if not is_current and not (job and job.is_active):
            jobs.request(project, "export", request.user, format=name)
        return redirect(request.path)
    if made and "file" in request.GET:
        filename = f"{chosen.filename}.zip"
        return FileResponse(made.file.open("rb"), as_attachment=True, filename=filename)
    context = {"format": chosen, "made": made, "job": job, "is_current": is_current}
    return render(request, "transfer/prepared.html", context)
