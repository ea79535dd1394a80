"""What the lexicon expects of a new citation form: how likely it is, and how it will inflect.

A compound follows its head. Otherwise the known words that end alike decide, and a longer shared
ending overrides a shorter one as far as it has the cases to.
"""

from collections import Counter, defaultdict
from collections.abc import Iterable
from math import log
from os.path import commonprefix
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from analyzers.grammar.description import Cell
from analyzers.grammar.model import Entry
from analyzers.guessing.compounds import Compounds, Split
from analyzers.guessing.guesser import LONGEST_AFFIX
from analyzers.guessing.letters import Letters
from analyzers.guessing.templates import Table, Templates

_ENDING_DOUBT = 10.0  # words
_DOUBT = 0.5  # words, for each kind of inflection that an ending has shown
_DISCOUNT = 0.7  # a template of one word is seldom the right one for another
_MOST_FOR_A_SPLIT = 6.0  # log odds
_MOST_CHECKED = 5000

_Look = frozenset[tuple[Cell, str]]


class Expectation(NamedTuple):
    log_chance: float  # of the citation form
    templates: list[float]  # the chance of each, given the citation form
    split: Split | None


class Priors:
    """`words` are those of a text, in lower case. They teach spelling, not inflection."""

    def __init__(self, templates: Templates, words: Iterable[str] = ()) -> None:
        self._lower = templates.grammar.alphabet.lower
        self._size = len(templates.all)
        self.known: dict[str, tuple[Entry, int]] = {}
        self.by_ending: dict[str, Counter[int]] = defaultdict(Counter)
        for entry, number in templates.examples:
            lemma = self._lower(entry.lemma)
            self.known.setdefault(lemma, (entry, number))
            for ending in ("", *endings_of(lemma)):
                self.by_ending[ending][number] += 1
        self._totals = {ending: counts.total() for ending, counts in self.by_ending.items()}
        words = list(words)
        self.letters = Letters(dict.fromkeys([*self.known, *words]))
        self.compounds = Compounds(self.known, words)
        self._votes: dict[str, NDArray[np.float64]] = {}
        self._listed: dict[str, list[float]] = {}
        # How often a known word has a known head, and how often it then inflects like it: for
        # splits whose first part is unknown, and known.
        self._splits, self._alike = [0, 0], [0, 0]
        self._checked = list(self.known)[:: len(self.known) // _MOST_CHECKED + 1]
        self._table = templates.table
        self._looks: dict[str, Counter[_Look]] = defaultdict(Counter)
        for lemma in self._checked:
            look = self._look_of(lemma)
            for ending in ("", *endings_of(lemma)):
                self._looks[ending][look] += 1
            if split := self.compounds.split(lemma):
                self._splits[bool(split.first)] += 1
                self._alike[bool(split.first)] += self.known[lemma][1] == self.known[split.head][1]

    def expect(self, lemma: str) -> Expectation:
        lemma = self._lower(lemma)
        steps, longest = self.letters.steps(lemma), ""
        for at, ending in enumerate(endings_of(lemma)):
            seen, before = self._totals.get(ending, 0), self._totals[longest]
            steps[at] = (seen + _ENDING_DOUBT * steps[at]) / (before + _ENDING_DOUBT)
            if not seen:
                break
            longest = ending
        log_chance = sum(map(log, steps))
        if not (split := self.compounds.split(lemma)):
            if longest not in self._listed:
                self._listed[longest] = self._vote(longest).tolist()
            return Expectation(log_chance, self._listed[longest], None)
        trust = self.trust(split)
        chances = (1 - trust) * self._vote(longest)
        chances[self.known[split.head][1]] += trust
        rate = (self._splits[bool(split.first)] + 0.1) / (len(self._checked) + 1)
        as_compound = self.letters.log_chance(lemma[: -len(split.head)])
        as_compound += log(rate / len(self.known))
        boost = min(_MOST_FOR_A_SPLIT, float(np.logaddexp(0, as_compound - log_chance)))
        return Expectation(log_chance + boost, chances.tolist(), split)

    def written_alike(self, lemma: str, table: Table, split: Split | None) -> float:
        """The chance of a table by the look of known tables, whatever rules are behind them.

        It guards against a rule that was learned from one word and now changes others.
        """
        look = _look(lemma, table)
        chance = self._looks[""][look] / len(self._checked)
        for ending in endings_of(self._lower(lemma)):
            if not (counts := self._looks.get(ending)):
                break
            doubt = _DOUBT * len(counts)
            chance = (counts[look] + doubt * chance) / (counts.total() + doubt)
        if split:
            chance += self.trust(split) * ((look == self._look_of(split.head)) - chance)
        return chance

    def _look_of(self, lemma: str) -> _Look:
        entry, number = self.known[lemma]
        return _look(entry.lemma, self._table(entry, number))

    def trust(self, split: Split) -> float:
        """The chance that a word which splits like this inflects like its head."""
        whole = bool(split.first)
        return (self._alike[whole] + 1 + whole) / (self._splits[whole] + 3)

    def _vote(self, ending: str) -> NDArray[np.float64]:
        if ending not in self._votes:
            counts = np.zeros(self._size)
            counts[list(self.by_ending[ending])] = list(self.by_ending[ending].values())
            if ending:
                doubt = _DOUBT * len(self.by_ending[ending])
                counts -= np.minimum(counts, _DISCOUNT)
                counts += (doubt + _DISCOUNT * len(self.by_ending[ending])) * self._vote(ending[1:])
            else:
                counts -= _DISCOUNT
            self._votes[ending] = counts / counts.sum()
        return self._votes[ending]


def _look(lemma: str, table: Table) -> _Look:
    """What is left of a table when the beginning that all its forms share is taken off."""
    cut = len(commonprefix([lemma, *(form for forms in table.values() for form in forms)]))
    ends = ((cell, form[cut:]) for cell, forms in table.items() for form in forms)
    return frozenset([((), lemma[cut:]), *ends])


def endings_of(lemma: str) -> list[str]:
    return [lemma[-size:] for size in range(1, min(len(lemma), LONGEST_AFFIX) + 1)]
