"""Choose the letters that rules work on: tones apart from their vowels, and syllables opened."""

import unicodedata
from collections import defaultdict
from dataclasses import replace

from rapidfuzz.distance import Levenshtein

from analyzers.grammar import syllables
from analyzers.grammar.alphabet import DOUBLE, Alphabet
from analyzers.grammar.description import Description
from analyzers.grammar.inference import infer_classes
from analyzers.learning.morphs.doubles import with_doubles

# Grave, acute, circumflex, macron, caron and double grave: the marks that write tone and stress.
_TONES = "\u0300\u0301\u0302\u0304\u030c\u030f"


def find_alphabet(description: Description) -> Alphabet:
    pairs = {
        (lexeme.lemma, form): None
        for lexeme in description.lexemes
        for answer in lexeme.answers
        for form in answer.forms
    }
    words = [word for pair in pairs for word in pair]
    characters = "".join({*"".join(words)})
    alphabet = replace(
        description.alphabet,
        opened_marks=_tones(list(pairs), characters),
        opens_syllables=characters.translate(syllables.OPENED) != characters,
    )
    others = [word.lemma for word in description.lexemes]
    others += [letters for formation in description.formations for letters in formation.letters]
    alphabet = infer_classes(alphabet, words, others)
    return alphabet if DOUBLE in characters + "".join(others) else with_doubles(alphabet, pairs)


def _tones(pairs: list[tuple[str, str]], characters: str) -> tuple[str, ...]:
    """A mark is a letter of its own if it gives way to another such mark on several vowels.

    One rule then does for them all. A mark that only comes and goes may as well be length.
    """
    parts = {c: unicodedata.normalize("NFD", c) for c in characters}
    marked = {c: (p[0], p[-1]) for c, p in parts.items() if p[-1] in _TONES}
    if len({mark for _, mark in marked.values()}) < 2:
        return ()
    bearers: dict[frozenset[str], set[str]] = defaultdict(set)
    for lemma, form in pairs[:: len(pairs) // 5000 + 1]:
        if lemma not in form:
            old, new = (unicodedata.normalize("NFD", word) for word in (lemma, form))
            for step in Levenshtein.editops(old, new):
                if step.tag == "replace" and step.src_pos and step.dest_pos:
                    change = frozenset([old[step.src_pos], new[step.dest_pos]])
                    if change <= {*_TONES} and old[step.src_pos - 1] == new[step.dest_pos - 1]:
                        bearers[change].add(old[step.src_pos - 1])
    return tuple(sorted({mark for marks, on in bearers.items() if len(on) > 1 for mark in marks}))
