"""Find the sets of cells in which stems change, whatever the change is.

North Sami has a weak grade in the same cells for *hk*, *đđ* and *lk*. A rule that only two words
have shown can name that set, and need not find it again from its own few forms.
"""

from collections import Counter, defaultdict
from collections.abc import Hashable, Iterator

from analyzers.grammar.alphabet import PREFIX_BOUNDARY, SUFFIX_BOUNDARY
from analyzers.grammar.description import Cell, has_features
from analyzers.learning import costs
from analyzers.learning.rules.cells import feature_sets
from analyzers.learning.rules.drafts import Drafts


def find_grades(drafts: Drafts, vowels: frozenset[str]) -> list[frozenset[Cell]]:
    """For the vowels and for the consonants, at either end of the stem."""
    totals = Counter(pair.cell for pair in drafts.pairs)
    changed: dict[Hashable, set[int]] = defaultdict(set)
    for row, wants in drafts.wants.items():
        word = drafts.words[row]
        middle = (word.rfind(PREFIX_BOUNDARY) + word.find(SUFFIX_BOUNDARY)) / 2
        for edit, places in wants.items():
            changed[vowels.isdisjoint(edit.old + edit.new), places[0] < middle].add(row)
    counts = (Counter(drafts.pairs[row].cell for row in rows) for rows in changed.values())
    return list(dict.fromkeys(grade for own in counts for grade in _grade(own, totals)))


def _grade(changed: Counter[Cell], totals: Counter[Cell]) -> Iterator[frozenset[Cell]]:
    """The cells in which changes are commonest, if it pays to name them."""

    def cost(inside: int, among: int) -> float:
        outside, others = changed.total() - inside, totals.total() - among
        return costs.mixture([inside, among - inside], 2) + costs.mixture(
            [outside, others - outside], 2
        )

    ranked = sorted(changed, key=lambda cell: (-changed[cell] / (totals[cell] + 1), cell))
    inside, among, options = 0, 0, []
    for size, cell in enumerate(ranked, 1):
        inside, among = inside + changed[cell], among + totals[cell]
        options.append((cost(inside, among), size))
    size = min(options)[1]
    wanted = Counter({cell: changed[cell] for cell in ranked[:size]})
    # A cell that few forms have shown may go either way.
    rate = wanted.total() / sum([totals[cell] for cell in wanted])
    others = [cell for cell in totals if cell not in wanted and rate * totals[cell] > 1]
    groups = feature_sets(wanted, others, ())
    cells = frozenset(cell for cell in totals if any(has_features(cell, g) for g in groups))
    naming = sum([costs.SIGN + costs.FEATURE * len(group) for group in groups])
    found = cost(sum([changed[cell] for cell in cells]), sum([totals[cell] for cell in cells]))
    if len(groups) > 1 and found + naming / 2 < cost(0, 0):
        yield cells
