"""A deterministic automaton over forms, with the labels that end a prefix, a stem and a suffix.

A label reads no character, so a word goes on from such a state in two ways: with its next
character, and from where the label leads. Not every path is a form: `Lookup` decides that.

It is stepped for many words at once, in a table of states by characters. Where that would be too
large, each state's 64-bit mask of the commonest characters that leave it serves instead: counting
the bits below a character's own finds its arc without a search.
"""

from collections.abc import Iterable, Iterator, Mapping
from functools import cache, cached_property, lru_cache
from typing import Any, Protocol

import numpy as np
from numpy.typing import NDArray

from analyzers.fst.container import Bytes, from_ints, to_ints
from analyzers.fst.network import (
    FIRST_TAG,
    PREFIX,
    SOURCE,
    STEM,
    SUFFIX,
    TARGET,
    UPPER,
    Indexes,
    Ints,
    Network,
    distinct,
    ints,
    offsets,
    plain,
    ranges,
    runs,
)
from analyzers.memory import without_collection

_MASKED = 63  # the top bit stays clear, and stands for all other symbols
_ONE = np.uint64(1)
_LARGEST_TABLE = 8_000_000  # entries of up to four bytes
_STRIDE = 4  # steps between droppings of the dead
_UNPACKED = 100_000  # states kept as dictionaries, for single words

States = frozenset[int]
START: States = frozenset([0])
# A state in which each character leads to a node. Where a suffix ends, "" has the state's number.
# Where a stem ends, "labels" has for each next character, or "", the labels and where it leads.
Node = dict[str, Any]


class Spellings(Protocol):
    """Tells what a known form may start with. Not all that it follows to the end is one."""

    characters: Ints

    def follow(self, text: str, states: States = START) -> States: ...

    def leaving(self, states: Iterable[int]) -> dict[str, set[int]]: ...


class Automaton:
    """Characters are numbered as *symbols*, commonest first. State 0 is the start."""

    def __init__(self, sections: Mapping[str, Bytes]) -> None:
        self.characters = to_ints(sections["characters"])  # by symbol
        self.first_arc = to_ints(sections["first arc"])  # by state, and one more
        self.symbols = to_ints(sections["symbols"])  # by arc, ascending within a state
        self.targets = to_ints(sections["targets"])  # by arc
        self._first_label = to_ints(sections["first label"])  # by state, and one more
        self._labels = to_ints(sections["labels"])  # numbers of prefixes, stems or suffixes
        self._label_targets = to_ints(sections["label targets"])  # 0 after a suffix
        self.dead = len(self.first_arc) - 2  # the state with no arcs and no labels
        self.unknown = len(self.characters)  # the symbol that no arc has
        self._masks = np.frombuffer(sections["masks"], "<u8")
        self.unpacked = lru_cache(_UNPACKED)(self._unpack)

    @staticmethod
    def sections(acceptor: Network) -> dict[str, bytes]:
        size = acceptor.size + 1
        closing = acceptor.arcs[:, UPPER] >= FIRST_TAG
        arcs, ends = acceptor.arcs[~closing], acceptor.arcs[closing]
        seen, which, counts = np.unique(arcs[:, UPPER], return_inverse=True, return_counts=True)
        commonest = np.argsort(-counts, kind="stable")
        symbols = np.argsort(commonest)[which]
        order = np.lexsort((symbols, arcs[:, SOURCE]))
        masks = np.zeros(size, "<u8")
        masked = symbols < _MASKED
        np.bitwise_or.at(masks, arcs[masked, SOURCE], _ONE << symbols[masked].astype(np.uint64))
        ends = ends[np.lexsort([ends[:, UPPER], ends[:, SOURCE]])]
        kinds = ints([PREFIX, STEM, SUFFIX])
        kinds = kinds[np.searchsorted(kinds, ends[:, UPPER], side="right") - 1]
        arrays = {
            "characters": seen[commonest],
            "first arc": offsets(np.bincount(arcs[:, SOURCE], minlength=size)),
            "symbols": symbols[order],
            "targets": arcs[order, TARGET],
            "first label": offsets(np.bincount(ends[:, SOURCE], minlength=size)),
            "labels": ends[:, UPPER] - kinds,
            "label targets": np.where(kinds == SUFFIX, 0, ends[:, TARGET]),
        }
        return {"masks": masks.tobytes()} | {k: from_ints(ints(v)) for k, v in arrays.items()}

    def encode(self, code_points: Ints) -> Ints:
        """Symbols for characters. One that no form has gets a symbol that no arc has."""
        return self._numbering.take(code_points, mode="clip")

    def step(self, states: Ints, symbols: Ints) -> Ints:
        if self._table is not None:
            return ints(self._table.take(states * (self.unknown + 1) + symbols))
        bits = _ONE << np.minimum(symbols, _MASKED).astype(np.uint64)
        masks = self._masks.take(states)
        arcs = self.first_arc.take(states) + np.bitwise_count(masks & (bits - _ONE))
        after = np.where(masks & bits, self._padded_targets.take(arcs), np.int32(self.dead))
        if len(self.characters) > _MASKED and len(rare := np.flatnonzero(symbols >= _MASKED)):
            keys = states[rare].astype(np.int64) << 32 | symbols[rare]
            arcs = np.searchsorted(self._keys, keys)
            found = self._keys.take(arcs, mode="clip") == keys
            after[rare[found]] = self.targets[arcs[found]]
        return after

    def walk(
        self, symbols: Ints, places: Indexes, ends: Indexes, states: Ints
    ) -> tuple[Indexes, Ints]:
        """The slices of `symbols` that can be read from their states, and where each leads."""
        arrived = [(places[:0], states[:0])]
        for leads, at, trail in self._trails(symbols, places, states):
            left = ends.take(leads) - at
            done = np.flatnonzero(left < len(trail))
            arrived.append((leads.take(done), trail.take(left.take(done) * len(leads) + done)))
        leads, states = map(np.concatenate, zip(*arrived, strict=True))
        alive = np.flatnonzero(states != self.dead)
        return leads.take(alive), states.take(alive)

    def sweep(
        self, symbols: Ints, places: Indexes, states: Ints
    ) -> tuple[Indexes, Indexes, Ints, Ints]:
        """`labels_along` from many places: each label's three values, after its start's index."""
        passed = [(places[:0], places[:0], states[:0])]
        for leads, at, trail in self._trails(symbols, places, states):
            for steps, row in enumerate(trail):
                if len(some := self._labelled.take(row).nonzero()[0]):
                    passed.append((leads.take(some), at.take(some) + steps, row.take(some)))
        leads, places, states = map(np.concatenate, zip(*passed, strict=True))
        which, labels, targets = self.labels_at(states)
        return leads.take(which), places.take(which), labels, targets

    def _trails(
        self, symbols: Ints, places: Indexes, states: Ints
    ) -> Iterator[tuple[Indexes, Indexes, Ints]]:
        """Reads on from each place until no arc fits, which must happen before `symbols` ends.

        Gives the indexes of those still alive, their places, and a row of their states for each
        of the next few characters. Dropping the dead costs more than a step, and so is done rarely.
        """
        leads, stride = np.arange(len(places)), 1
        while len(leads):
            trail = np.empty((stride, len(leads)), np.int32)
            for steps in range(stride):
                trail[steps] = states
                ahead = symbols[min(steps, len(symbols) - 1) :]  # a stride may outrun a short text
                states = self.step(states, ahead.take(places, mode="clip"))
            yield leads, places, trail
            alive = np.flatnonzero(states != self.dead)
            leads, places, states = (
                leads.take(alive),
                places.take(alive) + stride,
                states.take(alive),
            )
            stride = _STRIDE

    def labels_at(self, states: Ints) -> tuple[Indexes, Ints, Ints]:
        """An item for each label of these states: the state's index, the label and its target."""
        which, labels = runs(self._first_label, states)
        return which, self._labels.take(labels), self._label_targets.take(labels)

    def labels_along(self, word: str, place: int, state: int) -> list[tuple[int, int, int]]:
        """Each label on the word's way from this place and state: its place, itself, its target."""
        unpacked, found = self.unpacked, []
        while True:
            arcs, labels = unpacked(state)
            for label, target in labels:
                found.append((place, label, target))
            if (state := arcs.get(word[place : place + 1], -1)) < 0:
                return found
            place += 1

    def read(self, text: str, state: int) -> int:
        """Where the text leads from this state, past no label."""
        for character in text:
            if (state := self.unpacked(state)[0].get(character, -1)) < 0:
                return self.dead
        return state

    @without_collection()
    def nodes(self) -> list[Node]:
        nodes: list[Node] = [{} for _ in range(self.dead + 1)]
        arcs = self.sources.tolist(), self.symbols.tolist(), self.targets.tolist()
        letters = self._letters
        for source, symbol, target in zip(*arcs, strict=True):
            nodes[source][letters[symbol]] = nodes[target]
        for state in np.flatnonzero(self.final).tolist():
            nodes[state][""] = state

        @cache  # most states share their labels with others
        def ways_on(*labels: tuple[int, int]) -> Node:
            ways: Node = {}
            for label, target in labels:
                for character, node in nodes[target].items():
                    ways.setdefault(character, []).append((label, node))
            return ways

        first = self._first_label.tolist()
        labels = list(zip(self._labels.tolist(), self._label_targets.tolist(), strict=True))
        for state in np.flatnonzero(self._labelled & ~self.final).tolist():
            nodes[state]["labels"] = ways_on(*labels[first[state] : first[state + 1]])
        return nodes

    def follow(self, text: str, states: States = START) -> States:
        """Where the text leads from these states, perhaps past labels. No path, no states."""
        found, leads = set(), [(0, state) for state in states]
        for place, state in leads:
            found.add(self.read(text[place:], state))
            leads += {(at, to) for at, _, to in self.labels_along(text, place, state) if to}
        return frozenset(found - {self.dead})

    def leaving(self, states: Iterable[int]) -> dict[str, set[int]]:
        """Where each character leads from these states, perhaps past labels."""
        found: dict[str, set[int]] = {}
        for state in self.past_labels(ints(list(states)))[1].tolist():
            for character, target in self.unpacked(state)[0].items():
                found.setdefault(character, set()).add(target)
        return found

    def past_labels(self, states: Ints) -> tuple[Ints, Ints]:
        """The states themselves and all that their labels lead to, each with its state's index."""
        found = [(np.arange(len(states), dtype=np.int32), states)]
        while len(states):
            which, states = self.past_a_label(states)
            found.append((found[-1][0].take(which), states))
        which, states = map(np.concatenate, zip(*found, strict=True))
        return which, states

    def past_a_label(self, states: Ints) -> tuple[Ints, Ints]:
        """The distinct states that each one's labels lead to, after its index."""
        first, jumps = self._jumps
        which = ints(np.flatnonzero(self._labelled.take(states)))
        states = states.take(which)
        counts = first.take(states + 1) - first.take(states)
        return np.repeat(which, counts), jumps.take(ranges(first.take(states), counts))

    @cached_property
    def final(self) -> NDArray[np.bool_]:
        """By state, whether a suffix ends there."""
        found = np.zeros(self.dead + 1, bool)
        found[self._label_sources[self._label_targets == 0]] = True
        return found

    @cached_property
    def sources(self) -> Ints:
        return ints(np.repeat(np.arange(self.dead + 1), np.diff(self.first_arc)))

    def _unpack(self, state: int) -> tuple[dict[str, int], list[tuple[int, int]]]:
        """Where each character leads, and each label with its target."""
        first, symbols, targets, first_label, labels, label_targets = self._plain
        characters, arcs = self._letters, range(first[state], first[state + 1])
        own = range(first_label[state], first_label[state + 1])
        return (
            {characters[symbols[arc]]: targets[arc] for arc in arcs},
            [(labels[at], label_targets[at]) for at in own],
        )

    @cached_property
    def _table(self) -> Ints | None:
        if (self.dead + 1) * (self.unknown + 1) > _LARGEST_TABLE:
            return None
        table = np.full((self.dead + 1, self.unknown + 1), self.dead, np.min_scalar_type(self.dead))
        table[self.sources, self.symbols] = self.targets
        return table.ravel()

    @cached_property
    def _labelled(self) -> NDArray[np.bool_]:
        return np.diff(self._first_label) > 0

    @cached_property
    def _label_sources(self) -> Ints:
        return ints(np.repeat(np.arange(self.dead + 1), np.diff(self._first_label)))

    @cached_property
    def _jumps(self) -> tuple[Ints, Ints]:
        """Where each state's run starts, and the distinct targets of its labels."""
        pairs = self._label_sources.astype(np.int64) << 32 | self._label_targets
        pairs = distinct(pairs[self._label_targets > 0])
        return offsets(np.bincount(pairs >> 32, minlength=self.dead + 1)), ints(pairs & 0xFFFFFFFF)

    @cached_property
    def _plain(self) -> list[memoryview]:
        arcs = [self.first_arc, self.symbols, self.targets]
        return list(map(plain, [*arcs, self._first_label, self._labels, self._label_targets]))

    @cached_property
    def _letters(self) -> list[str]:
        return list(map(chr, self.characters.tolist()))

    @cached_property
    def _numbering(self) -> Ints:
        table = np.full(
            self.characters.max(initial=0) + 2, self.unknown, np.min_scalar_type(self.unknown)
        )
        table[self.characters] = np.arange(self.unknown)
        return table

    @cached_property
    def _padded_targets(self) -> Ints:
        return np.append(self.targets, np.int32(self.dead))

    @cached_property
    def _keys(self) -> NDArray[np.int64]:
        return self.sources.astype(np.int64) << 32 | self.symbols
