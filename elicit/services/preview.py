"""Learning inside a request, so that a correction shows its effects at once."""

import threading
from collections.abc import Iterable
from dataclasses import dataclass

from analyzers.grammar.description import Cell, Description
from analyzers.grammar.model import Grammar
from analyzers.learning import learn
from elicit.models import Lexeme, Project
from elicit.services import builds
from elicit.services.describing import describe_for_preview, outgrows_preview

_NEIGHBOURS = 100
_learning = threading.Lock()  # requests share the learner's cache


def preview(project: Project, shown: Iterable[Lexeme] = ()) -> Grammar:
    """The grammar as the answers now stand, with entries for at least the words shown.

    A large project's comes from its analyzer, or from its latest answers until that is rebuilt.
    """
    if outgrows_preview(project):
        status = builds.status(project)
        if status.build and status.is_current:
            return builds.load(status.build).grammar
    return learn_now(describe_for_preview(project, shown))


def learn_now(description: Description) -> Grammar:
    with _learning:
        return learn(description)


def forms_of(grammar: Grammar, lexeme: Lexeme) -> dict[Cell, tuple[str, ...]]:
    entry = grammar.entry(lexeme.key)
    return grammar.table(entry) if entry else {}


def neighbours(lexeme: Lexeme) -> list[Lexeme]:
    """Other words in which to look for the effects of an answer: the newest of its class."""
    others = lexeme.word_class.lexemes.exclude(pk=lexeme.pk)
    return list(others.order_by("-pk")[:_NEIGHBOURS])


@dataclass(frozen=True)
class Effect:
    lexeme: Lexeme
    cell: Cell
    before: tuple[str, ...]
    after: tuple[str, ...]


def effects(before: Grammar, after: Grammar, lexemes: Iterable[Lexeme]) -> list[Effect]:
    found = []
    for lexeme in lexemes:
        old, new = forms_of(before, lexeme), forms_of(after, lexeme)
        for cell in new | old:
            if set(old.get(cell, ())) != set(new.get(cell, ())):
                found.append(Effect(lexeme, cell, old.get(cell, ()), new.get(cell, ())))
    return found
