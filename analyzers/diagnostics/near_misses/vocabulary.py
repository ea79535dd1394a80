"""How a text's distinct words are spelt, known and unknown alike."""

from bisect import bisect_left
from collections import Counter
from collections.abc import Iterable, Sequence
from functools import cache
from math import log

import numpy as np
from numpy.typing import ArrayLike, NDArray

from analyzers.fst.network import code_points, ints, offsets, ranges

_START, _END = "\x02\x02", "\x03"
_LAST = "\U0010ffff"
_DOUBT = 3
_MOST_WORDS = 20_000


class Vocabulary:
    def __init__(self, words: Iterable[str], given: Iterable[str]) -> None:
        self._words = sorted(set(words))
        spelt = sorted({*self._words, *given})
        text = "".join(_START + word + _END for word in spelt[:: len(spelt) // _MOST_WORDS + 1])
        self._grams = Counter(map("".join, zip(text, text[1:], text[2:], strict=False)))
        for gram, count in list(self._grams.items()):
            self._grams[gram[1:]] += count
            self._grams[gram[2]] += count
        self._size = len(text) + 30
        self._rarity = cache(lambda letter: -log((self._grams[letter] + 1) / self._size))
        self._surprise = cache(self._find_surprise)
        self.information, self.starting = cache(self._information), cache(self._starting)

    def _starting(self, start: str) -> int:
        """How many of the text's words start so."""
        return bisect_left(self._words, start + _LAST) - bisect_left(self._words, start)

    def oddness(
        self, forms: Sequence[str], starts: ArrayLike, ends: ArrayLike
    ) -> NDArray[np.float64]:
        """How unlike the language a stretch of each form is, with the two letters after it."""
        text = _START + (_END + _START).join(forms) + _END
        sizes = ints(list(map(len, forms)))
        counts = np.minimum(ints(ends) + 1, sizes) + 1 - ints(starts)
        places = ranges(offsets(sizes + len(_START + _END))[:-1] + ints(starts), counts)
        codes = code_points(text).astype(np.int64)
        grams = (codes[:-2] << 42 | codes[1:-1] << 21 | codes[2:]).take(places)
        _, first, which = np.unique(grams, return_index=True, return_inverse=True)
        surprises = [self._surprise(text[at : at + 3]) for at in ints(places[first]).tolist()]
        return np.add.reduceat(np.take(surprises, which), offsets(counts)[:-1])

    def _information(self, letters: str) -> float:
        """The more there is, the less likely two words are to share these letters by chance."""
        return sum(map(self._rarity, letters))

    def _find_surprise(self, gram: str) -> float:
        grams = self._grams
        chance = (grams[gram[2]] + 1) / self._size
        chance = (grams[gram[1:]] + _DOUBT * chance) / (grams[gram[1]] + _DOUBT)
        return -log((grams[gram] + _DOUBT * chance) / (grams[gram[:2]] + _DOUBT))
