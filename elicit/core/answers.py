"""Saving what a person says about a word's forms. Every screen does it here."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import groupby

from django.db import transaction
from django.utils.translation import gettext as _

from analyzers.errors import MorphloomError
from analyzers.grammar.description import Cell, State
from elicit.core.changes import changing, earlier, lock, note_evidence
from elicit.core.disputes import contradicted, opinions
from elicit.core.typed_forms import clean_forms
from elicit.models import CLEARED, Answer, Change, Lexeme, Project, User, cell_from_key, cell_key

_BATCH = 500


@dataclass(frozen=True)
class Reply:
    """The state PREDICTED takes the cell's answer back."""

    lexeme: Lexeme
    cell: Cell
    forms: tuple[str, ...] = ()
    state: State = State.GIVEN
    predicted: tuple[str, ...] = ()  # what was on offer


def save_answers(
    project: Project,
    author: User,
    replies: Sequence[Reply],
    request_id: str = "",
    *,
    settles: bool = False,
) -> Change:
    """Save all or none. A request that comes again changes nothing.

    The latest answer counts. If it contradicts another person's it is marked as disputing that
    one, unless it `settles` the matter.
    """
    with transaction.atomic():
        lock(project)
        if repeated := earlier(project, request_id):
            return repeated
        with changing(project, author, request_id) as change:
            add_answers(change, author, replies, settles)
        return change


def add_answers(
    change: Change, author: User, replies: Sequence[Reply], settles: bool = False
) -> None:
    """As part of a change that is under way."""
    for batch in _batches(replies):
        _append(change, author, batch, settles)
    note_evidence(change.project.lexemes.filter(pk__in={reply.lexeme.pk for reply in replies}))


def _batches(replies: Sequence[Reply]) -> Iterator[list[Reply]]:
    """Each is about one word, and has no cell twice."""
    for word, own in groupby(replies, key=lambda reply: reply.lexeme):
        word_class = word.word_class.value
        batch: dict[Cell, Reply] = {}
        for reply in own:
            if not word_class.has(reply.cell):
                raise MorphloomError(_("The table no longer has this cell. Reload the page."))
            if reply.cell in batch or len(batch) == _BATCH:
                yield list(batch.values())
                batch = {}
            batch[reply.cell] = reply
        yield list(batch.values())


def _append(change: Change, author: User, replies: list[Reply], settles: bool) -> None:
    answers = [_answer(change, author, reply) for reply in replies]
    rows = replies[0].lexeme.answers.filter(cell__in=[a.cell for a in answers], current=True)
    standing = {row.cell: row for row in rows.select_related("change", "disputes__change")}
    new = []
    for answer in answers:
        if last := standing.get(answer.cell):
            is_anothers = last.is_evidence and last.change.author_id != author.pk
            if answer.state == State.SKIPPED and is_anothers:
                continue  # one person's "don't know" must not hide what another knows
            answer.counts = [[form, count] for form, count in last.counts if form in answer.forms]
            if not settles:
                answer.disputes = contradicted(answer, last)
        elif answer.state == CLEARED:
            continue
        new.append(answer)
    if displaced := [standing[answer.cell].pk for answer in new if answer.cell in standing]:
        Answer.objects.filter(pk__in=displaced).update(current=False)
    Answer.objects.bulk_create(new)


def _answer(change: Change, author: User, reply: Reply) -> Answer:
    has_forms = reply.state in (State.GIVEN, State.CONFIRMED)
    forms = list(clean_forms(reply.forms)) if has_forms else []
    if has_forms and not forms:
        raise MorphloomError(_("Type a form first."))
    return Answer(
        lexeme=reply.lexeme,
        change=change,
        cell=cell_key(reply.cell),
        state=CLEARED if reply.state == State.PREDICTED else reply.state.value,
        forms=forms,
        predicted=list(reply.predicted),
        author=author.get_username(),
        time=change.created.isoformat(timespec="seconds"),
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
