"""Let a word take after one whose suffixes have other vowels.

*kitap-larımız* beside *ev-lerimiz* shows that where *ev* has *e* and *i*, *kitap* has *a* and *ı*.
Then *ev-lerden* suggests *kitap-lardan*, even if no table of a back-vowel word is known.
"""

from collections.abc import Iterable

from analyzers.learning.patterns import Pattern


def last_vowel(word: str, vowels: frozenset[str]) -> str:
    return next((letter for letter in reversed(word) if letter in vowels), "")


class Colouring:
    """From pairs of the model's suffix and the word's. False unless they look like harmony."""

    def __init__(
        self, model: str, word: str, suffixes: Iterable[tuple[str, str]], vowels: frozenset[str]
    ) -> None:
        self._vowels = vowels
        self._after: dict[tuple[str, str], str] = {}  # (vowel before, the model's) -> the word's
        self._anywhere: dict[str, str] = {}
        own, changes = last_vowel(word, vowels), []
        for theirs, ours in suffixes if last_vowel(model, vowels) != own else ():
            old, new = ([letter for letter in text if letter in vowels] for text in (theirs, ours))
            if len(old) == len(new):
                for before, was, now in zip([own, *new], old, new, strict=False):
                    if self._after.setdefault((before, was), now) != now:
                        self._anywhere = {}
                        return
                    self._anywhere.setdefault(was, now)
                    changes += [now] * (was != now)
        # One changed vowel is just another suffix, unless it echoes the stem's.
        if len(changes) < 2 and changes != [own]:
            self._anywhere = {}

    def __bool__(self) -> bool:
        return bool(self._anywhere)

    def adapt(self, pattern: Pattern, word: str) -> Pattern:
        old, new = pattern.end
        core, tail = word[: len(word) - len(old)], word[len(word) - len(old) :]
        if all(a == b or {a, b} <= self._vowels for a, b in zip(old, tail, strict=False)):
            old = tail
        before, letters = last_vowel(core, self._vowels), []
        for letter in new:
            if letter in self._vowels:
                letter = before = self._after.get(
                    (before, letter), self._anywhere.get(letter, letter)
                )
            letters.append(letter)
        return pattern._replace(end=(old, "".join(letters)))
