"""Downloading the analyzer, as it is or for another tool."""

import io

from django.http import FileResponse, Http404, HttpResponse
from django.shortcuts import render

from analyzers import exports
from elicit.access import Request, project_view
from elicit.models import Project, Role
from elicit.services import builds

OWN_FORMAT = "morphloom"


@project_view(Role.READER)
def export(request: Request, project: Project) -> HttpResponse:
    context = {"status": builds.status(project), "formats": exports.FORMATS.values()}
    return render(request, "export.html", context)


@project_view(Role.READER)
def download(request: Request, project: Project, name: str) -> FileResponse:
    build = project.builds.first()
    if build is None or name not in (OWN_FORMAT, *exports.FORMATS):
        raise Http404
    if name == OWN_FORMAT:
        return FileResponse(build.file.open("rb"), as_attachment=True, filename="analyzer.morph")
    chosen, analyzer = exports.FORMATS[name], builds.load(build)
    if chosen.is_folder or "zip" in request.GET:
        content, filename = exports.archive(analyzer, name), f"{chosen.filename}.zip"
    else:
        [(filename, content)] = exports.export(analyzer, name).items()
    return FileResponse(io.BytesIO(content), as_attachment=True, filename=filename)
