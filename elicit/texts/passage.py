"""A text a page at a time, with what an analyzer makes of each word."""

import re
from dataclasses import dataclass
from functools import cached_property

from django.core.paginator import Paginator

from analyzers import limits
from analyzers.fst.analyzer import Analyzer
from analyzers.progress import silently
from analyzers.text.recognition import Recognizer
from elicit.core import builds
from elicit.models import Check

PAGE = 1500  # characters, and then up to the end of a sentence
_CONTEXT = 120  # characters on each side of a word
_SENTENCE_END = re.compile(r"[.!?…。؟।]+[\"'”’»)]*\s+|\n\s*")
_SPACE = re.compile(r"\s+")


@dataclass(frozen=True)
class Token:
    at: int
    written: str
    is_known: bool

    @property
    def end(self) -> int:
        return self.at + len(self.written)


class Passage:
    def __init__(self, check: Check, number: object = 1) -> None:
        self._check, self._text = check, check.text.words
        size = len(self._text)
        pages = range(max(1, -(-size // PAGE)))
        if len(pages) > 1 and self._start(pages[-1]) == size:
            pages = pages[:-1]
        self.page = Paginator(pages, 1).get_page(str(number))
        self.start, self.end = self._start(self.page.number - 1), self._start(self.page.number)

    @classmethod
    def around(cls, check: Check, at: int) -> "Passage":
        passage = cls(check, at // PAGE + 1)
        return passage if at >= passage.start else cls(check, at // PAGE)

    @cached_property
    def analyzer(self) -> Analyzer | None:
        return builds.readable(self._check.build)

    @cached_property
    def tokens(self) -> list[Token]:
        if self.analyzer is None:
            return []
        text = self._text[self.start : self.end]
        found = Recognizer(self.analyzer, bool(self._check.text.spaced)).scan(text, silently)
        return [Token(self.start + start, text[start:end], known) for start, end, known in found]

    def token_at(self, at: int) -> Token | None:
        fitting = (token for token in self.tokens if token.at <= at < token.end)
        return next((t for t in fitting if len(t.written) <= limits.WORD_LENGTH.most), None)

    def pieces(self) -> list[tuple[str, Token | None]]:
        """Each token after the characters that lead up to it, and then the rest."""
        edges = [self.start, *(token.end for token in self.tokens)]
        return [
            (self._text[edge : token.at if token else self.end], token)
            for edge, token in zip(edges, [*self.tokens, None], strict=True)
        ]

    def sentence(self, token: Token) -> list[str]:
        return sentence_around(self._text, token.at, token.end)

    def _start(self, index: int) -> int:
        """Found without reading the pages before, since a text may have a million words."""
        at = index * PAGE
        if not 0 < at < len(self._text):
            return min(at, len(self._text))
        breaks = (each.search(self._text, at, at + PAGE // 2) for each in (_SENTENCE_END, _SPACE))
        return next((found.end() for found in breaks if found), at)


def sentence_around(text: str, start: int, end: int) -> list[str]:
    """What comes before a word in its sentence, the word, and what comes after."""
    *earlier, before = _SENTENCE_END.split(text[max(0, start - _CONTEXT) : start])
    if start > _CONTEXT and not earlier:
        before = "… " + before.split(" ", 1)[-1]
    after = text[end : end + _CONTEXT]
    if stop := _SENTENCE_END.search(after):
        after = after[: stop.end()].rstrip()
    elif end + _CONTEXT < len(text):
        after = after.rsplit(" ", 1)[0] + " …"
    return [before, text[start:end], after]
