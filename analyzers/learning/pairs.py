"""Learn rules from lexical and surface forms that a linguist has paired.

The lexical side may have any number of morphemes, and meta-letters that never surface: `ev+lAr` is
*evler* (Oflazer, Nirenburg and McShane 2001, section 5.4).
"""

from collections.abc import Iterable
from dataclasses import dataclass
from math import inf

from analyzers.grammar.alphabet import SUFFIX_BOUNDARY, Alphabet, nfc
from analyzers.grammar.inference import infer_classes
from analyzers.grammar.model import LearnedRule
from analyzers.grammar.notation import show_rule
from analyzers.grammar.rules import BEFORE_SUFFIX, Cascade
from analyzers.learning.induction import Guidance, Pair, induce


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
    examples = tuple(
        Pair(_packed(lexical, known), surface, (), lexical) for lexical, surface in given
    )
    induced = induce(examples, known, Guidance(allowance=inf))
    return RuleSet(known, induced.rules, tuple((p.lemma, p.form) for p in induced.unexplained))


def _packed(lexical: str, alphabet: Alphabet) -> str:
    return SUFFIX_BOUNDARY.join(map(alphabet.pack, lexical.split(BEFORE_SUFFIX.sign)))
