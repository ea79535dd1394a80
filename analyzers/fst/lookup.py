"""Analysis: the automaton finds a form's prefixes, stems and suffixes, and `Slots` joins them.

A stem's label names the script that writes its lemma. `one_word` has the plain algorithm,
and `search` does the same for a whole block of words in arrays.
"""

import json
from collections.abc import Iterator, Mapping, Sequence
from functools import cached_property
from itertools import compress, count, pairwise
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from analyzers.fst.automaton import Automaton, Spellings
from analyzers.fst.container import Bytes, from_ints, to_ints
from analyzers.fst.network import (
    Ints,
    Network,
    Numbers,
    code_points,
    distinct,
    ints,
    offsets,
    plain,
    small_order,
)
from analyzers.fst.one_word import Cells, OneWord
from analyzers.fst.scripts import Scripts
from analyzers.fst.slots import Slots

NO_RESULT = "+?"
FEW = 64  # below this many words, numpy's cost for each call outweighs its speed
_BLOCK = 8192  # words whose arrays stay in the processor's cache

Indexes = NDArray[np.intp]


class Reading(NamedTuple):
    lemma: str
    features: tuple[str, ...]

    def __str__(self) -> str:
        return "+".join([self.lemma, *self.features])


def answer(query: str, results: Sequence[str]) -> str:
    """What flookup prints for one query."""
    if len(results) == 1:
        return f"{query}\t{results[0]}\n\n"
    return "".join([f"{query}\t{result}\n" for result in results or [NO_RESULT]]) + "\n"


class Found(NamedTuple):
    """Arrays with an item for each analysis."""

    word: Ints
    start: Ints  # of the stem, in the block's characters
    end: Ints
    label: Ints  # the stem's
    tag: Ints

    def take(self, indexes: Indexes) -> "Found":
        return Found(*(column.take(indexes) for column in self))


class Lookup:
    """All words are in NFC."""

    in_bulk = True  # `search` finds every analysis

    def __init__(self, sections: Mapping[str, Bytes], slots: Slots) -> None:
        self.automaton, self.scripts, self.slots = Automaton(sections), Scripts(sections), slots
        self.spellings: Spellings = self.automaton
        self._orders = sections.get("orders", b"{}")
        # By a stem's label: its script, its slot set, and the cost of its word.
        self._stems = to_ints(sections["stems"]).reshape(3, -1)
        self.script_of, self._set_of, self._costs = self._stems

    @staticmethod
    def sections(acceptor: Network, stems: Sequence[tuple[str, int, int]]) -> dict[str, bytes]:
        """`stems` has the steps, the slot set and the cost for each stem's label."""
        scripts = Numbers[str]()
        rows = ints([(scripts[steps], *rest) for steps, *rest in stems]).reshape(-1, 3)
        sections = Automaton.sections(acceptor) | Scripts.sections(list(scripts))
        return sections | {"stems": from_ints(rows.T)}

    @cached_property
    def orders(self) -> dict[str, list[int]]:
        """For the few forms whose own counts say otherwise, how to rearrange their analyses."""
        return dict(json.loads(bytes(self._orders)))

    @cached_property
    def one_word(self) -> OneWord:
        return OneWord(self.automaton, self.scripts, self.slots, self._stems)

    def knows(self, word: str) -> bool:
        return bool(self.one_word.paths(word))

    def readings(self, word: str) -> list[Reading]:
        """The likeliest first."""
        tags, paths = self.slots.tags, self.one_word.paths(word)
        return [Reading(lemma, tags[tag]) for lemma, tag in self._ranked(word, paths)]

    def analyses(self, word: str) -> list[str]:
        """`readings` as they are written."""
        if not (paths := self.one_word.paths(word)):
            return []
        if len(paths) == 1 and word not in self.orders:
            lemma, (_, _, written) = paths[0]
            return [lemma + written[0]] if len(written) == 1 else [lemma + w for w in written]
        return [lemma + self.slots.written[tag] for lemma, tag in self._ranked(word, paths)]

    def _ranked(self, word: str, paths: list[tuple[str, Cells]]) -> list[tuple[str, int]]:
        found = sorted(
            (cost, tag, len(lemma), lemma)
            for lemma, cells in paths
            for cost, tag in zip(cells.costs, cells.tags, strict=True)
        )
        ranked = list({(lemma, tag): None for _, tag, _, lemma in found})
        return [ranked[place] for place in self.orders[word]] if word in self.orders else ranked

    def recognizes(self, words: Sequence[str]) -> list[bool]:
        if len(words) < FEW:
            return list(map(self.knows, words))
        known = np.zeros(len(words), bool)
        for at in range(0, len(words), _BLOCK):
            known[at + self._search_words(words[at : at + _BLOCK])[1].word] = True
        return list(known.tolist())

    def readings_many(self, words: Sequence[str]) -> list[list[Reading]]:
        if len(words) < FEW:
            return list(map(self.readings, words))
        results: list[list[Reading]] = [[] for _ in words]
        tags, write = self.slots.tags, self.scripts.write
        for at in range(0, len(words), _BLOCK):
            block = words[at : at + _BLOCK]
            text, found = self._search_words(block)
            found = self.rank(found, text, block)
            columns = found._replace(label=self.script_of[found.label])
            for word, start, end, script, tag in np.column_stack(columns).tolist():
                results[at + word].append(Reading(write(script, text[start:end]), tags[tag]))
        return results

    def parses(self, words: Sequence[str]) -> Iterator[tuple[int, str, int, int, int]]:
        """For each analysis: its word's index, its lemma, its stem's start and end, its tag."""
        write = self.scripts.write
        for at in range(0, len(words), _BLOCK):
            block = words[at : at + _BLOCK]
            text, found = self._search_words(block)
            found = found.take(
                np.lexsort((found.tag, found.label, found.end, found.start, found.word))
            )
            first = offsets(np.fromiter(map(len, block), np.int32, len(block)) + 1).take(found.word)
            columns = *found._replace(label=self.script_of.take(found.label)), first
            for word, start, end, script, tag, edge in np.column_stack(columns).tolist():
                yield at + word, write(script, text[start:end]), start - edge, end - edge, tag

    def _search_words(self, words: Sequence[str]) -> tuple[str, Found]:
        text = "\n".join(words) + "\n"
        first = offsets(np.fromiter(map(len, words), np.int32, len(words)) + 1)
        return text, self.search(code_points(text), first[:-1], first[1:] - 1)

    def search(self, characters: Ints, starts: Ints, ends: Ints) -> Found:
        """The words are slices of `characters`, each with one more after it."""
        automaton = self.automaton
        symbols = automaton.encode(characters)
        symbols[ends] = automaton.unknown
        words, begun, prefixes, states = automaton.sweep(symbols, starts, np.zeros_like(starts))
        stems, ended, labels, states = automaton.sweep(symbols, begun, states)
        paths, states = automaton.walk(symbols, ended, ends.take(words.take(stems)), states)
        finished, suffixes, _ = automaton.labels_at(states)
        paths = paths.take(finished)
        stems, labels = stems.take(paths), labels.take(paths)
        kept, tags = self.slots.join_many(prefixes.take(stems), self._set_of.take(labels), suffixes)
        stems, ended = stems.take(kept), ended.take(paths.take(kept))
        return Found(words.take(stems), begun.take(stems), ended, labels.take(kept), tags)

    def rank(self, found: Found, text: str, words: Sequence[str]) -> Found:
        """The analyses by word and in the order of `readings`.

        `text` is the block that was searched. `words` is read only if there are `orders`.
        """
        lengths = self.scripts.lengths(self.script_of.take(found.label), found.end - found.start)
        keys = found.word.astype(np.int64) << 44 | found.tag.astype(np.int64) << 16 | lengths
        order = small_order(found.word)  # which leaves the slower sort little to do
        order = order.take(np.argsort(keys.take(order), kind="stable"))
        keys = keys.take(order)
        if len(second := np.flatnonzero(keys[1:] == keys[:-1])):
            tied = distinct(np.append(second, second + 1))
            order[tied] = self._by_lemma(found, order[tied], keys[tied].tolist(), text)
            order = order[order >= 0]
        if self._has_costs:
            costs = self._costs.take(found.label) + self.slots.costs.take(found.tag)
            keys = (found.word.astype(np.int64) << 32 | costs).take(order)
            order = order.take(np.argsort(keys, kind="stable"))
        if self.orders:
            first = offsets(np.bincount(found.word.take(order), minlength=len(words)))
            for word in compress(count(), map(self.orders.__contains__, words)):
                own = order[first[word] : first[word + 1]]
                own[:] = own[self.orders[words[word]]]
        return found.take(order)

    def _by_lemma(self, found: Found, tied: Indexes, keys: list[int], text: str) -> list[int]:
        """Only their lemmas can order analyses with the same key. -1 stands for a repeated one."""
        script_of, costs = plain(self.script_of), plain(self._costs)
        rows = np.column_stack([tied, found.start[tied], found.end[tied], found.label[tied]])
        ranked = sorted(
            (key, self.scripts.write(script_of[label], text[start:end]), costs[label], index)
            for key, (index, start, end, label) in zip(keys, rows.tolist(), strict=True)
        )
        later = [-1 if row[:2] == last[:2] else row[3] for last, row in pairwise(ranked)]
        return [ranked[0][3], *later]

    @cached_property
    def _has_costs(self) -> bool:
        return bool(self._costs.any() or self.slots.costs.any())
