"""The forms of one template as the bits of an integer, and an affix as it is being learned."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field

import numpy as np
from numpy.typing import NDArray

from analyzers.learning import costs, limits
from analyzers.learning.affixes.competition import Competition
from analyzers.learning.affixes.shapes import BEGINNING, ENDING, Shape, Shapes
from analyzers.learning.conditions import bits_of, members_of, numbered
from analyzers.learning.evidence import Form, Word, traits

Acceptable = Sequence[Sequence[str]]  # for each form, the shapes that would give it


@dataclass
class Choice:
    shape: str
    traits: tuple[str, ...]
    shapes: tuple[Shape, ...]  # that a word must have
    taken: int  # the forms that get it, unless another comes first
    shown: dict[Word, bool] = field(default_factory=dict)  # empty if no list of words is needed
    optional: bool = False
    mark: str = ""  # of a stated affix

    @property
    def cost(self) -> float:
        marked = sum(self.shown.values())
        listing = costs.MARK + costs.selection(marked, len(self.shown) - marked) if marked else 0
        conditions = len(self.traits) + len(self.shapes) + 1
        return costs.spelling(self.shape) + costs.FEATURE * conditions + listing


class Rows:
    """A set of traits is the bits of an integer too: a *mask*."""

    def __init__(self, forms: Sequence[Form], shapes: Shapes) -> None:
        self.shapes = shapes
        self.words, self.owner = numbered([form.word for form in forms])
        cells, self.cell = numbered([form.cell for form in forms])
        self.every = (1 << len(forms)) - 1
        self.is_scattered = len(forms) <= limits.FEW * len(self.words)  # and not in tables
        self.given = bits_of(np.array([not form.guessed for form in forms], bool))
        found = [traits(cell) for cell in cells]
        self._names = list(dict.fromkeys(trait for each in found for trait in each))
        self.masks = [self.mask(each) for each in found]  # of each cell
        self.traits = [
            bits_of(np.array([name in each for each in found])[self.cell]) for name in self._names
        ]
        self.class_traits = self.mask({word.lexeme.word_class for word in self.words})
        self.cover = Competition(self.traits, {}, self.every).cover
        # Each word's citation affixes, and the rows that have each.
        self.cited = [
            [Shape(kind, frozenset([shapes.value(kind, word)])) for word in self.words]
            for kind in (ENDING, BEGINNING)
        ]
        self.citing = [self.by_shape(column) for column in self.cited]

    def mask(self, names: Iterable[str]) -> int:
        wanted = set(names)
        return sum([1 << number for number, name in enumerate(self._names) if name in wanted])

    def knows(self, names: Iterable[str]) -> bool:
        return set(names).issubset(self._names)

    def named(self, mask: int) -> tuple[str, ...]:
        """The word class goes without saying, if every cell names the same."""
        if self.cover(self.class_traits) == self.every:
            mask &= ~self.class_traits
        return tuple([name for number, name in enumerate(self._names) if mask >> number & 1])

    def by_shape(self, of_word: Sequence[Shape]) -> dict[Shape, int]:
        shapes, numbers = numbered(of_word)
        return {shape: self.of_words(numbers == number) for number, shape in enumerate(shapes)}

    def of_words(self, words: NDArray[np.bool_]) -> int:
        return bits_of(words[self.owner].astype(bool))

    def words_of(self, rows: int) -> NDArray[np.bool_]:
        """Whether each word has any of these rows."""
        return np.bincount(self.owner[members_of(rows)], minlength=len(self.words)) > 0
