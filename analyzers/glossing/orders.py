"""Which morphs follow each other in a word, and which affixes go with a stem."""

from collections import Counter, defaultdict
from collections.abc import Hashable, Iterable, Sequence
from itertools import pairwise
from math import prod

from analyzers.glossing.spellings import Spelt
from analyzers.grammar.texts import Morph

# In a word's frame, these stand for any stem and for either end.
STEM, EDGE = Morph("stem"), Morph("")
_STEM_PRIOR = 6.0  # in words
_ANY_AFFIX = 0.05  # the share of a stem's neighbours that nothing foretells
_NEW_STEM = 0.05  # against the share of stems seen once, which overrates it; set on held-out words

Neighbour = tuple[int, Morph]  # -1 before the stem, and 1 after it


class Trigrams:
    """The chance of an item after two others, smoothed as by Witten and Bell (1991)."""

    def __init__(self, rows: Iterable[Sequence[Hashable]], edge: Hashable) -> None:
        self._edge = edge
        self._next: dict[tuple[Hashable, ...], Counter[Hashable]] = defaultdict(Counter)
        padded = ((edge, edge, *row, edge) for row in rows)
        triples = Counter(t for row in padded for t in zip(row, row[1:], row[2:], strict=False))
        for (first, second, item), times in triples.items():
            self._next[first, second][item] += times
            self._next[(second,)][item] += times
            self._next[()][item] += 1
        self._totals = {history: own.total() for history, own in self._next.items()}

    def chance(self, first: Hashable, second: Hashable, item: Hashable) -> float:
        chance = 1 / (2 + len(self._next.get((), ())))
        for history in ((), (second,), (first, second)):
            if own := self._next.get(history):
                chance = (own[item] + len(own) * chance) / (self._totals[history] + len(own))
        return chance

    def of_row(self, row: Sequence[Hashable]) -> float:
        padded = self._edge, self._edge, *row, self._edge
        return prod(map(self.chance, padded, padded[1:], padded[2:]))


class Orders:
    """Each different word counts once, since rare words are what a new one resembles."""

    def __init__(self, words: Sequence[Spelt]) -> None:
        frames = [(*morphs[:stem], STEM, *morphs[stem + 1 :]) for morphs, _, stem in words]
        self.frames = Trigrams(frames, EDGE)
        self.affixes = {morph for frame in frames for morph in frame}
        self.pairs = {pair for frame in frames for pair in pairwise((EDGE, *frame))}
        self.stems = Counter(morphs[stem] for morphs, _, stem in words)
        self._letters = Trigrams(sorted({pieces[stem] for _, pieces, stem in words}), "")
        self._size = len(words) + 1
        self._new = _NEW_STEM * (1 + list(self.stems.values()).count(1)) / self._size
        self._beside: dict[Morph, Counter[Neighbour]] = defaultdict(Counter)
        self._usual: Counter[Neighbour] = Counter()
        for morphs, _, stem in words:
            padded = EDGE, *morphs, EDGE
            for side in (-1, 1):
                self._beside[morphs[stem]][side, padded[stem + 1 + side]] += 1
                self._usual[side, padded[stem + 1 + side]] += 1
        # Stems that share one neighbour tend to share others: that stands in for word classes.
        self._shared: dict[Neighbour, dict[Neighbour, float]] = defaultdict(dict)
        self._shared_size: Counter[Neighbour] = Counter()
        for stem_morph, own in self._beside.items():
            if (size := self.stems[stem_morph]) > 1:
                for one in own:
                    shared = self._shared[one]
                    self._shared_size[one] += 1
                    for other, times in own.items():
                        share = (times - (one == other)) / (size - (one[0] == other[0]))
                        shared[other] = shared.get(other, 0) + share

    def of_stem(self, stem: Morph) -> float:
        return self.stems[stem] / self._size

    def of_new_stem(self, letters: str) -> float:
        return self._new * self._letters.of_row(letters)

    def affinity(self, stem: Morph, neighbour: Neighbour) -> float:
        """How much likelier the neighbour is beside this stem than beside any."""
        own, usual = self._beside.get(stem), (self._usual[neighbour] + 0.5) / self._size
        if not own:
            return 1.0
        alike = (
            sum(
                times * (self._shared[one].get(neighbour, 0) + usual) / (self._shared_size[one] + 1)
                for one, times in own.items()
            )
            / own.total()
        )
        expected = _ANY_AFFIX * usual + (1 - _ANY_AFFIX) * alike
        return (own[neighbour] + _STEM_PRIOR * expected) / (self.stems[stem] + _STEM_PRIOR) / usual
