"""Guess an ending from three others: -ar is to -amos as -er is to -emos.

A *place* is a cell in one class of words, as a set of traits: the bits of an integer. Three known
places vote on a fourth if it differs from the first as the third does from the second.
"""

from collections import defaultdict
from collections.abc import Mapping
from functools import cache
from heapq import nsmallest

from rapidfuzz.distance import Postfix, Prefix

from analyzers.learning import limits, weights
from analyzers.learning.affixes.oddities import Oddities

Sides = tuple[str, str]  # all that a form has before its stem, and all after it


class Proportions:
    def __init__(self, known: Mapping[int, Sides]) -> None:
        self._known, self._taken = known, set(known.values())
        self._pairs, self._solve = cache(self._find_pairs), cache(solve)
        self._oddities = [Oddities({p: own[side] for p, own in known.items()}) for side in (0, 1)]

    def guess(self, place: int, presumed: Sides) -> Sides:
        """What is `presumed`, unless another ending has far more votes or is less odd."""

        def best(side: int, votes: dict[str, float]) -> str:
            scores = {}
            for text, count in votes.items():
                whole = (presumed[0], text) if side else (text, presumed[1])
                odd = self._oddities[side].count(text, place) + (whole in self._taken)
                scores[text] = count * weights.ODDITY**odd
            own = presumed[side]
            scores[own] = weights.POSITIONAL * scores.get(own, 0) + weights.LEAST_VOTES
            return max(scores, key=scores.__getitem__)

        before, after = self._votes(place)
        return best(0, before), best(1, after)

    def _votes(self, place: int) -> tuple[dict[str, float], dict[str, float]]:
        """For each side. Those of the nearest places count most."""
        known = self._known
        ballots: tuple[dict[str, float], dict[str, float]] = defaultdict(float), defaultdict(float)
        for near in nsmallest(limits.MODELS, known, key=lambda other: (other ^ place).bit_count()):
            step = near ^ place
            pairs = self._pairs(near & step, step)
            for first in pairs:
                weight = weights.TRAIT_APART ** min(step.bit_count(), (near ^ first).bit_count())
                terms = zip(known[first], known[first ^ step], known[near], strict=True)
                for ballot, own in zip(ballots, terms, strict=True):
                    if (fourth := self._solve(*own)) is not None:
                        ballot[fourth] += weight / len(pairs) ** 0.5  # they are not independent
        return ballots

    def _find_pairs(self, lost: int, step: int) -> list[int]:
        known = self._known
        found = [place for place in known if place & step == lost and place ^ step in known]
        return found[:: len(found) // limits.MODELS + 1]


def solve(first: str, second: str, third: str) -> str | None:
    """The third, changed as the first is into the second, where it has most of the same context.

    >>> solve("amos", "emos", "an"), solve("amos", "emos", "ó")
    ('en', None)
    """
    if first == second:
        return third
    start = Prefix.similarity(first, second)
    end = Postfix.similarity(first[start:], second[start:])
    old, new = first[start : len(first) - end], second[start : len(second) - end]
    before, after = "\n" + first[:start], first[len(first) - end :] + "\n"
    best, most = None, 0
    for at in range(len(third) - len(old) + 1):
        if third.startswith(old, at):
            head, tail = third[:at], third[at + len(old) :]
            shared = Postfix.similarity(before, "\n" + head) + Prefix.similarity(after, tail + "\n")
            if shared > most:
                best, most = head + new + tail, shared
    return best
