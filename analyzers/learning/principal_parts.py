"""Learn which cells share a stem, so that one known form settles the others.

Once *contar* has shown that *1sg*, *2sg* and *3sg* go together, the single answer *suelto* gives
*soltar* the stem `suelt` in all three (the inflection groups of Oflazer, Nirenburg and McShane
2001, section 4.3).
"""

from collections import Counter, defaultdict
from collections.abc import Callable, Iterable, Mapping, Sequence

import numpy as np

from analyzers.grammar.description import Cell
from analyzers.learning.fitting import Fit

_CITATION: Cell = ()

Chooser = Callable[[Cell, Sequence[Cell]], str]


class Sharing:
    """How often each two cells have had different stems, among words that have several."""

    def __init__(self, fits: Iterable[Fit]) -> None:
        tables = Counter(
            _numbered({_CITATION: fit.base, **fit.stem_at}) for fit in fits if len(fit.slots) > 1
        )
        cells = dict.fromkeys([_CITATION, *(cell for table in tables for cell, _ in table)])
        self._numbers = {cell: number for number, cell in enumerate(cells)}
        # The last row and column stand for any cell that these words lack.
        self._both, self._apart = np.zeros((2, len(cells) + 1, len(cells) + 1))
        for table, count in tables.items():
            numbers, stems = np.array([(self._numbers[cell], stem) for cell, stem in table]).T
            grid = np.ix_(numbers, numbers)
            self._both[grid] += count
            self._apart[grid] += count * (stems[:, None] != stems)

    def chooser(self, fit: Fit) -> Chooser:
        """Gives a cell the stem of the known cell that most often shares it.

        It is also told the cell's twins, which have the same affixes. They decide when no word has
        shown more.
        """
        stems = {_CITATION: fit.base} | {known: stem for known, stem in fit.stem_at.items() if stem}
        places = {known: place for place, known in enumerate(stems)}
        texts, unseen = list(stems.values()), len(self._numbers)
        columns = np.array([self._numbers.get(known, unseen) for known in stems])
        sizes = np.array([len({*known}) for known in stems])
        having = {
            f: np.array([f in known for known in stems]) for f in {f for c in stems for f in c}
        }

        def choose(cell: Cell, twins: Sequence[Cell]) -> str:
            common = sum(having.get(feature, 0) + 0 for feature in {*cell})
            prior = 0.5 + 0.01 * (sizes + len({*cell}) - 2 * common)
            prior[[places[twin] for twin in twins if twin in places]] -= 0.4
            prior[0] = 0.4
            row = self._numbers.get(cell, unseen)
            return texts[
                np.argmin((self._apart[row, columns] + prior) / (self._both[row, columns] + 1))
            ]

        return choose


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
