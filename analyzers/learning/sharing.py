"""Carry what one paradigm has shown over to others, where no answer speaks against it.

A speaker who has corrected *wykładie* to *wykładzie* should not be asked again for *samochodzie*,
nor for *bankiem* once *k* has been seen to behave like *g*.
"""

from collections.abc import Sequence
from dataclasses import replace

from analyzers.grammar.alphabet import Alphabet
from analyzers.grammar.description import Cell
from analyzers.grammar.model import LearnedRule, Paradigm
from analyzers.grammar.rules import AFTER_PREFIX, BEFORE_SUFFIX, AnyOf, ContextItem, Rule
from analyzers.learning.induction import Pair, rewrite_all

_JOINS = (AFTER_PREFIX, BEFORE_SUFFIX)


class Trial:
    """Tells whether a changed list of rules still gives a paradigm's answers as before."""

    def __init__(
        self, rules: Sequence[LearnedRule], pairs: Sequence[Pair], alphabet: Alphabet
    ) -> None:
        self._cells = [pair.cell for pair in pairs]
        self._alphabet = alphabet
        self._stages = [[pair.lexical for pair in pairs]]
        for learned in rules:
            words = self._stages[-1]
            changed = rewrite_all(learned.rule, words, self._cells, alphabet)
            self._stages.append([changed.get(row, word) for row, word in enumerate(words)])

    def effect(self, rule: Rule, stage: int) -> dict[int, str]:
        return rewrite_all(rule, self._stages[stage], self._cells, self._alphabet)


def widened(paradigm: Paradigm, trial: Trial, forbidden: Sequence[Rule]) -> Paradigm:
    """Where a rule names one letter of a set that another rule has found, take the whole set."""
    found = [
        (place, item)
        for learned in paradigm.rules
        for place, item in _across_the_join(learned.rule)
        if isinstance(item, AnyOf) and not item.name
    ]
    rules = list(paradigm.rules)
    for stage, learned in enumerate(rules):
        rule = learned.rule
        for place, letter in () if learned.approved else _across_the_join(rule):
            for other, group in found:
                if other == place and letter in group.letters:
                    if place == "left":
                        wider = replace(rule, left=(*rule.left[:-2], group, rule.left[-1]))
                    else:
                        wider = replace(rule, right=(rule.right[0], group, *rule.right[2:]))
                    same = trial.effect(wider, stage) == trial.effect(rule, stage)
                    if same and wider not in forbidden:
                        rules[stage] = replace(learned, rule=wider)
    return replace(paradigm, rules=tuple(rules))


def _across_the_join(rule: Rule) -> list[tuple[str, ContextItem]]:
    """For a rule that works right at a boundary, what it asks for on the other side."""
    found = []
    if len(rule.left) > 1 and rule.left[-1] in _JOINS:
        found.append(("left", rule.left[-2]))
    if len(rule.right) > 1 and rule.right[0] in _JOINS:
        found.append(("right", rule.right[1]))
    return found


def with_borrowed(
    paradigm: Paradigm, others: Sequence[Paradigm], trial: Trial, forbidden: Sequence[Rule]
) -> Paradigm:
    """Add the rules that others have at the join of a stem and an affix which this one shares."""
    affixes = _affixes(paradigm)
    rules = {learned.rule for learned in paradigm.rules}
    borrowed: list[LearnedRule] = []
    for other in others:
        shared = {cell for cell, own in _affixes(other).items() if affixes.get(cell) == own}
        wanted = [
            learned
            for learned in other.rules
            if learned.rule not in rules
            and learned.rule not in forbidden
            and _is_about_the_join(learned.rule)
            and not trial.effect(learned.rule, -1)
        ]
        # Half of a change is worse than none, so some form must get all the rules that it needs.
        available = rules | {learned.rule for learned in wanted}
        partial = {
            (example.form, example.cell)
            for learned in other.rules
            if learned.rule not in available and _across_the_join(learned.rule)
            for example in learned.examples
        }
        for learned in wanted:
            if any(e.cell in shared and (e.form, e.cell) not in partial for e in learned.examples):
                rules.add(learned.rule)
                borrowed.append(replace(learned, approved=False))
    return replace(paradigm, rules=(*paradigm.rules, *borrowed))


def _affixes(paradigm: Paradigm) -> dict[Cell, set[tuple[str, str]]]:
    affixes: dict[Cell, set[tuple[str, str]]] = {}
    for slot in paradigm.slots:
        affixes.setdefault(slot.cell, set()).add((slot.prefix, slot.suffix))
    return affixes


def _is_about_the_join(rule: Rule) -> bool:
    """Changes deeper in the stem, or before any affix at all, are what sets a paradigm apart."""
    if _across_the_join(rule):
        return True
    outermost = (rule.right[-2:], rule.left[:2][::-1])
    return any(len(end) == 2 and end[0] in _JOINS and isinstance(end[1], str) for end in outermost)
