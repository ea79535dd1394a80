"""The figures of `morphloom info`, worked out once when the analyzer is compiled."""

from collections import defaultdict
from typing import Any

import numpy as np

from analyzers.fst.lookup import Lookup
from analyzers.grammar.description import Cell
from analyzers.grammar.model import Entry, Grammar, Paradigm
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
        "rules": len({learned.rule for p in grammar.paradigms for learned in p.rules}),
        "extra_stems": sum(len(entry.stems[1:]) for entry in grammar.entries),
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
    first, letters = automaton.first_arc.tolist(), automaton.characters[automaton.symbols].tolist()
    waiting = [(0, "")]
    while waiting:
        state, form = waiting.pop()
        if lookup.repeats[state]:
            scripts = automaton.first_script[state + 1] - automaton.first_script[state]
            total -= int(scripts) - len(lookup.readings(form, state))
        for arc in range(first[state], first[state + 1]):
            if doubtful[targets[arc]]:
                waiting.append((targets[arc], form + chr(letters[arc])))
    return total


def _listed(grammar: Grammar, paradigm: Paradigm, entries: list[Entry]) -> int:
    """Forms kept whole: in an entry, as an affix on no stem, or in a rule for just that word."""
    found: set[tuple[object, Cell, str]] = set()
    rules = [(learned.rule, _spelt_out(learned.rule)) for learned in paradigm.rules]
    written = [(rule, text) for rule, text in rules if text]
    for entry in entries:
        found.update((entry.key, cell, form) for cell, form in entry.listed)
        stems = {stem.text for stem in entry.stems}
        own = {rule for rule, text in written if _names(rule, text, stems)}
        if own or "" in stems:
            for made in grammar.derive(entry):
                if not made.stem or any(rule in own for rule, _ in made.steps):
                    found.add((entry.key, made.cell, made.form))
    return len(found)


def _spelt_out(rule: Rule) -> list[str]:
    """The runs of plain letters in a rule's input that hold its target, or touch an insertion."""
    items = (*rule.left, *(rule.target or ("",)), *rule.right)
    text = "".join(
        "\t" if isinstance(i, AnyOf) else "\n" if isinstance(i, Boundary) else i for i in items
    )
    return text.split("\n") if text.strip("\t\n") else []


def _names(rule: Rule, runs: list[str], stems: set[str]) -> bool:
    """Whether the rule has a whole stem: between two boundaries, or as a long target."""
    target = "".join(rule.target)
    if len(rule.target) >= _SHORTEST_WORD and target in stems:
        return True
    return any(run and run in stems for run in runs[1:-1])
