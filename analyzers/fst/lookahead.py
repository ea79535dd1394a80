"""What the next few characters can be from each state of an automaton, as a Bloom filter.

A run of characters stands for one bit of a state's row. Its first character chooses a column of 64
bits, and each of the others rotates the lowest bit by a step of its own. Rotations add up, so a
state's bits follow from those of its arcs' targets, without listing any run.
"""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from analyzers.fst.automaton import Automaton
from analyzers.fst.network import Indexes, Ints

Bits = NDArray[np.uint64]
_COLUMNS = 16
_ROTATIONS = 2  # longer runs are so many that they would fill the bits
_SCATTER = 2654435761  # Knuth's multiplier


class Runs(NamedTuple):
    """Arrays with an item for each run."""

    column: Ints
    bit: Bits

    def at(self, places: Ints | Indexes) -> "Runs":
        return Runs(self.column.take(places), self.bit.take(places))


class Lookahead:
    def __init__(self, automaton: Automaton) -> None:
        size, symbols = automaton.dead + 1, automaton.unknown + 1
        numbers = np.arange(_ROTATIONS * symbols, dtype=np.uint64).reshape(-1, symbols)
        self._steps = (numbers**2 * _SCATTER >> 13) % 63 + 1  # the last character's come first
        self._end = automaton.unknown
        sources, targets = (
            column[size:] for column in automaton.past_labels(np.arange(size, dtype=np.int32))
        )
        bits = np.ones(size, np.uint64)
        for steps in self._steps:
            by_arc = _rotated(bits.take(automaton.targets), steps.take(automaton.symbols))
            bits = automaton.final.astype(np.uint64)
            np.bitwise_or.at(bits, automaton.sources, by_arc)
            np.bitwise_or.at(bits, sources, bits.take(targets))
        rows = np.zeros((size, _COLUMNS), np.uint64)
        rows[:, self._end % _COLUMNS] = automaton.final
        self._bits = rows.ravel()
        places = automaton.sources * _COLUMNS + automaton.symbols % _COLUMNS
        np.bitwise_or.at(self._bits, places, bits.take(automaton.targets))
        places = (sources[:, None] * _COLUMNS + np.arange(_COLUMNS)).ravel()
        np.bitwise_or.at(self._bits, places, rows[targets].ravel())

    def runs(self, symbols: Ints, is_end: NDArray[np.bool_]) -> Runs:
        """The one that starts at each place of a text. A word's end cuts it short."""
        bits, one = np.ones(len(symbols), np.uint64), np.uint64(1)
        for steps in self._steps:
            bits = np.where(is_end, one, _rotated(np.roll(bits, -1), steps.take(symbols)))
        return Runs(symbols % _COLUMNS, np.where(is_end, one, np.roll(bits, -1)))

    def hopeful(self, states: Ints, runs: Runs) -> NDArray[np.intp]:
        """The indexes of the states from which their runs can perhaps be read. No other can."""
        bits = self._bits.take(states * _COLUMNS + runs.column)
        return np.flatnonzero(bits & runs.bit != 0)


def _rotated(bits: Bits, steps: Bits) -> Bits:
    return bits << steps | bits >> (64 - steps)
