"""The table that joins a path's three labels into cells, as flag diacritics would.

*nilisoma* passes the labels of the prefix `ni-li-`, of its stem's slot set, and of the suffix `+a`.
The prefix and the suffix name a few slots. Those that are in the set give the word's features.
"""

import json
from collections.abc import Mapping, Sequence
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from analyzers.fst.container import Bytes, from_ints, json_bytes, to_ints
from analyzers.fst.network import Ints, ints, ranges

Tags = tuple[str, ...]  # the features of an analysis
Row = tuple[int, int, int]  # a slot: the numbers of its prefix, its suffix and its tags


class Slots:
    def __init__(self, sections: Mapping[str, Bytes]) -> None:
        self._tags = sections["tags"]
        self.costs = to_ints(sections["tag costs"])  # by tag; the likelier, the lower
        self.prefixes, self.suffixes, self.tag_of = to_ints(sections["slots"]).reshape(3, -1)
        # A row for each slot set, with a bit for each slot.
        self._width = len(self.tag_of) // 8 + 1
        self._sets = np.frombuffer(sections["slot sets"], np.uint8)

    @staticmethod
    def sections(
        rows: Sequence[Row], sets: Sequence[Ints], tags: Sequence[Tags], costs: Sequence[int]
    ) -> dict[str, bytes]:
        """Each of the `sets` has indexes into `rows`."""
        table = ints(rows).reshape(-1, 3).T
        order = np.lexsort(table[::-1])
        places = np.argsort(order)
        bits = []
        for members in sets:
            row = np.zeros(len(rows) + 1, bool)
            row[places[members]] = True
            bits.append(np.packbits(row, bitorder="little").tobytes())
        return {
            "tags": json_bytes(tags),
            "tag costs": from_ints(ints(costs)),
            "slots": from_ints(table[:, order]),
            "slot sets": b"".join(bits),
        }

    @cached_property
    def tags(self) -> list[Tags]:
        return [tuple(tags) for tags in json.loads(bytes(self._tags))]

    @cached_property
    def written(self) -> list[str]:
        """The tags as they follow a lemma: `+N+LOC+SG`."""
        return ["+".join(["", *tags]) for tags in self.tags]

    @cached_property
    def likeliest(self) -> Ints:
        """The tags, likeliest first."""
        return ints(np.argsort(self.costs, kind="stable"))

    @cached_property
    def places(self) -> Ints:
        """By tag, its place in `likeliest`."""
        return ints(np.argsort(self.likeliest))

    @cached_property
    def rows(self) -> list[Row]:
        columns = self.prefixes.tolist(), self.suffixes.tolist(), self.tag_of.tolist()
        return list(zip(*columns, strict=True))

    def members(self, slot_set: int) -> Ints:
        bits = self._sets[slot_set * self._width : (slot_set + 1) * self._width]
        return ints(np.flatnonzero(np.unpackbits(bits, bitorder="little")))

    def join(self, prefix: int, slot_set: int, suffix: int) -> list[int]:
        """The tags of one path."""
        slots = self._by_affixes.get((prefix, suffix), ())
        return [self.rows[slot][2] for slot in slots if self._has(slot_set, slot)]

    def join_many(self, prefixes: Ints, slot_sets: Ints, suffixes: Ints) -> tuple[Ints, Ints]:
        """`join` for many paths: an item for each result, with its path's index and its tag."""
        keys, first, counts = self._affix_pairs
        wanted = prefixes.astype(np.int64) << 32 | suffixes
        at = np.searchsorted(keys, wanted)
        counts = counts.take(at) * (keys.take(at) == wanted)
        slots = ranges(first.take(at), counts)
        paths = np.repeat(np.arange(len(at), dtype=np.int32), counts)
        bits = self._sets.take(slot_sets.take(paths).astype(np.int64) * self._width + (slots >> 3))
        kept = np.flatnonzero(bits >> (slots & 7) & 1)
        return paths.take(kept), self.tag_of.take(slots.take(kept))

    def having(self, tag: int, slot_set: int | None = None) -> list[Row]:
        """The slots that have these tags, among all or in one set."""
        slots = self._by_tag.get(tag, ())
        return [self.rows[s] for s in slots if slot_set is None or self._has(slot_set, s)]

    def _has(self, slot_set: int, slot: int) -> bool:
        return bool(self._sets.data[slot_set * self._width + (slot >> 3)] >> (slot & 7) & 1)

    @cached_property
    def _affix_pairs(self) -> tuple[NDArray[np.int64], Ints, Ints]:
        """Each pair as one number, its first slot and its count; the last is above all others."""
        keys = np.append(self.prefixes.astype(np.int64) << 32 | self.suffixes, 1 << 62)
        keys, first, counts = np.unique(keys, return_index=True, return_counts=True)
        return keys, ints(first), ints(counts)

    @cached_property
    def _by_affixes(self) -> dict[tuple[int, int], list[int]]:
        found: dict[tuple[int, int], list[int]] = {}
        for slot, (prefix, suffix, _) in enumerate(self.rows):
            found.setdefault((prefix, suffix), []).append(slot)
        return found

    @cached_property
    def _by_tag(self) -> dict[int, list[int]]:
        found: dict[int, list[int]] = {}
        for slot, (*_, tag) in enumerate(self.rows):
            found.setdefault(tag, []).append(slot)
        return found
