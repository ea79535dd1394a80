"""What the lexicon expects of a new citation form: how likely it is, and how it will inflect.

A compound follows its head, as far as the lexicon's own compounds do. Otherwise similar words vote.
"""

from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from math import log
from typing import NamedTuple

import numpy as np
from rapidfuzz.distance import Prefix

from analyzers.grammar.description import Cell
from analyzers.grammar.model import Entry
from analyzers.guessing.compounds import Compounds, Link, Split
from analyzers.guessing.guessers.guesser import LONGEST_AFFIX
from analyzers.guessing.kinship import Heads
from analyzers.guessing.letters import Letters
from analyzers.guessing.templates import Table, Templates
from analyzers.guessing.votes import Chances, Votes
from analyzers.learning.gaps.patterns import Pattern, Patterns

_ENDING_DOUBT = 20.0  # words' worth of trust in plain letter statistics
_MOST_FOR_A_SPLIT = 6.0  # log odds
_MOST_CHECKED = 5000
_SOUND = 3  # letters
_MANY_ENDINGS = 500  # in a text; with fewer, a missing one says nothing
_UNHEARD = 1.0  # log odds
_LONG_STEM = 4  # letters

_Look = frozenset[tuple[Cell, Pattern]]  # how a table's forms differ from its citation form


class Expectation(NamedTuple):
    log_chance: float  # of the citation form
    templates: Chances  # the chance of each, given the citation form
    split: Split | None


class Priors:
    """`words` are those of a text, in lower case. They teach spelling, not inflection."""

    def __init__(self, templates: Templates, words: Sequence[str] = ()) -> None:
        alphabet = templates.grammar.alphabet
        self._lower, self._table = alphabet.lower, templates.table
        vowels = frozenset(alphabet.vowels)
        self._patterns = Patterns(vowels)
        examples = [(self._lower(entry.lemma), number) for entry, number in templates.examples]
        self.known: dict[str, tuple[Entry, int]] = {}
        for (lemma, _), example in zip(examples, templates.examples, strict=True):
            self.known.setdefault(lemma, example)
        lengths = sorted(len(entry.stems[0].text) for entry, _ in templates.examples)
        self._long_stem = min(_LONG_STEM, lengths[len(lengths) // 4]) if lengths else 1
        self.votes = Votes(examples, len(templates.all), vowels)
        self._totals = {ending: seen.total() for ending, seen in self.votes.by_ending.items()}
        self.letters = Letters(dict.fromkeys([*self.known, *words]))
        self._text_endings = {word[-_SOUND:] for word in words}
        self.compounds = Compounds(self.known, words)
        self._heads = Heads(self.known)
        self._checked = list(self.known)[:: len(self.known) // _MOST_CHECKED + 1]
        looks = list(map(self._look_of, self._checked))
        shared = [look for look, count in Counter(looks).items() if count > 1]
        self._looks = {look: number for number, look in enumerate(shared, 1)}
        # Looks say much where nearly every table looks like another, and little where many do not.
        self._trust_in_looks = (
            0.9 * (sum(look in self._looks for look in looks) / (len(looks) + 1)) ** 2
        )
        labels = (self._looks.get(look, 0) for look in looks)
        self._look_votes = Votes(zip(self._checked, labels, strict=True), len(shared) + 1, vowels)
        # How often a known word has a known head, and how often it then inflects like it: for
        # splits whose first part is unknown, and known.
        self._splits, self._alike = [0, 0], [0, 0]
        for lemma, look in zip(self._checked, looks, strict=True):
            if split := self.compounds.split(lemma):
                self._splits[bool(split.first)] += 1
                self._alike[bool(split.first)] += look == self._look_of(split.head)

    def expect(self, lemma: str) -> Expectation:
        lemma = self._lower(lemma)
        steps, before = self.letters.steps(lemma), self._totals[""]
        for at in range(min(len(lemma), LONGEST_AFFIX)):
            seen = self._totals.get(lemma[~at:], 0)
            steps[at] = (seen + _ENDING_DOUBT * steps[at]) / (before + _ENDING_DOUBT)
            if not (before := seen):
                break
        log_chance, chances = sum(map(log, steps)), self.votes.chances(lemma)
        if split := self.compounds.split(lemma):
            chances = chances * (1 - self.trust(split))
            chances[self.known[split.head][1]] += self.trust(split)
            rate = (self._splits[bool(split.first)] + 0.1) / (len(self._checked) + 1)
            as_compound = self.letters.log_chance(lemma[: -len(split.head)])
            as_compound += log(rate / len(self.known))
            log_chance += min(_MOST_FOR_A_SPLIT, float(np.logaddexp(0, as_compound - log_chance)))
        return Expectation(log_chance, chances, split)

    def by_length(self, entry: Entry) -> float:
        """What is left of a guess's odds, from 0 to 1, if its stem is short for the language.

        Any short word is a letter or two and some ending: *yo* looks like a form of *yar*.
        """
        length = len(entry.stems[0].text if entry.stems else entry.lemma)
        return 1 if length >= self._long_stem else (length - 1) / (self._long_stem - 1)

    def by_looks(
        self, lemma: str, tables: Iterable[tuple[Table, float]], split: Split | None
    ) -> Iterator[float]:
        """Revise each table's chance by the look of known tables, whatever rules are behind them.

        It guards against a rule that was learned from one word and now changes others.
        """
        votes = self._look_votes.chances(self._lower(lemma)).tolist()
        trust, head = (self.trust(split), self._look_of(split.head)) if split else (0.0, None)
        for table, chance in tables:
            look = self._look(lemma, table)
            # Label 0 stands for all the looks that no two words share.
            vote = votes[self._looks[look]] if look in self._looks else votes[0] * chance
            alike = (1 - trust) * vote + trust * (look == head)
            yield chance + self._trust_in_looks * (alike - chance)

    def by_sound(self, lemma: str, table: Table) -> float:
        """The log odds that a table loses if one of its forms ends as no word of the text does."""
        if len(self._text_endings) < _MANY_ENDINGS:
            return 0
        forms = {form for forms in table.values() for form in forms} - {lemma}
        return -_UNHEARD * any(self._lower(f[-_SOUND:]) not in self._text_endings for f in forms)

    def by_compounds(self, lemma: str, tables: Sequence[Table]) -> list[float]:
        """The log odds that each table gains from the known words that have this one as their head.

        They count as far as the lexicon's own words follow the known words that they end in.
        """
        head = self._lower(lemma)
        looks = [self._look_of(word) for word in self._heads.ending_in(head) if word != head]
        if not looks:
            return [0.0] * len(tables)
        trust = self.trust(Split("", Link(), head))
        each = max(0.0, log(trust / (1 - trust))) / len(looks)
        return [each * looks.count(self._look(lemma, table)) for table in tables]

    def trust(self, split: Split) -> float:
        """The chance that a word which splits like this inflects like its head."""
        whole = bool(split.first)
        return (self._alike[whole] + 1 + whole) / (self._splits[whole] + 3)

    def _look_of(self, lemma: str) -> _Look:
        entry, number = self.known[lemma]
        return self._look(entry.lemma, self._table(entry, number))

    def _look(self, lemma: str, table: Table) -> _Look:
        changes = {}
        for form in {form for forms in table.values() for form in forms}:
            cut = Prefix.similarity(lemma, form)
            changes[form] = self._patterns.between(lemma[cut:], form[cut:])
        return frozenset((cell, changes[form]) for cell, forms in table.items() for form in forms)
