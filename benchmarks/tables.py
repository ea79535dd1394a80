"""Gold tables for the learning benchmarks."""

from dataclasses import replace

from analyzers.grammar.description import Description, Lexeme
from analyzers.grammar.model import Grammar


def fullest(description: Description, word_class: str) -> list[Lexeme]:
    """The class's words that have most of its usual cells, in the order of the file."""
    words = [word for word in description.lexemes if word.word_class == word_class]
    sizes = sorted(len(word.answers) for word in words)
    return [word for word in words if len(word.answers) >= 0.8 * sizes[len(sizes) // 2]]


def bare(word: Lexeme) -> Lexeme:
    return replace(word, answers=())


def accuracy(grammar: Grammar, gold: list[Lexeme]) -> float:
    """The percentage of cells that have a form, and none that the gold table lacks."""
    right = cells = 0
    for word in gold:
        entry = grammar.entry(word.key)
        table = grammar.table(entry) if entry else {}
        for cell, forms in word.evidence.items():
            cells += 1
            right += cell in table and set(table[cell]) <= set(forms)
    return 100 * right / cells
