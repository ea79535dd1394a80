"""Divide a vast sub-table into regions, in each of which a word has the same stem throughout.

*kitap* is `kitab` wherever the first suffix starts with a vowel, whatever follows. So the cells are
told apart by the affixes next to the stem, and by the features that stem rules ask for.
"""

from collections.abc import Callable, Collection, Iterable, Iterator, Sequence
from functools import partial

from analyzers.grammar.combinations import Combinations
from analyzers.grammar.description import Affix, Cell, Lexeme, WordClass
from analyzers.grammar.model import Region, Template, Unlisted
from analyzers.grammar.products import Box, Product, product_of
from analyzers.learning import limits

Boxes = list[Box]


def unlisted_cells(
    word_class: WordClass,
    attested: Sequence[Lexeme],
    shown: Collection[str],
    template: Template,
    conditions: Sequence[Cell],
) -> tuple[list[Cell], list[Unlisted]]:
    """With the cells that must be listed besides: the models, and one for each marked affix."""
    gaps, listed = Combinations.of(word_class, attested).gaps, dict.fromkeys(word_class.cells)
    regions = {}
    for product in map(product_of, word_class.tables):
        boxes = _existing(product, shown, gaps)
        regions[product.table] = _regions(product, boxes, template, conditions)
        listed |= dict.fromkeys(region.model for region in regions[product.table])
        # A word keeps only the marks that make a difference in its listed cells.
        marked = (
            product.within(boxes, product.having(a.features)) for a in template.affixes if a.mark
        )
        listed |= dict.fromkeys(_plainest(product, own) for own in marked if own)
    every = frozenset(listed)
    unlisted = [
        Unlisted(word_class.name, table, own, every) for table, own in regions.items() if own
    ]
    return list(listed)[len(word_class.cells) :], unlisted


def _existing(product: Product, shown: Collection[str], gaps: Iterable[Iterable[str]]) -> Boxes:
    """The cells whose features have all been `shown`, and that fall in no gap."""
    unshown = (value for values in product.table for value in values if value not in shown)
    boxes = product.within([product.whole], product.lacking(unshown))
    for gap in gaps:
        boxes = product.without(boxes, product.having(sorted(gap)))
    return boxes


def _regions(
    product: Product, boxes: Boxes, template: Template, conditions: Iterable[Cell]
) -> tuple[Region, ...]:
    outward = sorted(template.positions, key=abs)
    splits: list[Callable[[Boxes], Iterable[Boxes]]] = [
        partial(_by_neighbour, product, [template.positions[n] for n in outward if n * side > 0])
        for side in (1, -1)
    ]
    splits += [partial(_halves, product, features) for features in dict.fromkeys(conditions)]
    regions = [boxes] * bool(boxes)
    for split in splits:
        finer = [part for region in regions for part in split(region) if part]
        regions = finer if len(finer) <= limits.REGIONS else regions
    return tuple(Region(_plainest(product, region), tuple(region)) for region in regions)


def _plainest(product: Product, boxes: Iterable[Box]) -> Cell:
    return product.first(min(boxes, key=lambda box: (product.changes(box), product.ranks(box))))


def _halves(product: Product, features: Cell, boxes: Boxes) -> tuple[Boxes, Boxes]:
    box = product.having(features)
    return product.within(boxes, box), product.without(boxes, box)


def _by_neighbour(
    product: Product, positions: Sequence[Sequence[Affix]], boxes: Boxes
) -> Iterator[Boxes]:
    """By the affixes that some word might have first. Past a zero, the next position decides."""
    if not positions or not boxes:
        yield boxes
        return
    waiting = [(boxes, False)]  # each with whether some word has a zero there
    done: list[tuple[Boxes, bool]] = []
    for affix in positions[0]:
        parts, waiting = waiting, []
        for part, is_silent in parts:
            inside, outside = _halves(product, affix.features, part)
            is_last = not (affix.mark or affix.optional)
            (done if is_last else waiting).append((inside, is_silent or not affix.shape))
            waiting.append((outside, is_silent))
        waiting = [pair for pair in waiting if pair[0]]
    for part, is_silent in [*done, *((part, True) for part, _ in waiting)]:
        yield from _by_neighbour(product, positions[1:], part) if is_silent else [part]
