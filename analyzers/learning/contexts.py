"""Find the context that singles out the places where an edit is wanted.

Each thing that a context can say ("the next letter is a vowel") is a bitset of the edit's sites,
and a context is the AND of what it says. Contexts grow outward from the site in a beam, until no
unwanted site is left. The more a rule says, the more words it must explain.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from heapq import nlargest
from math import inf
from typing import NamedTuple

import numpy as np

from analyzers.grammar.alphabet import BOUNDARIES
from analyzers.grammar.rules import Part, Rule
from analyzers.learning.corpus import Corpus, bits_of
from analyzers.learning.steps import Cursor, Items, Side

_BEAM = 6

# Costs, beside those of the steps.
_PART, _FEATURE = 0.9, 1.5
_EDIT_LETTER = 0.3  # for each letter past the second
_UNANCHORED = 2.0  # spelling changes happen where morphemes meet
_HASTY = 1.2
_UNREADABLE = 8.0

_WORDS_PER_COST = 1.3  # what each unit of cost past the allowance must explain
COST_WEIGHT = 0.3  # in words, when rules are compared
_EXCEPTION = 4.0  # in words: a rule may spoil one form for every four words that it explains


@dataclass(frozen=True)
class Wish:
    """Where an edit is wanted, with each position's share of a word, and where it does no harm."""

    old: str
    new: str
    worth: dict[int, float]
    indifferent: Sequence[int]
    in_affix: bool


@dataclass(frozen=True)
class Proposal:
    rule: Rule
    score: float = 0.0  # the words that it explains, less its cost and its exceptions
    cost: float = 0.0
    spoils: int = 0


class _Node(NamedTuple):
    cost: float
    bits: int
    left: Items
    right: Items
    before: Cursor | None
    after: Cursor | None
    anchored: bool
    has_set: bool = False
    features: tuple[str, ...] = ()
    part: Part = Part.WORD


class Search:
    """A rule that costs no more than `allowance` may rest on one word."""

    def __init__(self, corpus: Corpus, wish: Wish, allowance: float) -> None:
        self.considered = 0
        self._corpus, self._wish, self._allowance = corpus, wish, allowance
        self._count = len(wish.worth)
        self._wanted = (1 << self._count) - 1
        wanted, every = np.fromiter(wish.worth, np.intp), corpus.sites(wish.old)
        unwanted = np.ones(len(corpus.symbols), np.bool_)
        unwanted[wanted] = unwanted[list(wish.indifferent)] = False
        self._sites = np.concatenate([wanted, every[unwanted[every]]])
        shares = np.fromiter(wish.worth.values(), float)
        self._shares = [
            (share, bits_of(shares == share)) for share in sorted({*wish.worth.values()})
        ]
        self._words: dict[int, float] = {0: 0.0}
        # A word that escapes a change in the stem has every such form listed, which is dear.
        self._exception = min(_EXCEPTION, 6 * shares.mean()) if wish.in_affix else _EXCEPTION
        self._best: Proposal | None = None

    def best(self, rejected: set[Rule]) -> Proposal | None:
        level, peaks = [self._root()], []
        while level:
            self.considered += len(level)
            promising: dict[tuple[object, ...], tuple[float, _Node]] = {}
            for node in sorted(level, key=lambda node: node.cost):
                key = node.bits, node.before, node.after, node.anchored
                if key not in promising and self._may_win(node.bits, node.cost):
                    promising[key] = self._weigh(node, rejected), node
            beam = nlargest(_BEAM, promising.values(), key=lambda pair: pair[0])
            peaks.append(beam[0][0] if beam else 0.0)
            if len(peaks) > 2 and peaks[-1] <= peaks[-2] and self._allowance < inf:
                break  # saying more has stopped helping
            # The cheapest step must still leave a node a chance.
            level = [
                grown
                for _, node in beam
                if self._may_win(node.bits, node.cost + 0.5)
                for grown in self._grow(node)
            ]
        return self._best

    def _root(self) -> _Node:
        old, new = self._wish.old, self._wish.new
        harmonic = self._wish.in_affix and {old, new} <= self._corpus.vocabulary.aligner.vowels
        first = int(self._sites[0])
        beside = self._corpus.symbols[first - 1 : first + 1].tolist()
        close = not old and any(chr(code) in BOUNDARIES for code in beside)
        before, after = (
            Cursor(Side(self._corpus, direction, self._count, harmonic), at, close=close)
            for direction, at in ((-1, self._sites - 1), (1, self._sites + len(old)))
        )
        cost = _EDIT_LETTER * max(0, len(old + new) - 2)
        everywhere = (1 << len(self._sites)) - 1
        return _Node(cost, everywhere, (), (), before, after, anchored=self._allowance == inf)

    def _may_win(self, bits: int, cost: float) -> bool:
        wanted = bits & self._wanted
        if (words := self._words.get(wanted)) is None:
            words = sum([share * (wanted & mask).bit_count() for share, mask in self._shares])
            self._words[wanted] = words
        if self._best and words - COST_WEIGHT * cost <= self._best.score:
            return False
        return self._earns(words, cost)

    def _earns(self, words: float, cost: float) -> bool:
        if self._allowance == inf:
            return words > 0
        needed = 0.999 + (cost - self._allowance) * _WORDS_PER_COST
        return words >= 0.999 and words >= needed and cost < _UNREADABLE

    def _weigh(self, node: _Node, rejected: set[Rule]) -> float:
        """Take the node if it is the best rule so far, and say how promising it is to go on."""
        wanted = node.bits & self._wanted
        words, right = self._words[wanted], wanted.bit_count()
        spoils = node.bits.bit_count() - right
        hasty = bool(node.before and node.before.hasty) or bool(node.after and node.after.hasty)
        cost = node.cost + _UNANCHORED * (not node.anchored) + _HASTY * hasty
        net = words - self._exception * spoils
        if self._allowance == inf:
            sound = not spoils
        else:  # One word makes no rule while others need the same change elsewhere.
            sound = (wanted == self._wanted or net >= 1.999) and self._earns(net, cost)
        score = net - COST_WEIGHT * cost
        if sound and (not self._best or score > self._best.score):
            unpack = self._corpus.vocabulary.aligner.alphabet.unpack_letters
            edit = unpack(self._wish.old), unpack(self._wish.new)
            rule = Rule(*edit, node.left[::-1], node.right, node.features, node.part)
            if rule not in rejected and (rule.target or rule.left or rule.right):
                self._best = Proposal(rule, score, cost, spoils)
        return float(words * (right / (right + spoils)) ** 0.5 - 0.05 * cost)

    def _grow(self, node: _Node) -> Iterator[_Node]:
        cost, bits, left, right, before, after, anchored, has_set, features, part = node
        wanted = bits & self._wanted
        for cursor in filter(None, (before, after)):
            # With two sets of letters, a rule could pick out any words at all.
            sets = () if has_set else cursor.sets(wanted, bits ^ wanted)
            for items, mask, price, beyond, anchors, is_set in (*cursor.steps, *sets):
                if self._may_win(wanted & mask, cost + price):
                    if cursor is before:  # other things equal, what follows decides
                        sides = cost + price + 0.01, bits & mask, left + items, right, beyond, after
                    else:
                        sides = cost + price, bits & mask, left, right + items, before, beyond
                    yield _Node(*sides, anchored or anchors, has_set or is_set, features, part)
        for name, mask in self._parts if part == Part.WORD else ():
            if bits & mask != bits or not anchored:
                anchors = anchored or name != Part.STEM
                yield node._replace(
                    cost=cost + _PART, bits=bits & mask, part=name, anchored=anchors
                )
        if len(features) < 3 and self._may_win(wanted, cost + _FEATURE):
            for feature, mask in self._features:
                if bits & mask != bits and self._may_win(wanted & mask, cost + _FEATURE):
                    named = tuple(sorted((*features, feature)))
                    yield node._replace(cost=cost + _FEATURE, bits=bits & mask, features=named)

    @cached_property
    def _parts(self) -> list[tuple[Part, int]]:
        masks = (
            (part, bits_of(inside)) for part, inside in self._corpus.parts(self._sites).items()
        )
        return [(part, mask) for part, mask in masks if mask & self._wanted]

    @cached_property
    def _features(self) -> list[tuple[str, int]]:
        """Those that at least a third of the wanted sites have."""
        rows = self._corpus.rows(self._sites)
        return [
            (feature, bits_of(has[rows]))
            for feature, has in self._corpus.vocabulary.features.items()
            if 3 * np.count_nonzero(has[rows[: self._count]]) >= self._count
        ]
