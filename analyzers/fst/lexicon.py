"""A grammar's prefixes, stems and suffixes, as transducers from lemmas to lexical strings.

*strona* and the labels of a prefix, a slot set and a suffix are paired with `stron+ie` and a last
symbol that tells the rules about the cell. Paradigms that have the same rules share one `Group`,
so a language normally has one, and its listed forms, which no rule touches, are another.
"""

from bisect import bisect_right
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, field
from functools import cache, cached_property
from itertools import accumulate
from operator import and_
from typing import NamedTuple

import numpy as np
from rapidfuzz.distance import Levenshtein

from analyzers.fst.network import (
    FIRST_TAG,
    PREFIX,
    STEM,
    SUFFIX,
    TARGET,
    UPPER,
    Draft,
    Ints,
    Network,
    Numbers,
    Pair,
    ints,
    paired,
    union,
)
from analyzers.fst.rewriting import Applying, Reach, Signs
from analyzers.fst.slots import Row, Tags
from analyzers.grammar.alphabet import Alphabet
from analyzers.grammar.description import Cell, Slot
from analyzers.grammar.model import Entry, Grammar, Paradigm, frame
from analyzers.grammar.rules import Rule

Side = tuple[str, Applying]  # a slot's prefixes, or its suffixes
Word = tuple[str, str, int]  # a lemma, its stem or listed form, and the number of its kind

_LISTED = -1  # in place of a group's number
_FORMS_APART = 10_000  # in a group, the most that are outside its main block


class Block(NamedTuple):
    """Any of these prefixes leads to any of these words, and any word to any suffix."""

    prefixes: list[int]
    words: list[Word]
    suffixes: list[int]


@dataclass
class Group:
    """All text is packed."""

    rules: tuple[Rule, ...]
    prefixes: dict[int, Side] = field(default_factory=dict)
    words: list[Word] = field(default_factory=list)
    suffixes: dict[int, Side] = field(default_factory=dict)
    blocks: list[Block] = field(default_factory=list)

    @cached_property
    def signs(self) -> Signs:
        cues = (applying for text, applying in self.prefixes.values() if text)
        return Signs(cues, (applying for _, applying in self.suffixes.values()))

    def network(self) -> Network:
        return union(map(self._block_network, self.blocks))

    def _block_network(self, block: Block) -> Network:
        prefixes = path_network(map(self._prefix_path, block.prefixes))
        suffixes = path_network(map(self._suffix_path, block.suffixes))
        return _chained([prefixes, _word_network(block.words), suffixes])

    def _prefix_path(self, number: int) -> list[Pair]:
        text, applying = self.prefixes[number]
        if not text:
            return [(PREFIX + number, 0)]
        return [(0, self.signs.cues[applying]), *_written(text), (PREFIX + number, Signs.STEM)]

    def _suffix_path(self, number: int) -> list[Pair]:
        text, applying = self.suffixes[number]
        return [*_written(text), (0, self.signs.ends[applying]), (SUFFIX + number, 0)]


class _Framer:
    """Gives a slot's prefixes and its suffixes, each with the rules that apply there."""

    def __init__(self, rules: tuple[Rule, ...], prefixing: bool, alphabet: Alphabet) -> None:
        self._rules, self._prefixing, self._alphabet = rules, prefixing, alphabet
        self._applying = cache(self._find_applying)
        self._reaching = cache(Reach(rules, alphabet).of)

    def __call__(self, slot: Slot) -> tuple[Side, Side]:
        before, after = frame(slot, self._alphabet, self._prefixing)
        applying = self._applying(slot.cell)
        reached = bytes(map(and_, applying, self._reaching(before))) if before else b""
        return (before, reached), (after, applying)

    def _find_applying(self, cell: Cell) -> Applying:
        return bytes([not rule.features or rule.applies_in(cell) for rule in self._rules])


class Lexicon:
    """Numbers all that a label or `Slots` has to name."""

    def __init__(self, grammar: Grammar, cost_of: Callable[[Entry], int]) -> None:
        self._alphabet = alphabet = grammar.alphabet
        self.groups: list[Group] = []
        self._tags = Numbers[Tags]()
        self.classes: dict[Tags, str] = {}  # all tags in their order, each with its word class
        self.kinds = Numbers[tuple[int, int]]()  # of stems: a slot set, and the word's cost
        self.listed: list[tuple[str, str, int, int]] = []  # lemma, form, kind and suffix
        self.sets_of: dict[str, list[int]] = {}  # for each lemma, its stems' and listed forms'
        self.tags_until: dict[str, int] = {}  # how many there were after each paradigm
        self._sets = Numbers[bytes]()
        self._prefixes = Numbers[tuple[int, str, Applying]]({(_LISTED, "", b""): 0})
        self._suffixes = Numbers[tuple[int, str, Applying | int]]()
        self._rows = Numbers[Row]()
        self._groups = Numbers[tuple[tuple[Rule, ...], bool]]()
        self._framers: list[_Framer] = []
        self._row_of: dict[tuple[int, Tags], dict[Slot, int]] = {}  # by group and fixed features
        members: dict[str, list[Entry]] = {}
        for entry in grammar.entries:
            members.setdefault(entry.paradigm, []).append(entry)
        for paradigm in (each for each in grammar.paradigms if each.name in members):
            group, sets = self._add_paradigm(paradigm, members[paradigm.name])
            for entry in members[paradigm.name]:
                lemma, cost = alphabet.pack(entry.lemma), cost_of(entry)
                own = self.sets_of.setdefault(entry.lemma, [])
                for stem in (stem for stem in entry.stems if stem.slots):
                    own.append(sets[id(stem.slots)])
                    group.words.append((lemma, alphabet.pack(stem.text), self.kinds[own[-1], cost]))
                for cell, form in entry.listed:
                    tag = self._tag(paradigm, cell)
                    suffix = self._suffixes[_LISTED, "", tag]
                    own.append(self._sets[ints([self._rows[0, suffix, tag]]).tobytes()])
                    self.listed.append((entry.lemma, form, self.kinds[own[-1], cost], suffix))
            self.tags_until[paradigm.name] = len(self._tags)
        self._sort_suffixes()
        for group in self.groups:
            group.blocks = self._blocks(group)

    @property
    def sets(self) -> list[Ints]:
        return [np.frombuffer(members, np.int32) for members in self._sets]

    def listed_network(self) -> Network:
        """Each cell has a suffix of its own here, so that a lookup need not try them all."""
        return path_network(
            [(PREFIX, 0), *aligned(lemma, form), (STEM + kind, 0), (SUFFIX + suffix, 0)]
            for lemma, form, kind, suffix in self.listed
        )

    def _add_paradigm(
        self, paradigm: Paradigm, entries: list[Entry]
    ) -> tuple[Group, dict[int, int]]:
        """Its group, and the number of each slot set, by the identity of the stems' tuples."""
        rules = tuple([learned.rule for learned in paradigm.rules])
        number = self._groups[rules, paradigm.has_prefixes]
        if number == len(self.groups):
            self.groups.append(Group(rules))
            self._framers.append(_Framer(rules, paradigm.has_prefixes, self._alphabet))
        # Hashing a long tuple is slow, and entries share theirs.
        shared = {id(stem.slots): stem.slots for entry in entries for stem in entry.stems}
        rows = np.zeros(len(paradigm.slots), np.int32)
        # Paradigms share most of their slots.
        known = self._row_of.setdefault((number, paradigm.features), {})
        for index in sorted(set().union(*shared.values())):
            if (row := known.get(slot := paradigm.slots[index])) is None:
                row = known[slot] = self._add_slot(slot, number, self._tag(paradigm, slot.cell))
            rows[index] = row
        sets = {
            key: self._sets[np.unique(rows[list(slots)]).tobytes()] for key, slots in shared.items()
        }
        return self.groups[number], sets

    def _add_slot(self, slot: Slot, number: int, tag: int) -> int:
        before, after = self._framers[number](slot)
        # Groups without prefixes start alike, so that a word is looked up in all of them at once.
        prefix = self._prefixes[number, *before] if before[0] else 0
        suffix = self._suffixes[number, *after]
        self.groups[number].prefixes[prefix] = before
        self.groups[number].suffixes[suffix] = after
        return self._rows[prefix, suffix, tag]

    def _tag(self, paradigm: Paradigm, cell: Cell) -> int:
        self.classes.setdefault(tags := paradigm.tags(cell), paradigm.word_class)
        return self._tags[tags]

    def _blocks(self, group: Group) -> list[Block]:
        """One, but that a slot set with few forms keeps to its own affixes.

        Rules that look across a short stem would otherwise have to be worked out for every pair of
        one word's odd prefix and another's odd suffix.
        """
        kinds, sets, rows = list(self.kinds), self.sets, ints(self.rows)
        words: dict[int, list[Word]] = {}
        for word in group.words:
            words.setdefault(kinds[word[2]][0], []).append(word)

        def block(numbers: list[int]) -> Block:
            used = rows[np.concatenate([sets[number] for number in numbers])]
            own = [word for number in numbers for word in words[number]]
            return Block(np.unique(used[:, 0]).tolist(), own, np.unique(used[:, 1]).tolist())

        forms = {number: len(own) * len(sets[number]) for number, own in words.items()}
        order = sorted(forms, key=forms.__getitem__)
        most = _FORMS_APART * (len(group.prefixes) > 1 and bool(group.rules))
        apart = bisect_right(list(accumulate(map(forms.__getitem__, order))), most)
        parts = [*([number] for number in order[:apart]), order[apart:]]
        return [block(numbers) for numbers in parts if numbers]

    def _sort_suffixes(self) -> None:
        """Those that start alike get neighbouring numbers, which is how generation finds one."""
        order = sorted(self._suffixes, key=lambda suffix: suffix[:2])
        new = {self._suffixes[suffix]: number for number, suffix in enumerate(order)}
        for group in self.groups:
            group.suffixes = {new[old]: suffix for old, suffix in group.suffixes.items()}
        self.listed = [(lemma, form, kind, new[old]) for lemma, form, kind, old in self.listed]
        self.rows: list[Row] = [(prefix, new[old], tag) for prefix, old, tag in self._rows]


def path_network(paths: Iterable[list[Pair]]) -> Network:
    """The smallest network with these paths, none of which goes on from another. All end in 1."""
    # Taken in order, a path's states are complete once the next path has parted from it, and are
    # then merged with any equal state (Daciuk, Mihov, Watson and Watson 2000).
    numbers: dict[tuple[int, ...], int] = {(): 1}  # by a state's arcs: upper, lower, target, ...
    unfinished: list[tuple[int, ...]] = [()]
    before: list[Pair] = []
    for path in [*sorted(paths), []]:
        shared = 0
        for old, new in zip(before, path, strict=False):
            if old != new:
                break
            shared += 1
        for pair in reversed(before[shared:]):
            number = numbers.setdefault(unfinished.pop(), len(numbers) + 1)
            unfinished[-1] += (*pair, number)
        unfinished += [()] * (len(path) - shared)
        before = path
    states = [unfinished[0], *numbers]
    sources = np.repeat(np.arange(len(states)), [len(arcs) // 3 for arcs in states])
    rest = ints([value for arcs in states for value in arcs]).reshape(-1, 3)
    return Network(ints(np.column_stack([sources, rest])), ints([1]))


def _word_network(words: Iterable[Word]) -> Network:
    return path_network([*aligned(lemma, stem), (STEM + kind, 0)] for lemma, stem, kind in words)


def _chained(parts: Sequence[Network]) -> Network:
    """Each part's labels lead to the start of the next."""
    chain, start = [], 0
    for part in parts:
        arcs = part.arcs + ints([start, 0, 0, start])
        start += part.size
        arcs[arcs[:, UPPER] >= FIRST_TAG, TARGET] = start
        chain.append(arcs)
    return Draft().network([start], *chain)


def aligned(lemma: str, written: str) -> list[Pair]:
    if lemma.startswith(written) or written.startswith(lemma):
        return paired(map(ord, lemma), map(ord, written))
    pairs = []
    for step in Levenshtein.opcodes(lemma, written):
        old, new = lemma[step.src_start : step.src_end], written[step.dest_start : step.dest_end]
        pairs += paired(map(ord, old), map(ord, new))
    return pairs


def _written(text: str) -> list[Pair]:
    return paired([], map(ord, text))
