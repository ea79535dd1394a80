"""Guessing rules, and what it means to apply them.

`-ied +y ?(NN VB)` reads: take *ied* off *denied* and add *y*; if the lexicon has *deny* as a noun
and a verb, the rule applies. An ending rule, `-ied`, looks nothing up. Words and affixes are packed
here, so that lengths count letters.
"""

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass
from enum import StrEnum
from functools import cached_property
from typing import Generic, NamedTuple, TypeVar

from analyzers.grammar.alphabet import Alphabet, nfc

LONGEST_AFFIX = 8
SHORTEST_REST = 3

Classes = tuple[str, ...]
Lexicon = Mapping[str, Classes]  # each form's classes, sorted
Weights = Mapping[str, float]  # how much each form counts; one that is absent is not learned from
T = TypeVar("T")


class Method(StrEnum):
    EXACT = "exact"
    ENDINGS = "endings"
    CASCADE = "cascade"


class Kind(StrEnum):
    """In the order of the cascade."""

    PREFIX = "prefix"
    MUTATION = "mutation"
    SUFFIX = "suffix"
    ENDING = "ending"


class Shape(StrEnum):
    ANY = "any"
    PLAIN = "plain"
    CAPITALIZED = "capitalized"
    HYPHENATED = "hyphenated"


def shape_of(word: str) -> Shape:
    if "-" in word or "\u2010" in word:
        return Shape.HYPHENATED
    return Shape.CAPITALIZED if word[:1].istitle() else Shape.PLAIN


class Condition(NamedTuple):
    kind: Kind
    shape: Shape
    affix: str
    mutation: str = ""
    base: Classes = ()  # what the lexicon must say of the rest


@dataclass(frozen=True, slots=True)
class GuessingRule:
    condition: Condition
    classes: Classes  # the likeliest first
    score: float
    right: float
    total: float
    merged: int = 1  # how many rules with this condition were joined to reach the threshold

    def show(self, alphabet: Alphabet) -> str:
        kind, shape, affix, mutation, base = self.condition
        parts = [
            "" if shape in (Shape.ANY, Shape.PLAIN) else shape,
            (f"{affix}-" if kind == Kind.PREFIX else f"-{affix}") if affix else "any ending",
            f"+{mutation}" if mutation else "",
            f"?({' '.join(base)})" if base else "",
        ]
        return alphabet.spell(f"{kind}: {' '.join(filter(None, parts))}")


class Matcher(Generic[T]):
    """Finds the conditions that a word meets, and returns what was filed under them."""

    def __init__(self, filed: Iterable[tuple[Condition, T]], lexicon: Lexicon) -> None:
        self._lexicon = lexicon
        self._index: dict[tuple[Kind, Shape, str], dict[str, dict[Classes, T]]] = {}
        for condition, value in filed:
            by_mutation = self._index.setdefault(condition[:3], {})
            by_mutation.setdefault(condition.mutation, {})[condition.base] = value

    def matches(self, word: str, kind: Kind, shape: Shape) -> Iterator[T]:
        """Longest affix first."""
        if kind == Kind.ENDING:
            for size in range(min(LONGEST_AFFIX, len(word)), -1, -1):
                if found := self._index.get((kind, shape, word[len(word) - size :])):
                    yield found[""][()]
            return
        for size in range(min(LONGEST_AFFIX, len(word) - SHORTEST_REST), 0, -1):
            if kind == Kind.PREFIX:
                affix, rest = word[:size], word[size:]
            else:
                affix, rest = word[-size:], word[:-size]
            for mutation, by_base in self._index.get((kind, shape, affix), {}).items():
                base = self._lexicon.get(rest + mutation)
                if base is None and kind == Kind.PREFIX and shape == Shape.CAPITALIZED:
                    base = self._lexicon.get(rest.capitalize())
                if base is not None and base in by_base:
                    yield by_base[base]


def preferred(rules: Iterable[GuessingRule], kind: Kind) -> GuessingRule | None:
    """Of the rules that apply, longest first: the longest ending, or else the surest rule."""
    if kind == Kind.ENDING:
        return next(iter(rules), None)
    return min(rules, key=lambda rule: (rule.merged, -rule.score), default=None)


@dataclass(frozen=True)
class Guesser:
    method: Method
    rules: tuple[GuessingRule, ...]
    lexicon: Lexicon  # empty unless a rule looks words up
    alphabet: Alphabet

    def guess(self, word: str) -> GuessingRule | None:
        packed = self.alphabet.pack(nfc(word))
        if self.method != Method.CASCADE:
            return next(self._matcher.matches(packed, Kind.ENDING, Shape.ANY), None)
        if rule := self._cascade(packed, shape_of(packed)):
            return rule
        # The lexicon had too few words of this shape to say anything about them.
        return self._cascade(self.alphabet.pack(self.alphabet.lower(word)), Shape.PLAIN)

    def _cascade(self, word: str, shape: Shape) -> GuessingRule | None:
        for kind in Kind:
            if rule := preferred(self._matcher.matches(word, kind, shape), kind):
                return rule
        return None

    @cached_property
    def _matcher(self) -> Matcher[GuessingRule]:
        return Matcher(((rule.condition, rule) for rule in self.rules), self.lexicon)
