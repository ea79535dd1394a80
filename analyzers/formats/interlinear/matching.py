"""Find which token of a sentence each glossed word is, where a file does not say.

>>> match(["Oh,", "the", "cats", "sleep."], ["the", "cat-s", "sleep"])
[(0, None), (1, 0), (2, 1), (3, 2)]
"""

import re
from collections.abc import Sequence

from rapidfuzz.distance import Indel

_LONGEST = 300  # words; comparing each with each takes quadratic time
_LEAST_LIKENESS = 0.4

Pair = tuple[int | None, int | None]


def match(tokens: Sequence[str], cuts: Sequence[str]) -> list[Pair]:
    """The places of both, in order. Lines of the same length go one to one."""
    if len(tokens) == len(cuts):
        return [(at, at) for at in range(len(cuts))]
    if max(len(tokens), len(cuts)) > _LONGEST:
        return [(None, at) for at in range(len(cuts))] or [(at, None) for at in range(len(tokens))]
    ours, theirs = ([_letters(word) for word in line] for line in (tokens, cuts))
    # best[i][j] is the likeness of all that follows the first i tokens and the first j words.
    best = [[0.0] * (len(cuts) + 1) for _ in range(len(tokens) + 1)]
    for i in reversed(range(len(tokens))):
        for j in reversed(range(len(cuts))):
            gain = Indel.normalized_similarity(ours[i], theirs[j], score_cutoff=_LEAST_LIKENESS)
            best[i][j] = max(best[i + 1][j], best[i][j + 1], best[i + 1][j + 1] + gain)
    pairs: list[Pair] = []
    i = j = 0
    while i < len(tokens) or j < len(cuts):
        if i < len(tokens) and best[i][j] == best[i + 1][j]:
            pairs.append((i, None))
        elif best[i][j] == best[i][j + 1]:
            pairs.append((None, j))
        else:
            pairs.append((i, j))
        i, j = i + (pairs[-1][0] is not None), j + (pairs[-1][1] is not None)
    return pairs


def _letters(word: str) -> str:
    return re.sub(r"\W", "", word.lower()) or word
