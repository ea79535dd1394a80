"""Tags as sums of parts, so that what is learned about one tag helps those that resemble it.

Weights have one column a part. ("N", "GEN", "SG") scores the sum of `N`, `GEN`, `SG` and, if it is
common enough, a column that is all its own. So even a tag that was never annotated has a score.
"""

from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from typing import Any
from zlib import crc32

import numpy as np
from numpy.typing import NDArray

from analyzers.tagging.words import Analysis, Tag

Ints = NDArray[np.intp]
Keys = NDArray[np.uint64]
Scores = NDArray[np.float32]
Codes = NDArray[np.uint8]

Part = tuple[str, ...]  # one feature, or "" and then a whole tag

# A context holds tag numbers, or one of these.
OPEN = -1
EDGE = -2

CONTEXT_PARTS = 4
_WHOLE_TAGS = 160
_MOST_FEATURES = 350
_BLOCK = 256  # words whose parts fit in the processor's cache


def key(text: str) -> int:
    """A number for a text that is the same in every process. Zero stands for "does not apply"."""
    return crc32(text.encode("utf-8", "surrogatepass")) + 1


def choose_parts(counts: Mapping[Tag, int], shared: bool = True) -> list[Part]:
    """The columns for tags with these frequencies. Column 0 is padding, and stays zero."""
    tags = sorted(counts, key=lambda tag: (-counts[tag], tag))
    if not shared:
        return [(), *(("", *tag) for tag in tags)]
    features = Counter(feature for tag in tags for feature in tag).most_common(_MOST_FEATURES)
    kept = {feature for feature, _ in features}
    whole = [tag for at, tag in enumerate(tags) if at < _WHOLE_TAGS or kept.isdisjoint(tag)]
    return [(), *((feature,) for feature, _ in features), *(("", *tag) for tag in whole)]


class TagSet:
    def __init__(self, tags: Iterable[Tag], parts: Sequence[Part]) -> None:
        self.tags = list(dict.fromkeys(tags))
        self.numbers = {tag: number for number, tag in enumerate(self.tags)}
        column = {part: number for number, part in enumerate(parts)}
        found = [
            sorted({column[p] for p in (*zip(tag), ("", *tag)) if p in column}) for tag in self.tags
        ]
        # columns[t] lists the columns of tag t, padded with 0.
        self.columns = np.zeros((len(found), max(1, *map(len, found))), np.intp)
        for row, columns in zip(self.columns, found, strict=True):
            row[: len(columns)] = columns
        # With the longest tags first, layer n has the nth column of each tag that has one.
        order = np.argsort([-len(columns) for columns in found], kind="stable")
        self._layers = [layer[layer > 0] for layer in self.columns[order].T]
        self._ranks = np.argsort(order)
        # atoms[t] is what a neighbour sees of tag t: all of it, its class, its commonest features.
        self.atoms = np.zeros((len(found) + 2, 2 + CONTEXT_PARTS), np.uint64)
        self.atoms[EDGE, :2] = key("")
        for atoms, tag in zip(self.atoms, self.tags, strict=False):
            common = sorted(tag[1:], key=lambda name: column.get((name,), len(parts)))
            seen = ["\t".join(tag), tag[0], *common[:CONTEXT_PARTS]]
            atoms[: len(seen)] = [key(text) for text in seen]
        self._having: dict[str, list[int]] = {}
        for number, tag in enumerate(self.tags):
            for feature in dict.fromkeys(tag):
                self._having.setdefault(feature, []).append(number)
        self._sizes = np.array([len(set(tag)) for tag in self.tags])
        self._classes = np.array([tag[0] for tag in self.tags], object)
        self._likeness: dict[Tag, Codes] = {}

    def __len__(self) -> int:
        return len(self.tags)

    def add_up(self, by_column: NDArray[Any]) -> Scores:
        """From (words, columns) to (words, tags)."""
        scores = np.empty((len(by_column), len(self)), np.float32)
        for at in range(0, len(scores), _BLOCK):
            parts = np.ascontiguousarray(by_column[at : at + _BLOCK].T)
            total = np.zeros((len(self), parts.shape[1]), parts.dtype)
            for columns in self._layers:
                total[: len(columns)] += parts.take(columns, axis=0)
            scores[at : at + _BLOCK] = total.take(self._ranks, axis=0).T
        return scores

    def likeness(self, readings: Iterable[Analysis]) -> Codes:
        """For each tag, how well the closest reading fits it: 0 with no readings, and up to 12.

        An analyzer and a treebank seldom have the same features, so near fits count too.
        """
        best = np.zeros(len(self), np.uint8)
        for _, reading in readings:
            if reading not in self._likeness:
                self._likeness[reading] = self._fit(reading)
            np.maximum(best, self._likeness[reading], out=best)
        return best

    def _fit(self, reading: Tag) -> Codes:
        features = self._having.keys() & set(reading)
        shared = np.zeros(len(self), np.intp)
        for feature in features:
            shared[self._having[feature]] += 1
        missing, extra = len(features) - shared, self._sizes - shared
        same_class = 11 - 3 * np.minimum(missing, 2) - np.minimum(extra, 2)
        fit = np.where(self._classes == reading[0], same_class, 1 + (missing < 2) * (shared > 0))
        if reading in self.numbers:
            fit[self.numbers[reading]] = 12
        return fit.astype(np.uint8)
