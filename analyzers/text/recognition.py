"""Find the words of a text, and tell which of them an analyzer knows.

The alphabet's tokens are the starting point. The analyzer's own forms then have the last word:
one with undeclared punctuation (`!xo`) or with a space (`bo ka`) is found whole, and one that
ends in an apostrophe (`l'`) is parted from the word that it leans on.
"""

from collections.abc import Iterator
from functools import cache

import regex

from analyzers.formats.common.features import OPEN_CLASSES, word_class_of
from analyzers.fst.analyzer import Analyzer
from analyzers.progress import Progress
from analyzers.text.signs import APOSTROPHES, HYPHENS, INVISIBLE
from analyzers.text.spelling import Speller
from analyzers.text.tokens import LETTER, find_words, word_pattern
from analyzers.translation import gettext_noop

Found = tuple[int, int, bool]  # start, end, and whether the word is known

_CHUNK = regex.compile(r"[^\s\u200b]+")
_APOSTROPHE = regex.compile(f"[{APOSTROPHES}]")
_MOST_PUNCTUATION = 4  # at either end of a form
_MOST_WORDS = 8  # in a form


class Recognizer:
    def __init__(self, analyzer: Analyzer, segmented: bool = False) -> None:
        """A `segmented` text has its spaces, even if the language is written without them."""
        self.speller = Speller(analyzer)
        self.knows, self._begins = self.speller.knows, self.speller.begins
        self._unspaced = analyzer.about.unspaced and not segmented
        orthography = self.speller.orthography
        self._characters = orthography.characters
        self._signs = {c for c in self._characters if not regex.match(rf"{LETTER}|\s", c)}
        self._signs -= set(INVISIBLE)
        self._signs.update(orthography.own_signs(APOSTROPHES + HYPHENS))
        # A hyphen also joins separate words, so it holds only in a form that is known.
        self._word = word_pattern(analyzer.alphabet, "".join(sorted(self._signs - {*HYPHENS})))
        self._elides = orthography.elides

    def scan(self, text: str, progress: Progress) -> Iterator[Found]:
        words = self._single_words(text, progress)
        return self._phrases(text, list(words)) if " " in self._characters else words

    def _single_words(self, text: str, progress: Progress) -> Iterator[Found]:
        words_in = cache(self._words_in)
        for count, chunk in enumerate(_CHUNK.finditer(text)):
            at = chunk.start()
            if not count % 20_000:
                progress(gettext_noop("Reading the text"), at, len(text))
            for start, end, known in words_in(chunk[0]):
                yield at + start, at + end, known

    def _words_in(self, chunk: str) -> list[Found]:
        """The words of a stretch without white space."""
        tokens = find_words(self._word, chunk)
        if not tokens:
            return [(0, len(chunk), True)] if self.knows(chunk) else []
        found: list[Found] = []
        done = 0
        for index, (word, start, end) in enumerate(tokens):
            if start < done:
                continue
            starts = self._reach(chunk, start, -1, done)
            ends = [
                edge
                for token in tokens[index : index + _MOST_WORDS]
                for edge in self._reach(chunk, token.end, 1, len(chunk))
            ]
            # Where a comma or a full stop is a letter, it still ends clauses too.
            ends = [*sorted(ends, reverse=True), *[end - 1] * (word[-1] in ",.")]
            spans = ((a, b) for b in ends for a in reversed(starts) if self._splits(chunk, b))
            known = next(((a, b) for a, b in spans if self.knows(chunk[a:b])), None)
            if known:
                found.append((*known, True))
            elif self._unspaced:
                found += [(start + a, start + b, fits) for a, b, fits in self._segments(word)]
            elif parts := self._elided(word):
                found += [(start + a, start + b, fits) for a, b, fits in parts]
            else:
                found.append((self._with_first_letter(chunk, start, done), end, False))
            done = found[-1][1]
        return found

    def _elided(self, word: str) -> list[Found]:
        """*l'homme* as two words, if the one with the apostrophe is known."""
        cuts = [sign.start() for sign in _APOSTROPHE.finditer(word)] if self._elides else []
        if len(cuts) > _MOST_WORDS:
            return []
        for at in cuts:
            if self.knows(clitic := word[: at + 1]) and (host := word[at + 1 :]):
                rest = [(0, len(host), True)] if self.knows(host) else self._elided(host)
                if rest or self._is_grammatical(clitic):
                    rest = rest or [(0, len(host), False)]
                    return [(0, at + 1, True), *((at + 1 + a, at + 1 + b, k) for a, b, k in rest)]
        for at in filter(None, reversed(cuts)):
            if self.knows(clitic := word[at:]):
                known = self.knows(word[:at])
                if known or self._is_grammatical(clitic):
                    return [(0, at, known), (at, len(word), True)]
        return []

    def _is_grammatical(self, word: str) -> bool:
        """A noun that ends in a glottal stop is no reason to cut an unknown word in two."""
        readings = self.speller.readings(word)
        return any(word_class_of(each.features) not in OPEN_CLASSES for each in readings)

    def _with_first_letter(self, chunk: str, start: int, done: int) -> int:
        """Where an unknown word starts: before a quotation mark, if that is typed for a letter."""
        sign = chunk[start - 1] if start > done else ""
        unclosed = chunk.rstrip(".,;:!?")[-1:] not in APOSTROPHES
        is_letter = sign and sign in APOSTROPHES and unclosed and not self._elides
        return start - 1 if is_letter and self._begins(chunk[start - 1 : start + 1]) else start

    @staticmethod
    def _splits(chunk: str, at: int) -> bool:
        return not (chunk[at - 1 : at].isalnum() and chunk[at : at + 1].isalnum())

    def _reach(self, chunk: str, at: int, step: int, limit: int) -> list[int]:
        """A token's edge, and the edges that it would have with the punctuation next to it."""
        edges = [at]
        while at != limit and chunk[min(at, at + step)] in self._signs:
            edges.append(at := at + step)
            if len(edges) > _MOST_PUNCTUATION:
                break
        return edges

    def _phrases(self, text: str, words: list[Found]) -> Iterator[Found]:
        """Joins words into the longest known form. It ends with a word, or a word's full stop."""
        begins, knows = cache(self._begins), cache(self.knows)
        index = done = 0
        while index < len(words):
            best, first = words[index], index
            for start in self._reach(text, best[0], -1, done):
                for later in range(first + 1, min(first + _MOST_WORDS, len(words))):
                    if not begins(text[start : words[later][0]]):
                        break
                    limit = words[later + 1][0] if later + 1 < len(words) else len(text)
                    for end in self._reach(text, words[later][1], 1, limit):
                        if later >= index and knows(text[start:end]):
                            best, index = (start, end, True), later
            yield best
            index, done = index + 1, best[1]

    def _segments(self, run: str) -> list[Found]:
        """Unspaced text as known words, leaving the fewest characters over, in the fewest words."""
        best = [(0, 0, len(run), False)] * (len(run) + 1)  # left over, words, first end, known
        for start in reversed(range(len(run))):
            options = [(best[start + 1][0] + 1, best[start + 1][1], start + 1, False)]
            for end in range(start + 1, len(run) + 1):
                if not self._begins(run[start:end]):
                    break
                if self.knows(run[start:end]):
                    options.append((best[end][0], best[end][1] + 1, end, True))
            best[start] = min(options, key=lambda option: (*option[:2], -option[2]))
        found: list[Found] = []
        start = 0
        while start < len(run):
            *_, end, known = best[start]
            if found and not known and not found[-1][2]:
                start = found.pop()[0]
            found.append((start, end, known))
            start = end
        return found
