"""A table of one row a word whose headings name its cells in words, as a dictionary's fields do.

>>> implied_cells(["Plural"])
[('N', 'PL')]
"""

from collections.abc import Sequence

from analyzers.formats.common.features import looks_like_features
from analyzers.formats.common.vocabulary import cell_named, place_of
from analyzers.grammar.description import Cell

SINGULAR, PLURAL = ("N", "SG"), ("N", "PL")
# The first class with one of the table's categories. Any of them may have number.
_CATEGORIES = {
    "V": {"verb form", "voice", "mood", "tense", "aspect", "person", "person and number"},
    "ADJ": {"degree", "gender"},
    "N": {"number", "case", "definiteness"},
}


def implied_cells(headings: Sequence[str]) -> list[Cell]:
    """Each heading's, in the class that they suggest. None unless all are usual names."""
    cells = list(map(_in_words, headings))
    places = (place_of(feature) for cell in cells for feature in cell)
    categories = {place.category for place in places if place}
    word_class = next((name for name, own in _CATEGORIES.items() if own & categories), "")
    return [(word_class, *cell) for cell in cells] if word_class and all(cells) else []


def _in_words(heading: str) -> Cell:
    """`GEN;SG` and `PL` are features already, and stay as they are written."""
    cell = cell_named(heading)
    return () if looks_like_features(heading) or cell == (heading,) else cell
