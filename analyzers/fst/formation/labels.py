"""What the labels of a transducer stand for, as formations add to it."""

from collections.abc import Iterable, Sequence

import numpy as np

from analyzers.fst.lexicon import Lexicon
from analyzers.fst.network import STEM, SUFFIX, UPPER, Ints, Network, ints
from analyzers.fst.ranking import BIT
from analyzers.fst.slots import Row, Slots, Tags


class Labels:
    def __init__(self, lexicon: Lexicon, costs: Sequence[int]) -> None:
        self.rows, self.sets, self.kinds = list(lexicon.rows), lexicon.sets, list(lexicon.kinds)
        # By tag: its features, its word class and its cost.
        self.tags, self.classes = list(lexicon.classes), list(lexicon.classes.values())
        self.costs = list(costs)
        self.rare = max(self.costs, default=0)  # the cost of a cell that nobody has seen
        self._numbers = {tags: number for number, tags in enumerate(self.tags)}
        self._last = [max((row[side] for row in self.rows), default=0) for side in (0, 1)]

    def tag(self, features: Tags, word_class: str, cost: int) -> int:
        if features not in self._numbers:
            self._numbers[features] = len(self.tags)
            self.tags.append(features)
            self.classes.append(word_class)
            self.costs.append(cost)
        return self._numbers[features]

    def cost_like(self, features: Tags) -> int:
        """Of the cell of a name or a number: that of the same cell in other words."""
        same = self._numbers.get((features[0], *features[2:]))
        return self.rare if same is None else self.costs[same]

    def new_affix(self, leading: bool) -> int:
        """The number of a prefix, or else of a suffix."""
        self._last[not leading] += 1
        return self._last[not leading]

    def row(self, row: Row) -> int:
        self.rows.append(row)
        return len(self.rows) - 1

    def slot_set(self, rows: Iterable[int]) -> int:
        self.sets.append(ints(list(rows)))
        return len(self.sets) - 1

    def stem(self, slot_set: int, cost: int = 0, bits: int = 0) -> int:
        """A label for the stems that have these slots, and cost so much, and so many bits more."""
        self.kinds.append((slot_set, cost + bits * BIT))
        return STEM + len(self.kinds) - 1

    def sections(self) -> dict[str, bytes]:
        return Slots.sections(self.rows, self.sets, self.tags, self.costs)


def stem_arcs(network: Network) -> Ints:
    """The indexes of the arcs that end a stem."""
    upper = network.arcs[:, UPPER]
    return ints(np.flatnonzero((upper >= STEM) & (upper < SUFFIX)))
