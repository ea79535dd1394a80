"""What can be told of a word from its citation form, and so needs no list of words."""

import re
from collections.abc import Iterator, Mapping, Sequence
from functools import cache
from math import inf
from typing import NamedTuple

from analyzers.grammar.alphabet import Alphabet
from analyzers.learning import costs
from analyzers.learning.evidence import Word
from analyzers.learning.morphs.harmony import Harmony
from analyzers.learning.sounds import count_syllables, last_vowel, natural_classes

ENDING, BEGINNING = "ending", "beginning"  # its citation affixes
LAST, FIRST, VOWEL = "last", "first", "vowel"  # its stem's last and first letter, and last vowel
SYLLABLES = "syllables"  # of its stem: up to four

ANY_START = "…"  # in the name of a mark for the stems that end in some way

# An affix sees only its own end of the stem.
NEAR = {1: (LAST, VOWEL, SYLLABLES), -1: (FIRST, SYLLABLES)}
_FRAMES = {
    ENDING: "-{}",
    BEGINNING: "{}-",
    VOWEL: "…{}C",
    LAST: "…{}",
    FIRST: "{}…",
    SYLLABLES: "{}σ",
}


class Shape(NamedTuple):
    kind: str
    values: frozenset[str]
    negated: bool = False


def either(shapes: Sequence[Shape]) -> Shape:
    return shapes[0]._replace(values=frozenset().union(*(shape.values for shape in shapes)))


class Shapes:
    def __init__(self, alphabet: Alphabet, harmonies: Mapping[int, Harmony]) -> None:
        self._alphabet, self._harmonies = alphabet, harmonies
        self._vowels = frozenset(alphabet.pack_letters(alphabet.vowels))
        self._consonants = frozenset(alphabet.pack_letters(alphabet.consonants))
        self._declared = [frozenset(alphabet.pack_letters(c.letters)) for c in alphabet.classes]
        self._natural = natural_classes(self._vowels | self._consonants, alphabet)
        self.value = cache(self._value)

    def _value(self, kind: str, word: Word) -> str:
        if kind in (BEGINNING, ENDING):
            return self._harmonies[1 if kind == ENDING else -1].blurred(
                word.citation[kind == ENDING]
            )
        if kind in (FIRST, LAST):
            return word.stem[-(kind == LAST)]
        if kind == VOWEL:
            return last_vowel(word.stem, self._vowels)
        return str(min(4, count_syllables(word.stem, self._vowels)))

    def cited(self, word: Word) -> str:
        """Its citation form, with the affixes alike for words that differ only in harmony."""
        return self.value(BEGINNING, word) + word.stem + self.value(ENDING, word)

    def has(self, shape: Shape, word: Word) -> bool:
        return (self.value(shape.kind, word) in shape.values) != shape.negated

    def cues(self, side: int) -> Iterator[tuple[Shape, float]]:
        """The classes of sounds that often choose between affixes, with the bits to name each."""
        edge = NEAR[side][0]
        yield Shape(edge, self._vowels), costs.CLASS + costs.SIGN
        yield from ((Shape(edge, frozenset(v)), costs.MARK) for v in sorted(self._vowels))
        yield Shape(SYLLABLES, frozenset("01")), costs.MARK
        yield Shape(SYLLABLES, frozenset("24")), costs.MARK + costs.SIGN
        for letters in filter(None, self._natural):
            if not letters <= self._vowels:
                yield Shape(edge, letters), costs.MARK
            elif side > 0:
                yield Shape(VOWEL, letters), costs.MARK + costs.SIGN

    def telling(self, shown: Mapping[Word, bool], side: int) -> Shape | None:
        """A shape that just the marked words have, if it is shorter than their list.

        Where a person has put marked and other words in one paradigm, they differ by their sounds
        if that can be. Where the paradigms tell them apart, they do not.
        """
        marked = sum(shown.values())
        best, least = None, costs.selection(marked, len(shown) - marked) - costs.CLASS
        first, second = (
            {word.lexeme.paradigm for word, has in shown.items() if has == wanted} - {""}
            for wanted in (True, False)
        )
        if first and second and first.isdisjoint(second):
            return None
        for kind in NEAR[side]:
            inside, outside = (
                {self.value(kind, word) for word, has in shown.items() if has == wanted}
                for wanted in (True, False)
            )
            if inside.isdisjoint(outside):
                if first & second and kind == NEAR[side][0]:
                    least = inf
                for values, cost in self._sets(kind, inside, outside):
                    if inside <= values and values.isdisjoint(outside) and cost < least:
                        best, least = Shape(kind, values), cost
                if best and first & second:
                    break
        return best

    def _sets(
        self, kind: str, inside: set[str], outside: set[str]
    ) -> Iterator[tuple[frozenset[str], float]]:
        if kind != SYLLABLES:
            yield from ((letters, costs.SIGN) for letters in self._declared)
        if kind != SYLLABLES and len(inside) > 1:  # one letter does not speak for its class
            yield from ((letters, costs.CLASS) for letters in (self._vowels, self._consonants))
            yield from ((letters, 2 * costs.CLASS) for letters in self._natural)
        yield frozenset(inside), costs.MARK + costs.selection(len(inside), len(outside))

    def name(self, shape: Shape) -> str:
        """Such as "-ar", or "…k/g" for a stem that ends in one of those."""
        known = {self._vowels: "V", self._consonants: "C"}.get(shape.values)
        text = known or "/".join(self._alphabet.spell(v) or "∅" for v in sorted(shape.values))
        text = {"V": "C", "C": "V"}.get(text, f"not {text}") if shape.negated else text
        return _FRAMES[shape.kind].format(text)

    def parse(self, name: str) -> tuple[Shape, ...]:
        """The shapes that a name such as "-ar …V" stands for; none if it is only a name."""
        parts = re.split("(?<!not) ", re.sub(r" \d+$", "", name))
        shapes = tuple(filter(None, map(self._parse, parts)))
        return shapes if len(shapes) == len(parts) else ()

    def _parse(self, text: str) -> Shape | None:
        for kind, frame in _FRAMES.items():
            if found := re.fullmatch(frame.format("(not )?(.+)"), text):
                if found[2] in ("V", "C") and kind in (FIRST, LAST):
                    return Shape(kind, self._vowels, (found[2] == "C") != bool(found[1]))
                values = [self._alphabet.pack(v.replace("∅", "")) for v in found[2].split("/")]
                if kind in (BEGINNING, ENDING):
                    values = [*map(self._harmonies[1 if kind == ENDING else -1].blurred, values)]
                return Shape(kind, frozenset(values), bool(found[1]))
        return None
