"""One word's table as a person sees it: answers where there are any, predictions elsewhere."""

from collections.abc import Collection, Iterable
from dataclasses import dataclass, field, replace
from functools import cached_property

from django.utils.translation import gettext_lazy as _

from analyzers.fst.glossing import Glossed, Glosser
from analyzers.grammar.description import Cell, Slot, State
from analyzers.grammar.model import Entry, Grammar, Paradigm
from analyzers.grammar.sub_tables import Numbering, count_cells, listing, outside_tables
from analyzers.grammar.unlisted import excerpt
from elicit.core.combinations import combinations_of
from elicit.core.disputes import Dispute
from elicit.core.table_layout import Names, Pane, arrange
from elicit.models import Answer, Lexeme, cell_from_key, cell_key
from elicit.models.answers import EVIDENCE
from elicit.words.panes import Menu, menus

EMPTY, ABSENT = "empty", "absent"
LARGE = 24  # cells, past which a table opens folded
VAST = 120  # cells, past which a pane is sent only when it is opened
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
    cut: Glossed | None = None

    def __str__(self) -> str:
        return self.text


@dataclass
class TableCell:
    """Its wording and its forms are worked out only if it is shown."""

    table: "Table" = field(repr=False, compare=False)
    cell: Cell
    state: str  # a State, EMPTY or ABSENT
    answer: Answer | None
    changed: bool
    expected: str = ""  # where what was typed looks like a slip

    @cached_property
    def forms(self) -> tuple[Form, ...]:
        derived = self.table.derive(self.cell)
        if self.answer and self.answer.is_evidence:
            return tuple([derived.get(text, Form(text)) for text in self.answer.forms])
        return tuple(derived.values())

    @cached_property
    def number(self) -> int:
        return self.table.numbering.of(self.cell)

    @property
    def label(self) -> str:
        return self.table.names.cell(self.cell)

    @property
    def own_label(self) -> str:
        return self.table.names.label(self.cell)

    @property
    def sentence(self) -> str:
        return self.table.names.sentence(self.cell)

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
    """`shown` are the cells that the page has, if the table is vast."""

    def __init__(
        self,
        lexeme: Lexeme,
        grammar: Grammar,
        changed: Collection[Cell] = (),
        shown: Collection[Cell] = (),
    ) -> None:
        current = lexeme.answers.filter(current=True).select_related("change")
        answers = {cell_from_key(answer.cell): answer for answer in current}
        self.lexeme, self.word_class = lexeme, listing(lexeme.word_class.value, [*answers, *shown])
        self.entry, self.names = grammar.entry(lexeme.key), Names(self.word_class)
        if self.entry:
            grammar, self.entry = excerpt(grammar, self.entry, self.word_class.cells)
        self._grammar = grammar
        paradigm = grammar.paradigm(self.entry.paradigm) if self.entry else None
        self.paradigm = None if paradigm and paradigm.is_word_list else paradigm
        self._glosser = Glosser(replace(grammar, entries=()), {})
        self._sources = _sources(self.entry, paradigm) if self.entry and paradigm else {}
        self._gaps, changed = combinations_of(lexeme.word_class), set(changed)
        self._absent = set(filter(self._gaps.is_absent, self.word_class.cells))
        self.numbering = Numbering(self.word_class)
        self.cells: dict[Cell, TableCell] = {}
        for cell in self.word_class.cells:
            state: str = ABSENT if cell in self._absent else EMPTY
            state = State.PREDICTED if cell in self._sources else state
            answer = answers.get(cell)
            if answer and (answer.is_evidence or answer.state == State.SKIPPED):
                state = answer.state
            self.cells[cell] = TableCell(self, cell, state, answer, cell in changed)
        self.shown = list(self.cells.values())
        self.show(shown)

    def derive(self, cell: Cell) -> dict[str, Form]:
        if not (entry := self.entry):
            return {}
        paradigm, forms = self._grammar.paradigm(entry.paradigm), {}
        for text, slot in self._sources.get(cell, ()):
            text = self._grammar.inflect(paradigm, text, slot) if slot else text
            forms[text] = Form(text, not slot, self._glosser.gloss_cell(entry, cell, text))
        return forms

    def show(self, cells: Collection[Cell]) -> None:
        """Say which cells of a vast table the page has."""
        if self.is_vast:
            self.shown = [self.cells[cell] for cell in dict.fromkeys(cells) if cell in self.cells]

    @cached_property
    def panes(self) -> list[Pane[TableCell]]:
        """Where `menus` choose among the others, only that of the forms beside the table."""
        panes = self.panes_of(outside_tables(self.word_class))
        return [part for pane in panes for part in pane.parts(VAST)] if self.is_vast else panes

    def panes_of(self, cells: Iterable[Cell]) -> list[Pane[TableCell]]:
        """A large table does without the combinations that do not exist."""
        own = tuple(cell for cell in cells if not self.is_large or cell not in self._absent)
        return arrange(replace(self.word_class, cells=own), self.cells.__getitem__) if own else []

    @property
    def menus(self) -> list[Menu]:
        return menus(self.word_class) if self.word_class.tables else []

    @property
    def is_large(self) -> bool:
        return len(self.cells) > LARGE or self.is_vast

    @property
    def is_vast(self) -> bool:
        return len(self.cells) > VAST or bool(self.word_class.tables)

    @property
    def size(self) -> int:
        return count_cells(self.word_class, self._gaps.gaps)

    @cached_property
    def predictions(self) -> list[TableCell]:
        return [cell for cell in self.cells.values() if cell.state == State.PREDICTED]

    @property
    def shown_predictions(self) -> list[TableCell]:
        return [cell for cell in self.shown if cell.state == State.PREDICTED]

    @property
    def disputes(self) -> list[Dispute]:
        cells = self.cells.values()
        return [Dispute(c.label, c.answer) for c in cells if c.answer and c.answer.disputes_id]

    @property
    def blanks(self) -> int:
        if self.word_class.tables and not self.predictions:
            return self.size - sum(
                cell.state not in (EMPTY, ABSENT) for cell in self.cells.values()
            )
        return sum(cell.state == EMPTY for cell in self.cells.values())


def _sources(entry: Entry, paradigm: Paradigm) -> dict[Cell, list[tuple[str, Slot | None]]]:
    """For each cell, in the order of `Grammar.table`: stems with their slots, and listed forms."""
    found: dict[Cell, list[tuple[str, Slot | None]]] = {}
    pairs = ((index, stem.text) for stem in entry.stems for index in stem.slots)
    for index, text in sorted(pairs, key=lambda pair: pair[0]):
        found.setdefault(paradigm.slots[index].cell, []).append((text, paradigm.slots[index]))
    for cell, form in entry.listed:
        found.setdefault(cell, []).append((form, None))
    return found
