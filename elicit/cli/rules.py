"""`morphloom rules`: each paradigm's affixes and rules, for a person to read."""

import argparse
from collections import defaultdict
from collections.abc import Iterator

from analyzers.fst.analyzer import Analyzer
from analyzers.grammar.description import Cell
from analyzers.grammar.explanation import explain_rule
from analyzers.grammar.model import Entry, Example, Grammar, Paradigm
from analyzers.grammar.notation import show_rule
from analyzers.grammar.rules import Rule

_EXAMPLES = 3


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("analyzer", metavar="FILE")


def run(args: argparse.Namespace) -> None:
    grammar = Analyzer.load(args.analyzer).grammar
    users: dict[Rule, dict[str, tuple[Example, ...]]] = defaultdict(dict)
    for paradigm in grammar.paradigms:
        for learned in paradigm.rules:
            users[learned.rule][paradigm.name] = learned.examples
    numbers = {rule: number for number, rule in enumerate(users, 1)}
    members: dict[str, list[Entry]] = defaultdict(list)
    for entry in grammar.entries:
        members[entry.paradigm].append(entry)
    for paradigm in grammar.paradigms:
        print(*_paradigm(paradigm, members[paradigm.name], numbers), "", sep="\n")
    if users:
        print("Rules", *_classes(grammar), sep="\n")
    for rule, paradigms in users.items():
        print(f"\n  R{numbers[rule]}  {show_rule(rule, grammar.alphabet)}")
        print(f"      {explain_rule(rule)}")
        examples = dict.fromkeys((e.before, e.after) for found in paradigms.values() for e in found)
        if examples:
            print("      " + ", ".join(f"{a} > {b}" for a, b in list(examples)[:_EXAMPLES]))
        print(f"      in {', '.join(paradigms)}")


def _paradigm(paradigm: Paradigm, entries: list[Entry], numbers: dict[Rule, int]) -> Iterator[str]:
    kind = ";".join([paradigm.word_class, *paradigm.features])
    words = f"{len(entries):,} word{'s' * (len(entries) != 1)}"
    yield f"Paradigm {paradigm.name} ({kind}), {words}"
    yield f"  primary example: {paradigm.primary}, stem {paradigm.stem}"
    affixes: dict[Cell, list[str]] = defaultdict(list)
    for slot in paradigm.slots:
        parts = [slot.prefix and f"{slot.prefix}-", slot.suffix and f"-{slot.suffix}"]
        affixes[slot.cell].append(" ".join(filter(None, parts)) or "∅")
    width = max((len(";".join(cell)) for cell in affixes), default=0)
    for cell, variants in affixes.items():
        yield f"  {';'.join(cell):<{width}}  {', '.join(variants)}"
    if paradigm.rules:
        yield "  rules, in order: " + " ".join(f"R{numbers[r.rule]}" for r in paradigm.rules)
    for entry in entries:
        if entry.stems[1:]:
            yield f"  extra stems of {entry.lemma}: {', '.join(s.text for s in entry.stems[1:])}"
        for cell, form in entry.listed:
            yield f"  listed for {entry.lemma}: {form} ({';'.join(cell)})"


def _classes(grammar: Grammar) -> Iterator[str]:
    alphabet = grammar.alphabet
    yield f"  V = {' '.join(alphabet.vowels)}"
    yield f"  C = {' '.join(alphabet.consonants)}"
    for group in alphabet.classes:
        yield f"  [{group.name}] = {' '.join(group.letters)}"
