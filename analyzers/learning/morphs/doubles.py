"""Doubled consonants as a letter and a length mark, so that one rule doubles or shortens them all.

Finnish *kukka*, *kukan* and *matto*, *maton* have one change, `ː -> 0`.
"""

from collections import Counter, defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import replace
from math import log2

from rapidfuzz.distance import Prefix

from analyzers.grammar.alphabet import DOUBLE, Alphabet
from analyzers.learning import costs, limits
from analyzers.learning.evidence import Form, Word


def with_doubles(alphabet: Alphabet, pairs: Iterable[tuple[str, str]]) -> Alphabet:
    """Opened if a lemma and its form part at a doubled letter more often than by chance."""
    consonants, partings = frozenset(alphabet.consonants), set[tuple[str, str, str]]()
    for lemma, form in pairs:
        at = Prefix.similarity(lemma, form)
        if at > 1 and lemma[at - 1] in consonants:
            last, nexts = lemma[at - 1], lemma[at : at + 1] + form[at : at + 1]
            partings.update((lemma, last, letter) for letter in (last if last in nexts else nexts))
    after = Counter(letter for _, last, letter in partings if letter != last)
    doubled = [letter for _, last, letter in partings if letter == last]
    if len({*doubled}) < limits.FEW:
        return alphabet
    odds = [(after.total() + len(consonants)) / (after[letter] + 1) for letter in doubled]
    saved = max(
        sum([log2(1 - share + share * each) for each in odds]) + after.total() * log2(1 - share)
        for share in (len(doubled) / (len(partings) + 1) / 2**n for n in range(limits.BEAM))
    )
    if saved < costs.AFFIX + costs.LETTER:
        return alphabet
    return replace(
        alphabet,
        consonants=(*alphabet.consonants, DOUBLE),
        opened_marks=(*alphabet.opened_marks, DOUBLE),
    )


def open_doubles(words: Iterable[Word], forms: Sequence[Form], alphabet: Alphabet) -> None:
    """In each part of the split forms. A suffix keeps a letter that it has after other stems."""
    opened = alphabet.open_doubles
    lasts: dict[str, set[str]] = defaultdict(set)
    for form in forms:
        lasts[form.suffix[:2]].add(form.body[-1])
    for form in forms:
        last = form.body[-1]
        repeats = form.suffix[:1] == last != form.body[-2:-1] and opened(last * 2) != last * 2
        if repeats and len(lasts[form.suffix[:2]]) < limits.FEW:
            form.body, form.suffix = form.body + last, form.suffix[1:]
        form.prefix, form.body, form.suffix = map(opened, (form.prefix, form.body, form.suffix))
        form.text = form.prefix + form.body + form.suffix
    for word in words:
        before, after = word.citation
        word.stem, word.citation = opened(word.stem), (opened(before), opened(after))
        word.lemma = opened(word.lemma)
