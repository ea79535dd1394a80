"""Tell vowels from consonants where nobody has.

Unicode's character names settle most letters of the Latin, Greek, Cyrillic and Brahmic scripts. For
other scripts Sukhotin's algorithm decides: vowels and consonants tend to alternate.
"""

import re
import unicodedata
from collections import Counter, defaultdict
from collections.abc import Iterable
from dataclasses import replace
from functools import cache
from itertools import pairwise
from math import isqrt

from analyzers.grammar import syllables
from analyzers.grammar.alphabet import Alphabet

_EUROPEAN_VOWEL = re.compile(
    r"[AEIOU]+|Y[AEIOU]+|SCHWA|ALPHA|EPSILON|ETA|IOTA|OMICRON|UPSILON|OMEGA|YERU|YAT|YUS|HORN"
)


def infer_classes(
    alphabet: Alphabet, words: Iterable[str], other_words: Iterable[str] = ()
) -> Alphabet:
    """Fill in whichever of the two classes is empty.

    The letters of `other_words` are classed too, but those words have no say in the matter.
    """
    complete = bool(alphabet.vowels and alphabet.consonants)
    if complete and alphabet == alphabet.as_written:
        return alphabet
    distinct = list(dict.fromkeys(words))
    alphabet = _opened(alphabet)
    seen = set(alphabet.pack("\n".join([*distinct, *other_words])))
    letters = {letter for letter in alphabet.declared if alphabet.open(letter) == letter}
    letters.update(alphabet.unpack_letters("".join(seen)))
    parts = {
        letter: verdict
        for letter in letters
        if alphabet.opens_syllables and (verdict := syllables.is_vowel(letter)) is not None
    }
    letters = {letter for letter in letters if _is_sound(letter) and not complete}
    letters -= {*parts, *alphabet.opened_marks}
    if alphabet.vowels:
        vowels = {letter for letter in letters if _among(letter, alphabet.vowels, alphabet)}
    elif alphabet.consonants:
        vowels = {letter for letter in letters if not _among(letter, alphabet.consonants, alphabet)}
    else:
        vowels = _find_vowels(letters, distinct, alphabet)
    letters.update(parts)
    vowels.update(part for part, is_vowel in parts.items() if is_vowel)
    return replace(
        alphabet,
        vowels=tuple(sorted({*alphabet.vowels, *vowels})),
        consonants=tuple(sorted({*alphabet.consonants, *(letters - vowels)})),
    )


def _opened(alphabet: Alphabet) -> Alphabet:
    """A declared letter lends its class to what remains of it without the opened marks."""

    def bare(letters: tuple[str, ...]) -> tuple[str, ...]:
        unmarked = dict.fromkeys(map(ord, alphabet.opened_marks))
        whole = (letter for letter in letters if not is_syllabic(letter))
        return tuple(filter(None, (alphabet.open(letter).translate(unmarked) for letter in whole)))

    def is_syllabic(letter: str) -> bool:
        opened = letter.translate(syllables.OPENED)
        return alphabet.opens_syllables and syllables.is_vowel(opened) is not None

    return replace(alphabet, vowels=bare(alphabet.vowels), consonants=bare(alphabet.consonants))


def _among(letter: str, declared: tuple[str, ...], alphabet: Alphabet) -> bool:
    return letter in declared or alphabet.lower(letter) in declared


def _is_sound(letter: str) -> bool:
    """Spaces, digits, modifier letters and most marks belong to neither class."""
    return unicodedata.category(letter[0]) in ("Ll", "Lu", "Lt", "Lo") or bool(_by_name(letter))


def _find_vowels(letters: set[str], words: list[str], alphabet: Alphabet) -> set[str]:
    verdicts = {letter: _by_name(letter) for letter in letters}
    vowels = {letter for letter in letters if verdicts[letter]}
    unsettled = {alphabet.lower(letter) for letter in letters if verdicts[letter] is None}
    neighbours: dict[str, Counter[str]] = defaultdict(Counter)
    if unsettled:
        for (a, b), count in Counter(
            pairwise(alphabet.split(alphabet.lower("\n".join(words))))
        ).items():
            if a != b and a in letters and b in letters:
                neighbours[a][b] += isqrt(count)
                neighbours[b][a] += isqrt(count)

    def lead(letter: str) -> int:
        """Above zero when over two thirds of the letter's neighbours are consonants."""
        return sum(-2 * n if other in vowels else n for other, n in neighbours[letter].items())

    while unsettled and lead(best := max(sorted(unsettled), key=lead)) > 0:
        vowels.add(best)
        unsettled.remove(best)
    return {letter for letter in letters if letter in vowels or alphabet.lower(letter) in vowels}


@cache
def _by_name(letter: str) -> bool | None:
    """Whether Unicode calls the letter a vowel, or None if its name does not tell."""
    name = unicodedata.name(letter[0], "")
    script, core = name.partition(" ")[0], name.partition(" WITH ")[0].split()
    if {"VOWEL", "VOCALIC", "JUNGSEONG", "SARA"} & set(core):
        return True
    if "LETTER" not in core and "LIGATURE" not in core:
        return None
    if script in ("LATIN", "GREEK", "CYRILLIC"):
        if core[-2:] in (["TURNED", "V"], ["TURNED", "M"]):
            return True
        if core[-1] == "Y" or "SHORT" in core:  # a vowel in some languages, a glide in others
            return None
        return bool(_EUROPEAN_VOWEL.fullmatch(core[-2] if core[-1] == "BAR" else core[-1]))
    return bool(re.fullmatch("[AEIOU]+", core[-1])) if _has_vowel_signs(script) else None


@cache
def _has_vowel_signs(script: str) -> bool:
    try:
        unicodedata.lookup(f"{script} VOWEL SIGN I")
    except KeyError:
        return False
    return True
