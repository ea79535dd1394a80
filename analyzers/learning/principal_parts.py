"""Learn which cells share a stem, so that one known form settles the others.

Once *contar* has shown that *1sg*, *2sg* and *3sg* go together, the single answer *suelto* gives
*soltar* the stem `suelt` in all three (the inflection groups of Oflazer, Nirenburg and McShane
2001, section 4.3).
"""

from collections import Counter, defaultdict
from collections.abc import Iterable, Mapping, Sequence

import numpy as np

from analyzers.grammar.description import Cell
from analyzers.learning.fitting import Fit

_CITATION: Cell = ()


class Sharing:
    """How often each two cells have had different stems, among words that have several."""

    def __init__(self, fits: Iterable[Fit]) -> None:
        tables = Counter(
            _numbered({_CITATION: fit.base, **fit.stem_at}) for fit in fits if len(fit.slots) > 1
        )
        cells = dict.fromkeys([_CITATION, *(cell for table in tables for cell, _ in table)])
        self._numbers = {cell: number for number, cell in enumerate(cells)}
        self._both, self._apart = np.zeros((2, len(cells), len(cells)))
        for table, count in tables.items():
            numbers, stems = np.array([(self._numbers[cell], stem) for cell, stem in table]).T
            grid = np.ix_(numbers, numbers)
            self._both[grid] += count
            self._apart[grid] += count * (stems[:, None] != stems)

    def stem_for(self, cell: Cell, fit: Fit, twins: Sequence[Cell]) -> str:
        """The stem of the known cell that most often shares this one's.

        `twins` have the same affixes, which decides when no word has shown more.
        """

        def doubt(known: Cell) -> float:
            prior = 0.1 if known in twins else 0.4 if known == _CITATION else 0.5
            prior += 0.01 * len({*known} ^ {*cell}) * bool(known)
            if cell not in self._numbers or known not in self._numbers:
                return prior
            place = self._numbers[cell], self._numbers[known]
            return float(self._apart[place] + prior) / float(self._both[place] + 1)

        stems = {_CITATION: fit.base} | {known: stem for known, stem in fit.stem_at.items() if stem}
        return stems[min(stems, key=doubt)]


def _numbered(stems: Mapping[Cell, str]) -> tuple[tuple[Cell, int], ...]:
    numbers: dict[str, int] = {}
    return tuple((c, numbers.setdefault(stem, len(numbers))) for c, stem in stems.items() if stem)


def stem_groups(
    cells: Sequence[Cell], tables: Iterable[Mapping[Cell, str]]
) -> tuple[tuple[Cell, ...], ...]:
    """The cells that have the same stem in every one of these words; none if all do."""
    stems = list(tables)
    groups: dict[tuple[str, ...], list[Cell]] = defaultdict(list)
    for cell in cells:
        groups[tuple(table.get(cell, "") for table in stems)].append(cell)
    return tuple(map(tuple, groups.values())) if len(groups) > 1 else ()
