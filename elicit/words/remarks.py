"""What the learner has to say about one word: likely typos, and other paradigms it might follow."""

import random
from dataclasses import dataclass, replace

from analyzers.diagnostics.questions import next_questions
from analyzers.diagnostics.slips import slips
from analyzers.grammar.description import Cell, Description, State, WordClass
from analyzers.grammar.model import Grammar
from analyzers.learning.words.regular import Regular
from elicit.core.phrases import Phrase, Phrases
from elicit.core.preview import Preview
from elicit.models import Lexeme, cell_from_key
from elicit.words.table import Table, TableCell

_TELLING = 6
_WEIGHED = 600  # cells, among which the telling ones are sought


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
    if preview.refitted:  # older rules would take a new answer for a typo
        return {}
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
    description = _sample(preview.description, table.word_class)
    asked = next_questions(description, preview.grammar, _TELLING, about=word.key)
    cells = [question.cell for question in asked if question.cell in table.cells]
    if not table.predictions and table.blanks:  # with nothing predicted, each depends on the last
        cells = cells[:1]
    answered = [cell for cell, own in table.cells.items() if own.answer and own.answer.forms]
    chosen = set([*cells, *answered][:_TELLING])
    table.show([cell for cell in table.cells if cell in chosen])
    phrases = Phrases(table.word_class, word.lemma, word.gloss)
    return [(phrases.of(cell), own) for cell, own in table.cells.items() if cell in chosen]


def _sample(description: Description, word_class: WordClass) -> Description:
    """Of a table with thousands of cells: the first ones, and others from all over it."""
    if len(cells := word_class.cells) <= _WEIGHED:
        return description
    chosen = {*cells[:_TELLING], *random.Random(0).sample(cells, _WEIGHED)}
    word_class = replace(word_class, cells=tuple(cell for cell in cells if cell in chosen))
    words = (
        replace(word, answers=tuple(answer for answer in word.answers if answer.cell in chosen))
        if len(word.answers) > _WEIGHED
        else word
        for word in description.lexemes
    )
    return replace(description, word_classes=(word_class,), lexemes=tuple(words))


def paradigm_choice(table: Table, grammar: Grammar) -> Choice | None:
    """Where it was left to the learner."""
    word, entry, chosen = table.lexeme, table.entry, table.paradigm
    if not (entry and chosen and table.cells) or chosen.primary == word.lemma:
        return None
    if word.paradigm and not word.paradigm.removed:
        return None
    rivals, regular = [], Regular(grammar)
    shown = {cell.cell: cell for cell in table.shown_predictions}
    for name, chance in entry.runners_up:
        other = grammar.paradigm(name)
        slots = tuple([slot for slot in other.regular_slots if slot.cell in shown])
        forms = regular.table(word.lemma, replace(other, slots=slots, minor_slots=0))
        texts = ((cell, " / ".join(forms.get(cell.cell, ()))) for cell in shown.values())
        telling = next(((c, text) for c, text in texts if text not in ("", c.text)), (None, ""))
        rivals.append(Rival(other.primary, round(100 * chance), *telling))
    return Choice(chosen.primary, min(99, round(100 * entry.confidence)), rivals)
