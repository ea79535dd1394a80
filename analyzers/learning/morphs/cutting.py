"""Cut the endings of a word class into positions.

The endings start as one column. A column is cut in two as long as the affixes that the two parts
need are shorter than those that the whole needs.
"""

from collections import Counter
from collections.abc import Mapping, Sequence
from functools import cache
from heapq import nsmallest

import numpy as np
from rapidfuzz.distance.Levenshtein import distance

from analyzers.learning import costs, limits
from analyzers.learning.morphs.cuts import Column, Cutter, Key
from analyzers.learning.morphs.pricing import Ending, Pricing

Morphs = tuple[str, ...]


def cut_endings(words: Mapping[Ending, float]) -> tuple[list[Key], dict[Ending, Morphs]]:
    """Each position's key, and each ending's morphs. `words` says how many words have each."""
    most: dict[tuple[int, ...], float] = {}
    classes: dict[tuple[int, ...], float] = {}
    for ending, count in words.items():
        most[ending.values] = max(count, most.get(ending.values, 0))
        classes[ending.classes] = classes.get(ending.classes, 0) + count
    # A cell counts once however many words have shown it, and its rarer endings for less.
    weights = {ending: count / most[ending.values] for ending, count in words.items()}
    spoken = min(words, key=lambda e: (not e.text, weights[e] < 1, -classes[e.classes]))
    usual = sorted(words, key=lambda e: (weights[e] < 1, -classes[e.classes]))
    sample = list(dict.fromkeys([spoken, *usual[: limits.ENDINGS]]))
    columns = _columns(sample, [weights[e] for e in sample], [words[e] for e in sample])
    found = dict(zip(sample, zip(*(c.morphs for c in columns), strict=True), strict=True))
    models: dict[tuple[int, ...], list[Ending]] = {}
    for ending in sample:
        models.setdefault(ending.cell, []).append(ending)
    known = [Counter(column.morphs) for column in columns]
    for ending in usual[limits.ENDINGS :]:
        model = min(models.get(ending.cell, sample), key=lambda e: distance(e.text, ending.text))
        found.setdefault(ending, _like(ending.text, found[model], known))
    return [column.key for column in columns], found


def _columns(endings: Sequence[Ending], weights: list[float], words: list[float]) -> list[Column]:
    cutter = Cutter(np.array([ending.values for ending in endings]), np.array(weights))
    pricing = Pricing(endings, weights, words)
    offers = cache(cutter.cuts)
    columns = [cutter.column([ending.text for ending in endings])]
    # Few endings leave more doubt, and allow more cuts to be tried in full.
    is_few = len(endings) < limits.FEW_ENDINGS
    while len(columns) < limits.POSITIONS:
        options = [
            [*columns[:at], *parts, *columns[at + 1 :]]
            for at, column in enumerate(columns)
            for parts in nsmallest(2 if is_few else 1, offers(column), key=pricing.price)
        ]
        tried = options if is_few else nsmallest(1, options, key=pricing.price)
        settled = (_settled(option, columns, cutter, pricing) for option in tried)
        if is_few:
            settled = (_polished(option, cutter, pricing) for option in settled)
        best = min(settled, key=pricing.price, default=columns)
        if pricing.price(best) >= pricing.price(columns):
            break
        columns = best
    columns = _shifted(_polished(columns, cutter, pricing), cutter, pricing)
    return [column for column in columns if any(column.morphs)]


def _settled(
    columns: list[Column], old: list[Column], cutter: Cutter, pricing: Pricing
) -> list[Column]:
    """With the cuts around a new one moved to suit it."""
    at = next(at for at, column in enumerate(columns) if column not in old)
    for left in (at + 1, at - 1, at):
        if 0 <= left < len(columns) - 1:
            options = cutter.recuts(columns[left], columns[left + 1])
            columns[left : left + 2] = min(options, key=pricing.price)
    return columns


def _polished(columns: list[Column], cutter: Cutter, pricing: Pricing) -> list[Column]:
    while len(columns) > 1:
        morphs = _realigned(columns, [pricing.expected(column) for column in columns])
        changed = [
            old if new == old.morphs else cutter.column(new, old.key)
            for new, old in zip(morphs, columns, strict=True)
        ]
        if pricing.price(changed) >= pricing.price(columns):
            break
        columns = changed
    return columns


def _shifted(columns: list[Column], cutter: Cutter, pricing: Pricing) -> list[Column]:
    """*-ları* is *-lar-ı*: a morph gives up an edge that its empty neighbour has elsewhere."""
    for at in range(len(columns) - 1):
        for side in (1, -1):
            empty, full = columns[at : at + 2][::side]
            known = {morph[::side] for morph in empty.morphs if len(morph) > 1}
            pairs = zip(empty.morphs, full.morphs, strict=True)
            alone = Counter(morph[::side] for other, morph in pairs if not other)
            edges = Counter(
                {e: sum(n for m, n in alone.items() if m.startswith(e)) for e in sorted(known)}
            )
            for edge, _ in (+edges).most_common(2):
                empty, full = columns[at : at + 2][::side]
                moved = [
                    (edge[::side], morph[::side][len(edge) :][::side])
                    if not other and morph[::side].startswith(edge)
                    else (other, morph)
                    for other, morph in zip(empty.morphs, full.morphs, strict=True)
                ]
                new = [
                    cutter.column(list(own), old.key)
                    for own, old in zip(zip(*moved, strict=True), (empty, full), strict=True)
                ]
                if pricing.price(new) < pricing.price([empty, full]):
                    columns[at : at + 2] = new[::side]
    return columns


def _realigned(columns: Sequence[Column], expected: Sequence[Sequence[str]]) -> list[list[str]]:
    """Each text cut again, to differ little from what the other texts lead one to expect."""
    known = [Counter(column.morphs) for column in columns]
    owns = zip(*(column.morphs for column in columns), strict=True)
    rows = [
        _like("".join(own), wanted, known, own)
        for own, wanted in zip(owns, zip(*expected, strict=True), strict=True)
    ]
    return [list(column) for column in zip(*rows, strict=True)]


def _like(text: str, model: Morphs, known: Sequence[Counter[str]], old: Morphs = ()) -> Morphs:
    """The cheapest cuts, where each morph that is not the model's needs an affix of its own."""
    if text == "".join(model):
        return model
    best: dict[int, tuple[float, int, Morphs]] = {0: (0, 0, ())}
    for index, usual in enumerate(model):
        longer: dict[int, tuple[float, int, Morphs]] = {}
        for start, (cost, moved, morphs) in best.items():
            for end in range(start if index < len(model) - 1 else len(text), len(text) + 1):
                morph, price = text[start:end], cost
                own = (morph,) == old[index : index + 1]
                if morph != usual:
                    price += 2 * costs.FEATURE + costs.CLASS * min(2, distance(morph, usual))
                    price += costs.spelling(morph) / 2 * (known[index][morph] <= own)
                option = price, moved + (not own), (*morphs, morph)
                longer[end] = min(longer.get(end, option), option)
        best = longer
    return best[len(text)][2]
