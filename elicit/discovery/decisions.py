"""Adding suggested words. Only the forms that a person saw become evidence."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass

from django.db import transaction
from django.utils.translation import gettext as _

from analyzers.errors import MorphloomError
from analyzers.grammar.description import Cell, State
from elicit.core.answers import Reply, add_answers
from elicit.core.changes import changing, earlier, lock
from elicit.core.words import add_words
from elicit.discovery.models import Verdict
from elicit.models import Change, Project, User, WordClass


@dataclass(frozen=True)
class Said:
    """What a person made of one cell that was on show."""

    cell: Cell
    state: State
    forms: tuple[str, ...]
    predicted: tuple[str, ...]


@dataclass(frozen=True)
class NewWord:
    lemma: str
    word_class: WordClass
    paradigm: str  # where none has this name, the learner chooses
    seen: Sequence[str]
    answers: Sequence[Said] = ()
    gloss: str = ""


def accept(project: Project, author: User, words: Iterable[NewWord], request_id: str) -> Change:
    """Add the words as one change. One that somebody has added meanwhile is left as it is."""
    with transaction.atomic():
        lock(project)
        if repeated := earlier(project, request_id):
            return repeated
        with changing(project, author, request_id) as change:
            added = [word for word in words if _add(change, author, word)]
            if not added:
                raise MorphloomError(_("That is in the word list already. Nothing was changed."))
        known = {"project": project, "author": author, "revision": project.revision}
        Verdict.objects.bulk_create(
            Verdict(change=change, lemma=word.lemma, forms=list(word.seen), **known)
            for word in added
        )
        return change


def _add(change: Change, author: User, word: NewWord) -> bool:
    paradigm = word.word_class.paradigms.filter(name=word.paradigm).first()
    rows = add_words(change, word.word_class, paradigm, [(word.lemma, word.gloss)])
    replies = [
        Reply(lexeme, said.cell, said.forms, said.state, said.predicted)
        for lexeme in rows
        for said in word.answers
    ]
    add_answers(change, author, replies)
    return bool(rows)


def dismiss(project: Project, author: User, lemma: str, forms: Sequence[str]) -> None:
    with transaction.atomic():
        lock(project)
        values = {"author": author, "revision": project.revision, "forms": list(forms)}
        project.verdicts.update_or_create(lemma=lemma, change=None, defaults=values)


def bring_back(project: Project, lemma: str) -> None:
    project.verdicts.filter(lemma=lemma, change=None).delete()
