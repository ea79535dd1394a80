"""Typed words, made ready to store."""

import unicodedata
from collections.abc import Iterable

from django.utils.translation import gettext as _

from analyzers.errors import MorphloomError
from analyzers.grammar.alphabet import Alphabet, nfc
from analyzers.grammar.description import State
from analyzers.limits import VARIANTS, WORD_LENGTH

# Typed alone in a cell, on any keyboard, these stand for the buttons.
SIGNS = dict.fromkeys("-–—", State.NONEXISTENT) | dict.fromkeys("?؟？", State.SKIPPED)


def clean_word(typed: str) -> str:
    word = nfc(" ".join(typed.split()))
    if len(word) > WORD_LENGTH.most:
        raise MorphloomError(
            _("A word can have at most %(limit)d characters.") % {"limit": WORD_LENGTH.most}
        )
    if any(unicodedata.category(character) in ("Cc", "Cs") for character in word):
        raise MorphloomError(_("That word holds an invisible control character. Type it again."))
    return word


def split_variants(typed: str, alphabet: Alphabet) -> list[str]:
    """They are parted by a slash, which needs spaces around it where it is also a letter."""
    return typed.split(" / " if any("/" in letter for letter in alphabet.declared) else "/")


def split_forms(typed: str, alphabet: Alphabet) -> tuple[str, ...]:
    return clean_forms(split_variants(typed, alphabet))


def clean_forms(typed: Iterable[str]) -> tuple[str, ...]:
    forms = tuple(dict.fromkeys(filter(None, map(clean_word, typed))))
    if len(forms) > VARIANTS.most:
        raise MorphloomError(
            _("A cell can have at most %(limit)d forms.") % {"limit": VARIANTS.most}
        )
    return forms


def special_letters(alphabet: Alphabet) -> list[str]:
    """The letters that a keyboard may lack."""
    return [letter for letter in alphabet.declared if not letter.isascii()]
