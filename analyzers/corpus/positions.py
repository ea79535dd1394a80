"""The positions of a word class's affixes, from the order in which its words have them.

If PL stands before ABL in one word and before LOC in another, PL is in position 1 and both cases
are in position 2.
"""

from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from itertools import combinations, pairwise

from analyzers.corpus.words import GlossedWord
from analyzers.learning import limits

Key = tuple[str, bool]  # an affix's gloss, and whether it is a prefix


class Positions:
    def __init__(self, words: Sequence[GlossedWord]) -> None:
        # A gloss is a prefix, a suffix or both at once. What it is less often has no position.
        sides: dict[str, Counter[frozenset[bool]]] = defaultdict(Counter)
        for word in words:
            for name, own in _sides(word).items():
                sides[name][own] += 1
        self._sides = {name: own.most_common(1)[0][0] for name, own in sides.items()}
        self._outer: dict[Key, set[Key]] = defaultdict(set)  # what must stand further out
        self._depths: dict[Key, int] = {}
        usual = (word for word in words if _sides(word).items() <= self._sides.items())
        pairs = Counter(pair for w in usual for run in _runs(w) for pair in combinations(run, 2))
        for (inner, outer), _ in pairs.most_common():
            self._put_outside(inner, outer)

    def number(self, key: Key) -> int:
        return self._depths.get(key, 1) * (-1 if key[1] else 1)

    def fits(self, word: GlossedWord) -> bool:
        depths = ([abs(self.number(key)) for key in run] for run in _runs(word))
        in_order = all(inner < outer for run in depths for inner, outer in pairwise(run))
        return in_order and _sides(word).items() <= self._sides.items()

    def _put_outside(self, inner: Key, outer: Key) -> None:
        """Unless commoner pairs say otherwise, or there would be too many positions."""
        moved: dict[Key, int] = {}
        waiting = [(outer, self._depths.get(inner, 1) + 1)]
        for key, depth in waiting:
            if depth > moved.get(key, self._depths.get(key, 1)):
                if key == inner or depth > limits.POSITIONS:
                    return
                moved[key] = depth
                waiting += [(other, depth + 1) for other in self._outer[key]]
        self._outer[inner].add(outer)
        self._depths |= moved


def _sides(word: GlossedWord) -> dict[str, frozenset[bool]]:
    parts = word.inflection
    return {p.name: frozenset([q.leading for q in parts if q.name == p.name]) for p in parts}


def _runs(word: GlossedWord) -> Iterator[list[Key]]:
    """Its prefixes and its suffixes, from the stem outward."""
    yield [part.key for part in reversed(word.inflection) if part.leading and part.shape]
    yield [part.key for part in word.inflection if not part.leading and part.shape]
