"""Rules that read a word's class off its ending (Nakov and Paskaleva 2004, section 4).

If every word in *-ness* is a noun, the exact algorithm keeps that ending, unless a shorter one is
as sure. The approximate one also keeps *-ly* for adverbs, and lets a longer *-mily* overrule it.
"""

from collections import defaultdict
from collections.abc import Hashable, Iterable, Iterator
from typing import TypeVar

from analyzers.guessing.guessers.guesser import (
    LONGEST_AFFIX,
    Classes,
    Condition,
    GuessingRule,
    Kind,
    Lexicon,
    Shape,
    Weights,
)
from analyzers.guessing.guessers.scoring import nakov_score

Label = TypeVar("Label", bound=Hashable)


def exact_rules(lexicon: Lexicon, weights: Weights, min_count: int = 0) -> list[GuessingRule]:
    return [
        _rule(ending, tally)
        for ending, tally in tally_endings(_examples(lexicon, weights), min_count)
        if ending and len(tally) == 1
    ]


def approximate_rules(
    lexicon: Lexicon, weights: Weights, threshold: float = 0.5, min_count: int = 0
) -> list[GuessingRule]:
    tallies = tally_endings(_examples(lexicon, weights), min_count, threshold)
    rules = (_rule(ending, tally) for ending, tally in tallies if ending)
    return without_redundant(rule for rule in rules if rule.score >= threshold)


def tally_endings(
    examples: list[tuple[str, Label, float]], min_count: int, threshold: float | None = None
) -> Iterator[tuple[str, dict[Label, float]]]:
    """The weight of each label under each ending, from the empty ending on.

    An unambiguous ending makes all longer ones redundant, so the search stops there, unless only a
    longer one could reach the threshold.
    """
    waiting = [("", examples)]
    while waiting:
        ending, group = waiting.pop()
        tally: dict[Label, float] = defaultdict(float)
        for _, label, weight in group:
            tally[label] += weight
        total = sum(tally.values())
        if not group or total < min_count:
            continue
        yield ending, tally
        size = len(ending) + 1
        if size > LONGEST_AFFIX:
            continue
        if ending and len(tally) == 1 and not _length_decides(total, len(ending), threshold):
            continue
        longer = defaultdict(list)
        for example in group:
            longer[example[0][-size:]].append(example)
        longer.pop(ending, None)  # the words that are no more than this ending
        waiting += longer.items()


def _length_decides(total: float, length: int, threshold: float | None) -> bool:
    if threshold is None:
        return False
    return nakov_score(total, total, length) < threshold <= nakov_score(total, total, LONGEST_AFFIX)


def without_redundant(rules: Iterable[GuessingRule]) -> list[GuessingRule]:
    """Drop each ending rule that says the same as the shorter one that would apply in its place."""
    said: dict[tuple[Shape, str], Classes] = {}
    kept = []
    for rule in sorted(rules, key=lambda rule: len(rule.condition.affix)):
        shape, ending = rule.condition.shape, rule.condition.affix
        shorter = (said.get((shape, ending[cut:])) for cut in range(1, len(ending) + 1))
        if next(filter(None, shorter), None) != rule.classes:
            said[shape, ending] = rule.classes
            kept.append(rule)
    return kept


def _examples(lexicon: Lexicon, weights: Weights) -> list[tuple[str, str, float]]:
    return [(form, name, weight) for form, weight in weights.items() for name in lexicon[form]]


def _rule(ending: str, tally: dict[str, float]) -> GuessingRule:
    best = min(tally, key=lambda name: (-tally[name], name))
    right, total = tally[best], sum(tally.values())
    score = nakov_score(right, total, len(ending))
    return GuessingRule(Condition(Kind.ENDING, Shape.ANY, ending), (best,), score, right, total)
