"""A grammar as JSON. Rules, cells and sets of slots are stored once and named by their index.

Each entry has a line to itself, so that a few words can be read without parsing the lexicon.
"""

import json
from collections.abc import Hashable, Iterable
from dataclasses import replace
from functools import cached_property
from itertools import compress
from typing import Any, TypeVar

from analyzers.fst.container import json_bytes
from analyzers.grammar.alphabet import Alphabet, LetterClass
from analyzers.grammar.description import Cell, Slot
from analyzers.grammar.model import (
    Conflict,
    Entry,
    Example,
    Grammar,
    Iteration,
    LearnedRule,
    Paradigm,
    Stem,
)
from analyzers.grammar.rules import AnyOf, Boundary, ContextItem, Part, Rule

_T = TypeVar("_T", bound=Hashable)


class _Numbers(dict[_T, int]):
    def __missing__(self, key: _T) -> int:
        return self.setdefault(key, len(self))


def dump_alphabet(alphabet: Alphabet) -> bytes:
    classes = [[group.name, group.letters] for group in alphabet.classes]
    return json_bytes(
        [alphabet.letters, alphabet.vowels, alphabet.consonants, classes, alphabet.capitals]
    )


def load_alphabet(data: bytes) -> Alphabet:
    letters, vowels, consonants, classes, capitals = _frozen(json.loads(data))
    return Alphabet(letters, vowels, consonants, tuple(LetterClass(*c) for c in classes), capitals)


def dump_grammar(grammar: Grammar) -> bytes:
    cells, rules, slots = _Numbers[Cell](), _Numbers[Rule](), _Numbers[tuple[int, ...]]()
    paradigms = [_dump_paradigm(paradigm, cells, rules) for paradigm in grammar.paradigms]
    entries = [
        (
            *(entry.lemma, entry.word_class, entry.paradigm),
            [(stem.text, slots[stem.slots]) for stem in entry.stems],
            [(cells[cell], form) for cell, form in entry.listed],
            *(entry.homonym, entry.confidence, entry.runners_up, entry.attested),
        )
        for entry in grammar.entries
    ]
    conflicts = [
        (c.paradigm, c.decision, c.lexeme, c.cell, c.given, c.derived) for c in grammar.conflicts
    ]
    rest = {
        "cells": list(cells),
        "rules": [_dump_rule(rule) for rule in rules],
        "slots": list(slots),
        "paradigms": paradigms,
        "conflicts": conflicts,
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
        self._bare = Grammar(
            alphabet,
            tuple(_load_paradigm(each, self._cells, rules) for each in stored["paradigms"]),
            conflicts=tuple(Conflict(*conflict) for conflict in _frozen(stored["conflicts"])),
        )

    def whole(self) -> Grammar:
        return self._with(self._unlined or json.loads(b"[%s]" % b"".join(self._lines)))

    def excerpt(self, lemmas: Iterable[str]) -> Grammar:
        wanted = set(lemmas)
        starts = {_start(json_bytes([lemma, ""])) for lemma in wanted}
        lines = compress(self._lines, map(starts.__contains__, self._starts))
        rows = self._unlined or [json.loads(line.removesuffix(b",")) for line in lines]
        return self._with([row for row in rows if row[0] in wanted])

    @cached_property
    def _starts(self) -> list[bytes]:
        return list(map(_start, self._lines))

    def _with(self, rows: list[Any]) -> Grammar:
        cells, slots = self._cells, self._slots
        entries = [
            Entry(
                lemma,
                word_class,
                paradigm,
                tuple([Stem(text, slots[number]) for text, number in stems]),
                tuple([(cells[number], form) for number, form in listed]),
                homonym,
                confidence,
                tuple(map(tuple, rivals)),
                attested,
            )
            for (
                lemma, word_class, paradigm, stems, listed, homonym, confidence, rivals, attested
            ) in rows
        ]  # fmt: skip
        return replace(self._bare, entries=tuple(entries))


def _start(line: bytes) -> bytes:
    """An entry up to the end of its lemma, or sooner if the lemma holds these signs itself."""
    return line.partition(b'","')[0]


def _dump_paradigm(
    paradigm: Paradigm, cells: _Numbers[Cell], rules: _Numbers[Rule]
) -> dict[str, object]:
    return {
        "name": paradigm.name,
        "word_class": paradigm.word_class,
        "primary": paradigm.primary,
        "stem": paradigm.stem,
        "slots": [(cells[slot.cell], slot.prefix, slot.suffix) for slot in paradigm.slots],
        "rules": [
            (
                rules[learned.rule],
                [(e.lemma, cells[e.cell], e.before, e.after, e.form) for e in learned.examples],
                learned.approved,
            )
            for learned in paradigm.rules
        ],
        "features": paradigm.features,
        "citation_affixes": paradigm.citation_affixes,
        "stem_groups": [[cells[cell] for cell in group] for group in paradigm.stem_groups],
        "iterations": [(step.errors, step.candidates) for step in paradigm.iterations],
    }


def _load_paradigm(stored: dict[str, Any], cells: tuple[Cell, ...], rules: list[Rule]) -> Paradigm:
    learned = (
        LearnedRule(
            rules[number],
            tuple(Example(lemma, cells[cell], *words) for lemma, cell, *words in examples),
            approved,
        )
        for number, examples, approved in stored["rules"]
    )
    return Paradigm(
        name=stored["name"],
        word_class=stored["word_class"],
        primary=stored["primary"],
        stem=stored["stem"],
        slots=tuple(Slot(cells[cell], *affixes) for cell, *affixes in stored["slots"]),
        rules=tuple(learned),
        features=_frozen(stored["features"]),
        citation_affixes=_frozen(stored["citation_affixes"]),
        stem_groups=tuple(tuple(cells[cell] for cell in group) for group in stored["stem_groups"]),
        iterations=tuple(Iteration(*step) for step in stored["iterations"]),
    )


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
