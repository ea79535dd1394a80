"""Which near misses are worth a speaker's time.

In a small lexicon most unknown words are new ones, and each of them is near something.
"""

import unicodedata
from dataclasses import replace

from analyzers.diagnostics.coverage import Report
from analyzers.diagnostics.near_misses import NearMiss
from analyzers.grammar.model import Grammar

_LEAST_KEPT = 2  # letters of the stem


def sifted(report: Report, grammar: Grammar) -> Report:
    def is_likely(miss: NearMiss) -> bool:
        return _keeps_the_stem(miss) and not _is_citation_form(miss, grammar)

    rejected = (
        replace(word, near_misses=tuple(filter(is_likely, word.near_misses)))
        for word in report.rejected
    )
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
    table = grammar.table(entry)
    cells = (slot.cell for slot in grammar.paradigm(entry.paradigm).slots)
    return miss.cell == next((cell for cell in cells if miss.form in table.get(cell, ())), None)
