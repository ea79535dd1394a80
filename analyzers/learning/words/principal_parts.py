"""Learn which cells share a stem, so that one known form settles the others.

Once *contar* has shown that *1sg*, *2sg* and *3sg* go together, the single answer *juego* gives
*jugar* the stem `jueg` in all three (the inflection groups of Oflazer, Nirenburg and McShane 2001,
section 4.3).
"""

from collections import Counter, defaultdict
from collections.abc import Hashable, Iterable, Mapping, Sequence

import numpy as np

from analyzers.grammar.description import Cell
from analyzers.grammar.model import Entry, Paradigm
from analyzers.learning import weights

CITATION: Cell = ()


class Sharing:
    """`tables` give the stem of each known cell, and of the citation form, for some words."""

    def __init__(self, cells: Sequence[Cell], tables: Iterable[Mapping[Cell, str]]) -> None:
        self._numbers = {cell: number for number, cell in enumerate([CITATION, *cells])}
        kinds: Counter[tuple[int, ...]] = Counter()
        for table in tables:
            row, stems = [0] * len(self._numbers), dict[str, int]()
            for cell, stem in table.items():
                if cell in self._numbers:
                    row[self._numbers[cell]] = stems.setdefault(stem, len(stems) + 1)
            if len(stems) > 1:
                kinds[tuple(row)] += 1
        # (kinds of word, cells): a number for each of its stems, and 0 where none is known.
        self._stems = np.array(list(kinds), np.int16).reshape(len(kinds), len(self._numbers))
        self._counts = np.array(list(kinds.values()), float)
        differing = ((self._stems > 0) & (self._stems != self._stems[:, :1])).any(0)
        self.changing = {cell for cell, number in self._numbers.items() if differing[number]}
        features = {feature for cell in cells for feature in cell}
        self._features = np.array([[f in cell for f in features] for cell in self._numbers], float)

    def partners(
        self,
        table: Mapping[Cell, str],
        wanted: Sequence[Cell],
        affixes: Mapping[Cell, tuple[Hashable, Hashable]],
    ) -> list[Cell]:
        """For each wanted cell, the known one that most often shares its stem.

        Where no word has shown more, that is one with the same `affixes`, or with affixes that
        meet the stem alike.
        """
        known = [cell for cell in table if cell in self._numbers]
        rows, columns = ([self._numbers[cell] for cell in cells] for cells in (known, wanted))
        own, theirs = self._features[rows], self._features[columns]
        apart = 0.5 + weights.FEATURE_APART * (
            own.sum(1)[:, None] + theirs.sum(1) - 2 * own @ theirs.T
        )
        apart[known.index(CITATION)] = 0.5 - weights.CITATION_STEM
        for level, weight in enumerate((weights.SAME_AFFIXES, weights.SAME_MEETING)):
            kinds: dict[Hashable, int] = {}
            first, second = (
                np.array([kinds.setdefault(affixes[cell][level], len(kinds)) for cell in cells])
                for cells in (known, wanted)
            )
            apart -= weight * (first[:, None] == second)
        # Words whose known cells part as this one's do count for more.
        stems: dict[str, int] = {}
        mine = np.array([stems.setdefault(table[cell], len(stems)) for cell in known])
        sources, targets = self._stems[:, rows], self._stems[:, columns]
        compared = (sources[:, :, None] > 0) & (sources[:, None, :] > 0)
        clash = (sources[:, :, None] == sources[:, None, :]) != (mine[:, None] == mine)
        share = (clash & compared).sum((1, 2)) / np.maximum(compared.sum((1, 2)), 1)
        votes = self._counts * np.exp(-weights.CLASH * share)
        both = np.ones_like(apart)
        for index in range(len(known)):
            present = (sources[:, index, None] > 0) & (targets > 0)
            both[index] += votes @ present
            apart[index] += votes @ (present & (sources[:, index, None] != targets))
        return [known[index] for index in (apart / both).round(9).argmin(0).tolist()]


def stem_groups(paradigm: Paradigm, entries: Iterable[Entry]) -> tuple[tuple[Cell, ...], ...]:
    """The cells that have the same stem in every attested word; none if all do."""
    tables = [
        {paradigm.slots[index].cell: stem.text for stem in entry.stems[1:] for index in stem.slots}
        for entry in entries
        if entry.attested and entry.stems[1:]
    ]
    groups: dict[tuple[str, ...], list[Cell]] = defaultdict(list)
    for cell in dict.fromkeys(slot.cell for slot in paradigm.regular_slots):
        groups[tuple(table.get(cell, "") for table in tables)].append(cell)
    return tuple(map(tuple, groups.values())) if len(groups) > 1 else ()
