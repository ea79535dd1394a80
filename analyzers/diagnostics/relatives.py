"""Known words that an unknown one may be a form of, however far it is from their tables.

*evdeki* is *evde* and more, and *cantando* has the stem of *cantar*. Neither is a near miss.
"""

from collections.abc import Iterator
from typing import NamedTuple

from analyzers import limits
from analyzers.fst.analyzer import Analyzer

_SHORTEST = 2  # characters in common
_MOST = 4


class Extension(NamedTuple):
    """A word as a known form with something added on one side."""

    before: str
    form: str
    after: str

    @property
    def added(self) -> str:
        return f"{self.before}-" if self.before else f"-{self.after}"


def relatives(analyzer: Analyzer, word: str) -> list[str]:
    """Their citation forms. The one that accounts for the most of the word comes first."""
    shared: dict[str, int] = {}
    if len(word) <= limits.WORD_LENGTH.most:
        whole = (
            (reading.lemma, len(part.form))
            for part in extensions(word)
            for reading in analyzer.readings(part.form)
        )
        for lemma, size in (*whole, *analyzer.lookup.one_word.stems(word)):
            shared[lemma] = max(size, shared.get(lemma, 0))
    # Two letters of a long word are a coincidence.
    least = max(_SHORTEST, len(word) // 4)
    ranked = sorted(shared, key=lambda lemma: (-shared[lemma], lemma))
    return [lemma for lemma in ranked if shared[lemma] >= least][:_MOST]


def extensions(word: str) -> Iterator[Extension]:
    """Every way to take something off one end, the least first."""
    for size in reversed(range(1, len(word))):
        yield Extension("", word[:size], word[size:])
        yield Extension(word[:-size], word[-size:], "")
