"""Which combinations of features exist, as far as "does not exist" has shown.

A speaker has given *hablo* (present, imperfective) and *hablé* (past, perfective), and says that
there is no present perfective. Every other pair of that cell's features has met in some form, so
the cause is present with perfective, and all the cells that have both are absent.

>>> from analyzers.grammar.description import Answer, Parameter
>>> cells = tuple(("V", t, a, p) for t in ("PRS", "PST") for a in ("IPFV", "PFV") for p in "12")
>>> verbs = WordClass("V", cells, (Parameter("tense", ("PRS", "PST")),))
>>> given = Answer(cells[0], ("hablo",)), Answer(cells[6], ("hablé",))
>>> word = Lexeme("hablar", "V", answers=(*given, Answer(cells[2], (), State.NONEXISTENT)))
>>> sorted(Combinations.of(verbs, [word]).absent)
[('V', 'PRS', 'PFV', '1'), ('V', 'PRS', 'PFV', '2')]
"""

from collections import defaultdict
from collections.abc import Iterable, Mapping, Set
from dataclasses import dataclass
from functools import cached_property
from itertools import combinations

from analyzers.grammar.description import Cell, Lexeme, LexemeKey, State, WordClass
from analyzers.grammar.sub_tables import listing

Features = frozenset[str]
_LARGEST_CAUSE = 3  # features; past that a refusal speaks for its own cell alone


@dataclass(frozen=True)
class Refusal:
    """A cell that some words were said to lack, and that no word has."""

    cell: Cell
    words: frozenset[LexemeKey]
    causes: tuple[Features, ...]  # the smallest sets of its features that have never met


class Combinations:
    """An imported class lists the cells that it has, and there a refusal is about one word."""

    def __init__(
        self, word_class: WordClass, shown: Set[Cell], refused: Mapping[Cell, Set[LexemeKey]]
    ) -> None:
        self._class, self.shown = word_class, shown
        self._having: dict[str, int] = defaultdict(int)  # each feature's shown cells, as bits
        for number, cell in enumerate(shown):
            for feature in cell:
                self._having[feature] |= 1 << number
        self.refusals = [
            Refusal(cell, frozenset(refused[cell]), self._causes(cell))
            for cell in listing(word_class, sorted(refused)).cells
            if cell in refused and cell not in shown
        ]

    @classmethod
    def of(cls, word_class: WordClass, words: Iterable[Lexeme]) -> "Combinations":
        """A word without any form may be no word at all, and does not count."""
        shown: set[Cell] = set()
        refused: dict[Cell, set[LexemeKey]] = defaultdict(set)
        for word in () if word_class.is_imported else words:
            if own := [answer.cell for answer in word.answers if answer.forms]:
                shown.update(own)
                for answer in word.answers:
                    if answer.state == State.NONEXISTENT:
                        refused[answer.cell].add(word.key)
        return cls(word_class, shown, refused)

    def have_met(self, features: Iterable[str]) -> bool:
        common = -1
        for feature in features:
            common &= self._having[feature]
        return bool(common)

    @cached_property
    def gaps(self) -> dict[Features, list[Refusal]]:
        """The features that do not go together, with what has shown it.

        While a refusal has several possible causes, only the cells that have them all are absent.
        """
        found: list[Features] = []
        for feature in dict.fromkeys(f for refusal in self.refusals for f in refusal.cell):
            own = [] if self._having[feature] else [r for r in self.refusals if feature in r.cell]
            # One word may lack a plural, and an order may lack only its "I".
            words = {word for refusal in own for word in refusal.words}
            common = {f for r in own for f in r.cell if all(f in other.cell for other in own)}
            # And a mood may go with only the first tense, so its first cell has to be refused too.
            is_tried = own and own[0].cell == next(c for c in self._class.cells if feature in c)
            if len(words) > 1 and common <= {feature, self._class.name} and is_tried:
                found.append(frozenset([feature]))
        unions = [frozenset[str]().union(*refusal.causes) for refusal in self.refusals]
        for union in sorted(unions, key=len):
            if len(union) > 1 and not any(gap <= union for gap in found):
                found.append(union)
        return {gap: [r for r in self.refusals if gap.issubset(r.cell)] for gap in found}

    @cached_property
    def absent(self) -> frozenset[Cell]:
        """Among the listed cells."""
        return frozenset(filter(self.is_absent, self._class.cells))

    def is_absent(self, cell: Cell) -> bool:
        return any(gap.issubset(cell) for gap in self.gaps)

    def _causes(self, cell: Cell) -> tuple[Features, ...]:
        features = [feature for feature in cell if feature != self._class.name]
        if self.have_met(features):  # within a longer cell
            return ()
        for size in range(2, _LARGEST_CAUSE + 1):
            if apart := [part for part in combinations(features, size) if not self.have_met(part)]:
                return tuple(map(frozenset, apart))
        return (frozenset(features),)
