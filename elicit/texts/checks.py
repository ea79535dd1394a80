"""Trying an analyzer on a saved text, in the worker."""

from dataclasses import replace
from typing import Any

from django.db import transaction
from django.dispatch import Signal

from analyzers.diagnostics.coverage import NearMiss, Rejected, Report, check_text
from analyzers.diagnostics.diagnosis import diagnose
from analyzers.diagnostics.misplaced import misplaced
from analyzers.diagnostics.worth_asking import sifted
from analyzers.fst.analyzer import Analyzer
from analyzers.progress import Progress
from elicit.core import builds
from elicit.models import Check, Job
from elicit.models.values import to_json

# Sent with `text`, `analyzer` and `progress`. A receiver may set and save `text.spaced`.
checking = Signal()
# Sent with `check`, `report`, `analyzer` and `progress`. A receiver may add to `check.details`.
checked = Signal()

SHOWN_CHARACTERS = 20_000
_KEPT_WORDS = 2_000
_KEPT_MISSES = 4
_KEPT_GROUPS = 30
_CONTEXT = 40  # characters on each side of a word


def work(job: Job, progress: Progress) -> None:
    text = job.project.texts.filter(pk=job.arguments["text"]).first()
    build = job.project.builds.first()
    if text is None or build is None or text.checks.filter(build=build).exists():
        return
    analyzer = builds.load(build)
    checking.send(Check, text=text, analyzer=analyzer, progress=progress)
    report = check_text(
        analyzer, text.words, progress, segmented=bool(text.spaced), most_words=_KEPT_WORDS
    )
    check = Check(text=text, build=build, tokens=report.tokens, recognized=report.recognized)
    check.details = _details(report, text.words, analyzer)
    checked.send(Check, check=check, report=report, analyzer=analyzer, progress=progress)
    with transaction.atomic():
        text.checks.filter(build__revision__lt=build.revision).update(details={})
        Check.objects.bulk_create([check], ignore_conflicts=True)


def _details(report: Report, text: str, analyzer: Analyzer) -> dict[str, Any]:
    kept = sifted(replace(report, rejected=report.rejected[:_KEPT_WORDS]), analyzer.grammar)
    diagnoses = [each for each in diagnose(kept, analyzer) if len(each.cases) > 1][:_KEPT_GROUPS]
    diagnosed = {case.word: case.near_miss for each in diagnoses for case in each.cases}
    contexts: dict[str, list[str]] = {}
    spans = []
    for span in report.spans:
        if span.end <= SHOWN_CHARACTERS:
            spans.append([span.start, span.end, span.rejected_word])
        if span.rejected_word is not None and span.rejected_word not in contexts:
            contexts[span.rejected_word] = _context(text, span.start, span.end)
    rejected = [
        {
            "word": entry.word,
            "count": entry.count,
            "context": contexts.get(entry.word, ["", entry.word, ""]),
            "misses": [
                {
                    "form": miss.form,
                    "lexeme": to_json(miss.lexeme),
                    "cell": to_json(miss.cell),
                    "distance": miss.distance,
                    "at_boundary": miss.at_boundary,
                }
                for miss in _likeliest(entry, diagnosed)
            ],
        }
        for entry in kept.rejected
    ]
    groups = [
        {
            "changes": to_json(each.changes),
            "words": list(dict.fromkeys(case.word for case in (each.example, *each.cases))),
        }
        for each in diagnoses
    ]
    return {
        "spans": spans,
        "rejected": rejected,
        "rejected_words": len(report.rejected),
        "diagnoses": groups,
        "misplaced": to_json(misplaced(kept, text, analyzer)[:_KEPT_GROUPS]),
    }


def _likeliest(entry: Rejected, diagnosed: dict[str, NearMiss]) -> list[NearMiss]:
    """The reading that other words bear out comes first."""
    best = diagnosed.get(entry.word)
    return sorted(entry.near_misses, key=lambda miss: miss != best)[:_KEPT_MISSES]


def _context(text: str, start: int, end: int) -> list[str]:
    """The word with whole words around it."""
    before, after = text[max(0, start - _CONTEXT) : start], text[end : end + _CONTEXT]
    if start > _CONTEXT:
        before = "… " + before.split(" ", 1)[-1]
    if end + _CONTEXT < len(text):
        after = after.rsplit(" ", 1)[0] + " …"
    return [before, text[start:end], after]
