"""What the rules for affixes are learned from, and what it would cost to do without one."""

from collections import defaultdict
from collections.abc import Hashable, Sequence
from math import log2, sqrt

from analyzers.learning import costs
from analyzers.learning.evidence import Form
from analyzers.learning.rules.drafts import Pair

Change = tuple[str, str]  # from an affix's base to one of its other shapes


class Storage:
    def __init__(self) -> None:
        self.pairs: list[Pair] = []
        self._changes: list[list[Change]] = []
        self._users: dict[str, set[int]] = defaultdict(set)  # the words that have each base
        self._needing: dict[Change, set[int]] = defaultdict(set)
        self._having: dict[tuple[Hashable, str], set[int]] = defaultdict(set)
        self._stated: set[Change] = set()
        self._places: list[Hashable] = []  # of each pair: its cell, and its word's citation affixes

    def add(self, form: Form, shapes: list[str], word: int) -> None:
        changes = [c for c in zip(form.underlying, shapes, strict=True) if c[0] != c[1]]
        wanted = form.lexical(form.disguised or form.body, shapes)
        # A shape may turn out to be an affix of its own, which no rule may then spoil.
        self.pairs.append(Pair(wanted, wanted, form.cell, word))
        self._changes.append([])
        if changes:
            self.pairs.append(
                Pair(
                    form.lexical(form.disguised or form.body),
                    wanted,
                    form.cell,
                    word,
                    optional=True,
                )
            )
            self._changes.append(changes)
        self._places += [(form.cell, form.word.citation)] * (1 + bool(changes))
        for base, shape in zip(form.underlying, shapes, strict=True):
            self._users[base].add(word)
            self._having[self._places[-1], shape].add(word)
        for change in changes:
            self._needing[change].add(word)
        self._stated.update((form.underlying[index], shapes[index]) for index in form.stated)

    def cost(self, rows: Sequence[int]) -> float:
        """Each shape would be an affix of its own, for a list of words or for some cells."""
        words = {self.pairs[row].word for row in rows}
        # Nothing is saved where the shape is its cell's own affix, which other words need anyway.
        rows = [
            row
            for row in rows
            for place in [self._places[row]]
            if any(
                self._having[place, base]
                or 2 * len(self._having[place, shape] & words) > len(self._having[place, shape])
                for base, shape in self._changes[row]
            )
            or not self._changes[row]
        ]
        if not rows:
            return 0
        changes = sorted({change for row in rows for change in self._changes[row]})
        cells = {self._places[row] for row in rows}
        # A shape that other words still need is only partly saved.
        shares = [len(self._needing[c] & words) / len(self._needing[c]) for c in changes]
        affixes = sum(
            (costs.spelling(shape) + costs.FEATURE) * sqrt(share)
            for (_, shape), share in zip(changes, shares, strict=True)
        )
        others = set().union(*(self._users[base] for base, _ in changes)) - words
        listing = costs.MARK + costs.selection(len(words), len(others))
        if not any(self._having[cell, base] for cell in cells for base, _ in changes):
            listing = min(listing, costs.FEATURE * len(cells))
        # Among many words, some few will share a context by chance.
        chance = 2 * max(0, log2(self.pairs[-1].word + 1) - costs.FEATURE)
        # An affix beside a stated one would also have to say that the linguist's does not hold.
        return affixes + listing - chance + costs.AFFIX * len(self._stated.intersection(changes))
