"""Bidirectional search that makes the easiest decision first (Shen, Satta and Joshi 2007).

Decided words form spans, and each span keeps a beam of hypotheses. Deciding a word joins the spans
on its two sides, and gives more context to the open words at the ends of the new one. A step is
too small a job for numpy, so many sentences take their steps together.
"""

from collections.abc import Callable, Iterator, Sequence
from typing import TypeVar

import numpy as np

from analyzers.tagging.tagset import EDGE, OPEN, Ints, Scores

_LONGEST = 150  # words in one search
_PAD = 2

# From words and their contexts (words, 4) to a new array of scores (words, tags).
Score = Callable[[Ints, Ints], Scores]
Item = TypeVar("Item")


def pieces(sentence: Sequence[Item]) -> Iterator[Sequence[Item]]:
    """A step takes time in proportion to the sentence's length, so an endless one is cut up."""
    return (sentence[at : at + _LONGEST] for at in range(0, len(sentence), _LONGEST))


class Search:
    """Words are numbered through the batch, sentence after sentence.

    Arrays are (sentences, places) with two places of padding at each end, and where they have an
    axis of hypotheses between those two, it counts the hypotheses of the span at that place.
    """

    def __init__(self, lengths: Ints, score: Score, beam: int = 1) -> None:
        self._score, self._beam, self._left_to_do = score, beam, lengths.copy()
        self._first = np.cumsum(lengths) - lengths - _PAD
        self._places = np.arange(lengths.max() + 2 * _PAD)
        self._inside = (self._places >= _PAD) & (self._places < lengths[:, None] + _PAD)
        self._tags = np.where(self._inside, OPEN, EDGE)[:, None, :].repeat(beam, axis=1)
        # These two are kept only at the ends of spans.
        self._totals = np.full(self._tags.shape, -np.inf, np.float32)
        self._totals[:, 0] = 0
        self._other_end = np.zeros(self._inside.shape, np.intp)
        # An open word's best tags for each hypothesis on its left and each on its right.
        self._options = np.zeros((*self._inside.shape, beam, beam, beam), np.intp)
        self._option_totals = np.zeros(self._options.shape, np.float32)
        self._ease = np.full(self._inside.shape, -np.inf, np.float32)
        self._weigh(*np.nonzero(self._inside))

    def run(self, teacher: Callable[[Ints, Ints], Ints] | None = None) -> Ints:
        """All the words' tags. A teacher, given words and contexts, makes the decisions instead."""
        while (rows := np.flatnonzero(self._left_to_do)).size:
            places = self._ease[rows].argmax(axis=1)
            if teacher:
                context = self._context(rows, places, 0, 0)
                self._options[rows, places, 0, 0, 0] = teacher(self._first[rows] + places, context)
            self._decide(rows, places)
        tags: Ints = self._tags[:, 0][self._inside]
        return tags

    def final_contexts(self) -> Ints:
        rows, places = np.nonzero(self._inside)
        return self._context(rows, places, 0, 0)

    def _context(self, rows: Ints, places: Ints, left: Ints | int, right: Ints | int) -> Ints:
        tags = self._tags
        before, after = tags[rows, left, places - 1], tags[rows, right, places + 1]
        far_before = np.where(before == OPEN, OPEN, tags[rows, left, places - 2])
        far_after = np.where(after == OPEN, OPEN, tags[rows, right, places + 2])
        return np.stack([far_before, before, after, far_after], axis=1)

    def _weigh(self, rows: Ints, places: Ints) -> None:
        """Score open words. A decision is as easy as its best tag is ahead of the next best."""
        if not rows.size:
            return
        joined = self._totals[rows, :, places - 1, None] + self._totals[rows, None, :, places + 1]
        self._option_totals[rows, places] = -np.inf
        which, left, right = np.nonzero(joined > -np.inf)
        rows, places, so_far = rows[which], places[which], joined[which, left, right]
        scores = self._score(self._first[rows] + places, self._context(rows, places, left, right))
        each, best = np.arange(len(rows)), []
        for rank in range(max(self._beam, 2)):
            tags = scores.argmax(axis=1)
            best.append(scores[each, tags])
            scores[each, tags] = -np.inf
            if rank < self._beam:
                self._options[rows, places, left, right, rank] = tags
                self._option_totals[rows, places, left, right, rank] = so_far + best[-1]
        leading = (left == 0) & (right == 0)
        self._ease[rows[leading], places[leading]] = (best[0] - best[1])[leading]

    def _decide(self, rows: Ints, places: Ints) -> None:
        tags, beam = self._tags, self._beam
        start = np.where(tags[rows, 0, places - 1] < 0, places, self._other_end[rows, places - 1])
        end = np.where(tags[rows, 0, places + 1] < 0, places, self._other_end[rows, places + 1])
        totals = self._option_totals[rows, places].reshape(len(rows), -1)
        options = self._options[rows, places].reshape(len(rows), -1)
        each, row, here = np.arange(len(rows))[:, None], rows[:, None], places[:, None]
        if beam > 1:
            totals = self._distinct(totals, options, row, here, start[:, None], end[:, None])
        kept = np.argsort(-totals, axis=1, kind="stable")[:, :beam]
        if beam > 1:
            before = (self._places >= start[:, None]) & (self._places < here)
            after = (self._places > here) & (self._places <= end[:, None])
            joined = np.where(after[:, None], tags[row, kept // beam % beam], tags[rows])
            tags[rows] = np.where(before[:, None], tags[row, kept // beam**2], joined)
        tags[rows, :, places] = options[each, kept]
        self._totals[rows, :, start] = self._totals[rows, :, end] = totals[each, kept]
        self._other_end[rows, start], self._other_end[rows, end] = end, start
        self._ease[rows, places] = -np.inf
        self._left_to_do[rows] -= 1

        rows, edges = np.concatenate([rows, rows]), np.concatenate([start - 1, end + 1])
        affected = tags[rows, 0, edges] == OPEN
        if beam == 1:  # a word sees only two of its neighbours
            affected &= abs(edges - np.concatenate([places, places])) <= 2
        self._weigh(rows[affected], edges[affected])

    def _distinct(
        self, totals: Scores, options: Ints, row: Ints, here: Ints, start: Ints, end: Ints
    ) -> Scores:
        """Strike out each hypothesis that looks the same from outside its span as a better one."""
        number = np.arange(totals.shape[1])
        left, right = number // self._beam**2, number // self._beam % self._beam
        same = np.ones((*totals.shape, len(number)), np.bool_)
        for place in (start, np.minimum(start + 1, end), np.maximum(end - 1, start), end):
            theirs = self._tags[row, np.where(place < here, left, right), place]
            tags = np.where(place == here, options, theirs)
            same &= tags[:, :, None] == tags[:, None, :]
        beaten = (same & (totals[:, None, :] > totals[:, :, None])).any(axis=2)
        return np.where(beaten, np.float32(-np.inf), totals)
