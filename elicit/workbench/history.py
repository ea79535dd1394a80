"""Builds over time: their coverage, and going back to what one was made from."""

from dataclasses import dataclass, replace
from typing import Any

from django.db.models.functions import Length
from django.utils.translation import gettext as _

from analyzers.diagnostics.coverage import check_text
from analyzers.progress import Progress
from elicit.core import builds, bulk
from elicit.core.baseline import Baseline
from elicit.core.builds import SHORT_TEXT
from elicit.core.targets import Replacement
from elicit.models import Build, Check, Job, Project, Text
from elicit.workbench.plots import Plot, line_plot

_CHARTED_TEXTS = 4
_CHARTED_BUILDS = 200
_COMPARED_TEXTS = 10


@dataclass(frozen=True)
class Coverage:
    text: Text
    checks: list[Check | None]  # under the old build and the new


def numbers(project: Project) -> dict[int, int]:
    """Each build's place in the history, from 1, by its id."""
    oldest_first = project.builds.order_by("pk").values_list("pk", flat=True)
    return {pk: number for number, pk in enumerate(oldest_first, 1)}


def coverage_plot(project: Project, numbered: dict[int, int]) -> Plot | None:
    series = []
    for text in project.texts.defer("body", "spaced")[:_CHARTED_TEXTS]:
        checks = text.checks.defer("details")[:_CHARTED_BUILDS]
        values = {numbered[c.build_id]: c.percent for c in checks if c.build_id in numbered}
        series.append((text.title, values))
    return line_plot(_("Coverage over builds"), _("Build"), series, "%")


def coverages(project: Project, old: Build, new: Build) -> list[Coverage]:
    texts = project.texts.defer("body", "spaced").annotate(size=Length("body"))
    return [
        Coverage(text, [_measured(text, build, text.size) for build in (old, new)])
        for text in texts[:_COMPARED_TEXTS]
    ]


def _measured(text: Text, build: Build, size: int) -> Check | None:
    """A short text that was saved after the build is measured now."""
    check = text.checks.defer("details").filter(build=build).first()
    if check is None and size <= SHORT_TEXT:
        report = check_text(
            builds.load(build), text.words, near_misses=0, segmented=bool(text.spaced)
        )
        return Check(tokens=report.tokens, recognized=report.recognized)
    return check


def restore(job: Job, progress: Progress) -> dict[str, Any]:
    """The glossed texts stay, and so do the credit and the licence, which are an owner's."""
    project = job.project
    older = builds.load(project.builds.get(pk=job.arguments["build"])).description
    kept = replace(older, credit=project.credit, licence=project.licence, texts=())
    target = Replacement(Baseline(project), kept)
    change = bulk.write(target, job.author, f"restore-{job.pk}", progress)
    return {"change": change.pk}
