"""Order the affixes of one position so that few are needed: the more specific one wins.

Every cell starts with an entry of its own. Two entries with one shape merge into one that has the
features common to both, as long as some order of the entries still gives every cell its shape. So
Swahili *li* becomes plain PST, and stands below *me* PST.PRF. A set of cells is the bits of an int.
"""

from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import partial
from heapq import heapify, heappop, heappush
from itertools import combinations, count
from operator import or_

from analyzers.learning import costs, limits


@dataclass(eq=False, slots=True)
class Entry:
    shape: str
    traits: int  # a bit for each that it needs
    among: tuple[int, ...]  # for each way of classing words, the rows of the classes that take it
    own: int  # the rows that it is there for
    cover: int  # the rows that fit it
    blockers: int  # those of them that need another shape, and so an entry above this one


class Competition:
    """`traits` has the rows with each trait, and `takes` those that accept each shape.

    A wrong shape in a `soft` row needs no mending.
    """

    def __init__(
        self, traits: Sequence[int], takes: Mapping[str, int], every: int, soft: int = 0
    ) -> None:
        self._traits, self._takes, self._soft = traits, takes, soft
        self._covers = {0: every}

    def entry(self, shape: str, traits: int, among: tuple[int, ...], own: int) -> Entry:
        cover = self.cover(traits)
        for rows in among:
            cover &= rows
        return Entry(shape, traits, among, own, cover, cover & ~(self._takes[shape] | self._soft))

    def cover(self, traits: int) -> int:
        if traits not in self._covers:
            last = traits.bit_length() - 1
            self._covers[traits] = self.cover(traits ^ 1 << last) & self._traits[last]
        return self._covers[traits]

    def merged(
        self, entries: Iterable[Entry], allowed: Callable[[Entry, Entry, Entry], bool]
    ) -> list[Entry]:
        """First as far as that needs no new exception, and then with the fewest."""
        by_shape: dict[str, list[Entry]] = defaultdict(list)
        for entry in entries:
            by_shape[entry.shape].append(entry)
        groups = [list(self._pure(group, allowed)) for group in by_shape.values()]
        live = dict.fromkeys(entry for group in groups for entry in group)
        owned, turn = sum([entry.own for entry in live]), count()

        def offers(
            pairs: Iterable[tuple[Entry, Entry]],
        ) -> Iterator[tuple[float, int, Entry, Entry]]:
            for first, second in pairs:
                both = self._join(first, second)
                if not both.blockers & ~owned and allowed(first, second, both):
                    new = both.blockers & ~(first.blockers | second.blockers)
                    yield new.bit_count() / both.own.bit_count(), next(turn), first, second

        heap = [offer for group in groups for offer in offers(combinations(group, 2))]
        heapify(heap)
        while heap:
            *_, first, second = heappop(heap)
            if (
                first in live
                and second in live
                and self._can_yield(both := self._join(first, second), live)
            ):
                del live[first], live[second]
                for offer in offers((both, e) for e in live if e.shape == both.shape):
                    heappush(heap, offer)
                live[both] = None
        return list(live)

    def _join(self, first: Entry, second: Entry) -> Entry:
        among = tuple(map(or_, first.among, second.among))
        return self.entry(first.shape, first.traits & second.traits, among, first.own | second.own)

    def _pure(
        self, waiting: list[Entry], allowed: Callable[[Entry, Entry, Entry], bool]
    ) -> Iterator[Entry]:
        while waiting:
            seed, rest = waiting[0], []
            barred = ~(self._takes[seed.shape] | self._soft)
            for other in sorted(waiting[1:], key=partial(_unlikeness, seed)):
                spoilt = self.cover(seed.traits & other.traits) & barred
                for own, theirs in zip(seed.among, other.among, strict=False) if spoilt else ():
                    spoilt &= own | theirs
                if not spoilt and allowed(seed, other, both := self._join(seed, other)):
                    seed = both
                else:
                    rest.append(other)
            yield seed
            waiting = rest

    def _can_yield(self, entry: Entry, entries: Iterable[Entry]) -> bool:
        """Whether all that must stand above it can do so without standing below it too."""
        above, waiting = entry.blockers, [e for e in entries if e.blockers]
        while not above & entry.own:
            reached = [other for other in waiting if other.own & above]
            if not reached:
                return True
            waiting = [other for other in waiting if not other.own & above]
            for other in reached:
                above |= other.blockers
        return False

    def generalize(
        self, entries: list[Entry], prices: Sequence[float], keep: Callable[[Entry], int]
    ) -> None:
        """Drop each condition that costs more than the exceptions that doing without it makes."""
        every = self._covers[0]
        for index in sorted(range(len(entries)), key=lambda at: -entries[at].own.bit_count()):
            entry, kept = entries[index], keep(entries[index])
            others = [other for other in entries if other is not entry]
            traits = [t for t in range(len(prices)) if (entry.traits & ~kept) >> t & 1]
            traits.sort(key=lambda trait: (-prices[trait], -self._traits[trait].bit_count()))
            steps = [(0, at, costs.FEATURE) for at, rows in enumerate(entry.among) if rows != every]
            steps += [(1 << trait, -1, prices[trait]) for trait in traits]
            for trait, attribute, price in steps:
                among = tuple([every if at == attribute else r for at, r in enumerate(entry.among)])
                wider = self.entry(entry.shape, entry.traits ^ trait, among, entry.own)
                new = wider.blockers & ~entry.blockers
                exceptions = [o for o in others if o.own & new and not o.own & entry.blockers]
                # Only a zero can do without features: some class may leave the position empty.
                is_silence = not entry.shape and entry.own.bit_count() >= limits.FEW
                if (
                    (wider.traits or (is_silence and wider.cover != every))
                    and costs.SIGN * len(exceptions) < price
                    and not any(other.own & ~wider.cover for other in exceptions)
                    and self._can_yield(wider, others)
                ):
                    entry = wider
            entries[index] = entry


def _unlikeness(first: Entry, second: Entry) -> tuple[int, int]:
    return -(first.traits & second.traits).bit_count(), (
        first.among[0] ^ second.among[0]
    ).bit_count()


def ordered(entries: Iterable[Entry], rank: Callable[[Entry], tuple[int, ...]]) -> list[Entry]:
    """Each after those that block it, and else by rank."""
    waiting, done = sorted(entries, key=rank), []
    rows = sum([entry.own for entry in waiting])
    while waiting:
        entry = next((e for e in waiting if not e.blockers & rows), waiting[0])
        waiting.remove(entry)
        rows ^= entry.own
        done.append(entry)
    return done


def needed(
    entries: Sequence[Entry], takes: Mapping[str, int], right: int, scope: int
) -> list[tuple[Entry, int]]:
    """The entries that decide some rows in `scope`, with those rows. `right` need no entry."""
    above = [0]
    for entry in entries:
        above.append(above[-1] | entry.cover)
    kept = []
    for entry, hidden in zip(reversed(entries), reversed(above[:-1]), strict=True):
        good = takes[entry.shape] & entry.cover
        if decided := good & scope & ~(hidden | right):
            kept.append((entry, decided))
            right = right & ~entry.cover | good
    return kept[::-1]
