"""A text to segment, and what is known about it."""

from collections.abc import Collection
from dataclasses import dataclass
from itertools import pairwise

import numpy as np
from numpy.typing import NDArray

from analyzers.segmentation.codebook import Codebook

Cuts = NDArray[np.bool_]  # for each gap, the text's two ends included: is it a boundary?


@dataclass(frozen=True)
class Problem:
    text: str  # one character to a letter, without white space
    fixed: Cuts  # the known boundaries
    free: Cuts  # the gaps that are ours to decide
    known: Collection[str] = frozenset()
    charge: float = 0.0  # see `Codebook`

    def codebook(self, cuts: Cuts) -> Codebook:
        edges = np.flatnonzero(cuts).tolist()
        words = [self.text[start:end] for start, end in pairwise(edges)]
        return Codebook(words, self.charge, self.known)
