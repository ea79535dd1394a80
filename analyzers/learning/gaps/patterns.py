"""The change from one form of a word to another, in a shape that carries over to other words.

>>> patterns = Patterns(vowels=frozenset("aäe"))
>>> patterns.apply(patterns.between("Hand", "Hände"), "Kraft")
'Kräfte'

Patterns serve analogy, which only chooses paradigms and stems. They never reach an analyzer.
"""

from itertools import pairwise
from typing import NamedTuple

from rapidfuzz.distance import LCSseq, Prefix

from analyzers.learning import limits


class Inner(NamedTuple):
    """A change inside the word, found by counting vowels, or letters for an insertion."""

    old: str
    new: str
    distance: int
    from_start: bool


class Pattern(NamedTuple):
    start: tuple[str, str]
    end: tuple[str, str]
    inner: tuple[Inner, ...] = ()


class Patterns:
    def __init__(self, vowels: frozenset[str]) -> None:
        self._vowels = vowels
        self._known: dict[tuple[str, str], Pattern] = {}

    def between(self, source: str, target: str) -> Pattern:
        if (pattern := self._known.get((source, target))) is None:
            shared = Prefix.similarity(source, target)
            if shared > 2:  # all long beginnings are alike, so one answer serves many words
                key = "\0\0\0" + source[shared:], "\0\0\0" + target[shared:]
                pattern = self._known.get(key) or self._known.setdefault(key, self._find(*key))
            else:
                pattern = self._find(source, target)
            self._known[source, target] = pattern
        return pattern

    def apply(self, pattern: Pattern, word: str) -> str | None:
        (old_start, new_start), (old_end, new_end), inner = pattern
        end = len(word) - len(old_end)
        if end <= len(old_start) or not (word.endswith(old_end) and word.startswith(old_start)):
            return None
        core = word[len(old_start) : end]
        places = [(self._locate(change, core), change) for change in inner]
        for at, change in sorted(places, reverse=True):
            if at < 0:
                return None
            core = core[:at] + change.new + core[at + len(change.old) :]
        return new_start + core + new_end

    def _locate(self, change: Inner, core: str) -> int:
        old, _, distance, from_start = change
        if not old:
            return -1 if distance >= len(core) else distance if from_start else len(core) - distance
        at = core.find(old, 1) if from_start else core.rfind(old, 0, -1)
        while at >= 0:
            passed = self._count(core[:at] if from_start else core[at + len(old) :])
            if passed >= distance:
                return at if passed == distance else -1
            at = core.find(old, at + 1) if from_start else core.rfind(old, 0, at + len(old) - 1)
        return -1

    def _count(self, text: str) -> int:
        return sum(map(self._vowels.__contains__, text))

    def _find(self, source: str, target: str) -> Pattern:
        blocks = _blocks(source, target)
        if not blocks:
            return Pattern(("", ""), (source, target))
        start, end = blocks[0][0], blocks[-1][0] + blocks[-1][2]
        inner = []
        for (i, j, size), (next_i, next_j, _) in pairwise(blocks):
            old, new = source[i + size : next_i], target[j + size : next_j]
            before, after = source[start : i + size], source[next_i:end]
            early = len(before) < min(3, len(after)) and self._count(before) < self._count(after)
            side = before if early else after
            inner.append(Inner(old, new, self._count(side) if old else len(side), early))
        return Pattern(
            (source[:start], target[: blocks[0][1]]),
            (source[end:], target[blocks[-1][1] + blocks[-1][2] :]),
            tuple(inner),
        )


def _blocks(source: str, target: str) -> list[tuple[int, int, int]]:
    """What two forms share: the longest stretch, and the stretches that follow closely on it."""
    for size in range(LCSseq.similarity(source, target), 0, -1):
        for i in range(len(source) - size + 1):
            if (j := target.find(source[i : i + size])) >= 0:
                before = _chain(source[:i][::-1], target[:j][::-1])
                after = _chain(source[i + size :], target[j + size :])
                return [
                    *((i - a - n, j - b - n, n) for a, b, n in reversed(before)),
                    (i, j, size),
                    *((i + size + a, j + size + b, n) for a, b, n in after),
                ]
    return []


_GAPS = sorted(
    (
        (a, b)
        for a in range(limits.LONGEST_INSERT + 1)
        for b in range(limits.LONGEST_INSERT + 1)
        if a or b
    ),
    key=lambda gap: (max(gap), abs(gap[0] - gap[1])),
)


def _chain(source: str, target: str) -> list[tuple[int, int, int]]:
    blocks: list[tuple[int, int, int]] = []
    i = j = 0
    while i < len(source) and j < len(target):
        best = (0, 0, 0)
        for a, b in _GAPS:
            if i + a < len(source) and source[i + a] == target[j + b : j + b + 1]:
                size = Prefix.similarity(source[i + a :], target[j + b :])
                if size > best[2] and (size > 1 or max(a, b) <= 2):
                    best = (i + a, j + b, size)
        if not best[2]:
            break
        blocks.append(best)
        i, j = best[0] + best[2], best[1] + best[2]
    return blocks
