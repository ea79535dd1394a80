"""A grammar as JSON. Rules, affixes, cells and sets of slots are stored once, named by index.

Each entry has a line to itself, so that a few words can be read without parsing the lexicon.
What format 2 added comes last in its row, so that a row of format 1 takes the defaults.
"""

import json
from collections.abc import Callable, Iterable
from dataclasses import astuple, replace
from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import NDArray

from analyzers.fst.container import json_bytes
from analyzers.fst.formation.stored import dump_formed, load_attested, load_formations
from analyzers.fst.network import Numbers, distinct, ints, ranges
from analyzers.grammar.alphabet import Alphabet, LetterClass
from analyzers.grammar.description import Affix, Cell, Slot
from analyzers.grammar.model import (
    Conflict,
    Entry,
    Example,
    Grammar,
    Iteration,
    LearnedRule,
    Paradigm,
    Region,
    Stem,
    StemRule,
    Template,
    Unlisted,
)
from analyzers.grammar.operations import Kind, Operation
from analyzers.grammar.rules import AnyOf, Boundary, ContextItem, Part, Rule


def dump_alphabet(alphabet: Alphabet) -> bytes:
    classes = [[group.name, group.letters] for group in alphabet.classes]
    declared = [alphabet.letters, alphabet.vowels, alphabet.consonants, classes]
    return json_bytes(
        [*declared, alphabet.capitals, alphabet.opened_marks, alphabet.opens_syllables]
    )


def load_alphabet(data: bytes) -> Alphabet:
    letters, vowels, consonants, classes, *rest = _frozen(json.loads(data))
    return Alphabet(letters, vowels, consonants, tuple(LetterClass(*c) for c in classes), *rest)


def dump_grammar(grammar: Grammar) -> bytes:
    cells, rules, slots = Numbers[Cell](), Numbers[Rule](), Numbers[tuple[int, ...]]()
    affixes = Numbers[Affix]()
    paradigms = [_dump_paradigm(each, cells, rules, affixes) for each in grammar.paradigms]
    templates = [(t.word_classes, [affixes[a] for a in t.affixes]) for t in grammar.templates]
    stem_rules = [
        (
            rules[each.change] if isinstance(each.change, Rule) else astuple(each.change),
            *(each.mark, each.unless, _dump_examples(each.examples, cells)),
        )
        for each in grammar.stem_rules
    ]
    # Hashing a long tuple is slow, and entries share theirs.
    shared = {id(stem.slots): stem.slots for entry in grammar.entries for stem in entry.stems}
    numbers = {key: slots[indexes] for key, indexes in shared.items()}
    entries = [
        (
            *(entry.lemma, entry.word_class, entry.paradigm),
            [(stem.text, numbers[id(stem.slots)], *stem.rules) for stem in entry.stems],
            [(cells[cell], form) for cell, form in entry.listed],
            *(entry.homonym, entry.confidence, entry.runners_up, entry.attested, *entry.marks),
        )
        for entry in grammar.entries
    ]
    conflicts = [
        (c.paradigm, c.decision, c.lexeme, c.cell, c.given, c.derived) for c in grammar.conflicts
    ]
    unlisted = [(u.word_class, u.table, u.regions, sorted(u.listed)) for u in grammar.unlisted]
    rest = {
        "cells": list(cells),
        "rules": [_dump_rule(rule) for rule in rules],
        "slots": list(slots),
        "affixes": list(affixes),
        "paradigms": paradigms,
        "templates": templates,
        "stem_rules": stem_rules,
        "conflicts": conflicts,
        **dump_formed(grammar),
        **({"unlisted": unlisted} if unlisted else {}),
    }
    lines = b",\n".join(map(json_bytes, entries))
    return b'%s,"entries":[\n%s\n]}' % (json_bytes(rest)[:-1], lines)


class StoredGrammar:
    def __init__(self, data: bytes, alphabet: Alphabet) -> None:
        head, *self._lines = data.split(b"\n")
        stored = json.loads(head + self._lines.pop() if self._lines else head)
        # A file from before entries had lines has them all here.
        self._unlined: list[Any] = stored["entries"]
        self._cells, self._slots = _frozen(stored["cells"]), _frozen(stored["slots"])
        rules = [_load_rule(*rule) for rule in stored["rules"]]
        affixes = [Affix(*affix) for affix in _frozen(stored.get("affixes", []))]
        loaded: dict[int, tuple[Any, LearnedRule]] = {}

        def learned(row: Any) -> LearnedRule:
            """Paradigms have most rules in common, with all their examples."""
            number, examples, approved = row
            if number not in loaded or loaded[number][0] != row:
                examples = _load_examples(examples, self._cells)
                loaded[number] = row, LearnedRule(rules[number], examples, approved)
            return loaded[number][1]

        self._bare = Grammar(
            alphabet,
            tuple(_load_paradigm(p, self._cells, learned, affixes) for p in stored["paradigms"]),
            templates=tuple(
                Template(names, tuple(affixes[number] for number in numbers))
                for names, numbers in _frozen(stored.get("templates", []))
            ),
            stem_rules=tuple(
                StemRule(
                    rules[change] if isinstance(change, int) else _load_operation(*change),
                    mark,
                    unless,
                    _load_examples(examples, self._cells),
                )
                for change, mark, unless, examples in _frozen(stored.get("stem_rules", []))
            ),
            conflicts=tuple(Conflict(*conflict) for conflict in _frozen(stored["conflicts"])),
            formations=load_formations(_frozen(stored.get("formations", []))),
            attested=load_attested(stored.get("attested", [])),
            unlisted=tuple(
                Unlisted(name, table, tuple(Region(*each) for each in regions), frozenset(listed))
                for name, table, regions, listed in _frozen(stored.get("unlisted", []))
            ),
        )

    def whole(self) -> Grammar:
        return self._with(self._unlined or json.loads(b"[%s]" % b"".join(self._lines)))

    def excerpt(self, lemmas: Iterable[str]) -> Grammar:
        wanted = set(lemmas)
        rows = self._unlined or json.loads(b"[%s]" % b",".join(self._lines_for(wanted)))
        return self._with([row for row in rows if row[0] in wanted])

    def _lines_for(self, lemmas: set[str]) -> list[bytes]:
        """Their entries, in order, and perhaps some others."""
        hashes, order = self._index
        wanted = np.array([hash(_start(json_bytes([lemma, ""]))) for lemma in lemmas], np.int64)
        first, end = (ints(np.searchsorted(hashes, wanted, side)) for side in ("left", "right"))
        found = distinct(order.take(ranges(first, end - first)))
        return [self._lines[at].removesuffix(b",") for at in found.tolist()]

    @cached_property
    def _index(self) -> tuple[NDArray[np.int64], NDArray[np.intp]]:
        """The hashes of the lines' starts, ascending, and the line of each."""
        hashes = np.array([hash(_start(line)) for line in self._lines], np.int64)
        order = np.argsort(hashes)
        return hashes.take(order), order

    def _with(self, rows: list[Any]) -> Grammar:
        cells, slots = self._cells, self._slots
        entries = [
            Entry(
                lemma,
                word_class,
                paradigm,
                tuple([Stem(text, slots[number], tuple(made)) for text, number, *made in stems]),
                tuple([(cells[number], form) for number, form in listed]),
                homonym,
                confidence,
                tuple(map(tuple, rivals)),
                attested,
                tuple(marks),
            )
            for (
                lemma, word_class, paradigm, stems, listed, homonym, confidence, rivals, attested,
                *marks
            ) in rows
        ]  # fmt: skip
        return replace(self._bare, entries=tuple(entries))


def _start(line: bytes) -> bytes:
    """An entry up to the end of its lemma, or sooner if the lemma holds these signs itself."""
    return line.partition(b'","')[0]


def _dump_paradigm(
    paradigm: Paradigm, cells: Numbers[Cell], rules: Numbers[Rule], affixes: Numbers[Affix]
) -> dict[str, object]:
    return {
        "name": paradigm.name,
        "word_class": paradigm.word_class,
        "primary": paradigm.primary,
        "stem": paradigm.stem,
        "slots": [
            (cells[slot.cell], slot.prefix, slot.suffix, *[affixes[a] for a in slot.affixes])
            for slot in paradigm.slots
        ],
        "rules": [
            (rules[learned.rule], _dump_examples(learned.examples, cells), learned.approved)
            for learned in paradigm.rules
        ],
        "features": paradigm.features,
        "citation_affixes": paradigm.citation_affixes,
        "stem_groups": [[cells[cell] for cell in group] for group in paradigm.stem_groups],
        "iterations": [(step.errors, step.candidates) for step in paradigm.iterations],
        "marks": paradigm.marks,
        "minor_slots": paradigm.minor_slots,
        "prefixing": paradigm.prefixing,
    }


def _load_paradigm(
    stored: dict[str, Any],
    cells: tuple[Cell, ...],
    learned: Callable[[Any], LearnedRule],
    affixes: list[Affix],
) -> Paradigm:
    return Paradigm(
        name=stored["name"],
        word_class=stored["word_class"],
        primary=stored["primary"],
        stem=stored["stem"],
        slots=tuple(
            Slot(cells[cell], prefix, suffix, tuple([affixes[number] for number in numbers]))
            for cell, prefix, suffix, *numbers in stored["slots"]
        ),
        rules=tuple(map(learned, stored["rules"])),
        features=_frozen(stored["features"]),
        citation_affixes=_frozen(stored["citation_affixes"]),
        stem_groups=tuple(tuple(cells[cell] for cell in group) for group in stored["stem_groups"]),
        iterations=tuple(Iteration(*step) for step in stored["iterations"]),
        marks=tuple(stored.get("marks", ())),
        minor_slots=stored.get("minor_slots", 0),
        prefixing=stored.get("prefixing", False),
    )


def _dump_examples(examples: Iterable[Example], cells: Numbers[Cell]) -> list[object]:
    return [(e.lemma, cells[e.cell], e.before, e.after, e.form) for e in examples]


def _load_examples(rows: Iterable[Any], cells: tuple[Cell, ...]) -> tuple[Example, ...]:
    return tuple(Example(lemma, cells[cell], *words) for lemma, cell, *words in rows)


def _load_operation(kind: str, shape: str, features: tuple[str, ...]) -> Operation:
    return Operation(Kind(kind), shape, features)


def _dump_rule(rule: Rule) -> list[object]:
    left, right = ([_dump_item(item) for item in side] for side in (rule.left, rule.right))
    return [rule.target, rule.replacement, left, right, rule.features, rule.part, rule.spreads]


def _load_rule(*fields: Any) -> Rule:
    target, replacement, left, right, features, part, spreads = _frozen(list(fields))
    left, right = (tuple(map(_load_item, side)) for side in (left, right))
    return Rule(target, replacement, left, right, features, Part(part), spreads)


def _dump_item(item: ContextItem) -> object:
    if isinstance(item, AnyOf):
        return [item.letters, item.name, item.starred]
    return [item.sign] if isinstance(item, Boundary) else item


def _load_item(item: Any) -> ContextItem:
    if isinstance(item, str):
        return item
    return Boundary(*item) if len(item) == 1 else AnyOf(*item)


def _frozen(value: Any) -> Any:
    return tuple(map(_frozen, value)) if isinstance(value, list) else value
