"""The one transducer, and generation, which walks it.

Every path has three parts, and each part ends with a label:

    upper         PREFIX 12   s o m a   STEM 3       SUFFIX 0
    lower   nili              s o m              a

Any prefix leads to any stem, and any stem to any suffix, so each is stored once, in the shapes that
the rules give it. `Slots` knows which labels go together, and with which features.
"""

from bisect import bisect_left
from collections import defaultdict
from collections.abc import Mapping, Sequence
from functools import cached_property, lru_cache
from itertools import chain
from typing import NamedTuple

import numpy as np

from analyzers.fst.container import Bytes, from_ints, to_ints
from analyzers.fst.network import (
    FIRST_TAG,
    PREFIX,
    SOURCE,
    STEM,
    SUFFIX,
    TARGET,
    UPPER,
    Ints,
    Network,
    ints,
    offsets,
    plain,
)
from analyzers.fst.slots import Row, Slots
from analyzers.fst.walker import Walker

_REMEMBERED = 100_000
_HEAD = 2  # after so many characters of a lemma, the paths from different prefixes have met

Entrances = tuple[int, ...]  # states in which the stems begin
Frame = tuple[int, str, str]  # a tag, and what is written before and after a stem


class StemPath(NamedTuple):
    """A lemma's way through the middle part."""

    text: str  # the stem, as it is written on this path
    entrances: Entrances
    slot_set: int
    exit: int  # the state in which its suffixes begin


class Transducer:
    def __init__(self, sections: Mapping[str, Bytes], slots: Slots) -> None:
        self.slots = slots
        self._first_arc = to_ints(sections["transducer states"])  # by state, and one more
        self._arcs = to_ints(sections["transducer arcs"]).reshape(3, -1)  # by source and upper
        self._first, self._upper, self._lower, self._target = map(
            plain, [self._first_arc, *self._arcs]
        )
        # For each state among the suffixes, the lowest and the highest label that it leads to.
        self._lowest, self._highest = map(plain, to_ints(sections["spans"]).reshape(2, -1))
        remember = lru_cache(maxsize=_REMEMBERED)
        self.stems = remember(self._stems)
        self._heads = remember(self._find_heads)
        self._suffixes = remember(self._find_suffixes)
        self._prefixes = remember(self._find_prefixes)
        self._affixes = remember(self._find_affixes)
        self._entrances_of = remember(self._find_entrances)
        self.frames = lru_cache(maxsize=1000)(self._frames)

    @staticmethod
    def sections(network: Network) -> dict[str, bytes]:
        arcs = network.arcs[np.lexsort(network.arcs.T[::-1])]
        spans = np.tile(ints([[np.iinfo(np.int32).max], [0]]), network.size)
        closing, silent = arcs[arcs[:, UPPER] >= SUFFIX], arcs[arcs[:, UPPER] == 0]
        sources, lowest, highest = closing[:, SOURCE], closing[:, UPPER], closing[:, UPPER]
        while len(sources):
            np.minimum.at(spans[0], sources, lowest)
            np.maximum.at(spans[1], sources, highest)
            lowest, highest = spans[:, silent[:, TARGET]]
            wider = (lowest < spans[0, silent[:, SOURCE]]) | (highest > spans[1, silent[:, SOURCE]])
            sources, lowest, highest = silent[wider, SOURCE], lowest[wider], highest[wider]
        counts = np.bincount(arcs[:, SOURCE], minlength=network.size)
        return {
            "transducer states": from_ints(offsets(counts)),
            "transducer arcs": from_ints(arcs[:, UPPER:].T),
            "spans": from_ints(spans),
        }

    @cached_property
    def network(self) -> Network:
        sources = np.repeat(np.arange(len(self._first_arc) - 1), np.diff(self._first_arc))
        arcs = ints(np.column_stack([sources, *self._arcs]))
        return Network(arcs, np.unique(arcs[arcs[:, UPPER] >= SUFFIX, TARGET]))

    @cached_property
    def characters(self) -> set[str]:
        """Of the lemmas and the forms."""
        return {chr(code) for code in np.unique(self._arcs[:2]).tolist() if 0 < code < FIRST_TAG}

    def generate(self, lemma: str, tag: int) -> list[str]:
        """The forms of one cell, perhaps with repeats."""
        return [
            before + text + after
            for text, entrances, slot_set, state in self.stems(lemma)
            for entrance in entrances
            for before, after in self._affixes(entrance, slot_set, state, tag)
        ]

    def generate_many(self, lemmas: Sequence[str], tags: Sequence[int]) -> list[list[str]]:
        """`generate` for pairs of a lemma and a tag, with all the stems walked at once."""
        starts = list(map(self._entrances_of, tags))
        owners = np.repeat(np.arange(len(starts)), list(map(len, starts)))
        entrances = ints(list(chain.from_iterable(starts)))
        leads, texts, labels, exits = self._walker.walk(lemmas, ints(owners), entrances)
        owners = owners.take(leads)
        places = entrances.take(leads), labels - STEM, exits, ints(tags).take(owners)
        affixes = map(self._affixes, *(column.tolist() for column in places))
        forms: list[list[str]] = [[] for _ in lemmas]
        for owner, text, around in zip(owners.tolist(), texts, affixes, strict=True):
            for before, after in around:
                forms[owner].append(before + text + after)
        return forms

    def forms(self, lemma: str) -> set[tuple[int, str]]:
        """The tag and the form of all that a lemma generates."""
        return {
            (tag, before + text + after)
            for text, *place in self.stems(lemma)
            for tag, before, after in self.frames(*place)
        }

    def endings(self, state: int, rows: list[Row]) -> list[tuple[str, int]]:
        """The written suffix and the tag of each of these slots, from a stem's exit."""
        return [(after, tag) for _, suffix, tag in rows for after in self._suffixes(state, suffix)]

    @cached_property
    def beginnings(self) -> dict[tuple[int, int], list[str]]:
        """How each prefix is written, by its number and the entrance that it leads to."""
        found = defaultdict(list)
        for state, text in self._walk(0, "", ""):
            for label, target in self._labels(state):
                found[label - PREFIX, target].append(text)
        return dict(found)

    def _frames(self, entrances: Entrances, slot_set: int, state: int) -> frozenset[Frame]:
        return self.frames_of(entrances, self.slots.members(slot_set), state)

    def frames_of(self, entrances: Entrances, slots: Ints, state: int) -> frozenset[Frame]:
        rows = (self.slots.rows[slot] for slot in slots.tolist())
        return frozenset(
            (tag, before, after)
            for prefix, suffix, tag in rows
            for before in self._prefixes(entrances, prefix)
            for after in self._suffixes(state, suffix)
        )

    def _stems(self, lemma: str) -> list[StemPath]:
        return [
            StemPath(text, entrances, label - STEM, target)
            for (start, head), entrances in self._heads(lemma[:_HEAD])
            for state, text in self._walk(start, head, lemma[_HEAD:])
            for label, target in self._labels(state)
        ]

    def _find_heads(self, letters: str) -> list[tuple[tuple[int, str], Entrances]]:
        found: dict[tuple[int, str], Entrances] = defaultdict(tuple)
        for entrance in self._entrances:
            for place in self._walk(entrance, "", letters, onward=False):
                found[place] += (entrance,)
        return list(found.items())

    @cached_property
    def _entrances(self) -> list[int]:
        return sorted({entrance for _, entrance in self.beginnings})

    def _find_entrances(self, tag: int) -> list[int]:
        """Those that the prefixes of a cell lead to."""
        prefixes = {prefix for prefix, _, _ in self.slots.having(tag)}
        return [
            entrance
            for entrance in self._entrances
            if any((prefix, entrance) in self.beginnings for prefix in prefixes)
        ]

    def _find_affixes(
        self, entrance: int, slot_set: int, state: int, tag: int
    ) -> list[tuple[str, str]]:
        return [
            (before, after)
            for prefix, suffix, _ in self.slots.having(tag, slot_set)
            for before in self.beginnings.get((prefix, entrance), ())
            for after in self._suffixes(state, suffix)
        ]

    @cached_property
    def _walker(self) -> Walker:
        return Walker(self._first_arc, *self._arcs)

    def _find_prefixes(self, entrances: Entrances, prefix: int) -> list[str]:
        return [text for state in entrances for text in self.beginnings.get((prefix, state), ())]

    def _find_suffixes(self, start: int, suffix: int) -> list[str]:
        first, upper, lower, target = self._first, self._upper, self._lower, self._target
        label, found, waiting = SUFFIX + suffix, [], [(start, "")]
        for state, text in waiting:
            for arc in range(first[state], first[state + 1]):
                if upper[arc] == label:
                    found.append(text)
                elif self._lowest[target[arc]] <= label <= self._highest[target[arc]]:
                    waiting.append((target[arc], text + chr(lower[arc]) if lower[arc] else text))
        return found

    def _walk(
        self, start: int, written: str, letters: str, onward: bool = True
    ) -> list[tuple[int, str]]:
        """Each state that the letters lead to, and what is written by then.

        `onward` also follows the arcs that read nothing after the last letter.
        """
        first, upper, lower, target = self._first, self._upper, self._lower, self._target
        labels = [*map(ord, letters), -1]
        found, waiting = [], [(start, 0, written)]
        for state, read, text in waiting:
            wanted, arc, end = labels[read], first[state], first[state + 1]
            if wanted < 0:
                found.append((state, text))
                if not onward:
                    continue
            while arc < end and not upper[arc]:
                waiting.append((target[arc], read, text + chr(lower[arc]) if lower[arc] else text))
                arc += 1
            arc = bisect_left(upper, wanted, arc, end)
            while arc < end and upper[arc] == wanted:
                after = text + chr(lower[arc]) if lower[arc] else text
                waiting.append((target[arc], read + 1, after))
                arc += 1
        return found

    def _labels(self, state: int) -> list[tuple[int, int]]:
        end = self._first[state + 1]
        arcs = range(bisect_left(self._upper, FIRST_TAG, self._first[state], end), end)
        return [(self._upper[arc], self._target[arc]) for arc in arcs]
