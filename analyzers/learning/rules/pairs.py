"""Learn rules from lexical and surface forms that a linguist has paired.

The lexical side may have any number of morphemes, and meta-letters that never surface: `ev+lAr` is
*evler* (Oflazer, Nirenburg and McShane 2001, section 5.4).
"""

from collections.abc import Iterable
from dataclasses import dataclass, replace
from math import inf

from analyzers.grammar.alphabet import SUFFIX_BOUNDARY, Alphabet, LetterClass, nfc
from analyzers.grammar.inference import infer_classes
from analyzers.grammar.model import LearnedRule
from analyzers.grammar.notation import show_rule
from analyzers.grammar.rules import BEFORE_SUFFIX, Cascade
from analyzers.learning.rules.contexts import TRANSPARENT, Classes
from analyzers.learning.rules.drafts import Pair
from analyzers.learning.rules.examples import examples_of
from analyzers.learning.rules.induction import Induction
from analyzers.learning.rules.proposals import Freedom


@dataclass(frozen=True)
class RuleSet:
    alphabet: Alphabet
    learned: tuple[LearnedRule, ...]
    unexplained: tuple[tuple[str, str], ...]  # pairs that no rule gives, as when two contradict

    @property
    def rules(self) -> list[str]:
        """In order and in notation."""
        return [show_rule(learned.rule, self.alphabet) for learned in self.learned]

    def apply(self, lexical: str) -> str:
        cascade = Cascade([learned.rule for learned in self.learned], self.alphabet)
        return self.alphabet.spell(cascade(_packed(nfc(lexical), self.alphabet), ()))


def learn_rules(pairs: Iterable[tuple[str, str]], alphabet: Alphabet | None = None) -> RuleSet:
    """`+` separates the morphemes of a lexical form."""
    given = list(dict.fromkeys((nfc(lexical), nfc(surface)) for lexical, surface in pairs))
    declared = alphabet or Alphabet()
    known = infer_classes(declared, [surface for _, surface in given])
    # Harmony passes over a meta-letter that is not spelt yet, as it does over a consonant.
    metas = {x for lexical, _ in given for x in known.split(lexical) if x.isupper()}
    if metas := metas.difference(known.declared):
        passed = LetterClass(TRANSPARENT, tuple(sorted({*known.consonants, *metas})))
        known = replace(known, classes=(*known.classes, passed))
    examples = [
        Pair(_packed(lexical, known), known.pack(surface), (), number)
        for number, (lexical, surface) in enumerate(given)
    ]
    # There is no lexicon to hold exceptions, so any rule pays, and none may spoil a pair.
    induction = Induction(
        examples,
        Classes(known, len({*"".join(surface for _, surface in given)}), passing=bool(metas)),
        Freedom(0, False, inf),
        lambda _: inf,
    )
    learned = tuple(
        LearnedRule(step.rule, examples_of(step.history, lambda row: (*given[row], ()), known))
        for step in induction.steps
    )
    return RuleSet(known, learned, tuple(given[row] for row in sorted(induction.drafts.errors)))


def _packed(lexical: str, alphabet: Alphabet) -> str:
    return SUFFIX_BOUNDARY.join(map(alphabet.pack, lexical.split(BEFORE_SUFFIX.sign)))
