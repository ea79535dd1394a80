"""The builds: listing them, comparing two, and restoring one."""

from collections import defaultdict
from typing import Any

from django.core.paginator import Paginator
from django.http import Http404, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse

from analyzers.diagnostics.comparison import compare
from elicit import jobs
from elicit.core import builds
from elicit.models import Build, Check, Project, Role
from elicit.web.access import Request, project_view
from elicit.web.shortcuts import whole_number
from elicit.workbench.history import coverage_plot, coverages, numbers

_PAGE = 25
_FORMS = 200


@project_view(Role.READER)
def history(request: Request, project: Project) -> HttpResponse:
    numbered = numbers(project)
    page = Paginator(sorted(numbered, reverse=True), _PAGE).get_page(request.GET.get("page"))
    totals: dict[int, Check] = defaultdict(lambda: Check(tokens=0, recognized=0))
    for check in Check.objects.filter(build__in=list(page)).defer("details"):
        totals[check.build_id].tokens += check.tokens
        totals[check.build_id].recognized += check.recognized
    rows = project.builds.filter(pk__in=list(page)).order_by("-pk")
    job = project.jobs.filter(
        kind="restore", pk=whole_number(request.GET.get("restoring")) or 0
    ).first()
    context = {
        "page": page,
        "builds": [(numbered[row.pk], row, totals.get(row.pk)) for row in rows],
        "latest": len(numbered),
        "in_use": project.builds.first(),
        "plot": coverage_plot(project, numbered),
        "job": job,
        "restored": project.changes.filter(pk=job.result.get("change")).first() if job else None,
    }
    return render(request, "workbench/history.html", context)


@project_view(Role.READER)
def comparison(request: Request, project: Project) -> HttpResponse:
    """The builds are named by their numbers in the history."""
    ids = {number: pk for pk, number in numbers(project).items()}
    old, new = (
        _build(project, ids, whole_number(request.GET.get(side))) for side in ("old", "new")
    )
    return render(request, "workbench/comparison.html", _compared(project, old, new))


@project_view(Role.LINGUIST)
def restore(request: Request, project: Project, build_id: int) -> HttpResponse:
    build = get_object_or_404(project.builds, pk=build_id)
    if request.method == "POST":
        job = jobs.request(project, "restore", request.user, build=build.pk)
        return redirect(f"{reverse('history', args=[project.pk])}?restoring={job.pk}")
    context = _compared(project, project.builds.all()[0], build)
    return render(request, "workbench/comparison.html", {**context, "restoring": True})


def _compared(project: Project, old: Build, new: Build) -> dict[str, Any]:
    numbered, found = numbers(project), compare(builds.load(old), builds.load(new), _FORMS)
    return {
        "old": old,
        "new": new,
        "old_number": numbered[old.pk],
        "new_number": numbered[new.pk],
        "comparison": found,
        "coverages": coverages(project, old, new),
    }


def _build(project: Project, ids: dict[int, int], number: int | None) -> Build:
    if not number or number not in ids:
        raise Http404
    return project.builds.get(pk=ids[number])
