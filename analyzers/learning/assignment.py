"""Choose a paradigm for a word of which only the citation form is known.

The attested words that end like it vote, and the longer the shared ending, the more it overrides
the shorter ones. Its beginning and its last vowel count too, for prefixing and harmonic languages.
"""

from collections import defaultdict
from collections.abc import Sequence
from functools import cached_property
from itertools import product

import numpy as np
from numpy.typing import NDArray

from analyzers.grammar.model import Entry, Grammar, Paradigm, Stem
from analyzers.learning.harmony import last_vowel
from analyzers.learning.patterns import Patterns
from analyzers.learning.reduplication import without_copy
from analyzers.learning.stem_analogy import StemAnalogy

Odds = NDArray[np.float64]
Ranking = list[tuple[str, float]]

_LONGEST = {"ending": 7, "start": 3}
# How many words' worth of trust a shorter cue keeps against the words that share the longer one.
_SMOOTHING = {"ending": 1.5, "start": 10.0, "vowel": 5.0}
_WEIGHTS = ((0.3, 0.3), *product((0.0, 0.5, 1.0), repeat=2))  # of the start and of the last vowel
_MISFIT = 0.02  # for a paradigm whose citation affixes the word lacks
_HAS_PREFIX = 4.0  # for one whose citation prefix it has, which is seldom chance
_HELD_OUT = 200


class Assigner:
    def __init__(self, grammar: Grammar) -> None:
        self._grammar = grammar
        self._voters: dict[str, _Voter] = {}
        self._analogies: dict[str, StemAnalogy] = {}
        self._vowels = frozenset(vowel[0] for vowel in grammar.alphabet.vowels)
        self._attested: dict[str, list[Entry]] = defaultdict(list)
        for entry in grammar.entries:
            if entry.attested:
                self._attested[entry.paradigm].append(entry)

    def rank(self, lemma: str, word_class: str = "") -> Ranking:
        """The class's paradigms with their probabilities, the best choice first."""
        if word_class not in self._voters:
            paradigms = [p for p in self._grammar.paradigms if word_class in ("", p.word_class)]
            entries = [entry for paradigm in paradigms for entry in self._attested[paradigm.name]]
            self._voters[word_class] = _Voter(paradigms, entries, self._vowels)
        return self._voters[word_class].rank(lemma)

    def entry(self, lemma: str, paradigm_name: str) -> Entry:
        """The word as the learner would predict it in this paradigm."""
        paradigm = self._grammar.paradigm(paradigm_name)
        base = Stem(paradigm.stem_of(lemma), tuple(range(len(paradigm.slots))))
        return Entry(lemma, paradigm.word_class, paradigm_name, self.stems(base, paradigm_name))

    def stems(self, base: Stem, paradigm_name: str) -> tuple[Stem, ...]:
        if paradigm_name not in self._analogies:
            attested = self._attested[paradigm_name]
            copies = sum(
                any(without_copy(stem.text, entry.lemma) != stem.text for stem in entry.stems[1:])
                for entry in attested
            )
            patterns = Patterns(self._vowels, copies=2 * copies > len(attested))
            self._analogies[paradigm_name] = StemAnalogy(attested, patterns)
        return self._analogies[paradigm_name].stems(base)


class _Voter:
    def __init__(
        self, paradigms: Sequence[Paradigm], entries: Sequence[Entry], vowels: frozenset[str]
    ) -> None:
        self._paradigms, self._vowels = paradigms, vowels
        numbers = {paradigm.name: number for number, paradigm in enumerate(paradigms)}
        self._words = [(entry.lemma, numbers[entry.paradigm]) for entry in entries]
        self._votes: dict[str, dict[str, list[int]]] = {kind: {} for kind in _SMOOTHING}
        for lemma, number in self._words:
            for kind, votes in self._votes.items():
                for cue in self._cues(kind, lemma):
                    votes.setdefault(cue, []).append(number)
        sizes = np.bincount([number for _, number in self._words], minlength=len(paradigms)) + 0.1
        self._prior: Odds = sizes / max(sizes.sum(), 0.1)
        self._counts: dict[tuple[str, str], Odds] = {}
        self._rankings: dict[tuple[str, ...], Ranking] = {}
        # Citation affixes are cues as well, so that words with the same cues rank alike.
        for paradigm in paradigms:
            for kind, affix in zip(("start", "ending"), paradigm.citation_affixes, strict=True):
                for cue in self._cues(kind, affix):
                    self._votes[kind].setdefault(cue, [])

    def rank(self, lemma: str) -> Ranking:
        if len(self._paradigms) < 2:
            return [(paradigm.name, 1.0) for paradigm in self._paradigms]
        key = tuple(self._longest_known(kind, lemma) for kind in self._telling)
        if key not in self._rankings:
            odds = self._prior * self._fitness(lemma)
            for kind, weight in zip(_SMOOTHING, (1.0, *self._weights), strict=True):
                if weight:
                    odds *= self._lift(kind, lemma) ** weight
            chances = (odds / odds.sum()).round(4).tolist()
            order = np.argsort(-odds, kind="stable").tolist()
            self._rankings[key] = [(self._paradigms[n].name, chances[n]) for n in order]
        return self._rankings[key]

    def _longest_known(self, kind: str, lemma: str) -> str:
        longest, votes = "", self._votes[kind]
        for cue in self._cues(kind, lemma):
            if cue not in votes:
                break
            longest = cue
        return longest

    def _fitness(self, lemma: str) -> list[float]:
        """Only as much of a citation affix counts as a cue can hold."""
        return [
            (_HAS_PREFIX if before else 1.0)
            if lemma.startswith(before[: _LONGEST["start"]])
            and lemma.endswith(after[-_LONGEST["ending"] :])
            else _MISFIT
            for before, after in (paradigm.citation_affixes for paradigm in self._paradigms)
        ]

    @cached_property
    def _telling(self) -> list[str]:
        """The kinds of cue that can change a ranking."""
        prefixed = any(paradigm.citation_affixes[0] for paradigm in self._paradigms)
        start, vowel = self._weights
        return ["ending", *["start"] * bool(start or prefixed), *["vowel"] * bool(vowel)]

    def _lift(self, kind: str, word: str, without: int | None = None) -> Odds:
        """How much likelier each paradigm is for the word's cues, leaving out one word's vote."""
        odds = self._prior
        for cue in self._cues(kind, word):
            if cue not in self._votes[kind]:
                break
            if (kind, cue) not in self._counts:
                votes = self._votes[kind][cue]
                self._counts[kind, cue] = np.bincount(votes, minlength=len(odds)).astype(float)
            counts = self._counts[kind, cue].copy()
            if without is not None:
                counts[without] -= 1
            odds = (counts + _SMOOTHING[kind] * odds) / (counts.sum() + _SMOOTHING[kind])
        return odds / self._prior

    @cached_property
    def _weights(self) -> tuple[float, ...]:
        """Those under which the attested words best predict one another."""
        sample = self._words[:: len(self._words) // _HELD_OUT + 1]
        if len(sample) < 20:
            return _WEIGHTS[0]
        # Shape: (words, kinds of cue, paradigms).
        lifts = np.array([[self._lift(kind, w, n) for kind in _SMOOTHING] for w, n in sample])
        truth = np.arange(len(sample)), [number for _, number in sample]

        def fit(weights: tuple[float, ...]) -> float:
            odds = self._prior * (lifts ** np.array([1.0, *weights])[:, None]).prod(axis=1)
            return float(np.log(odds[truth] / odds.sum(axis=1) + 0.01).sum())

        return max(_WEIGHTS, key=fit)

    def _cues(self, kind: str, lemma: str) -> list[str]:
        """The shortest first. The last letter is the ending's business, even if it is a vowel."""
        if kind == "vowel":
            return [last_vowel(lemma[:-1], self._vowels)]
        sizes = range(1, min(len(lemma), _LONGEST[kind]) + 1)
        if kind == "start":
            return [lemma[:size] for size in sizes]
        # Before the last letter itself comes whether it is a vowel; no letter is a tab.
        return [f"\t{lemma[-1:] in self._vowels}", *(lemma[-size:] for size in sizes)]
