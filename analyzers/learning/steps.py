"""The things that a context can say next, each with the sites of which it is true, and its cost.

Sites are numbered with the wanted ones first, and a set of sites is the bits of an integer.
"""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np

from analyzers.grammar.alphabet import BOUNDARIES, PREFIX_BOUNDARY, SUFFIX_BOUNDARY
from analyzers.grammar.rules import AFTER_PREFIX, BEFORE_SUFFIX, EDGE, AnyOf, ContextItem
from analyzers.learning.corpus import MAX_CONTEXT, Corpus, Positions, bits_of

_SIGNS = {ord("\n"): EDGE, ord(PREFIX_BOUNDARY): AFTER_PREFIX, ord(SUFFIX_BOUNDARY): BEFORE_SUFFIX}

# The cheapest rule counts as the most general.
_LETTER, _CLASS, _SIGN, _GAP = 1.0, 0.8, 0.5, 0.9
_SET, _SET_LETTER = 0.7, 0.35

Items = tuple[ContextItem, ...]


class Step(NamedTuple):
    items: Items  # from the site outward
    bits: int
    cost: float
    cursor: "Cursor | None"  # where the context may go on
    anchors: bool = False  # it names a boundary
    is_set: bool = False


class _Letters(NamedTuple):
    """The makings of a set of letters at one place."""

    masks: list[tuple[str, int]]
    path: Items
    cursor: "Cursor | None"


@dataclass(frozen=True)
class Side:
    corpus: Corpus
    direction: int
    count: int  # of wanted sites
    harmonic: bool  # one affix vowel is to become another


class Cursor:
    """The next place that one side of a context can speak of, at every site."""

    def __init__(self, side: Side, at: Positions, depth: int = 0, close: bool = False) -> None:
        self._side, self._at, self._depth = side, at, depth
        # This place touches the change, and only one letter has been seen in it. It would be hasty
        # to conclude that any other will do.
        self.hasty = close and len(set(side.corpus.symbols[at[: side.count]].tolist())) == 1

    @property
    def steps(self) -> list[Step]:
        return self._options[0]

    def sets(self, wanted: int, unwanted: int) -> Iterator[Step]:
        """The letters that these wanted sites have, and those of them that no unwanted site has."""
        for masks, path, cursor in self._options[1]:
            present = [(letter, mask) for letter, mask in masks if mask & wanted]
            if len(present) > 1:
                pure = [(letter, mask) for letter, mask in present if not mask & unwanted]
                for chosen in (present, pure) if 1 < len(pure) < len(present) else (present,):
                    letters, bits = zip(*sorted(chosen), strict=True)
                    cost = _SET + _SET_LETTER * len(chosen) + _GAP * bool(path)
                    items = (*path, AnyOf(letters))
                    yield from _onward(Step(items, sum(bits), cost, cursor, len(path) > 1, True))

    @cached_property
    def boundary(self) -> Step | None:
        """The morpheme boundary that stands here at every wanted site, if one does."""
        symbols = self._side.corpus.symbols
        code = int(symbols[self._at[0]])
        if chr(code) not in BOUNDARIES or (symbols[self._at[: self._side.count]] != code).any():
            return None
        bits = bits_of(symbols[self._at] == code)
        return Step((_SIGNS[code],), bits, _SIGN, self._beyond(self._at), True)

    @cached_property
    def _options(self) -> tuple[list[Step], list[_Letters]]:
        corpus, direction = self._side.corpus, self._side.direction
        gap = corpus.vocabulary.consonants
        steps: list[Step] = []
        places = [self._place(steps, self._at, (), self._beyond(self._at))]
        if self._depth < 2 and gap.letters:
            vowels = corpus.stops(direction, BOUNDARIES)
            places.append(self._place(steps, vowels[self._at], (gap,), None))
            # In the stem's last syllable, or its first.
            ahead, behind = (SUFFIX_BOUNDARY, PREFIX_BOUNDARY)[::direction]
            edge = corpus.stops(direction, behind)[self._at]
            bits = bits_of(corpus.symbols[edge] == ord(ahead))
            steps.append(
                Step((gap, _SIGNS[ord(ahead)]), bits, _GAP + _SIGN, self._beyond(edge), True)
            )
            if self._depth == 0 and self._side.harmonic:
                # From anywhere in an affix to the stem's nearest vowel.
                passed = "".join(sorted(corpus.vocabulary.aligner.vowels))
                edge = corpus.stops(direction, passed)[self._at]
                at = np.where(corpus.symbols[edge] == ord(behind), vowels[edge], 0)
                path = corpus.vocabulary.anything, _SIGNS[ord(behind)], gap
                places.append(self._place(steps, at, path, None))
        return [longer for step in steps for longer in _onward(step)], places

    def _beyond(self, at: Positions, close: bool = False) -> "Cursor | None":
        if self._depth + 1 == MAX_CONTEXT:
            return None
        return Cursor(self._side, at + self._side.direction, self._depth + 1, close)

    def _place(
        self, steps: list[Step], at: Positions, path: Items, cursor: "Cursor | None"
    ) -> _Letters:
        """Add a step for each symbol and class that a wanted site has at the end of the path."""
        corpus, extra, anchors = self._side.corpus, _GAP * bool(path), len(path) > 1
        column = corpus.symbols[at]
        codes = sorted(set(column[: self._side.count].tolist()))
        letters = []
        for code in codes:
            bits = bits_of(column == code)
            if code not in _SIGNS:
                letter = corpus.vocabulary.aligner.alphabet.unpack_letters(chr(code))[0]
                letters.append((letter, bits))
                steps.append(Step((*path, letter), bits, _LETTER + extra, cursor, anchors))
            elif _SIGNS[code] != EDGE:
                beyond = self._beyond(at, close=True) if self._depth == 0 else cursor
                steps.append(Step((_SIGNS[code],), bits, _SIGN, beyond, True))
            elif not anchors:
                steps.append(Step((*path, EDGE), bits, _CLASS + extra, None, True))
        for item, members in corpus.vocabulary.classes:
            if not members.isdisjoint(codes):
                bits = bits_of(corpus.members(members)[column])
                cost = _LETTER + 0.1 if self.hasty else _CLASS
                if item.name not in ("V", "C"):  # a linguist's class is trusted, the narrowest most
                    cost = _CLASS + 0.002 * len(members)
                steps.append(Step((*path, item), bits, cost + extra, cursor, anchors))
        return _Letters(letters, path, cursor)


def _onward(step: Step) -> Iterator[Step]:
    """The step, and the step with the boundary after it, which a narrow beam would miss."""
    yield step
    if step.cursor and (last := step.cursor.boundary):
        items, bits = step.items + last.items, step.bits & last.bits
        yield Step(items, bits, step.cost + last.cost, last.cursor, True, step.is_set)
