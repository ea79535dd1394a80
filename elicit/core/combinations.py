"""Which cells of a stored word class exist, without describing its words."""

from collections import defaultdict

from analyzers.grammar.combinations import Combinations
from analyzers.grammar.description import Cell, LexemeKey, State
from analyzers.grammar.sub_tables import count_cells
from elicit.models import Answer, WordClass, cell_from_key

_WITH_FORMS = (State.GIVEN, State.CONFIRMED)


def combinations_of(row: WordClass) -> Combinations:
    value = row.value
    if value.is_imported or not value.cells:
        return Combinations(value, set(), {})
    answers = Answer.objects.filter(lexeme__in=row.lexemes.all(), current=True).order_by()
    given = answers.filter(state__in=_WITH_FORMS)
    shown = set(map(cell_from_key, given.values_list("cell", flat=True).distinct()))
    refusals = answers.filter(state=State.NONEXISTENT, lexeme__in=given.values("lexeme"))
    refused: dict[Cell, set[LexemeKey]] = defaultdict(set)
    for key, lemma, homonym in refusals.values_list("cell", "lexeme__lemma", "lexeme__homonym"):
        refused[cell_from_key(key)].add((lemma, row.name, homonym))
    return Combinations(value, set(filter(value.has, shown)), refused)


def count_existing(row: WordClass) -> int:
    return count_cells(row.value, combinations_of(row).gaps)
