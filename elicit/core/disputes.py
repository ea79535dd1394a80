"""Cells on which people disagree. The latest answer counts until someone settles the matter."""

from collections.abc import Iterator
from dataclasses import dataclass
from datetime import UTC, datetime

from django.db.models import QuerySet
from django.utils.translation import gettext as _

from analyzers.errors import MorphloomError
from analyzers.grammar.description import State
from elicit.core.answers import Reply, opinions
from elicit.models import CLEARED, Answer, Project, cell_from_key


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


def settlement(standing: Answer, keep: str) -> Reply:
    """`keep` is the id of one side's answer, or "all"."""
    kept = [side for side in reversed(opinions(standing)) if keep in ("all", str(side.pk))]
    if not kept:
        raise MorphloomError(_("Choose the answer to keep."))
    forms = tuple(form for side in kept for form in side.forms)
    state = State.PREDICTED if kept[0].state == CLEARED else State(kept[0].state)
    return Reply(
        standing.lexeme, cell_from_key(standing.cell), forms, State.GIVEN if forms else state
    )


def when(answer: Answer) -> datetime | None:
    """An imported answer may have no time, or one without a zone."""
    try:
        time = datetime.fromisoformat(answer.time)
        return time.astimezone(UTC) if time.tzinfo else time.replace(tzinfo=UTC)
    except (ValueError, OverflowError):
        return None
