"""The affixes of one position that only some words take: German -en, beside the regular -e."""

from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace
from functools import reduce
from operator import or_

import numpy as np

from analyzers.learning import costs, limits
from analyzers.learning.affixes.competition import Competition, Entry, needed, ordered
from analyzers.learning.affixes.rows import Acceptable, Choice, Rows
from analyzers.learning.affixes.shapes import either
from analyzers.learning.conditions import bits_at, members_of


class Lexical:
    """`takes` has the rows that accept each shape. An entry is `among` the rows of its words."""

    def __init__(self, rows: Rows, takes: Mapping[str, int], side: int) -> None:
        self._rows, self._takes, self._side = rows, takes, side
        self._guessed = rows.every ^ rows.given
        self._competition = Competition(rows.traits, takes, rows.every, self._guessed)

    def affixes(self, acceptable: Acceptable, regular: Sequence[Choice]) -> list[Choice]:
        """For the forms that the regular affixes do not give."""
        takes, every = self._takes, self._rows.every
        given, waiting = dict.fromkeys(takes, 0), every
        for choice in regular:
            given[choice.shape] |= choice.taken & waiting
            waiting &= ~choice.taken
        given[""] |= waiting
        right = sum([rows & takes[shape] for shape, rows in given.items()])
        wrong = spoilt = every & ~right
        sizes = {shape: (rows & wrong).bit_count() for shape, rows in takes.items()}
        entries = []
        while spoilt:
            rows = members_of(wrong).tolist()
            entries = self._entries((r, max(acceptable[r], key=sizes.__getitem__)) for r in rows)
            # A cell's features may all be in a larger cell, whose forms then need saying again.
            spoilt = reduce(or_, [entry.blockers for entry in entries]) & ~wrong
            wrong |= spoilt
        merged = self._competition.merged(entries, self._may_merge)
        choices, hidden = [], 0
        for entry, _ in needed(
            ordered(merged, lambda e: (e.own.bit_count(),)), takes, right, every
        ):
            # A form that the regular affix gives as well does not tell which of them its word has.
            choices.append(self._listed(entry, hidden | right & takes[entry.shape]))
            hidden |= choices[-1].taken
        return choices

    def variants(self, shape: str) -> list[Choice]:
        """Optional affixes, for the forms that have this shape as well as their usual one."""
        entries = self._entries((row, shape) for row in members_of(self._takes[shape]).tolist())
        merged = self._competition.merged(entries, self._may_merge)
        return [
            replace(self._listed(entry, self._guessed, False), optional=True) for entry in merged
        ]

    def _entries(self, shapes: Iterable[tuple[int, str]]) -> list[Entry]:
        """One for each cell and shape, with the words that have it there."""
        rows, found = self._rows, defaultdict(list)
        for row, shape in shapes:
            found[rows.cell[row], shape].append(row)
        entries = []
        for (cell, shape), members in sorted(found.items(), key=lambda item: -len(item[1])):
            own = bits_at(members, len(rows.owner))
            among = (rows.of_words(rows.words_of(own)),)
            entries.append(self._competition.entry(shape, rows.masks[cell], among, own))
        return entries

    def _may_merge(self, first: Entry, second: Entry, both: Entry) -> bool:
        takes = self._takes[both.shape]
        against = both.cover & self._guessed & ~(takes | first.cover | second.cover)
        if against.bit_count() > limits.SOME * min(first.own.bit_count(), second.own.bit_count()):
            return False
        if not first.among[0] & second.among[0]:
            # Nothing ties two lists together but that their cells are nearly the same.
            lost = min((entry.traits ^ both.traits).bit_count() for entry in (first, second))
            if lost > 1 or not both.traits & ~self._rows.class_traits:
                return False
        return not self._is_uneven(takes, first.traits, second.traits, both.traits)

    def _is_uneven(self, takes: int, *masks: int) -> bool:
        """Whether a shape is so much commoner in some of the cells that they are no one set."""
        first, second, both = map(self._rows.cover, masks)
        pooled, *apart = (
            costs.mixture([(rows & takes).bit_count(), (rows & ~takes).bit_count()], 2)
            for rows in (both, first, second & ~first, both & ~first & ~second)
        )
        scale = min(1, len(self._rows.words) / both.bit_count())  # a word is one witness
        return scale * (pooled - sum(apart)) > costs.CLASS

    def _listed(self, entry: Entry, hidden: int, by_sound: bool = True) -> Choice:
        """With the shortest way of saying which words take it. `hidden` rows do not tell."""
        rows, against = self._rows, ~self._takes[entry.shape] & ~hidden
        fitting, tests = rows.cover(entry.traits), []
        for classes in rows.citing:
            own = {shape: members for shape, members in classes.items() if members & entry.among[0]}
            if fitting & against & ~sum(own.values()):
                tests.append(either(list(own)))
                fitting &= sum(own.values())
        lacking = rows.words_of(fitting & against & ~entry.among[0])
        if not lacking.any():
            return Choice(entry.shape, rows.named(entry.traits), tuple(tests), fitting)
        seen = rows.words_of(fitting & ~hidden | entry.own)
        shown = {rows.words[number]: not lacking[number] for number in np.flatnonzero(seen)}
        taking = seen & ~lacking
        if by_sound and (test := rows.shapes.telling(shown, self._side)):
            tests.append(test)
            taking, shown = np.array([rows.shapes.has(test, word) for word in rows.words]), {}
        taken = fitting & rows.of_words(taking)
        return Choice(entry.shape, rows.named(entry.traits), tuple(tests), taken, shown)
