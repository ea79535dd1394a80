"""The things that a rule's context can say next, each with its sites and its cost in bits.

A context grows outward from the change, a letter, a class or a boundary at a time. `C*` lets it
reach the next vowel, or say that the change is in the morpheme's last syllable.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np

from analyzers.grammar.alphabet import BOUNDARIES, PREFIX_BOUNDARY, SUFFIX_BOUNDARY, Alphabet
from analyzers.grammar.rules import AFTER_PREFIX, BEFORE_SUFFIX, EDGE, AnyOf, ContextItem
from analyzers.learning import costs
from analyzers.learning.conditions import bits_of, likely_sets
from analyzers.learning.rules.sites import MAX_CONTEXT, Corpus, Places
from analyzers.learning.sounds import natural_classes

TRANSPARENT = "transparent"  # the class of the letters that harmony passes over
SIGNS = {"\n": EDGE, PREFIX_BOUNDARY: AFTER_PREFIX, SUFFIX_BOUNDARY: BEFORE_SUFFIX}
Items = tuple[ContextItem, ...]


class _Class(NamedTuple):
    item: AnyOf
    letters: frozenset[str]  # packed
    cost: float
    witnesses: int  # how many of its letters must have been seen


class Classes:
    """The sets of letters that are cheap to name: V and C, declared, natural and used ones."""

    def __init__(
        self,
        alphabet: Alphabet,
        size: int,
        openers: frozenset[str] = frozenset(),
        passing: bool = False,
    ) -> None:
        """The forms have `size` letters. With `passing`, a gap may hold any transparent letter.

        The `openers` are as good as V to a stem, since its rules come before a buffer is dropped.
        """
        self.alphabet, self.size = alphabet, size
        built_in = alphabet.built_in_classes
        self.all: list[_Class] = []
        self.openers = self.plain(openers)
        self._add(self.openers, costs.SIGN)
        for name in "CV?":
            self._add(AnyOf(built_in[name], name), costs.CLASS)
        for group in sorted(alphabet.classes, key=lambda group: len(group.letters)):
            if group.name != TRANSPARENT:
                self._add(AnyOf(tuple(sorted(group.letters)), group.name), costs.FEATURE)
        # Capitals would double the length of every class, and seldom stand beside an affix.
        small = [x for x in built_in["?"] if x in alphabet.vowels or not x.isupper()]
        for letters in natural_classes(alphabet.pack_letters(small), alphabet):
            self._add(self.plain(letters), costs.CLASS + 2 * costs.SIGN, witnesses=2)
        self.gap = AnyOf(built_in["C"], "C", starred=True)
        if passing:
            self.gap = AnyOf(alphabet.classes[-1].letters, TRANSPARENT, starred=True)
        self.passed = frozenset(
            alphabet.pack_letters(self.gap.letters) + "".join(alphabet.opened_marks) + BOUNDARIES
        )

    def plain(self, letters: Sequence[str] | frozenset[str]) -> AnyOf:
        return AnyOf(tuple(sorted(self.alphabet.unpack_letters("".join(letters)))))

    def remember(self, items: Items) -> None:
        for item in items:
            if isinstance(item, AnyOf) and not item.name and not item.starred:
                self._add(item, costs.CLASS + costs.SIGN)

    def _add(self, item: AnyOf, cost: float, witnesses: int = 1) -> None:
        letters = frozenset(self.alphabet.pack_letters(item.letters))
        if letters and (group := _Class(item, letters, cost, witnesses)) not in self.all:
            self.all.append(group)


class Step(NamedTuple):
    items: Items  # from the change outward
    bits: int
    cost: float
    cursor: "Cursor | None"  # where the context may go on


@dataclass(frozen=True)
class Side:
    corpus: Corpus
    classes: Classes
    direction: int
    wanted: int


class Cursor:
    """The next place that one side of a context can speak of, at every site."""

    def __init__(self, side: Side, at: Places, depth: int = 0, path: Items = ()) -> None:
        self._side, self._at, self._depth, self._path = side, at, depth, path
        self._cost = (costs.CLASS + costs.SIGN) * bool(path)

    def steps(self, wanted: int, unwanted: int) -> Iterator[Step]:
        yield from (step for step in self._fixed if step.bits & wanted)
        for cursor in (self, *self._further):
            classes, prefix = self._side.classes, cursor._path
            for letters, bits in likely_sets(cursor._letters, wanted, unwanted):
                cost = costs.selection(len(letters), max(1, classes.size - len(letters)))
                step = Step((*prefix, classes.plain(letters)), bits, cost + cursor._cost, None)
                yield from cursor._onward(step._replace(cursor=cursor.beyond))

    @cached_property
    def symbols(self) -> dict[str, int]:
        """The sites of each symbol that a wanted site has here."""
        column = self._side.corpus.symbols[self._at]
        codes = np.unique(column)
        rows = np.packbits(column == codes[:, None], axis=1, bitorder="little")
        return {
            chr(code): int.from_bytes(row.tobytes(), "little")
            for code, row in zip(codes.tolist(), rows, strict=True)
        }

    @cached_property
    def _letters(self) -> list[tuple[str, int]]:
        wanted = self._side.wanted
        return [(s, bits) for s, bits in self.symbols.items() if s not in SIGNS and bits & wanted]

    @cached_property
    def beyond(self) -> "Cursor | None":
        if self._depth + 1 == MAX_CONTEXT:
            return None
        return Cursor(self._side, self._at + self._side.direction, self._depth + 1)

    @cached_property
    def last_syllable(self) -> int:
        """The sites from which only consonants lead to the morpheme's edge."""
        return bits_of(self._side.corpus.symbols[self._edge] == ord(self._ahead))

    @cached_property
    def _edge(self) -> Places:
        side = self._side
        return side.corpus.stops(side.direction, side.classes.passed - {self._ahead})[self._at]

    @property
    def _ahead(self) -> str:
        return SUFFIX_BOUNDARY if self._side.direction > 0 else PREFIX_BOUNDARY

    @cached_property
    def _further(self) -> list["Cursor"]:
        """The place past any consonants, and the one just past a boundary."""
        side, found = self._side, []
        if self._depth < MAX_CONTEXT - 2 and side.classes.gap.letters:
            vowels = side.corpus.stops(side.direction, side.classes.passed)[self._at]
            found.append(Cursor(side, vowels, self._depth + 1, (side.classes.gap,)))
        return found

    @cached_property
    def _fixed(self) -> list[Step]:
        steps = self._single()
        side = self._side
        for cursor in self._further:
            steps += cursor._single()
            beyond = Cursor(side, self._edge + side.direction, self._depth + 2)
            items = side.classes.gap, SIGNS[self._ahead]
            steps.append(Step(items, self.last_syllable, costs.CLASS, beyond))
        # A boundary says little by itself, and a narrow beam would miss what lies past it.
        for step in [s for s in steps if s.items[-1] in (AFTER_PREFIX, BEFORE_SUFFIX)]:
            if step.cursor and step.bits & side.wanted:
                steps += [_joined(step, more) for more in step.cursor._single()]
        return steps

    def _single(self) -> list[Step]:
        classes, path, steps = self._side.classes, self._path, []
        symbols = self.symbols
        for symbol, sign in SIGNS.items():
            if (bits := symbols.get(symbol, 0)) & self._side.wanted:
                beyond = None if sign == EDGE else self.beyond
                steps.append(Step((*path, sign), bits, costs.SIGN + self._cost, beyond))
        # Of the things that single out the same sites, only the cheapest can be chosen.
        options: dict[int, tuple[ContextItem, float]] = {
            bits: (classes.alphabet.unpack_letters(letter)[0], costs.LETTER)
            for letter, bits in self._letters
        }
        seen = {letter for letter, _ in self._letters}
        for item, letters, cost, witnesses in classes.all:
            if len(letters & seen) >= witnesses:
                bits = sum([symbols[s] for s in letters.intersection(symbols)])
                if bits not in options or cost < options[bits][1]:
                    options[bits] = item, cost
        for bits, (option, cost) in options.items():
            steps += self._onward(Step((*path, option), bits, cost + self._cost, self.beyond))
        return steps

    def _onward(self, step: Step) -> Iterator[Step]:
        """The step, and the step with the boundary that always follows it."""
        yield step
        if step.cursor and not self._path:
            wanted = step.bits & self._side.wanted
            for symbol in BOUNDARIES:
                if (bits := step.cursor.symbols.get(symbol, 0)) & wanted == wanted:
                    sign = Step((SIGNS[symbol],), bits, costs.SIGN, step.cursor.beyond)
                    yield _joined(step, sign)


def _joined(first: Step, second: Step) -> Step:
    items, bits = first.items + second.items, first.bits & second.bits
    return Step(items, bits, first.cost + second.cost, second.cursor)
