"""Bring known words into a hypothesis.

Splits and merges move one boundary at a time, so they miss a word that is two moves away, and a
short text has no statistics to lead them there. The cheapest path through each run does find it.
"""

from collections.abc import Callable, Iterator, Sequence
from itertools import compress, islice, pairwise
from math import inf, log2

import numpy as np

from analyzers.segmentation.problem import Cuts, Problem

LONGEST = 30  # letters in a known word
_LONGEST_NEW = 15
# Extra bits, which make a known word better than a found one, and that better than a new one.
_DOUBT = 4
_NEW_LETTER = 3
_BATCH = 200_000

# Says of each string whether it is a word.
Recognizer = Callable[[list[str]], Sequence[bool]]


def find_known(
    problem: Problem, length: int, spellings: dict[int, str], recognizes: Recognizer
) -> set[str]:
    """The known words that occur anywhere in the first `length` letters."""
    known: set[str] = set()
    pieces = _pieces(problem, length)
    while batch := list(dict.fromkeys(islice(pieces, _BATCH))):
        known.update(compress(batch, recognizes([word.translate(spellings) for word in batch])))
    return known


def _pieces(problem: Problem, length: int) -> Iterator[str]:
    for first, last in pairwise(np.flatnonzero(problem.fixed[: length + 1]).tolist()):
        for start in range(first, last):
            for end in range(start + 1, min(start + LONGEST, last) + 1):
                yield problem.text[start:end]


def cheapest_path(problem: Problem, cuts: Cuts, length: int) -> Cuts:
    """Recut the first `length` letters into known words, the words of `cuts`, and new words."""
    text, codebook = problem.text, problem.codebook(cuts)
    total = codebook.tokens + len(problem.known)
    costs = {
        word: log2(total / count) + codebook.entry_cost(word) / count + _DOUBT
        for word, count in codebook.counts.items()
    }
    costs |= {word: log2(total / (codebook.counts.get(word, 0) + 1)) for word in problem.known}
    _, kinds, counts = np.unique(list(map(ord, text)), return_inverse=True, return_counts=True)
    spelling = [0.0, *np.cumsum(np.log2(len(text) / counts)[kinds] + _NEW_LETTER).tolist()]
    new_word = log2(total)
    fixed, allowed = problem.fixed.tolist(), (problem.fixed | problem.free).tolist()

    best, came_from, previous = [0.0, *[inf] * length], [0] * (length + 1), 0
    for end in compress(range(1, length + 1), allowed[1:]):
        # Starting at the previous allowed gap keeps a way open across a long forbidden stretch.
        for start in range(previous, min(previous, max(end - LONGEST, 0)) - 1, -1):
            cost = costs.get(text[start:end])
            if cost is None and (end - start <= _LONGEST_NEW or start == previous):
                cost = new_word + spelling[end] - spelling[start]
            if cost is not None and best[start] + cost < best[end]:
                best[end], came_from[end] = best[start] + cost, start
            if fixed[start]:
                break
        previous = end
    path, at = np.append(problem.fixed[:length], cuts[length:]), length
    while at := came_from[at]:
        path[at] = True
    return path
