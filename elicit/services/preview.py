"""Learning inside a request, so that a correction shows its effects at once."""

import threading
from collections.abc import Iterable
from dataclasses import dataclass
from datetime import timedelta

from django.utils import timezone

from analyzers.errors import MorphloomError
from analyzers.grammar.description import Cell, Description
from analyzers.grammar.model import Grammar
from analyzers.learning import learn
from elicit.models import Build, Change, Lexeme, Project
from elicit.services import builds
from elicit.services.describing import describe_for_preview, outgrows_preview

_NEIGHBOURS = 100
_CROWD = 5  # people who have changed something on this server within a moment
_MOMENT = timedelta(seconds=20)
_learning = threading.Lock()  # requests share the learner's cache


def preview(project: Project, shown: Iterable[Lexeme] = ()) -> Grammar:
    """The grammar as the answers now stand, with entries for at least the words shown.

    It is the analyzer's own while that is up to date, and otherwise learned on the spot. In a
    crowd the last analyzer's has to do.
    """
    shown = list(shown)
    last = _grammar_of(project.builds.first()) if shown and is_crowded() else None
    if last and all(last.entry(word.key) for word in shown):
        return last
    return _built(project) or learn_now(describe_for_preview(project, shown))


def is_crowded() -> bool:
    """Whether so many are answering that learning after each answer would hold all of them up."""
    latest = Change.objects.order_by("-pk").values_list("author", "created")[: 10 * _CROWD]
    since = timezone.now() - _MOMENT
    return len({author for author, created in latest if created > since}) >= _CROWD


def is_provisional(project: Project) -> bool:
    """Whether a preview learns from only some answers, and so may differ from the next build."""
    return (outgrows_preview(project) or is_crowded()) and not _built(project)


def _built(project: Project) -> Grammar | None:
    return _grammar_of(project.builds.filter(revision__gte=project.revision).first())


def _grammar_of(build: Build | None) -> Grammar | None:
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
