"""Guess the marks that a word's own forms have not shown, from the words that are like it.

*Umwälzung* takes -en because the words that end like it do. *soltar*, once it has shown *suelto*,
follows *contar* in its other marks too.
"""

from collections.abc import Container, Iterator, Sequence
from functools import cache, cached_property
from itertools import repeat

import numpy as np
from numpy.typing import NDArray

from analyzers.grammar.alphabet import Alphabet
from analyzers.learning import limits, weights
from analyzers.learning.evidence import Word
from analyzers.learning.rules.contexts import TRANSPARENT
from analyzers.learning.sounds import last_vowel, natural_classes, skeleton

Floats = NDArray[np.float64]

_BLOCK = 100_000  # comparisons at a time, which then stay in the cache


class Analogy:
    """`words` have shown some marks, which are numbered from 0 to `count`."""

    def __init__(self, words: Sequence[Word], count: int, alphabet: Alphabet) -> None:
        known = [word for word in words if word.shown]
        self._words = known[:: len(known) // limits.KNOWN_WORDS + 1]
        self._vowels, self._count = frozenset(alphabet.pack_letters(alphabet.vowels)), count
        consonants = alphabet.pack_letters(alphabet.consonants)
        self._sounds, natural = np.array(weights.SOUNDS), natural_classes(consonants, alphabet)
        self._classes = [(own, weights.NATURAL_CLASS) for own in natural] + [
            (frozenset(alphabet.pack_letters(group.letters)), weights.DECLARED_CLASS)
            for group in alphabet.classes
            if group.name != TRANSPARENT
        ]
        ends = {word.stem[-1] for word in self._words}
        self._classes = [(own, weight) for own, weight in self._classes if own & ends]
        # A word of a named paradigm takes a little more after its fullest table.
        fullest = sorted(self._words, key=lambda word: -len(word.lexeme.answers))
        primary = {word.lexeme.paradigm: word for word in reversed(fullest)}
        self._primaries = np.array(
            [bool(w.lexeme.paradigm) and w is primary[w.lexeme.paradigm] for w in self._words],
            float,
        )
        self._numbers: dict[int, dict[str | bool, int]] = {}
        self._cues = self._encode(self._words, learn=True)
        # (words, marks): 1 for a mark that is shown, -1 for one shown to be lacking.
        self._signs = np.zeros((len(self._words), count))
        for row, word in enumerate(self._words):
            self._signs[row, list(word.shown)] = [2 * value - 1 for value in word.shown.values()]
        self._known, self._having = np.abs(self._signs), np.maximum(self._signs, 0)
        self._prior = self._having.sum(0) / (self._known.sum(0) + weights.STRANGERS)

    def chances(self, words: Sequence[Word], complete: Container[Word]) -> Floats:
        """For each word and mark, the chance that it has it. A `complete` one has shown all."""
        chances = np.zeros((len(words), self._count))
        rows = [row for row, word in enumerate(words) if word not in complete]
        foreign = cache(self._foreign)
        if self._words and rows:
            chances[rows] = self._guess([words[row] for row in rows])
        for row, word in enumerate(words):
            if word.lexeme.paradigm:
                chances[row, foreign(word.lexeme.paradigm)] = 0
            if word.shown:
                chances[row, list(word.shown)] = list(word.shown.values())
        return chances

    def _foreign(self, paradigm: str) -> NDArray[np.bool_]:
        """The marks that only the other paradigms have, of those that a person named."""
        names = np.array([word.lexeme.paradigm for word in self._words], str)
        own, named = (self._having[rows].any(0) for rows in (names == paradigm, names != ""))
        return np.asarray(named & ~own)

    def _guess(self, words: Sequence[Word]) -> Floats:
        every, numbers = self._encode(words), dict[bytes, int]()
        which = np.array([numbers.setdefault(row.tobytes(), len(numbers)) for row in every])
        cues = every[np.unique(which, return_index=True)[1]]
        chances = np.empty((len(cues), self._count))
        size = _BLOCK // len(self._words) + 1
        groups = [(number, self._chosen == number) for number in np.unique(self._chosen)]
        for start in range(0, len(cues), size):
            likeness = self._likeness(cues[start : start + size])
            for number, marks in groups:
                chances[start : start + size, marks] = self._vote(likeness, number, marks)
        chances = chances[which]
        for row, word in enumerate(words):
            if word.shown:
                chances[row] = self._given_evidence(word, cues[which[row]])
        return np.asarray(chances.round(6))

    def _encode(self, words: Sequence[Word], learn: bool = False) -> NDArray[np.intp]:
        """A number for each cue. Those that no known word has are all alike."""
        found = []
        for number, column in enumerate(self._columns(words, learn)):
            numbers = self._numbers.setdefault(number, {})
            for cue in dict.fromkeys(column) if learn else ():
                numbers[cue] = len(numbers)
            found.append(np.fromiter(map(numbers.get, column, repeat(-1)), np.int16, len(words)))
        return np.column_stack(found)

    def _columns(self, words: Sequence[Word], known: bool) -> Iterator[Sequence[str | bool]]:
        """What a `known` word lacks is nothing that it can share with another."""
        stems, lacking = [word.stem for word in words], "\0" * known
        endings = [(f"\n{word.lemma}", len(word.citation[1])) for word in words]
        for size in range(1, limits.LONGEST_ENDING + 1):
            yield [ending[-size - outer :] for ending, outer in endings]
        for size in range(1, 4):
            yield [word.lemma[:size] for word in words]
        yield [last_vowel(stem, self._vowels) for stem in stems]
        lasts = [stem[-1] for stem in stems]
        yield [last in self._vowels for last in lasts]
        yield [word.citation[1] for word in words]
        yield [word.citation[0] for word in words]
        yield [word.lexeme.word_class for word in words]
        yield [word.lexeme.paradigm or lacking for word in words]
        skeletons = [skeleton(stem, self._vowels) for stem in stems]
        yield skeletons
        yield [own[-3:] for own in skeletons]
        yield [str(f"C{own}".count("CV")) for own in skeletons]
        for letters, _ in self._classes:
            yield [last in letters or lacking for last in lasts]

    def _likeness(self, cues: NDArray[np.intp]) -> Floats:
        """(kinds of cue, these words, known words). The last kind has the same weight always."""

        def same(*columns: int) -> NDArray[np.int8]:
            total = np.zeros((len(cues), len(self._words)), np.int8)
            for column in columns:
                total += cues[:, column, None] == self._cues[:, column]
            return total

        n, found = limits.LONGEST_ENDING, np.empty((5, len(cues), len(self._words)))
        found[0] = same(*range(n), n + 4)
        for weight in (weights.NATURAL_CLASS, weights.DECLARED_CLASS):
            kinds = enumerate(self._classes, n + 12)
            found[0] += weight * same(*(column for column, (_, own) in kinds if own == weight))
        found[1], found[2] = same(n, n + 1, n + 2), same(n + 3)
        found[3] = same(n + 9, n + 10, n + 11)
        found[4] = weights.SAME_CLASS * same(n + 5, n + 6, n + 7)
        found[4] += (weights.SAME_PARADIGM + self._primaries) * same(n + 8)
        return found

    def _stranger(self, number: int | NDArray[np.intp]) -> Floats:
        """The weight of a word of the same class that ends in the same letter."""
        ending, shape = self._sounds[number, 0], self._sounds[number, 3]
        return np.asarray(np.exp(3 * weights.SAME_CLASS + 2 * ending + shape))

    def _vote(self, likeness: Floats, number: int, marks: NDArray[np.bool_] | slice) -> Floats:
        votes = np.exp(np.tensordot(self._sounds[number], likeness[:-1], 1) + likeness[-1])
        having, known = votes @ self._having[:, marks], votes @ self._known[:, marks]
        doubt = known / np.maximum(self._known[:, marks].sum(0), 1) + self._stranger(number)
        return np.asarray((having + doubt * self._prior[marks]) / (known + doubt))

    @cached_property
    def _chosen(self) -> NDArray[np.intp]:
        """For each mark, the weights that best predict it in words that are left out in turn."""
        rows = np.arange(len(self._words))[:: len(self._words) // limits.HELD_OUT + 1]
        likeness = self._likeness(self._cues[rows])
        likeness[-1, np.arange(len(rows)), rows] = -np.inf
        scores = np.zeros((len(self._sounds), self._count))
        for number in range(len(self._sounds)):
            chances = self._vote(likeness, number, slice(None)).clip(
                1 - limits.SUREST, limits.SUREST
            )
            right = np.where(self._signs[rows] > 0, chances, 1 - chances)
            scores[number] = (np.log(right) * self._known[rows]).sum(0)
        scores[0] += weights.PRESUMED
        return np.asarray(scores.round(6).argmax(0))

    @cached_property
    def _relevance(self) -> Floats:
        """(marks, marks): how well one tells the other, as the square of their correlation."""
        both = self._known.T @ self._known
        first = self._having.T @ self._known
        together = self._having.T @ self._having
        spread = first * (both - first)
        cross = (together * both - first * first.T) ** 2
        return np.asarray(cross / np.maximum(spread * spread.T, 1) * both / (both + 2))

    @cached_property
    def _entries(self) -> tuple[NDArray[np.intp], ...]:
        return np.nonzero(self._signs)

    def _given_evidence(self, word: Word, cues: NDArray[np.intp]) -> Floats:
        shown = list(word.shown)
        signs = np.array([2.0 * value - 1 for value in word.shown.values()])
        rows, marks = self._entries
        likeness = self._likeness(cues[None])[:, 0]
        shape = (self._sounds @ likeness[:-1] + likeness[-1])[self._chosen[marks], rows]
        # (known words, marks): agreement with this word, in the marks that bear on each mark.
        relevance = self._relevance[shown] + weights.ANY_MARK
        agreement = (self._signs[:, shown] * signs) @ (relevance / np.sqrt(relevance.sum(0)))
        votes = np.exp(np.minimum(shape + weights.AGREEMENT * agreement[rows, marks], 600))
        known = np.bincount(marks, votes, self._count)
        having = np.bincount(marks, votes * self._having[rows, marks], self._count)
        doubt = known / np.maximum(self._known.sum(0), 1) + self._stranger(self._chosen)
        chances: Floats = (having + doubt * self._prior) / (known + doubt)
        return chances
