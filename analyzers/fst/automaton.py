"""A deterministic automaton over forms, whose states list the scripts of the forms that end there.

It is stepped for many words at once. Each state has a 64-bit mask of the commonest characters that
leave it, so counting the bits below a character's own finds its arc without a search.
"""

from bisect import bisect_left
from collections.abc import Mapping, Sequence
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from analyzers.fst.container import Bytes, from_ints, to_ints
from analyzers.fst.network import (
    FIRST_TAG,
    SOURCE,
    TARGET,
    UPPER,
    Ints,
    Network,
    ints,
    offsets,
)

_MASKED = 63  # the top bit stays clear, and stands for all other symbols
_ONE = np.uint64(1)


class Automaton:
    """Characters are numbered as *symbols*, commonest first. State 0 is the start."""

    def __init__(self, sections: Mapping[str, Bytes]) -> None:
        self.characters = to_ints(sections["characters"])  # by symbol
        self.first_arc = to_ints(sections["first arc"])  # by state, and one more
        self.symbols = to_ints(sections["symbols"])  # by arc, ascending within a state
        self.targets = to_ints(sections["targets"])  # by arc
        self.first_script = to_ints(sections["first script"])  # by state, and one more
        self.scripts = to_ints(sections["scripts"])
        self.dead = len(self.first_arc) - 2  # the state with no arcs and no scripts
        self._masks = np.frombuffer(sections["masks"], "<u8")

    @staticmethod
    def sections(acceptor: Network) -> dict[str, bytes]:
        size = acceptor.size + 1
        closing = acceptor.arcs[:, UPPER] >= FIRST_TAG
        arcs, ends = acceptor.arcs[~closing], acceptor.arcs[closing]
        seen, which, counts = np.unique(arcs[:, UPPER], return_inverse=True, return_counts=True)
        commonest = np.argsort(-counts, kind="stable")
        symbols = np.argsort(commonest)[which]
        order = np.lexsort((symbols, arcs[:, SOURCE]))
        masks = np.zeros(size, "<u8")
        masked = symbols < _MASKED
        np.bitwise_or.at(masks, arcs[masked, SOURCE], _ONE << symbols[masked].astype(np.uint64))
        arrays = {
            "characters": seen[commonest],
            "first arc": offsets(np.bincount(arcs[:, SOURCE], minlength=size)),
            "symbols": symbols[order],
            "targets": arcs[order, TARGET],
            "first script": offsets(np.bincount(ends[:, SOURCE], minlength=size)),
            "scripts": ends[np.lexsort([ends[:, UPPER], ends[:, SOURCE]]), UPPER] - FIRST_TAG,
        }
        return {"masks": masks.tobytes()} | {k: from_ints(ints(v)) for k, v in arrays.items()}

    def encode(self, code_points: Ints) -> Ints:
        """Symbols for characters. One that no form has gets a symbol that no arc has."""
        return self._numbering.take(code_points, mode="clip")

    def step(self, states: Ints, symbols: Ints) -> Ints:
        bits = _ONE << np.minimum(symbols, _MASKED).astype(np.uint64)
        masks = self._masks.take(states)
        arcs = self.first_arc.take(states) + np.bitwise_count(masks & (bits - _ONE))
        after = np.where(masks & bits, self._padded_targets.take(arcs), np.int32(self.dead))
        if len(self.characters) > _MASKED and len(rare := np.flatnonzero(symbols >= _MASKED)):
            keys = states[rare].astype(np.int64) << 32 | symbols[rare]
            arcs = np.searchsorted(self._keys, keys)
            found = self._keys.take(arcs, mode="clip") == keys
            after[rare[found]] = self.targets[arcs[found]]
        return after

    def walk(self, symbols: Ints, starts: Ints, lengths: Ints) -> Ints:
        """The state that each word leads to. The words are slices of `symbols`."""
        # With the longest first, those still being read are always a leading slice.
        order = np.argsort(
            -lengths.astype(np.int16) if lengths.max() < 2**15 else -lengths, kind="stable"
        )
        places = starts[order]
        states = np.zeros(len(order), np.int32)
        longer = len(order) - np.cumsum(np.bincount(lengths))
        for depth, count in enumerate(longer[:-1].tolist()):
            states[:count] = self.step(states[:count], symbols[depth:].take(places[:count]))
            if depth % 16 == 15 and (states[:count] == self.dead).all():
                break
        found = np.empty_like(states)
        found[order] = states
        return found

    def follow(self, word: str, state: int = 0) -> int:
        """`walk` for one word, without numpy's cost for each call."""
        first, symbols, targets, numbers = self._plain
        for character in word:
            end = first[state + 1]
            symbol = numbers.get(character, -1)
            arc = bisect_left(symbols, symbol, first[state], end)
            if arc == end or symbols[arc] != symbol:
                return self.dead
            state = targets[arc]
        return state

    def scripts_at(self, state: int) -> Sequence[int]:
        first, scripts = self._plain_scripts
        return scripts[first[state] : first[state + 1]]

    def leaving(self, state: int) -> list[tuple[str, int]]:
        """The character and the target of each of a state's arcs."""
        arcs = slice(self.first_arc[state], self.first_arc[state + 1])
        characters = map(chr, self.characters[self.symbols[arcs]].tolist())
        return list(zip(characters, self.targets[arcs].tolist(), strict=True))

    def script_counts(self, states: Ints) -> Ints:
        return self.first_script.take(states + 1) - self.first_script.take(states)

    @cached_property
    def sources(self) -> Ints:
        return ints(np.repeat(np.arange(self.dead + 1), np.diff(self.first_arc)))

    @cached_property
    def _plain(self) -> tuple[memoryview, memoryview, memoryview, dict[str, int]]:
        numbers = {chr(code): symbol for symbol, code in enumerate(self.characters.tolist())}
        return _view(self.first_arc), _view(self.symbols), _view(self.targets), numbers

    @cached_property
    def _plain_scripts(self) -> tuple[memoryview, memoryview]:
        return _view(self.first_script), _view(self.scripts)

    @cached_property
    def _numbering(self) -> Ints:
        table = np.full(self.characters.max(initial=0) + 2, len(self.characters), np.int32)
        table[self.characters] = np.arange(len(self.characters))
        return table

    @cached_property
    def _padded_targets(self) -> Ints:
        return np.append(self.targets, np.int32(self.dead))

    @cached_property
    def _keys(self) -> NDArray[np.int64]:
        return self.sources.astype(np.int64) << 32 | self.symbols


def _view(values: Ints) -> memoryview:
    """Indexing this gives plain integers, several times faster than indexing the array."""
    return np.require(values, np.int32, "A").data
