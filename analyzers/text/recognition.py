"""Find the words of a text, and tell which of them an analyzer knows.

The alphabet's tokens are the starting point. The analyzer's own forms then have the last word:
one with undeclared punctuation (`!xo`) or with a space (`bo ka`) is found whole.
"""

from collections.abc import Iterator
from functools import cache

import regex

from analyzers import limits
from analyzers.fst.analyzer import Analyzer
from analyzers.grammar.alphabet import nfc
from analyzers.progress import Progress
from analyzers.text.tokens import APOSTROPHES, LETTER, SOFT_HYPHEN, find_words, word_pattern
from analyzers.translation import gettext_noop

Found = tuple[int, int, bool]  # start, end, and whether the word is known

_CHUNK = regex.compile(r"[^\s\u200b]+")
_APOSTROPHE = regex.compile(f"[{APOSTROPHES}]")
_MOST_PUNCTUATION = 4  # at either end of a form
_MOST_WORDS = 8  # in a form


class Recognizer:
    def __init__(self, analyzer: Analyzer, segmented: bool = False) -> None:
        """A `segmented` text has its spaces, even if the language is written without them."""
        self._automaton = analyzer.lookup.automaton
        self._alphabet = analyzer.alphabet
        self._unspaced = analyzer.about.unspaced and not segmented
        self._characters = set(map(chr, self._automaton.characters.tolist()))
        self._apostrophes = [sign for sign in APOSTROPHES if sign in self._characters]
        self._signs = {c for c in self._characters if not regex.match(rf"{LETTER}|\s", c)}
        self._signs.update(APOSTROPHES if self._apostrophes else "")
        # A hyphen also joins separate words, so it holds only in a form that is known.
        self._word = word_pattern(self._alphabet, "".join(sorted(self._signs - {"-"})))

    def spellings(self, word: str) -> list[str]:
        """What to look up for a word of a text: itself, then in lower case, and so on."""
        if len(word) > limits.WORD_LENGTH.most * 4:
            return [word]
        word = nfc(word)
        found = [word, word.replace(SOFT_HYPHEN, "")]
        if (small := self._alphabet.lower(found[-1])) != found[-1]:
            first, rest = found[-1][0], found[-1][1:]
            lower = self._alphabet.lower
            found += [lower(first) + rest, first + lower(rest), small]
        if self._apostrophes and _APOSTROPHE.search(word):
            found += [_APOSTROPHE.sub(sign, text) for sign in self._apostrophes for text in found]
        return list(dict.fromkeys(found))

    def likely_spellings(self, word: str) -> list[str]:
        """Those to seek near misses for, so that a capital or a kind of apostrophe is no edit."""
        word = word.replace(SOFT_HYPHEN, "")
        if len(self._apostrophes) == 1:
            word = _APOSTROPHE.sub(self._apostrophes[0], word)
        small = self._alphabet.lower(word)
        name = word[0] + self._alphabet.lower(word[1:])
        return [name, small] if name != small and name[0] in self._characters else [small]

    def knows(self, word: str) -> bool:
        states = map(self._automaton.follow, self.spellings(word))
        return any(map(self._automaton.scripts_at, states))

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
            else:
                found.append((start, end, False))
            done = found[-1][1]
        return found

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
        """Joins words into the longest known form. It always ends where a word does."""
        goes_on = cache(lambda begun: self._begins(begun + " "))
        index = 0
        while index < len(words):
            best, start = words[index], words[index][0]
            phrase = text[start : best[1]]
            for later in range(index + 1, min(index + _MOST_WORDS, len(words))):
                if not goes_on(phrase):
                    break
                phrase = " ".join(text[start : words[later][1]].split())
                if self.knows(phrase):
                    best, index = (start, words[later][1], True), later
            yield best
            index += 1

    def _begins(self, text: str) -> bool:
        return any(self._automaton.follow(s) != self._automaton.dead for s in self.spellings(text))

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
