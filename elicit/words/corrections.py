"""A correction in a word's table: saving it, learning from it, and finding what else it changed."""

from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass, field, replace

from django.db import transaction

from analyzers.diagnostics.refitting import misses, refit
from analyzers.grammar.description import Answer, Cell, Description, State
from analyzers.grammar.model import Grammar
from elicit.core import builds
from elicit.core.answers import Reply, save_answers
from elicit.core.changes import lock
from elicit.core.description import answers_of
from elicit.core.preview import Preview, effects, forms_of, is_provisional, learn_now
from elicit.models import Build, Change, Lexeme, Project, User

_NEIGHBOURS, _WATCHED_CELLS = 100, 6_000

Forms = tuple[str, ...]
Elsewhere = dict[Lexeme, list[tuple[Forms, Forms]]]  # other words' forms, before and after


@dataclass(frozen=True)
class Outlook:
    """What a word's table is predicted from, and what a correction has just done to it."""

    preview: Preview
    is_provisional: bool
    change: Change | None = None
    here: Sequence[Cell] = ()  # the word's other cells that changed
    elsewhere: Elsewhere = field(default_factory=dict)
    # Forms that the person had read and the correction would have changed, with what to.
    kept: Sequence[tuple[Forms, Forms]] = ()
    keeping: Change | None = None  # which confirmed them


def outlook(project: Project, word: Lexeme) -> Outlook:
    preview = Preview(project, [word], word.word_class)
    if not (preview.built or preview.refitted):
        # Learned as a correction would, which then finds the state before it ready.
        preview = Preview.learned(project, _watched(word), word.word_class)
    return Outlook(preview, is_provisional(project))


def outcome(project: Project, person: User, word: Lexeme, earlier: Build | None) -> Outlook:
    """The final predictions, and what has changed since a build, if that is this person's doing."""
    watched = _watched(word)
    after = Preview(project, watched, word.word_class)
    analyzer = builds.readable(earlier)
    if not (earlier and analyzer):
        return Outlook(after, False)
    before = analyzer.grammar_of(each.lemma for each in watched)
    here, elsewhere = _changes(before, after.grammar, watched, [a.cell for a in answers_of(word)])
    others = project.changes.filter(created__gt=earlier.created).exclude(author=person)
    return Outlook(after, False, here=here, elsewhere={} if others.exists() else elsewhere)


@dataclass(frozen=True)
class Receipt:
    """What can be said of a correction before the learner has seen it."""

    grammar: Grammar
    cells: Collection[Cell]  # those answered, and those that another known pattern changes


def correct(
    project: Project,
    author: User,
    word: Lexeme,
    replies: Sequence[Reply],
    request_id: str = "",
    read: Mapping[Cell, Forms] | None = None,
    shown: Sequence[Cell] = (),
    at_once: bool = False,
) -> Outlook | Receipt:
    """Save the replies, learn or refit, and say what changed.

    `read` are the predictions that the person passed on the way to the one that was wrong.
    `at_once` gives a receipt in place of learning. The same request without it then does the rest.
    """
    # Saved before any learning, so that a fault there cannot cost the answer.
    change = save_answers(project, author, replies, request_id)
    after, watched, read = Preview(project, [word], word.word_class), [word], read or {}
    answered = [reply.cell for reply in replies]
    if is_learned := not after.refitted:
        if at_once:
            return _receipt(project, word, after, answered, read, shown)
        watched = _watched(word)
        after = Preview.learned(project, watched, word.word_class)
    # What the worker will make of a form that no pattern gives is not known yet.
    is_unsure = bool(read) and not is_learned and _is_new(after.grammar, word, replies)
    kept, keeping = _keep(project, change, author, word, after.grammar, read, is_unsure)
    if keeping:
        after = (Preview.learned if is_learned else Preview)(project, watched, word.word_class)
    is_partial, former_answers = is_provisional(project), answers_of(word, before=change)
    if after.refitted:
        former = _with_answers(after.changed, word, former_answers)
        before = refit(after.last or after.grammar, former.lexemes)
    else:
        # A partial preview is compared with its like, so that what differs is this answer's doing.
        built = None if is_partial else _built_before(project, change, 1 + bool(keeping), watched)
        before = built or learn_now(_with_answers(after.description, word, former_answers))
    here, elsewhere = _changes(before, after.grammar, watched, answered, shown)
    return Outlook(after, is_partial, change, here, elsewhere, kept, keeping)


def _receipt(
    project: Project,
    word: Lexeme,
    preview: Preview,
    answered: Sequence[Cell],
    read: Mapping[Cell, Forms],
    shown: Sequence[Cell],
) -> Receipt:
    """The word takes a pattern that fits it better, unless that would spoil what was read."""
    before = preview.newest or Grammar(project.alphabet)
    after = refit(before, preview.changed.lexemes)
    if not after.entry(word.key) or _spoiled(word, after, read):
        return Receipt(before, {*answered})
    here, _ = _changes(before, after, [word], answered, shown)
    return Receipt(after, {*answered, *here})


def _keep(
    project: Project,
    correction: Change,
    author: User,
    word: Lexeme,
    after: Grammar,
    read: Mapping[Cell, Forms],
    is_unsure: bool,
) -> tuple[list[tuple[Forms, Forms]], Change | None]:
    """Confirm what was read, if a correction would change any of it, or if that is not known."""
    if not (is_unsure or _spoiled(word, after, read)):
        return [], None
    with transaction.atomic():
        lock(project)  # the person may have gone on to answer these, or to undo the correction
        standing = {answer.cell for answer in answers_of(word)}
        unanswered = {cell: forms for cell, forms in read.items() if cell not in standing}
        kept = _spoiled(word, after, unanswered)
        is_undone = project.changes.filter(pk=correction.pk, undone=True).exists()
        if is_undone or not (kept or (unanswered and is_unsure)):
            return [], None
        # All of them, or the new rule would only move to the next.
        replies = [Reply(word, c, forms, State.CONFIRMED, forms) for c, forms in unanswered.items()]
        return kept, save_answers(project, author, replies, keeping_id(correction))


def _changes(
    before: Grammar,
    after: Grammar,
    watched: Sequence[Lexeme],
    answered: Collection[Cell],
    shown: Sequence[Cell] = (),
) -> tuple[list[Cell], Elsewhere]:
    """In the first word's other cells, and in the other words."""
    here: list[Cell] = []
    elsewhere: Elsewhere = {}
    for effect in effects(before, after, watched, shown):
        if effect.lexeme == watched[0]:
            if effect.cell not in answered:
                here.append(effect.cell)
        elif effect.before:
            listed = elsewhere.setdefault(effect.lexeme, [])
            if (effect.before, effect.after) not in listed:  # cells that sound alike change alike
                listed.append((effect.before, effect.after))
    return here, elsewhere


def _is_new(grammar: Grammar, word: Lexeme, replies: Sequence[Reply]) -> bool:
    entry = grammar.entry(word.key)
    return not entry or bool(misses(grammar, entry, {r.cell: r.forms for r in replies}))


def keeping_id(correction: Change) -> str:
    """The request id of the change that confirmed what was read before a correction."""
    return f"kept:{correction.pk}"


def _spoiled(word: Lexeme, after: Grammar, read: Mapping[Cell, Forms]) -> list[tuple[Forms, Forms]]:
    now = forms_of(after, word, read) if read else {}
    changes = ((forms, now.get(cell, ())) for cell, forms in read.items())
    return list(dict.fromkeys((old, new) for old, new in changes if set(old) != set(new)))


def _watched(word: Lexeme) -> list[Lexeme]:
    """The words in which to look for an answer's effects: its own, and the newest of its class."""
    others = word.word_class.lexemes.exclude(pk=word.pk).order_by("-pk")
    return [word, *others[: min(_NEIGHBOURS, _WATCHED_CELLS // (len(word.word_class.cells) + 1))]]


def _built_before(
    project: Project, change: Change, own: int, words: Sequence[Lexeme]
) -> Grammar | None:
    """The grammar that was built just before a change, if only its `own` have been made since."""
    if project.changes.filter(pk__gte=change.pk).count() > own:
        return None
    build = project.builds.filter(revision=project.revision - own).defer("info").first()
    analyzer = builds.readable(build)
    return analyzer.grammar_of(word.lemma for word in words) if analyzer else None


def _with_answers(
    description: Description, word: Lexeme, answers: tuple[Answer, ...]
) -> Description:
    key = word.key
    words = (replace(w, answers=answers) if w.key == key else w for w in description.lexemes)
    return replace(description, lexemes=tuple(words))
