"""Choose a paradigm for a word of which only the citation form is known.

The attested words that end like it vote, and the longer the shared ending, the more it overrides
the shorter ones. Its beginning and its last vowel count too, for prefixing and harmonic languages.
"""

from collections import defaultdict
from collections.abc import Sequence
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from analyzers.grammar.model import Entry, Grammar, Paradigm, Stem
from analyzers.learning.patterns import Patterns
from analyzers.learning.reduplication import without_copy
from analyzers.learning.stem_analogy import StemAnalogy

Odds = NDArray[np.float64]
Ranking = list[tuple[str, float]]

R = dict(ending=2.0, start=12.0, vowel=6.0, startw=0.5, vowelw=0.7, miss=0.02, mbr=1)
_LONGEST_ENDING, _LONGEST_START = 7, 3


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
        self._paradigms = paradigms
        self._vowels = vowels
        numbers = {paradigm.name: number for number, paradigm in enumerate(paradigms)}
        self._counts: dict[tuple[str, str], list[int]] = defaultdict(list)
        for entry in entries:
            for cue in self._cues(entry.lemma):
                self._counts[cue].append(numbers[entry.paradigm])
        sizes = np.bincount(
            [numbers[entry.paradigm] for entry in entries], minlength=len(paradigms)
        )
        self._prior: Odds = (sizes + 0.1) / max((sizes + 0.1).sum(), 0.1)
        self._chains: dict[tuple[str, str], Odds] = {}
        self._rankings: dict[tuple[object, ...], Ranking] = {}
        self._affixes = list(dict.fromkeys(p.citation_affixes for p in paradigms))

    def rank(self, lemma: str) -> Ranking:
        if not self._paradigms:
            return []
        ending = next((e for e in _endings(lemma) if ("ending", e) in self._counts), "")
        start = next((s for s in _starts(lemma) if ("start", s) in self._counts), "")
        fitting = [
            lemma.endswith(after) and lemma.startswith(before) for before, after in self._affixes
        ]
        key = ending, start, self._last_vowel(lemma), *fitting
        if key not in self._rankings:
            fits = dict(zip(self._affixes, fitting, strict=True))
            odds = self._chain("ending", ending) * [
                1.0 if fits[p.citation_affixes] else R["miss"] for p in self._paradigms
            ]
            odds *= (self._chain("start", start) / self._prior) ** R["startw"]
            odds *= (self._chain("vowel", self._last_vowel(lemma)) / self._prior) ** R["vowelw"]
            odds /= odds.sum()
            # Paradigms that differ in few cells support one another.
            order = np.argsort(-(self._overlap @ odds if R["mbr"] else odds), kind="stable")[
                :1
            ].tolist()
            order += [n for n in np.argsort(-odds, kind="stable").tolist() if n != order[0]]
            chances = odds.round(4).tolist()
            self._rankings[key] = [(self._paradigms[n].name, chances[n]) for n in order]
        return self._rankings[key]

    def _chain(self, kind: str, cue: str) -> Odds:
        """The vote of the words with this cue, smoothed by the vote for the next shorter one."""
        if not cue:
            return self._prior
        if (kind, cue) not in self._chains:
            shorter = self._chain(kind, cue[1:] if kind == "ending" else cue[:-1])
            counts = np.bincount(self._counts.get((kind, cue), []), minlength=len(shorter))
            self._chains[kind, cue] = (counts + R[kind] * shorter) / (counts.sum() + R[kind])
        return self._chains[kind, cue]

    def _cues(self, lemma: str) -> list[tuple[str, str]]:
        return [
            *(("ending", ending) for ending in _endings(lemma)),
            *(("start", start) for start in _starts(lemma)),
            ("vowel", self._last_vowel(lemma)),
        ]

    def _last_vowel(self, lemma: str) -> str:
        """Not counting the last letter, which the ending speaks for."""
        return next((letter for letter in lemma[-2::-1] if letter in self._vowels), "")

    @cached_property
    def _overlap(self) -> Odds:
        """For each two paradigms, the share of the second's slots that the first has too."""
        numbers: dict[object, int] = {}
        rows = [
            [numbers.setdefault((p.citation_affixes, slot), len(numbers)) for slot in p.slots]
            for p in self._paradigms
        ]
        has = np.zeros((len(rows), len(numbers)))
        for row, columns in enumerate(rows):
            has[row, columns] = 1
        sizes = np.maximum(has.sum(axis=1), 1)
        return np.asarray(has @ has.T / np.maximum.outer(sizes, sizes))


def _endings(lemma: str) -> list[str]:
    return [lemma[-size:] for size in range(min(len(lemma), _LONGEST_ENDING), 0, -1)]


def _starts(lemma: str) -> list[str]:
    return [lemma[:size] for size in range(min(len(lemma), _LONGEST_START), 0, -1)]
