"""Name a set of cells by features: the present singular, and the third person plural."""

from collections import Counter
from collections.abc import Iterable

from analyzers.grammar.description import Cell
from analyzers.learning.evidence import features_of, traits


def feature_sets(
    wanted: Counter[Cell], others: Iterable[Cell], shared: tuple[str, ...]
) -> list[tuple[str, ...]]:
    """No two sets hold the same cell, and none holds one of the `others`. All have `shared`."""
    barred = [frozenset(traits(cell)) for cell in others]
    waiting = {cell: frozenset(traits(cell)) for cell, _ in wanted.most_common()}
    found = []

    def is_free(features: frozenset[str]) -> bool:
        return not any(features <= cell for cell in barred)

    while waiting:
        seed = next(iter(waiting))
        common = waiting[seed]
        if not is_free(common):
            del waiting[seed]
            continue
        for cell in sorted(waiting.values(), key=lambda cell: -len(cell & waiting[seed])):
            if not common <= cell and is_free(common & cell):
                common &= cell
        inside = [cell for cell, own in waiting.items() if common <= own]
        taken = [waiting.pop(cell) for cell in inside]
        for trait in traits(seed):
            fewer = common - {trait}
            if (
                trait not in shared
                and is_free(fewer)
                and not any(fewer <= c for c in waiting.values())
            ):
                common = fewer
        barred += taken
        found.append(features_of([trait for trait in traits(seed) if trait in common]))
    return found
