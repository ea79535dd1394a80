"""Gather rows, in any order and from any number of sources, into a description.

Rows are first grouped by what they say of their word. Groups that leave the word class or the
paradigm open are settled at the end, when all the others are known.
"""

import re
from collections import Counter
from collections.abc import Iterable
from dataclasses import replace

from analyzers import limits
from analyzers.formats.common.cells import Cells
from analyzers.formats.common.features import UNKNOWN_CLASS, with_class, word_class_of
from analyzers.formats.common.fields import Fields
from analyzers.formats.common.options import Options, Problem, Table, excerpt
from analyzers.formats.common.parts_of_speech import PartsOfSpeech
from analyzers.formats.common.word_classes import Classifier, Word
from analyzers.grammar.description import (
    Answer,
    Cell,
    Description,
    ExtraStem,
    Lexeme,
    Note,
    ParadigmPlan,
    State,
    WordClass,
)
from analyzers.progress import Progress
from analyzers.translation import gettext as _
from analyzers.translation import gettext_noop, ngettext

_MOST_PROBLEMS = 10_000
_REPORT_EVERY = 1_000  # lines
_DAMAGE = re.compile("[\0-\x1f\x7f-\x9f\ufffd]")


class Collector:
    """`context` is what is already known: its classes, paradigms and orders of features count."""

    def __init__(self, context: Description, options: Options, progress: Progress) -> None:
        self.context = context
        self.default_class = options.word_class
        self.fields = Fields(options.fields)
        self.classes = PartsOfSpeech(options.classes, (g.name for g in context.word_classes))
        self.cells = Cells(cell for group in context.word_classes for cell in group.cells)
        self.source = ""
        self.lines = 0  # of the source, if that is known
        self.rows = 0
        self.progress = progress
        self._reported = 0
        self.problems: list[Problem] = []
        self.tables: list[Table] = []
        self.labels: dict[str, str] = {}
        self._words: dict[tuple[str, str, int, str, str], Word] = {}
        self._cells: dict[Cell, tuple[Cell, str]] = {}  # as written -> as first seen, and class
        self._known_classes = {group.name for group in self.context.word_classes}
        self.last = Word("", "", 0, "", "", "", 0)  # that of the last row
        self.omissions: set[str] = set()  # the messages about what was left out by design
        self._untold = 0
        self._remarks: dict[tuple[str, str], list[int]] = {}

    def begin(self, source: str, lines: int) -> None:
        """Turn to the next source, whose classes and cells meet those of the earlier ones."""
        self.source, self.lines = source, lines
        self.omissions.clear()
        self.cells.end_source()
        self.classes.learn(dict.fromkeys(w.word_class for w in self._words.values() if w.forms))
        self.reach(0)

    def reach(self, line: int) -> None:
        """Report how far into the source the reader has come."""
        self._reported = line
        self.progress(gettext_noop("Reading the file"), min(line, self.lines), self.lines)

    def note(self, line: int, message: str, mistake: bool = False) -> None:
        if len(self.problems) < _MOST_PROBLEMS:
            self.problems.append(Problem(self.source, line, message, mistake))
        else:
            self._untold += 1
            summary = ngettext(
                "%(count)s more problem, on this line, is not listed.",
                "%(count)s more problems, from this line on, are not listed.",
                self._untold,
            ) % {"count": f"{self._untold:,}"}
            first = self.problems[-1] if self._untold > 1 else Problem(self.source, line, "")
            worst = mistake or first.mistake
            self.problems[_MOST_PROBLEMS:] = [Problem(first.source, first.line, summary, worst)]

    def remark(self, line: int, message: str) -> None:
        """A note that may hold for many lines, and is given once for them all."""
        self._remarks.setdefault((self.source, message), []).append(line)

    def leave_out(self, line: int, message: str, each_line: bool = False) -> None:
        """A remark, or a note on each line, that can also explain why a file gave no words."""
        self.omissions.add(message)
        (self.note if each_line else self.remark)(line, message)

    def all_problems(self) -> list[Problem]:
        return self.problems + [
            Problem(source, lines[0], message, False, tuple(dict.fromkeys(lines))[1:])
            for (source, message), lines in self._remarks.items()
        ]

    def known(self, cell: Cell) -> tuple[Cell, str]:
        """A cell that was added, in the order first seen, and its word class if it tells one."""
        return self._cells[cell]

    def classes_of(self, lemmas: set[str]) -> set[str]:
        """Those that the context and the rows so far have given these words."""
        words: Iterable[Lexeme | Word] = (*self.context.lexemes, *self._words.values())
        return {word.word_class for word in words if word.lemma in lemmas} - {""}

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
        cell, found = self._cells.get(cell) or self._register(cell, line, word_class)
        word_class = word_class or found
        key = (lemma, word_class, homonym, paradigm, "" if word_class or not cell else cell[0])
        word = self._words.get(key)
        if word is None:
            longest = max(len(lemma), len(paradigm), len(word_class))
            limits.WORD_LENGTH.check(longest, self.source, line)
            limits.WORDS.check(len(self._words) + 1, self.source, line)
            word = self._words[key] = Word(*key, self.source, line)
        self.last = word
        if gloss:
            word.glosses[gloss] = None
        if form:
            if len(form) > limits.WORD_LENGTH.most:
                raise limits.WORD_LENGTH.error(self.source, line)
            known = word.forms.get(cell)
            if not known:
                word.forms[cell] = (form,)
            elif form not in known:
                limits.VARIANTS.check(len(known) + 1, self.source, line)
                word.forms[cell] = (*known, form)
        elif cell and (state or cell != (word_class,)):
            word.forms.setdefault(cell, ())
        if state and cell and word.states.get(cell) is not State.NONEXISTENT:
            word.states[cell] = state
        if _DAMAGE.search(form or lemma):
            message = _("a word holds a control character or %(sign)s, a sign of damage.")
            self.remark(line, message % {"sign": "\ufffd"})
        return word.forms

    def count_last(self, cell: Cell, form: str, count: int) -> None:
        """Repeated rows count once, so the highest of their counts stands."""
        key = self.known(cell)[0], form
        self.last.counts[key] = max(count, self.last.counts.get(key, 0))

    def add_to_last(self, line: int, stems: Iterable[ExtraStem], notes: Iterable[Note]) -> None:
        word = self.last
        word.stems = tuple(dict.fromkeys((*word.stems, *stems)))
        word.notes = tuple(dict.fromkeys((*word.notes, *notes)))
        limits.VARIANTS.check(len(word.stems), self.source, line)
        limits.ENTRY_SIZE.check(len(word.notes), self.source, line)
        limits.WORD_LENGTH.check(
            max((len(s.text) for s in word.stems), default=0), self.source, line
        )

    def _register(self, cell: Cell, line: int, word_class: str) -> tuple[Cell, str]:
        limits.FEATURES.check(len(cell), self.source, line)
        limits.WORD_LENGTH.check(max(map(len, cell), default=0), self.source, line)
        first = self.cells.standard(cell, word_class)
        known = first and first[0] in self._known_classes
        self._cells[cell] = first, first[0] if known else word_class_of(first)
        return self._cells[cell]

    def description(self) -> Description:
        words = list(self._words.values())
        self._settle_classes(words)
        self._meet_classes([word for word in words if word.word_class])
        plans = self._plans([word for word in words if word.word_class])
        words = self._join([word for word in words if word.word_class])
        cells: dict[str, set[Cell]] = {word.word_class: set() for word in words}
        for word in words:
            cells[word.word_class].update(word.forms)
            if len(cells[word.word_class]) > limits.CELLS.most:
                raise limits.CELLS.error(word.source, word.line)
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

    def _settle_classes(self, words: list[Word]) -> None:
        if all(word.word_class for word in words):
            return
        classifier = Classifier(self.context, words)
        unplaced = classifier.classify()
        of_paradigm, cells = classifier.of_paradigm, classifier.cells
        default = self.default_class or (next(iter(cells)) if len(cells) == 1 else UNKNOWN_CLASS)
        for word in unplaced:
            self.source = word.source
            if word.paradigm in of_paradigm or not word.paradigm or self.default_class:
                classifier.settle(word, of_paradigm.get(word.paradigm, default))
            else:
                message = _(
                    "no word with features has the paradigm %(paradigm)s. Correct its name, or add "
                    "a table for it."
                )
                self.note(
                    word.line,
                    message % {"paradigm": excerpt(word.paradigm)},
                    mistake=True,
                )
        bare = [word for word in unplaced if not word.paradigm]
        if bare and not self.default_class:
            self.source = bare[0].source
            message = _(
                "words without a part of speech (%(count)s, from this line on) were put in the "
                "class %(word_class)s. To choose another, add a features column."
            )
            self.note(
                bare[0].line,
                message % {"count": f"{len(bare):,}", "word_class": default},
            )

    def _meet_classes(self, words: list[Word]) -> None:
        """A list of `vt` joins the tables of `V`. Tables join another class only when told to."""
        inflected = dict.fromkeys(word.word_class for word in words if word.forms)
        self.classes.learn(inflected)
        joinable = {*inflected, *self._known_classes}
        chosen = set(self.classes.stated.values())
        for word in words:
            old, new = word.word_class, self.classes.tag(word.word_class)
            if word.class_is_final:
                stays = old in chosen or old in self.classes.stated or new not in joinable
            else:
                stays = old not in self.classes.stated and new not in joinable
                self.classes.meet(word.source, old, word.lemma, old if stays else new)
            if new != old and not stays:
                self._move(word, new)

    def _move(self, word: Word, word_class: str) -> None:
        def moved(cell: Cell) -> Cell:
            rest = tuple(feature for feature in cell if feature != word.word_class)
            whole = with_class(word_class, rest)
            return (self._cells.get(whole) or self._register(whole, word.line, word_class))[0]

        word.forms = {moved(cell): forms for cell, forms in word.forms.items()}
        word.states = {moved(cell): state for cell, state in word.states.items()}
        word.stems = tuple(ExtraStem(s.text, ((word_class,),) * len(s.cells)) for s in word.stems)
        word.word_class = word_class

    def _plans(self, words: list[Word]) -> tuple[ParadigmPlan, ...]:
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
                        message = _(
                            "another word class has a paradigm %(paradigm)s, so this one is called "
                            "%(name)s."
                        )
                        self.note(
                            word.line,
                            message % {"paradigm": excerpt(word.paradigm), "name": excerpt(name)},
                        )
                word.paradigm = name
        return tuple(plans.values())

    def _join(self, words: list[Word]) -> list[Word]:
        """One lemma in two paradigms is two homonyms. Its rows without one join the first."""
        joined: dict[tuple[str, str, int], Word] = {}
        homonyms: dict[tuple[str, str, int, str], Word] = {}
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
                first.stems = tuple(dict.fromkeys(first.stems + word.stems))
                first.notes = tuple(dict.fromkeys(first.notes + word.notes))
                first.bound = first.bound or word.bound
                first.states = word.states | first.states
                first.counts = word.counts | first.counts
                for cell, forms in word.forms.items():
                    first.forms[cell] = tuple(dict.fromkeys(first.forms.get(cell, ()) + forms))
        return list(joined.values())

    def _lexeme(self, word: Word) -> Lexeme:
        given, predicted = State.GIVEN, State.PREDICTED
        answers = [
            Answer(cell, forms, given if forms else predicted) for cell, forms in word.forms.items()
        ]
        if word.states:
            answers = [self._with_state(answer, word) for answer in answers]
        if word.counts:
            answers = [_with_counts(answer, word) for answer in answers]
        said = tuple(answers), "; ".join(word.glosses), word.stems
        return Lexeme(
            word.lemma, word.word_class, word.paradigm, *said, word.homonym, word.bound, word.notes
        )

    def _with_state(self, answer: Answer, word: Word) -> Answer:
        state = word.states.get(answer.cell, answer.state)
        if bool(answer.forms) == (state in (State.GIVEN, State.CONFIRMED)):
            return Answer(answer.cell, answer.forms, state)
        if answer.forms and state is State.NONEXISTENT:
            self.source = word.source
            message = _(
                "%(lemma)s has a form for %(cell)s, and also a row that says there is none. The "
                "form was kept."
            )
            self.note(
                word.line,
                message % {"lemma": excerpt(word.lemma), "cell": ";".join(answer.cell)},
            )
        return answer


def _with_counts(answer: Answer, word: Word) -> Answer:
    counted = [form for form in answer.forms if (answer.cell, form) in word.counts]
    return replace(answer, counts=tuple((form, word.counts[answer.cell, form]) for form in counted))
