"""A text letter by letter, with what it takes to look the same when there are buttons between."""

import unicodedata
from collections.abc import Iterator
from typing import NamedTuple

import regex

from analyzers.segmentation.segmenter import letter_runs
from elicit.models import Text

_JOINS_NEXT = regex.compile(r"[\p{jt=D}\p{jt=L}\p{jt=C}]\p{jt=T}*\Z")
_JOINS_LAST = regex.compile(r"[\p{jt=D}\p{jt=R}\p{jt=C}]")


class Letter(NamedTuple):
    at: int
    text: str
    before: str  # the letter that it touches; none after white space
    opens_line: bool

    @property
    def is_joined(self) -> bool:
        """Whether a cursive script, such as Arabic, writes it in one stroke with the one before."""
        return bool(_JOINS_NEXT.search(self.before) and _JOINS_LAST.match(self.text))

    @property
    def is_digit(self) -> bool:
        """Of the kind that runs from left to right in any text."""
        return unicodedata.bidirectional(self.text[0]) in ("EN", "AN")


def letters_of(text: Text) -> Iterator[Letter]:
    done = 0
    for at, run in letter_runs(text.body, text.project.alphabet):
        before, opens_line = "", "\n" in text.body[done:at]
        for letter in run:
            yield Letter(at, letter, before, opens_line and not before)
            done = at = at + len(letter)
            before = letter
