"""The order in which a grammar lists forms and affixes."""

from collections.abc import Collection, Iterable, Sequence

from analyzers.formats.common.vocabulary import place_of
from analyzers.grammar.description import Parameter


def kind_of(category: Parameter) -> str:
    """Such as "person", whatever it has been named."""
    kinds = [place.category for value in category.values if (place := place_of(value))]
    return max(kinds, key=kinds.count, default=category.name.casefold())


class Ranking:
    def __init__(self, categories: Sequence[Parameter]) -> None:
        # All of the singular comes before the plural.
        order = sorted(categories, key=lambda each: kind_of(each) == "person")
        self._ranks = {
            value: (each.name, at, rank)
            for at, each in enumerate(order)
            for rank, value in enumerate(each.values)
        }

    def __call__(
        self, features: Iterable[str], chiefly: Collection[str] = ()
    ) -> list[tuple[int, ...]]:
        """A key for sorting sets of features, chiefly by the categories of these names."""
        ranks = (self._ranks[feature] for feature in features if feature in self._ranks)
        return sorted((name not in chiefly, *rank) for name, *rank in ranks)
