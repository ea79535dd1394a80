"""Algorithm 1: cut where the entropy passes a threshold, with the threshold and the order that
give the shortest description.

The paper's code needs a text in which words recur often. In any other, single letters are its best
words. There the charge for each word of the lexicon becomes a refund, of about the bits that the
lexicon's arbitrary order wastes.
"""

from collections.abc import Iterable
from dataclasses import replace
from itertools import islice
from math import log2

import numpy as np

from analyzers.progress import Progress
from analyzers.segmentation.entropy import Entropies
from analyzers.segmentation.problem import Cuts, Problem
from analyzers.translation import gettext_noop

MAX_ORDER = 7
_PERCENTILES = (10, 20, 30, 40, 50, 60, 70, 80, 90, 95)
_CLEAR_SAVING = 0.1
_REFUND = 0.8  # times log2 of the text's length


class _Curve:
    """Description length against threshold, for one order. An index counts the uncut gaps."""

    def __init__(self, problem: Problem, entropy: Entropies) -> None:
        self.entropy = entropy
        self._problem = problem
        self._thresholds = np.sort(entropy[problem.free])
        self._measured: dict[float, tuple[float, int]] = {}
        self.marks = [len(self._thresholds) * percent // 100 for percent in _PERCENTILES]

    def cuts(self, index: int) -> Cuts:
        above: Cuts = self.entropy > self._thresholds[index]
        return self._problem.fixed | (self._problem.free & above)

    def bits(self, index: int, charge: float) -> float:
        threshold = self._thresholds[index]
        if threshold not in self._measured:
            codebook = self._problem.codebook(self.cuts(index))
            self._measured[threshold] = codebook.bits(), codebook.entries
        bits, entries = self._measured[threshold]
        return bits + entries * charge

    def valley(self, charge: float) -> tuple[bool, float, int]:
        """Whether the curve lacks a valley, and the bits and the index of its best mark.

        Cutting everywhere and cutting nowhere are minima too. Bisection from the median may slide
        into them, so it starts from the deepest valley instead.
        """
        bits = [self.bits(mark, charge) for mark in self.marks]
        valleys = [at for at in range(1, len(bits) - 1) if bits[at - 1] > bits[at] < bits[at + 1]]
        best = min(valleys or range(3, len(bits) - 3), key=bits.__getitem__)
        return not valleys, bits[best], self.marks[best]

    def bisect(self, charge: float) -> int:
        on_slope, _bits, index = self.valley(charge)
        size, direction = len(self._thresholds), 1
        step = 0 if on_slope else size // 20
        while step > size // 200:
            for turn in (direction, -direction):
                trial = min(index + turn * step, size - 1)
                if self.bits(trial, charge) < self.bits(index, charge):
                    index, direction = trial, turn
                    break
            step //= 2
        return index


def first_hypothesis(
    problem: Problem, orders: Iterable[Entropies], progress: Progress
) -> tuple[Problem, Cuts, list[int]]:
    """The problem with its charge set, the cuts, and the free gaps from highest entropy down."""
    charge, refund = log2(len(problem.text)) / 2, -_REFUND * log2(len(problem.text))
    curves: list[_Curve] = []
    for entropy in islice(orders, MAX_ORDER):
        progress(gettext_noop("Measuring entropy"), len(curves), MAX_ORDER)
        curves.append(_Curve(problem, entropy))
        depths = [curve.valley(refund) for curve in curves]
        if len(curves) > 2 and not depths[-3][0] and depths[-3] <= min(depths[-2:]):
            break
    best = min(curves, key=lambda curve: curve.valley(charge))
    if best.valley(charge)[1] > (1 - _CLEAR_SAVING) * best.bits(best.marks[0], charge):
        charge = refund
        best = min(curves, key=lambda curve: curve.valley(charge))
    gaps = np.flatnonzero(problem.free)
    path = gaps[np.argsort(-best.entropy[gaps], kind="stable")]
    return replace(problem, charge=charge), best.cuts(best.bisect(charge)), path.tolist()
