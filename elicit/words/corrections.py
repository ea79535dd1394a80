"""A correction in a word's table: saving it, learning from it, and finding what else it changed."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace

from analyzers.grammar.description import Answer, Cell, Description, State
from analyzers.grammar.model import Grammar
from elicit.core import builds
from elicit.core.answers import Reply, save_answers
from elicit.core.description import answers_of, outgrows_preview
from elicit.core.preview import Preview, effects, forms_of, is_crowded, is_provisional, learn_now
from elicit.models import Change, Lexeme, Project, User

_NEIGHBOURS = 100

Forms = tuple[str, ...]


@dataclass(frozen=True)
class Outlook:
    """What a word's table is predicted from, and what a correction has just done to it."""

    preview: Preview
    is_provisional: bool
    may_lag: bool = False  # the rules may be older than the word's latest answers
    change: Change | None = None
    here: Sequence[Cell] = ()  # the word's other cells that changed
    elsewhere: dict[Lexeme, list[tuple[Forms, Forms]]] = field(default_factory=dict)
    # Forms that the person had read and the correction would have changed, with what to.
    kept: Sequence[tuple[Forms, Forms]] = ()
    keeping: Change | None = None  # which confirmed them


def outlook(project: Project, word: Lexeme) -> Outlook:
    preview, provisional = Preview(project, [word]), is_provisional(project)
    if not provisional and preview.built is None:
        # Learned as a correction would, which then finds the state before it ready.
        preview = Preview.learned(project, _watched(word))
    return Outlook(preview, provisional, may_lag=provisional and is_crowded())


def correct(
    project: Project,
    author: User,
    word: Lexeme,
    replies: Sequence[Reply],
    request_id: str = "",
    read: Mapping[Cell, Forms] | None = None,
) -> Outlook:
    """Save the replies, learn, and say what changed. A crowd does not wait for the learner.

    `read` are the predictions that the person passed on the way to the one that was wrong.
    """
    if is_crowded():
        change = save_answers(project, author, replies, request_id)
        return replace(outlook(project, word), change=change)
    former_answers, revision = answers_of(word), project.revision
    # Saved before any learning, so that a fault there cannot cost the answer.
    change = save_answers(project, author, replies, request_id)
    watched, is_partial = _watched(word), outgrows_preview(project)
    after = Preview.learned(project, watched)
    kept, keeping = _spoiled(word, after, read or {}), None
    if kept:
        # All that was read is confirmed, or the new rule would only move to the next of them.
        standing = {answer.cell for answer in answers_of(word)}
        confirmed = [
            Reply(word, cell, forms, State.CONFIRMED, forms)
            for cell, forms in (read or {}).items()
            if cell not in standing
        ]
        keeping = save_answers(project, author, confirmed, keeping_id(change))
        after = Preview.learned(project, watched)
    # A preview of some answers is compared with its like, so that what differs is this one's doing.
    before = None if is_partial else _built_at(project, revision, 1 + bool(kept), watched)
    before = before or learn_now(_with_answers(after.description, word, former_answers))
    answered = {reply.cell for reply in replies}
    here: list[Cell] = []
    elsewhere: dict[Lexeme, list[tuple[Forms, Forms]]] = {}
    for effect in effects(before, after.grammar, watched):
        if effect.lexeme == word:
            if effect.cell not in answered:
                here.append(effect.cell)
        elif effect.before:
            listed = elsewhere.setdefault(effect.lexeme, [])
            if (effect.before, effect.after) not in listed:  # cells that sound alike change alike
                listed.append((effect.before, effect.after))
    return Outlook(
        after, is_partial, change=change, here=here, elsewhere=elsewhere, kept=kept, keeping=keeping
    )


def keeping_id(correction: Change) -> str:
    """The request id of the change that confirmed what was read before a correction."""
    return f"kept:{correction.pk}"


def _spoiled(word: Lexeme, after: Preview, read: Mapping[Cell, Forms]) -> list[tuple[Forms, Forms]]:
    now = forms_of(after.grammar, word) if read else {}
    answered = {a.cell for w in after.description.lexemes if w.key == word.key for a in w.answers}
    changes = ((forms, now.get(cell, ())) for cell, forms in read.items() if cell not in answered)
    return list(dict.fromkeys((old, new) for old, new in changes if set(old) != set(new)))


def _watched(word: Lexeme) -> list[Lexeme]:
    """The words in which to look for an answer's effects: its own, and the newest of its class."""
    others = word.word_class.lexemes.exclude(pk=word.pk).order_by("-pk")
    return [word, *others[:_NEIGHBOURS]]


def _built_at(project: Project, revision: int, own: int, words: Sequence[Lexeme]) -> Grammar | None:
    """The grammar that was built at that revision, unless others than its `own` followed."""
    if project.revision > revision + own:
        return None
    build = project.builds.filter(revision=revision).defer("info").first()
    analyzer = builds.readable(build)
    return analyzer.grammar_of(word.lemma for word in words) if analyzer else None


def _with_answers(
    description: Description, word: Lexeme, answers: tuple[Answer, ...]
) -> Description:
    key = word.key
    words = (replace(w, answers=answers) if w.key == key else w for w in description.lexemes)
    return replace(description, lexemes=tuple(words))
