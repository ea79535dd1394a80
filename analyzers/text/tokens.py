"""Words in running text.

Every letter, mark and digit of Unicode belongs to a word, so a letter that the analyzer does not
know never splits one. The alphabet adds to these: where `!` or `:` is declared, it is a letter.

>>> [token.text for token in tokenize("!xo, ta:n 42!", Alphabet(letters=("a:", "!x")))]
['!xo', 'ta:n']
"""

from functools import lru_cache
from typing import NamedTuple

import regex

from analyzers.grammar.alphabet import Alphabet
from analyzers.text.signs import APOSTROPHES, INVISIBLE

# Private-use characters are the letters of scripts and orthographies that Unicode lacks.
LETTER = r"[\p{L}\p{M}\p{N}\p{Co}\u200c\u200d]"
_NOT_A_NUMBER = regex.compile(r"[\p{L}\p{Co}]")


class Token(NamedTuple):
    text: str
    start: int
    end: int


def tokenize(text: str, alphabet: Alphabet) -> list[Token]:
    """Numbers and punctuation are not tokens."""
    return find_words(word_pattern(alphabet), text)


def find_words(pattern: regex.Pattern[str], text: str) -> list[Token]:
    found = pattern.finditer(text)
    return [Token(word[0], *word.span()) for word in found if _NOT_A_NUMBER.search(word[0])]


@lru_cache(maxsize=32)
def word_pattern(alphabet: Alphabet, joiners: str = "") -> regex.Pattern[str]:
    """`joiners` are further characters that count only between two letters."""
    declared = sorted(alphabet.declared, key=len, reverse=True)
    special = [
        "".join(f"[{APOSTROPHES}]" if c in APOSTROPHES else regex.escape(c) for c in letter)
        for letter in declared
        if letter.split() == [letter]
        and (set(letter) & set(APOSTROPHES) or not regex.fullmatch(f"{LETTER}+", letter))
    ]
    letters = "(?:" + "|".join([*(f"(?i:{letter})" for letter in special), LETTER]) + ")++"
    between = f"[{INVISIBLE}]*[{regex.escape(APOSTROPHES + INVISIBLE + joiners)}][{INVISIBLE}]*+"
    return regex.compile(f"{letters}(?:(?>{between}){letters})*+")
