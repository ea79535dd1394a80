"""Who said what about a word, and when."""

from dataclasses import dataclass
from datetime import datetime
from itertools import groupby

from django.db.models import Exists, OuterRef

from elicit.core.disputes import when
from elicit.core.table_layout import Names
from elicit.models import Answer, Change, Lexeme, cell_from_key


@dataclass(frozen=True)
class Act:
    change: Change
    author: str
    time: datetime | None
    answers: list[tuple[str, Answer]]  # each with its cell's name
    may_undo: bool  # an import is not undone from the page of one of its words


def history_of(lexeme: Lexeme) -> list[Act]:
    """The newest first."""
    names = Names(lexeme.word_class.value)
    answers = list(lexeme.answers.select_related("change").order_by("-change", "pk"))
    others = Answer.objects.filter(change=OuterRef("pk")).exclude(lexeme=lexeme)
    changes = Change.objects.filter(pk__in=lexeme.answers.values("change"))
    own = set(changes.exclude(Exists(others)).values_list("pk", flat=True))
    acts = []
    for (change, author, time), group in groupby(answers, lambda a: (a.change, a.author, when(a))):
        named = [(names.cell(cell_from_key(answer.cell)), answer) for answer in group]
        may_undo = change.pk in own and change.undoable and not change.undone
        acts.append(Act(change, author, time, named, may_undo))
    return acts
