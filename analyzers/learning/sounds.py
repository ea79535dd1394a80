"""What letters usually sound like, so that one example can speak for letters not yet seen.

The values are those of the IPA, which most Latin and Cyrillic spellings follow closely enough.
They only propose: a class is used where the answers bear it out.
"""

import unicodedata
from collections.abc import Iterable, Iterator
from contextlib import suppress

from analyzers.grammar.alphabet import Alphabet

Letters = tuple[str, ...]
Changes = tuple[tuple[Letters, Letters], ...]

_VOWELS = {
    "front": "eiyäæöøœüɛɪʏеиіэәөүəİ",
    "round": "ouöøœüåɔʊʏɵʉоуөүұёю",
    "high": "iuüyıɨɯɪʊʏʉиіуүұыюİ",
    "lax": "ɛɔɪʊẹọịụ",
}
HEIGHT = slice(2, None)  # of the qualities of a vowel
_CONSONANTS = {
    "voiceless": "ptkqcfshxçşśšćčθʃɕʂχħʦʧʈʔптксфхцчшщ",
    "voiceless stop": "ptkqʈптк",
    "voiced obstruent": "bdgvzżźžðʒʑʐɣβɡɖʣʤбдгвзж",
    "nasal": "mnŋɲñńňɳмн",
    "sonorant": "mnŋɲñńňɳlrłɾɹʎjwмнлрй",
    "velar": "kgxɡɣŋкгх",
    "labial": "pbmfvβɸwпбмфв",
    "sibilant": "szśźšžşżçćčʃʒɕʑʂʐʦʣʧʤсзшжщчц",
}
_VOICING = "pb td kg kɡ fv sz ʃʒ ʦʣ ʧʤ θð xɣ ɕʑ ʂʐ śź šž пб тд кг фв сз шж"
VOICED = {pair[0]: pair[1] for pair in reversed(_VOICING.split())}
_LENGTH_AND_TONE = dict.fromkeys(map(ord, "\u0300\u0301\u0302\u0304\u030c"))


def natural_classes(letters: Iterable[str], alphabet: Alphabet) -> list[frozenset[str]]:
    """Sets of these packed letters. A vowel class comes with its complement.

    None is left out for being small, so that a new word's letters change nothing for the others.
    """
    vowels = frozenset(alphabet.pack_letters(alphabet.vowels))
    plain = {letter: _plain(letter, alphabet, letter in vowels) for letter in sorted(letters)}
    found = []
    for members in _VOWELS.values():
        inside = frozenset(x for x in plain if x in vowels and plain[x] in members)
        found += [inside, vowels.intersection(plain) - inside]
    for members in _CONSONANTS.values():
        found.append(frozenset(x for x in plain if x not in vowels and plain[x] in members))
    return found


def like_changes(old: Letters, new: Letters, alphabet: Alphabet) -> Changes:
    """All the changes of this one's kind: p to b with t to d, or the loss of any vowel."""
    voicing: list[tuple[Letters, Letters]] = [((p[0],), (p[1],)) for p in _VOICING.split()]
    kinds: list[list[tuple[Letters, Letters]]] = [
        [((vowel,), ()) for vowel in alphabet.vowels if vowel.islower()],
        [(first, second) for first, second in voicing if first[0] in alphabet.consonants],
        [(second, first) for first, second in voicing if second[0] in alphabet.consonants],
    ]
    kinds.append(list(final_shapes(alphabet)))
    kind = next((kind for kind in kinds if (old, new) in kind), [])
    # Of two ways to write a result, the language's own.
    return tuple(sorted(kind, key=lambda change: not {*change[1]} <= {*alphabet.consonants}))


def final_shapes(alphabet: Alphabet) -> Iterator[tuple[Letters, Letters]]:
    """From the shape that a letter has at a word's end to its other one, as from ς to σ."""
    for letter in (*alphabet.vowels, *alphabet.consonants):
        if " FINAL " in (name := unicodedata.name(letter[0], "")):
            with suppress(KeyError):
                yield (letter,), (unicodedata.lookup(name.replace("FINAL ", "")),)


def qualities(vowel: str, alphabet: Alphabet) -> tuple[bool, ...]:
    plain = _plain(vowel, alphabet, True)
    return tuple(plain in members for members in _VOWELS.values())


def last_vowel(word: str, vowels: frozenset[str]) -> str:
    return next((letter for letter in reversed(word) if letter in vowels), "")


def skeleton(word: str, vowels: frozenset[str]) -> str:
    return "".join(["V" if letter in vowels else "C" for letter in word])


def count_syllables(word: str, vowels: frozenset[str]) -> int:
    return f"C{skeleton(word, vowels)}".count("CV")


def base_letter(letter: str, alphabet: Alphabet) -> str:
    """A name for a packed letter, without its marks or the shape that it has at a word's end."""
    bare = unicodedata.normalize("NFD", alphabet.unpack_letters(letter)[0])[0]
    return unicodedata.name(bare, bare).replace("FINAL ", "")


def unaccented(vowel: str) -> str:
    """Without its marks of length, stress and tone."""
    parts = unicodedata.normalize("NFD", vowel).translate(_LENGTH_AND_TONE)
    return unicodedata.normalize("NFC", parts.replace("\u030b", "\u0308"))


def _plain(letter: str, alphabet: Alphabet, is_vowel: bool) -> str:
    text = alphabet.lower(alphabet.unpack_letters(letter)[0])
    return unaccented(text)[:1] or text if is_vowel else text[0]
