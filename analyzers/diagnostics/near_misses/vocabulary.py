"""How a text's distinct words are spelt, known and unknown alike."""

from bisect import bisect_left
from collections import Counter
from collections.abc import Iterable
from functools import cache
from math import log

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
        self._stretch = cache(self._surprise_along)
        self.information, self.starting = cache(self._information), cache(self._starting)

    def _starting(self, start: str) -> int:
        """How many of the text's words start so."""
        return bisect_left(self._words, start + _LAST) - bisect_left(self._words, start)

    def oddness(self, form: str, start: int, end: int) -> float:
        """How unlike the language a stretch of a form is, with the two letters after it."""
        return self._stretch(f"{_START}{form}{_END}"[start : end + 4])

    def _surprise_along(self, stretch: str) -> float:
        return sum([self._surprise(stretch[at : at + 3]) for at in range(len(stretch) - 2)])

    def _information(self, letters: str) -> float:
        """The more there is, the less likely two words are to share these letters by chance."""
        return sum(map(self._rarity, letters))

    def _find_surprise(self, gram: str) -> float:
        grams = self._grams
        chance = (grams[gram[2]] + 1) / self._size
        chance = (grams[gram[1:]] + _DOUBT * chance) / (grams[gram[1]] + _DOUBT)
        return -log((grams[gram] + _DOUBT * chance) / (grams[gram[:2]] + _DOUBT))
