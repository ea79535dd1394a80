"""Learning inside a request, so that a correction shows its effects at once."""

import threading
from collections.abc import Iterable
from dataclasses import dataclass
from datetime import timedelta
from functools import cached_property, lru_cache

from django.utils import timezone

from analyzers.grammar.description import Cell, Description
from analyzers.grammar.model import Grammar
from analyzers.learning import learn
from elicit.core import builds
from elicit.core.description import describe_for_preview, outgrows_preview, preview_words
from elicit.models import Change, Lexeme, Project

_CROWD = 5  # people who have changed something on this server within a moment
MOMENT = timedelta(seconds=20)
_learning = threading.Lock()  # requests share the learner's cache


class Preview:
    """The `preview_words` as the answers now stand. Each part is made once, when it is wanted."""

    def __init__(self, project: Project, shown: Iterable[Lexeme] = ()) -> None:
        self._project, self._shown = project, list(shown)

    @classmethod
    def learned(cls, project: Project, shown: Iterable[Lexeme]) -> "Preview":
        """Learned on the spot, whatever has been built."""
        made = cls(project, shown)
        made.grammar = learn_now(made.description)
        return made

    @cached_property
    def description(self) -> Description:
        return describe_for_preview(self._project, self._shown)

    @cached_property
    def grammar(self) -> Grammar:
        return self.built or learn_now(self.description)

    @cached_property
    def built(self) -> Grammar | None:
        """The analyzer's own grammar while that is up to date. In a crowd the last has to do."""
        project, shown = self._project, self._shown
        build = project.builds.defer("info").first()
        is_current = build is not None and build.revision >= project.revision
        if (is_current or (shown and is_crowded())) and (analyzer := builds.readable(build)):
            lemmas = preview_words(project, shown).values_list("lemma", flat=True)
            grammar = analyzer.grammar_of(lemmas)
            if is_current or all(grammar.entry(word.key) for word in shown):
                return grammar
        return None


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


# What was learned after one answer is what stands before the next, for each who is at work.
@lru_cache(maxsize=2 * _CROWD)
def _learn(description: Description) -> Grammar:
    return learn(description)


def forms_of(grammar: Grammar, lexeme: Lexeme) -> dict[Cell, tuple[str, ...]]:
    entry = grammar.entry(lexeme.key)
    return grammar.table(entry) if entry else {}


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
        name, cells = lexeme.word_class.name, lexeme.word_class.cells
        for cell in new | old:
            if cell == (name,) and cells and [name] not in cells:
                continue  # the headword, while no cell of its table gives it
            if set(old.get(cell, ())) != set(new.get(cell, ())):
                found.append(Effect(lexeme, cell, old.get(cell, ()), new.get(cell, ())))
    return found
