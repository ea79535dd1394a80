"""Refuse a rule that cannot be compiled before it is saved, since it would fail every build."""

from contextlib import suppress

from analyzers.fst.rewriting import rule_network
from analyzers.grammar.alphabet import Alphabet
from analyzers.grammar.description import Description
from analyzers.grammar.inference import infer_classes
from analyzers.grammar.notation import NotationError, parse_rule
from analyzers.grammar.rules import Rule


def check_rule(rule: Rule, alphabet: Alphabet) -> None:
    """Raises the compiler's own error. A rule's size does not depend on the lexicon."""
    rule_network(rule, alphabet, "", {})


def check_approved_rules(imported: Description, whole: Description) -> None:
    """Those of a file, under the letters that the project will have with it."""
    approved = [text for plan in imported.paradigms for text in plan.approved]
    if texts := dict.fromkeys(approved + [rule.change for rule in imported.minor_rules]):
        alphabet = infer_classes(whole.alphabet, (word.lemma for word in whole.lexemes))
        for text in texts:
            with suppress(NotationError):  # an operation: the reader has checked the notation
                check_rule(parse_rule(text, alphabet), alphabet)
