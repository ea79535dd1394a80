"""Learning inside a request, so that a correction shows its effects at once."""

import threading
from collections.abc import Iterable
from dataclasses import dataclass

from analyzers.errors import MorphloomError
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

    It is the analyzer's own while that is up to date, and otherwise learned on the spot.
    """
    return _built(project) or learn_now(describe_for_preview(project, shown))


def is_provisional(project: Project) -> bool:
    """Whether a preview learns from only some answers, and so may differ from the next build."""
    return outgrows_preview(project) and not _built(project)


def _built(project: Project) -> Grammar | None:
    build = project.builds.filter(revision__gte=project.revision).first()
    try:
        return builds.load(build).grammar if build else None
    except (OSError, MorphloomError):  # a lost file must not keep anyone from answering
        return None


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
