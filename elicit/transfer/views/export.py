"""Downloading the analyzer, as it is or for another tool."""

import io

from django.http import FileResponse, Http404, HttpResponse
from django.shortcuts import render

from analyzers import exports
from analyzers.formats.description import dumps
from analyzers.grammar.formation import Process
from elicit.core import builds
from elicit.core.description import describe
from elicit.core.glossed_texts import glossed, with_texts
from elicit.models import Project, Role
from elicit.web.access import Request, project_view

OWN_FORMAT = "morphloom"
DESCRIPTION = "description"
LARGE = 50_000  # forms; past this the page has the worker write an export


@project_view(Role.READER)
def export(request: Request, project: Project) -> HttpResponse:
    status = builds.status(project)
    info = status.build.info if status.build else {}
    forms, vast = info.get("forms", 0), info.get("vast_classes", ())
    others = [
        chosen for name, chosen in exports.FORMATS.items() if name not in (OWN_FORMAT, DESCRIPTION)
    ]
    analyzer = builds.readable(status.build)
    formed = {each.process for each in analyzer.grammar_of(()).formations} if analyzer else set()
    context = {
        "status": status,
        "own": exports.FORMATS[OWN_FORMAT],
        "has_texts": glossed(project).exists(),
        "description": exports.FORMATS[DESCRIPTION],
        "formats": [(chosen, chosen.refusal(forms, vast)) for chosen in others],
        "is_large": forms > LARGE,
        "kinds": [process for process in Process if process in formed],
    }
    return render(request, "transfer/export.html", context)


@project_view(Role.READER)
def download(request: Request, project: Project, name: str) -> FileResponse:
    build, chosen = project.builds.first(), exports.FORMATS.get(name)
    if chosen and name == DESCRIPTION:  # people's answers can be had even if no build succeeds
        whole = with_texts(describe(project), project.glossed_texts.all())
        content, filename = dumps(whole).encode(), chosen.filename
    elif build is None or chosen is None:
        raise Http404
    elif chosen.is_folder or "zip" in request.GET:
        content, filename = exports.archive(builds.load(build), name), f"{chosen.filename}.zip"
    else:
        [(filename, content)] = exports.export(builds.load(build), name).items()
    return FileResponse(io.BytesIO(content), as_attachment=True, filename=filename)
