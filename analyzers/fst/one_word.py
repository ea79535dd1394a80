"""Analysis of one word in plain Python, where numpy's cost for each call would be most of the time.

States are unpacked into dictionaries as words reach them. So is all that a path's labels decide,
which leaves a word only its walk and the spelling of its lemmas.
"""

from collections.abc import Iterator
from functools import lru_cache

from analyzers.fst.automaton import Automaton
from analyzers.fst.network import Ints
from analyzers.fst.scripts import Scripts, Writer
from analyzers.fst.slots import Slots

_REMEMBERED = 100_000

# These sort into the order of likelihood: cost, tag, the lemma's length, the lemma.
Ranked = tuple[int, int, int, str]
_Arcs = dict[str, int]
_State = tuple[_Arcs, tuple[tuple[int, int, _Arcs], ...]]  # each label has its target's arcs too


class OneWord:
    def __init__(self, automaton: Automaton, scripts: Scripts, slots: Slots, stems: Ints) -> None:
        """`stems` has a column for each stem's label: its script, its slot set and its cost."""
        self._scripts, self._slots, self._stems = scripts, slots, stems.T.tolist()
        self._tag_costs = slots.costs.tolist()
        self._state, self._labels_along = automaton.unpacked, automaton.labels_along
        self._states: list[_State | None] = [None] * (automaton.dead + 1)
        self._cells = lru_cache(_REMEMBERED)(self._find_cells)
        arcs, labels = self._state(0)
        self._without_prefixes = () if arcs else [(0, *label) for label in labels]

    def analyses(self, word: str) -> list[Ranked]:
        """In no order, and perhaps with repeats."""
        states, unpack, found = self._states, self._unpack, []
        for end, prefix, entrance in self._without_prefixes or self._labels_along(word, 0, 0):
            # This is `labels_along` again, written out because most of the time goes here.
            start, (arcs, labels) = end, states[entrance] or unpack(entrance)
            for character in (*word[start:], ""):
                for label, state, onward in labels:
                    if character and character not in onward:
                        continue
                    for each in word[end:]:
                        if each not in onward:
                            break
                        state = onward[each]
                        onward = (states[state] or unpack(state))[0]
                    else:
                        write, cells = self._cells(prefix, label, state)
                        if cells:
                            lemma = write(word[start:end])
                            for cost, tag in cells:
                                found.append((cost, tag, len(lemma), lemma))
                if character not in arcs:
                    break
                state = arcs[character]
                arcs, labels = states[state] or unpack(state)
                end += 1
        return found

    def stems(self, word: str) -> Iterator[tuple[str, int]]:
        """The lemma and the length of each stem that starts the word, or follows its prefixes."""
        for start, _, entrance in self._labels_along(word, 0, 0):
            for end, label, _ in self._labels_along(word, start, entrance):
                yield self._scripts.write(self._stems[label][0], word[start:end]), end - start

    def _unpack(self, state: int) -> _State:
        arcs, labels = self._state(state)
        self._states[state] = found = arcs, tuple((n, to, self._state(to)[0]) for n, to in labels)
        return found

    def _find_cells(
        self, prefix: int, label: int, last: int
    ) -> tuple[Writer, list[tuple[int, int]]]:
        """For a path that ends in the state `last`: what writes its lemma, each cost and tag."""
        script, slot_set, cost = self._stems[label]
        suffixes = (suffix for suffix, _ in self._state(last)[1])
        tags = (tag for suffix in suffixes for tag in self._slots.join(prefix, slot_set, suffix))
        return self._scripts.writer(script), [(cost + self._tag_costs[tag], tag) for tag in tags]
