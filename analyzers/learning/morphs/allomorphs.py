"""Give the morphs of one affix one underlying shape, and learn the rules that spell it out.

*-da*, *-de*, *-ta* and *-te* are -dA: harmony makes the vowel, and `d -> t` the consonant.
"""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import cache

from analyzers.grammar.alphabet import PREFIX_BOUNDARY
from analyzers.grammar.rules import AFTER_PREFIX, BEFORE_SUFFIX, Part, Rule
from analyzers.learning import costs
from analyzers.learning.decisions import Decisions
from analyzers.learning.evidence import Form
from analyzers.learning.morphs.bases import Bases
from analyzers.learning.morphs.meta_letters import MetaLetters
from analyzers.learning.morphs.storage import Storage
from analyzers.learning.rules.contexts import Classes
from analyzers.learning.rules.drafts import BOUNDARY
from analyzers.learning.rules.induction import Induction
from analyzers.learning.rules.lexical import rewrite_all
from analyzers.learning.rules.proposals import Freedom


class Allomorphs:
    """Fills in each form's `underlying` and `acceptable` shapes."""

    def __init__(
        self,
        forms: Sequence[Form],
        metas: MetaLetters,
        classes: Classes,
        decisions: Decisions,
    ) -> None:
        self._forms, self._morphs, self._metas = forms, metas.morphs, metas
        self._vowels = frozenset(metas.alphabet.pack_letters(metas.alphabet.vowels))
        bases, storage = Bases(forms, metas), Storage()
        beside, self._buffers = cache(bases.beside), bases.buffers
        words: dict[object, int] = {}
        for row, (form, morphs) in enumerate(zip(forms, self._morphs, strict=True)):
            form.underlying = bases.of(row)
            shapes = [morph.shape for morph in morphs]
            for index, stated in form.stated.items():
                own = shapes[index]
                form.underlying[index], shapes[index] = beside(stated, own) or (own, own)
            storage.add(form, shapes, words.setdefault(form.word, len(words)))
        freedom = Freedom(features=0, marks=False, spoil=costs.SPOILT)
        induction = Induction(
            storage.pairs,
            classes,
            freedom,
            storage.cost,
            decisions.all_forbidden,
            decisions.all_approved,
        )
        self.rules = [
            step.rule if step.approved else _plainly(step.rule) for step in induction.steps
        ]
        self.iterations = induction.iterations
        self._find_acceptable()

    def openers(self) -> frozenset[str]:
        """Where there are buffers: the first letters of the suffixes that put a vowel after a C."""
        firsts = {shape[:1] for f in self._forms for shape in f.underlying[f.prefixes :]}
        return frozenset(firsts & (self._buffers | self._vowels) if firsts & self._buffers else ())

    def _find_acceptable(self) -> None:
        forms = self._forms
        # Where the base does not work, the form's own shape stands in its place.
        spelt = self._spell([(form, form.underlying) for form in forms])
        known: dict[tuple[int, str], dict[str, None]] = defaultdict(dict)
        for form, morphs, made in zip(forms, self._morphs, spelt, strict=True):
            for index, morph in enumerate(morphs):
                if made[index] != morph.text:
                    form.underlying[index] = morph.shape
                known[morph.side, morph.text][form.underlying[index]] = None
            form.acceptable = [(shape,) for shape in form.underlying]
        trials = [
            (form, index, [*form.underlying[:index], shape, *form.underlying[index + 1 :]])
            for form, morphs in zip(forms, self._morphs, strict=True)
            for index, morph in enumerate(morphs)
            for shape in known[morph.side, morph.text]
            if shape != form.underlying[index]
        ]
        spelt = self._spell([(form, shapes) for form, _, shapes in trials])
        for (form, index, shapes), made in zip(trials, spelt, strict=True):
            if made == form.morphs:
                form.acceptable[index] += (shapes[index],)

    def _spell(self, trials: Sequence[tuple[Form, list[str]]]) -> Iterator[list[str]]:
        """The morphs that the rules make of these underlying shapes in these forms."""
        words = [form.lexical(form.disguised or form.body, shapes) for form, shapes in trials]
        cells = [form.cell for form, _ in trials]
        rules = [*self.rules, *self._metas.rules]
        results = rewrite_all(rules, words, cells, self._metas.alphabet)
        for (form, shapes), word in zip(trials, results, strict=True):
            parts, stem = BOUNDARY.split(word), word.count(PREFIX_BOUNDARY)
            before, after = iter(parts[:stem]), iter(parts[stem + 1 :])
            yield [
                shape and next(before if index < form.prefixes else after)
                for index, shape in enumerate(shapes)
            ]


def _plainly(rule: Rule) -> Rule:
    """Without saying which part it is in, where its context says so."""
    implied = BEFORE_SUFFIX in rule.left if rule.part == Part.SUFFIX else AFTER_PREFIX in rule.right
    return replace(rule, part=Part.WORD) if implied else rule
