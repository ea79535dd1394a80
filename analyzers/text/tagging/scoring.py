"""Weights, and the scores that they give each tag of a word."""

from dataclasses import dataclass

import numpy as np

from analyzers.text.tagging.features import HINT_SOURCES, Encoded
from analyzers.text.tagging.tagset import Ints, Keys, Scores, TagSet

_BLOCK = 32  # words whose rows fit in the processor's cache


@dataclass(frozen=True)
class Weights:
    keys: Keys  # the features, sorted. The first is 0, and its row stays zero.
    table: Scores  # (features, the tag set's columns)
    hints: Scores  # (HINT_SOURCES, HINT_CODES)

    def rows(self, keys: Keys) -> Ints:
        """Where features are in the table. An unknown one gets row 0."""
        found = np.minimum(np.searchsorted(self.keys, keys), len(self.keys) - 1)
        return np.where(self.keys[found] == keys, found, 0)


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
        return self.of_rows(self.word_rows[words]) + self.of_hints(words)

    def of_context(self, words: Ints, context: Ints) -> Scores:
        return self.of_rows(self.context_rows(words, context))

    def of_rows(self, rows: Ints) -> Scores:
        table = self.weights.table
        sums = np.empty((len(rows), table.shape[1]), np.float32)
        for at in range(0, len(rows), _BLOCK):
            table.take(rows[at : at + _BLOCK].T, axis=0).sum(axis=0, out=sums[at : at + _BLOCK])
        return self.tagset.add_up(sums)

    def of_hints(self, words: Ints) -> Scores:
        codes = self.text.hints[self.text.kinds[words]]
        scores = np.zeros((len(words), len(self.tagset)), np.float32)
        for source in range(HINT_SOURCES):
            if codes[:, source].any():
                scores += self.weights.hints[source].take(codes[:, source])
        return scores
