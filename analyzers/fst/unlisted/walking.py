"""Analysis and generation in the unlisted cells: a path goes on while some cell gets through."""

import json
from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from functools import cache, lru_cache
from typing import NamedTuple

from analyzers.fst.container import Bytes, to_ints
from analyzers.fst.lookup import Reading
from analyzers.fst.network import FIRST_TAG, LOWER, PREFIX, Network
from analyzers.fst.unlisted.gates import Gate, with_marks
from analyzers.grammar.description import Cell
from analyzers.grammar.model import Grammar
from analyzers.grammar.products import Box, product_of

_REMEMBERED = 100_000
_END = ""  # in place of the next character


class _Passed(NamedTuple):
    """What a path's gates come to so far."""

    boxes: tuple[Box, ...] = ()
    stem: Gate | None = None
    cost: int = 0
    clitics: tuple[str, ...] = ()


class _Step(NamedTuple):
    """All up to the next character of a form."""

    lemma: str
    gates: tuple[int, ...]
    target: int


class Walker:
    """The grammar need have no entries."""

    def __init__(self, sections: Mapping[str, Bytes], grammar: Grammar) -> None:
        arcs, finals = (to_ints(sections[f"unlisted {name}"]) for name in ("arcs", "finals"))
        self._network, self._finals = Network(arcs.reshape(-1, 4), finals), set(finals.tolist())
        self._gates = [
            Gate(part, tuple(boxes), tuple(models), tuple(fixed), cost, tuple(clitics))
            for part, boxes, models, fixed, cost, clitics in json.loads(bytes(sections["gates"]))
        ]
        self._parts = grammar.unlisted
        self._marked = [with_marks(grammar, unlisted) for unlisted in self._parts]
        self.characters = self._network.labels(LOWER)
        self.steps = cache(self._find_steps)
        self._through = lru_cache(_REMEMBERED)(self._find_through)
        self._analyses = lru_cache(_REMEMBERED)(self._find_analyses)

    def readings(self, word: str) -> list[Reading]:
        """The likeliest word first, and of its cells the plainest."""
        paths = [(0, "", _Passed())]
        for character in (*word, _END):
            paths = [
                (step.target, lemma + step.lemma, after)
                for state, lemma, passed in paths
                for step in self.steps(state).get(character, ())
                if (after := self._through(passed, step.gates) if step.gates else passed)
            ]
        found = sorted(
            (passed.cost, rank, lemma, tags)
            for _, lemma, passed in paths
            for rank, tags in self._analyses(passed)
        )
        return list(dict.fromkeys(Reading(lemma, tags) for *_, lemma, tags in found))

    def generate(self, lemma: str, features: Sequence[str]) -> Iterator[tuple[Cell, str]]:
        """The forms with just these features, each with their proper order."""
        for number, unlisted in enumerate(self._parts):
            product = product_of(unlisted.table)
            if box := product.only([feature for feature in features if feature in product]):
                start = _Passed((box | self._marked[number].whole & ~product.whole,))
                for form, passed in self._forms(number, lemma, start):
                    for _, tags in self._analyses(passed):
                        if sorted(tags) == sorted(features):
                            yield tags, form

    def _forms(self, part: int, lemma: str, start: _Passed) -> Iterator[tuple[str, _Passed]]:
        letters, leaving = [*map(ord, lemma), None], self._network.leaving
        waiting = [(0, 0, "", start)]
        for state, read, form, passed in waiting:
            if state in self._finals and read == len(lemma):
                yield form, passed
            for upper, lower, target in leaving[state]:
                written = form + chr(lower) if lower else form
                if not upper or upper == letters[read]:
                    waiting.append((target, read + bool(upper), written, passed))
                elif upper >= PREFIX and self._gates[upper - PREFIX].part == part:
                    after = self._through(passed, (upper - PREFIX,))
                    waiting += [(target, read, written, after)] if after else []

    def _find_steps(self, start: int) -> dict[str, list[_Step]]:
        found, waiting = defaultdict(list), [_Step("", (), start)]
        for lemma, gates, state in waiting:
            if state in self._finals:
                found[_END].append(_Step(lemma, gates, state))
            for upper, lower, target in self._network.leaving[state]:
                if upper >= FIRST_TAG:
                    step = _Step(lemma, (*gates, upper - PREFIX), target)
                else:
                    step = _Step(lemma + chr(upper) if upper else lemma, gates, target)
                (found[chr(lower)] if lower else waiting).append(step)
        return dict(found)

    def _find_through(self, passed: _Passed, numbers: Iterable[int]) -> _Passed | None:
        for gate in map(self._gates.__getitem__, numbers):
            within = self._marked[gate.part].within
            boxes = [both for box in passed.boxes for both in within(gate.boxes, box)]
            if passed.boxes and not boxes:
                return None
            passed = _Passed(
                tuple(boxes) or gate.boxes,
                gate if gate.models else passed.stem,
                passed.cost + gate.cost,
                passed.clitics + gate.clitics,
            )
        return passed

    def _find_analyses(self, passed: _Passed) -> list[tuple[tuple[int, int, int], Cell]]:
        """The tags at the end of a path, each with its rank."""
        if not (stem := passed.stem):
            return []
        unlisted, product = self._parts[stem.part], product_of(self._parts[stem.part].table)
        served = [box for number in stem.models for box in unlisted.regions[number].boxes]
        boxes = (both for box in passed.boxes for both in product.within(served, box))
        cells = {cell for box in boxes for cell in product.cells(box)} - unlisted.listed
        found = []
        for cell, box in zip(cells, map(product.only, cells), strict=True):
            rank = len(passed.clitics), product.changes(box), product.number(box)
            found.append((rank, (*cell[:1], *stem.fixed, *cell[1:], *passed.clitics)))
        return found
