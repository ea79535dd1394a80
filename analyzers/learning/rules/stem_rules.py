"""Learn the rules that change stems, and part the spelling rules from the others.

A spelling rule holds for all words and cells, as `t -> c / _ + i` does, and is applied to the whole
word. The others name features, or hold for marked words only, and give a word several stems.
"""

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import NamedTuple

from rapidfuzz.distance.Levenshtein import distance

from analyzers.grammar.model import Example, LearnedRule
from analyzers.grammar.rules import Part, Rule
from analyzers.learning import costs, limits
from analyzers.learning.decisions import Decisions
from analyzers.learning.evidence import Form, Word
from analyzers.learning.rules.contexts import Classes
from analyzers.learning.rules.drafts import Pair, Step
from analyzers.learning.rules.examples import examples_in
from analyzers.learning.rules.induction import Induction
from analyzers.learning.rules.lexical import rewrite_all, stem_in
from analyzers.learning.rules.proposals import Freedom


class Minor(NamedTuple):
    rules: list[Rule]  # one change, in several sets of cells
    shown: dict[Word, bool]  # empty if all words undergo it
    examples: tuple[Example, ...]


class StemRules:
    """Fills in each form's `deep` stem."""

    def __init__(self, forms: Sequence[Form], classes: Classes, decisions: Decisions) -> None:
        self._forms, self._alphabet = forms, classes.alphabet
        numbers: dict[Word, int] = {}
        self._pairs = [
            Pair(
                f.lexical(f.start),
                f.lexical(f.body),
                f.cell,
                numbers.setdefault(f.word, len(numbers)),
                paradigm=f.word.lexeme.paradigm,
            )
            for f in forms
        ]
        freedom = Freedom(features=limits.BEAM, marks=True, spoil=costs.SIGN)
        induction = Induction(
            self._pairs,
            classes,
            freedom,
            self._storage,
            decisions.all_forbidden,
            decisions.all_approved,
        )
        self.iterations = induction.iterations
        self.spelling: list[LearnedRule] = []
        self._minor: list[Minor] = []
        words, deep = list(numbers), dict[int, str]()
        for step, is_spelling in zip(induction.steps, _are_spelling(induction.steps), strict=True):
            examples = examples_in(step.history, forms, self._alphabet)
            if step.approved:
                self.spelling.append(LearnedRule(step.rule, examples))
                continue
            if not is_spelling:
                shown = {words[number]: value for number, value in step.shown.items()}
                self._minor.append(Minor(step.rules, shown, examples))
                continue
            self.spelling.append(LearnedRule(self._anywhere(step.rule), examples))
            if len(induction.drafts.words_of(step.history)) >= limits.FEW:
                deep = {row: before for row, (before, _) in step.history.items()} | deep
        for row, form in enumerate(forms):
            is_derived = row in deep and row not in induction.drafts.errors
            form.deep = stem_in(deep[row]) if is_derived else form.body

    def minor(self, guesses: Sequence[Form]) -> Iterator[Minor]:
        """A word whose forms have not shown whether it takes one follows its guesses."""
        cells, words = [g.cell for g in guesses], [g.lexical(g.start) for g in guesses]
        for rules, shown, examples in self._minor:
            changes = list(
                zip(guesses, words, rewrite_all(rules, words, cells, self._alphabet), strict=True)
            )
            gains: Counter[Word] = Counter()
            for guess, old, new in changes if shown else ():
                if old != new and guess.word not in shown:
                    before, after = (distance(stem_in(word), guess.deep) for word in (old, new))
                    gains[guess.word] += before - after
            known = shown | {word: gain > 0 for word, gain in gains.items()}
            words = [new if known.get(guess.word, True) else old for guess, old, new in changes]
            yield Minor(rules, known, examples)

    def _storage(self, rows: Sequence[int]) -> float:
        """Each word would store a stem, and say which cells have it."""
        stems = {(self._pairs[row].word, self._forms[row].body) for row in rows}
        return sum(costs.spelling(stem) + costs.AFFIX for _, stem in stems)

    def _anywhere(self, rule: Rule) -> Rule:
        """Without `in stem`, if no affix is the worse for that."""
        wider, pairs = replace(rule, part=Part.WORD), self._pairs
        words, cells = [pair.wanted for pair in pairs], [pair.cell for pair in pairs]
        narrow, wide = (rewrite_all([r], words, cells, self._alphabet) for r in (rule, wider))
        return wider if narrow == wide else rule


def _are_spelling(steps: Sequence[Step]) -> list[bool]:
    """They hold for all words, and no rule for some words has to follow them."""
    found, later = [], set[int]()
    for step in reversed(steps):
        found.append(not step.shown and not step.rule.features and later.isdisjoint(step.history))
        if not found[-1]:
            later.update(step.history)
    return found[::-1]
