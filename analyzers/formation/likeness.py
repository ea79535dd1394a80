"""Inflect a new stem like the known words that end as it does."""

from collections import Counter, defaultdict
from collections.abc import Iterator
from functools import cache, cached_property
from typing import NamedTuple

from analyzers.formation.joining import Joiner
from analyzers.grammar.description import Slot
from analyzers.grammar.model import Paradigm, Stem
from analyzers.learning.conditions import members_of
from analyzers.learning.words.slots import Slots
from analyzers.learning.words.stems import StemMaker

_LONGEST_ENDING = 4  # characters


class Pattern(NamedTuple):
    """All that a word's forms depend on, but for its stem."""

    paradigm: str
    marks: tuple[str, ...]


class Likeness:
    """For one word class. One without words is taken for a list of words that do not inflect."""

    def __init__(self, joiner: Joiner, word_class: str) -> None:
        self._grammar, self._edges = joiner.grammar, joiner.edges[False]
        self._list = Paradigm("", word_class, "", "", (Slot((word_class,)),))
        entries = [e for e in self._grammar.entries if e.word_class == word_class and e.stems]
        regular = [entry for entry in entries if not entry.listed and not entry.extra_stems]
        self._votes: dict[tuple[str | None, str], Counter[Pattern]] = defaultdict(Counter)
        for entry in regular or entries:
            for key in self._keys(entry.lemma):
                self._votes[key][Pattern(entry.paradigm, entry.marks)] += 1
        self._examples = {Pattern(e.paradigm, e.marks): e for e in reversed([*regular, *entries])}
        self._choice = cache(lambda key: self._votes[key].most_common(1)[0][0])
        self._places, self._bits = cache(self._find_places), cache(self._find_bits)

    def paradigm(self, pattern: Pattern) -> Paradigm:
        return self._grammar.paradigm(pattern.paradigm) if self._examples else self._list

    def pattern(self, word: str) -> Pattern:
        keys = (key for key in self._keys(word) if key in self._votes)
        return self._choice(next(keys)) if self._examples else Pattern("", ())

    def stems(self, stem: str, pattern: Pattern) -> tuple[Stem, ...]:
        """The stem itself and those that the stem rules make of it, each with its slots."""
        if self.paradigm(pattern).is_word_list:
            return (Stem(stem, (0,)),)
        alphabet, maker = self._grammar.alphabet, self._pool[1]
        made, _ = maker.stems(alphabet.pack(stem), self._bits(pattern), pattern.marks)
        return tuple(
            Stem(alphabet.spell(text), self._places(pattern.paradigm, bits), rules)
            for text, (bits, rules) in made.items()
        )

    def _keys(self, word: str) -> Iterator[tuple[str | None, str]]:
        """The most telling first. Harmony may look further back than any of these endings."""
        vowel = self._edges.of(word).vowel
        for size in range(min(_LONGEST_ENDING, len(word)), 0, -1):
            yield vowel, word[-size:]
        yield from ((None, word[-1:]), (vowel, ""), (None, ""))

    @cached_property
    def _pool(self) -> tuple[dict[str, list[int]], StemMaker]:
        """The numbers of each paradigm's slots among those of all."""
        grammar = self._grammar
        paradigms = [grammar.paradigm(name) for name in sorted({p for p, _ in self._examples})]
        pool = Slots((), (), grammar.alphabet, any(each.has_prefixes for each in paradigms))
        numbers = {p.name: [pool.add(slot).bit_length() - 1 for slot in p.slots] for p in paradigms}
        return numbers, StemMaker(grammar.stem_rules, pool, grammar.alphabet)

    def _find_bits(self, pattern: Pattern) -> int:
        numbers, example = self._pool[0][pattern.paradigm], self._examples[pattern]
        return sum({1 << numbers[index] for stem in example.stems for index in stem.slots})

    def _find_places(self, paradigm: str, bits: int) -> tuple[int, ...]:
        members = set(members_of(bits).tolist())
        return tuple([at for at, number in enumerate(self._pool[0][paradigm]) if number in members])
