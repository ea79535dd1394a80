"""How each morph is spelt inside words, and beside which letters."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator
from typing import NamedTuple

from analyzers.corpus.pieces import Change, change_in
from analyzers.grammar.texts import Morph, Morphs

_LONGEST_CHANGE = 2  # letters
_LEAST_STEMS = 2  # that must show a change before others are expected to
_MOST_CHANGES = 80
_UNCHANGED = 0.8
_PRIOR = 1.0  # in words
_CONTEXT_PRIOR = 3.0


class Spelt(NamedTuple):
    morphs: Morphs
    pieces: tuple[str, ...]  # of the word, one for each morph
    stem: int


class Spellings:
    """A stem may also be spelt with a change that several other stems have shown."""

    def __init__(self, words: Iterable[Spelt], shapes: dict[Morph, str]) -> None:
        self._counts: Counter[tuple[object, ...]] = Counter()
        self._rates: dict[tuple[Morph, str], tuple[Change | None, float]] = {}
        self.morphs: dict[str, dict[Morph, None]] = defaultdict(dict)  # by their spelling
        changed: dict[Change, set[Morph]] = defaultdict(set)
        stems: dict[Morph, str] = {}
        seen = Counter(place for word in words for place in _places(word))
        for (morph, piece, left, right, is_stem), times in seen.items():
            self.morphs[piece][morph] = None
            keys: list[tuple[object, ...]] = [(morph,), (morph, "<", left), (morph, ">", right)]
            keys += [(piece, morph), (piece, morph, "<", left), (piece, morph, ">", right)]
            if is_stem:
                stems[morph] = shapes[morph]
                keys += [("any",), ("any", right)]
                if change := change_in(shapes[morph], piece):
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


def _changed(stems: list[tuple[Morph, str]], change: Change) -> list[tuple[Morph, str]]:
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
