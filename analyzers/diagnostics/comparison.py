"""What changed between two analyzers: rules, words, and forms gained and lost."""

from collections import defaultdict
from collections.abc import Callable, Hashable, Iterator
from dataclasses import dataclass
from functools import cache
from typing import NamedTuple

from analyzers.fst.analyzer import Analyzer
from analyzers.fst.network import Numbers
from analyzers.grammar.description import LexemeKey
from analyzers.grammar.model import Grammar
from analyzers.grammar.notation import show_change


class Form(NamedTuple):
    lemma: str
    features: tuple[str, ...]
    form: str


class RuleChange(NamedTuple):
    rule: str  # in notation
    paradigms: tuple[str, ...]  # those that gained it or lost it, unless the whole language did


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
    """Rules belong to the language, so a paradigm that comes or goes brings no change in them."""
    theirs, found = rules_of(other), []
    everywhere, earlier = (
        {p.name for p in g.paradigms if not p.is_word_list} for g in (grammar, other)
    )
    for rule, users in rules_of(grammar).items():
        if rule not in theirs:
            found.append(RuleChange(rule, () if everywhere <= {*users} else tuple(users)))
        elif gaining := [name for name in users if name in earlier and name not in theirs[rule]]:
            found.append(RuleChange(rule, tuple(gaining)))
    return tuple(found)


def rules_of(grammar: Grammar) -> dict[str, list[str]]:
    """The stem rules and the spelling rules, each with the paradigms that have it.

    By notation, since a rule with V is the same rule after a new vowel has turned up.
    """
    found: dict[str, list[str]] = defaultdict(list)
    for rule in grammar.stem_rules:
        found[show_change(rule.change, grammar.alphabet)] = [p.name for p in grammar.paradigms]
    for paradigm in grammar.paradigms:
        for learned in paradigm.rules:
            found[show_change(learned.rule, grammar.alphabet)].append(paradigm.name)
    return found


def _suspects(old: Analyzer, new: Analyzer) -> Iterator[str]:
    """Lemmas whose forms may differ, found without listing the forms of the others."""
    numbers = Numbers[Hashable]()
    before, after = _outliner(old, numbers), _outliner(new, numbers)
    lemmas = {entry.lemma for analyzer in (old, new) for entry in analyzer.grammar.entries}
    return (lemma for lemma in lemmas if before(lemma) != after(lemma))


def _outliner(
    analyzer: Analyzer, numbers: Numbers[Hashable]
) -> Callable[[str], set[tuple[str, int]]]:
    """Gives a lemma's written stems, each with a number for all that stands around it."""
    transducer, tags = analyzer.transducer, analyzer.lookup.slots.tags

    @cache
    def number(*place: Hashable) -> int:
        frames = transducer.frames(*place)
        return numbers[frozenset([numbers[tags[tag], *affixes] for tag, *affixes in frames])]

    return lambda lemma: {(text, number(*place)) for text, *place in transducer.stems(lemma)}
