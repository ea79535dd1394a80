"""Fill the gaps of a table by a vote, to tell which paradigm and stems the word needs.

To guess the *1sg* of *soltar* when *suelta* is known, take the words that inflect most like it,
see how each goes from *3sg* to *1sg*, and do the same: *suelto*. Several known forms vote, and a
form counts for more when it predicts that cell reliably.
"""

from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from functools import cached_property
from math import exp
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray
from rapidfuzz.distance import Levenshtein, Postfix, Prefix
from rapidfuzz.process import cdist

from analyzers.grammar.description import Cell
from analyzers.learning import limits, weights
from analyzers.learning.gaps.patterns import Pattern, Patterns
from analyzers.learning.sounds import last_vowel

CITATION: Cell = ()
Forms = Mapping[Cell, str]  # packed, with the lemma under CITATION


class _Model(NamedTuple):
    table: Forms
    likeness: float


class _Models:
    """The words that one word takes after, the most similar first."""

    def __init__(self, ranked: Sequence[_Model], known: Forms) -> None:
        self._ranked, self._known = ranked, known
        self._weighted: dict[Cell, list[tuple[_Model, str, float]]] = {}

    def with_cell(self, cell: Cell) -> list[tuple[_Model, str, float]]:
        """Each with its form in a known cell, and its weight."""
        if cell not in self._weighted:
            word = self._known[cell]
            letter = weights.ENDING_LETTER
            self._weighted[cell] = [
                (model, form, exp(model.likeness + letter * _shared_ending(word, form)))
                for model in self._ranked
                if (form := model.table.get(cell))
            ]
        return self._weighted[cell]


class Votes:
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

    def complete(self, known: Forms, wanted: Iterable[Cell]) -> dict[Cell, dict[str, float]]:
        """For each cell, the forms that got votes."""
        likeness = self._likeness(known)
        order = np.argsort(-likeness, kind="stable")[: limits.SIMILAR_WORDS].tolist()
        ranked = [_Model(self._tables[n], float(likeness[n])) for n in order]
        models = _Models([model for model in ranked if model.table is not known], known)
        sources = [cell for cell in known if cell in self._cells]
        trusts = np.exp(-self._distances[[self._cells[cell] for cell in sources]])
        guesses = {}
        for cell in filter(self._cells.__contains__, wanted):
            column = trusts[:, self._cells[cell]].tolist()
            voters = sorted(zip(column, sources, strict=True), reverse=True)[: 3 * limits.VOTERS]
            votes: dict[str, float] = defaultdict(float)
            counted = 0
            for trust, source in voters:
                ballot = self._ballot(known[source], models.with_cell(source), cell)
                for form, share in ballot.items():
                    votes[form] += trust * share**2
                counted += bool(ballot)
                if counted == limits.VOTERS or (counted == 2 and len(votes) == 1):
                    break
            if votes:
                guesses[cell] = votes
        return guesses

    def _ballot(
        self, word: str, models: Sequence[tuple[_Model, str, float]], cell: Cell
    ) -> dict[str, float]:
        """The forms that one known form suggests for the cell, with their shares."""
        ballot: dict[str, float] = {}
        results: dict[Pattern, str | None] = {}
        asked, cast = 0.0, 0
        for (table, _), source, weight in models:
            if target := table.get(cell):
                pattern = self._patterns.between(source, target)
                if pattern not in results:
                    results[pattern] = self._patterns.apply(pattern, word)
                asked += weight
                if form := results[pattern]:
                    ballot[form] = ballot.get(form, 0.0) + weight
                    cast += 1
                if cast == limits.MODELS or (cast and weight < asked / limits.FAINTEST):
                    break
        total = sum(ballot.values()) + weights.MISFIT * asked
        return {form: weight / total for form, weight in ballot.items()}

    def _likeness(self, known: Forms) -> NDArray[np.float64]:
        """How much each word inflects and sounds like this one, on a log scale."""
        lemma = known[CITATION]
        cells = [cell for cell in known if cell and cell in self._cells]
        cells = cells[:: len(cells) // limits.COMPARED_FORMS + 1]
        agreed, compared = np.zeros(len(self._tables)), np.zeros(len(self._tables))
        for cell in cells:
            theirs = self._signature(cell)  # (words, parts of a pattern); -1 for a word without it
            same = (theirs == self._parts(lemma, known[cell])).mean(axis=1)
            present = theirs[:, 0] >= 0
            agreed += (same - same[present].mean()) * present
            compared += present
        last, open_end = last_vowel(lemma, self._vowels), lemma[-1] in self._vowels
        sound = [
            weights.ENDING_LETTER * _shared_ending(lemma, table[CITATION])
            + weights.FIRST_LETTER * min(3, Prefix.similarity(lemma, table[CITATION]))
            + weights.LAST_VOWEL * (last == vowel)
            + weights.OPEN_END * (open_end == (table[CITATION][-1] in self._vowels))
            for table, vowel in zip(self._tables, self._last_vowels, strict=True)
        ]
        return weights.INFLECTION * agreed / np.sqrt(np.maximum(compared, 1)) + sound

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

    @cached_property
    def _last_vowels(self) -> list[str]:
        return [last_vowel(table[CITATION], self._vowels) for table in self._tables]

    @cached_property
    def _distances(self) -> NDArray[np.float64]:
        """How poorly two cells predict each other: their forms differ much, and unevenly."""
        size = len(self._cells)
        count, total, squares = np.zeros((3, size, size))
        for table in sorted(self._tables, key=len, reverse=True)[: max(60, 3_000_000 // size**2)]:
            forms, numbers = list(table.values()), [self._cells[cell] for cell in table]
            edits = cdist(forms, forms, scorer=Levenshtein.distance, dtype=np.float64)
            grid = np.ix_(numbers, numbers)
            count[grid] += 1
            total[grid] += edits
            squares[grid] += edits**2
        mean = total / np.maximum(count, 1)
        spread = np.sqrt(np.maximum(squares / np.maximum(count, 1) - mean**2, 0))
        alike = (total == 0) & (count > 0)  # cells that have always had one form
        doubt = spread + weights.STRANGENESS / (count + 0.5)
        return np.asarray(weights.DIFFERENCE * mean + doubt - weights.SYNCRETISM * alike)


def _shared_ending(first: str, second: str) -> int:
    return min(limits.LONGEST_ENDING, Postfix.similarity(first, second))
