"""Lexical strings as one array, so that a context is tested everywhere at once."""

from collections.abc import Sequence
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from analyzers.grammar.alphabet import PREFIX_BOUNDARY, SUFFIX_BOUNDARY
from analyzers.grammar.rules import Part

Places = NDArray[np.intp]
Mask = NDArray[np.bool_]

MAX_CONTEXT = 5
_PAD = "\n" * (MAX_CONTEXT + 2)


class Corpus:
    """`symbols` holds the code points of the words, with a newline between them."""

    def __init__(self, words: Sequence[str]) -> None:
        text = _PAD + "\n".join(words) + _PAD
        self.symbols = np.frombuffer(text.encode("utf-32-le", "surrogatepass"), np.uint32)
        self.starts = np.flatnonzero(self.symbols == ord("\n"))[len(_PAD) - 1 :] + 1
        self._end = int(self.starts[len(words)])
        self._size = int(self.symbols.max()) + 1
        self._stops: dict[tuple[int, frozenset[str]], Places] = {}

    def sites(self, old: str, part: Part) -> Places:
        """Where these letters stand in this part of a word; for none, every point in it."""
        found = np.arange(len(_PAD), self._end)
        for offset, letter in enumerate(old):
            found = found[self.symbols[found + offset] == ord(letter)]
        return found if part == Part.WORD else found[self._inside(found, part)]

    @cached_property
    def rows(self) -> Places:
        """The number of the word at each place."""
        ends = self.symbols == ord("\n")
        rows: Places = np.cumsum(ends) - ends - len(_PAD)
        return rows.clip(0, len(self.starts) - 2)

    def stops(self, direction: int, passed: frozenset[str]) -> Places:
        """For each place, the nearest at or beyond it whose symbol is not `passed`."""
        if (direction, passed) not in self._stops:
            table = np.zeros(self._size, np.bool_)
            table[[code for code in map(ord, passed) if code < self._size]] = True
            skipped, here = table[self.symbols], np.arange(len(self.symbols))
            if direction < 0:
                nearest = np.maximum.accumulate(np.where(skipped, 0, here))
            else:
                nearest = np.minimum.accumulate(np.where(skipped, here[-1], here)[::-1])[::-1]
            self._stops[direction, passed] = nearest
        return self._stops[direction, passed]

    def _inside(self, sites: Places, part: Part) -> Mask:
        rows = self.rows[sites]
        prefixes, suffixes = (
            np.concatenate([[0], np.cumsum(self.symbols == ord(boundary))])
            for boundary in (PREFIX_BOUNDARY, SUFFIX_BOUNDARY)
        )
        in_prefix: Mask = prefixes[self.starts[rows + 1]] > prefixes[sites]
        in_suffix: Mask = suffixes[sites] > suffixes[self.starts[rows]]
        return {Part.PREFIX: in_prefix, Part.SUFFIX: in_suffix}.get(part, ~in_prefix & ~in_suffix)
