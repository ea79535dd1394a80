"""Right-to-left words inside text that runs from left to right.

A browser joins neighbouring right-to-left words, and the signs between them, into one run. It would
show `ة -> ت / _ + ا` with its parts reversed and its arrow turned round. So each word is set apart.
"""

import re
import unicodedata

from django.utils.html import escape, format_html
from django.utils.safestring import SafeString, mark_safe

# These match a text's outline, in which R is a right-to-left letter, M whatever clings to a letter,
# and L any other letter or digit. A hyphen goes with its affix, and a boundary with its morphemes.
_WORD = r"(?:(?<![LM])-)?R[RM]*(?:[-+%s]R[RM]*)*(?:[-+](?!L))?"
_WITH_SPACES, _WITHOUT_SPACES = re.compile(_WORD % " "), re.compile(_WORD % "")

_DIRECTION_MARKS = dict.fromkeys([0x061C, 0x200E, 0x200F, *range(0x202A, 0x202F)])
_DIRECTION_MARKS |= dict.fromkeys(range(0x2066, 0x206A))
_ARABIC_SIGNS = {"،": ",", "؛": ";", "؟": "?"}


def set_apart(text: str, *, spaces: bool) -> SafeString:
    """HTML. With `spaces`, words that only a space parts are one form, and stay together."""
    pieces = (
        format_html("<bdi>{}</bdi>", p) if rtl else escape(p) for p, rtl in _cut(text, spaces)
    )
    return mark_safe("".join(pieces))


def set_apart_plainly(text: str, *, spaces: bool) -> str:
    """The same with Unicode's invisible isolates, for where markup cannot go."""
    return "".join(f"\u2067{piece}\u2069" if rtl else piece for piece, rtl in _cut(text, spaces))


def plain_signs(typed: str, letters: tuple[str, ...]) -> str:
    """Notation as typed on a right-to-left keyboard, with the signs that the notation has."""
    signs = {ord(sign): plain for sign, plain in _ARABIC_SIGNS.items()} | _DIRECTION_MARKS
    written = set(map(ord, "".join(letters)))
    return typed.translate({sign: plain for sign, plain in signs.items() if sign not in written})


def _cut(text: str, spaces: bool) -> list[tuple[str, bool]]:
    """The text in pieces, each with whether it runs from right to left."""
    pieces, done = [], 0
    pattern = _WITH_SPACES if spaces else _WITHOUT_SPACES
    for word in pattern.finditer("".join(map(_outline, text))):
        pieces += [(text[done : word.start()], False), (text[word.start() : word.end()], True)]
        done = word.end()
    return [*pieces, (text[done:], False)]


def _outline(character: str) -> str:
    kind = unicodedata.bidirectional(character)
    if kind in ("R", "AL"):
        return "R"
    if kind in ("NSM", "BN", "AN") or character in "'’":
        return "M"
    return "L" if character.isalnum() else character
