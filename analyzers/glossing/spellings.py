"""How each morph is spelt inside words, since a morpheme line often gives underlying shapes.

>>> spell_out("evlerden", ("ev", "lar", "dan"), stem=0)
('ev', 'ler', 'den')
"""

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator
from functools import lru_cache
from typing import NamedTuple

from rapidfuzz.distance import Levenshtein, Postfix, Prefix

from analyzers.grammar.texts import Morph, Morphs

_LONGEST_CHANGE = 2  # letters
_LEAST_STEMS = 2  # that must show a change before others are expected to
_MOST_CHANGES = 80
_UNCHANGED = 0.8
_PRIOR = 1.0  # in words
_CONTEXT_PRIOR = 3.0

_Change = tuple[str, str, str]  # where ("start", "end" or "inside"), from what, to what


class Spelt(NamedTuple):
    morphs: Morphs
    pieces: tuple[str, ...]  # of the word, one for each morph
    stem: int


@lru_cache(maxsize=200_000)
def spell_out(word: str, shapes: tuple[str, ...], stem: int) -> tuple[str, ...]:
    """Cut the word into the pieces nearest to the shapes. In doubt, the stem is unchanged."""
    if "".join(shapes) == word:
        return shapes
    best: dict[int, tuple[float, tuple[str, ...]]] = {0: (0, ())}
    for at, shape in enumerate(shapes):
        reached: dict[int, tuple[float, tuple[str, ...]]] = {}
        for start, (cost, pieces) in best.items():
            furthest = min(len(word), start + len(shape) + 5)
            for end in [len(word)] if at == len(shapes) - 1 else range(start, furthest + 1):
                piece = word[start:end]
                extra = max(0, len(piece) - len(shape))
                distance = Levenshtein.distance(piece, shape)
                total = cost + distance + 0.1 * (not piece) + (at == stem) * (0.3 * extra)
                total += 0.2 * (at == stem and not shape.startswith(piece))
                if end not in reached or total < reached[end][0]:
                    reached[end] = total, (*pieces, piece)
        best = reached
    return best[len(word)][1]


class Spellings:
    """A stem may also be spelt with a change that several other stems have shown."""

    def __init__(self, words: Iterable[Spelt], shapes: dict[Morph, str]) -> None:
        self._counts: Counter[tuple[object, ...]] = Counter()
        self._rates: dict[tuple[Morph, str], tuple[_Change | None, float]] = {}
        self.morphs: dict[str, dict[Morph, None]] = defaultdict(dict)  # by their spelling
        changed: dict[_Change, set[Morph]] = defaultdict(set)
        stems: dict[Morph, str] = {}
        seen = Counter(place for word in words for place in _places(word))
        for (morph, piece, left, right, is_stem), times in seen.items():
            self.morphs[piece][morph] = None
            keys: list[tuple[object, ...]] = [(morph,), (morph, "<", left), (morph, ">", right)]
            keys += [(piece, morph), (piece, morph, "<", left), (piece, morph, ">", right)]
            if is_stem:
                stems[morph] = shapes[morph]
                keys += [("any",), ("any", right)]
                if change := _change(shapes[morph], piece):
                    changed[change].add(morph)
                    keys += [(change,), (change, right)]
            for key in keys:
                self._counts[key] = self._counts.get(key, 0) + times
        for morph, shape in shapes.items():
            self.morphs[shape][morph] = None
            self._rates[morph, shape] = None, _UNCHANGED
        usual = [change for change, own in changed.items() if len(own) >= _LEAST_STEMS]
        usual = [change for change in usual if max(map(len, change[1:])) <= _LONGEST_CHANGE]
        for change in sorted(usual, key=lambda change: -len(changed[change]))[:_MOST_CHANGES]:
            made = _changed(list(stems.items()), change)
            rate = self._counts[(change,)] / (1 + sum(self._counts[(stem,)] for stem, _ in made))
            for morph, piece in made:
                self.morphs[piece][morph] = None
                self._rates.setdefault((morph, piece), (change, rate))

    def chance(self, morph: Morph, piece: str, left: str, right: str) -> float:
        """That the morph is spelt so between these letters."""
        counts = self._counts
        change, rate = self._rates.get((morph, piece), (None, 0.0))
        if change:
            usual = (counts["any", right] + 1) / (counts[("any",)] + 1)
            rate *= (counts[change, right] + usual) / (counts[(change,)] + 1) / usual
        alone = (counts[piece, morph] + _PRIOR * min(1, rate)) / (counts[(morph,)] + _PRIOR)
        before, after = (
            (counts[piece, morph, *context] + _CONTEXT_PRIOR * alone)
            / (counts[morph, *context] + _CONTEXT_PRIOR)
            for context in (("<", left), (">", right))
        )
        return min(1.0, before * after / alone)


def _places(word: Spelt) -> Iterator[tuple[Morph, str, str, str, bool]]:
    """Each morph, its spelling, the letters before and after it, and whether it is the stem."""
    letters, start = "".join(word.pieces), 0
    for at, (morph, piece) in enumerate(zip(word.morphs, word.pieces, strict=True)):
        end = start + len(piece)
        yield morph, piece, letters[start - 1 : start], letters[end : end + 1], at == word.stem
        start = end


def _change(shape: str, piece: str) -> _Change | None:
    if shape == piece:
        return None
    start = Prefix.similarity(shape, piece)
    end = Postfix.similarity(shape[start:], piece[start:])
    old, new = shape[start : len(shape) - end], piece[start : len(piece) - end]
    return "end" if not end else "inside" if start else "start", old, new


def _changed(stems: list[tuple[Morph, str]], change: _Change) -> list[tuple[Morph, str]]:
    """Each stem that can change so, with its new spelling."""
    where, old, new = change
    size = len(old)
    fitting = [(stem, shape) for stem, shape in stems if old in shape and len(shape) > size]
    if where == "start":
        return [(stem, new + shape[size:]) for stem, shape in fitting if shape.startswith(old)]
    if where == "end":
        return [(m, shape.removesuffix(old) + new) for m, shape in fitting if shape.endswith(old)]
    return [
        (stem, shape[:at] + new + shape[at + size :])
        for stem, shape in (fitting if old else ())
        for at in range(1, len(shape) - size)
        if shape.startswith(old, at)
    ]
