"""Analysis: the automaton finds a form's prefixes, stems and suffixes, and `Slots` joins them.

A stem's label names the script that writes its lemma. `one_word` has the plain algorithm,
and `search` does the same for a whole block of words in arrays.
"""

import json
from collections.abc import Iterator, Mapping, Sequence
from functools import cached_property
from itertools import compress, count, pairwise
from typing import TYPE_CHECKING, NamedTuple

import numpy as np

from analyzers.fst.automaton import Automaton, Spellings
from analyzers.fst.container import Bytes, from_ints, to_ints
from analyzers.fst.network import (
    Indexes,
    Ints,
    Network,
    Numbers,
    code_points,
    distinct,
    ints,
    kinds_of,
    offsets,
    plain,
    runs,
    small_order,
)
from analyzers.fst.scripts import Scripts
from analyzers.fst.slots import Slots

if TYPE_CHECKING:
    from analyzers.fst.one_word import Cells, OneWord

NO_RESULT = "+?"
FEW = 64  # below this many words, numpy's cost for each call outweighs its speed
_BLOCK = 8192  # words whose arrays stay in the processor's cache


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


class Paths(NamedTuple):
    """Arrays with an item for each way through the automaton."""

    word: Indexes
    start: Indexes  # of the stem, in the block's characters
    end: Indexes
    label: Ints  # the stem's

    def take(self, indexes: Indexes) -> "Paths":
        word, start, end, label = self
        return Paths(
            word.take(indexes), start.take(indexes), end.take(indexes), label.take(indexes)
        )


class Found(NamedTuple):
    """A block's paths, and arrays with an item for each analysis, in the order of the words."""

    paths: Paths
    path: Indexes
    tag: Ints

    @property
    def word(self) -> Indexes:
        return self.paths.word.take(self.path)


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
    def one_word(self) -> "OneWord":
        from analyzers.fst.one_word import OneWord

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

    def _ranked(self, word: str, paths: list[tuple[str, "Cells"]]) -> list[tuple[str, int]]:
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
            paths, path, tag = self.rank(found, text, block)
            words_of, starts, ends, labels = paths.take(path)
            columns = words_of, starts, ends, self.script_of.take(labels), tag
            for word, start, end, script, tag in np.column_stack(columns).tolist():
                results[at + word].append(Reading(write(script, text[start:end]), tags[tag]))
        return results

    def parses(self, words: Sequence[str]) -> Iterator[tuple[int, str, int, int, int]]:
        """For each analysis: its word's index, its lemma, its stem's start and end, its tag."""
        write = self.scripts.write
        for at in range(0, len(words), _BLOCK):
            block = words[at : at + _BLOCK]
            text, found = self._search_words(block)
            words_of, starts, ends, labels = found.paths.take(found.path)
            order = np.lexsort((found.tag, labels, ends, starts, words_of))
            first = offsets(np.fromiter(map(len, block), np.int32, len(block)) + 1).take(words_of)
            columns = words_of, starts, ends, self.script_of.take(labels), found.tag, first
            for word, start, end, script, tag, edge in np.column_stack(columns)[order].tolist():
                yield at + word, write(script, text[start:end]), start - edge, end - edge, tag

    def _search_words(self, words: Sequence[str]) -> tuple[str, Found]:
        text = "\n".join(words) + "\n"
        first = offsets(np.fromiter(map(len, words), np.int32, len(words)) + 1)
        return text, self.search(code_points(text), first[:-1], first[1:] - 1)

    def search(self, characters: Ints, starts: Ints | Indexes, ends: Ints | Indexes) -> Found:
        """The words are slices of `characters`, each with one more after it.

        The analyses of one path come likeliest first.
        """
        automaton, starts, ends = self.automaton, starts.astype(np.intp), ends.astype(np.intp)
        symbols = automaton.encode(characters)
        symbols[ends] = automaton.unknown
        states = np.zeros(len(starts), np.int32)
        words, begun, prefixes, states = automaton.sweep(symbols, starts, states)
        stems, ended, labels, states = automaton.sweep(symbols, begun, states)
        words = words.take(stems)
        whole, states = automaton.walk(symbols, ended, ends.take(words), states)
        order = small_order(words.take(whole))
        whole, states = whole.take(order), states.take(order)
        stems = stems.take(whole)
        paths = Paths(words.take(whole), begun.take(stems), ended.take(whole), labels.take(whole))
        return Found(
            paths, *self._tags(prefixes.take(stems), self._set_of.take(paths.label), states)
        )

    def _tags(self, prefixes: Ints, slot_sets: Ints, states: Ints) -> tuple[Indexes, Ints]:
        """For paths that end in these states: each one's index with each of its tags.

        Most paths differ only in their stems' letters, so one of each kind is worked out.
        """
        keys = (prefixes.astype(np.int64) * len(self._set_of) + slot_sets) * self.automaton.dead
        models, kinds = kinds_of(keys + states)
        which, suffixes, _ = self.automaton.labels_at(states.take(models))
        chosen = models.take(which)
        kept, tags = self.slots.join_many(prefixes.take(chosen), slot_sets.take(chosen), suffixes)
        pairs = distinct(which.take(kept) << 32 | self.slots.places.take(tags))
        paths, own = runs(offsets(np.bincount(pairs >> 32, minlength=len(models))), kinds)
        return paths, self.slots.likeliest.take(pairs & 0xFFFFFFFF).take(own)

    def rank(self, found: Found, text: str, words: Sequence[str]) -> Found:
        """The analyses in the order of `readings`.

        `text` is the block that was searched. `words` is read only if there are `orders`.
        """
        paths, path, tag = found
        shared = paths.word[1:] == paths.word[:-1]
        if shared.any():
            rivals = np.flatnonzero(
                (np.append(shared, False) | np.append(False, shared)).take(path)
            )
            order = np.arange(len(path))
            order[rivals] = -1
            ranked = self._rank_rivals(paths.take(path.take(rivals)), tag.take(rivals), text)
            order[rivals.take(np.sort(ranked))] = rivals.take(ranked)
            order = order[order >= 0]
            path, tag = path.take(order), tag.take(order)
        if self.orders:
            order = np.arange(len(path))
            first = offsets(np.bincount(paths.word.take(path), minlength=len(words)))
            for word in compress(count(), map(self.orders.__contains__, words)):
                own = order[first[word] : first[word + 1]]
                own[:] = own[self.orders[words[word]]]
            path, tag = path.take(order), tag.take(order)
        return Found(paths, path, tag)

    def _rank_rivals(self, paths: Paths, tags: Ints, text: str) -> Indexes:
        """`_ranked` for the words that have several paths. Here there is a path for each tag."""
        lengths = self.scripts.lengths(self.script_of.take(paths.label), paths.end - paths.start)
        keys = paths.word << 44 | tags.astype(np.int64) << 16 | lengths
        order = np.argsort(keys, kind="stable")
        keys = keys.take(order)
        if len(second := np.flatnonzero(keys[1:] == keys[:-1])):
            tied = distinct(np.append(second, second + 1))
            order[tied] = self._by_lemma(paths, order[tied], keys[tied].tolist(), text)
            order = order[order >= 0]
        costs = self._costs.take(paths.label) + self.slots.costs.take(tags)
        return order.take(np.argsort((paths.word << 32 | costs).take(order), kind="stable"))

    def _by_lemma(self, paths: Paths, tied: Indexes, keys: list[int], text: str) -> list[int]:
        """Only their lemmas can order analyses with the same key. -1 stands for a repeated one."""
        script_of, costs = plain(self.script_of), plain(self._costs)
        rows = np.column_stack([tied, *paths.take(tied)[1:]])
        ranked = sorted(
            (key, self.scripts.write(script_of[label], text[start:end]), costs[label], index)
            for key, (index, start, end, label) in zip(keys, rows.tolist(), strict=True)
        )
        later = [-1 if row[:2] == last[:2] else row[3] for last, row in pairwise(ranked)]
        return [ranked[0][3], *later]
