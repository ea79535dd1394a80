"""The cell that holds the citation form.

Someone who adds *mti* and gives only its plural, *miti*, has typed the singular as well.
"""

from collections.abc import Iterable, Sequence
from dataclasses import replace

from analyzers.grammar.description import Answer, Cell, Lexeme, State, WordClass

_FEW = 2  # answers; more of them outvote the lemma, which a source may have spelled otherwise


def citation_cell(word_class: WordClass, words: Iterable[Lexeme]) -> Cell | None:
    """The first cell of the fullest table in which every answer is the word itself."""
    tables = [(w.lemma, w.evidence) for w in words if w.answers and w.word_class == word_class.name]
    _, fullest = max(tables, key=lambda pair: len(pair[1]), default=("", {}))
    for cell in filter(fullest.get, word_class.cells):
        if all(lemma in table[cell] for lemma, table in tables if table.get(cell)):
            return cell
    return None


def with_citation_forms(word_class: WordClass, words: Sequence[Lexeme]) -> list[Lexeme]:
    """Unsorted words with few answers get theirs as one more, by which to group them."""
    cell = citation_cell(word_class, words)

    def completed(word: Lexeme) -> Lexeme:
        evidence = word.evidence
        if word.paradigm or cell is None or cell in evidence or len(evidence) > _FEW:
            return word
        if any(word.lemma in forms for forms in evidence.values()):
            return word
        asked = [answer.cell for answer in word.answers if answer.state == State.PREDICTED]
        if asked and cell not in asked:  # its table has another shape: it may have only plurals
            return word
        others = (answer for answer in word.answers if answer.cell != cell)
        return replace(word, answers=(Answer(cell, (word.lemma,), State.GIVEN), *others))

    return list(map(completed, words))
