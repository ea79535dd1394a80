"""Cut all the endings at once, as if each category had a position of its own.

This is how a linguist starts on a few forms: *-ler* is what the plurals share, *-imiz* what the
forms with "our" share. Morphs that differ in their vowels or in a buffer letter count as akin.
The cuts are found by expectation maximization, in which no ending is evidence for itself.
"""

from collections.abc import Callable, Sequence
from functools import cache

import numpy as np

from analyzers.learning import costs, limits
from analyzers.learning.conditions import numbered
from analyzers.learning.morphs.buffers import Beside, Buffers
from analyzers.learning.morphs.cuts import Floats, Ints, Key, ranks


class Alignment:
    """A *span* is any part of any text. `values` numbers the texts by their values in a key."""

    def __init__(
        self,
        texts: Sequence[str],
        beside: Sequence[Beside],
        weights: Floats,
        values: Callable[[Key], Ints],
        buffers: Buffers,
    ) -> None:
        self._texts, self._weights, self._values = texts, weights, values
        self._vowels = buffers.vowels
        sizes = np.array([len(text) + 1 for text in texts])
        self._first, self._last = np.cumsum(sizes) - sizes, np.cumsum(sizes) - 1
        spans = [
            (row, start, end)
            for row, text in enumerate(texts)
            for start in range(len(text) + 1)
            for end in range(start, len(text) + 1)
        ]
        self._rows, starts, ends = np.array(spans).T
        self._starts, self._ends = (self._first[self._rows] + at for at in (starts, ends))
        self._morphs = [texts[row][start:end] for row, start, end in spans]
        self._novel = np.exp2(-np.minimum([*map(costs.spelling, self._morphs)], 300))
        kinds = (texts[r][at - 1] in buffers.vowels if at else beside[r] for r, at, _ in spans)
        cores = list(map(cache(buffers.cores), self._morphs, kinds))
        # Each span's own spelling, and then its cores without and with a first buffer letter.
        self._spellings = numbered(self._morphs)[1]
        self._cores = numbered(core[side] for side in (0, 1) for core in cores)[1]
        self._tally = cache(self._number)

    def in_order(self, keys: Sequence[Key]) -> list[Key]:
        """By where each one's morphs seem to stand, and then with neighbours changing places.

        One that stands at the wrong end may gain by no single step, so it may go round as well.
        """
        order = tuple(sorted(keys, key=self._place))
        likelihood = cache(lambda order: self._fit(order)[0])
        for _ in range(limits.FEW):
            for at in range(len(order) - 1):
                other = (*order[:at], order[at + 1], order[at], *order[at + 2 :])
                order = max(order, other, key=likelihood)
            order = max(order, order[1:] + order[:1], order[-1:] + order[:-1], key=likelihood)
        return list(order)

    def morphs(self, keys: Sequence[Key]) -> tuple[list[list[str]], float]:
        """A column for each key, and how far each text's oddest morph agrees with its peers."""
        best = np.full(self._last[-1] + 1, -np.inf)
        best[self._first], steps = 0, []
        for odds in self._fit(keys)[1]:
            scores = (best[self._starts] + np.log(odds)).round(9)
            order = np.lexsort((scores, self._ends))
            steps.append(order[np.cumsum(np.bincount(self._ends)) - 1])
            best = scores[steps[-1]]
        places, columns, agreement = self._last, [], np.ones(len(self._texts))
        is_firm = np.zeros(len(self._texts), bool)
        cells = self._values(tuple(sorted(category for key in keys for category in key)))
        for key, spans in zip(keys[::-1], steps[::-1], strict=True):
            chosen, values = spans[places], self._values(key)
            cores = self._cores.reshape(2, -1)[:, chosen]
            is_akin = (cores[:, None, :, None] == cores[None, :, None, :]).any((0, 1))
            peers = (values[:, None] == values) * (cells[:, None] != cells) * self._weights
            shares = ((is_akin * peers).sum(1) + 1e-6) / (peers.sum(1) + 1e-6)
            agreement = np.minimum(agreement, shares)
            columns.append([self._morphs[span] for span in chosen.tolist()])
            # Any lone vowel is akin to any other, so -y and -ach alone do not show a plural -a-.
            is_same = self._spellings[chosen, None] == self._spellings[chosen]
            is_telling = np.array([not self._vowels.issuperset(morph) for morph in columns[-1]])
            is_shared = (is_same | is_akin & is_telling) & (peers > 0)
            is_firm |= is_shared.any(1) & (self._ends > self._starts)[chosen]
            places = self._starts[chosen]
        is_cut = np.array([sum(map(bool, own)) > 1 for own in zip(*columns, strict=True)])
        of_cuts = agreement[is_cut].mean() * is_firm[is_cut].any() if is_cut.any() else 1
        return columns[::-1], float(min(agreement.mean(), of_cuts))

    def _place(self, key: Key) -> float:
        before, own, after = (b * (self._ends - self._starts) for b in self._fit([(), key, ()])[2])
        sizes = [np.bincount(self._rows, letters) for letters in (before, own, after)]
        return float(sizes[1] @ (sizes[0] - sizes[2]) / (sizes[1].sum() or 1))

    def _fit(self, keys: Sequence[Key]) -> tuple[float, list[Floats], list[Floats]]:
        """The likelihood of the texts, and for each key the odds of each span and the belief."""
        odds = [self._novel] * len(keys)
        for _ in range(2 * limits.CUTTING_ROUNDS):
            _, beliefs = self._beliefs(odds)
            odds = [self._odds(key, belief) for key, belief in zip(keys, beliefs, strict=True)]
        likelihood, beliefs = self._beliefs(odds)
        return likelihood, odds, beliefs

    def _beliefs(self, odds: Sequence[Floats]) -> tuple[float, list[Floats]]:
        forward, backward = ([np.zeros(self._last[-1] + 1)] for _ in range(2))
        forward[0][self._first] = backward[0][self._last] = 1
        for own, last in zip(odds, odds[::-1], strict=True):
            forward.append(_sums(self._ends, forward[-1][self._starts] * own))
            backward.append(_sums(self._starts, backward[-1][self._ends] * last))
        totals = forward[-1][self._last] + 1e-300
        beliefs = [
            before[self._starts] * own * after[self._ends] / totals[self._rows]
            for before, own, after in zip(forward, odds, backward[-2::-1], strict=False)
        ]
        return round(float(self._weights @ np.log(totals)), 6), beliefs

    def _odds(self, key: Key, belief: Floats) -> Floats:
        """The chance of each span, from what the other texts with the same values have."""
        if not key:
            return self._novel
        counts = belief * self._weights[self._rows]
        spelt, akin, others = self._tally(key)
        same = _of_others(spelt, counts)
        alike = _of_others(akin, np.tile(counts, 2) / 2).reshape(2, -1).mean(0)
        anywhere = _of_others(self._tally(())[0], counts) / len(self._texts)
        odds = same + (alike + anywhere) * limits.SOME + self._novel
        return np.asarray(odds / (others * (1 + limits.SOME) + 1))

    def _number(self, key: Key) -> tuple[tuple[Ints, Ints], tuple[Ints, Ints], Floats]:
        values = self._values(key)

        def pairs(ids: Ints, rows: Ints) -> tuple[Ints, Ints]:
            return ranks(values[rows] * len(ids) + ids), ranks(rows * len(ids) + ids)

        others = np.bincount(values, self._weights)[values] - self._weights
        twice = np.tile(self._rows, 2)
        return pairs(self._spellings, self._rows), pairs(self._cores, twice), others[self._rows]


def _sums(places: Ints, amounts: Floats) -> Floats:
    return np.asarray(np.bincount(places, amounts), float)


def _of_others(ids: tuple[Ints, Ints], counts: Floats) -> Floats:
    shared, own = (np.bincount(numbers, counts)[numbers] for numbers in ids)
    return np.asarray(np.maximum(shared - own, 0))
