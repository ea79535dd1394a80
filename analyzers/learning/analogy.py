"""Fill the gaps of a table by a vote, to tell which paradigm and stems the word needs.

To guess the *1sg* of *soltar* when *suelta* is known, take the words that inflect most like it,
see how each goes from *3sg* to *1sg*, and do the same: *suelto*. Several known forms vote, and a
form counts for more when it predicts that cell reliably.
"""

from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from functools import cached_property
from math import exp
from os.path import commonprefix

import numpy as np
from numpy.typing import NDArray
from rapidfuzz.distance import Levenshtein, Postfix
from rapidfuzz.process import cdist

from analyzers.grammar.description import Cell
from analyzers.learning.patterns import Pattern, Patterns

CITATION: Cell = ()
Forms = Mapping[Cell, str]  # packed, with the lemma under CITATION

P = dict(
    donors=20,
    sources=5,
    compat=5.0,
    ending=0.8,
    start=0.2,
    vowel=0.7,
    mean=0.15,
    std=1.0,
    far=1.0,
    alpha=0.05,
    power=2.0,
    src=0.7,
    size=0.0,
    lemma=0.0,
)
_MOST_COMPARED = 24
_SAMPLE = 60


class Analogy:
    """Votes within one word class."""

    def __init__(self, tables: Sequence[Forms], vowels: frozenset[str]) -> None:
        self._tables = tables
        self._vowels = vowels
        self._patterns = Patterns(vowels)
        self._cells = {
            cell: n for n, cell in enumerate(dict.fromkeys(c for t in tables for c in t))
        }
        self._numbers: dict[object, int] = {}
        self._signatures: dict[Cell, NDArray[np.intp]] = {}

    def complete(self, known: Forms, wanted: Iterable[Cell]) -> dict[Cell, str]:
        likeness = self._likeness(known)
        order = np.argsort(-likeness, kind="stable").tolist()
        donors = [
            (self._tables[i], float(likeness[i])) for i in order if self._tables[i] is not known
        ]
        sources = [cell for cell in known if cell in self._cells]
        distances = self._distances[[self._cells[cell] for cell in sources]]
        weights: dict[tuple[Cell, int], float] = {}
        results: dict[tuple[Pattern, str], str | None] = {}
        guesses = {}
        for cell in wanted:
            if cell not in self._cells:
                continue
            column = distances[:, self._cells[cell]].tolist()
            holders = [(n, *donor) for n, donor in enumerate(donors[:400]) if cell in donor[0]]
            votes: dict[str, float] = defaultdict(float)
            voters = 0
            for distance, source in sorted(zip(column, sources, strict=True))[
                : 3 * int(P["sources"])
            ]:
                word = known[source]
                ballot: dict[str, float] = defaultdict(float)
                asked, cast = 0.0, 0
                for n, table, like in holders:
                    if (model := table.get(source)) is None:
                        continue
                    if (weight := weights.get((source, n))) is None:
                        weight = weights[source, n] = exp(
                            like + P["src"] * _shared_ending(word, model)
                        )
                    pattern = self._patterns.between(model, table[cell])
                    if (pattern, word) not in results:
                        results[pattern, word] = self._patterns.apply(pattern, word)
                    asked += weight
                    if form := results[pattern, word]:
                        ballot[form] += weight
                        cast += 1
                        if cast == P["donors"]:
                            break
                if not ballot:
                    continue
                total = sum(ballot.values()) + P["alpha"] * asked
                trust = exp(-P["far"] * distance)
                for form, weight in ballot.items():
                    votes[form] += trust * (weight / total) ** P["power"]
                voters += 1
                if voters == P["sources"]:
                    break
            if votes:
                guesses[cell] = max(votes, key=votes.__getitem__)
        return guesses

    def _likeness(self, known: Forms) -> NDArray[np.float64]:
        """How much each word inflects and sounds like this one, on a log scale."""
        lemma = known[CITATION]
        cells = [cell for cell in known if cell and cell in self._cells]
        cells = cells[:: len(cells) // _MOST_COMPARED + 1]
        agreed, compared = np.zeros(len(self._tables)), np.zeros(len(self._tables))
        for cell in cells:
            theirs = self._signature(cell)  # (words, parts of a pattern); -1 for a word without it
            same = (theirs == self._parts(lemma, known[cell])).mean(axis=1)
            present = theirs[:, 0] >= 0
            agreed += (same - same[present].mean()) * present
            compared += present
        last = self._last_vowel(lemma)
        sound = [
            P["ending"] * _shared_ending(lemma, table[CITATION])
            + P["start"] * min(3, len(commonprefix([lemma, table[CITATION]])))
            + P["vowel"] * (last == vowel)
            for table, vowel in zip(self._tables, self._last_vowels, strict=True)
        ]
        return P["compat"] * agreed / np.sqrt(np.maximum(compared, 1)) + sound

    def _parts(self, lemma: str, form: str) -> list[int]:
        pattern = self._patterns.between(lemma, form)
        parts = pattern, (pattern.start, pattern.end), pattern.end[1], form[-1:]
        return [self._numbers.setdefault(part, len(self._numbers)) for part in parts]

    def _signature(self, cell: Cell) -> NDArray[np.intp]:
        if cell not in self._signatures:
            self._signatures[cell] = np.array(
                [self._parts(t[CITATION], t[cell]) if cell in t else [-1] * 4 for t in self._tables]
            )
        return self._signatures[cell]

    def _last_vowel(self, word: str) -> str:
        return next((letter for letter in reversed(word) if letter in self._vowels), "")

    @cached_property
    def _last_vowels(self) -> list[str]:
        return [self._last_vowel(table[CITATION]) for table in self._tables]

    @cached_property
    def _distances(self) -> NDArray[np.float64]:
        """How poorly each cell predicts each other: their forms differ much, and by varying amounts."""
        size = len(self._cells)
        count, total, squares = np.zeros((3, size, size))
        for table in sorted(self._tables, key=len, reverse=True)[
            : max(_SAMPLE, 3_000_000 // size**2)
        ]:
            forms, numbers = list(table.values()), [self._cells[cell] for cell in table]
            edits = cdist(forms, forms, scorer=Levenshtein.distance, dtype=np.float64)
            grid = np.ix_(numbers, numbers)
            count[grid] += 1
            total[grid] += edits
            squares[grid] += edits**2
        mean = total / np.maximum(count, 1)
        spread = np.sqrt(np.maximum(squares / np.maximum(count, 1) - mean**2, 0))
        return P["mean"] * mean + P["std"] * spread + 3 / (count + 0.5)


def _shared_ending(first: str, second: str) -> int:
    return min(6, Postfix.similarity(first, second))
