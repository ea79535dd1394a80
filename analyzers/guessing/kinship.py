"""Words with the same head inflect alike, so what is known of one speaks for the others.

*Umwelt* in the lexicon shows how *Welt* goes, and *die Umwelt* in the text is a context for it.
Only known tables and the text itself count here, never another guess.
"""

from bisect import bisect_left
from collections import Counter
from collections.abc import Callable, Iterable, Mapping

from analyzers.guessing.compounds import SHORTEST_PART

_MOST_KIN = 12


class Heads:
    """Finds the words that end in a given one. All are in lower case."""

    def __init__(self, words: Iterable[str]) -> None:
        self._backwards = sorted(word[::-1] for word in words)

    def ending_in(self, head: str) -> list[str]:
        """Some of them, with the head itself if it is a word."""
        if len(head) < SHORTEST_PART:
            return []
        start = bisect_left(self._backwards, key := head[::-1])
        near = self._backwards[start : start + _MOST_KIN]
        # One more letter makes a rhyme, and no compound.
        return [word[::-1] for word in near if word.startswith(key) and len(word) != len(key) + 1]


class Kin:
    """The contexts of a text's unknown words, looked up by their heads."""

    def __init__(
        self, seen: Mapping[str, tuple[Counter[str], int]], lower: Callable[[str], str]
    ) -> None:
        self._seen = {lower(word): contexts for word, contexts in seen.items()}
        self._heads = Heads(self._seen)

    def contexts(self, head: str, without: str) -> tuple[Counter[str], int]:
        """The cues to the left of the other words with this head, and their number of tokens."""
        cues: Counter[str] = Counter()
        tokens = 0
        for word in self._heads.ending_in(head):
            if word != without:
                cues.update(self._seen[word][0])
                tokens += self._seen[word][1]
        return cues, tokens
