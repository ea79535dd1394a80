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
    name: str = ""  # if it was stated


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
    def __init__(self, shapes: Shapes, words: Sequence[Word]) -> None:
        """Of the `words`, some may have been given marks by a linguist."""
        self._shapes = shapes
        self._numbers: dict[Mark, int] = {}
        self.lists: list[dict[Word, bool]] = []
        self._words = words
        self._stated: dict[str, Mark] = {}

    def add(
        self,
        shapes: Sequence[Shape] = (),
        shown: Mapping[Word, bool] | None = None,
        inverted: bool = False,
    ) -> int | None:
        """The number of the mark; None if every word has it."""
        listed = None
        if shown:
            closed = {mark.listed for mark in self._stated.values()}
            alike = (n for n, old in enumerate(self.lists) if n not in closed and _same(old, shown))
            listed = next(alike, None)
            if listed is None:
                listed = len(self.lists)
                self.lists.append({})
            self.lists[listed].update(shown)
            for word, value in shown.items():
                word.shown[listed] = value
        if listed is None and not shapes:
            return None
        mark = Mark(tuple(sorted(shapes, key=lambda shape: shape.kind)), listed, inverted)
        if listed is None:
            mark = self._stated.get(" ".join(map(self._shapes.name, mark.shapes)), mark)
        return self._numbers.setdefault(mark, len(self._numbers))

    def state(self, name: str, shown: Mapping[Word, bool]) -> int | None:
        """A name such as "-ar" or "…V" tells which words have it. Any other is a list's."""
        if not name:
            return None
        if name not in self._stated:
            shapes = self._shapes.parse(name)
            self._stated[name] = Mark(shapes, None if shapes else len(self.lists), name=name)
            self.lists += [] if shapes else [{}]
        mark = self._stated[name]
        if mark.listed is not None:
            stated = {w: has for w in self._words for own, has in w.lexeme.marks if own == name}
            known = self.lists[mark.listed]
            known.update({**shown, **known, **stated})
            for word, value in known.items():
                word.shown[mark.listed] = value
        return self._numbers.setdefault(mark, len(self._numbers))

    def shows(self, name: str, word: Word) -> bool:
        """Whether a word is known to have a stated mark."""
        shapes, listed, *_ = self._stated[name]
        if listed is not None:
            return self.lists[listed].get(word, False)
        return dict(word.lexeme.marks).get(name, all(self._shapes.has(s, word) for s in shapes))

    @property
    def all(self) -> list[Mark]:
        return list(self._numbers)

    def names(self) -> list[str]:
        """A list is named after its first word: "like Hand"."""
        names: dict[str, None] = {}
        for shapes, listed, inverted, stated in self._numbers:
            parts = [self._shapes.name(shape) for shape in shapes]
            if listed is not None:
                words = (word for word, value in self.lists[listed].items() if value != inverted)
                parts = [f"like {next((word.lexeme.lemma for word in words), '')}"]
            name, number = " ".join(parts), 1
            while not stated and (name in names or name in self._stated):
                number += 1
                name = f"{' '.join(parts)} {number}"
            names[stated or name] = None
        return list(names)

    def of(self, words: Sequence[Word], on_lists: NDArray[np.float64]) -> NDArray[np.float64]:
        """The chances of (words, marks), from those of (words, lists)."""
        having = np.ones((len(words), len(self._numbers)))
        columns: dict[str, tuple[list[str], NDArray[np.intp]]] = {}
        for number, (shapes, listed, inverted, _) in enumerate(self._numbers):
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
        numbers = {name: self._numbers[mark] for name, mark in self._stated.items()}
        for row, word in enumerate(words) if numbers else ():
            for name, has in word.lexeme.marks:
                if name in numbers:
                    having[row, numbers[name]] = has
        return having
