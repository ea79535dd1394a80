"""Give a word without answers the extra stems that words like it have.

*Fingerhand* ends like *Hand*, whose plural stem is `Händ`, so it gets `Fingerhänd`.
"""

from collections import Counter, defaultdict
from collections.abc import Sequence

from analyzers.grammar.model import Entry, Stem
from analyzers.learning.patterns import Pattern, Patterns

_LONGEST_ENDING = 6
_PER_LETTER = 3.0  # how much more a word's vote weighs for each further letter that it shares

Recipe = tuple[tuple[Pattern, tuple[int, ...]], ...]


class StemAnalogy:
    """Within one paradigm. Words with no extra stem vote too, and usually win."""

    def __init__(self, attested: Sequence[Entry], patterns: Patterns) -> None:
        self._patterns = patterns
        self._votes: dict[str, Counter[Recipe]] = defaultdict(Counter)
        self._ranked: dict[str, list[Recipe]] = {}
        if any(len(entry.stems) > 1 for entry in attested):
            for entry in attested:
                base = entry.stems[0].text
                recipe = tuple((patterns.between(base, s.text), s.slots) for s in entry.stems[1:])
                for ending in _endings(base):
                    self._votes[ending][recipe] += 1

    def stems(self, base: Stem) -> tuple[Stem, ...]:
        """`base` has all the slots that the word may take."""
        for recipe in self._recipes(base.text) if self._votes else ():
            if not recipe:
                break
            texts = [self._patterns.apply(pattern, base.text) or "" for pattern, _ in recipe]
            if all(texts):
                owners = {
                    i: text for text, (_, slots) in zip(texts, recipe, strict=True) for i in slots
                }
                slots: dict[str, list[int]] = {base.text: []}
                for index in base.slots:
                    slots.setdefault(owners.get(index, base.text), []).append(index)
                return tuple(Stem(text, tuple(indexes)) for text, indexes in slots.items())
        return (base,)

    def _recipes(self, stem: str) -> list[Recipe]:
        longest = next(ending for ending in _endings(stem) if ending in self._votes)
        if longest not in self._ranked:
            totals: dict[Recipe, float] = defaultdict(float)
            for ending in _endings(longest):
                for recipe, count in self._votes[ending].items():
                    totals[recipe] += count * _PER_LETTER ** len(ending)
            self._ranked[longest] = sorted(totals, key=lambda r: (-totals[r], len(r)))[:20]
        return self._ranked[longest]


def _endings(stem: str) -> list[str]:
    return [stem[start:] for start in range(max(0, len(stem) - _LONGEST_ENDING), len(stem) + 1)]
