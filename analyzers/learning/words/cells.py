"""Which cells a word is given without being asked."""

from collections import Counter, defaultdict
from collections.abc import Hashable, Mapping, Sequence
from heapq import nlargest
from itertools import combinations
from math import exp, prod

from analyzers.grammar.categories import Category
from analyzers.grammar.combinations import Combinations
from analyzers.grammar.description import FROM_TEXTS, Cell, Lexeme, WordClass
from analyzers.learning import limits


def usual_cells(word_class: WordClass, attested: Sequence[Lexeme]) -> set[Cell]:
    """Imported tables differ in shape, and a cell that most full tables lack is not for all."""
    cells = set(word_class.cells) - Combinations.of(word_class, attested).absent
    full = [word for word in attested if 2 * len(word.answers) > len(cells)]
    if len(full) < limits.FEW or not word_class.is_imported:
        return cells
    counts = Counter(answer.cell for word in full for answer in word.answers)
    known = {a.cell for word in attested for a in word.answers if a.author != FROM_TEXTS}
    known -= {prompt.cell for prompt in word_class.prompts}  # a person means these to be asked
    return {cell for cell in cells if 2 * counts[cell] >= len(full) or cell not in known}


def unseen_cells(
    word_class: WordClass,
    attested: Sequence[Lexeme],
    categories: Sequence[Category],
    related: Counter[str],
) -> list[Cell]:
    """The likeliest combinations that scattered forms have missed, such as a plural instrumental.

    The cells with the same categories are a sub-table. The more cells have been seen only once,
    the more of it is missing (Good and Turing). `related` counts the features of like classes.
    """
    seen = Counter(a.cell for word in attested for a in word.answers if a.forms)
    once = sum(count == 1 for count in seen.values())
    if not _is_scattered(word_class, attested, seen):
        return []
    category_of = {feature: category for category in categories for feature in category}
    tables: dict[tuple[Category, ...], Counter[Cell]] = defaultdict(Counter)
    for cell, count in seen.items():
        kinds = ((f,) if f == word_class.name else category_of.get(f, (f,)) for f in cell)
        tables[tuple(kinds)][cell] = count
    known = {frozenset(cell) for cell in word_class.cells}
    most = limits.BEAM * once + len(seen)
    offers = [
        offer for kinds, own in tables.items() for offer in _likeliest(kinds, own, related, most)
    ]
    offers.sort(key=lambda offer: -offer[0])
    new: dict[frozenset[str], Cell] = {}
    for _, cell in offers:
        if len(new) < most and frozenset(cell) not in known:
            new.setdefault(frozenset(cell), cell)
    return list(new.values())


class Doubts:
    """Among scattered forms, the cells that have the affixes of a far commoner cell.

    Nothing has shown how they differ from it, and they add unlikely analyses. Those that no word
    has shown are `idle`. The others are only for words that have not shown these affixes elsewhere.
    """

    def __init__(
        self, word_class: WordClass, attested: Sequence[Lexeme], chains: Mapping[Cell, Hashable]
    ) -> None:
        seen = Counter(a.cell for word in attested for a in word.answers if a.forms)
        self.idle: set[Cell] = set()
        self._chains, self._rare = chains, defaultdict[Hashable, set[Cell]](set)
        most: dict[Hashable, int] = {}
        is_scattered = _is_scattered(word_class, attested, seen)
        for cell in sorted(chains, key=lambda cell: -seen[cell]) if is_scattered else ():
            if chains[cell] in most and seen[cell] <= (1 - limits.MOST) * most[chains[cell]]:
                (self._rare[chains[cell]] if seen[cell] else self.idle).add(cell)
            most.setdefault(chains[cell], seen[cell])

    def rivals(self, word: Lexeme) -> set[Cell]:
        """The rare cells whose forms this word has given for other cells."""
        chains = (self._chains.get(a.cell) for a in word.answers if self._rare and a.forms)
        return {cell for chain in chains for cell in self._rare.get(chain, ())}


def _is_scattered(word_class: WordClass, attested: Sequence[Lexeme], seen: Counter[Cell]) -> bool:
    return word_class.is_imported and seen.total() < limits.SOME * len(attested) * len(seen)


def _likeliest(
    categories: Sequence[Category], seen: Counter[Cell], related: Counter[str], most: int
) -> list[tuple[float, Cell]]:
    """A sub-table's cells, with how often each is expected. Features that shun each other do."""
    total = seen.total()
    counts = Counter[str]()
    for cell, count in seen.items():
        counts.update(dict.fromkeys(cell, count))
    met = {pair for cell in seen for pair in combinations(cell, 2)}
    cells: list[tuple[float, Cell]] = [(total, ())]
    for category in categories:
        elsewhere = sum(related[feature] for feature in category) + 1
        shares = {f: (counts[f] + related[f] / elsewhere) / (total + 1) for f in category}
        longer = (
            (
                expected * share * prod([_shunning(counts, total, (o, f), met) for o in cell]),
                (*cell, f),
            )
            for expected, cell in cells
            for f, share in shares.items()
            if share and f not in cell
        )
        cells = nlargest(most + len(seen), longer)
    return cells


def _shunning(
    counts: Counter[str], total: int, pair: tuple[str, str], met: set[tuple[str, str]]
) -> float:
    """The chance that two features would not have met by now, if they can."""
    return 1.0 if pair in met else exp(-counts[pair[0]] * counts[pair[1]] / total)
