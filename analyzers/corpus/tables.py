"""The word classes that the texts fill: their cells, their affixes, and the answers that teach."""

from collections import Counter, defaultdict
from collections.abc import Collection, Mapping, Sequence
from dataclasses import replace
from heapq import merge
from itertools import islice
from typing import NamedTuple

from analyzers.corpus.affixes import Harmony, find_affixes
from analyzers.corpus.classes import UNINFLECTED
from analyzers.corpus.combinations import likely_cells
from analyzers.corpus.lessons import mostly_regular, not_too_many
from analyzers.corpus.positions import Positions
from analyzers.corpus.words import GlossedWord
from analyzers.formats.common.parameters import find_parameters
from analyzers.grammar.description import Affix, Cell, Parameter, WordClass

# These bound the time of a build. A word that they leave out is stored whole.
MOST_CELLS = 1500
_MOST_ADDED = 100  # cells to a class with tables, whose affixes the learner has to find by itself


class Tables(NamedTuple):
    word_classes: dict[str, WordClass]
    answers: dict[GlossedWord, Cell]


def find_tables(
    words: Mapping[GlossedWord, Cell], known: Sequence[WordClass], vowels: Collection[str]
) -> Tables:
    """The words are those that may teach, the commonest first."""
    classes = {group.name: group for group in known}
    members: dict[str, list[GlossedWord]] = defaultdict(list)
    for word in mostly_regular(list(words)):
        members[word.word_class].append(word)
    harmony, kept, offers = Harmony(list(words), vowels), set[GlossedWord](), []
    for name, own in members.items():
        group = classes.get(name, WordClass(name))
        if group.cells:
            classes[name] = _grown(group, [words[word] for word in own])
            kept.update(own)
        elif name != UNINFLECTED and any(word.affixes for word in own):
            positions = Positions(own)
            kept.update(own := list(filter(positions.fits, own)))
            if seen := [words[word] for word in own]:
                affixes = find_affixes(own, positions, harmony)
                classes[name] = _stated(group, affixes)
                order = {a.features[0]: a.position for a in reversed(affixes)}
                offers += [
                    [(n, c) for c, n in Counter(seen).most_common()],
                    likely_cells(seen, order),
                ]
    cells = defaultdict(list)
    for _, cell in islice(merge(*offers, key=lambda offer: -offer[0]), MOST_CELLS):
        cells[cell[0]].append(cell)
    for name, found in cells.items():
        classes[name] = replace(classes[name], cells=tuple(sorted(found, key=len)))
    every = {cell for group in classes.values() for cell in group.cells}
    chosen = not_too_many([word for word, cell in words.items() if word in kept and cell in every])
    return Tables(classes, {word: cell for word, cell in words.items() if word in chosen})


def _grown(group: WordClass, seen: Sequence[Cell]) -> WordClass:
    had = set(group.cells)
    new = Counter(cell for cell in seen if cell not in had).most_common(_MOST_ADDED)
    group = replace(group, cells=(*group.cells, *(cell for cell, count in new if count > 1)))
    return replace(group, parameters=find_parameters(group)) if group.is_imported else group


def _stated(group: WordClass, affixes: tuple[Affix, ...]) -> WordClass:
    """Each position is a category. A circumfix is in that of its prefix.

    A linguist's affixes take the place of those that the glosses show.
    """
    values: dict[int, list[str]] = defaultdict(list)
    for feature, position in {a.features[0]: a.position for a in reversed(affixes)}.items():
        values[position].insert(0, feature)
    parameters = (
        Parameter(f"{'suffix' if position > 0 else 'prefix'} {abs(position)}", tuple(own))
        for position, own in sorted(values.items())
    )
    return replace(group, affixes=group.affixes or affixes, parameters=tuple(parameters))
