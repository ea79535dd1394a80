"""What a linguist states about a paradigm or a word: affixes, stem groups, constraints and stems.

Like those of `paradigms`, each function reads its rows afresh, so that it can be tried out.
"""

from collections.abc import Sequence
from typing import Any

from analyzers.grammar.description import Constraint, ExtraStem, LexemeKey, Subject
from elicit.core.changes import edit
from elicit.models import Change, Lexeme
from elicit.models.values import to_json
from elicit.workbench.current_grammar import Bench
from elicit.workbench.paradigms import named, place


def restate(change: Change, bench: Bench, name: str, columns: dict[str, Any]) -> None:
    """Give the paradigm's row these values."""
    row, stated = named(change, bench, name), dict(columns)
    if "slots" in stated and name not in bench.rows and stated["stem"] in ("", row.stem):
        # Naming it has just stated its stem, which stays unless the linguist changed it.
        stated["stem"] = row.stem if stated["primary"] == row.primary else ""
    edit(change, row, **stated)


def words_in(bench: Bench, name: str, constraint: Constraint) -> list[LexemeKey]:
    """The paradigm's words that the constraint names."""
    sides = (constraint.first, constraint.second)
    lemmas = {lemma for side in sides if side.subject == Subject.WORD for lemma in side.values}
    return [entry.key for entry in bench.members[name] if entry.lemma in lemmas]


def add_constraint(change: Change, bench: Bench, name: str, constraint: Constraint) -> None:
    row, added = named(change, bench, name), to_json(constraint)
    edit(change, row, constraints=[*(each for each in row.constraints if each != added), added])
    # Or the learner could put a word where the constraint does not reach.
    place(change, words_in(bench, name, constraint), row)


def remove_constraint(change: Change, bench: Bench, name: str, constraint: Constraint) -> None:
    row = named(change, bench, name)
    edit(change, row, constraints=[each for each in row.constraints if each != to_json(constraint)])


def replace_stem(change: Change, word: Lexeme, text: str, by: Sequence[ExtraStem]) -> None:
    """Take away the stated stem of that text, if there is one, and state these."""
    row = Lexeme.objects.get(pk=word.pk)
    edit(change, row, stems=[stem for stem in row.stems if stem["text"] != text] + to_json(by))
