"""`Transducer.stems` for a block of lemmas at once, in arrays.

A *lead* is a place in a lemma and a state. Each arc that a lead takes is noted with the note
before it, so that what a path wrote can be read backward once it has reached a stem's label.
"""

from collections.abc import Sequence
from itertools import pairwise

import numpy as np

from analyzers.fst.network import FIRST_TAG, Ints, code_points, ints, offsets, ranges, text_of

_END = FIRST_TAG  # of a lemma


class Walker:
    """The arcs are sorted by source and upper label: silent ones, then characters, then tags."""

    def __init__(self, first_arc: Ints, upper: Ints, lower: Ints, target: Ints) -> None:
        self._first_arc, self._upper, self._lower, self._target = first_arc, upper, lower, target
        size = len(first_arc) - 1
        sources = np.repeat(np.arange(size), np.diff(first_arc))
        self._silent = ints(np.bincount(sources[upper == 0], minlength=size))
        # A key for each state and what it can read, with its run of arcs. The last is above all.
        keys = np.append(sources << 32 | np.minimum(upper, _END), 1 << 62)
        first = np.flatnonzero(np.diff(keys, prepend=-1))
        self._keys, self._first = keys[first], ints(first)
        self._counts = ints(np.diff(first, append=len(keys)) * (self._keys & 0xFFFFFFFF > 0))

    def walk(
        self, lemmas: Sequence[str], owners: Ints, states: Ints
    ) -> tuple[Ints, list[str], Ints, Ints]:
        """Reads `lemmas[owner]` from each state.

        Gives an item for each path: the index of its start, what it wrote, its label and its exit.
        """
        first = offsets(np.fromiter(map(len, lemmas), np.int32, len(lemmas)) + 1)
        characters = code_points("\n".join(lemmas) + "\n").copy()
        characters[first[1:] - 1] = _END
        places, notes = first.take(owners), np.zeros_like(owners)
        leads = np.arange(len(owners), dtype=np.int32)
        taken, before, count = [ints([0])], [ints([0])], 1  # note 0 stands for the start
        arrived = [(leads[:0], leads[:0], leads[:0])]
        while len(leads):
            keys = states.astype(np.int64) << 32 | characters.take(places)
            at = np.searchsorted(self._keys, keys)
            reading = self._counts.take(at) * (self._keys.take(at) == keys)
            counts = np.concatenate([reading, self._silent.take(states)])
            starts = np.concatenate([self._first.take(at), self._first_arc.take(states)])
            arcs = ranges(starts, counts)
            which = np.repeat(np.tile(np.arange(len(leads)), 2), counts)
            if (closing := self._upper.take(arcs) >= FIRST_TAG).any():
                done = which[closing]
                arrived.append((leads.take(done), notes.take(done), arcs[closing]))
                which, arcs = which[~closing], arcs[~closing]
            taken.append(self._lower.take(arcs))
            before.append(notes.take(which))
            notes, count = np.arange(count, count + len(arcs), dtype=np.int32), count + len(arcs)
            places = places.take(which) + (self._upper.take(arcs) > 0)
            leads, states = leads.take(which), self._target.take(arcs)
        leads, notes, arcs = map(np.concatenate, zip(*arrived, strict=True))
        texts = _written(notes, np.concatenate(taken), np.concatenate(before))
        return leads, texts, self._upper.take(arcs), self._target.take(arcs)


def _written(notes: Ints, characters: Ints, before: Ints) -> list[str]:
    columns = [characters.take(notes)]
    while (notes := before.take(notes)).any():
        columns.append(characters.take(notes))
    rows = np.column_stack(columns[::-1])  # one for each path, with 0 where nothing was written
    text = text_of(rows[rows > 0])
    return [text[a:b] for a, b in pairwise(offsets(np.count_nonzero(rows, axis=1)).tolist())]
