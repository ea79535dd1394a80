"""Forms within two edits of a word, found on the automaton (after Oflazer 1996).

All words of a batch are searched together. A *lead* is a place in a word and a state. Leads follow
the word for as long as the automaton can; at every letter on the way, each possible edit starts a
new lead. An edit adds, drops or changes one letter, which may be several characters.

After the last edit, the rest of the word must be read as it stands. So that edit takes only the
arcs whose `Lookahead` has the word's next characters, which rules out most at a glance.
"""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from analyzers.fst.lookahead import Lookahead, Runs
from analyzers.fst.lookup import Lookup
from analyzers.fst.network import Indexes, Ints, code_points, ints, offsets, ranges, text_of
from analyzers.grammar.alphabet import Alphabet


class _Text(NamedTuple):
    """The words end to end, each with a newline. The arrays have an item for each character."""

    codes: Ints
    symbols: Ints
    widths: Ints  # at a letter's first character, its length; 0 at a word's end; -1 inside a letter
    runs: Runs
    first: Ints  # by word, and one more


class _Edits(NamedTuple):
    """Arrays with an item for each lead: its edit, where it goes on, and the edit before it."""

    start: Ints  # the characters from start to end are replaced
    end: Ints
    letter: Ints  # by this letter, or by none if it is -1
    state: Ints
    parent: Ints

    def take(self, indexes: Indexes | Ints) -> "_Edits":
        return _Edits(*(column.take(indexes) for column in self))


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
        self._spelt = code_points("".join(self._letters))
        self._sizes = ints([*map(len, self._letters), 0])
        sources, letters, targets = (np.concatenate(column) for column in zip(*arcs, strict=True))
        order = np.argsort(sources, kind="stable")
        self._arc_letters, self._arc_targets = letters[order], targets[order]
        self._arc_counts = ints(np.bincount(sources, minlength=automaton.dead + 1))
        self._first_arc = offsets(self._arc_counts)
        self._lookahead = Lookahead(automaton)

    def search(self, words: Sequence[str], edits: int) -> list[set[str]]:
        """For each word, the forms that this many edits reach, and perhaps some nearer ones."""
        text = self._encode(words)
        levels: list[_Edits] = []
        places, states = text.first[:-1], np.zeros(len(words), np.int32)
        for left in reversed(range(edits)):
            leads = self._follow(places, states, text, to_the_end=False)
            levels.append(self._edit(*leads, text, levels[-1] if levels else None, not left))
            places, states = levels[-1].end, levels[-1].state
        _, states, chosen = self._follow(places, states, text, to_the_end=True)
        owners, codes, first = self._spell(levels, chosen[self._automaton.final[states]], text)
        # The automaton joins any stem to any affix.
        starts, ends = first[:-1], first[1:] - 1
        known = np.flatnonzero(np.bincount(self._lookup.search(codes, starts, ends).word))
        forms, found = text_of(codes), [set[str]() for _ in words]
        spans = (column.take(known).tolist() for column in (owners, starts, ends))
        for owner, start, end in zip(*spans, strict=True):
            found[owner].add(forms[start:end])
        return found

    def _encode(self, words: Sequence[str]) -> _Text:
        codes = code_points("".join([f"{word}\n" for word in words]))
        first = offsets([len(word) + 1 for word in words])
        symbols = self._automaton.encode(codes)
        symbols[first[1:] - 1] = self._automaton.unknown
        sizes = [size for word in words for size in (*map(len, self._alphabet.split(word)), 0)]
        widths = np.full(len(codes), -1, np.int32)
        widths[offsets(np.maximum(sizes, 1))[:-1]] = sizes
        return _Text(codes, symbols, widths, self._lookahead.runs(symbols, widths == 0), first)

    def _follow(
        self, places: Ints, states: Ints, text: _Text, to_the_end: bool
    ) -> tuple[Ints, Ints, Ints]:
        """Where leads get without an edit: place, state and the lead's index."""
        automaton = self._automaton
        leads = np.arange(len(places), dtype=np.int32)
        reached = [(places[:0], states[:0], leads[:0])]
        while len(leads):  # once for the prefixes, once for the stems, once for the suffixes
            passed = []
            while len(leads):
                passed.append((places, states, leads))
                states = automaton.step(states, text.symbols.take(places))
                alive = np.flatnonzero(states != automaton.dead)
                places, states, leads = places[alive] + 1, states[alive], leads[alive]
            places, states, leads = map(np.concatenate, zip(*passed, strict=True))
            widths = text.widths.take(places)
            kept = np.flatnonzero(widths == 0 if to_the_end else widths >= 0)
            reached.append((places.take(kept), states.take(kept), leads.take(kept)))
            which, states = automaton.past_a_label(states)
            places, leads = places.take(which), leads.take(which)
        places, states, leads = map(np.concatenate, zip(*reached, strict=True))
        return places, states, leads

    def _edit(
        self,
        places: Ints,
        states: Ints,
        leads: Ints,
        text: _Text,
        before: _Edits | None,
        is_last: bool,
    ) -> _Edits:
        after = places + text.widths.take(places)
        may_add = may_drop = np.ones(len(places), bool)
        if before:
            # Adjacent edits give the same in either order, so additions and drops come first.
            is_apart = places > before.end.take(leads)
            may_add = is_apart | (before.start == before.end).take(leads)
            may_drop = is_apart | (before.letter < 0).take(leads)

        def along_arcs(chosen: Indexes, ends: Ints) -> _Edits:
            own, ends = states.take(chosen), ends.take(chosen)
            counts = self._arc_counts.take(own)
            arcs = ranges(self._first_arc.take(own), counts)
            sources = np.arange(len(own)).repeat(counts)
            if is_last:
                runs = text.runs.at(ends).at(sources)
                kept = self._lookahead.hopeful(self._arc_targets.take(arcs), runs)
                arcs, sources = arcs.take(kept), sources.take(kept)
            letters, targets = self._arc_letters.take(arcs), self._arc_targets.take(arcs)
            chosen, ends = chosen.take(sources), ends.take(sources)
            return _Edits(places.take(chosen), ends, letters, targets, leads.take(chosen))

        changed = along_arcs(np.flatnonzero(after > places), after)
        is_same = changed.end - changed.start == 1
        is_same &= changed.letter == text.symbols.take(changed.start)
        dropped = _Edits(places, after, np.full_like(places, -1), states, leads)
        dropped = dropped.take(np.flatnonzero(may_drop & (after > places)))
        if is_last:
            runs = text.runs.at(dropped.end)
            dropped = dropped.take(self._lookahead.hopeful(dropped.state, runs))
        added = along_arcs(np.flatnonzero(may_add), places)
        kinds = added, changed.take(np.flatnonzero(~is_same)), dropped
        return _Edits(*map(np.concatenate, zip(*kinds, strict=True)))

    def _spell(self, levels: list[_Edits], chosen: Ints, text: _Text) -> tuple[Ints, Ints, Ints]:
        """For some leads of the last level: each one's word, their forms as a text, its `first`."""
        owners = ints(np.searchsorted(text.first, levels[-1].start.take(chosen), side="right") - 1)
        letter_at = offsets(self._sizes) + len(text.codes)
        # A form is put together from its end: the rest of the word, an edit, and so on.
        stops, starts, sizes = text.first.take(owners + 1), [], []
        for level in reversed(levels):
            start, end, letter, _, chosen = level.take(chosen)
            starts += [end, letter_at.take(letter)]
            sizes += [stops - end, self._sizes.take(letter)]
            stops = start
        starts.append(text.first.take(owners))
        sizes.append(stops - starts[-1])
        pieces = (np.column_stack(columns[::-1]).ravel() for columns in (starts, sizes))
        codes = np.concatenate([text.codes, self._spelt]).take(ranges(*pieces))
        return owners, codes, offsets(sum(sizes))
