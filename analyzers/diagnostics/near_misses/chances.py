"""From clues to chances, in two steps, each a logistic regression.

First each word stands alone: its near misses share out its chance with "none of them". Then the
text has its say. A change that other words show too is likelier, and a cell that another word
claims is less so.
"""

from collections import defaultdict
from collections.abc import Callable, Hashable, Sequence

import numpy as np

from analyzers.diagnostics.near_misses.clues import Candidate, Floats
from analyzers.diagnostics.near_misses.precedents import Precedents
from analyzers.fst.network import Ints, Numbers, ints

_TINY = 1e-6


def shares(scores: Floats, words: Ints) -> Floats:
    """A softmax over each word's scores and a score of 0."""
    odds = np.exp(np.clip(scores, -30, 30))
    words = words - words[0]
    return odds / (1 + np.bincount(words, odds).take(words))


def logistic(scores: Floats) -> Floats:
    return 1 / (1 + np.exp(-np.clip(scores, -30, 30)))


def in_the_text(candidates: Sequence[Candidate], alone: Floats, precedents: Precedents) -> Floats:
    """The second step's clues, which `weights.TOGETHER` names in this order."""

    def numbered(key: Callable[[Candidate], Hashable]) -> Ints:
        numbers = Numbers[Hashable]()
        return ints([numbers[key(each)] for each in candidates])

    def total(*keys: Ints) -> Floats:
        """For each candidate, the chances of all that have the same keys."""
        joined = np.zeros(len(alone), np.int64)
        for key in keys:
            joined = np.unique(joined << 32 | key, return_inverse=True)[1]
        return np.asarray(np.bincount(joined, alone).take(joined), float)

    def support(keys: Sequence[Ints], without: Ints) -> Floats:
        others: Floats = np.maximum(0, total(*keys) - total(*keys, without))
        return np.log1p(5 * others)

    word, tag = ints([each.word for each in candidates]), ints([each.tag for each in candidates])
    lemma, change = numbered(lambda each: each.stem.lemma), numbered(lambda each: each.change)
    own, alike = _logit(alone), _logit(_with_like_cells(candidates, alone, precedents))
    columns = [
        np.ones(len(alone)),
        own,
        alike - own,
        (alike - own) * precedents.fullness,
        np.log(total(word, lemma) / alone),
        np.log(total(word) / total(word, lemma)),
        -np.log(1 + _TINY - total(word)),
        support([change], lemma),
        support([change, tag], lemma),
        support([lemma], word),
        support([lemma, change], word),
        support([lemma, tag], word),
    ]
    return np.column_stack(columns)


def _with_like_cells(
    candidates: Sequence[Candidate], alone: Floats, precedents: Precedents
) -> Floats:
    """Where two cells always have one form, a word that is the one is the other too."""
    groups = defaultdict(list)
    for index, each in enumerate(candidates):
        if len(each.stem.tags) > 1:
            groups[each.word, each.near.form, each.stem.lemma].append((index, each.tag))
    chances = alone.tolist()
    found = chances.copy()
    for group in groups.values():
        for index, tag in group:
            for other, its_tag in group:
                if other != index:
                    found[index] += chances[other] * precedents.likeness(tag, its_tag)
    return np.array(found)


def _logit(chances: Floats) -> Floats:
    return np.log(chances / (1 + _TINY - chances))
