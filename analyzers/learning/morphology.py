"""The grammar of the language, as far as the given forms show it: all but the lexicon."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple

from rapidfuzz.distance.Levenshtein import distance

from analyzers.grammar.alphabet import Alphabet
from analyzers.grammar.description import Affix, WordClass
from analyzers.grammar.model import Example, Iteration, LearnedRule
from analyzers.grammar.operations import Kind, Operation
from analyzers.grammar.rules import Part, Rule
from analyzers.learning import costs, limits
from analyzers.learning.affixes.shapes import Shapes
from analyzers.learning.affixes.template import find_affixes
from analyzers.learning.decisions import Decisions
from analyzers.learning.evidence import Form, Word, features_of
from analyzers.learning.gaps.filling import guess_forms
from analyzers.learning.morphs.allomorphs import Allomorphs
from analyzers.learning.morphs.harmony import Harmony
from analyzers.learning.morphs.operations import Found, find_operations
from analyzers.learning.morphs.templates import Group, cut_positions, group_classes
from analyzers.learning.rules.contexts import Classes
from analyzers.learning.rules.drafts import Pair, Step
from analyzers.learning.rules.examples import examples_of
from analyzers.learning.rules.induction import Induction
from analyzers.learning.rules.lexical import lexical, rewrite_all, stem_in
from analyzers.learning.rules.proposals import Freedom
from analyzers.learning.words.marks import Marks
from analyzers.progress import Progress
from analyzers.translation import gettext_noop

_STAGES = 4


@dataclass
class MarkedAffix:
    affix: Affix  # without its mark, which is named once all are known
    mark: int | None


@dataclass
class MarkedChange:
    change: Rule | Operation
    mark: int | None
    unless: bool
    examples: tuple[Example, ...]


class _Minor(NamedTuple):
    rules: list[Rule]
    shown: dict[Word, bool]
    examples: tuple[Example, ...]


class Morphology:
    """`forms` have been split into prefix, body and suffix. A word's are consecutive."""

    def __init__(
        self,
        classes: Sequence[WordClass],
        forms: Sequence[Form],
        alphabet: Alphabet,
        decisions: Decisions,
        progress: Progress,
    ) -> None:
        self.alphabet, self._decisions = alphabet, decisions
        self._vowels = frozenset(alphabet.pack_letters(alphabet.vowels))
        self.stem_changes: list[MarkedChange] = []
        self.rules: list[LearnedRule] = []
        self.iterations: list[Iteration] = []
        self.affixes: list[list[MarkedAffix]] = []  # for each group

        progress(gettext_noop("Finding affixes"), 0, _STAGES)
        operations = find_operations(forms, self._vowels)
        # The vowels of a pattern go with its affixes, and so would look like harmony.
        patterned = {f for o in operations if o.operation.kind == Kind.PATTERN for f in o.forms}
        plain = [form for form in forms if form not in patterned]
        harmonies = {
            1: Harmony([(form.body, form.suffix) for form in plain], alphabet),
            -1: Harmony([(form.body[::-1], form.prefix[::-1]) for form in plain], alphabet),
        }
        self.shapes = Shapes(alphabet, harmonies)
        self.marks = Marks(self.shapes)
        self._add_operations(operations)
        self.groups = group_classes(classes, forms)
        self.forms = [form for group in self.groups for form in group.forms]
        for group in self.groups:
            cut_positions(group, harmonies)

        progress(gettext_noop("Learning rules"), 1, _STAGES)
        allomorphs = Allomorphs(self.groups, harmonies, alphabet, decisions)
        self.alphabet, self.prefixing = allomorphs.alphabet, allomorphs.prefixing
        self._classes = Classes(self.alphabet)
        decisions.read_rules(self.alphabet)
        self.iterations += allomorphs.learn_rules(self._classes, decisions.all_forbidden)

        for form, acceptable in zip(self.forms, allomorphs.acceptable(), strict=True):
            form.acceptable = acceptable

        progress(gettext_noop("Finding stems"), 2, _STAGES)
        minor = self._find_stem_rules()
        for group in self.groups:
            self._fill_gaps(group)
        self._add_minor_rules(minor)

        progress(gettext_noop("Finding affixes"), 3, _STAGES)
        self.affixes = [self._find_affixes(group) for group in self.groups]
        self._add_affix_rules([*allomorphs.rules, *allomorphs.harmony])

    def _fill_gaps(self, group: Group) -> None:
        vowels = frozenset(self.alphabet.pack_letters(self.alphabet.vowels))
        for word_class in group.classes:
            forms = [f for f in group.forms if f.word.lexeme.word_class == word_class.name]
            group.guesses += guess_forms(
                word_class, forms, group.prefixes, self.shapes.cited, vowels
            )

    def _add_operations(self, operations: Sequence[Found]) -> None:
        for found in operations:
            history = {row: (f.word.stem, f.start) for row, f in enumerate(found.forms)}
            shape = self.alphabet.spell(found.operation.shape)
            examples = self._examples(history, found.forms)
            self._add_changes([replace(found.operation, shape=shape)], found.shown, examples)

    def _find_affixes(self, group: Group) -> list[MarkedAffix]:
        affixes = []
        for position, choice in find_affixes(group, self.shapes):
            shape, features = self.alphabet.spell(choice.shape), features_of(choice.traits)
            affix = Affix(position, shape, features, optional=choice.optional)
            affixes.append(MarkedAffix(affix, self.marks.add(choice.shapes, choice.shown)))
        return affixes

    def _lexical(self, stems: Sequence[str]) -> list[str]:
        prefixes = [group.prefixes for group in self.groups for _ in group.forms]
        return [
            lexical(stem, form.underlying, count, self.prefixing)
            for stem, form, count in zip(stems, self.forms, prefixes, strict=True)
        ]

    def _find_stem_rules(self) -> list[_Minor]:
        """The spelling rules are kept, and the others returned."""
        starts = self._lexical([form.start for form in self.forms])
        bodies = self._lexical([form.body for form in self.forms])
        words: dict[Word, int] = {}
        pairs = [
            Pair(start, body, form.cell, words.setdefault(form.word, len(words)))
            for start, body, form in zip(starts, bodies, self.forms, strict=True)
        ]

        def storage(rows: Sequence[int]) -> float:
            """Each word would store a stem, and say which cells have it."""
            stems = {(pairs[row].word, self.forms[row].body) for row in rows}
            return sum(costs.spelling(stem) + 3 * costs.FEATURE for _, stem in stems)

        freedom = Freedom(features=4, marks=True, spoil=costs.SIGN)
        induction = Induction(pairs, self._classes, freedom, storage, self._decisions.all_forbidden)
        self.iterations += induction.iterations
        by_number = list(words)
        spelling = self._spelling_steps(induction.steps)
        minor, deep = [], {}
        for step in induction.steps:
            examples = self._examples(step.history, self.forms)
            if any(step is other for other in spelling):
                self.rules.append(LearnedRule(self._anywhere(step.rule, bodies), examples))
                if len({pairs[row].word for row in step.history}) >= limits.FEW:
                    deep = {row: before for row, (before, _) in step.history.items()} | deep
            else:
                shown = {by_number[word]: value for word, value in step.shown.items()}
                minor.append(_Minor(step.rules, shown, examples))
        for row, form in enumerate(self.forms):
            explained = row in deep and induction.drafts.words[row] == bodies[row]
            form.deep = stem_in(deep[row]) if explained else form.body
        return minor

    def _add_minor_rules(self, minor: Sequence[_Minor]) -> None:
        """A word whose forms have not shown whether it takes one follows its guesses."""
        guesses = [guess for group in self.groups for guess in group.guesses]
        cells = [guess.cell for guess in guesses]
        words = [
            lexical(guess.start, guess.underlying, group.prefixes, self.prefixing)
            for group in self.groups
            for guess in group.guesses
        ]
        for rules, shown, examples in minor:
            results = rewrite_all(rules, words, cells, self.alphabet)
            gains: Counter[Word] = Counter()
            for guess, old, new in zip(guesses, words, results, strict=True):
                if old != new:
                    before, after = (distance(stem_in(word), guess.deep) for word in (old, new))
                    gains[guess.word] += before - after
            if shown:
                shown = shown | {
                    word: gain > 0 for word, gain in gains.items() if word not in shown
                }
            words = [
                new if shown.get(guess.word, True) else old
                for guess, old, new in zip(guesses, words, results, strict=True)
            ]
            self._add_changes(rules, shown, examples)

    def _spelling_steps(self, steps: Sequence[Step]) -> list[Step]:
        """Those that hold for all words, and that no rule for some words has to follow."""
        spelling: list[Step] = []
        later: set[int] = set()
        for step in reversed(steps):
            if step.shown or step.rule.features or not later.isdisjoint(step.history):
                later.update(step.history)
            else:
                spelling.append(step)
        return spelling

    def _anywhere(self, rule: Rule, words: Sequence[str]) -> Rule:
        """Without `in stem`, if no affix is the worse for that."""
        wider, cells = replace(rule, part=Part.WORD), [form.cell for form in self.forms]
        narrow, wide = (rewrite_all([r], words, cells, self.alphabet) for r in (rule, wider))
        return wider if narrow == wide else rule

    def _add_affix_rules(self, rules: Sequence[Rule]) -> None:
        words = self._lexical([form.body for form in self.forms])
        cells = [form.cell for form in self.forms]
        for rule in rules:
            after = rewrite_all([rule], words, cells, self.alphabet)
            history = {
                row: change for row, change in enumerate(zip(words, after, strict=True))
                if change[0] != change[1]
            }  # fmt: skip
            self.rules.append(LearnedRule(rule, self._examples(history, self.forms)))
            words = after

    def _add_changes(
        self,
        changes: Sequence[Rule | Operation],
        shown: dict[Word, bool],
        examples: tuple[Example, ...],
    ) -> None:
        unless = 2 * sum(shown.values()) > len(shown) + 2 and not all(shown.values())
        mark = self.marks.add((), shown, inverted=unless)
        for change in changes:
            own = tuple(example for example in examples if change.applies_in(example.cell))
            self.stem_changes.append(MarkedChange(change, mark, unless, own))

    def _examples(
        self, history: dict[int, tuple[str, str]], forms: Sequence[Form]
    ) -> tuple[Example, ...]:
        def source(row: int) -> tuple[str, str, tuple[str, ...]]:
            form = forms[row]
            return form.word.lexeme.lemma, self.alphabet.spell(form.text), form.cell

        return examples_of(history, source, self.alphabet)
