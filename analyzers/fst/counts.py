"""The figures of `morphloom info`, worked out once when the analyzer is compiled."""

from collections import defaultdict
from typing import Any

import numpy as np

from analyzers.fst.lookup import Lookup
from analyzers.grammar.description import Cell, LexemeKey
from analyzers.grammar.model import Entry, Grammar, Paradigm, Stem
from analyzers.grammar.rules import AnyOf, Boundary, Rule

# Shorter stretches are what ordinary rules and affixes consist of.
_SHORTEST_WORD = 4


def count_grammar(grammar: Grammar, forms: int) -> dict[str, Any]:
    members: dict[str, list[Entry]] = defaultdict(list)
    for entry in grammar.entries:
        members[entry.paradigm].append(entry)
    return {
        "lexemes": len(grammar.entries),
        "forms": forms,
        "rules": len({learned.rule for p in grammar.paradigms for learned in p.rules})
        + len(grammar.stem_rules),
        "extra_stems": sum(not stem.rules for e in grammar.entries for stem in e.stems[1:]),
        "listed_forms": sum(_listed(grammar, p, members[p.name]) for p in grammar.paradigms),
        "paradigms": [
            {
                "name": paradigm.name,
                "stem": paradigm.stem,
                "rules": len({learned.rule for learned in paradigm.rules}),
                "lexemes": len(members[paradigm.name]),
            }
            for paradigm in grammar.paradigms
        ],
    }


def count_pairs(lookup: Lookup) -> int:
    """The distinct (analysis, form) pairs: paths are counted, and only doubtful ones spelt out."""
    automaton = lookup.automaton
    sources, targets = automaton.sources.tolist(), automaton.targets.tolist()
    paths = [1] + [0] * automaton.dead
    for source, target in zip(sources, targets, strict=True):  # states are in topological order
        paths[target] += paths[source]
    total = int(np.dot(paths, np.diff(automaton.first_script)))
    doubtful = lookup.repeats.tolist()
    for source, target in zip(reversed(sources), reversed(targets), strict=True):
        doubtful[source] |= doubtful[target]
    waiting = [(0, "")]
    while waiting:
        state, form = waiting.pop()
        total -= len(automaton.scripts_at(state)) - len(lookup.readings(form, state))
        waiting += [(to, form + letter) for letter, to in automaton.leaving(state) if doubtful[to]]
    return total


def _listed(grammar: Grammar, paradigm: Paradigm, entries: list[Entry]) -> int:
    """Forms kept whole: in an entry, as an affix on no stem, or in a rule for just that word."""
    found: set[tuple[LexemeKey, Cell, str]] = set()
    naming: dict[str, set[Rule]] = defaultdict(set)
    for learned in paradigm.rules:
        for text in _spelt_out(learned.rule):
            naming[text].add(learned.rule)
    for entry in entries:
        if entry.listed:
            found.update((entry.key, cell, form) for cell, form in entry.listed)
        whole = {stem.text for stem in entry.stems if _is_whole(grammar, entry, stem)}
        if whole or any(stem.text in naming for stem in entry.stems):
            for made in grammar.derive(entry):
                if made.stem in whole or any(
                    rule in naming.get(made.stem, ()) for rule, _ in made.steps
                ):
                    found.add((entry.key, made.cell, made.form))
    return len(found)


def _is_whole(grammar: Grammar, entry: Entry, stem: Stem) -> bool:
    """Whether the stem is empty, or comes from a stem rule that spells out this very word."""
    changes = (grammar.stem_rules[number].change for number in stem.rules)
    return not stem.text or any(
        isinstance(change, Rule) and entry.stems[0].text in _spelt_out(change) for change in changes
    )


def _spelt_out(rule: Rule) -> list[str]:
    """What would be a whole stem in a rule: plain letters between boundaries, or a long target."""
    items = (*rule.left, *rule.target, *rule.right)
    signs = {AnyOf: "\t", Boundary: "\n"}
    text = "".join(item if isinstance(item, str) else signs[type(item)] for item in items)
    runs = [run for run in text.split("\n")[1:-1] if run]
    return runs + ["".join(rule.target)] * (len(rule.target) >= _SHORTEST_WORD)
