"""The affixes of one position that need no list of words: those that are usual in each cell.

Words are classed by their citation affixes, and perhaps by one *cue*: Quechua has -ni after a
consonant, and nothing after a vowel.
"""

from collections import defaultdict
from collections.abc import Hashable, Mapping
from functools import reduce
from operator import and_

import numpy as np

from analyzers.learning import costs, limits
from analyzers.learning.affixes.cells import Cells
from analyzers.learning.affixes.rows import Acceptable, Choice, Rows
from analyzers.learning.affixes.shapes import BEGINNING, ENDING, Shape, either
from analyzers.learning.conditions import bits_of, members_of


class Regular:
    """A *place* is a cell, as it is in one class of words."""

    def __init__(self, rows: Rows, cue: Shape | None) -> None:
        self._rows, self._classes = rows, list(rows.citing)
        columns = list(rows.cited)
        if cue:
            rest = cue._replace(negated=True)
            columns.append([cue if rows.shapes.has(cue, word) else rest for word in rows.words])
            self._classes.append(rows.by_shape(columns[-1]))
        classes = list(zip(*columns, strict=True))
        numbers = {own: number for number, own in enumerate(classes)}
        of_word = [numbers[own] for own in classes]
        places: dict[Hashable, list[int]] = defaultdict(list)
        for row, (cell, word) in enumerate(
            zip(rows.cell.tolist(), rows.owner.tolist(), strict=True)
        ):
            places[rows.masks[cell] & ~rows.class_traits, of_word[word]].append(row)
        self._places = list(places.values())
        masks = [
            reduce(and_, {rows.masks[cell] for cell in rows.cell[place].tolist()})
            for place in self._places
        ]
        self._cells = Cells(
            [members_of(mask).tolist() for mask in masks],
            [classes[rows.owner[place[0]]] for place in self._places],
            rows.class_traits,
        )

    def affixes(
        self, acceptable: Acceptable, takes: Mapping[str, int], key: int, side: int
    ) -> list[Choice]:
        cells, choices = self._cells, []
        for entry in cells.entries(self._usual(acceptable, takes), key):
            taken, tests = self._rows.cover(entry.traits), []
            # The -a that *soma* keeps in its forms is nothing to add to *safiri*.
            cited = Shape(ENDING if side > 0 else BEGINNING, frozenset([entry.shape]))
            for among, places, forms in zip(entry.among, cells.classes, self._classes, strict=True):
                is_kept = bool(entry.shape) and not entry.own & ~places.get(cited, 0)
                if is_kept or among != cells.every:
                    own = [cited] if is_kept else [s for s in forms if places[s] & among]
                    tests.append(either(own))
                    taken &= sum([forms[shape] for shape in own])
            choices.append(Choice(entry.shape, self._rows.named(entry.traits), tuple(tests), taken))
        return choices

    def _usual(self, acceptable: Acceptable, takes: Mapping[str, int]) -> list[list[str]]:
        """Each place's common shapes, the commonest overall first.

        Words that agree with the others count for more, so that one class is the default in all
        cells, and so do fuller tables, most of all in a paradigm that a person named.
        """
        sizes = {shape: bits.bit_count() for shape, bits in takes.items()}
        owner = self._rows.owner.tolist()
        weights = shown = [
            max(1, len(w.lexeme.evidence)) ** (1 if w.lexeme.paradigm else 0.5)
            for w in self._rows.words
        ]
        for _ in range(limits.FEW):
            usual, agreed = [], [[1, 1] for _ in shown]
            for place in self._places:
                counts: dict[str, float] = defaultdict(float)
                for row in place:
                    for shape in acceptable[row]:
                        counts[shape] += weights[owner[row]]
                least = limits.MOST * max(counts.values())
                # A zero is never a mere alternative, or every position might leave it to another.
                is_zero = not max(counts, key=counts.__getitem__)
                common = [s for s, count in counts.items() if count > least and bool(s) != is_zero]
                usual.append(sorted(common, key=lambda shape: -sizes[shape]))
                for row in place if len(counts) > 1 else ():
                    agreed[owner[row]][usual[-1][0] not in acceptable[row]] += 1
            if all(no == 1 for _, no in agreed):
                break
            shares = (yes / (yes + no) for yes, no in agreed)
            weights = [weight * share**2 for weight, share in zip(shown, shares, strict=True)]
        return usual


def find_cue(rows: Rows, takes: Mapping[str, int], side: int) -> Shape | None:
    """The sound at the stem's edge that tells most about which words take one of the shapes."""
    splits = []
    for shape in sorted(takes, key=lambda shape: -takes[shape].bit_count())[: 2 * limits.BEAM]:
        having, scope = rows.words_of(takes[shape] & rows.given), rows.given
        if not rows.is_scattered:  # tables can be compared cell by cell
            scope &= bits_of(np.isin(rows.cell, rows.cell[members_of(takes[shape])]))
        splits.append((having, rows.words_of(scope & ~takes[shape]) & ~having))
    best, most = None, 0.0
    for cue, cost in rows.shapes.cues(side):
        inside = np.array([rows.shapes.has(cue, word) for word in rows.words])
        for split in splits:
            whole, first, second = (
                costs.mixture([int(np.count_nonzero(words & part)) for words in split], 2)
                for part in (inside | ~inside, inside, ~inside)
            )
            if (gain := whole - first - second - cost) > most:
                best, most = cue, gain
    return best
