"""Forms within two edits of a word, found on the automaton (after Oflazer 1996).

All words of a batch are searched together. A *lead* is a place in a word and a state. Leads follow
the word for as long as the automaton can; at every letter on the way, each possible edit starts a
new lead. An edit adds, drops or changes one letter, which may be several characters.
"""

from collections.abc import Sequence
from itertools import compress
from typing import NamedTuple

import numpy as np

from analyzers.fst.lookup import Lookup
from analyzers.fst.network import Ints, code_points, ints, offsets, ranges
from analyzers.grammar.alphabet import Alphabet


class _Edits(NamedTuple):
    """Arrays with an item for each lead: its edit, where it goes on, and the edit before it."""

    start: Ints  # the characters from start to end are replaced
    end: Ints
    letter: Ints  # by this letter, or by none if it is -1
    state: Ints
    parent: Ints


class Neighbours:
    def __init__(self, lookup: Lookup, alphabet: Alphabet) -> None:
        self._lookup, self._alphabet = lookup, alphabet
        self._automaton = automaton = lookup.automaton
        self._letters = [chr(code) for code in automaton.characters.tolist()]
        # The automaton's arcs, and a short cut over each long letter.
        arcs = [(automaton.sources, automaton.symbols, automaton.targets)]
        for letter in alphabet.long_letters:
            first, *others = automaton.encode(code_points(letter))
            chosen = automaton.symbols == first
            sources, targets = automaton.sources[chosen], automaton.targets[chosen]
            for symbol in others:
                which, targets = automaton.past_labels(targets)
                sources = sources[which]
                targets = automaton.step(targets, np.full_like(targets, symbol))
            alive = targets != automaton.dead
            arcs.append((sources[alive], ints([len(self._letters)] * alive.sum()), targets[alive]))
            self._letters.append(letter)
        self._letters.append("")
        sources, letters, targets = (np.concatenate(column) for column in zip(*arcs, strict=True))
        order = np.argsort(sources, kind="stable")
        self._arc_letters, self._arc_targets = letters[order], targets[order]
        self._arc_counts = ints(np.bincount(sources, minlength=automaton.dead + 1))
        self._first_arc = offsets(self._arc_counts)

    def search(self, words: Sequence[str], edits: int) -> list[set[str]]:
        """For each word, the forms that exactly this many edits can reach."""
        text = "".join([f"{word}\n" for word in words])
        first = offsets([len(word) + 1 for word in words])
        symbols = self._automaton.encode(code_points(text))
        # At a letter's first character, its length; 0 at a word's end; -1 inside a letter.
        sizes = [size for word in words for size in (*map(len, self._alphabet.split(word)), 0)]
        widths = np.full(len(text), -1, np.int32)
        widths[offsets(np.maximum(sizes, 1))[:-1]] = sizes

        levels: list[_Edits] = []
        places, states = first[:-1], np.zeros(len(words), np.int32)
        for _ in range(edits):
            leads = self._follow(places, states, symbols, widths, to_the_end=False)
            levels.append(self._edit(*leads, symbols, widths))
            places, states = levels[-1].end, levels[-1].state
        _, states, chosen = self._follow(places, states, symbols, widths, to_the_end=True)
        chosen = chosen[self._automaton.final[states]]

        # Each form is put together from its end: the rest of the word, an edit, and so on.
        owners = np.searchsorted(first, levels[-1].start[chosen], side="right") - 1
        forms, stops = [""] * len(chosen), (first[owners + 1] - 1).tolist()
        for level in reversed(levels):
            steps = zip(
                level.letter[chosen].tolist(), level.end[chosen].tolist(), stops, forms, strict=True
            )
            forms = [self._letters[new] + text[end:stop] + rest for new, end, stop, rest in steps]
            stops, chosen = level.start[chosen].tolist(), level.parent[chosen]
        found: list[set[str]] = [set() for _ in words]
        for owner, start, stop, rest in zip(
            owners.tolist(), first[owners].tolist(), stops, forms, strict=True
        ):
            found[owner].add(text[start:stop] + rest)
        # The automaton joins any stem to any affix.
        candidates = list(set().union(*found))
        known = set(compress(candidates, self._lookup.recognizes(candidates)))
        return [near & known for near in found]

    def _follow(
        self, places: Ints, states: Ints, symbols: Ints, widths: Ints, to_the_end: bool
    ) -> tuple[Ints, Ints, Ints]:
        """Where leads get without an edit: place, state and the lead's index."""
        leads = np.arange(len(places), dtype=np.int32)
        reached = [(places[:0], states[:0], leads[:0])]
        while len(leads):
            which, states = self._automaton.past_labels(states)
            places, leads = places.take(which), leads.take(which)
            width = widths.take(places)
            kept = np.flatnonzero(width == 0 if to_the_end else width >= 0)
            reached.append((places[kept], states[kept], leads[kept]))
            states = self._automaton.step(states, symbols.take(places))
            alive = np.flatnonzero((states != self._automaton.dead) & (width != 0))
            places, states, leads = places[alive] + 1, states[alive], leads[alive]
        places, states, leads = (np.concatenate(column) for column in zip(*reached, strict=True))
        return places, states, leads

    def _edit(self, places: Ints, states: Ints, leads: Ints, symbols: Ints, widths: Ints) -> _Edits:
        counts = self._arc_counts[states]
        arcs = ranges(self._first_arc[states], counts)
        at, parents = np.repeat(places, counts), np.repeat(leads, counts)
        letters, targets = self._arc_letters.take(arcs), self._arc_targets.take(arcs)
        width = widths.take(at)
        added = _Edits(at, at, letters, targets, parents)
        differs = (width > 1) | ((width == 1) & (letters != symbols.take(at)))
        changed = [column[differs] for column in added._replace(end=at + width)]
        width = widths[places]
        dropped = _Edits(places, places + width, np.full_like(places, -1), states, leads)
        kinds = zip(added, changed, [column[width > 0] for column in dropped], strict=True)
        return _Edits(*map(np.concatenate, kinds))
