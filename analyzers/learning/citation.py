"""The cell that holds the citation form."""

from collections import Counter
from collections.abc import Iterable

from analyzers.grammar.description import Cell, Lexeme, WordClass
from analyzers.learning import limits


def citation_cell(word_class: WordClass, words: Iterable[Lexeme]) -> Cell | None:
    """The first of the cells in which most answers are the word itself, and hardly any is not."""
    same: Counter[Cell] = Counter()
    other: Counter[Cell] = Counter()
    for word in words:
        for answer in word.answers if word.word_class == word_class.name else ():
            if answer.forms:
                (same if word.lemma in answer.forms else other)[answer.cell] += 1
    cells = (cell for cell in word_class.cells if other[cell] < limits.SOME / 2 * same[cell])
    return min(cells, key=lambda cell: other[cell] / limits.SOME - same[cell], default=None)
