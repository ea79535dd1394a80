"""A transducer as plain arrays, which needs no pynini.

The upper side spells analyses and the lower side forms. A label is 0 for nothing, a character's
code point, or a *tag*: `PREFIX`, `STEM` or `SUFFIX` plus an index into a list that the owner keeps.
"""

from collections.abc import Callable, Hashable, Iterable, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import pairwise, zip_longest
from typing import Any, TypeVar

import numpy as np
from numpy.typing import ArrayLike, NDArray

Ints = NDArray[np.int32]
Indexes = NDArray[np.intp]
Pair = tuple[int, int]  # upper and lower label

FIRST_TAG = 0x110000
PREFIX, STEM, SUFFIX = FIRST_TAG, 1 << 28, 1 << 29
SOURCE, UPPER, LOWER, TARGET = range(4)

_SCATTER = 0x61C8864680B583EB  # 2 ** 64 times the golden section
_Key = TypeVar("_Key", bound=Hashable)
_Whole = TypeVar("_Whole", bound="np.signedinteger[Any]")


class Numbers(dict[_Key, int]):
    """Numbers each key when it is first asked for."""

    def __missing__(self, key: _Key) -> int:
        return self.setdefault(key, len(self))


def ints(values: ArrayLike) -> Ints:
    return np.asarray(values, dtype=np.int32)


def plain(values: Ints) -> memoryview:
    """Indexing this gives plain integers, several times faster than indexing the array."""
    return np.require(values, np.int32, ["A", "C"]).data


def code_points(text: str) -> Ints:
    return np.frombuffer(text.encode("utf-32-le", "surrogatepass"), "<i4")


def text_of(codes: Ints) -> str:
    return codes.astype("<i4", copy=False).tobytes().decode("utf-32-le", "surrogatepass")


def distinct(values: NDArray[_Whole]) -> NDArray[_Whole]:
    """`np.unique` for values that are not negative. That imports `numpy.ma`, which takes 15 ms."""
    values = np.sort(values)
    return values[np.diff(values, prepend=-1) > 0]


def small_order(values: Indexes) -> Indexes:
    """A stable `argsort`. Where the values fit in 16 bits, numpy does it in linear time."""
    return np.argsort(values.astype(np.min_scalar_type(values.max(initial=0))), kind="stable")


def kinds_of(keys: NDArray[np.int64]) -> tuple[Indexes, Indexes]:
    """The indexes of some keys, and for each key the place among them of an equal one.

    It hashes where `np.unique` would sort, so now and then two that are chosen are equal.
    """
    own, buckets = np.arange(len(keys)), keys * _SCATTER >> 48 & 0xFFFF
    table = np.empty(1 << 16, np.int32)
    table[buckets] = own
    models = table.take(buckets).astype(np.intp)
    collided = np.flatnonzero(keys.take(models) != keys)
    models[collided] = collided
    chosen = np.flatnonzero(models == own)
    own[chosen] = np.arange(len(chosen))
    return chosen, own.take(models)


def offsets(counts: ArrayLike) -> Ints:
    """Where each of several runs starts, and where the last one ends."""
    return ints(np.concatenate([[0], np.cumsum(counts)]))


def ranges(starts: Ints, counts: Ints) -> Ints:
    """`range(start, start + count)` for each pair, end to end."""
    found: Ints = np.repeat(starts - (np.cumsum(counts, dtype=np.int32) - counts), counts)
    found += np.arange(len(found), dtype=np.int32)
    return found


def runs(first: Ints, keys: Ints | Indexes) -> tuple[Indexes, Indexes]:
    """`range(first[key], first[key + 1])` for each key, end to end, after the key's index."""
    keys = keys.astype(np.intp, copy=False)
    starts = first.take(keys)
    counts = first[1:].take(keys) - starts
    which = np.arange(len(keys))
    if (counts == 1).all():
        return which, starts.astype(np.intp)
    which = which.repeat(counts)
    return which, (starts + counts - counts.cumsum()).take(which) + np.arange(len(which))


@dataclass(frozen=True, eq=False)
class Network:
    """`arcs` has a row for each arc: source, upper, lower, target. State 0 is the start."""

    arcs: Ints
    finals: Ints

    @cached_property
    def size(self) -> int:
        return 1 + int(
            max(self.arcs[:, [SOURCE, TARGET]].max(initial=0), self.finals.max(initial=0))
        )

    @cached_property
    def leaving(self) -> list[list[list[int]]]:
        """For each state, its arcs as upper, lower, target."""
        rows = self.in_order()[:, UPPER:].tolist()
        first = offsets(np.bincount(self.arcs[:, SOURCE], minlength=self.size)).tolist()
        return [rows[start:end] for start, end in pairwise(first)]

    def in_order(self) -> Ints:
        return self.arcs[np.argsort(self.arcs[:, SOURCE], kind="stable")]

    def labels(self, side: int) -> list[int]:
        return [label for label in np.unique(self.arcs[:, side]).tolist() if label]

    def inverted(self) -> "Network":
        return replace(self, arcs=self.arcs[:, [SOURCE, LOWER, UPPER, TARGET]])

    def reached_from(self, states: ArrayLike, backward: bool = False) -> NDArray[np.bool_]:
        """For each state, whether it is one of these or some path leads there from one."""
        reached = np.zeros(max(self.size, np.max(states, initial=0) + 1), bool)
        reached[ints(states)] = True
        tails, heads = self.arcs[:, [TARGET, SOURCE] if backward else [SOURCE, TARGET]].T
        while (new := reached[tails]).any():
            reached[heads[new]] = True
            tails, heads = tails[~new], heads[~new]
        return reached

    def trimmed(self, start: int = 0) -> "Network":
        """Only what lies between this start and a final state, numbered anew."""
        reached = self.reached_from([start])
        ahead = replace(self, arcs=self.arcs[reached[self.arcs[:, SOURCE]]])
        arcs = ahead.arcs[ahead.reached_from(self.finals, backward=True)[ahead.arcs[:, TARGET]]]
        states = np.unique(arcs[:, TARGET])
        numbers = np.zeros(len(reached), np.int32)
        numbers[states] = np.arange(1, len(states) + 1)
        arcs[:, [SOURCE, TARGET]] = numbers[arcs[:, [SOURCE, TARGET]]]
        return Network(arcs, numbers[np.intersect1d(self.finals, states)])


class Draft:
    """A network being written arc by arc."""

    def __init__(self, size: int = 1) -> None:
        self.size = size
        self.rows: list[int] = []

    def state(self) -> int:
        self.size += 1
        return self.size - 1

    def path(self, source: int, pairs: Sequence[Pair], target: int) -> None:
        for upper, lower in pairs[:-1]:
            self.rows += (source, upper, lower, self.size)
            source = self.state()
        self.rows += (source, *(pairs[-1] if pairs else (0, 0)), target)

    def copy(self, source: int, labels: Iterable[int], target: int) -> None:
        """An arc for each label, which it has on both sides."""
        for label in labels:
            self.rows += (source, label, label, target)

    def network(self, finals: ArrayLike, *more_arcs: Ints) -> Network:
        return Network(np.concatenate([ints(self.rows).reshape(-1, 4), *more_arcs]), ints(finals))


def paired(upper: Iterable[int], lower: Iterable[int]) -> list[Pair]:
    return list(zip_longest(upper, lower, fillvalue=0))


def union(networks: Iterable[Network]) -> Network:
    draft, arcs, finals = Draft(), [], [ints([])]
    for network in networks:
        shift = draft.size
        draft.path(0, [], shift)
        arcs.append(network.arcs + ints([shift, 0, 0, shift]))
        finals.append(network.finals + shift)
        draft.size += network.size
    return draft.network(np.concatenate(finals), *arcs)


def concatenation(networks: Iterable[Network]) -> Network:
    draft, arcs, finals = Draft(), [], [0]
    for network in networks:
        shift = draft.size
        for final in finals:
            draft.path(final, [], shift)
        arcs.append(network.arcs + ints([shift, 0, 0, shift]))
        finals = (network.finals + shift).tolist()
        draft.size += network.size
    return draft.network(finals, *arcs)


def spell_out(network: Network, spellings: dict[int, list[int]]) -> Network:
    """Each label that has a spelling becomes that run of labels, on both sides."""
    long = np.isin(network.arcs[:, UPPER:TARGET], list(spellings)).any(axis=1)
    draft = Draft(network.size)
    for source, upper, lower, target in network.arcs[long].tolist():
        pairs = paired(spellings.get(upper, [upper]), spellings.get(lower, [lower]))
        draft.path(source, pairs, target)
    return draft.network(network.finals, network.arcs[~long])


def regroup(
    network: Network, marks: Iterable[int], respell: Callable[[tuple[int, ...]], Iterable[int]]
) -> Network:
    """On the lower side, respell each label together with the `marks` that follow it."""
    marks = set(marks)
    if not marks:
        return network
    before_mark = _before(network, marks)
    draft = Draft(network.size)
    # Labels are held back, on both sides to keep them aligned, only while a mark may still come.
    Held = tuple[int, tuple[int, ...], tuple[int, ...]]
    numbers: dict[Held, int] = {}
    waiting: list[tuple[int, Held]] = [(0, (0, (), ()))]
    seen = {0}
    while waiting:
        source, (state, held_upper, held_lower) = waiting.pop()
        for upper, lower, target in network.leaving[state]:
            uppers, lowers, pairs = held_upper, held_lower, []
            if lowers and lower and lower not in marks:
                uppers, lowers, pairs = (), (), _released(uppers, respell(lowers))
            uppers += (upper,) if upper else ()
            lowers += (lower,) if lower else ()
            if lower >= FIRST_TAG or not (lowers and before_mark[target]):
                written = respell(lowers) if lowers and lower < FIRST_TAG else lowers
                pairs += _released(uppers, written)
                uppers = lowers = ()
            held = (target, uppers, lowers)
            if lowers and held not in numbers:
                numbers[held] = draft.state()
            number = numbers.get(held, target)
            draft.path(source, pairs, number)
            if number not in seen:
                seen.add(number)
                waiting.append((number, held))
    return draft.network(network.finals)


def _released(uppers: Sequence[int], lowers: Iterable[int]) -> list[Pair]:
    """Paired so that each tag keeps an arc to itself, and a suffix's stays the last."""
    if not uppers or max(uppers) < FIRST_TAG:
        return paired(uppers, lowers)
    letters = [label for label in uppers if label < FIRST_TAG]
    first = uppers.index(letters[0]) if letters else 0
    before, after = uppers[:first], uppers[first + len(letters) :]
    return [*paired(before, ()), *paired(letters, lowers), *paired(after, ())]


def _before(network: Network, marks: set[int]) -> list[bool]:
    """For each state, whether the next lower label can be a mark."""
    arcs = network.arcs
    found = np.zeros(network.size, bool)
    silent = arcs[arcs[:, LOWER] == 0]
    new = arcs[np.isin(arcs[:, LOWER], sorted(marks)), SOURCE]
    while len(new):
        found[new] = True
        new = silent[found[silent[:, TARGET]] & ~found[silent[:, SOURCE]], SOURCE]
    return list(found.tolist())
