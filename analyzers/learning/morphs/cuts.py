"""Find promising ways to cut a column of endings in two.

Each part should be spelt in few ways, and be chosen by only a few categories, its *key*.

    lerden  lerde  imden  imde      ler  im  |  den  de
    by number, possessor and case   by number and possessor | by case

The costs here are quick estimates, as if each part were a full table over its key.
"""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import cache, cached_property
from itertools import zip_longest
from operator import add

import numpy as np
from numpy.typing import NDArray

from analyzers.learning import costs, limits
from analyzers.learning.conditions import bits_of, numbered
from analyzers.learning.morphs.buffers import Beside, Buffers

Ints = NDArray[np.intp]
Floats = NDArray[np.float64]
Key = tuple[int, ...]


@dataclass(eq=False)
class Column:
    morphs: list[str]
    beside: Sequence[Beside]
    shapes: list[str]  # the morphs with their silent buffers
    key: Key
    cost: float


def ranks(values: Ints) -> Ints:
    return np.unique(values, return_inverse=True)[1]


class _Side:
    """The morphs that each cut of each text would leave on one side."""

    def __init__(self, morphs: Sequence[str]) -> None:
        self.texts, self.ids = numbered(morphs)
        self.spelling = np.array([costs.spelling(morph) for morph in self.texts])
        self._pairs: dict[Key, Ints] = {}

    @cached_property
    def novel(self) -> Floats:
        return np.asarray(np.exp2(-np.minimum(self.spelling, 300))[self.ids])

    def pairs(self, key: Key, values: Ints) -> Ints:
        if key not in self._pairs:
            self._pairs[key] = ranks(values * len(self.texts) + self.ids)
        return self._pairs[key]


class _Cuts:
    """All the cuts of all the texts in one array, each text's together."""

    def __init__(self, texts: Sequence[str], beside: Sequence[Beside]) -> None:
        self.beside = beside
        sizes = np.array([len(text) + 1 for text in texts])
        self.rows = np.repeat(np.arange(len(texts)), sizes)
        self.first = np.cumsum(sizes) - sizes
        self.left = _Side([text[:at] for text in texts for at in range(len(text) + 1)])
        self.right = _Side([text[at:] for text in texts for at in range(len(text) + 1)])


class Cutter:
    """`values` has a row for each text, with its value in each category."""

    def __init__(self, values: Ints, weights: Floats, vowels: frozenset[str]) -> None:
        self._values, self.weights = values, weights
        self.categories = [c for c in range(values.shape[1]) if np.ptp(values[:, c])]
        self._keys: dict[Key, Ints] = {(): np.zeros(len(weights), np.intp)}
        traits = (values[:, c] == n for c in self.categories for n in np.unique(values[:, c]))
        self.buffers = Buffers(map(bits_of, traits), vowels)
        self._known = cache(lambda morphs, beside, key: self._column([*morphs], [*beside], key))

    def columns(
        self, morphs: Iterable[Sequence[str]], beside: Sequence[Beside], old: Sequence[Column] = ()
    ) -> list[Column]:
        """Adjacent ones, in place of the `old` ones."""
        found, vowels = [], self.buffers.vowels
        for own, before in zip_longest(map(list, morphs), old):
            is_same = before and (before.morphs, before.beside) == (own, beside)
            key = before.key if before else ()
            found.append(before if is_same else self._known(tuple(own), tuple(beside), key))
            beside = [m[-1] in vowels if m else k for m, k in zip(own, beside, strict=True)]
        return found

    def _column(self, morphs: list[str], beside: Sequence[Beside], start: Key) -> Column:
        """With the key that describes it best, found by adding and dropping categories."""
        shapes = self.buffers.pooled(self.buffers.restored(morphs, beside))
        side = _Side(shapes)
        prices: dict[Key, float] = {}

        def price(key: Key) -> float:
            if key not in prices:
                prices[key] = self._cost(side.ids, side.spelling, key)
            return prices[key]

        def descend(key: Key) -> Key:
            while True:
                near = [tuple(sorted({*key} ^ {category})) for category in self.categories]
                if (best := min([key, *near], key=price)) == key:
                    return key
                key = best

        key = min(descend(start), descend(tuple(self.categories)), key=price)
        return Column(morphs, beside, shapes, key, price(key))

    def cuts(self, column: Column) -> list[list[Column]]:
        """Part an edge that a few categories decide from the rest, which all of them may."""
        cuts = _Cuts(column.morphs, column.beside)
        if len({*column.morphs}) < 3:
            return []
        tried: dict[tuple[Key, int], tuple[float, Ints]] = {}
        every = tuple(self.categories)

        def attempt(key: Key, side: int) -> None:
            if (key, side) not in tried:
                rest = tuple(c for c in every if c not in key)
                chosen = self._fit(cuts, key, every) if side > 0 else self._fit(cuts, every, key)
                edge, other = (cuts.left, cuts.right)[::side]
                cost = self._cost(edge.ids[chosen], edge.spelling, key) + min(
                    self._cost(other.ids[chosen], other.spelling, option)
                    for option in dict.fromkeys([rest, column.key])
                )
                tried[key, side] = cost, chosen

        for side in (1, -1):
            key: Key = ()
            for _ in range(limits.FEW):
                longer = [tuple(sorted([*key, c])) for c in every if c not in key]
                for option in longer:
                    attempt(option, side)
                best = min(longer, key=lambda option: tried[option, side][0], default=key)
                if len(key) > 1 and tried[best, side][0] >= tried[key, side][0]:
                    break
                key = best
        leaders = sorted(tried, key=lambda choice: tried[choice][0])[: limits.BEAM]
        firsts = (self._columns(cuts, tried[choice][1]) for choice in leaders)
        options = [self.recuts(left, right, cuts) for left, right in firsts]
        distinct = {tuple(parts[0].morphs): parts for found in options for parts in found}
        cheapest = sorted(distinct.values(), key=lambda parts: parts[0].cost + parts[1].cost)
        offers = [*cheapest[: limits.BEAM], *self._at_spaces(column, cuts)]
        return [parts for parts in offers if any(parts[0].morphs) and any(parts[1].morphs)]

    def _at_spaces(self, column: Column, cuts: _Cuts) -> Iterator[list[Column]]:
        """Where a form has several words, each is likely to be a morph."""
        first = [len(morph.partition(" ")[0]) for morph in column.morphs]
        last = [morph.rstrip(" ").rfind(" ") + 1 for morph in column.morphs]
        second = [len(m[:1] + m[1:].partition(" ")[0]) for m in column.morphs]
        for places in (
            dict.fromkeys(map(tuple, (first, last, second)))
            if any(" " in m for m in column.morphs)
            else ()
        ):
            yield self._columns(cuts, cuts.first + np.array(places))

    def recuts(self, left: Column, right: Column, cuts: _Cuts | None = None) -> list[list[Column]]:
        """Move the cuts between two columns, now that their keys are known."""
        cuts = cuts or _Cuts([*map(add, left.morphs, right.morphs)], left.beside)
        now = cuts.first + np.array([len(morph) for morph in left.morphs])
        options = [[left, right]]
        for start in (now, None):
            chosen = self._fit(cuts, left.key, right.key, start)
            if (chosen != now).any():
                options.append(self._columns(cuts, chosen, [left, right]))
        return options

    def _columns(self, cuts: _Cuts, chosen: Ints, old: Sequence[Column] = ()) -> list[Column]:
        sides = (cuts.left, cuts.right)
        morphs = ([side.texts[n] for n in side.ids[chosen].tolist()] for side in sides)
        return self.columns(morphs, cuts.beside, old)

    def _fit(self, cuts: _Cuts, left: Key, right: Key, start: Ints | None = None) -> Ints:
        """Each text's best cut, by expectation maximization. No text is evidence for itself."""
        rows, weights = cuts.rows, self.weights[cuts.rows]
        belief = 1 / np.bincount(rows)[rows]
        if start is not None:
            belief /= 8
            belief[start] += 7 / 8
        sides = []
        for side, key in ((cuts.left, left), (cuts.right, right)):
            values = self.values(key)
            sides.append((side, side.pairs(key, values[rows])))
        for _ in range(limits.CUTTING_ROUNDS):
            counts, odds = belief * weights, np.ones(len(rows))
            for side, pairs in sides:
                in_key = np.bincount(pairs, counts)[pairs]
                # A morph is as likely under a new key as the keys that have it are many.
                keys = counts / np.maximum(in_key, 1)
                elsewhere = np.maximum(np.bincount(side.ids, keys)[side.ids] - keys, 0)
                usual = (elsewhere + side.novel * len(side.texts) ** 0.5) / keys.sum()
                odds *= np.maximum(in_key - counts, 0) + usual
            belief = odds / np.add.reduceat(odds, cuts.first)[rows]
        best = np.flatnonzero(belief == np.maximum.reduceat(belief, cuts.first)[rows])
        return best[np.searchsorted(rows[best], np.arange(len(cuts.first)))]

    def values(self, key: Key) -> Ints:
        if key not in self._keys:
            column = self._values[:, key[-1]]
            self._keys[key] = ranks(self.values(key[:-1]) * (column.max() + 1) + column)
        return self._keys[key]

    def _cost(self, ids: Ints, spelling: Floats, key: Key) -> float:
        """Spell each morph once, list the morphs of each key, and say which one each text has."""
        values = self.values(key)
        codes = values * len(spelling) + ids
        if len(codes) < limits.FEW_ENDINGS:  # where counting is quicker than sorting
            pairs = (counts := np.bincount(codes, self.weights)).nonzero()[0]
            counts = counts[pairs]
        else:
            pairs, which = np.unique(codes, return_inverse=True)
            counts = np.bincount(which, self.weights)
        owner, morph = np.divmod(pairs, len(spelling))
        listed = np.minimum(counts, 1)
        uses = np.bincount(morph, listed, len(spelling))
        spelt = spelling @ np.minimum(uses, 1)
        pointers = listed @ (np.log2(listed.sum() / uses[morph]) + costs.SIGN)
        choices = counts @ np.log2(np.bincount(owner, counts)[owner] / counts)
        return round(float(spelt + pointers + choices) + costs.CLASS * (len(key) + 1), 6)
