"""What the learner has to say about one word: likely typos, and other paradigms it might follow."""

from dataclasses import dataclass

from analyzers.diagnostics.questions import next_questions
from analyzers.diagnostics.slips import slips
from analyzers.grammar.description import Cell, State
from analyzers.grammar.model import Grammar
from analyzers.learning.words.regular import Regular
from elicit.core.phrases import Phrase, Phrases
from elicit.core.preview import Preview
from elicit.models import Lexeme, cell_from_key
from elicit.words.table import Table, TableCell

_TELLING = 6


@dataclass(frozen=True)
class Rival:
    """Another paradigm, with a form by which a speaker can tell whether it is the right one."""

    example: str
    percent: int
    cell: TableCell | None
    form: str


@dataclass(frozen=True)
class Choice:
    example: str
    percent: int  # that all its predicted forms are right
    rivals: list[Rival]


def typos(lexeme: Lexeme, preview: Preview) -> dict[Cell, str]:
    """What the doubtful cells would be expected to hold. A confirmed form is not doubted again."""
    given = lexeme.answers.filter(current=True, state=State.GIVEN)
    typed = {cell_from_key(key): forms for key, forms in given.values_list("cell", "forms")}
    return {
        slip.cell: " / ".join(slip.expected if f == slip.form else f for f in typed[slip.cell])
        for slip in (slips(preview.description, preview.grammar, lexeme.key) if typed else ())
        if slip.cell in typed
    }


def telling_forms(table: Table, preview: Preview) -> list[tuple[Phrase, TableCell]]:
    """The few cells that say most about the rest: the doubtful ones, or else those answered."""
    word = table.lexeme
    asked = next_questions(preview.description, preview.grammar, _TELLING, about=word.key)
    cells = [question.cell for question in asked if question.cell in table.cells]
    if not table.predictions and table.blanks:  # with nothing predicted, each depends on the last
        cells = cells[:1]
    answered = [cell for cell, own in table.cells.items() if own.answer and own.answer.forms]
    chosen = set([*cells, *answered][:_TELLING])
    phrases = Phrases(table.word_class, word.lemma, word.gloss)
    return [(phrases.of(cell), own) for cell, own in table.cells.items() if cell in chosen]


def paradigm_choice(table: Table, grammar: Grammar) -> Choice | None:
    """Where it was left to the learner."""
    word, entry, chosen = table.lexeme, table.entry, table.paradigm
    if not (entry and chosen and table.cells) or chosen.primary == word.lemma:
        return None
    if word.paradigm and not word.paradigm.removed:
        return None
    rivals, regular = [], Regular(grammar)
    for name, chance in entry.runners_up:
        other = grammar.paradigm(name)
        forms = regular.table(word.lemma, other)
        texts = ((cell, " / ".join(forms.get(cell.cell, ()))) for cell in table.predictions)
        telling = next(((c, text) for c, text in texts if text not in ("", c.text)), (None, ""))
        rivals.append(Rival(other.primary, round(100 * chance), *telling))
    return Choice(chosen.primary, min(99, round(100 * entry.confidence)), rivals)
