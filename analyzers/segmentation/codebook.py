"""The description length of a segmented text, kept up to date as words are split and merged.

It is the bits for the text as a sequence of words, for the lexicon as a sequence of letters, and
for the parameters of both codes (section 3.1). A word is a string with one character to a letter.
"""

from collections import Counter
from collections.abc import Collection, Iterable, Sequence
from math import log2

END = "\0"  # closes each word of the lexicon

Change = Sequence[tuple[str, int]]  # distinct words, each with what is added to its count


def _nlogn(count: int) -> float:
    return count * log2(count) if count else 0.0


class Codebook:
    """`charge` is the bits for each word's frequency. Known words are not in the lexicon at all."""

    def __init__(self, words: Iterable[str], charge: float, known: Collection[str]) -> None:
        self.charge = charge
        self.counts: dict[str, int] = dict(Counter(words))
        self.known = known
        self.tokens = sum(self.counts.values())
        spelt = "".join(word + END for word in self.counts if word not in known)
        self._letters: dict[str, int] = dict(Counter(spelt))
        self._spelt = len(spelt)

    def bits(self) -> float:
        text = _nlogn(self.tokens) - sum(map(_nlogn, self.counts.values()))
        lexicon = _nlogn(self._spelt) - sum(map(_nlogn, self._letters.values()))
        return text + lexicon + self._parameters(len(self._letters), self._spelt, self.entries)

    def cost(self, word: str) -> float:
        """A word's share of the description length."""
        count = self.counts[word]
        return count * log2(self.tokens / count) + self.entry_cost(word)

    def entry_cost(self, word: str) -> float:
        """About what it takes to have a word in the lexicon."""
        if word in self.known:
            return 0.0
        spelt = self._spelt + 2
        letters = (log2(spelt / (self._letters.get(letter, 0) + 1)) for letter in word + END)
        return self.charge + sum(letters)

    def improve(self, change: Change) -> bool:
        """Make a change if it shortens the description."""
        if self.difference(change) > -1e-6:
            return False
        for word, step in change:
            old = self.counts.pop(word, 0)
            if old + step:
                self.counts[word] = old + step
            self.tokens += step
            if (not old or not old + step) and word not in self.known:
                sign = -1 if old else 1
                self._spelt += sign * len(word + END)
                for letter in word + END:
                    if count := self._letters.pop(letter, 0) + sign:
                        self._letters[letter] = count
        return True

    def difference(self, change: Change) -> float:
        """The bits that a change would add, from the terms that it touches (section 3.3)."""
        bits, tokens = 0.0, self.tokens
        added = dropped = ""
        for word, step in change:
            old = self.counts.get(word, 0)
            new = old + step
            tokens += step
            if old:
                bits += old * log2(old)
            elif word not in self.known:
                added += word + END
            if new:
                bits -= new * log2(new)
            elif word not in self.known:
                dropped += word + END
        bits += tokens * log2(tokens) - self.tokens * log2(self.tokens)
        return bits + self._respelling(added, dropped) if added or dropped else bits

    def _respelling(self, added: str, dropped: str) -> float:
        steps: dict[str, int] = {}
        for letter in added:
            steps[letter] = steps.get(letter, 0) + 1
        for letter in dropped:
            steps[letter] = steps.get(letter, 0) - 1
        spelt, kinds = self._spelt + len(added) - len(dropped), len(self._letters)
        bits = (
            _nlogn(spelt) - _nlogn(self._spelt) - self._parameters(kinds, self._spelt, self.entries)
        )
        for letter, step in steps.items():
            if step:
                old = self._letters.get(letter, 0)
                bits += _nlogn(old) - _nlogn(old + step)
                kinds += (not old) - (not old + step)
        return bits + self._parameters(kinds, spelt, self.entries + steps[END])

    @property
    def entries(self) -> int:
        return self._letters.get(END, 0)

    def _parameters(self, kinds: int, spelt: int, entries: int) -> float:
        return (kinds - 1) * log2(spelt) / 2 + (entries - 1) * self.charge if spelt else 0.0


def splitting(left: str, right: str, times: int) -> Change:
    """The change that cuts a word in two; negative `times` merges. *byebye* gives two of *bye*."""
    if left == right:
        return (left + right, -times), (left, 2 * times)
    return (left + right, -times), (left, times), (right, times)
