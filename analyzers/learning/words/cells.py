"""Which of a class's cells a word is given without being asked."""

from collections import Counter
from collections.abc import Sequence

from analyzers.grammar.description import Cell, Lexeme, WordClass


def usual_cells(word_class: WordClass, attested: Sequence[Lexeme]) -> set[Cell]:
    """Imported tables differ in shape, and a cell that most full tables lack is not for all."""
    cells = set(word_class.cells)
    full = [word for word in attested if 2 * len(word.answers) > len(cells)]
    if len(full) < 3 or not word_class.is_imported:
        return cells
    counts = Counter(answer.cell for word in full for answer in word.answers)
    known = {answer.cell for word in attested for answer in word.answers}
    return {cell for cell in cells if 2 * counts[cell] >= len(full) or cell not in known}
