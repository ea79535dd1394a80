"""Saving what a person says that a word of a text is. Each act is one change, with one undo."""

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass

from django.db import transaction
from django.utils.translation import gettext as _

from analyzers.errors import MorphloomError
from analyzers.grammar.description import Cell, ExtraStem
from elicit.core.answers import Reply, add_answers
from elicit.core.changes import changing, earlier, edit, lock
from elicit.core.feature_names import WORD_CLASSES, feature_for, plain_name
from elicit.core.terms import stored
from elicit.core.words import add_words, remove_word
from elicit.language.other_forms import add_form, offered
from elicit.models import Change, Lexeme, Project, User, WordClass, cell_key
from elicit.models.values import to_json


@dataclass(frozen=True)
class Act:
    project: Project
    author: User
    request_id: str

    @contextmanager
    def once(self) -> Iterator[Change]:
        with transaction.atomic():
            lock(self.project)
            if earlier(self.project, self.request_id):
                raise MorphloomError(_("That is saved already."))
            with changing(self.project, self.author, self.request_id) as change:
                yield change


def add_word(
    change: Change, lemma: str, kind: str, label: str, gloss: str, mistaken: list[Lexeme]
) -> Lexeme:
    """`kind` is a class's short name. Without one, `label` names a class, which may be new."""
    if not lemma:
        raise MorphloomError(_("Type the word's dictionary form first."))
    word_class = _word_class(change, kind, label)
    for row in mistaken:
        remove_word(change, row)
    gloss = gloss or next((row.gloss for row in mistaken if row.lemma == lemma), "")
    if added := add_words(change, word_class, None, [(lemma, gloss)]):
        return added[0]
    return word_class.lexemes.filter(lemma=lemma).earliest("pk")


def _word_class(change: Change, kind: str, label: str) -> WordClass:
    classes = change.project.word_classes
    if kind:
        label = plain_name(kind) if kind in WORD_CLASSES else ""
    elif not label:
        raise MorphloomError(_("Say what kind of word it is."))
    elif named := [
        row for row in classes.all() if plain_name(str(row)).casefold() == label.casefold()
    ]:
        return named[0]
    if row := classes.filter(name=kind or feature_for(label)).first():
        return row
    if not label:
        raise MorphloomError(_("The word classes have changed meanwhile. Reload the page."))
    return classes.create(name=kind or feature_for(label), label=stored(label), change=change)


def add_new_form(
    change: Change, author: User, lexeme: Lexeme, form: str, feature: str, label: str, base: Cell
) -> None:
    """Give the word's class a new cell, and the word its form there. `feature` is a usual one."""
    row = lexeme.word_class
    row.refresh_from_db()
    if feature in offered(row.value):
        cell = add_form(change, row, feature)
    elif label:
        cell = add_form(change, row, feature_for(label), label, base)
    else:
        raise MorphloomError(_("Choose what kind of form it is, or say what it means."))
    standing = lexeme.answers.filter(cell=cell_key(cell), current=True).first()
    add_answers(
        change, author, [Reply(lexeme, cell, (*(standing.forms if standing else ()), form))]
    )


def add_untold_form(change: Change, lexeme: Lexeme, form: str) -> None:
    """The word is recognized with this form, which teaches nothing about other words."""
    lexeme.refresh_from_db()
    stem = to_json(ExtraStem(form, ((lexeme.word_class.name,),)))
    if stem not in lexeme.stems:
        edit(change, lexeme, stems=[*lexeme.stems, stem])
