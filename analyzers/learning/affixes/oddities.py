"""What speaks against a guessed ending, beside the endings that are known."""

from collections import Counter
from collections.abc import Mapping
from functools import cache

from analyzers.learning import limits


class Oddities:
    """Of one side of the stem. `known` has the ending of each place, which is a set of traits."""

    def __init__(self, known: Mapping[int, str]) -> None:
        self._runs = cache(_runs)
        self._seen: Counter[str] = Counter()
        self._needs: dict[str, int] = {}  # the traits that a run of letters has always had
        for place, text in known.items():
            self._seen.update(self._runs(text))
            for run in self._runs(text):
                self._needs[run] = self._needs.get(run, place) & place

    def count(self, text: str, place: int) -> int:
        """Its runs of letters that no ending has, and the traits that the others lack here."""
        new, needed = 0, 0
        for run in self._runs(text):
            new += run not in self._needs
            needed |= self._needs[run] if self._seen[run] >= limits.FEW else 0
        return new + (needed & ~place).bit_count()


def _runs(text: str) -> frozenset[str]:
    """Of two and of three letters, where an edge counts as one."""
    text = f"\n{text}\n"
    return frozenset(text[at : at + size] for size in (2, 3) for at in range(len(text) - size + 1))
