"""What changed between two analyzers: rules, words, and forms gained and lost."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass
from typing import NamedTuple

from analyzers.fst.analyzer import Analyzer
from analyzers.fst.network import FIRST_TAG
from analyzers.fst.piece import Piece
from analyzers.grammar.description import LexemeKey
from analyzers.grammar.model import Grammar
from analyzers.grammar.notation import show_rule


class Form(NamedTuple):
    lemma: str
    features: tuple[str, ...]
    form: str


class RuleChange(NamedTuple):
    rule: str  # in notation
    paradigms: tuple[str, ...]  # those that gained it, or lost it


@dataclass(frozen=True)
class Comparison:
    rules_added: tuple[RuleChange, ...]
    rules_removed: tuple[RuleChange, ...]
    words_added: tuple[LexemeKey, ...]
    words_removed: tuple[LexemeKey, ...]
    gained: tuple[Form, ...]  # the first `limit` of them
    lost: tuple[Form, ...]
    gained_count: int
    lost_count: int


def compare(old: Analyzer, new: Analyzer, limit: int = 1000) -> Comparison:
    gained: list[Form] = []
    lost: list[Form] = []
    gained_count = lost_count = 0
    for lemma in sorted(_suspects(old, new)):
        before, after = set(old.forms(lemma)), set(new.forms(lemma))
        gained_count += len(after - before)
        lost_count += len(before - after)
        gained += [Form(lemma, *pair) for pair in sorted(after - before)[: limit - len(gained)]]
        lost += [Form(lemma, *pair) for pair in sorted(before - after)[: limit - len(lost)]]
    one, other = old.grammar, new.grammar
    return Comparison(
        _rules_only_in(other, one),
        _rules_only_in(one, other),
        tuple(entry.key for entry in other.entries if not one.entry(entry.key)),
        tuple(entry.key for entry in one.entries if not other.entry(entry.key)),
        tuple(gained),
        tuple(lost),
        gained_count,
        lost_count,
    )


def _rules_only_in(grammar: Grammar, other: Grammar) -> tuple[RuleChange, ...]:
    theirs = set(_rules(other))
    found: dict[str, list[str]] = defaultdict(list)
    for rule, paradigm in dict.fromkeys(_rules(grammar)):
        if (rule, paradigm) not in theirs:
            found[rule].append(paradigm)
    return tuple(RuleChange(rule, tuple(paradigms)) for rule, paradigms in found.items())


def _rules(grammar: Grammar) -> Iterator[tuple[str, str]]:
    # By notation, since a rule with V is the same rule after a new vowel has turned up.
    for paradigm in grammar.paradigms:
        for learned in paradigm.rules:
            yield show_rule(learned.rule, grammar.alphabet), paradigm.name


def _suspects(old: Analyzer, new: Analyzer) -> set[str]:
    """Lemmas whose forms may differ, found without listing the forms of the others."""
    before, after = _changed(old, new), _changed(new, old)
    lemmas: set[str] = set()
    for name in before.keys() | after.keys():
        if name in before and name in after:
            lemmas.update(_differing(before[name], after[name]))
        else:
            lemmas.update((before.get(name) or after[name]).lemmas)
    return lemmas


def _changed(analyzer: Analyzer, other: Analyzer) -> dict[str, Piece]:
    used = {entry.paradigm for entry in analyzer.grammar.entries}
    names = [paradigm.name for paradigm in analyzer.grammar.paradigms if paradigm.name in used]
    # Two paradigms that compile alike share a piece; any name then does, as it only pairs them up.
    named = zip(names, analyzer.pieces.items(), strict=False)
    return {name: piece for name, (key, piece) in named if key not in other.pieces}


def _differing(one: Piece, other: Piece) -> Iterator[str]:
    """Walks both transducers together, but never into two states that have the same future."""
    futures: dict[frozenset[tuple[object, int, int]], int] = {frozenset(): 0}
    starts = [_future(piece, futures) for piece in (one, other)]
    arcs = [{(upper, lower): after for upper, lower, after in future} for future in futures]
    waiting = [(starts[0], starts[1], "")]
    while waiting:
        ours, theirs, lemma = waiting.pop()
        for pair in arcs[ours].keys() | arcs[theirs].keys():
            a, b = arcs[ours].get(pair), arcs[theirs].get(pair)
            if a == b:
                continue
            if isinstance(pair[0], int):
                waiting.append((a or 0, b or 0, lemma + chr(pair[0]) if pair[0] else lemma))
            else:
                yield lemma


def _future(piece: Piece, futures: dict[frozenset[tuple[object, int, int]], int]) -> int:
    """Numbers each state by all that can follow it, and gives the start's number."""
    leaving = piece.transducer.leaving
    numbers = [0] * len(leaving)
    for state in reversed(range(len(leaving))):  # states are in topological order
        future = frozenset(
            (piece.tags[upper - FIRST_TAG] if upper >= FIRST_TAG else upper, lower, numbers[target])
            for upper, lower, target in leaving[state]
        )
        numbers[state] = futures.setdefault(future, len(futures))
    return numbers[0]
