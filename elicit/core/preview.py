"""Predictions inside a request, so that a correction shows its effects at once.

A few answers are learned from on the spot. With more, or in a crowd, a word is refitted to the last
build's grammar, and the worker does the learning after the response.
"""

import threading
from collections.abc import Hashable, Iterable
from dataclasses import dataclass
from datetime import timedelta
from functools import cached_property, lru_cache

from django.utils import timezone

from analyzers.diagnostics.refitting import refit
from analyzers.grammar.description import Cell, Description
from analyzers.grammar.model import Grammar
from analyzers.grammar.unlisted import excerpt
from elicit.core import builds
from elicit.core.description import (
    answered_words,
    describe_for_preview,
    describe_words,
    outgrows_preview,
    preview_words,
)
from elicit.learners import learn
from elicit.models import Answer, Build, Change, Lexeme, Project, WordClass

FEW_ANSWERS = 500  # up to which each one matters so much that a person should wait for the learner
_CROWD = 5  # people who have changed something on this server within a moment
MOMENT = timedelta(seconds=20)


class Preview:
    """The `preview_words` as the answers now stand. Each part is made once, when it is wanted.

    In a project with many answers it keeps to the `word_class`, if one is given.
    """

    def __init__(
        self, project: Project, shown: Iterable[Lexeme] = (), word_class: WordClass | None = None
    ) -> None:
        self._project, self._shown = project, list(shown)
        self._is_of_one_class = word_class is not None
        self._class = word_class if word_class and has_many_answers(project) else None

    @classmethod
    def learned(
        cls, project: Project, shown: Iterable[Lexeme], word_class: WordClass | None = None
    ) -> "Preview":
        """Learned on the spot, whatever has been built."""
        made = cls(project, shown, word_class)
        made.grammar, made.refitted = learn_now(made.description), None
        _shown_lately(project.pk, project.created)[:] = [(project.revision, made.grammar)]
        return made

    @cached_property
    def description(self) -> Description:
        return describe_for_preview(self._project, self._shown, self._class)

    @cached_property
    def grammar(self) -> Grammar:
        return self.built or self.refitted or learn_now(self.description)

    @cached_property
    def build(self) -> Build | None:
        return self._project.builds.defer("info").first()

    @cached_property
    def built(self) -> Grammar | None:
        """The analyzer's own grammar while that is up to date."""
        is_current = self.build and self.build.revision >= self._project.revision
        return self.last if is_current else None

    @cached_property
    def last(self) -> Grammar | None:
        """The last build's grammar, however old."""
        words = preview_words(self._project, self._shown, self._class)
        analyzer = builds.readable(self.build)
        return analyzer.grammar_of(words.values_list("lemma", flat=True)) if analyzer else None

    @cached_property
    def newest(self) -> Grammar | None:
        """`last`, or what this process has learned since for these words. It learns nothing."""
        for revision, grammar in _shown_lately(self._project.pk, self._project.created):
            is_newer = not self.build or revision > self.build.revision
            if is_newer and all(grammar.entry(word.key) for word in self._shown):
                return grammar
        return self.last

    @cached_property
    def changed(self) -> Description:
        """The words to place anew: those shown of one class, or else the new and the latest."""
        if self._is_of_one_class:
            return describe_words(self._project, (word.pk for word in self._shown))
        new = [word.pk for word in self._shown if not (self.last and self.last.entry(word.key))]
        latest = answered_words(self._project).values_list("pk", flat=True)[: 2 * _CROWD]
        return describe_words(self._project, [*new, *latest])

    @cached_property
    def refitted(self) -> Grammar | None:
        """The same with the latest words placed anew, where nobody is to wait for the learner."""
        project = self._project
        if self.built or not leaves_learning_to_worker(project, self._class):
            return None
        if not (last := self.last):
            return None
        grammar = refit(last, self.changed.lexemes)
        entries = [grammar.entry(word.key) for word in self._shown]
        # A build from before the class had any forms has nothing to predict from.
        is_bare = self._class and any(
            e and grammar.paradigm(e.paradigm).is_word_list for e in entries
        )
        return grammar if all(entries) and (not is_bare or is_crowded()) else None


def leaves_learning_to_worker(project: Project, word_class: WordClass | None = None) -> bool:
    return is_crowded() or has_many_answers(project, word_class)


def has_many_answers(project: Project, word_class: WordClass | None = None) -> bool:
    words = answered_words(project, word_class).order_by()
    return Answer.objects.filter(lexeme__in=words, current=True).order_by()[FEW_ANSWERS:].exists()


def is_crowded() -> bool:
    """Whether so many are answering that learning after each answer would hold all of them up."""
    latest = Change.objects.order_by("-pk").values_list("author", "created")[: 10 * _CROWD]
    since = timezone.now() - MOMENT
    return len({author for author, created in latest if created > since}) >= _CROWD


def is_provisional(project: Project) -> bool:
    """Whether a preview learns from only some answers, and so may differ from the next build."""
    if project.builds.filter(revision__gte=project.revision).exists():
        return False
    return leaves_learning_to_worker(project) or outgrows_preview(project)


def learn_now(description: Description) -> Grammar:
    with lock_for(hash(description)):
        return _learn(description)


@lru_cache(maxsize=200)
def lock_for(_work: Hashable) -> threading.Lock:
    """Those who want the same thing wait for one of them to make it, and nobody else waits."""
    return threading.Lock()


# What was learned after one answer is what stands before the next, for each who is at work.
@lru_cache(maxsize=2 * _CROWD)
def _learn(description: Description) -> Grammar:
    return learn(description)


@lru_cache(maxsize=2 * _CROWD)
def _shown_lately(*_project: Hashable) -> list[tuple[int, Grammar]]:
    """A place for the grammar that was last learned for a project, after its revision."""
    return []


def forms_of(
    grammar: Grammar, lexeme: Lexeme, cells: Iterable[Cell] = ()
) -> dict[Cell, tuple[str, ...]]:
    """In the listed cells, and in these."""
    if not (entry := grammar.entry(lexeme.key)):
        return {}
    grammar, entry = excerpt(grammar, entry, cells)
    return grammar.table(entry)


@dataclass(frozen=True)
class Effect:
    lexeme: Lexeme
    cell: Cell
    before: tuple[str, ...]
    after: tuple[str, ...]


def effects(
    before: Grammar, after: Grammar, lexemes: Iterable[Lexeme], shown: Iterable[Cell] = ()
) -> list[Effect]:
    """In the cells that either lists, and in those `shown`."""
    found, vast = [], (*before.unlisted, *after.unlisted)
    wanted = [*shown, *sorted({cell for each in vast for cell in each.listed})]
    for lexeme in lexemes:
        if before.paradigms is after.paradigms and before.entry(lexeme.key) == after.entry(
            lexeme.key
        ):
            continue
        old, new = forms_of(before, lexeme, wanted), forms_of(after, lexeme, wanted)
        name, cells = lexeme.word_class.name, lexeme.word_class.cells
        for cell in new | old:
            if cell == (name,) and cells and [name] not in cells:
                continue  # the headword, while no cell of its table gives it
            if set(old.get(cell, ())) != set(new.get(cell, ())):
                found.append(Effect(lexeme, cell, old.get(cell, ()), new.get(cell, ())))
    return found
