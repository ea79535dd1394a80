"""Let the known words that sound like a new one vote on its label.

A longer shared ending overrides a shorter one as far as it has the cases to. The number of
syllables and the last vowel count too, as they do for umlaut and for vowel harmony.
"""

import re
from collections import Counter, defaultdict
from collections.abc import Iterable, Set
from functools import lru_cache

import numpy as np
from numpy.typing import NDArray

from analyzers.guessing.guessers.guesser import LONGEST_AFFIX

Chances = NDArray[np.float64]
_Build = tuple[int, str]

_DISCOUNT = 0.7  # what only one word does is seldom right for another
_DOUBT = 2.5  # words' worth of trust in the shorter ending, for each label that an ending has shown
_FADING = 0.75  # of that doubt, with each letter
_FAMILY = 2  # letters before an ending that tell families apart
_BUILD_DOUBT = 10
_BUILD_WEIGHT = 0.6
_MOST_SYLLABLES = 3
_REMEMBERED = 10_000


class Votes:
    """Labels are the numbers below `size`."""

    def __init__(self, words: Iterable[tuple[str, int]], size: int, vowels: Set[str]) -> None:
        single = re.escape("".join(sorted(vowel for vowel in vowels if len(vowel) == 1)))
        self._size, self._vowel_runs = size, re.compile(f"[{single}]+" if single else "(?!)")
        self.by_ending: dict[str, Counter[int]] = defaultdict(Counter)
        self._by_build: dict[_Build, Counter[int]] = defaultdict(Counter)
        # Fifty compounds of one head are one case for a short ending, and not fifty.
        self._families: dict[str, Counter[int]] = defaultdict(Counter)
        counted = set()
        for word, label in words:
            self.by_ending[""][label] += 1
            for ending in endings_of(word):
                self.by_ending[ending][label] += 1
                if (family := (ending, word[-len(ending) - _FAMILY :], label)) not in counted:
                    counted.add(family)
                    self._families[ending][label] += 1
            syllables, vowel = self._build(word)
            self._by_build[syllables, ""][label] += 1
            self._by_build[syllables, f" {vowel}"][label] += 1
        overall = np.maximum(self._counts(self.by_ending[""]) - _DISCOUNT, 0.01)
        self._endings: dict[str, Chances] = {"": overall / overall.sum()}
        self._builds: dict[_Build, Chances] = {}
        self._chances = lru_cache(_REMEMBERED)(self._find_chances)

    def chances(self, word: str) -> Chances:
        """Words that sound alike share the array, so it must not be changed."""
        size, most = 0, min(len(word), LONGEST_AFFIX)
        while size < most and word[~size:] in self.by_ending:
            size += 1
        return self._chances(word[len(word) - size :], self._build(word))

    def _find_chances(self, ending: str, build: _Build) -> Chances:
        chances = self._by_its_ending(ending) * self._by_its_build(build)
        return np.asarray(chances / chances.sum())

    def _by_its_ending(self, ending: str) -> Chances:
        if ending not in self._endings:
            seen = self._families[ending]
            counts = np.maximum(self._counts(seen) - _DISCOUNT, 0)
            counts += (
                _DOUBT * _FADING ** (len(ending) - 1) * len(seen) * self._by_its_ending(ending[1:])
            )
            self._endings[ending] = counts / counts.sum()
        return self._endings[ending]

    def _by_its_build(self, build: _Build) -> Chances:
        """How much likelier each label is for words of this build than for all."""
        if build not in self._builds:
            chances = self._endings[""]
            for cue in ((build[0], ""), (build[0], f" {build[1]}")):
                seen = self._by_build[cue]
                counts = self._counts(seen) + (_BUILD_DOUBT + len(seen)) * chances
                chances = counts / counts.sum()
            self._builds[build] = (chances / self._endings[""]) ** _BUILD_WEIGHT
        return self._builds[build]

    def _build(self, word: str) -> _Build:
        runs = self._vowel_runs.findall(word)
        return min(len(runs), _MOST_SYLLABLES), runs[-1] if runs else ""

    def _counts(self, seen: Counter[int]) -> Chances:
        counts = np.zeros(self._size)
        counts[list(seen)] = list(seen.values())
        return counts


def endings_of(word: str) -> list[str]:
    """The shortest first."""
    return [word[-size:] for size in range(1, min(len(word), LONGEST_AFFIX) + 1)]
