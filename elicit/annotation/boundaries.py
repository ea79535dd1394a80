"""The words of a text in a language that is written without spaces."""

import hashlib
from collections.abc import Iterable, Mapping
from typing import Any

from django.db import transaction
from django.db.models.functions import Left
from django.dispatch import receiver
from django.utils.translation import gettext as _

from analyzers.errors import MorphloomError
from analyzers.fst.analyzer import Analyzer
from analyzers.progress import Progress
from analyzers.segmentation.segmenter import segment, with_spaces
from analyzers.text.sentences import Span, cut
from elicit import jobs
from elicit.annotation.choices import choices_in
from elicit.annotation.models import LONGEST_TEXT, Boundary, Segmentation, Treebank
from elicit.core import builds
from elicit.core.changes import lock
from elicit.models import Check, Job, Text, User
from elicit.texts import checks

# Characters of other texts. Each short text is segmented again after every build.
_RAW_TEXT = 60_000


def is_segmented(text: Text) -> bool:
    """An imported text has its words already."""
    return (
        text.project.unspaced
        and len(text.body) <= LONGEST_TEXT
        and not Treebank.objects.filter(text=text).exists()
    )


def corrections(text: Text) -> dict[int, bool]:
    return dict(text.boundaries.order_by("offset").values_list("offset", "parts"))


def corrections_digest(text: Text) -> str:
    return _digest(corrections(text) if text.project.unspaced else None)


def correct(text: Text, author: User, parts: Mapping[int, bool]) -> None:
    rows = [Boundary(text=text, offset=at, parts=each, author=author) for at, each in parts.items()]
    with transaction.atomic():
        lock(text.project)
        Boundary.objects.bulk_create(
            rows,
            update_conflicts=True,
            update_fields=["parts", "author"],
            unique_fields=["text", "offset"],
        )
        jobs.request(text.project, "segment", author, text=text.pk)


def decided(text: Text) -> dict[int, bool]:
    """The corrections, and the edges and insides of the words whose analysis someone chose."""
    gaps = corrections(text)
    for start, end in choices_in(text):
        word = {**dict.fromkeys(range(start + 1, end), False), start: True, end: True}
        if all(gaps.get(at, parts) == parts for at, parts in word.items()):
            gaps |= word
    return gaps


def words_of(text: Text, cuts: Iterable[int]) -> list[Span]:
    """People have the last word, even if they spoke while the segmenter was at work."""
    gaps = dict.fromkeys(cuts, True) | decided(text)
    return cut(text.body, {at for at, parts in gaps.items() if parts})


def basis(text: Text) -> str:
    build = text.project.builds.values_list("pk", flat=True).first()
    return _digest([build, corrections(text), [*text.project.texts.values_list("pk", flat=True)]])


def find_words(text: Text, analyzer: Analyzer | None, progress: Progress) -> list[Span]:
    """Segment the text, unless nothing has changed since the last time."""
    made_from = basis(text)
    if last := Segmentation.objects.filter(text=text, basis=made_from).first():
        text.refresh_from_db(fields=["spaced"])
        return words_of(text, last.cuts)
    gaps = decided(text)
    words = segment(
        text.body,
        forced=[at for at, parts in gaps.items() if parts],
        forbidden=[at for at, parts in gaps.items() if not parts],
        raw_text=_other_texts(text),
        known=analyzer.recognizes if analyzer else None,
        alphabet=text.project.alphabet,
        punctuation=True,
        progress=progress,
    )
    cuts = [word.start for word in words]
    with transaction.atomic():
        lock(text.project)
        words = words_of(text, cuts)
        if text.project.texts.filter(pk=text.pk).exists():
            values = {"cuts": cuts, "basis": made_from}
            Segmentation.objects.update_or_create(text=text, defaults=values)
            _set_spaced(text, with_spaces(text.body, words))
    return words


def _other_texts(text: Text) -> str:
    others = text.project.texts.exclude(pk=text.pk)
    imported = set(Treebank.objects.filter(text__in=others).values_list("text", flat=True))
    found = ""
    for pk in others.order_by("pk").values_list("pk", flat=True):
        if (room := _RAW_TEXT - len(found)) <= 0:
            break
        start = Left("spaced" if pk in imported else "body", room)
        found += "".join(others.filter(pk=pk).values_list(start, flat=True)) + "\n"
    return found


def _set_spaced(text: Text, spaced: str) -> None:
    """A check's offsets are into the spaced text, so they go when it changes."""
    text.spaced = spaced
    if Text.objects.filter(pk=text.pk).exclude(spaced=spaced).update(spaced=spaced):
        text.checks.filter(build=text.project.builds.first()).delete()
        if (latest := text.checks.first()) and latest.details.pop("rejected", None):
            latest.save(update_fields=["details"])


def _digest(value: object) -> str:
    return hashlib.sha256(repr(value).encode()).hexdigest()


def work(job: Job, progress: Progress) -> None:
    text = job.project.texts.filter(pk=job.arguments["text"]).first()
    if text and is_segmented(text):
        build = job.project.builds.first()
        find_words(text, builds.load(build) if build else None, progress)
        if build and not text.checks.filter(build=build).exists():
            jobs.request(job.project, "check", text=text.pk)


@receiver(checks.checking)
def segment_first(text: Text, analyzer: Analyzer, progress: Progress, **_: Any) -> None:
    if is_segmented(text):
        find_words(text, analyzer, progress)
    elif Segmentation.objects.filter(text=text).exists():
        with transaction.atomic():
            Segmentation.objects.filter(text=text).delete()
            _set_spaced(text, "")


@receiver(checks.checked)
def refuse_stale_check(check: Check, **rest: Any) -> None:
    text = check.text
    if text.spaced and not Text.objects.filter(pk=text.pk, spaced=text.spaced).exists():
        raise MorphloomError(_("Its word boundaries changed meanwhile."))
