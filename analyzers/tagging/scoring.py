"""Weights, and the scores that they give each tag of a word."""

from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import NDArray

from analyzers.tagging.features import HINT_SOURCES, Encoded
from analyzers.tagging.tagset import OPEN, Ints, Keys, Scores, TagSet

UNIT = 1 / 1024  # of a trained weight
_BLOCK = 32  # words whose rows fit in the processor's cache


@dataclass(frozen=True)
class Weights:
    keys: Keys  # the features, sorted. The first is 0, and its row stays zero.
    table: NDArray[Any]  # (features, the tag set's columns)
    hints: Scores  # (HINT_SOURCES, HINT_CODES)
    unit: float = 1.0  # of the table

    def rows(self, keys: Keys) -> Ints:
        """Where features are in the table. An unknown one gets row 0."""
        shift, firsts = self._buckets
        flat = keys.ravel()
        rows: Ints = firsts.take((flat >> shift).view(np.int64))
        found = self.keys.take(rows)
        later = np.flatnonzero(found < flat)
        rows[later] = np.minimum(np.searchsorted(self.keys, flat[later]), len(self.keys) - 1)
        found[later] = self.keys[rows[later]]
        rows *= found == flat
        return rows.reshape(keys.shape)

    @cached_property
    def _buckets(self) -> tuple[int, Ints]:
        """Keys are hashes, so their leading bits say where to look. Few are not first there."""
        bits = len(self.keys).bit_length() + 1
        sizes = np.bincount((self.keys >> 64 - bits).view(np.int64), minlength=1 << bits)
        return 64 - bits, np.minimum(np.cumsum(sizes) - sizes, len(self.keys) - 1)


class Scorer:
    """`words` are places in the encoded text, and every result is (words, tags)."""

    def __init__(self, weights: Weights, tagset: TagSet, text: Encoded) -> None:
        self.weights = weights
        self.tagset = tagset
        self.text = text
        self.word_rows = weights.rows(text.keys)

    def context_rows(self, words: Ints, context: Ints) -> Ints:
        return self.weights.rows(self.text.context_keys(words, context, self.tagset))

    def without_context(self, words: Ints) -> Scores:
        scores = self.of_rows(self.word_rows[words])
        for at in range(0, len(words), 4 * _BLOCK):
            scores[at : at + 4 * _BLOCK] += self.of_hints(words[at : at + 4 * _BLOCK])
        return scores

    def add_context(self, scores: Scores, words: Ints, context: Ints) -> Scores:
        at = np.flatnonzero((context[:, 1] != OPEN) | (context[:, 2] != OPEN))
        if at.size:
            scores[at] += self.of_rows(self.context_rows(words[at], context[at]))
        return scores

    def of_rows(self, rows: Ints) -> Scores:
        table = self.weights.table
        rows = rows[:, rows.any(axis=0)]
        sums = np.empty((len(rows), table.shape[1]), table.dtype)
        for at in range(0, len(rows), _BLOCK):
            block = table.take(rows[at : at + _BLOCK].T, axis=0)
            block.sum(axis=0, dtype=table.dtype, out=sums[at : at + _BLOCK])
        scores = self.tagset.add_up(sums)
        scores *= self.weights.unit
        return scores

    def of_hints(self, words: Ints) -> Scores:
        codes = self.text.hints[self.text.kinds[words]]
        scores = np.zeros((len(words), len(self.tagset)), np.float32)
        for source in range(HINT_SOURCES):
            if codes[:, source].any():
                scores += self.weights.hints[source].take(codes[:, source])
        return scores
