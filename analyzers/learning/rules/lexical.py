"""Lexical strings, which rules work on: a stem between its underlying affixes, with boundaries."""

from collections.abc import Sequence
from functools import lru_cache

from analyzers.grammar.alphabet import PREFIX_BOUNDARY, SUFFIX_BOUNDARY, Alphabet
from analyzers.grammar.description import Cell
from analyzers.grammar.rules import Rule, rewriter


def stem_in(word: str) -> str:
    return word[word.rfind(PREFIX_BOUNDARY) + 1 : word.find(SUFFIX_BOUNDARY)]


def rewrite_all(
    rules: Sequence[Rule], words: Sequence[str], cells: Sequence[Cell], alphabet: Alphabet
) -> list[str]:
    """Each rule passes once over all the words that it applies to."""
    results = list(words)
    for rule in rules:
        target = alphabet.pack_letters(rule.target)
        rows = [row for row, word in enumerate(results) if target in word]
        if rule.features:
            fits = lru_cache(None)(rule.applies_in)
            rows = [row for row in rows if fits(cells[row])]
        changed = rewriter(rule, alphabet)("\n".join([results[row] for row in rows]))
        for row, word in zip(rows, changed.split("\n"), strict=False):
            results[row] = word
    return results
