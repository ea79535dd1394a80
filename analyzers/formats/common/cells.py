"""One spelling and one order for each cell, however the sources write it.

>>> cells = Cells([("V", "1", "SG")])
>>> cells.standard(("n", "pl")), cells.standard(("1s", "V"))
(('N', 'PL'), ('V', '1', 'SG'))
"""

from collections.abc import Iterable

from analyzers.formats.common.features import word_class_of
from analyzers.formats.common.vocabulary import identity, in_capitals, standard_feature
from analyzers.grammar.description import Cell

# What goes without saying when a dictionary calls a form "the plural" or "the past".
_UNMARKED = frozenset({"NOM", "ABS", "INDF", "NDEF", "NPSS", "FIN", "IND", "ACT", "POS"})


class Cells:
    """The first spelling stands. Within one source only order and capitals are evened out, since
    a scheme of tags may well tell `Inf` from `NFIN`."""

    def __init__(self, known: Iterable[Cell] = ()) -> None:
        self._orders = {tuple(sorted(cell)): cell for cell in known}
        self._capitals: dict[str, str] = {}
        self._synonyms: dict[str, str] = {}
        self._earlier: dict[Cell, Cell] = {}  # by identity
        self.end_source()

    def end_source(self) -> None:
        self._completed: dict[Cell, Cell] = {}
        self._features = {feature for cell in self._orders.values() for feature in cell}
        for cell in self._orders.values():
            self._earlier.setdefault(identity(cell), cell)
            for feature in cell:
                self._synonyms.setdefault(standard_feature(feature), feature)

    def standard(self, cell: Cell, word_class: str = "") -> Cell:
        """A `word_class` that was stated keeps its spelling."""
        if known := self._orders.get(tuple(sorted(cell))):
            return known
        first = "".join(cell[:1])
        if first != word_class and first not in self._features and _is_small_class(first):
            cell = (first.upper(), *map(in_capitals, cell[1:]))
        even = self._earlier.get(identity(cell)) or tuple(map(self._feature, cell))
        if word_class in cell and word_class not in even:
            even = cell
        return self._orders.setdefault(tuple(sorted(even)), even)

    def completed(self, cell: Cell) -> Cell:
        """The earlier cell that a dictionary means: `N;NOM;PL` for its `N;PL`."""
        if cell not in self._completed:
            own = identity(cell)
            fuller = (key for key in self._earlier if set(own) <= set(key) <= {*own, *_UNMARKED})
            least = own if own in self._earlier else min(fuller, key=len, default=own)
            self._completed[cell] = self._earlier.get(least, cell)
        return self._completed[cell]

    def _feature(self, feature: str) -> str:
        if feature in self._features:
            return feature
        if earlier := self._synonyms.get(standard_feature(feature)):
            return earlier
        key = feature if any(map(str.isdigit, feature)) else in_capitals(feature)
        return self._capitals.setdefault(key, feature)


def _is_small_class(feature: str) -> bool:
    """`n`, `adj` and `v.ptcp`, but not `noun`, which belongs to another scheme."""
    tag = feature.upper()
    return feature.islower() and word_class_of(("", tag)) == tag.partition(".")[0]
