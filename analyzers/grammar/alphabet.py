"""Letters and their classes.

A letter may be several characters. Inside the learner a word is *packed*, one character to a
letter, so that string methods and regular expressions count letters.

>>> Alphabet(letters=("sz", "cz")).split("szczaw")
('sz', 'cz', 'a', 'w')
"""

import re
import unicodedata
from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property

from analyzers.errors import MorphloomError
from analyzers.translation import gettext as _

# Lone surrogates never occur in text, so they are free to stand for long letters and boundaries.
PREFIX_BOUNDARY = "\udc00"
SUFFIX_BOUNDARY = "\udc01"
BOUNDARIES = PREFIX_BOUNDARY + SUFFIX_BOUNDARY
_FIRST_LONG_LETTER = 0xDC02
MAX_LONG_LETTERS = 1000


def nfc(text: str) -> str:
    return unicodedata.normalize("NFC", text)


@dataclass(frozen=True)
class LetterClass:
    name: str
    letters: tuple[str, ...]


@dataclass(frozen=True)
class Alphabet:
    """What was declared. Any other character is a letter by itself."""

    letters: tuple[str, ...] = ()
    vowels: tuple[str, ...] = ()
    consonants: tuple[str, ...] = ()
    classes: tuple[LetterClass, ...] = ()
    # (capital, small) pairs that differ from Unicode's default, such as Turkish ("I", "ı").
    capitals: tuple[tuple[str, str], ...] = ()
    # Combining marks that are letters of their own to the rules, as tones are.
    opened_marks: tuple[str, ...] = ()
    opens_syllables: bool = False  # a Hangul or Ethiopic syllable is its consonants and vowel

    @cached_property
    def declared(self) -> tuple[str, ...]:
        in_classes = (letter for group in self.classes for letter in group.letters)
        return tuple(dict.fromkeys([*self.letters, *self.vowels, *self.consonants, *in_classes]))

    @cached_property
    def built_in_classes(self) -> dict[str, tuple[str, ...]]:
        """By the names that rules use; `?` is any vowel or consonant."""
        classes = {"C": self.consonants, "V": self.vowels, "?": self.vowels + self.consonants}
        return {name: tuple(sorted(set(letters))) for name, letters in classes.items()}

    def split(self, text: str) -> tuple[str, ...]:
        """The letters of a text, taking the longest declared letter at each point."""
        return self.unpack_letters(self.pack(text))

    def lower(self, text: str) -> str:
        for capital, small in self.capitals:
            text = text.replace(capital, small)
        return nfc(text.lower())

    def pack(self, text: str) -> str:
        if not self._codes:
            return text
        return self._long_letter.sub(lambda found: self._codes[found[0]], text)

    def pack_letters(self, letters: Iterable[str]) -> str:
        return "".join(self._codes.get(letter, letter) for letter in letters)

    def unpack_letters(self, packed: str) -> tuple[str, ...]:
        return tuple(self._spellings.get(ord(code), code) for code in packed)

    def spell(self, packed: str) -> str:
        """The written form of a packed word: boundaries erased, in NFC."""
        bare = packed.replace(SUFFIX_BOUNDARY, "").replace(PREFIX_BOUNDARY, "")
        return nfc(bare.translate(self._spellings) if self._codes else bare)

    @property
    def long_letters(self) -> list[str]:
        return [letter for letter in self.declared if len(letter) > 1]

    @cached_property
    def _codes(self) -> dict[str, str]:
        long = sorted(self.long_letters)
        if len(long) > MAX_LONG_LETTERS:
            message = _(
                "The alphabet has %(count)s letters of several characters; the limit is %(limit)s."
            )
            raise MorphloomError(message % {"count": len(long), "limit": MAX_LONG_LETTERS})
        return {letter: chr(_FIRST_LONG_LETTER + index) for index, letter in enumerate(long)}

    @cached_property
    def _spellings(self) -> dict[int, str]:
        return {ord(code): letter for letter, code in self._codes.items()}

    @cached_property
    def _long_letter(self) -> re.Pattern[str]:
        return re.compile("|".join(map(re.escape, sorted(self._codes, key=len, reverse=True))))
