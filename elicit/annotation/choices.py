"""Keeping a person's choices."""

from collections.abc import Collection, Mapping
from math import prod

from django.db import transaction
from django.db.models import QuerySet
from django.utils import timezone

from analyzers.tagging.words import Analysis
from analyzers.text.sentences import Span
from elicit.annotation.models import Choice, Sentence
from elicit.core.changes import lock
from elicit.models import Text, User


def choices_in(text: Text, within: Span | None = None) -> dict[Span, Choice]:
    """The latest come first."""
    rows = text.choices.order_by("-time", "pk")
    if within:
        rows = rows.filter(start__gte=within.start, start__lt=within.end)
    return {row.span: row for row in rows}


def save_choices(text: Text, author: User, picks: Mapping[Span, Analysis | None]) -> None:
    """None takes a choice back. Sending the same again changes nothing."""
    with transaction.atomic():
        lock(text.project)
        reach = Span(min(picks).start, max(picks).end)
        standing = choices_in(text, reach)
        for span, analysis in picks.items():
            row = standing.get(span) or Choice(text=text, start=span.start, end=span.end)
            if analysis is None:
                if row.pk:
                    row.delete()
            elif not row.pk or row.analysis != analysis:
                row.lemma, row.features = analysis.lemma, list(analysis.features)
                row.author, row.time, row.imported = author, timezone.now(), False
                row.save()
        for sentence in text.sentences.filter(start__lt=reach.end, end__gt=reach.start):
            weigh(sentence, choices_in(text, Span(sentence.start, sentence.end)))
            sentence.save(update_fields=["waiting", "certainty"])


def weigh(sentence: Sentence, chosen: Collection[Span]) -> None:
    waiting = [each for each in sentence.tokens if each.is_doubtful and each.span not in chosen]
    sentence.waiting = len(waiting)
    sentence.certainty = prod(next(iter(each.ranked.values()), 0) for each in waiting)


def least_certain(text: Text) -> QuerySet[Sentence]:
    return text.sentences.filter(waiting__gt=0).order_by("certainty", "start")
