"""Letters and their classes.

A letter may be several characters. Inside the learner a word is *packed*, one character to a
letter, so that string methods and regular expressions count letters. Packing may also *open* a
character into several letters, a vowel and its tone or the parts of a syllable, and write a doubled
consonant with a length mark. `spell` undoes it.

>>> Alphabet(letters=("sz", "cz")).split("szczaw")
('sz', 'cz', 'a', 'w')
"""

import re
import unicodedata
from collections.abc import Iterable
from dataclasses import dataclass, replace
from functools import cached_property, lru_cache

import regex

from analyzers.errors import MorphloomError
from analyzers.grammar import syllables
from analyzers.grammar.capitals import found_pairs
from analyzers.translation import gettext as _

# Lone surrogates never occur in text, so they are free to stand for long letters and boundaries.
PREFIX_BOUNDARY = "\udc00"
SUFFIX_BOUNDARY = "\udc01"
BOUNDARIES = PREFIX_BOUNDARY + SUFFIX_BOUNDARY
_FIRST_LONG_LETTER = 0xDC02
MAX_LONG_LETTERS = 1000
DOUBLE = "ː"  # as an opened mark, it is the second half of a doubled consonant
_CODE = re.compile(f"[{chr(_FIRST_LONG_LETTER)}-{chr(_FIRST_LONG_LETTER + MAX_LONG_LETTERS - 1)}]")
_DOUBLED = re.compile(f"([^{DOUBLE}\n])({DOUBLE}+)")
_MARKED = regex.compile(r"\P{M}?\p{M}+|[^\0-\xbf]")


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

    @cached_property
    def capital_pairs(self) -> dict[str, str]:
        """The stated pairs, and those that the letters give away."""
        return found_pairs(set("".join(self.declared))) | dict(self.capitals)

    def lower(self, text: str) -> str:
        parts = self._capital.split(text)  # every second one is a capital
        if len(parts) == 1:
            return nfc(text.lower())
        pairs = self.capital_pairs
        return nfc("".join(pairs[p] if at % 2 else p.lower() for at, p in enumerate(parts)))

    @cached_property
    def as_written(self) -> "Alphabet":
        """With nothing opened, for work on running text."""
        return replace(self, opened_marks=(), opens_syllables=False)

    def open(self, text: str) -> str:
        if self.opens_syllables:
            text = text.translate(syllables.OPENED)
        if self.opened_marks and not text.isascii():
            text = _MARKED.sub(lambda found: _open_marks(found[0], self.opened_marks), text)
        return self.open_doubles(text)

    def open_doubles(self, text: str) -> str:
        return self._double.sub(rf"\1{DOUBLE}", text) if DOUBLE in self.opened_marks else text

    def compose(self, text: str) -> str:
        """Opened letters joined again, in NFC."""
        if DOUBLE in self.opened_marks and DOUBLE in text:
            text = _DOUBLED.sub(lambda found: found[1] * len(found[0]), text)
        return nfc(syllables.close_ethiopic(text) if self.opens_syllables else text)

    def pack(self, text: str) -> str:
        if self.opened_marks or self.opens_syllables:
            text = self.open(text)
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
        return self.compose(_CODE.sub(self._spelt, bare) if self._codes else bare)

    def _spelt(self, code: re.Match[str]) -> str:
        return self._spellings.get(ord(code[0]), code[0])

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
        whole = [letter for letter in self._codes if not {*letter} & {*self.opened_marks}]
        longest_first = sorted(whole, key=len, reverse=True)
        return re.compile("|".join(map(re.escape, longest_first)) or "(?!)")

    @cached_property
    def _double(self) -> re.Pattern[str]:
        single = {*self.consonants}.difference(self.long_letters, *self.long_letters, DOUBLE)
        return re.compile(f"({'|'.join(map(re.escape, sorted(single))) or '(?!)'})\\1")

    @cached_property
    def _capital(self) -> re.Pattern[str]:
        capitals = sorted(self.capital_pairs, key=len, reverse=True)
        return re.compile(f"({'|'.join(map(re.escape, capitals))})")


@lru_cache(maxsize=4096)
def _open_marks(letter: str, opened: tuple[str, ...]) -> str:
    """The letter with the marks that stay on it, and then those that are opened."""
    parts = unicodedata.normalize("NFD", letter)
    loose = [part for part in parts if part in opened]
    if not loose:
        return letter
    apart = nfc("".join([part for part in parts if part not in opened])) + "".join(loose)
    if nfc(apart) == nfc(letter):
        return apart
    # A mark that is stacked on an opened one cannot pass it.
    first = parts.index(loose[0])
    return nfc(parts[:first]) + parts[first:]
