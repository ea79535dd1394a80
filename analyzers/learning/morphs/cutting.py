"""Cut the endings of a word class into positions.

The endings start as one column. A column is cut in two as long as the affixes that the two parts
need are shorter than those that the whole needs.
"""

from collections import Counter
from collections.abc import Callable, Mapping, Sequence
from functools import cache, partial
from heapq import nsmallest

import numpy as np
from rapidfuzz.distance.Levenshtein import distance

from analyzers.learning import costs, limits
from analyzers.learning.morphs.aligning import Alignment
from analyzers.learning.morphs.buffers import Beside, Buffers
from analyzers.learning.morphs.cuts import Column, Cutter, Key
from analyzers.learning.morphs.pricing import Ending, Pricing

Morphs = tuple[str, ...]


def cut_endings(
    words: Mapping[Ending, float], beside: Mapping[Ending, Beside], vowels: frozenset[str]
) -> tuple[list[Key], dict[Ending, Morphs]]:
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
    shares = [weights[ending] for ending in sample]
    cutter = Cutter(np.array([ending.values for ending in sample]), np.array(shares), vowels)
    whole = cutter.columns([[ending.text for ending in sample]], [beside[e] for e in sample])
    pricing = Pricing(sample, shares, [words[e] for e in sample])
    is_few = len(sample) < limits.FEW_ENDINGS
    columns = _agglutinated(whole[0], cutter) if is_few else []
    columns = _simplified(columns, cutter, pricing) or _divided(whole, cutter, pricing, is_few)
    columns = [column for column in columns if any(column.morphs)]
    found = dict(zip(sample, zip(*(c.morphs for c in columns), strict=True), strict=True))
    models: dict[tuple[int, ...], list[Ending]] = {}
    for ending in sample:
        models.setdefault(ending.cell, []).append(ending)
    known = [Counter(column.morphs) for column in columns]
    for ending in usual[limits.ENDINGS :]:
        model = min(models.get(ending.cell, sample), key=lambda e: distance(e.text, ending.text))
        found.setdefault(ending, _like(ending.text, found[model], known))
    return [column.key for column in columns], found


def _divided(whole: list[Column], cutter: Cutter, pricing: Pricing, is_few: bool) -> list[Column]:
    """Few endings leave more doubt, and allow more cuts to be tried in full."""
    columns, offers = [*whole], cache(cutter.cuts)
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
    # Fused endings share letters by chance too, as -ach and -ami do, and so gain a little by a cut.
    is_worth = pricing.price(columns) < limits.WORTH_CUTTING * pricing.price(whole)
    return columns if is_worth else whole


def _agglutinated(whole: Column, cutter: Cutter) -> list[Column]:
    """A column for each category, if that holds more often than not.

    Among few endings, freer cuts would come out shorter by fitting their accidents.
    """
    if len(cutter.categories) < 2:
        return []
    alignment = Alignment(whole.morphs, whole.beside, cutter.weights, cutter.values, cutter.buffers)
    morphs, agreement = alignment.morphs(alignment.in_order([(c,) for c in cutter.categories]))
    return cutter.columns(filter(any, morphs), whole.beside) if 2 * agreement >= 1 else []


def _simplified(columns: list[Column], cutter: Cutter, pricing: Pricing) -> list[Column]:
    """Two endings may vouch for each other's wrong cut, as u-na and tu-na do for *una*.

    Other cuts are believed if they leave each affix with one feature.
    """
    if pricing.is_simple(columns):
        return columns
    moved = list(columns)
    for at in range(len(moved) - 1):
        moved[at : at + 2] = min(cutter.recuts(moved[at], moved[at + 1]), key=pricing.price)
    moved = _polished(moved, cutter, pricing)
    for at in range(len(moved) - 1):
        # A supposed buffer may as well be the end of the morph before it.
        left, right = moved[at : at + 2]
        long = {
            shape for own, shape in zip(right.morphs, right.shapes, strict=True) if own != shape
        }
        pairs = zip(left.morphs, right.morphs, strict=True)
        cuts = [(a + b[0], b[1:]) if a and b in long else (a, b) for a, b in pairs]
        others = cutter.columns(zip(*cuts, strict=True), left.beside, [left, right])
        moved[at : at + 2] = min([left, right], others, key=pricing.price)
    return min(columns, moved, key=pricing.price) if pricing.is_simple(moved) else columns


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
        morphs = _realigned(columns, [pricing.expected(c) for c in columns], cutter.buffers)
        changed = cutter.columns(morphs, columns[0].beside, columns)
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
                old = columns[at : at + 2]
                new = cutter.columns([*zip(*moved, strict=True)][::side], old[0].beside, old)
                if pricing.price(new) < pricing.price(old):
                    columns[at : at + 2] = new
    return columns


def _realigned(
    columns: Sequence[Column], expected: Sequence[Sequence[str]], buffers: Buffers
) -> list[list[str]]:
    """Each text cut again, to differ little from what the other texts lead one to expect."""
    known = [Counter(column.morphs) for column in columns]
    owns = zip(*(column.morphs for column in columns), strict=True)
    rows = [
        _like("".join(own), wanted, known, own, partial(buffers.fits, "".join(own), kind))
        for own, wanted, kind in zip(
            owns, zip(*expected, strict=True), columns[0].beside, strict=True
        )
    ]
    return [list(column) for column in zip(*rows, strict=True)]


def _like(
    text: str,
    model: Morphs,
    known: Sequence[Counter[str]],
    old: Morphs = (),
    is_buffered: Callable[[int, str, str], bool] = lambda *_: False,
) -> Morphs:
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
                if (
                    morph != usual
                    and abs(end - start - len(usual)) <= 1
                    and is_buffered(start, morph, usual)
                ):
                    price += costs.CLASS
                elif morph != usual:
                    price += 2 * costs.FEATURE + costs.CLASS * min(2, distance(morph, usual))
                    price += costs.spelling(morph) / 2 * (known[index][morph] <= own)
                option = price, moved + (not own), (*morphs, morph)
                longer[end] = min(longer.get(end, option), option)
        best = longer
    return best[len(text)][2]
