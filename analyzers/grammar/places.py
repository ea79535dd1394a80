"""Every cell of a word class under every set of marks, as the bits of a number.

An affix fits some of these places, and wins those that no affix before it in its position has won.
"""

from collections import Counter, defaultdict
from collections.abc import Collection, Iterable, Iterator, Sequence

from analyzers.grammar.description import Affix, Cell

Condition = tuple[tuple[str, ...], str]  # features, and a mark or none


class Places:
    def __init__(self, cells: Iterable[Cell], marks: Iterable[frozenset[str]] = ()) -> None:
        self.cells = list(dict.fromkeys(cells))
        self.marks = list(dict.fromkeys(marks)) or [frozenset()]
        size = len(self.cells)
        self._words = [((1 << size) - 1) << (size * at) for at in range(len(self.marks))]
        self.all = sum(self._words)
        first = sum(1 << (size * at) for at in range(len(self.marks)))
        self._of_cell = {cell: first << at for at, cell in enumerate(self.cells)}
        having: dict[tuple[str, int], int] = defaultdict(int)  # by feature, and which time
        for at, cell in enumerate(self.cells):
            for feature, times in Counter(cell).items():
                for time in range(1, times + 1):
                    having[feature, time] |= 1 << at
        self._having = {key: bits * first for key, bits in having.items()}

    def of_cells(self, cells: Iterable[Cell]) -> int:
        return sum(self._of_cell.get(cell, 0) for cell in set(cells))

    def of_words(self, places: int) -> int:
        """All the places of the words that have any of these."""
        return sum(words for words in self._words if words & places)

    def marks_in(self, places: int) -> list[frozenset[str]]:
        return [own for own, words in zip(self.marks, self._words, strict=True) if words & places]

    def first(self, places: int) -> tuple[Cell, frozenset[str]]:
        words, cell = divmod((places & -places).bit_length() - 1, len(self.cells))
        return self.cells[cell], self.marks[words]

    def fitting(self, features: Sequence[str], mark: str = "") -> int:
        pairs = zip(self.marks, self._words, strict=True)
        found = sum(words for own, words in pairs if mark in own) if mark else self.all
        for key in Counter(features).items():
            found &= self._having.get(key, 0)
        return found

    def winners(self, affixes: Iterable[Affix]) -> Iterator[tuple[Affix, int]]:
        """Each affix with the places that it wins. A variant takes none from those after it."""
        taken: dict[int, int] = defaultdict(int)
        for affix in affixes:
            won = self.fitting(affix.features, affix.mark) & ~taken[affix.position]
            taken[affix.position] |= 0 if affix.optional else won
            yield affix, won

    def cover(
        self, wanted: int, barred: int, start: Sequence[str] = (), marks: Collection[str] = ("",)
    ) -> list[Condition] | None:
        """Few conditions that fit all the wanted places and no barred one; None if there are none.

        Each has the `start` features where it can, and prefers the given marks in their order.
        """
        found = []
        while wanted:
            cell, own = self.first(wanted)
            tried = dict.fromkeys(m for m in [*marks, *sorted(own)] if not m or m in own)
            options = [(self._narrowed(cell, m, wanted, barred, start), m) for m in tried]
            possible = [(features, mark) for features, mark in options if features is not None]
            if not possible:
                return None
            found.append(max(possible, key=lambda each: (self.fitting(*each) & wanted).bit_count()))
            wanted &= ~self.fitting(*found[-1])
        return found

    def _narrowed(
        self, cell: Cell, mark: str, wanted: int, barred: int, start: Sequence[str]
    ) -> tuple[str, ...] | None:
        if self.fitting(cell, mark) & barred:
            return None
        features = list((Counter(start) & Counter(cell)).elements())
        kept = len(features)

        def worth(feature: str) -> tuple[bool, int, int]:
            places = self.fitting([*features, feature], mark)
            helps = places & barred != self.fitting(features, mark) & barred
            return helps, (places & wanted).bit_count(), -(places & barred).bit_count()

        while self.fitting(features, mark) & barred:
            features.append(max(Counter(cell) - Counter(features), key=worth))
        for at in reversed(range(kept, len(features))):  # a later one may have made it needless
            if not self.fitting(features[:at] + features[at + 1 :], mark) & barred:
                del features[at]
        return tuple(sorted(features, key=cell.index))
