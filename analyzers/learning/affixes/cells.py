"""The regular affixes of one position: the fewest that give each cell its usual shape."""

from collections.abc import Collection, Hashable, Sequence
from dataclasses import replace

from analyzers.learning import costs, limits
from analyzers.learning.affixes.competition import Competition, Entry, needed, ordered
from analyzers.learning.conditions import rows_by_value


class Cells:
    """Each row is a cell, as it is in one class of words. `plain` traits say nothing of affixes."""

    def __init__(
        self,
        traits: Sequence[Collection[int]],
        classes: Sequence[Sequence[Hashable]],
        plain: int = 0,
    ) -> None:
        self._masks = [sum([1 << trait for trait in own]) for own in traits]
        found = rows_by_value(traits)
        self._traits = [found.get(trait, 0) for trait in range(max(found, default=0) + 1)]
        self.classes = [rows_by_value([[v] for v in kind]) for kind in zip(*classes, strict=True)]
        self._among = [
            tuple([rows[value] for rows, value in zip(self.classes, own, strict=True)])
            for own in classes
        ]
        self._plain, self.every = plain, (1 << len(traits)) - 1

    def entries(self, usual: Sequence[Sequence[str]], key: int) -> list[Entry]:
        """In order. A row may have several usual shapes, and `key` has the likeliest traits."""
        takes = {"": 0} | rows_by_value(usual)
        competition = Competition(self._traits, takes, self.every)

        def may_merge(first: Entry, second: Entry, both: Entry) -> bool:
            """Only a zero is an affix for everything else."""
            return (
                not (both.shape and takes[""] and both.blockers) or both.traits & ~self._plain > 0
            )

        singles = [
            competition.entry(shapes[0], self._masks[row], self._among[row], 1 << row)
            for row, shapes in enumerate(usual)
        ]
        merged = ordered(competition.merged(singles, may_merge), lambda e: (e.own.bit_count(),))
        entries, waiting = [], self.every
        # An entry that had gathered rows by chance gives up those that a wider one serves.
        for found, own in needed(merged, takes, takes[""], self.every):
            among = tuple([sum([b for b in kind.values() if b & own]) for kind in self.classes])
            shared = sum([1 << n for n, rows in enumerate(self._traits) if rows & own == own])
            entry = competition.entry(found.shape, shared, among, own)
            entries.append(replace(entry, own=entry.cover & waiting))
            waiting &= ~entry.cover
        if waiting:
            entries.append(competition.entry("", 0, (self.every,) * len(self.classes), waiting))

        def kept(entry: Entry) -> int:
            """An exception that few rows have shown must not claim more than they do."""
            overrides = any(other.blockers & entry.own for other in entries if other.shape)
            return key if overrides and entry.own.bit_count() < limits.FEW else 0

        prices = [costs.CLASS * (2 - (key >> trait & 1)) for trait in range(len(self._traits))]
        competition.generalize(entries, prices, kept)
        entries = ordered(entries, lambda e: (-self._restrictions(e), -e.own.bit_count()))
        return [
            entry
            for entry in entries
            if entry.shape or any(other.shape and other.blockers & entry.own for other in entries)
        ]

    def cost(self, entries: Sequence[Entry]) -> float:
        conditions = sum([e.traits.bit_count() + self._restrictions(e) for e in entries])
        spelling = sum(map(costs.spelling, {entry.shape for entry in entries}))
        return costs.AFFIX * len(entries) + costs.FEATURE * conditions + spelling

    def _restrictions(self, entry: Entry) -> int:
        return sum([rows != self.every for rows in entry.among])
