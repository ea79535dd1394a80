"""Gather rows, in any order and from any number of sources, into a description.

Rows are first grouped by what they say of their word. Groups that leave the word class or the
paradigm open are settled at the end, when all the others are known.
"""

import gc
import re
from collections import Counter, defaultdict
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field
from itertools import combinations

from analyzers import limits
from analyzers.formats.features import UNKNOWN_CLASS, word_class_of
from analyzers.formats.reading import Problem, Table, excerpt, place
from analyzers.grammar.description import (
    Answer,
    Cell,
    Description,
    Lexeme,
    ParadigmPlan,
    State,
    WordClass,
)
from analyzers.progress import Progress, silently

_MOST_PROBLEMS = 10_000
_REPORT_EVERY = 1_000  # lines
_DAMAGE = re.compile("[\0-\x1f\x7f-\x9f\ufffd]")


@contextmanager
def without_collection() -> Iterator[None]:
    """Python's cycle collector would walk a million new answers again and again, for nothing."""
    enabled = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if enabled:
            gc.enable()


@dataclass(slots=True)
class _Word:
    lemma: str
    word_class: str
    homonym: int
    paradigm: str
    first_feature: str  # of rows without a part of speech
    source: str
    line: int
    forms: dict[Cell, tuple[str, ...]] = field(default_factory=dict)
    states: dict[Cell, State] = field(default_factory=dict)  # where a row stated one
    glosses: dict[str, None] = field(default_factory=dict)


class Collector:
    """`context` is what is already known: its classes, paradigms and orders of features count."""

    def __init__(
        self,
        context: Description | None = None,
        word_class: str = "",
        progress: Progress = silently,
    ) -> None:
        self.context = context or Description()
        self.default_class = word_class
        self.source = ""
        self.lines = 0  # of the source, if that is known
        self.rows = 0
        self.progress = progress
        self._reported = 0
        self.problems: list[Problem] = []
        self.tables: list[Table] = []
        self.labels: dict[str, str] = {}
        self._words: dict[tuple[str, str, int, str, str], _Word] = {}
        self._cells: dict[Cell, tuple[Cell, str]] = {}  # as written -> as first seen, and class
        self._known_classes = {group.name for group in self.context.word_classes}
        self._orders = {
            tuple(sorted(cell)): cell for group in self.context.word_classes for cell in group.cells
        }
        self._untold = 0
        self._remarks: dict[tuple[str, str], list[int]] = {}

    def reach(self, line: int) -> None:
        """Report how far into the source the reader has come."""
        self._reported = line
        self.progress("Reading the file", min(line, self.lines), self.lines)

    def note(self, line: int, message: str, mistake: bool = False) -> None:
        if len(self.problems) < _MOST_PROBLEMS:
            self.problems.append(Problem(self.source, line, message, mistake))
        else:
            self._untold += 1
            summary = f"{self._untold:,} more problems, from this line on, are not listed."
            first = self.problems[-1] if self._untold > 1 else Problem(self.source, line, "")
            worst = mistake or first.mistake
            self.problems[_MOST_PROBLEMS:] = [Problem(first.source, first.line, summary, worst)]

    def remark(self, line: int, message: str) -> None:
        """A note that may hold for many lines, and is given once for them all."""
        self._remarks.setdefault((self.source, message), []).append(line)

    def all_problems(self) -> list[Problem]:
        return self.problems + [
            Problem(source, lines[0], f"{message}.", False, tuple(dict.fromkeys(lines))[1:])
            for (source, message), lines in self._remarks.items()
        ]

    def known(self, cell: Cell) -> tuple[Cell, str]:
        """A cell that was added, in the order first seen, and its word class if it tells one."""
        return self._cells[cell]

    def add(
        self,
        line: int,
        lemma: str,
        form: str = "",
        cell: Cell = (),
        paradigm: str = "",
        word_class: str = "",
        gloss: str = "",
        homonym: int = 0,
        state: State | None = None,
    ) -> dict[Cell, tuple[str, ...]]:
        """Take one row, whose texts are tidy already. Gives the word's forms, to add more to."""
        self.rows += 1
        if line - self._reported > _REPORT_EVERY:
            self.reach(line)
        cell, found = self._cells.get(cell) or self._register(cell, line)
        word_class = word_class or found
        key = (lemma, word_class, homonym, paradigm, "" if word_class or not cell else cell[0])
        word = self._words.get(key)
        if word is None:
            longest = max(len(lemma), len(paradigm), len(word_class))
            limits.WORD_LENGTH.check(longest, place(self.source, line))
            limits.WORDS.check(len(self._words) + 1, place(self.source, line))
            word = self._words[key] = _Word(*key, self.source, line)
        if gloss:
            word.glosses[gloss] = None
        if form:
            if len(form) > limits.WORD_LENGTH.most:
                raise limits.WORD_LENGTH.error(place(self.source, line))
            known = word.forms.get(cell)
            if not known:
                word.forms[cell] = (form,)
            elif form not in known:
                limits.VARIANTS.check(len(known) + 1, place(self.source, line))
                word.forms[cell] = (*known, form)
        elif cell and (state or cell != (word_class,)):
            word.forms.setdefault(cell, ())
        if state and cell and word.states.get(cell) is not State.NONEXISTENT:
            word.states[cell] = state
        if _DAMAGE.search(form or lemma):
            self.remark(line, "a word holds a control character or \ufffd, a sign of damage")
        return word.forms

    def _register(self, cell: Cell, line: int) -> tuple[Cell, str]:
        limits.FEATURES.check(len(cell), place(self.source, line))
        limits.WORD_LENGTH.check(max(map(len, cell), default=0), place(self.source, line))
        first = self._orders.setdefault(tuple(sorted(cell)), cell)
        known = first and first[0] in self._known_classes
        self._cells[cell] = first, first[0] if known else word_class_of(first)
        return self._cells[cell]

    def description(self) -> Description:
        words = list(self._words.values())
        self._settle_classes(words)
        plans = self._plans([word for word in words if word.word_class])
        words = self._join([word for word in words if word.word_class])
        cells: dict[str, set[Cell]] = {word.word_class: set() for word in words}
        for word in words:
            cells[word.word_class].update(word.forms)
            if len(cells[word.word_class]) > limits.CELLS.most:
                raise limits.CELLS.error(place(word.source, word.line))
        seen = dict.fromkeys(cell for cell, _ in self._cells.values())
        rank = {cell: index for index, cell in enumerate(seen)}
        classes = tuple(
            WordClass(
                name, tuple(sorted(used, key=rank.__getitem__)), (), self.labels.get(name, "")
            )
            for name, used in cells.items()
        )
        return Description(
            word_classes=classes, paradigms=plans, lexemes=tuple(map(self._lexeme, words))
        )

    def _settle_classes(self, words: list[_Word]) -> None:
        if all(word.word_class for word in words):
            return
        of_paradigm = {plan.name: plan.word_class for plan in self.context.paradigms}
        of_lemma: dict[str, dict[str, None]] = defaultdict(dict)
        cells: dict[str, set[Cell]] = defaultdict(set)
        for group in self.context.word_classes:
            cells[group.name].update(group.cells)
        for lexeme in self.context.lexemes:
            of_lemma[lexeme.lemma][lexeme.word_class] = None

        def settle(word: _Word, word_class: str) -> None:
            if word_class:
                word.word_class = word_class
                of_lemma[word.lemma][word_class] = None
                cells[word_class].update(word.forms)
                if word.paradigm:
                    of_paradigm.setdefault(word.paradigm, word_class)

        def open_words() -> list[_Word]:
            return [word for word in words if not word.word_class]

        def by_cells(word: _Word, names: list[str]) -> str:
            return next((name for name in names if not cells[name].isdisjoint(word.forms)), "")

        for word in words:
            settle(word, word.word_class)
        # A first feature such as `vt`, whose lemmas mostly have no other rows, is a class itself.
        dependent: Counter[str] = Counter()
        for word in open_words():
            dependent[word.first_feature] += 1 if of_lemma[word.lemma] else -1
        for word in open_words():
            # A lone feature without a form names a class, such as `Nome`, unless it is a cell.
            lone = word.forms == {(word.first_feature,): ()} and not word.states
            own = list(of_lemma[word.lemma])
            if word.first_feature and own and not lone and dependent[word.first_feature] >= 0:
                settle(word, of_paradigm.get(word.paradigm) or by_cells(word, own) or own[0])
        named = list(cells)
        for word in open_words():
            if word.first_feature:
                settle(word, of_paradigm.get(word.paradigm) or by_cells(word, named))
        kin = _kindred_features([word for word in open_words() if any(word.forms.values())])
        for word in open_words():
            first = word.first_feature
            settle(word, kin.get(first, first))
            if first and word.forms.get((first,)) == () and word.word_class == first:
                del word.forms[first,]
        for word in open_words():
            settle(word, of_paradigm.get(word.paradigm) or next(iter(of_lemma[word.lemma]), ""))
        unplaced = open_words()
        default = self.default_class or (next(iter(cells)) if len(cells) == 1 else UNKNOWN_CLASS)
        for word in unplaced:
            self.source = word.source
            if word.paradigm in of_paradigm or not word.paradigm or self.default_class:
                settle(word, of_paradigm.get(word.paradigm, default))
            else:
                self.note(
                    word.line,
                    f"no word with features has the paradigm {excerpt(word.paradigm)}. "
                    "Correct its name, or add a table for it.",
                    mistake=True,
                )
        bare = [word for word in unplaced if not word.paradigm]
        if bare and not self.default_class:
            self.source = bare[0].source
            self.note(
                bare[0].line,
                f"words without a part of speech ({len(bare):,}, from this line on) were put in "
                f"the class {default}. To choose another, add a features column.",
            )

    def _plans(self, words: list[_Word]) -> tuple[ParadigmPlan, ...]:
        """A name that two word classes use, such as "1", is two paradigms."""
        classes = {plan.name: plan.word_class for plan in self.context.paradigms}
        plans: dict[str, ParadigmPlan] = {}
        for word in words:
            if name := word.paradigm:
                while classes.setdefault(name, word.word_class) != word.word_class:
                    name = f"{name} ({word.word_class})"
                if name not in plans:
                    plans[name] = ParadigmPlan(name, word.word_class)
                    if name != word.paradigm:
                        self.source = word.source
                        taken = f"another word class has a paradigm {excerpt(word.paradigm)}"
                        self.note(word.line, f"{taken}, so this one is called {excerpt(name)}.")
                word.paradigm = name
        return tuple(plans.values())

    def _join(self, words: list[_Word]) -> list[_Word]:
        """One lemma in two paradigms is two homonyms. Its rows without one join the first."""
        joined: dict[tuple[str, str, int], _Word] = {}
        homonyms: dict[tuple[str, str, int, str], _Word] = {}
        taken = {(word.lemma, word.word_class, word.homonym) for word in words}
        last: Counter[tuple[str, str, int]] = Counter()
        for word in words:
            key = (word.lemma, word.word_class, word.homonym)
            first = joined.setdefault(key, word)
            if word.paradigm and first.paradigm and word.paradigm != first.paradigm:
                first = homonyms.setdefault((*key, word.paradigm), word)
                if first is word:
                    word.homonym = last[key]
                    while (*key[:2], word.homonym) in taken or word.homonym < key[2]:
                        word.homonym += 1
                    last[key] = word.homonym
                    taken.add((*key[:2], word.homonym))
                    joined[*key[:2], word.homonym] = word
            if first is not word:
                first.paradigm = first.paradigm or word.paradigm
                first.glosses |= word.glosses
                first.states = word.states | first.states
                for cell, forms in word.forms.items():
                    first.forms[cell] = tuple(dict.fromkeys(first.forms.get(cell, ()) + forms))
        return list(joined.values())

    def _lexeme(self, word: _Word) -> Lexeme:
        given, predicted = State.GIVEN, State.PREDICTED
        answers = [
            Answer(cell, forms, given if forms else predicted) for cell, forms in word.forms.items()
        ]
        if word.states:
            answers = [self._with_state(answer, word) for answer in answers]
        gloss = "; ".join(word.glosses)
        return Lexeme(
            word.lemma, word.word_class, word.paradigm, tuple(answers), gloss, (), word.homonym
        )

    def _with_state(self, answer: Answer, word: _Word) -> Answer:
        state = word.states.get(answer.cell, answer.state)
        if bool(answer.forms) == (state in (State.GIVEN, State.CONFIRMED)):
            return Answer(answer.cell, answer.forms, state)
        if answer.forms and state is State.NONEXISTENT:
            self.source = word.source
            self.note(
                word.line,
                f"{excerpt(word.lemma)} has a form for {';'.join(answer.cell)}, and also a row "
                "that says there is none. The form was kept.",
            )
        return answer


def _kindred_features(words: list[_Word]) -> dict[str, str]:
    """The class for each first feature, where no row has a part of speech that we know.

    `subst` and `fin` seldom share a lemma, and are two classes. `NOM` and `GEN` mostly do, and are
    one, named after the first.
    """
    of_lemma: dict[str, dict[str, None]] = defaultdict(dict)
    for word in words:
        of_lemma[word.lemma][word.first_feature] = None
    alone = Counter(feature for features in of_lemma.values() for feature in features)
    rank = {feature: index for index, feature in enumerate(alone)}
    together: Counter[tuple[str, str]] = Counter()
    for features, count in Counter(tuple(features) for features in of_lemma.values()).items():
        ordered = sorted(features, key=rank.__getitem__)
        # Pairs with the first few are enough to link them all, and keep this linear.
        pairs = [*combinations(ordered[:8], 2), *((a, b) for a in ordered[:8] for b in ordered[8:])]
        together.update(dict.fromkeys(pairs, count))
    kin = {feature: feature for feature in alone}
    for earlier, later in sorted(together, key=lambda pair: (rank[pair[1]], rank[pair[0]])):
        if kin[later] == later and 2 * together[earlier, later] > min(alone[earlier], alone[later]):
            kin[later] = kin[earlier]
    return kin
