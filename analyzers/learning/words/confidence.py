"""How likely it is that all of a word's predicted forms are right.

Its marks must have been guessed rightly, and it must hold no surprise. The chance of a surprise is
the share of the known words of its kind that were one (Good and Turing): for a citation affix that
no word has shown, most.
"""

from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from functools import cache, partial

import numpy as np

from analyzers.learning import weights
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
        self, words: Sequence[Word], draft: Draft, chances: Floats, telling: Sequence[int]
    ) -> Iterator[tuple[float, Rivals]]:
        """`chances` has a row of marks for each word, and the `telling` ones could change it."""
        sure = 0.5 + abs(chances[:, telling] - 0.5)
        # Marks go together: all are right less often than the worst, more often than if apart.
        guessed = np.sqrt(sure.min(1, initial=1) * sure.prod(1)).tolist()
        steps = (chances * _STEPS).astype(np.int8)
        rivals = cache(partial(_rivals, draft.plan.name))
        for row, (word, own) in enumerate(zip(words, steps[:, self._telling], strict=True)):
            kind = word.citation
            odd, known = self._odd[kind] + weights.SURPRISES, self._words[kind]
            surprise = odd / (known + weights.SUPPOSED_WORDS)
            plain = 1 - surprise * (1 - self._shown.get(word, 0))
            if (key := (kind, own.tobytes())) not in self._rankings:
                middles = (steps[row].clip(0, _STEPS - 1) + 0.5) / _STEPS
                self._rankings[key] = self._ranking(kind, middles)
            yield round(min(plain * guessed[row], 0.999), 3), rivals(self._rankings[key], plain)

    def _ranking(self, kind: tuple[str, str], chances: Floats) -> Rivals:
        fits = np.where(self._having, chances, 1 - chances)[:, self._telling].min(1, initial=1)
        fits[fits < 1 / _STEPS] = 0
        fits *= [citation == kind for citation in self._citations]
        fits /= max(1, fits.sum())
        best = np.argsort(-fits, kind="stable")[: _RUNNERS_UP + 1].tolist()
        return tuple((self._drafts[number].plan.name, float(fits[number])) for number in best)


def _rivals(chosen: str, ranking: Rivals, plain: float) -> Rivals:
    rivals = ((name, round(chance * plain, 3)) for name, chance in ranking if name != chosen)
    return tuple([rival for rival in rivals if rival[1]][:_RUNNERS_UP])
