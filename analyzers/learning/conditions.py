"""Find the shortest condition that singles out the places where something is wanted.

A place is a form that needs an affix, or a letter that needs to change. A set of places is the
bits of an integer, a test is the set of places that pass it, and a condition is the AND of its
tests. What a condition cannot tell apart may be left to a *mark*: a list of words.
"""

from collections.abc import Callable, Hashable, Iterable, Sequence
from heapq import nlargest
from math import e, inf, log2
from typing import Generic, NamedTuple, TypeVar

import numpy as np
from numpy.typing import NDArray

from analyzers.learning import costs, limits

_T = TypeVar("_T")
_Member = TypeVar("_Member")
_Value = TypeVar("_Value", bound=Hashable)


def bits_of(mask: NDArray[np.bool_]) -> int:
    return int.from_bytes(np.packbits(mask, bitorder="little").tobytes(), "little")


def members_of(bits: int) -> NDArray[np.intp]:
    data = np.frombuffer(bits.to_bytes((bits.bit_length() + 7) // 8, "little"), np.uint8)
    return np.flatnonzero(np.unpackbits(data, bitorder="little"))


def bits_at(rows: Sequence[int], size: int) -> int:
    if len(rows) < 8:
        return sum([1 << row for row in set(rows)])
    mask = np.zeros(size, np.bool_)
    mask[rows] = True
    return bits_of(mask)


def rows_by_value(values: Sequence[Iterable[_Member]]) -> dict[_Member, int]:
    """For each value, the rows that have it."""
    rows: dict[_Member, list[int]] = {}
    for row, own in enumerate(values):
        for value in own:
            rows.setdefault(value, []).append(row)
    return {value: bits_at(found, len(values)) for value, found in rows.items()}


def numbered(values: Iterable[_Value]) -> tuple[list[_Value], NDArray[np.intp]]:
    """The different values as they first come, and each value's place among them."""
    numbers: dict[_Value, int] = {}
    found = np.array([numbers.setdefault(value, len(numbers)) for value in values], np.intp)
    return list(numbers), found


class Owners:
    """The word that each place belongs to. A word's places are consecutive."""

    def __init__(self, words: NDArray[np.intp], paradigms: Sequence[int] = ()) -> None:
        """`paradigms` has the places of each that a person named."""
        self.words, self._paradigms = words, paradigms
        self.every = (1 << len(words)) - 1
        self._last = bits_of(np.append(words[1:] != words[:-1], True))
        self._inner = self.every & ~self._last
        self._spans: list[tuple[int, int]] = []  # the places with one of their word so far above
        span, shift = self._inner, 1
        while span:
            self._spans.append((shift, span))
            span, shift = span & span >> shift, 2 * shift

    def having(self, bits: int) -> int:
        """The last place of each word that has any of these: a carry runs up to it."""
        return ((bits & self._inner) + self._inner | bits) & self._last

    def are_sorted(self, first: int, second: int) -> bool:
        """Whether named paradigms hold all the first places, and none of the second."""
        own = sum([places for places in self._paradigms if places & first])
        return not (first & ~own or second & own)

    def whole(self, last: int) -> int:
        """All the places of those words."""
        for shift, span in self._spans:
            last |= last >> shift & span
        return last


class Found(NamedTuple, Generic[_T]):
    state: _T
    bits: int
    cost: float  # of the condition alone
    score: float = -inf
    marked: bool = False


Grow = Callable[[_T, int, int], Iterable[tuple[_T, int, float]]]


class Search:
    """A condition is worth the bits that it saves in pointing out the wanted places one by one.

    `spoil` is what it costs to undo its effect in one place, and `marks` allows a list of words.
    """

    def __init__(
        self, owners: Owners, wanted: int, unwanted: int, spoil: float, marks: bool
    ) -> None:
        self._owners, self._wanted, self._unwanted = owners, wanted, unwanted
        self._spoil, self._marks = spoil, marks
        self._worth = log2(e * (wanted | unwanted).bit_count() / wanted.bit_count())
        self.considered = 0

    def best(
        self, start: _T, grow: Grow[_T], allowed: Callable[[_T], bool] = lambda _: True
    ) -> Found[_T] | None:
        """`grow` gives a state's further tests, from its wanted and its unwanted places."""
        best: Found[_T] | None = None
        level = [(start, self._wanted | self._unwanted, 0.0)]
        peak, patience = -inf, 2
        while level and patience:
            self.considered += len(level)
            ranked: dict[int, tuple[float, _T, float]] = {}
            for state, bits, cost in level:
                right = (bits & self._wanted).bit_count()
                if not right or (best and self._worth * right - cost <= best.score):
                    continue
                if bits in ranked and ranked[bits][2] <= cost:
                    continue
                doubt, usable, marked = self._doubt(bits, right)
                score = self._worth * right - doubt - cost
                if usable and (not best or score > best.score) and allowed(state):
                    best = Found(state, bits, cost, score, marked)
                # What it would be worth if further tests removed half of the doubt.
                ranked[bits] = score + doubt / 2, state, cost
            beam = nlargest(limits.BEAM, ranked.items(), key=lambda item: item[1][0])
            top = beam[0][1][0] if beam else -inf
            peak, patience = max(peak, top), patience - (best is not None and top <= peak)
            level = [
                (grown, bits & mask, cost + price)
                for bits, (_, state, cost) in beam
                for grown, mask, price in grow(state, bits & self._wanted, bits & self._unwanted)
            ]
        return best

    def _doubt(self, bits: int, right: int) -> tuple[float, bool, bool]:
        """The bits that tell its right places from its wrong ones, with a mark if that is less."""
        unwanted = bits & self._unwanted
        if not unwanted:
            return 0.0, True, False
        wrong = unwanted.bit_count()
        plain = costs.selection(right, wrong) + self._spoil * min(right, wrong)
        if self._marks:
            words = self._owners.having(bits & self._wanted)
            inside = unwanted & self._owners.whole(words)
            if others := self._owners.having(unwanted ^ inside).bit_count():
                marked = costs.MARK + costs.selection(words.bit_count(), others)
                if self._owners.are_sorted(words, unwanted ^ inside):  # the list is there already
                    marked = costs.SIGN
                if spoilt := inside.bit_count():
                    marked += costs.selection(right, spoilt) + self._spoil * min(right, spoilt)
                if marked < plain or wrong >= right:
                    return marked, spoilt < right, True
        if self._spoil == inf:  # it is no rule, but may lead to one
            return limits.BEAM * costs.selection(right, wrong), False, False
        return plain, wrong < right, False


def likely_sets(
    members: Sequence[tuple[_Member, int]], wanted: int, unwanted: int
) -> Iterable[tuple[list[_Member], int]]:
    """The members that wanted places have, that mostly they have, and that only they have."""
    present = [
        (member, bits, (bits & wanted).bit_count(), (bits & unwanted).bit_count())
        for member, bits in members
        if bits & wanted
    ]
    sizes = {0, 1}
    for weight in (0, 1, inf):
        chosen = [row for row in present if not row[3] or row[2] > weight * row[3]]
        if len(chosen) not in sizes:
            sizes.add(len(chosen))
            yield [row[0] for row in chosen], sum([row[1] for row in chosen])
