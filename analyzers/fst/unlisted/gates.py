"""What the labels of the unlisted cells' transducer stand for.

    upper   gate  e v  gate   gate         gate         gate
    lower         e v                l e r        d e n

Any affix of a position leads to any affix of the next. Its label is a *gate*, which lets through
only the cells and the marks that choose it, as a flag diacritic would. What gets through all the
gates of a path is its analysis.
"""

from collections.abc import Iterable
from typing import NamedTuple

from analyzers.grammar.model import Grammar, Unlisted
from analyzers.grammar.products import Box, Product, product_of


class Gate(NamedTuple):
    part: int  # the place of its sub-table among the grammar's unlisted ones
    boxes: tuple[Box, ...]
    models: tuple[int, ...] = ()  # after a stem: the regions that it serves
    fixed: tuple[str, ...] = ()  # after a stem: its paradigm's features
    cost: int = 0
    clitics: tuple[str, ...] = ()


def as_features(marks: Iterable[str]) -> list[str]:
    """Under names that no feature has."""
    return [f"\0{mark}" for mark in marks if mark]


def with_marks(grammar: Grammar, unlisted: Unlisted) -> Product:
    """The sub-table, and after it a category for each mark that an affix asks for."""
    marks = {affix.mark for affix in grammar.template(unlisted.word_class).affixes}
    return product_of((*unlisted.table, *(("", mark) for mark in as_features(sorted(marks)))))
