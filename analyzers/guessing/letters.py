"""How likely a string is as a word, read letter by letter from its end."""

from collections import Counter
from collections.abc import Iterable
from math import log

_START, _END = "\x02", "\x03"
_SMOOTHING = 8.0


class Letters:
    """Letter trigrams, smoothed by shorter ones.

    Each count is lowered by one, so that a word is no likelier for being among the examples.
    """

    def __init__(self, words: Iterable[str]) -> None:
        trigrams = Counter(gram for word in words for gram in _trigrams(word))
        self._grams: Counter[str] = Counter()
        self._contexts: Counter[str] = Counter()
        for gram, count in trigrams.items():
            self._grams.update(dict.fromkeys((gram, gram[:2], gram[:1]), count))
        self._grams.subtract(list(self._grams))
        for gram, count in self._grams.items():
            self._contexts[gram[1:]] += count
        self._letters = len({gram[0] for gram in trigrams}) + 1
        self._chances: dict[str, float] = {}

    def steps(self, word: str) -> list[float]:
        """The chance of each letter, last one first, and then of the word starting there."""
        known = self._chances
        return [known.get(gram) or self._chance(gram) for gram in _trigrams(word)]

    def log_chance(self, word: str) -> float:
        return sum(map(log, self.steps(word)))

    def _chance(self, gram: str) -> float:
        shorter = self._chance(gram[:-1]) if len(gram) > 1 else 1 / self._letters
        chance = (self._grams[gram] + _SMOOTHING * shorter) / (
            self._contexts[gram[1:]] + _SMOOTHING
        )
        self._chances[gram] = chance
        return chance


def _trigrams(word: str) -> list[str]:
    padded = _START + word + _END * 2
    return [padded[at : at + 3] for at in range(len(word), -1, -1)]
