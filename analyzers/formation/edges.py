"""What an ending can see of the word that it is put on.

*İstanbul* and *okul* end alike to the rules: the vowel that leads harmony is *u*, and the last
letter is *l*. There are few such edges, so an ending is spelt once for each, on a made-up word.
"""

import unicodedata
from collections import Counter, defaultdict
from collections.abc import Callable, Collection, Hashable, Iterable, Sequence
from functools import cache, cached_property, reduce
from typing import NamedTuple, TypeVar

from analyzers.grammar.alphabet import Alphabet
from analyzers.grammar.rules import AnyOf, Rule
from analyzers.learning.rules.contexts import TRANSPARENT

_Value = TypeVar("_Value", bound=Hashable)


class Edge(NamedTuple):
    vowel: str = ""
    letter: str = ""

    def then(self, nearer: "Edge") -> "Edge":
        return Edge(nearer.vowel or self.vowel, nearer.letter or self.letter)


class Group(NamedTuple):
    """Some edges, by the characters that give them: any of these vowels with any of the letters."""

    vowels: list[str]
    or_no_vowel: bool
    letters: list[str]


def meta_letters(rules: Iterable[Rule], alphabet: Alphabet) -> dict[str, set[str]]:
    """Each with the vowels that it is spelt as."""
    found: dict[str, set[str]] = {}
    for rule in rules:
        if len(rule.target) == 1 and rule.target[0].isupper() and rule.target[0] in alphabet.vowels:
            found.setdefault(rule.target[0], set()).add("".join(rule.replacement))
    return found


class Edges:
    """Of the words' ends, or of their starts if what is added is `leading`."""

    def __init__(self, alphabet: Alphabet, rules: Sequence[Rule], leading: bool) -> None:
        self._alphabet, self._leading = alphabet, leading
        passed = {
            x for group in alphabet.classes if group.name == TRANSPARENT for x in group.letters
        }
        vowels = {*alphabet.vowels} - {*meta_letters(rules, alphabet), *alphabet.opened_marks}
        self._vowels, self._neutral = vowels - passed, sorted(vowels & passed)
        self._consonants = set(alphabet.consonants) - set(alphabet.opened_marks)
        named: Counter[str] = Counter()
        for rule in rules:
            for item in (*rule.left, *rule.target, *rule.right):
                named.update(item.letters if isinstance(item, AnyOf) else [str(item)])
        # It stands in for a foreign letter, and fills out the made-up words.
        self._plain = min(sorted(self._consonants), key=named.__getitem__, default="")
        self.of_character = cache(self._of_character)

    @cached_property
    def all(self) -> list[Edge]:
        others = sorted({*self._consonants, *self._neutral})
        vowels = sorted(self._vowels)
        return [Edge(v, v) for v in vowels] + [Edge(v, x) for v in [*vowels, ""] for x in others]

    def of(self, word: str) -> Edge:
        toward = word[::-1] if self._leading else word
        return reduce(Edge.then, map(self.of_character, toward), Edge())

    def word(self, edge: Edge) -> str:
        """A made-up word that has this edge."""
        vowel = edge.vowel or "".join(self._neutral[:1])
        between = self._plain * (edge.letter in self._neutral)
        letters = [self._plain, vowel, *([between, edge.letter] if edge.letter != vowel else [])]
        return self._alphabet.compose("".join(letters[::-1] if self._leading else letters))

    def groups(
        self, characters: Collection[str], values: Callable[[Edge], Iterable[_Value]]
    ) -> dict[_Value, list[Group]]:
        """For each value, the edges that have it, among those that the characters can give."""
        effects = {c: edge for c in sorted(characters) if (edge := self.of_character(c)).letter}
        free = {edge.letter for edge in effects.values() if not edge.vowel}
        alike: dict[tuple[_Value, frozenset[str], bool], set[Edge]] = defaultdict(set)
        for vowel in sorted({"", *(edge.vowel for edge in effects.values())}):
            # A letter that is not free comes only with its own vowel.
            own = {edge.letter for edge in effects.values() if edge.vowel == vowel} - free
            having: dict[_Value, set[str]] = defaultdict(set)
            for letter in sorted(free | own):
                for value in values(Edge(vowel, letter)):
                    having[value].add(letter)
            for value, letters in having.items():
                key = value, frozenset(letters - own if own <= letters else letters), own <= letters
                alike[key].update(Edge(vowel, letter) for letter in letters)
        found = defaultdict(list)
        for (value, *_), edges in alike.items():
            vowels, letters = map(set, zip(*edges, strict=True))
            leading = [c for c, edge in effects.items() if edge.vowel and edge.vowel in vowels]
            last = [c for c, edge in effects.items() if edge.letter in letters]
            found[value].append(Group(leading, "" in vowels, last))
        return found

    def _of_character(self, character: str) -> Edge:
        letters = self._alphabet.split(self._alphabet.lower(character))
        edge = Edge()
        for letter in letters[::-1] if self._leading else letters:
            base = unicodedata.normalize("NFD", letter)[0]
            known = (x for x in (letter, base) if x in self._vowels or x in self._others)
            if own := next(known, ""):
                edge = edge.then(Edge(own * (own in self._vowels), own))
            elif not unicodedata.combining(letter[0]):
                edge = edge.then(Edge("", self._plain))
        return edge

    @cached_property
    def _others(self) -> set[str]:
        return {*self._consonants, *self._neutral}
