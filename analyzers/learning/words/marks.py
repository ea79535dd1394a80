"""The marks that affixes and stem rules ask for, and which words have them."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from analyzers.learning import costs
from analyzers.learning.affixes.shapes import Shape, Shapes
from analyzers.learning.evidence import Word


class Mark(NamedTuple):
    """A word has it if it has all the shapes and, if there is a list, is on the list or off it."""

    shapes: tuple[Shape, ...] = ()
    listed: int | None = None
    inverted: bool = False


def _same(first: Mapping[Word, bool], second: Mapping[Word, bool]) -> bool:
    """Two lists are one if they agree, and on too many words for that to be chance."""
    marked = others = 0
    for word, value in second.items():
        if word in first:
            if first[word] != value:
                return False
            marked, others = marked + value, others + (not value)
    is_telling = costs.selection(marked, others) > costs.CLASS or first.keys() == second.keys()
    return bool(marked and others) and is_telling


class Marks:
    def __init__(self, shapes: Shapes) -> None:
        self._shapes = shapes
        self._numbers: dict[Mark, int] = {}
        self.lists: list[dict[Word, bool]] = []

    def add(
        self,
        shapes: Sequence[Shape] = (),
        shown: Mapping[Word, bool] | None = None,
        inverted: bool = False,
    ) -> int | None:
        """The number of the mark; None if every word has it."""
        listed = None
        if shown:
            listed = next((n for n, old in enumerate(self.lists) if _same(old, shown)), None)
            if listed is None:
                listed = len(self.lists)
                self.lists.append({})
            self.lists[listed].update(shown)
            for word, value in shown.items():
                word.shown[listed] = value
        if listed is None and not shapes:
            return None
        mark = Mark(tuple(sorted(shapes, key=lambda shape: shape.kind)), listed, inverted)
        return self._numbers.setdefault(mark, len(self._numbers))

    @property
    def all(self) -> list[Mark]:
        return list(self._numbers)

    def names(self) -> list[str]:
        """A list is named after its first word: "like Hand"."""
        names: dict[str, None] = {}
        for shapes, listed, inverted in self._numbers:
            parts = [self._shapes.name(shape) for shape in shapes]
            if listed is not None:
                words = (word for word, value in self.lists[listed].items() if value != inverted)
                parts = [f"like {next((word.lexeme.lemma for word in words), '')}"]
            name, number = " ".join(parts), 1
            while name in names:
                number += 1
                name = f"{' '.join(parts)} {number}"
            names[name] = None
        return list(names)

    def of(self, words: Sequence[Word], on_lists: NDArray[np.float64]) -> NDArray[np.float64]:
        """The chances of (words, marks), from those of (words, lists)."""
        having = np.ones((len(words), len(self._numbers)))
        columns: dict[str, tuple[list[str], NDArray[np.intp]]] = {}
        for number, (shapes, listed, inverted) in enumerate(self._numbers):
            for kind, values, negated in shapes:
                if kind not in columns:
                    seen: dict[str, int] = {}
                    found = [seen.setdefault(self._shapes.value(kind, w), len(seen)) for w in words]
                    columns[kind] = list(seen), np.array(found, np.intp)
                distinct, which = columns[kind]
                having[:, number] *= np.array(
                    [(value in values) != negated for value in distinct], bool
                )[which]
            if listed is not None:
                having[:, number] *= np.abs(inverted - on_lists[:, listed])
        return having
