"""Compounds, names and numbers for Hunspell, whose `COMPOUNDRULE` strings entries together by flag.

A compound is two entries. A name or a number is an entry for each letter or digit, then its ending.
"""

from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Sequence
from itertools import count

from analyzers.formation.clitics import runs_of
from analyzers.formation.compounds import first_members, prefixed_features
from analyzers.formation.edges import Edge
from analyzers.formation.endings import DIGITS, Endings
from analyzers.formation.joining import Joiner
from analyzers.grammar.formation import Process
from analyzers.grammar.model import Grammar

Features = tuple[str, ...]


class Compounding:
    """`pieces` are the entries that are no words alone, with their flags."""

    def __init__(self, grammar: Grammar, first_flag: int) -> None:
        self._joiner, self._flags = Joiner(grammar), count(first_flag, -1)
        self._runs = {leading: runs_of(grammar, leading) for leading in (False, True)}
        self.only_inside = next(self._flags)
        self.pieces: dict[str, list[int]] = defaultdict(list)
        self.rules: list[str] = []
        self._heads: dict[int, Callable[[Features], bool]] = {}  # by flag: which analyses have it
        self._known: dict[frozenset[str], str] = {}
        for formation in grammar.formed_by(Process.COMPOUNDS):
            firsts = [stem + formation.link for _, stem in first_members(formation, self._joiner)]
            self._heads[head := next(self._flags)] = self._is_head(
                formation.result, prefixed_features(formation, grammar)
            )
            self._rule(self._any(self._led(firsts, formation.result)), f"({head})")
        for formation in grammar.formed_by(Process.NAMES):
            self._names(Endings(formation, self._joiner))
        for formation in grammar.formed_by(Process.NUMBERS):
            self._numbers(Endings(formation, self._joiner))
        self.last_free_flag = next(self._flags)

    @property
    def proclitics(self) -> set[str]:
        edges = self._joiner.edges[True].all
        return {t for run in self._runs[True] for e in edges for t in run.written(self._joiner, e)}

    def head_flags(self, forms: Sequence[tuple[Features, str]]) -> dict[str, tuple[int, ...]]:
        """They go on a word's own entry, since Hunspell tries only the first that has a form."""
        found: dict[str, tuple[int, ...]] = {}
        for flag, is_head in self._heads.items():
            for form in {form for features, form in forms if is_head(features)}:
                found[form] = (*found.get(form, ()), flag)
        return found

    def settings(self) -> Iterator[str]:
        if self.rules:
            yield f"COMPOUNDMIN 1\nONLYINCOMPOUND {self.only_inside}"
            yield f"COMPOUNDRULE {len(self.rules)}"
            yield from (f"COMPOUNDRULE {rule}" for rule in self.rules)

    def _is_head(self, word_class: str, prefixed: set[Features]) -> Callable[[Features], bool]:
        enclitics, proclitics = (
            {n for run in self._runs[side] for n in run.names} for side in (False, True)
        )

        def is_head(features: Features) -> bool:
            while features[-1] in enclitics and len(features) > 1:
                features = features[:-1]
            return (
                word_class in features
                and features[-1] not in proclitics
                and features not in prefixed
            )

        return is_head

    def _names(self, endings: Endings) -> None:
        capitals, small = endings.letters
        effect = endings.edges.of_character
        passed = [c for c in capitals + small if not effect(c).vowel]

        def capital(letters: Iterable[str]) -> str:
            return self._any(c for c in letters if c in capitals)

        def inner(letters: Iterable[str]) -> str:
            return self._any(c for c in letters if c in small)

        start, gap = [capital(capitals), inner(small) + "*"], inner(passed) + "*"
        groups = endings.edges.groups(capitals + small, lambda e: [self._endings(endings, [e])])
        for texts, own in groups.items():
            for vowels, or_no_vowel, letters in own:
                last, end = inner(c for c in letters if c in passed), self._any(texts)
                self._rule(*start, inner(c for c in vowels if c in letters), end)
                self._rule(*start, inner(vowels), gap, last, end)
                self._rule(capital([*vowels, *passed * or_no_vowel]), gap, last, end)

    def _numbers(self, endings: Endings) -> None:
        """A rule cannot rule a longer tail out, so each tail is listed with the digit before it."""
        ends = {tail[at:] for tail in endings.tails for at in range(len(tail) + 1)}
        wholes, longer = (defaultdict[frozenset[str], list[str]](list) for _ in range(2))
        for digits in sorted(digit + end for end in ends for digit in DIGITS):
            texts = self._endings(endings, endings.tails[endings.tail_of(digits)])
            (wholes if digits in ends else longer)[texts].append(digits)
        for texts, numbers in wholes.items():
            self._rule(self._any(numbers), self._any(texts))
        for texts, numbers in longer.items():
            self._rule(self._any(DIGITS) + "*", self._any(numbers), self._any(texts))

    def _endings(self, endings: Endings, edges: Iterable[Edge]) -> frozenset[str]:
        """With the clitics that may follow them."""
        runs = [run for run in self._runs[False] if endings.formation.result in run.hosts]
        own = {(edge, text) for edge in edges for _, text in endings.of_edge(edge)}
        return frozenset(text for _, text in own).union(
            text + clitics
            for edge, text in own
            for run in runs
            for clitics in run.written(self._joiner, edge.then(endings.edges.of(text)))
        )

    def _led(self, words: list[str], word_class: str) -> list[str]:
        """With the clitics that may lead them."""
        runs = [run for run in self._runs[True] if word_class in run.hosts]
        edge_of, joiner = self._joiner.edges[True].of, self._joiner
        return words + [
            t + w for w in words for run in runs for t in run.written(joiner, edge_of(w))
        ]

    def _any(self, pieces: Iterable[str]) -> str:
        """A flag for just these, as a rule writes it; nothing if there are none."""
        if (members := frozenset(pieces)) and members not in self._known:
            self._known[members] = f"({(flag := next(self._flags))})"
            for piece in sorted(members):
                self.pieces[piece].append(flag)
        return self._known.get(members, "")

    def _rule(self, *parts: str) -> None:
        if all(parts):
            self.rules.append("".join(part for part in parts if part != "*"))
