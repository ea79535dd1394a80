"""One word's table as a person sees it: answers where there are any, predictions elsewhere."""

from collections.abc import Callable, Collection
from dataclasses import dataclass, replace
from functools import cached_property, partial

from django.utils.translation import gettext_lazy as _

from analyzers.fst.glossing import Glossed, Glosser
from analyzers.grammar.description import Cell, State
from analyzers.grammar.model import Grammar
from elicit.core.combinations import combinations_of
from elicit.core.disputes import Dispute
from elicit.core.table_layout import Names, Pane, arrange
from elicit.models import Answer, Lexeme, cell_from_key, cell_key
from elicit.models.answers import EVIDENCE

EMPTY, ABSENT = "empty", "absent"
LARGE = 24  # cells, past which a table opens folded
STATE_NAMES = {
    State.GIVEN: _("typed"),
    State.CONFIRMED: _("confirmed"),
    State.PREDICTED: _("predicted"),
    State.NONEXISTENT: _("does not exist"),
    State.SKIPPED: _("not known"),
    EMPTY: _("empty"),
    ABSENT: _("left out"),
}


@dataclass(frozen=True)
class Form:
    text: str
    is_exception: bool = False
    cut: Callable[[], Glossed] | None = None  # called only for the forms that are shown

    def __str__(self) -> str:
        return self.text


@dataclass
class TableCell:
    cell: Cell
    number: int
    label: str
    own_label: str
    sentence: str
    state: str  # a State, EMPTY or ABSENT
    forms: tuple[Form, ...]
    answer: Answer | None
    changed: bool
    expected: str = ""  # where what was typed looks like a slip

    @property
    def key(self) -> str:
        return cell_key(self.cell)

    @property
    def text(self) -> str:
        return " / ".join(map(str, self.forms))

    @property
    def predicted(self) -> str:
        return "" if self.state in EVIDENCE else self.text

    @property
    def state_name(self) -> str:
        return str(STATE_NAMES[self.state])


class Table:
    def __init__(self, lexeme: Lexeme, grammar: Grammar, changed: Collection[Cell] = ()) -> None:
        self.lexeme, self.word_class = lexeme, lexeme.word_class.value
        self.entry = grammar.entry(lexeme.key)
        paradigm = grammar.paradigm(self.entry.paradigm) if self.entry else None
        self.paradigm = None if paradigm and paradigm.is_word_list else paradigm
        derived: dict[Cell, dict[str, Form]] = {}
        if entry := self.entry:
            cut = partial(Glosser(replace(grammar, entries=()), {}).gloss_cell, entry)
            for cell, texts in grammar.table(entry).items():
                own = (Form(t, (cell, t) in entry.listed, partial(cut, cell, t)) for t in texts)
                derived[cell] = {form.text: form for form in own}
        current = lexeme.answers.filter(current=True).select_related("change")
        answers = {cell_from_key(answer.cell): answer for answer in current}
        names = Names(self.word_class)
        self._absent = combinations_of(lexeme.word_class).absent
        self.cells: dict[Cell, TableCell] = {}
        for number, cell in enumerate(self.word_class.cells):
            answer, forms = answers.get(cell), derived.get(cell, {})
            state: str = State.PREDICTED if forms else ABSENT if cell in self._absent else EMPTY
            if answer and (answer.is_evidence or answer.state == State.SKIPPED):
                state = answer.state
            if answer and answer.is_evidence:
                forms = {form: forms.get(form, Form(form)) for form in answer.forms}
            wording = names.cell(cell), names.label(cell), names.sentence(cell)
            self.cells[cell] = TableCell(
                cell, number, *wording, state, tuple(forms.values()), answer, cell in changed
            )

    @cached_property
    def panes(self) -> list[Pane[TableCell]]:
        """A large table does without the combinations that do not exist."""
        cells = tuple(cell for cell in self.cells if not self.is_large or cell not in self._absent)
        return arrange(replace(self.word_class, cells=cells), self.cells.__getitem__)

    @property
    def is_large(self) -> bool:
        return len(self.cells) > LARGE

    @property
    def size(self) -> int:
        return len(self.cells) - len(self._absent)

    @property
    def predictions(self) -> list[TableCell]:
        return [cell for cell in self.cells.values() if cell.state == State.PREDICTED]

    @property
    def disputes(self) -> list[Dispute]:
        cells = self.cells.values()
        return [Dispute(c.label, c.answer) for c in cells if c.answer and c.answer.disputes_id]

    @property
    def blanks(self) -> int:
        return sum(cell.state == EMPTY for cell in self.cells.values())
