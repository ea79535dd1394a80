"""Analysis of one word in plain Python, where numpy's cost for each call would be most of the time.

The first words unpack only the states that they pass. Once there have been enough to repay it, the
whole automaton becomes dictionaries that lead straight to each other. All that a path's labels
decide is kept too, which leaves a word only its walk and the spelling of its lemmas.
"""

from collections.abc import Iterator
from functools import lru_cache
from typing import NamedTuple

from analyzers.fst.automaton import Automaton, Node
from analyzers.fst.network import Ints
from analyzers.fst.scripts import Scripts, Writer
from analyzers.fst.slots import Slots

_REMEMBERED = 100_000
_STATES_A_WORD = 30  # so many are linked in the time that one word loses without them


class Cells(NamedTuple):
    """Of one path, the likeliest first."""

    costs: list[int]
    tags: list[int]
    written: list[str]  # `+N+LOC+SG`


class OneWord:
    def __init__(self, automaton: Automaton, scripts: Scripts, slots: Slots, stems: Ints) -> None:
        """`stems` has a column for each stem's label: its script, its slot set and its cost."""
        self._scripts, self._slots, self._stems = scripts, slots, stems.T.tolist()
        self._tag_costs = slots.costs.tolist()
        self._automaton, self._labels_along = automaton, automaton.labels_along
        self._cells = lru_cache(_REMEMBERED)(self._find_cells)
        self._patience = automaton.dead // _STATES_A_WORD
        self._nodes: list[Node] = []
        arcs, labels = automaton.unpacked(0)
        self._without_prefixes = () if arcs else [(0, *label) for label in labels]

    def plain_paths(self, word: str) -> list[tuple[str, Cells]]:
        """Each path's lemma and cells, in no order. Two paths may have an analysis in common."""
        return [
            (made[0](word[start:end]), made[1])
            for start, prefix, entrance in self._labels_along(word, 0, 0)
            for end, label, state in self._labels_along(word, start, entrance)
            if (made := self._cells(prefix, label, self._automaton.read(word[end:], state)))
        ]

    def paths(self, word: str) -> list[tuple[str, Cells]]:
        """`plain_paths`, but quicker in the long run."""
        if not self._nodes:
            self._patience -= 1
            if self._patience >= 0:
                return self.plain_paths(word)
            self._nodes = self._automaton.nodes()
        characters, found = [*word, ""], []
        for start, prefix, entrance in self._without_prefixes or self._labels_along(word, 0, 0):
            node, end = self._nodes[entrance], start
            for character in characters[start:] if start else characters:
                if "labels" in node and character in node["labels"]:
                    for label, onward in node["labels"][character]:
                        for each in characters[end + 1 :]:
                            if each not in onward:
                                break
                            onward = onward[each]
                        else:
                            if made := self._cells(prefix, label, onward):
                                found.append((made[0](word[start:end]), made[1]))
                if character not in node:
                    break
                node = node[character]
                end += 1
        return found

    def stems(self, word: str) -> Iterator[tuple[str, int]]:
        """The lemma and the length of each stem that starts the word, or follows its prefixes."""
        for start, _, entrance in self._labels_along(word, 0, 0):
            for end, label, _ in self._labels_along(word, start, entrance):
                yield self._scripts.write(self._stems[label][0], word[start:end]), end - start

    def _find_cells(self, prefix: int, label: int, last: int) -> tuple[Writer, Cells] | None:
        """For a path that ends in the state `last`: what writes its lemma, and its cells."""
        script, slot_set, cost = self._stems[label]
        slots, tag_costs = self._slots, self._tag_costs
        suffixes = (suffix for suffix, _ in self._automaton.unpacked(last)[1])
        own = {tag for suffix in suffixes for tag in slots.join(prefix, slot_set, suffix)}
        if not own:
            return None
        tags = sorted(own, key=lambda tag: (tag_costs[tag], tag))
        costs = [cost + tag_costs[tag] for tag in tags]
        return self._scripts.writer(script), Cells(costs, tags, [slots.written[t] for t in tags])
