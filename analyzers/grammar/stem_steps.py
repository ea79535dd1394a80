"""How a derived stem comes about: `cont+o` becomes `cuent+o` before any spelling rule applies."""

from dataclasses import replace

from analyzers.grammar.alphabet import PREFIX_BOUNDARY, SUFFIX_BOUNDARY, Alphabet
from analyzers.grammar.model import Derivation, Entry, Grammar, StemRule, show_lexical
from analyzers.grammar.operations import Operation
from analyzers.grammar.rules import Rule, rewriter


def from_stored_stem(
    grammar: Grammar, entry: Entry, made: Derivation
) -> tuple[Derivation, list[tuple[StemRule, str]]]:
    """The derivation as it starts from a stored stem, and each stem rule with what it leaves."""
    paradigm, alphabet, slot = grammar.paradigm(entry.paradigm), grammar.alphabet, made.slot
    stored = [stem.text for stem in entry.stems if not stem.rules]
    if slot is None or made.stem in stored:
        return made, []
    rules = [
        rule
        for rule in grammar.stem_rules
        if (not rule.mark or (rule.mark in entry.marks) != rule.unless)
        and rule.change.applies_in(made.cell)
    ]
    for stem in stored:
        start = word = paradigm.lexical(stem, slot, alphabet)
        steps = []
        for rule in rules:
            if (changed := _changed(word, rule.change, alphabet)) != word:
                word = changed
                steps.append((rule, show_lexical(word, alphabet)))
        if word == paradigm.lexical(made.stem, slot, alphabet):
            return replace(made, stem=stem, lexical=show_lexical(start, alphabet)), steps
    return made, []


def _changed(word: str, change: Rule | Operation, alphabet: Alphabet) -> str:
    if isinstance(change, Rule):
        return rewriter(change, alphabet)(word)
    start, end = word.rfind(PREFIX_BOUNDARY) + 1, word.index(SUFFIX_BOUNDARY)
    vowels = frozenset(alphabet.pack_letters(alphabet.vowels))
    stem = replace(change, shape=alphabet.pack(change.shape)).apply(word[start:end], vowels)
    return word[:start] + stem + word[end:]
