"""Trying an analyzer on a saved text, in the worker."""

from dataclasses import replace
from typing import Any

from django.db import transaction
from django.dispatch import Signal

from analyzers.diagnostics.coverage import Report, check_text
from analyzers.diagnostics.diagnosis import diagnose
from analyzers.diagnostics.misplaced import misplaced
from analyzers.diagnostics.worth_asking import mended_tokens, sifted
from analyzers.fst.analyzer import Analyzer
from analyzers.progress import Progress
from elicit.core import builds
from elicit.models import Check, Job
from elicit.models.values import to_json
from elicit.texts.passage import sentence_around

# Sent with `text`, `analyzer` and `progress`. A receiver may set and save `text.spaced`.
checking = Signal()
# Sent with `check`, before it is saved. A receiver may refuse it by raising an error.
checked = Signal()

_FORMAT = 2  # of a check's details; an older one is made again
_KEPT_WORDS = 2_000
_KEPT_MISSES = 4
_KEPT_GROUPS = 30
_NAMED = 0.2  # the least chance of a word that is named with a change
_POSSIBLE = 0.03  # the least chance of a near miss that is kept, for a person who asks


def work(job: Job, progress: Progress) -> None:
    text = job.project.texts.filter(pk=job.arguments["text"]).first()
    build = job.project.builds.first()
    if text is None or build is None:
        return
    if any(map(is_readable, text.checks.filter(build=build))):
        return
    analyzer = builds.load(build)
    checking.send(Check, text=text, analyzer=analyzer, progress=progress)
    report = check_text(
        analyzer, text.words, progress, segmented=bool(text.spaced), most_words=_KEPT_WORDS
    )
    check = Check(text=text, build=build, tokens=report.tokens, recognized=report.recognized)
    check.details = _details(report, text.words, analyzer)
    checked.send(Check, check=check)
    with transaction.atomic():
        text.checks.filter(build__revision__lt=build.revision).update(details={})
        text.checks.filter(build=build).delete()
        Check.objects.bulk_create([check], ignore_conflicts=True)


def is_readable(check: Check) -> bool:
    return bool(check.details.get("format") == _FORMAT)


def _details(report: Report, text: str, analyzer: Analyzer) -> dict[str, Any]:
    kept = sifted(replace(report, rejected=report.rejected[:_KEPT_WORDS]), _POSSIBLE)
    diagnoses = diagnose(kept, analyzer)
    mended = mended_tokens(diagnoses)
    places: dict[str, tuple[int, int]] = {}
    for start, end, word in report.spans:
        if word is not None and word not in places:
            places[word] = start, end
    rejected = [
        {
            "word": entry.word,
            "count": entry.count,
            "at": places[entry.word][0],
            "context": sentence_around(text, *places[entry.word]),
            "mends": mended.get(entry.word, 0),
            "misses": [
                {
                    "form": miss.form,
                    "lexeme": to_json(miss.lexeme),
                    "cell": to_json(miss.cell),
                    "chance": miss.chance,
                }
                for miss in entry.near_misses[:_KEPT_MISSES]
            ],
        }
        for entry in kept.rejected
    ]
    groups = [
        {"changes": to_json(each.changes), "words": words}
        for each in diagnoses
        if len(words := [case.word for case in each.cases if case.near_miss.chance >= _NAMED]) > 1
    ]
    return {
        "format": _FORMAT,
        "rejected": rejected,
        "diagnoses": groups[:_KEPT_GROUPS],
        "misplaced": to_json(misplaced(kept, text, analyzer)[:_KEPT_GROUPS]),
    }
