"""The grammar of the language, as far as the given forms show it: all but the lexicon."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cache, partial

from analyzers.grammar.alphabet import Alphabet
from analyzers.grammar.description import Affix, Cell, WordClass
from analyzers.grammar.model import Example, LearnedRule
from analyzers.grammar.operations import Kind, Operation
from analyzers.grammar.rules import BEFORE_SUFFIX, Part, Rule
from analyzers.learning.affixes.shapes import Shapes
from analyzers.learning.affixes.template import find_affixes
from analyzers.learning.decisions import Decisions
from analyzers.learning.evidence import Form, Word, features_of
from analyzers.learning.gaps.filling import find_gaps, guess_forms
from analyzers.learning.morphs.allomorphs import Allomorphs
from analyzers.learning.morphs.disharmony import Disguise
from analyzers.learning.morphs.harmony import Harmony
from analyzers.learning.morphs.meta_letters import MetaLetters
from analyzers.learning.morphs.operations import Found, find_operations
from analyzers.learning.morphs.templates import Group, cut_positions, group_classes
from analyzers.learning.rules.contexts import TRANSPARENT, Classes
from analyzers.learning.rules.examples import examples_in
from analyzers.learning.rules.lexical import rewrite_all
from analyzers.learning.rules.stem_rules import StemRules
from analyzers.learning.stated.affixes import state_marks
from analyzers.learning.stated.changes import apply_stated
from analyzers.learning.words.marks import Marks
from analyzers.progress import Progress
from analyzers.translation import gettext_noop

_STAGES = 4

# A minor rule's mark and change, the words that do or do not undergo it, and its examples.
Stated = tuple[str, Rule | Operation, dict[Word, bool], tuple[Example, ...]]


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


class Morphology:
    """`forms` have been split into prefix, body and suffix. A word's are consecutive.

    The `marked` words are those whose marks a linguist has stated.
    """

    def __init__(
        self,
        classes: Sequence[WordClass],
        forms: Sequence[Form],
        marked: Sequence[Word],
        alphabet: Alphabet,
        decisions: Decisions,
        progress: Progress,
    ) -> None:
        progress(gettext_noop("Finding affixes"), 0, _STAGES)
        for form in forms:
            form.start = form.word.stem
        stated = _apply_stated(decisions.minor(alphabet, early=True), forms, alphabet)
        vowels = frozenset(alphabet.pack_letters(alphabet.vowels))
        operations = find_operations(forms, vowels, decisions.forbidden_operations(alphabet))
        harmonies = _harmonies(forms, operations, alphabet)
        self.groups = group_classes(classes, forms)
        self.forms = [form for group in self.groups for form in group.forms]
        self.prefixing = decisions.has_prefixes or any(form.prefix for form in forms)
        copying = {form.cell for form in forms if form.start != form.word.stem}
        for group in self.groups:
            cut_positions(group, harmonies, alphabet, decisions.metas)
        for form in forms:
            form.prefixing = self.prefixing

        progress(gettext_noop("Learning rules"), 1, _STAGES)
        is_named = decisions.names(f"[{TRANSPARENT}]")
        metas = MetaLetters(self.groups, harmonies, alphabet, is_named, decisions.metas)
        self.alphabet = metas.alphabet
        size = len({letter for form in forms for letter in form.text})
        letter_classes = Classes(self.alphabet, size)
        decisions.read_rules(self.alphabet)
        allomorphs = Allomorphs(self.forms, metas, letter_classes, decisions)
        rules = decisions.minor(self.alphabet, early=False)
        stated_rules = _apply_stated(rules, self.forms, self.alphabet)

        progress(gettext_noop("Comparing tables"), 2, _STAGES)
        self.shapes = Shapes(alphabet, harmonies)
        classes_anew = partial(Classes, self.alphabet, size, allomorphs.openers())
        learn_stems = cache(lambda: StemRules(self.forms, classes_anew(), decisions))
        for group in self.groups:
            self._fill_gaps(group, copying, learn_stems)

        progress(gettext_noop("Finding affixes"), 3, _STAGES)
        self.marks = Marks(self.shapes, marked)
        state_marks(self.groups, self.marks)
        self.stem_changes: list[MarkedChange] = []
        self._add_stated(stated)
        assumed = [form.lexical("") for form in self.forms]
        self.affixes = [self._find_affixes(group) for group in self.groups]
        # Where two shapes would do, the affix may not be the one that the stem's rules were shown.
        changing = (row for row, form in enumerate(self.forms) if form.body != form.start)
        if any(self.forms[row].lexical("") != assumed[row] for row in changing):
            learn_stems.cache_clear()
        stems = learn_stems()
        for found in operations:
            self._add_operation(found)
        self._add_stated(stated_rules)
        for minor in stems.minor([guess for group in self.groups for guess in group.guesses]):
            self._add_changes(*minor)
        for disguise in metas.disguises:
            self._add_disguise(disguise, letter_classes)
        self.iterations = allomorphs.iterations + stems.iterations
        # A rule is idle if the affixes came out otherwise, but a meta-letter must always be spelt.
        learned = self._with_examples([*allomorphs.rules, *metas.rules])
        self.rules = stems.spelling + [r for r in learned if r.examples or r.rule in metas.rules]

    def _fill_gaps(
        self, group: Group, copying: set[Cell], undo_spelling: Callable[[], object]
    ) -> None:
        """No other word's form can suggest a copy."""
        vowels = frozenset(self.alphabet.pack_letters(self.alphabet.vowels))
        for word_class in group.classes:
            forms = [f for f in group.forms if f.word.lexeme.word_class == word_class.name]
            if gaps := find_gaps(word_class, forms, copying):
                undo_spelling()
                group.guesses += guess_forms(gaps, forms, self.shapes.cited, vowels)

    def _add_stated(self, changes: Iterable[Stated]) -> None:
        for mark, change, shown, examples in changes:
            number = self.marks.state(mark, shown)
            self.stem_changes.append(MarkedChange(change, number, False, examples))

    def _add_disguise(self, disguise: Disguise, classes: Classes) -> None:
        vowel, right = self.alphabet.unpack_letters(disguise.vowel), (classes.gap, BEFORE_SUFFIX)
        rule = Rule(vowel, (disguise.letter,), (), right, part=Part.STEM)
        history = {
            row: (form.body, form.disguised)
            for row, form in enumerate(self.forms)
            if disguise.letter in form.disguised
        }
        self._add_changes([rule], disguise.shown, examples_in(history, self.forms, self.alphabet))

    def _add_operation(self, found: Found) -> None:
        history = {row: (form.word.stem, form.start) for row, form in enumerate(found.forms)}
        operation = replace(found.operation, shape=self.alphabet.spell(found.operation.shape))
        self._add_changes(
            [operation], found.shown, examples_in(history, found.forms, self.alphabet)
        )

    def _add_changes(
        self,
        changes: Sequence[Rule | Operation],
        shown: dict[Word, bool],
        examples: tuple[Example, ...],
    ) -> None:
        # The list is of the exceptions, if they are clearly the fewer.
        unless = 2 * sum(shown.values()) > len(shown) + 2 and not all(shown.values())
        mark = self.marks.add((), shown, inverted=unless)
        for change in changes:
            own = tuple(example for example in examples if change.applies_in(example.cell))
            self.stem_changes.append(MarkedChange(change, mark, unless, own))

    def _find_affixes(self, group: Group) -> list[MarkedAffix]:
        affixes = []
        for position, choice in find_affixes(group, self.shapes, self.marks):
            shape, features = self.alphabet.spell(choice.shape), features_of(choice.traits)
            affix = Affix(position, shape, features, optional=choice.optional)
            mark = self.marks.add(choice.shapes, choice.shown)
            affixes.append(
                MarkedAffix(affix, self.marks.state(choice.mark, {}) if choice.mark else mark)
            )
        return affixes

    def _with_examples(self, rules: Sequence[Rule]) -> Iterator[LearnedRule]:
        """The rules of the affixes, once it is known which affixes the forms have."""
        words = [form.lexical(form.disguised or form.body) for form in self.forms]
        cells = [form.cell for form in self.forms]
        for rule in rules:
            before, words = words, rewrite_all([rule], words, cells, self.alphabet)
            changes = enumerate(zip(before, words, strict=True))
            history = {row: (old, new) for row, (old, new) in changes if old != new}
            yield LearnedRule(rule, examples_in(history, self.forms, self.alphabet))


def _apply_stated(
    changes: Sequence[tuple[str, Rule | Operation]], forms: Sequence[Form], alphabet: Alphabet
) -> list[Stated]:
    return [
        (mark, change, *apply_stated(mark, change, forms, alphabet)) for mark, change in changes
    ]


def _harmonies(
    forms: Sequence[Form], operations: Sequence[Found], alphabet: Alphabet
) -> dict[int, Harmony]:
    """Of the suffixes, and of the prefixes."""
    # The vowels of a pattern go with its affixes, and so would look like harmony.
    patterned = {f for o in operations if o.operation.kind == Kind.PATTERN for f in o.forms}
    plain = [form for form in forms if form not in patterned]
    return {
        1: Harmony([(form.body, form.suffix) for form in plain], alphabet),
        -1: Harmony([(form.body[::-1], form.prefix[::-1]) for form in plain], alphabet),
    }
