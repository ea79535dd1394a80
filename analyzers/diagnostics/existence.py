"""How likely a cell is to exist, so that "does not exist" is asked only where it decides much.

Tense, mood and aspect often exclude each other, and person, number and gender seldom exclude
anything. So a refusal is blamed on the former, and a gap that involves the latter is asked about
a second time: an order has no "I", but it may well have a "we".
"""

from collections.abc import Iterator, Sequence
from functools import lru_cache
from itertools import combinations
from math import prod

from analyzers.formats.common.vocabulary import place_of
from analyzers.grammar.combinations import Combinations, Features
from analyzers.grammar.description import Cell, Lexeme, WordClass

_RESTRICTIVE = {"verb form", "voice", "mood", "tense", "aspect", "evidence"}
_SELDOM = 0.1
# In most languages. A feature is first asked about in other company.
_OFTEN_APART = (frozenset(["IMP", "1"]), frozenset(["IMP", "PST"]), frozenset(["PRS", "PFV"]))


class Existence:
    def __init__(self, word_class: WordClass, words: Sequence[Lexeme]) -> None:
        self._class, self._known = word_class, Combinations.of(word_class, words)
        gaps = self._known.gaps
        sure = [gap for gap, refusals in gaps.items() if any(r.causes == (gap,) for r in refusals)]
        self._unexplained = [
            refusal
            for refusal in self._known.refusals
            if refusal.causes and not any(gap.issubset(refusal.cell) for gap in sure)
        ]
        self._checks = {gap: self._to_check(gap) for gap in sure if _blame(gap) < 1}

    def _to_check(self, gap: Features) -> set[Cell]:
        """The cells that could refute a gap which rests on one answer: others, if there are any."""
        others = [other for other in self._known.gaps if other != gap]
        cells = {
            c
            for c in self._class.cells
            if gap.issubset(c) and not any(o.issubset(c) for o in others)
        }
        own = [refusal for refusal in self._known.gaps[gap] if refusal.cell in cells]
        if len(own) != 1:
            return set()
        return cells - {own[0].cell} or (cells if len(own[0].words) == 1 else set())

    def chance(self, cell: Cell) -> float:
        """Nil where it is not to be asked about."""
        if cell in self._known.absent:
            return float(any(cell in cells for cells in self._checks.values()))
        apart = [] if self._class.is_imported else [p for p in _OFTEN_APART if p.issubset(cell)]
        is_early = any(not self._known.have_met([feature]) for pair in apart for feature in pair)
        return (_SELDOM if is_early else 1) * prod(
            (1 - sum(_blame(c) for c in r.causes if c.issubset(cell)) / sum(map(_blame, r.causes)))
            ** 2
            for r in self._unexplained
        )

    def chance_for_word(self, cell: Cell, own: Sequence[Cell], lacking: Sequence[Cell]) -> float:
        """A word that lacks one plural, and has shown none, probably lacks the others."""
        unshown = set(cell).difference(*own) if lacking else set()
        suspect = (other for other in lacking if any(not _restricts(f) for f in unshown & {*other}))
        return prod(_SELDOM for other in suspect if other not in self._known.absent)

    def doubts(self, cell: Cell) -> Iterator[Features]:
        """The cell's features of which nobody has said whether they go together."""
        yield from (gap for gap, cells in self._checks.items() if cell in cells)
        if not self._class.is_imported:
            pairs = combinations(filter(_restricts, cell), 2)
            yield from (frozenset(pair) for pair in pairs if not self._known.have_met(pair))


def is_exploring(known: Combinations, cell: Cell) -> bool:
    """Whether the cell has a feature that no form has shown, or two that may not go together."""
    parts = [*combinations(cell, 1), *combinations(filter(_restricts, cell), 2)]
    return not all(map(known.have_met, parts))


@lru_cache(maxsize=4096)
def _restricts(feature: str) -> bool:
    place = place_of(feature)
    return place is not None and place.category in _RESTRICTIVE


def _blame(cause: Features) -> float:
    return prod(1 if _restricts(feature) else _SELDOM for feature in cause)
