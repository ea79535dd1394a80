"""Which near misses are worth a speaker's time.

In a small lexicon most unknown words are new ones, and each of them is near something.
"""

import unicodedata
from collections.abc import Iterator
from dataclasses import replace

from analyzers.diagnostics.coverage import Rejected, Report
from analyzers.diagnostics.near_misses import NearMiss
from analyzers.grammar.description import Answer, Lexeme, WordClass
from analyzers.grammar.model import Grammar
from analyzers.learning.citation import citation_cell

_LEAST_KEPT = 2  # letters of the stem


def sifted(report: Report, grammar: Grammar) -> Report:
    def likely(word: Rejected) -> Iterator[NearMiss]:
        for miss in word.near_misses:
            is_close = 2 * miss.distance < len(word.word)  # a short word is near anything
            if is_close and _keeps_the_stem(miss) and not _is_citation_form(miss, grammar):
                yield miss

    rejected = (replace(word, near_misses=tuple(likely(word))) for word in report.rejected)
    return replace(report, rejected=tuple(rejected))


def _keeps_the_stem(miss: NearMiss) -> bool:
    """*dół* may have *dole*, but Swahili *wana-lim-a* is no form of *wana-lal-a*."""
    kept = at = 0
    for ours, theirs in miss.alignment:
        in_stem = len(miss.prefix) <= at < len(miss.form) - len(miss.suffix)
        kept += bool(ours) and in_stem and _bare(ours) == _bare(theirs)
        at += len(ours)
    return miss.distance == 1 or kept >= _LEAST_KEPT


def _bare(letter: str) -> str:
    return unicodedata.normalize("NFD", letter)[:1]


def _is_citation_form(miss: NearMiss, grammar: Grammar) -> bool:
    """A person typed that one. Later cells that are predicted to sound like it may be wrong."""
    entry = grammar.entry(miss.lexeme)
    if entry is None or miss.form != entry.lemma:
        return False
    cells = tuple(slot.cell for slot in grammar.paradigm(entry.paradigm).slots)
    answers = tuple(Answer(cell, forms) for cell, forms in grammar.table(entry).items())
    predicted = Lexeme(entry.lemma, entry.word_class, answers=answers)
    return miss.cell == citation_cell(WordClass(entry.word_class, cells), [predicted])
