"""Affixes for the cells that no word of a class has shown, where analogy outvotes the positions.

From few forms a fused ending stays uncut, and *comer* would get the -amos of *hablamos*, or none.
Its own -emos is an affix that no form has shown, and that the first answer for its cell replaces.
"""

from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from functools import cache

from analyzers.learning import limits
from analyzers.learning.affixes.competition import Competition
from analyzers.learning.affixes.proportions import Proportions, Sides
from analyzers.learning.affixes.rows import Choice, Rows
from analyzers.learning.affixes.shapes import BEGINNING, ENDING, Shape, either
from analyzers.learning.conditions import members_of, rows_by_value
from analyzers.learning.evidence import Form, traits
from analyzers.learning.gaps.chains import cut_like
from analyzers.learning.morphs.templates import Group

Kind = tuple[Shape, ...]  # a class of words, by its citation affixes
Place = tuple[int, Kind]  # with the mask of a cell


class Unseen:
    """`choices` has each position's affixes, and `forms` the affixes that won."""

    def __init__(
        self, group: Group, forms: Sequence[Form], rows: Rows, choices: Sequence[Sequence[Choice]]
    ) -> None:
        self._rows, self._choices = rows, choices
        self._prefixes = sum(position.number < 0 for position in group.positions)
        kinds = list(zip(*rows.cited, strict=True))
        self._seen: dict[Place, Counter[tuple[str, ...]]] = defaultdict(Counter)
        self._cited: dict[Place, Sides] = {}
        sizes: Counter[tuple[str, Kind]] = Counter()
        for form, cell, word in zip(forms, rows.cell.tolist(), rows.owner.tolist(), strict=True):
            name = form.word.lexeme.word_class
            self._seen[rows.masks[cell], kinds[word]][tuple(form.underlying)] += 1
            self._cited.setdefault((rows.mask([name]), kinds[word]), form.word.citation)
            sizes[name, kinds[word]] += 1
        masks = {
            each.name: [rows.mask(traits(cell)) for cell in each.cells if rows.knows(traits(cell))]
            for each in group.classes
        }
        usual = [(name, kind) for (name, kind), size in sizes.items() if size >= limits.FEW]
        places = ((mask, kind) for name, kind in usual for mask in masks[name])
        self._open = [place for place in dict.fromkeys(places) if place not in self._seen]
        self._fitting = cache(self._find_fitting)

    def affixes(self) -> Iterator[list[Choice]]:
        """For each position, those that come before its regular ones."""
        chains = {place: chain for place in self._open if (chain := self._chain(place))}
        guesses = dict(self._guesses(chains)) if chains else {}
        for index in range(len(self._choices)):
            if not (new := [p for p, own in guesses.items() if own[index] != chains[p][index]]):
                yield []
                continue
            shapes: dict[Place, set[str]] = {place: set() for place in self._open}
            shapes |= {place: {own[index]} for place, own in (chains | guesses).items()}
            shapes |= {place: {c[index] for c in own} for place, own in self._seen.items()}
            yield list(self._merged(new, shapes))

    def _guesses(self, chains: dict[Place, list[str]]) -> Iterator[tuple[Place, list[str]]]:
        bits: dict[Shape, int] = {}
        cited = 1 << len(self._rows.traits)

        def number(mask: int, kind: Kind) -> int:
            return mask | sum([bits.setdefault(shape, cited << len(bits) + 1) for shape in kind])

        known = {number(mask | cited, kind): sides for (mask, kind), sides in self._cited.items()}
        for place, counts in self._seen.items():
            before, after = self._sides(counts.most_common(1)[0][0])
            known[number(*place)] = "".join(before), "".join(after)
        proportions = Proportions(known)
        for place, chain in chains.items():
            before, after = self._sides(chain)
            prefix, suffix = proportions.guess(number(*place), ("".join(before), "".join(after)))
            guess = cut_like(prefix, before, -1) + cut_like(suffix, after, 1)
            if guess != chain:
                yield place, guess

    def _sides(self, chain: Sequence[str]) -> tuple[Sequence[str], Sequence[str]]:
        return chain[: self._prefixes], chain[self._prefixes :]

    def _find_fitting(self, kind: Kind) -> list[list[tuple[int, Choice]]]:
        """In each position, the affixes that a class of words may take without being listed."""
        values = {shape.kind: shape.values for shape in kind}
        return [
            [
                (self._rows.mask(choice.traits), choice)
                for choice in own
                if not (choice.shown or choice.optional)
                and all(values[s.kind] <= s.values for s in choice.shapes if s.kind in values)
            ]
            for own in self._choices
        ]

    def _chain(self, place: Place) -> list[str] | None:
        """What the positions give; none if that hangs on the stem's sounds."""
        mask, kind = place
        chain = []
        for own in self._fitting(kind):
            winner = next((choice for needed, choice in own if needed & mask == needed), None)
            if winner and any(shape.kind not in (ENDING, BEGINNING) for shape in winner.shapes):
                return None
            chain.append(winner.shape if winner else "")
        return chain

    def _merged(self, new: Sequence[Place], shapes: dict[Place, set[str]]) -> Iterator[Choice]:
        """As few as give the `new` places their shapes, and no other place a wrong one."""
        places, rows = list(shapes), self._rows
        numbers = {place: number for number, place in enumerate(places)}
        having = rows_by_value([members_of(mask).tolist() for mask, _ in places])
        classes = rows_by_value([kind for _, kind in places])
        competition = Competition(
            [having.get(trait, 0) for trait in range(len(rows.traits))],
            rows_by_value([own if len(own) == 1 else () for own in shapes.values()]),
            every := (1 << len(places)) - 1,
        )
        singles = (
            competition.entry(
                min(shapes[p]), p[0], tuple([classes[shape] for shape in p[1]]), 1 << numbers[p]
            )
            for p in new
        )
        entries = [entry for entry in singles if not entry.blockers]
        for entry in competition.merged(entries, lambda _, __, both: not both.blockers):
            tests = [
                either([s for s, members in classes.items() if s.kind == kind and members & among])
                for kind, among in zip((ENDING, BEGINNING), entry.among, strict=True)
                if among != every
            ]
            yield Choice(entry.shape, rows.named(entry.traits), tuple(tests), 0)
