"""Learning inside a request, so that a correction shows its effects at once."""

import threading
from collections.abc import Iterable
from dataclasses import dataclass
from datetime import timedelta
from functools import lru_cache

from django.utils import timezone

from analyzers.grammar.description import Cell, Description
from analyzers.grammar.model import Grammar
from analyzers.learning import learn
from elicit.core import builds
from elicit.core.description import describe_for_preview, outgrows_preview, preview_words
from elicit.models import Change, Lexeme, Project

_NEIGHBOURS = 100
_CROWD = 5  # people who have changed something on this server within a moment
MOMENT = timedelta(seconds=20)
_learning = threading.Lock()  # requests share the learner's cache


def preview(project: Project, shown: Iterable[Lexeme] = ()) -> Grammar:
    """The grammar as the answers now stand, with entries for the `preview_words`.

    It is the analyzer's own while that is up to date, and otherwise learned on the spot. In a
    crowd the last analyzer's has to do.
    """
    shown, build = list(shown), project.builds.defer("info").first()
    is_current = build is not None and build.revision >= project.revision
    if (is_current or (shown and is_crowded())) and (analyzer := builds.readable(build)):
        built = analyzer.grammar_of(preview_words(project, shown).values_list("lemma", flat=True))
        if is_current or all(built.entry(word.key) for word in shown):
            return built
    return learn_now(describe_for_preview(project, shown))


def is_crowded() -> bool:
    """Whether so many are answering that learning after each answer would hold all of them up."""
    latest = Change.objects.order_by("-pk").values_list("author", "created")[: 10 * _CROWD]
    since = timezone.now() - MOMENT
    return len({author for author, created in latest if created > since}) >= _CROWD


def is_provisional(project: Project) -> bool:
    """Whether a preview learns from only some answers, and so may differ from the next build."""
    if project.builds.filter(revision__gte=project.revision).exists():
        return False
    return is_crowded() or outgrows_preview(project)


def learn_now(description: Description) -> Grammar:
    with _learning:
        return _learn(description)


# What was learned after one answer is what stands before the next.
@lru_cache(maxsize=4)
def _learn(description: Description) -> Grammar:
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
