"""Cells on which people disagree. The latest answer counts until someone settles the matter.

A dispute arises when an answer takes the place of another person's without having been weighed
against it, and the two differ. `contradicted` decides that, for a typed answer and for an import.
"""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from datetime import UTC, datetime

from django.db.models import QuerySet

from elicit.models import Answer, Change, Project


@dataclass(frozen=True)
class Dispute:
    label: str
    standing: Answer

    @property
    def sides(self) -> Iterator[tuple[Answer, datetime | None]]:
        return ((answer, when(answer)) for answer in reversed(opinions(self.standing)))

    @property
    def may_be_variants(self) -> bool:
        return sum(bool(answer.forms) for answer in opinions(self.standing)) > 1


def disputed(project: Project) -> QuerySet[Answer]:
    """The standing answers that contradict another person's."""
    return Answer.objects.filter(
        # Said this way, it is read from the index of `disputes` and not from every answer.
        pk__in=Answer.objects.filter(disputes__gt=0).values("pk"),
        current=True,
        lexeme__project=project,
        lexeme__removed=False,
    )


def opinions(standing: Answer) -> list[Answer]:
    """The last word of each person in a disagreement, the standing answer first."""
    latest: dict[int | None, Answer] = {}
    answer: Answer | None = standing
    while answer:
        latest.setdefault(answer.change.author_id, answer)
        answer = answer.disputes
    return [side for side in latest.values() if side.is_evidence or side is standing]


def contradicted(answer: Answer, last: Answer) -> Answer | None:
    """The answer from which `opinions` finds those of other people, if any of them disagrees."""
    others = [
        side
        for side in opinions(last)
        if side.is_evidence and side.change.author_id != answer.change.author_id
    ]
    agreed = all(answer.is_evidence and set(side.forms) == set(answer.forms) for side in others)
    return None if agreed else others[0]


def mark_disputes(change: Change, displaced: Iterable[Answer]) -> None:
    """For answers written in bulk, in the place of some that their author had not seen."""
    for last in displaced:
        answer = change.answers.get(lexeme=last.lexeme_id, cell=last.cell)
        if other := contradicted(answer, last):
            answer.disputes = other
            answer.save(update_fields=["disputes"])


def when(answer: Answer) -> datetime | None:
    """An imported answer may have no time, or one without a zone."""
    try:
        time = datetime.fromisoformat(answer.time)
        return time.astimezone(UTC) if time.tzinfo else time.replace(tzinfo=UTC)
    except (ValueError, OverflowError):
        return None
