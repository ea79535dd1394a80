"""How likely it is that all of a word's predicted forms are right.

Its marks must have been guessed rightly, and it must hold no surprise. The chance of a surprise is
the share of the known words of its kind that were one (Good and Turing): for a citation affix that
no word has shown, nearly all.
"""

from collections import Counter
from collections.abc import Mapping, Sequence
from math import sqrt

import numpy as np
from numpy.typing import NDArray

from analyzers.learning.evidence import Word
from analyzers.learning.words.analogy import Floats
from analyzers.learning.words.paradigms import Draft

Rivals = tuple[tuple[str, float], ...]
_RUNNERS_UP = 3
_STEPS = 10  # words whose chances are alike to a tenth share their runners-up


class Confidence:
    """`shown` has the share of its cells that each word has shown; `odd` ones are like no other."""

    def __init__(
        self,
        drafts: Sequence[Draft],
        names: Sequence[str],
        shown: Mapping[Word, float],
        odd: Mapping[Word, bool],
    ) -> None:
        self._drafts, self._shown = drafts, shown
        self._having = np.array([[name in d.marks for name in names] for d in drafts], bool)
        self._citations = [draft.primary.citation for draft in drafts]
        self._telling = self._having.any(0)
        self._odd: Counter[tuple[str, str]] = Counter()
        self._words: Counter[tuple[str, str]] = Counter()
        for word in shown:
            self._words[word.citation] += 1
            self._odd[word.citation] += odd[word]
        self._rankings: dict[tuple[tuple[str, str], bytes], Rivals] = {}

    def of(
        self, word: Word, draft: Draft, chances: Floats, telling: NDArray[np.intp]
    ) -> tuple[float, Rivals]:
        """`chances` are those of its marks, and `telling` those that could change its forms."""
        kind = word.citation
        surprise = (self._odd[kind] + 0.8) / (self._words[kind] + 1)
        plain = 1 - surprise * (1 - self._shown.get(word, 0))
        sure = 0.5 + abs(chances[telling] - 0.5)
        # Marks go together: all are right less often than the worst, more often than if apart.
        guessed = sqrt(sure.min(initial=1) * sure.prod())
        steps = (chances * _STEPS).astype(np.int8)
        if (key := (kind, steps[self._telling].tobytes())) not in self._rankings:
            self._rankings[key] = self._ranking(kind, (steps.clip(0, _STEPS - 1) + 0.5) / _STEPS)
        rivals = [(name, round(p * plain, 3)) for name, p in self._rankings[key]]
        others = tuple(rival for rival in rivals if rival[0] != draft.plan.name and rival[1])
        return round(min(plain * guessed, 0.999), 3), others[:_RUNNERS_UP]

    def _ranking(self, kind: tuple[str, str], chances: Floats) -> Rivals:
        fits = np.where(self._having, chances, 1 - chances)[:, self._telling].min(1, initial=1)
        fits[fits < 1 / _STEPS] = 0
        fits *= [citation == kind for citation in self._citations]
        fits /= max(1, fits.sum())
        best = np.argsort(-fits, kind="stable")[: _RUNNERS_UP + 1].tolist()
        return tuple((self._drafts[number].plan.name, float(fits[number])) for number in best)
