"""The cells of a word class: those that words were seen in, and the likeliest of the others.

If PL is followed by ABL in one word, and ABL by TOP in another, some word will have PL;ABL;TOP.
"""

from collections import Counter, defaultdict
from collections.abc import Iterator, Mapping, Sequence
from heapq import heappop, heappush
from itertools import pairwise

from analyzers.grammar.description import Cell

_LEAST_EXPECTED = 0.02  # different words in a cell, in texts as long again
_UNSEEN_PAIR = 0.5  # the weight of all that has not been seen to follow an affix, for each that has
_END = ""


def likely_cells(seen: Sequence[Cell], order: Mapping[str, int]) -> Iterator[tuple[float, Cell]]:
    """The unseen ones, with how many words to expect in each, the likeliest first.

    `seen` has a cell for each different word, and `order` the features' positions.
    """
    following: dict[str, Counter[str]] = defaultdict(Counter)
    for cell in seen:
        for before, after in pairwise([_END, *cell[1:], _END]):
            following[before][after] += 1
    totals = Counter(feature for cell in seen for feature in (*cell[1:], _END))
    steps = {before: _chances(before, own, totals, order) for before, own in following.items()}
    known, waiting = set(map(frozenset, seen)), [(-float(len(seen)), False, seen[0][:1])]
    while waiting:
        expected, is_whole, cell = heappop(waiting)
        if is_whole and frozenset(cell) not in known:
            yield -expected, cell
        for feature, chance in () if is_whole else steps[cell[-1] if cell[1:] else _END]:
            if -expected * chance >= _LEAST_EXPECTED and feature not in cell[1:]:
                longer = (*cell, feature) if feature else cell
                heappush(waiting, (expected * chance, not feature, longer))


def _chances(
    before: str, seen: Counter[str], totals: Counter[str], order: Mapping[str, int]
) -> list[tuple[str, float]]:
    """Of what comes next, smoothed as by Witten and Bell (1991)."""
    place = order.get(before, -len(order) if before == _END else len(order))
    able = {f: n for f, n in totals.items() if f == _END or order.get(f, place) > place}
    spare, total = _UNSEEN_PAIR * len(seen), sum(able.values())
    weights = ((f, seen[f] + spare * able.get(f, 0) / total) for f in totals)
    return [(feature, weight / (seen.total() + spare)) for feature, weight in weights if weight]
