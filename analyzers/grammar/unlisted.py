"""The forms of the cells that no paradigm lists. docs/file-formats.md says when there are such.

The template gives such a cell its affixes. Its stems are those of its *model*: a listed cell that
has the same affixes next to the stem, and in which the same stem rules apply. Where variant
affixes call for different stems there, each stem goes with each of them.
"""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import replace

from analyzers.grammar.description import Cell, Slot
from analyzers.grammar.model import Entry, Grammar, Paradigm, Stem, Unlisted

Served = dict[int, frozenset[int]]  # for the place of each of a word's stems, those of its models


class Models:
    """Tells which of one sub-table's models each stem of a word serves."""

    def __init__(self, grammar: Grammar, unlisted: Unlisted) -> None:
        self._grammar = grammar
        self._numbers = {model: number for number, (model, _) in enumerate(unlisted.regions)}
        self._known: dict[tuple[str, int], tuple[Stem, frozenset[int]]] = {}

    def served(self, entry: Entry) -> Served:
        """Where a model's form is stored whole, the first stem stands in."""
        found = {at: self._of_stem(entry.paradigm, stem) for at, stem in enumerate(entry.stems)}
        if whole := {self._numbers[cell] for cell, _ in entry.listed if cell in self._numbers}:
            found[0] = found.get(0, frozenset()) | whole.difference(*found.values())
        return {at: models for at, models in found.items() if models and entry.stems}

    def _of_stem(self, name: str, stem: Stem) -> frozenset[int]:
        # Hashing a long tuple is slow, and entries share theirs.
        if (key := (name, id(stem.slots))) not in self._known:
            slots = self._grammar.paradigm(name).slots
            cells = {slots[index].cell for index in stem.slots} & self._numbers.keys()
            self._known[key] = stem, frozenset(map(self._numbers.__getitem__, cells))
        return self._known[key][1]


def with_cells(grammar: Grammar, cells: Iterable[Cell]) -> Grammar:
    """The same grammar with these cells listed. The work grows with its entries, so give it few."""
    wanted = list(dict.fromkeys(cells)) if grammar.unlisted else []
    for place in range(len(grammar.unlisted)):
        grammar = _listing(grammar, place, wanted)
    return grammar


def excerpt(grammar: Grammar, entry: Entry, cells: Iterable[Cell]) -> tuple[Grammar, Entry]:
    """`with_cells` for one word."""
    if not grammar.unlisted:
        return grammar, entry
    grammar = with_cells(replace(grammar, entries=(entry,)), cells)
    return grammar, grammar.entries[0]


def _listing(grammar: Grammar, place: int, cells: Iterable[Cell]) -> Grammar:
    unlisted = grammar.unlisted[place]
    model_of = {cell: model for cell in cells if (model := unlisted.model_of(cell)) is not None}
    if not model_of:
        return grammar
    models, template = Models(grammar, unlisted), grammar.template(unlisted.word_class)
    added: dict[str, dict[Slot, int]] = defaultdict(dict)

    def slots(entry: Entry, served: frozenset[int]) -> Iterator[int]:
        own, first = added[entry.paradigm], len(grammar.paradigm(entry.paradigm).slots)
        for cell, model in model_of.items():
            for slot in template.realize(cell, entry.marks) if model in served else ():
                yield own.setdefault(slot, first + len(own))

    def grown(entry: Entry) -> Entry:
        stems = list(entry.stems)
        for at, served in models.served(entry).items():
            stems[at] = replace(stems[at], slots=(*stems[at].slots, *slots(entry, served)))
        return replace(entry, stems=tuple(stems))

    def longer(paradigm: Paradigm) -> Paradigm:
        own = added[paradigm.name]
        minor = paradigm.minor_slots + len(own)
        return replace(paradigm, slots=(*paradigm.slots, *own), minor_slots=minor)

    entries = [grown(e) if e.word_class == unlisted.word_class else e for e in grammar.entries]
    return replace(
        grammar,
        entries=tuple(entries),
        paradigms=tuple(longer(p) if p.name in added else p for p in grammar.paradigms),
        unlisted=tuple(
            replace(each, listed=each.listed.union(model_of)) for each in grammar.unlisted
        ),
    )
