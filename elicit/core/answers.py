"""Saving what a person says about a word's forms. Every screen does it here."""

from collections.abc import Sequence
from dataclasses import dataclass

from django.db import transaction
from django.utils.translation import gettext as _

from analyzers.errors import MorphloomError
from analyzers.grammar.description import Cell, State
from elicit.core.changes import changing, earlier, lock, note_evidence
from elicit.core.disputes import contradicted, opinions
from elicit.core.typed_forms import clean_word
from elicit.models import CLEARED, Answer, Change, Lexeme, Project, User, cell_from_key, cell_key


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
            for reply in replies:
                _append(change, author, reply, settles)
            note_evidence(project.lexemes.filter(pk__in={reply.lexeme.pk for reply in replies}))
        return change


def _append(change: Change, author: User, reply: Reply, settles: bool) -> None:
    if list(reply.cell) not in reply.lexeme.word_class.cells:
        raise MorphloomError(_("The table no longer has this cell. Reload the page."))
    has_forms = reply.state in (State.GIVEN, State.CONFIRMED)
    forms = list(dict.fromkeys(filter(None, map(clean_word, reply.forms)))) if has_forms else []
    if has_forms and not forms:
        raise MorphloomError(_("Type a form first."))
    answer = Answer(
        lexeme=reply.lexeme,
        change=change,
        cell=cell_key(reply.cell),
        state=CLEARED if reply.state == State.PREDICTED else reply.state.value,
        forms=forms,
        predicted=list(reply.predicted),
        author=author.get_username(),
        time=change.created.isoformat(timespec="seconds"),
    )
    standing = reply.lexeme.answers.filter(cell=answer.cell, current=True)
    if last := standing.select_related("change", "disputes__change").first():
        if reply.state == State.SKIPPED and last.is_evidence and last.change.author_id != author.pk:
            return  # one person's "don't know" must not hide what another knows
        answer.counts = [[form, count] for form, count in last.counts if form in forms]
        if not settles:
            answer.disputes = contradicted(answer, last)
        standing.update(current=False)
    elif answer.state == CLEARED:
        return
    answer.save()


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
