"""Tell a token's letters from the punctuation around it."""

from collections.abc import Iterable

import regex

from analyzers.grammar.alphabet import Alphabet
from analyzers.grammar.texts import SIGNS
from analyzers.text.signs import APOSTROPHES, HYPHENS
from analyzers.text.tokens import LETTER

UNJOINED = str.maketrans(dict.fromkeys(HYPHENS + SIGNS + "<>"))
_NEVER = '.,?()[]"“”*/ '  # letters


class Trimmer:
    """A sign is a letter if the alphabet says so, or if people wrote it in their morphs."""

    def __init__(self, morphs: Iterable[str], alphabet: Alphabet) -> None:
        spelt = [text for text in morphs if any(map(str.isalpha, text))]
        signs = set("".join([*spelt, *alphabet.declared]).translate(UNJOINED)) - set(_NEVER)
        signs |= set() if signs.isdisjoint(APOSTROPHES) else set(APOSTROPHES)
        own = "".join(f"|{regex.escape(sign)}" for sign in sorted(signs) if not sign.isalpha())
        self._word = regex.compile(f"(?s)(?:{LETTER}{own})(?:.*(?:{LETTER}{own}))?")

    def __call__(self, token: str) -> str:
        found = self._word.search(token)
        return found[0] if found else token
