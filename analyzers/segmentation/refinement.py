"""Algorithms 2 and 3: greedy splits and merges, first of single tokens and then of whole types."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from itertools import pairwise

import numpy as np

from analyzers.segmentation.codebook import splitting
from analyzers.segmentation.problem import Cuts, Problem

# Trying every cut of a word costs the square of its length, and no real word is this long.
MAX_WORD = 100


class Refinement:
    """A hypothesis that is improved in place."""

    def __init__(self, problem: Problem, cuts: Cuts) -> None:
        self.codebook = problem.codebook(cuts)
        self._text = problem.text
        self._free = problem.free.tobytes()
        self._cuts = bytearray(cuts.tobytes())

    @property
    def cuts(self) -> Cuts:
        return np.frombuffer(self._cuts, np.bool_).copy()

    def change_tokens(self, path: list[int]) -> int:
        """One round of algorithm 2: split from high entropy down, then merge from low up."""
        return self._toggle(path, 1) + self._toggle(reversed(path), -1)

    def _toggle(self, path: Iterable[int], times: int) -> int:
        text, cuts, wanted = self._text, self._cuts, times > 0
        changes = 0
        refused: set[tuple[str, str]] = set()
        for gap in path:
            if cuts[gap] == wanted:
                continue
            start = cuts.rfind(1, gap - MAX_WORD if gap > MAX_WORD else 0, gap)
            end = cuts.find(1, gap + 1, gap + MAX_WORD)
            if start < 0 or end < 0:
                continue
            pair = text[start:gap], text[gap:end]
            if pair in refused:  # it gets another chance in the next round
                continue
            if self.codebook.improve(splitting(*pair, times)):
                cuts[gap] = wanted
                changes += 1
            else:
                refused.add(pair)
        return changes

    def change_types(self) -> int:
        """One round of algorithm 3, which splits or merges all of a word's occurrences at once."""
        return self._split_types() + self._merge_types()

    def _split_types(self) -> int:
        starts: dict[str, list[int]] = defaultdict(list)
        for start, end in pairwise(np.flatnonzero(self.cuts).tolist()):
            starts[self._text[start:end]].append(start)
        changes = 0
        for word in sorted(starts, key=self.codebook.cost):
            for left, right in _halves(word):
                gaps = [at + len(left) for at in starts[word] if self._free[at + len(left)]]
                if gaps and self.codebook.improve(splitting(left, right, len(gaps))):
                    for gap in gaps:
                        self._cuts[gap] = 1
                    starts[word] = [at for at in starts[word] if not self._cuts[at + len(left)]]
                    starts[left] += [gap - len(left) for gap in gaps]
                    starts[right] += gaps
                    changes += len(gaps)
                    break
        return changes

    def _merge_types(self) -> int:
        text, cuts = self._text, self._cuts
        edges = np.flatnonzero(self.cuts).tolist()
        meetings: dict[tuple[str, str], list[int]] = defaultdict(list)
        for start, gap, end in zip(edges, edges[1:], edges[2:], strict=False):
            if self._free[gap] and text[start:end] in self.codebook.counts:
                meetings[text[start:gap], text[gap:end]].append(gap)
        changes = 0
        words = dict.fromkeys(left + right for left, right in meetings)
        for word in sorted(words, key=self.codebook.cost, reverse=True):
            for left, right in _halves(word):
                gaps = self._still_meeting(meetings.get((left, right), ()), len(left), len(right))
                if gaps and self.codebook.improve(splitting(left, right, -len(gaps))):
                    for gap in gaps:
                        cuts[gap] = 0
                    changes += len(gaps)
                    break
        return changes

    def _still_meeting(self, gaps: Iterable[int], before: int, after: int) -> list[int]:
        """Those gaps whose two words are intact, and do not overlap as in *bye bye bye*."""
        cuts = self._cuts
        kept: list[int] = []
        for gap in gaps:
            intact = cuts[gap - before] and cuts[gap] and cuts[gap + after]
            if intact and (not kept or gap - before >= kept[-1] + after):
                kept.append(gap)
        return kept


def _halves(word: str) -> Iterator[tuple[str, str]]:
    """The ways to cut a word in two, from its middle outwards."""
    if len(word) <= MAX_WORD:
        for cut in sorted(range(1, len(word)), key=lambda cut: abs(2 * cut - len(word))):
            yield word[:cut], word[cut:]
