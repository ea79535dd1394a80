"""The endings of names and numbers, which no lexicon has and no rule may change.

*İstanbul* takes the endings of a made-up noun with its edge, and *1985* those of one with the edge
of *beş*.
"""

import string
from collections import defaultdict
from collections.abc import Iterator
from functools import cache, cached_property

from analyzers.formation.edges import Edge
from analyzers.formation.joining import Joiner, overhang
from analyzers.formation.likeness import Likeness
from analyzers.grammar.formation import Formation
from analyzers.grammar.model import Entry, Paradigm

DIGITS = string.digits

Table = tuple[tuple[tuple[str, ...], str], ...]  # the features of each analysis, and its ending


def last_digits(number: str) -> str:
    """Those that the last word of a number is commonly named by: 5, 80, 00 or 000."""
    zeros = len(number) - len(number.rstrip("0"))
    return number[-2:] if zeros == 1 else number[-max(1, min(zeros, 6)) :]


class Endings:
    def __init__(self, formation: Formation, joiner: Joiner) -> None:
        self.formation, self.edges, self._joiner = formation, joiner.edges[False], joiner
        self._likeness = Likeness(joiner, formation.result)
        self.of_edge = cache(self._of_edge)

    @cached_property
    def letters(self) -> tuple[str, str]:
        """A name is one of the capitals, and then one or more of the small letters."""
        alphabet = self._joiner.alphabet
        small = {c for c in "".join(alphabet.declared) if c.islower()}
        if small & set(string.ascii_lowercase):  # names are often foreign
            small.update(string.ascii_lowercase)
        capitals = {*map(str.upper, small), *alphabet.capital_pairs}
        return "".join(sorted(c for c in capitals if len(c) == 1 and c.isupper())), "".join(
            sorted(small)
        )

    @cached_property
    def tails(self) -> dict[str, list[Edge]]:
        """The edges of the numbers that end in some digits. The empty tail is for all others."""
        found = defaultdict(list)
        for digits, word in self.formation.readings:
            found[digits].append(self.edges.of(word))
        return {"": self.distinct, **found}

    @cached_property
    def distinct(self) -> list[Edge]:
        """One edge for each table."""
        return list({self.of_edge(edge): edge for edge in reversed(self.edges.all)}.values())

    def tail_of(self, number: str) -> str:
        return max(filter(number.endswith, self.tails), key=len)

    def of_tail(self, tail: str) -> Table:
        return tuple(
            dict.fromkeys(pair for edge in self.tails[tail] for pair in self.of_edge(edge))
        )

    def made_up(self, edge: Edge) -> tuple[Entry, Paradigm]:
        word = self.edges.word(edge)
        pattern = self._likeness.pattern(word)
        stems, paradigm = self._likeness.stems(word, pattern), self._likeness.paradigm(pattern)
        return Entry(word, paradigm.word_class, paradigm.name, stems, marks=pattern.marks), paradigm

    def features(self, cell: tuple[str, ...]) -> tuple[str, ...]:
        return *cell[:1], self.formation.name, *cell[1:]

    def _of_edge(self, edge: Edge) -> Table:
        return tuple(sorted({(self.features(cell), text) for cell, text in self._endings(edge)}))

    def _endings(self, edge: Edge) -> Iterator[tuple[tuple[str, ...], str]]:
        entry, paradigm = self.made_up(edge)
        alphabet = self._joiner.alphabet
        host, cascade = alphabet.pack(entry.lemma), self._joiner.grammar.cascade(paradigm)
        for stem in entry.stems:
            for slot in (paradigm.slots[index] for index in stem.slots):
                if slot.suffix and not slot.prefix:
                    word = cascade(paradigm.lexical(stem.text, slot, alphabet), slot.cell)
                    if text := alphabet.spell(overhang(word, host)):
                        yield slot.cell, self.formation.link + text
