"""How a text uses the words that the analyzer knows: which cells, and after which words.

If known nouns after *eine* are mostly singular forms of one kind, then so is a new word there
(Nakov et al. 2003, section 7). Each figure is a ratio of what was seen to what chance would give.
It is smoothed towards that of a coarser label: word class, cell, set of cells, paradigm.
"""

from collections import Counter, defaultdict
from collections.abc import Hashable, Iterable, Sequence
from math import log, sqrt
from typing import NamedTuple

from analyzers.grammar.description import Cell
from analyzers.guessing.templates import Templates

_WEIGHT = 0.9
_BY_PARADIGM = 8  # times as much smoothing, since most paradigms have few words in a text
_SMOOTHING = 2.0
_PRIOR_WORDS = 20
_ROUNDS = 8


class Use(NamedTuple):
    """A known word in the text."""

    word: str
    paradigm: str
    cells: frozenset[Cell]
    cues: tuple[str, ...]


class Usage:
    def __init__(
        self, templates: Templates, uses: Sequence[Use] = (), cues: Iterable[str] = ()
    ) -> None:
        """`cues` are those of all the text's words, known or not."""
        self._cells = _cell_chances(templates, uses)
        self._sums: dict[frozenset[Cell], float] = {}
        self._all_cues = Counter(cues)
        self._total = self._all_cues.total()
        self._seen: dict[tuple[Hashable, str], float] = defaultdict(float)
        self._sizes: dict[Hashable, float] = defaultdict(float)
        self._ratios: dict[tuple[str, frozenset[Cell], str], float] = {}
        for use in uses:
            whole = self.chance(use.cells)
            labels: list[tuple[Hashable, float]] = [
                (min(use.cells)[0], 1),
                *((cell, self.chance(frozenset([cell])) / whole) for cell in sorted(use.cells)),
                (use.cells, 1),
                ((use.paradigm, use.cells), 1),
            ]
            for label, share in labels:
                for cue in use.cues:
                    self._seen[label, cue] += share
                    self._sizes[label] += share

    def chance(self, cells: frozenset[Cell]) -> float:
        """That a word of their class is in one of these cells."""
        if cells not in self._sums:
            self._sums[cells] = sum(self._cells.get(cell, 1e-3) for cell in sorted(cells))
        return self._sums[cells]

    def fit(self, paradigm: str, cells: frozenset[Cell], cues: Counter[str], count: int) -> float:
        """The log odds that the words to the left of a form's `count` tokens lend to a reading."""
        total = 0.0
        for cue, times in cues.items():
            if (key := (paradigm, cells, cue)) not in self._ratios:
                self._ratios[key] = log(self._ratio(*key))
            total += times * self._ratios[key]
        # One word's tokens are far from independent, so they count for less than their number.
        return _WEIGHT * total / sqrt(count)

    def _ratio(self, paradigm: str, cells: frozenset[Cell], cue: str) -> float:
        of_class = self._refined(min(cells)[0], cue, 1.0)
        ratio = sum(
            self.chance(frozenset([cell])) * self._refined(cell, cue, of_class)
            for cell in sorted(cells)
        ) / self.chance(cells)
        return self._refined((paradigm, cells), cue, self._refined(cells, cue, ratio), _BY_PARADIGM)

    def _refined(self, label: Hashable, cue: str, coarser: float, doubt: float = 1) -> float:
        smoothing = _SMOOTHING * doubt
        expected = coarser * self._sizes.get(label, 0) * self._all_cues[cue] / self._total
        return coarser * (self._seen.get((label, cue), 0) + smoothing) / (expected + smoothing)


def _cell_chances(templates: Templates, uses: Sequence[Use]) -> dict[Cell, float]:
    """Shares out each ambiguous form among its cells, in proportion to the shares so far."""
    classes: dict[str, dict[Cell, float]] = defaultdict(dict)
    for paradigm in templates.paradigms:
        for slot in paradigm.slots:
            cited = (slot.prefix, slot.suffix) == paradigm.citation_affixes
            cells = classes[paradigm.word_class]
            cells[slot.cell] = cells.get(slot.cell, 0) + 1 + 2 * cited
    prior = {
        cell: _PRIOR_WORDS * weight / sum(cells.values())
        for cells in classes.values()
        for cell, weight in cells.items()
    }
    forms = Counter(cells for _, cells in dict.fromkeys((use.word, use.cells) for use in uses))
    counts = prior
    for _ in range(_ROUNDS):
        before, counts = counts, dict(prior)
        for possible, number in forms.items():
            known = sorted(cell for cell in possible if cell in prior)
            whole = sum(before[cell] for cell in known)
            for cell in known:
                counts[cell] += number * before[cell] / whole
    totals = {name: sum(counts[cell] for cell in cells) for name, cells in classes.items()}
    return {cell: counts[cell] / totals[name] for name, cells in classes.items() for cell in cells}
