"""Find the context that singles out the places where an edit is wanted.

The sites of an edit are numbered, the wanted ones first. Each thing that a context can say ("the
next letter is a vowel") is a bitset of sites, and a context is the AND of what it says. Contexts
grow outward from the site, best first, until no unwanted site is left.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from math import inf
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from analyzers.grammar.alphabet import PREFIX_BOUNDARY, SUFFIX_BOUNDARY
from analyzers.grammar.description import Cell
from analyzers.grammar.rules import (
    AFTER_PREFIX,
    BEFORE_SUFFIX,
    EDGE,
    AnyOf,
    Boundary,
    ContextItem,
    Part,
    Rule,
)
from analyzers.learning.alignment import Aligner

Positions = NDArray[np.intp]

MAX_CONTEXT = 5
_BEAM = 8
_PAD = "\n" * (MAX_CONTEXT + 2)
_SIGNS = {ord("\n"): EDGE, ord(PREFIX_BOUNDARY): AFTER_PREFIX, ord(SUFFIX_BOUNDARY): BEFORE_SUFFIX}

# What each thing that a rule says adds to its cost. The cheapest rule is the most general.
_LETTER, _CLASS, _SIGN, _GAP, _PART, _FEATURE = 1.0, 0.8, 0.5, 0.9, 0.9, 1.5
_SET, _SET_LETTER = 0.7, 0.35
_UNANCHORED = 2.0  # spelling changes happen where morphemes meet
_HASTY = 1.2  # one example at a boundary says little about what else may stand across it

_EDIT_LETTER = 0.3  # for each letter past the second

_WORDS_PER_COST = 1.3  # each further unit of cost must earn this many words
_COST_WEIGHT = 0.3
_EXCEPTION = 4.0  # in words: a rule may spoil one form for every four words that it explains


def _bits(mask: NDArray[np.bool_]) -> int:
    return int.from_bytes(np.packbits(mask, bitorder="little").tobytes(), "little")


class Corpus:
    """The current lexical strings as one array of code points, a newline between them."""

    def __init__(self, words: Sequence[str], cells: Sequence[Cell], aligner: Aligner) -> None:
        self.aligner = aligner
        self.cells = cells
        text = _PAD + "\n".join(words) + _PAD
        self.symbols = np.frombuffer(text.encode("utf-32-le", "surrogatepass"), np.uint32)
        self.starts = np.flatnonzero(self.symbols == ord("\n"))[len(_PAD) - 1 :] + 1
        self._count = len(words)
        self._stops: dict[tuple[int, str], Positions] = {}

    def sites(self, old: str) -> Positions:
        found = np.arange(self.starts[0], self.starts[self._count])
        for offset, letter in enumerate(old):
            found = found[self.symbols[found + offset] == ord(letter)]
        return found

    def rows(self, sites: Positions) -> Positions:
        return np.searchsorted(self.starts, sites, side="right") - 1

    def stops(self, direction: int, passed: str) -> Positions:
        """For each position, the nearest at or beyond it that is no consonant and not `passed`."""
        if (direction, passed) not in self._stops:
            skipped = np.isin(self.symbols, [ord(c) for c in (*self.aligner.consonants, *passed)])
            here = np.arange(len(skipped))
            if direction < 0:
                nearest = np.maximum.accumulate(np.where(skipped, 0, here))
            else:
                nearest = np.minimum.accumulate(np.where(skipped, here[-1], here)[::-1])[::-1]
            self._stops[direction, passed] = nearest
        return self._stops[direction, passed]

    @cached_property
    def parts(self) -> dict[Part, NDArray[np.bool_]]:
        """Whether a site at each position lies in each part of its word."""
        here = np.arange(len(self.symbols))

        def last_before(symbol: str) -> Positions:
            return np.roll(np.maximum.accumulate(np.where(self.symbols == ord(symbol), here, 0)), 1)

        def next_from(symbol: str) -> Positions:
            marks = np.where(self.symbols == ord(symbol), here, len(here))
            return np.minimum.accumulate(marks[::-1])[::-1]

        prefix = next_from(PREFIX_BOUNDARY) < next_from("\n")
        suffix = last_before(SUFFIX_BOUNDARY) > last_before("\n")
        stem = ~prefix & (next_from(SUFFIX_BOUNDARY) < next_from("\n"))
        return {Part.PREFIX: prefix, Part.STEM: stem, Part.SUFFIX: suffix}

    @cached_property
    def classes(self) -> list[tuple[AnyOf, frozenset[int]]]:
        alphabet = self.aligner.alphabet
        named = [(name, alphabet.built_in_classes[name]) for name in "CV"]
        named += [(group.name, group.letters) for group in alphabet.classes]
        return [
            (
                AnyOf(tuple(sorted(letters)), name),
                frozenset(map(ord, alphabet.pack_letters(letters))),
            )
            for name, letters in named
        ]


class _Step(NamedTuple):
    items: tuple[ContextItem, ...]  # from the site outward
    bits: int
    cost: float
    cursor: "_Cursor | None"

    @property
    def anchors(self) -> bool:
        return any(isinstance(item, Boundary) for item in self.items)


class _Cursor:
    """The next place that one side of a context can speak of, at every site."""

    def __init__(
        self, search: "Search", at: Positions, direction: int, depth: int = 0, across: bool = False
    ) -> None:
        self._search, self._at, self._direction, self._depth = search, at, direction, depth
        self._across = across  # it lies just across a boundary that the site touches

    def steps(self, bits: int, sets: bool) -> Iterator[_Step]:
        """Besides single steps, those that go on to a boundary, which a narrow beam would miss."""
        for step in self._single_steps(bits, sets):
            yield step
            if step.cursor and (last := step.cursor.boundary):
                yield _Step(
                    step.items + last.items,
                    step.bits & last.bits,
                    step.cost + last.cost,
                    last.cursor,
                )

    @cached_property
    def boundary(self) -> _Step | None:
        """The morpheme boundary that stands here at every wanted site, if one does."""
        column = self._search.corpus.symbols[self._at]
        sign = _SIGNS.get(int(column[0]), EDGE)
        if sign == EDGE or (column[: self._search.count] != column[0]).any():
            return None
        return _Step((sign,), _bits(column == column[0]), _SIGN, self._beyond(self._at))

    def _single_steps(self, bits: int, sets: bool) -> Iterator[_Step]:
        wanted = bits & self._search.wanted
        for fixed, letters, gap, cursor in self._columns:
            yield from (step for step in fixed if step.bits & wanted)
            present = [(letter, mask) for letter, mask in letters if sets and mask & wanted]
            if len(present) < 2:
                continue
            pure = [(letter, mask) for letter, mask in present if not mask & bits & ~wanted]
            for chosen in (present, pure) if 1 < len(pure) < len(present) else (present,):
                item = AnyOf(tuple(sorted(letter for letter, _ in chosen)))
                cost = _SET + _SET_LETTER * len(chosen) + _GAP * bool(gap)
                yield _Step((*gap, item), sum(mask for _, mask in chosen), cost, cursor)

    @cached_property
    def is_hasty(self) -> bool:
        corpus = self._search.corpus
        return self._across and len(set(corpus.symbols[self._at[: self._search.count]])) == 1

    @cached_property
    def _columns(
        self,
    ) -> list[tuple[list[_Step], list[tuple[str, int]], tuple[ContextItem, ...], "_Cursor | None"]]:
        corpus, direction = self._search.corpus, self._direction
        columns = [self._column(self._at, (), self._beyond(self._at))]
        consonants = corpus.classes[0][0]
        if self._depth < 2 and consonants.letters:
            gap = (AnyOf(consonants.letters, "C", starred=True),)
            vowel = corpus.stops(direction, PREFIX_BOUNDARY + SUFFIX_BOUNDARY)[self._at]
            columns.append(self._column(vowel, gap, None))
            # The stem's last vowel, or its first.
            near, far = (SUFFIX_BOUNDARY, PREFIX_BOUNDARY)[::direction]
            edge = corpus.stops(direction, far)[self._at]
            bits = _bits(corpus.symbols[edge] == ord(near))
            step = _Step((*gap, _SIGNS[ord(near)]), bits, _GAP + _SIGN, self._beyond(edge))
            columns.append(([step], [], (), None))
        if self._depth == 0 and self._search.harmonic:
            # From anywhere in an affix to the stem's nearest vowel.
            sign = (PREFIX_BOUNDARY, SUFFIX_BOUNDARY)[direction < 0]
            anything = AnyOf(corpus.aligner.alphabet.built_in_classes["?"], "?", starred=True)
            edge = corpus.stops(direction, "".join(sorted(corpus.aligner.vowels)))[self._at]
            vowel = corpus.stops(direction, PREFIX_BOUNDARY + SUFFIX_BOUNDARY)[edge]
            vowel = np.where(corpus.symbols[edge] == ord(sign), vowel, 0)
            path = (anything, _SIGNS[ord(sign)], AnyOf(consonants.letters, "C", starred=True))
            steps, letters, _, _ = self._column(vowel, path, None)
            columns.append(([s for s in steps if s.items[-1] != EDGE], letters, path, None))
        return columns

    def _beyond(self, at: Positions, across: bool = False) -> "_Cursor | None":
        if self._depth + 1 == MAX_CONTEXT:
            return None
        return _Cursor(self._search, at + self._direction, self._direction, self._depth + 1, across)

    def _column(
        self, at: Positions, gap: tuple[ContextItem, ...], cursor: "_Cursor | None"
    ) -> tuple[list[_Step], list[tuple[str, int]], tuple[ContextItem, ...], "_Cursor | None"]:
        corpus, extra = self._search.corpus, _GAP * bool(gap)
        column = corpus.symbols[at]
        codes = sorted(set(column[: self._search.count].tolist()))
        steps, letters = [], []
        for code in codes:
            bits = _bits(column == code)
            if code not in _SIGNS:
                letter = corpus.aligner.alphabet.unpack_letters(chr(code))[0]
                letters.append((letter, bits))
                steps.append(_Step((*gap, letter), bits, _LETTER + extra, cursor))
            elif _SIGNS[code] == EDGE:
                steps.append(_Step((*gap, EDGE), bits, _CLASS + extra, None))
            else:
                beyond = self._beyond(at, across=True) if self._depth == 0 else cursor
                steps.append(_Step((_SIGNS[code],), bits, _SIGN, beyond))
        cost = _LETTER + 0.1 if self.is_hasty else _CLASS
        for item, members in corpus.classes:
            if not members.isdisjoint(codes):
                bits = _bits(self._search.is_member(item, members)[column])
                narrow = 0.05 * (item.name not in ("V", "C"))
                steps.append(_Step((*gap, item), bits, cost + narrow + extra, cursor))
        return steps, letters, gap, cursor


class _Node(NamedTuple):
    bits: int
    cost: float
    sides: tuple[tuple[ContextItem, ...], tuple[ContextItem, ...]]
    cursors: tuple[_Cursor | None, _Cursor | None]
    features: tuple[str, ...] = ()
    part: Part = Part.WORD
    anchored: bool = False


@dataclass(frozen=True)
class Proposal:
    rule: Rule
    score: float  # the words that it explains, less its cost and its exceptions
    cost: float
    spoils: int


class Search:
    """The best context for one edit. `worth` maps each wanted position to its share of a word.

    At `indifferent` positions the edit does neither good nor harm.
    """

    def __init__(
        self,
        corpus: Corpus,
        old: str,
        new: str,
        worth: dict[int, float],
        indifferent: Sequence[int],
        in_affix: bool,
    ) -> None:
        self.corpus, self.count = corpus, len(worth)
        self.wanted = (1 << len(worth)) - 1
        self.considered = 0
        alphabet = corpus.aligner.alphabet
        self._edit = alphabet.unpack_letters(old), alphabet.unpack_letters(new)
        wanted = np.fromiter(worth, np.intp)
        every = corpus.sites(old)
        unwanted = np.ones(len(corpus.symbols), np.bool_)
        unwanted[wanted] = unwanted[list(indifferent)] = False
        self._sites = np.concatenate([wanted, every[unwanted[every]]])
        self.harmonic = in_affix and {old, new} <= corpus.aligner.vowels
        # A word that escapes a change in the stem has every such form listed, which is dear.
        mean = sum(worth.values()) / len(worth)
        self._exception = min(_EXCEPTION, 6 * mean) if in_affix else _EXCEPTION
        self._length = len(old)
        shares: dict[float, int] = {}
        for index, share in enumerate(worth.values()):
            shares[share] = shares.get(share, 0) | 1 << index
        self._shares = list(shares.items())
        self._members: dict[str, NDArray[np.bool_]] = {}

    def is_member(self, item: AnyOf, members: frozenset[int]) -> NDArray[np.bool_]:
        if item.name not in self._members:
            table = np.zeros(max(int(self.corpus.symbols.max()), *members) + 1, np.bool_)
            table[list(members)] = True
            self._members[item.name] = table
        return self._members[item.name]

    def best(self, rejected: set[Rule], allowance: float) -> Proposal | None:
        """A rule that costs no more than `allowance` may rest on one word."""
        at_any_cost = allowance == inf

        def earns(words: float, cost: float) -> bool:
            return words >= 0.999 + max(0.0, cost - allowance) * _WORDS_PER_COST

        start = _EDIT_LETTER * max(0, sum(map(len, self._edit)) - 2)
        cursors = _Cursor(self, self._sites - 1, -1), _Cursor(self, self._sites + self._length, 1)
        level = [_Node((1 << len(self._sites)) - 1, start, ((), ()), cursors, anchored=at_any_cost)]
        best: Proposal | None = None
        while level:
            self.considered += len(level)
            open_nodes: dict[tuple[object, ...], tuple[float, _Node]] = {}
            for node in sorted(level, key=lambda node: node.cost):
                words = self._words(node.bits)
                if not (at_any_cost or earns(words, node.cost)) or (
                    best and words - _COST_WEIGHT * node.cost <= best.score
                ):
                    continue
                spoils = (node.bits >> self.count).bit_count()
                cost = node.cost + self._surcharge(node)
                net = words - self._exception * spoils
                # One word makes no rule while others need the same change elsewhere.
                whole = node.bits & self.wanted == self.wanted or net >= 1.999
                if not spoils if at_any_cost else whole and earns(net, cost):
                    score = net - _COST_WEIGHT * cost
                    if (not best or score > best.score) and (rule := self._rule(node, rejected)):
                        best = Proposal(rule, score, cost, spoils)
                right = (node.bits & self.wanted).bit_count()
                promise = words * (right / (right + spoils)) ** 0.5 - 0.05 * cost
                open_nodes.setdefault((node.bits, *node.cursors, node.anchored), (promise, node))
            ranked = sorted(open_nodes.values(), key=lambda pair: -pair[0])[:_BEAM]
            level = [grown for _, node in ranked for grown in self._grow(node)]
        return best

    def _words(self, bits: int) -> float:
        return sum(share * (bits & mask).bit_count() for share, mask in self._shares)

    def _surcharge(self, node: _Node) -> float:
        hasty = any(cursor and cursor.is_hasty for cursor in node.cursors)
        return _UNANCHORED * (not node.anchored) + _HASTY * hasty

    def _rule(self, node: _Node, rejected: set[Rule]) -> Rule | None:
        left, right = node.sides
        rule = Rule(*self._edit, left[::-1], right, node.features, node.part)
        return rule if rule not in rejected and (rule.target or left or right) else None

    def _grow(self, node: _Node) -> Iterator[_Node]:
        bits, cost, (left, right), (before, after), features, part, anchored = node
        # With two sets of letters, a rule can pick out any words at all.
        sets = not any(isinstance(item, AnyOf) and not item.name for item in left + right)
        for step in before.steps(bits, sets) if before else ():
            yield _Node(
                bits & step.bits,
                cost + step.cost + 0.01,  # other things equal, what follows decides
                (left + step.items, right),
                (step.cursor, after),
                features,
                part,
                anchored or step.anchors,
            )
        for step in after.steps(bits, sets) if after else ():
            yield _Node(
                bits & step.bits,
                cost + step.cost,
                (left, right + step.items),
                (before, step.cursor),
                features,
                part,
                anchored or step.anchors,
            )
        for name, mask in self._parts if part == Part.WORD else ():
            if bits & mask != bits or not anchored:
                anchors = anchored or name != Part.STEM
                yield node._replace(
                    bits=bits & mask, cost=cost + _PART, part=name, anchored=anchors
                )
        for feature, mask in self._features if len(features) < 3 else ():
            if bits & mask != bits:
                named = tuple(sorted((*features, feature)))
                yield node._replace(bits=bits & mask, cost=cost + _FEATURE, features=named)

    @cached_property
    def _parts(self) -> list[tuple[Part, int]]:
        masks = ((part, _bits(inside[self._sites])) for part, inside in self.corpus.parts.items())
        return [(part, mask) for part, mask in masks if mask & self.wanted]

    @cached_property
    def _features(self) -> list[tuple[str, int]]:
        """The features that at least a third of the wanted sites have."""
        rows, cells = self.corpus.rows(self._sites), self.corpus.cells
        numbers = {cell: number for number, cell in enumerate(dict.fromkeys(cells))}
        column = np.fromiter(map(numbers.__getitem__, cells), np.intp)[rows]
        found = []
        for feature in sorted({f for row in rows[: self.count].tolist() for f in cells[row]}):
            mask = _bits(np.array([feature in cell for cell in numbers])[column])
            if 3 * (mask & self.wanted).bit_count() >= self.count:
                found.append((feature, mask))
        return found
