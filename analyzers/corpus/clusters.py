"""Sort stems by the affixes that they take, where nothing tells their word classes.

Each class draws its stems' affixes from a distribution of its own. A class is split in two while
that makes the stems likelier by more than it costs, and the halves have few affixes in common.
"""

from collections.abc import Hashable, Sequence, Set

import numpy as np
from numpy.typing import NDArray

from analyzers.fst.network import Numbers

_MOST_CLASSES = 8
_SEEDS = 12  # of the commonest affixes; a split starts with the stems that have one of them
_ROUNDS = 20
_PRIOR = 0.05  # for an affix that a class was never seen with
_MOST_SHARED = 0.25  # of two classes' affixes; nouns and verbs share far less, two declensions more
_SMALLEST = 0.05  # class, as a share of the stems
_MOST_AFFIXES = 400

Table = NDArray[np.float64]  # a row for each stem, with 1 for each affix that it takes


def cluster(stems: Sequence[Set[Hashable]]) -> list[int]:
    """A number for the class of each stem."""
    numbers = Numbers[Hashable]()
    rows = [[numbers[affix] for affix in sorted(own, key=repr)] for own in stems]
    counts = np.bincount([number for row in rows for number in row], minlength=len(numbers))
    columns = {n: at for at, n in enumerate(np.argsort(-counts, kind="stable")[:_MOST_AFFIXES])}
    table = np.zeros((len(rows), len(columns)))
    for at, row in enumerate(rows):
        table[at, [columns[number] for number in row if number in columns]] = 1
    classes, waiting = np.zeros(len(rows), int), [0]
    while waiting and classes.max(initial=0) + 1 < _MOST_CLASSES:
        members = np.flatnonzero(classes == (number := waiting.pop(0)))
        if (moved := _split(table[members], _SMALLEST * len(rows))) is not None:
            waiting += [number, new := classes.max() + 1]
            classes[members[moved]] = new
    return list(classes.tolist())


def _split(table: Table, fewest: float) -> NDArray[np.bool_] | None:
    counts = table.sum(axis=0)
    table = table[:, counts > 0]
    if table.shape[1] < 2:
        return None
    pairs = np.nonzero(table)
    whole, _, _ = _fit(pairs, np.ones((len(table), 1)))
    best, least = None, whole + np.log(len(table)) + table.shape[1] / 4
    for seed in np.argsort(-table.sum(axis=0), kind="stable")[:_SEEDS]:
        shares = np.column_stack([1.01 - table[:, seed], 0.01 + table[:, seed]])
        for _ in range(_ROUNDS):
            likelihood, shares, chances = _fit(pairs, shares)
        moved = shares[:, 1] > 0.5
        is_large = min(moved.sum(), (~moved).sum()) > max(1, fewest)
        is_apart = is_large and chances.min(axis=0).sum() < _MOST_SHARED
        if is_apart and round(likelihood, 6) > least:
            best, least = moved, round(likelihood, 6)
    return best


def _fit(pairs: tuple[NDArray[np.intp], ...], shares: Table) -> tuple[float, Table, Table]:
    """One round of expectation and maximization: the likelihood, new shares, and the chances.

    `pairs` are the places of the table's ones. `shares` has a column for each class.
    """
    stems, affixes = pairs
    chances = np.array([np.bincount(affixes, own[stems]) for own in shares.T]) + _PRIOR
    chances /= chances.sum(axis=1, keepdims=True)
    logs = np.log(chances)
    joint = np.column_stack([np.bincount(stems, own[affixes], len(shares)) for own in logs])
    joint += np.log(shares.sum(axis=0) / shares.sum() + 1e-9)
    each = np.logaddexp.reduce(joint, axis=1, keepdims=True)
    return float(each.sum()), np.exp(joint - each), chances
