"""Lookup that answers for the listed cells first, and then for the unlisted ones."""

import unicodedata
from collections.abc import Iterable, Mapping, Sequence

import numpy as np

from analyzers import limits
from analyzers.fst.automaton import START, Automaton, States
from analyzers.fst.container import Bytes
from analyzers.fst.generation import Generator
from analyzers.fst.lookup import Lookup, Reading
from analyzers.fst.network import ints
from analyzers.fst.slots import Slots
from analyzers.fst.transducer import Transducer
from analyzers.fst.unlisted.walking import Walker


class WholeLookup(Lookup):
    in_bulk = False

    def __init__(self, sections: Mapping[str, Bytes], walker: Walker) -> None:
        super().__init__(sections, Slots(sections))
        self._walker, self.spellings = walker, _Spellings(self.automaton, walker)

    def knows(self, word: str) -> bool:
        return super().knows(word) or bool(self._walker.readings(word))

    def readings(self, word: str) -> list[Reading]:
        return list(dict.fromkeys([*super().readings(word), *self._walker.readings(word)]))

    def analyses(self, word: str) -> list[str]:
        return list(map(str, self.readings(word)))

    def recognizes(self, words: Sequence[str]) -> list[bool]:
        return list(map(self.knows, words))

    def readings_many(self, words: Sequence[str]) -> list[list[Reading]]:
        return list(map(self.readings, words))


class WholeGenerator(Generator):
    def __init__(self, transducer: Transducer, walker: Walker) -> None:
        super().__init__(transducer)
        self._walker = walker

    def generate(self, analysis: str) -> list[str]:
        parts = unicodedata.normalize("NFC", analysis).split("+")
        # A lemma may hold a plus sign.
        splits = range(max(1, len(parts) - 2 * limits.FEATURES.most), len(parts))
        queries = (("+".join(parts[:at]), [f.strip() for f in parts[at:]]) for at in splits)
        forms = {form for query in queries for _, form in self._walker.generate(*query)}
        return list(dict.fromkeys([*super().generate(analysis), *sorted(forms)]))

    def generate_many(self, analyses: Sequence[str]) -> list[list[str]]:
        return list(map(self.generate, analyses))


class _Spellings:
    """Both networks as one acceptor, whose states below zero are the unlisted cells'."""

    def __init__(self, automaton: Automaton, walker: Walker) -> None:
        self._automaton, self._walker = automaton, walker
        self.characters = ints(np.union1d(automaton.characters, walker.characters))

    def follow(self, text: str, states: States = START) -> States:
        listed, others = _parted(states)
        for character in text:
            steps = (
                step for state in others for step in self._walker.steps(state).get(character, ())
            )
            others = {step.target for step in steps}
        return self._automaton.follow(text, listed).union(~state for state in others)

    def leaving(self, states: Iterable[int]) -> dict[str, set[int]]:
        listed, others = _parted(frozenset(states))
        found = self._automaton.leaving(listed)
        for character, steps in (p for state in others for p in self._walker.steps(state).items()):
            if character:
                found.setdefault(character, set()).update(~step.target for step in steps)
        return found


def _parted(states: States) -> tuple[States, set[int]]:
    others = {~state for state in states if state < 0} | (states & START)
    return frozenset(state for state in states if state >= 0), others
