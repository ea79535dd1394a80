"""Line up one side of a form with stated affixes.

With only -lAr PL stated, *evlerden* has `ler` in its position and `den` in the *gap* after it.
"""

from functools import lru_cache
from typing import NamedTuple

from analyzers.grammar.alphabet import Alphabet
from analyzers.learning import weights
from analyzers.learning.morphs.harmony import Harmony


class Metas:
    """What the stated meta-letters are likely to stand for, by their small letters."""

    def __init__(self, letters: frozenset[str], harmony: Harmony, alphabet: Alphabet) -> None:
        self._small = {letter: alphabet.lower(letter) for letter in letters}
        self._harmony = harmony

    def price(self, letter: str, other: str) -> float:
        small, harmony = self._small.get(letter), self._harmony
        if not small or (small in harmony.vowels) != (other in harmony.vowels):
            return 1
        return 0 if harmony.blurred(small) == harmony.blurred(other) else 1 - weights.META_KIN


class Cut(NamedTuple):
    """Read outward. There is a gap before each position, and one after the last."""

    cost: float
    pieces: tuple[str, ...]  # gap, morph, gap, ..., gap
    shapes: tuple[str, ...]  # the stated affix of each morph


@lru_cache(maxsize=20_000)
def align(text: str, positions: tuple[tuple[str, ...], ...], metas: Metas) -> Cut:
    """Each position offers some shapes, the most specific first."""
    left_over = 1 - weights.LEFT_OVER
    best = {end: Cut(left_over * end, (text[:end],), ()) for end in range(len(text) + 1)}
    for shapes in positions:
        options: dict[int, Cut] = {}
        for start, (cost, pieces, chosen) in best.items():
            for shape in reversed(shapes):  # of two that fit as well, the more general
                for size, price in enumerate(_distances(shape, text[start:], metas)):
                    morph = text[start : start + size]
                    for end in range(start + size, len(text) + 1):
                        total = round(cost + price + left_over * (end - start - size), 6)
                        if end not in options or total < options[end].cost:
                            gap = text[start + size : end]
                            options[end] = Cut(total, (*pieces, morph, gap), (*chosen, shape))
        best = options
    return best[len(text)]


def _distances(shape: str, text: str, metas: Metas) -> list[float]:
    """From the shape to each start of the text that is not much longer."""
    text = text[: len(shape) + 1] if shape else ""
    row = [float(size) for size in range(len(text) + 1)]
    for letter in shape:
        above, row = row, [row[0] + 1]
        for at, other in enumerate(text):
            price = 0 if letter == other else metas.price(letter, other)
            row.append(min(above[at] + price, above[at + 1] + 1, row[at] + 1))
    return row


def closed(cut: Cut) -> Cut:
    """With each gap's letters in the next morph that is spoken, or else in the last."""
    morphs = list(cut.pieces[1::2])
    spoken = [at for at, shape in enumerate(cut.shapes) if shape] or [0]
    for at, gap in reversed(list(enumerate(cut.pieces[::2]))):
        if later := [index for index in spoken if index >= at]:
            morphs[later[0]] = gap + morphs[later[0]]
    morphs[spoken[-1]] += "".join(cut.pieces[2 * spoken[-1] + 2 :: 2])
    return cut._replace(pieces=("", *(piece for morph in morphs for piece in (morph, ""))))
