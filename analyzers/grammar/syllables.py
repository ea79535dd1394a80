"""Hangul and Ethiopic syllables, opened into their consonants and vowels.

Hangul opens into jamo, which NFC joins again. Unicode has no parts for Ethiopic, so a consonant is
its syllable of the sixth order, which is how a bare one is written, and a vowel is a raised letter.

>>> "ቤቶች".translate(OPENED)
'ብᵉትᵒች'
>>> close_ethiopic("ቤት" + "ᵒች")
'ቤቶች'
"""

import re
import unicodedata

# By order. The sixth has no vowel.
_ORDERS = ("ᵊ", "ᵘ", "ⁱ", "ᵃ", "ᵉ", "", "ᵒ", "ʷ")
ETHIOPIC_VOWELS = "".join(_ORDERS)
_ETHIOPIC = {
    chr(row + order): chr(row + _ORDERS.index("")) + vowel
    for row in range(0x1200, 0x1358, len(_ORDERS))
    for order, vowel in enumerate(_ORDERS)
    if vowel and unicodedata.name(chr(row + order), "")
}
_SYLLABLES = {parts: syllable for syllable, parts in _ETHIOPIC.items()}
_PARTS = re.compile(f"[\u1200-\u1357][{ETHIOPIC_VOWELS}]")
_HANGUL = range(0xAC00, 0xD7A4)


class _Opened(dict[int, str]):
    def __missing__(self, code: int) -> str:
        character = chr(code)
        parts = unicodedata.normalize("NFD", character) if code in _HANGUL else character
        return self.setdefault(code, _ETHIOPIC.get(character, parts))


OPENED = _Opened()  # a table for `str.translate`


def close_ethiopic(text: str) -> str:
    return _PARTS.sub(lambda found: _SYLLABLES.get(found[0], found[0]), text)


def is_vowel(part: str) -> bool | None:
    """None for a letter that is no part of a syllable."""
    if "\u1160" <= part[0] <= "\u11a7" or part[0] in ETHIOPIC_VOWELS:
        return True
    return False if "\u1100" <= part[0] <= "\u135a" else None
