"""A paradigm's lexical strings as one array, so that a context is tested everywhere at once."""

from collections.abc import Sequence
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from analyzers.grammar.alphabet import PREFIX_BOUNDARY, SUFFIX_BOUNDARY
from analyzers.grammar.description import Cell
from analyzers.grammar.rules import AnyOf, Part
from analyzers.learning.alignment import Aligner

Positions = NDArray[np.intp]
Mask = NDArray[np.bool_]

MAX_CONTEXT = 5
_PAD = "\n" * (MAX_CONTEXT + 2)


def bits_of(mask: Mask) -> int:
    return int.from_bytes(np.packbits(mask, bitorder="little").tobytes(), "little")


class Vocabulary:
    """What contexts may speak of. It stays the same while the words are rewritten."""

    def __init__(self, cells: Sequence[Cell], aligner: Aligner) -> None:
        self.aligner, self._cells = aligner, cells
        alphabet = aligner.alphabet
        named = [(name, alphabet.built_in_classes[name]) for name in "CV"]
        named += [(group.name, group.letters) for group in alphabet.classes]
        self.classes = [
            (
                AnyOf(tuple(sorted(letters)), name),
                frozenset(map(ord, alphabet.pack_letters(letters))),
            )
            for name, letters in named
        ]
        self.consonants = AnyOf(alphabet.built_in_classes["C"], "C", starred=True)
        self.anything = AnyOf(alphabet.built_in_classes["?"], "?", starred=True)

    @cached_property
    def features(self) -> dict[str, Mask]:
        """For each feature that tells cells apart, the rows that have it."""
        numbers = {cell: number for number, cell in enumerate(dict.fromkeys(self._cells))}
        rows = np.fromiter(map(numbers.__getitem__, self._cells), np.intp)
        names = sorted({feature for cell in numbers for feature in cell})
        masks = {name: np.array([name in cell for cell in numbers])[rows] for name in names}
        return {name: mask for name, mask in masks.items() if not mask.all()}


class Corpus:
    """`symbols` holds the code points of the words, with a newline between them."""

    def __init__(self, words: Sequence[str], vocabulary: Vocabulary) -> None:
        self.vocabulary = vocabulary
        text = _PAD + "\n".join(words) + _PAD
        self.symbols = np.frombuffer(text.encode("utf-32-le", "surrogatepass"), np.uint32)
        self._starts = np.flatnonzero(self.symbols == ord("\n"))[len(_PAD) - 1 :] + 1
        self.starts: list[int] = self._starts[: len(words) + 1].tolist()
        self._stops: dict[tuple[int, str], Positions] = {}
        self._members: dict[frozenset[int], Mask] = {}

    def sites(self, old: str) -> Positions:
        if not old:
            return np.arange(self.starts[0], self.starts[-1])
        found = np.flatnonzero(self.symbols == ord(old[0]))
        for offset, letter in enumerate(old[1:], 1):
            found = found[self.symbols[found + offset] == ord(letter)]
        return found

    def rows(self, sites: Positions) -> Positions:
        return self._rows[sites]

    @cached_property
    def _rows(self) -> Positions:
        ends = self.symbols == ord("\n")
        rows: Positions = np.cumsum(ends) - ends - len(_PAD)
        return rows.clip(0, len(self._starts) - 2)

    def members(self, codes: frozenset[int]) -> Mask:
        """A table from code point to membership."""
        if codes not in self._members:
            table = np.zeros(max([int(self.symbols.max()), *codes]) + 1, np.bool_)
            table[list(codes)] = True
            self._members[codes] = table
        return self._members[codes]

    def stops(self, direction: int, passed: str) -> Positions:
        """For each position, the nearest at or beyond it that is no consonant and not `passed`."""
        if (direction, passed) not in self._stops:
            codes = self.vocabulary.classes[0][1].union(map(ord, passed))
            skipped, here = self.members(codes)[self.symbols], np.arange(len(self.symbols))
            if direction < 0:
                nearest = np.maximum.accumulate(np.where(skipped, 0, here))
            else:
                nearest = np.minimum.accumulate(np.where(skipped, here[-1], here)[::-1])[::-1]
            self._stops[direction, passed] = nearest
        return self._stops[direction, passed]

    def parts(self, sites: Positions) -> dict[Part, Mask]:
        """Whether each site lies in each part of its word."""
        return {part: inside[sites] for part, inside in self._parts.items()}

    @cached_property
    def _parts(self) -> dict[Part, Mask]:
        rows = self._rows

        def counts(boundary: str) -> tuple[Positions, Positions]:
            """How many a word has before each position, and how many from it on."""
            before = np.concatenate([[0], np.cumsum(self.symbols == ord(boundary))])
            firsts = before[self._starts]
            return before[:-1] - firsts[rows], firsts[rows + 1] - before[:-1]

        prefix = counts(PREFIX_BOUNDARY)[1] > 0
        before, after = counts(SUFFIX_BOUNDARY)
        return {Part.PREFIX: prefix, Part.STEM: ~prefix & (after > 0), Part.SUFFIX: before > 0}
