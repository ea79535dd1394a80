"""Cut a text into tokens and sentences. Unlike a coverage report, annotation needs every sign.

>>> text = "Oh... 3.5 cats? Yes."
>>> words = [Span(0, 2), Span(10, 14), Span(16, 19)]
>>> [[text[a:b] for a, b in each] for each in split_sentences(text, with_signs(text, words))]
[['Oh', '...', '3.5', 'cats', '?'], ['Yes', '.']]
"""

from collections.abc import Collection, Iterable, Sequence
from itertools import pairwise
from typing import NamedTuple

import regex

LONGEST_SENTENCE = 60  # tokens

# A zero-width space is how Thai, Khmer and Burmese typists mark a word's end.
RUN = regex.compile(r"[^\s\x1c-\x1f\u200b]+")
_SIGN = regex.compile(r"\p{N}+(?:[.,:]\p{N}+)*\p{M}*|(?![\s\x1c-\x1f\u200b])(\X)\1*")
_STOP = regex.compile(r"[\p{Sentence_Terminal}…།]+")
_CLOSER = regex.compile(r"""[\p{Pe}\p{Pf}"']+""")
_QUOTE = regex.compile(r"\p{Pi}+")  # which closes in some languages


class Span(NamedTuple):
    start: int
    end: int


def cut(text: str, cuts: Collection[int]) -> list[Span]:
    """The words that white space and these offsets make."""
    words = []
    for run in RUN.finditer(text):
        inner = (at for at in range(run.start() + 1, run.end()) if at in cuts)
        words += [Span(*pair) for pair in pairwise([run.start(), *inner, run.end()])]
    return words


def with_signs(text: str, words: Iterable[Span]) -> list[Span]:
    """The words, and the numbers and punctuation between them."""
    tokens, done = [], 0
    for word in [*words, Span(len(text), len(text))]:
        tokens += [*(Span(*sign.span()) for sign in _SIGN.finditer(text, done, word.start)), word]
        done = word.end
    return tokens[:-1]


def pin(text: str, tokens: Iterable[Span], pinned: Iterable[Span]) -> list[Span]:
    """Make each pinned span a token, unless an earlier one overlaps it. Others give way."""
    taken, kept = bytearray(len(text)), []
    for start, end in pinned:
        if not any(taken[start:end]):
            taken[start:end] = b"\1" * (end - start)
            kept.append(Span(start, end))
    for start, end in tokens:
        if not any(taken[start:end]):
            kept.append(Span(start, end))
        elif not all(taken[start:end]):
            rest = "".join(" " if taken[at] else text[at] for at in range(start, end))
            kept += [Span(start + a, start + b) for a, b in cut(rest, ())]
    return sorted(kept)


def split_sentences(text: str, tokens: Sequence[Span]) -> list[list[Span]]:
    """A stop or a line's end closes a sentence, unless a small letter shows that it goes on."""
    has_capitals = text != text.lower()
    sentences: list[list[Span]] = []
    done, stopped = 0, False
    for token in tokens:
        form, gap = text[token.start : token.end], text[done : token.start]
        quotes = _QUOTE.fullmatch(form) and not text[token.end : token.end + 1].strip()
        trails = bool(_STOP.fullmatch(form) or (not gap and (quotes or _CLOSER.fullmatch(form))))
        goes_on = trails or (has_capitals and form[0].islower()) or form[0].isdecimal()
        ends = gap.count("\n") > 1 or ((stopped or "\n" in gap) and not goes_on)
        if not sentences or ends or len(sentences[-1]) >= LONGEST_SENTENCE + 5 * trails:
            sentences.append([])
        sentences[-1].append(token)
        done, stopped = token.end, bool(_STOP.fullmatch(form)) or (stopped and trails)
    return sentences
