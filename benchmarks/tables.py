"""Gold tables for the learning benchmarks."""

import lzma
import tempfile
from dataclasses import replace
from pathlib import Path

from analyzers.formats.sources import read_sources
from analyzers.grammar.description import Description, Lexeme
from analyzers.grammar.model import Grammar


def read(*paths: Path, lines: int | None = None) -> Description:
    """Compressed tables are read up to `lines`."""
    if lines is None:
        return read_sources(paths)
    with tempfile.TemporaryDirectory() as folder:
        plain = Path(folder, "table.tsv")
        plain.write_bytes(b"\n".join(lzma.decompress(paths[0].read_bytes()).split(b"\n")[:lines]))
        return read_sources([plain])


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
