"""Read the rows of a table whose columns are known.

In a spreadsheet `a / b` is two variants and a dash is a form that does not exist. A UniMorph file
has no such conventions, and nor has a row whose `state` says that its form was given. The same
goes for a dictionary's notation, such as `-e` for a plural.
"""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from functools import cache
from operator import itemgetter

from analyzers import limits
from analyzers.formats.common.collector import Collector
from analyzers.formats.common.columns import Layout, Row
from analyzers.formats.common.features import (
    parse_cell,
    parse_label,
    with_class,
    word_class_of,
)
from analyzers.formats.common.headings import NOTE_HEADING, heading_key
from analyzers.formats.common.named_cells import PLURAL, SINGULAR, implied_cells
from analyzers.formats.common.notation import DASHES, Notation, has_signs, remark_on
from analyzers.formats.common.options import (
    REPEATED_ROLES,
    Role,
    excerpt,
    tidy,
)
from analyzers.grammar.description import EXAMPLE, Cell, ExtraStem, Note, State
from analyzers.translation import gettext as _
from analyzers.translation import ngettext

VARIANT_SEPARATOR = re.compile(r" / ?|/ |\n")
# Beside the states of answers: a lemma that is no word, and forms that belong to no cell.
BOUND, VARIANT, IRREGULAR = "bound", "variant", "irregular"
BETWEEN_NOTES, BEFORE_TRANSLATION = " | ", " → "
_NARROW = 20
# As spreadsheets write a whole number. Only "1.200" and "1,200" might be a fraction instead.
_COUNT = re.compile(r"(\d{1,15}|\d{1,3}(?:[\s'’]\d{3}){1,4}|\d{1,3}(?:[.,]\d{3}){2,4})(?:[.,]00?)?")
_STATES = {state.value: state for state in State}
_OF_A_ROW = [role for role in Role if role not in REPEATED_ROLES]


def _notes(heading: str, text: str) -> Iterator[Note]:
    label = heading.removeprefix(NOTE_HEADING) or "note"
    label = EXAMPLE if heading_key(label) in (EXAMPLE, f"{EXAMPLE}s") else label
    for part in filter(None, map(tidy, text.replace("\n", BETWEEN_NOTES).split(BETWEEN_NOTES))):
        said, _arrow, translation = part.partition(BEFORE_TRANSLATION)
        yield Note(label, said, translation)


@dataclass
class _Spelt:
    """A row without its notation."""

    lemma: str
    forms: list[str]
    stems: list[ExtraStem] = field(default_factory=list)
    notes: list[Note] = field(default_factory=list)
    bound: bool = False


class RowReader:
    def __init__(self, layout: Layout, collector: Collector, literal: bool) -> None:
        self.roles = layout.roles
        self.header = layout.header[1] if layout.header else None
        self.headings = layout.headings
        self.collector = collector
        self.literal = literal
        self.remark = collector.remark
        self.cell = cache(self._cell)
        self.label = cache(parse_label)
        self.notation: Notation | None = None  # if the table may have any
        self._is_dictionary = literal or Role.FORM not in self.roles  # one row a word
        self._parts_met: set[tuple[str, str, str]] = set()
        self._implied: dict[str, Cell] = {}  # by heading, in a table that names no word class
        self._cites_singular = False

    def read(self, rows: Iterator[Row]) -> int:
        roles, width = self.roles, len(self.roles)
        # Each row is padded past its width, so that a role with no column reads "".
        pick = itemgetter(*(roles.index(role) if role in roles else width for role in _OF_A_ROW))
        padding = [""] * (width + 1)
        wide = [index for index, role in enumerate(roles) if role is Role.CELL]
        noted = [index for index, role in enumerate(roles) if role is Role.NOTE]
        simple = set(roles) <= {Role.LEMMA, Role.FORM, Role.FEATURES, Role.PARADIGM, Role.IGNORE}
        if wide or width > _NARROW:  # short rows under a long header cost as much as full ones
            held = list(rows)
            limits.SHEET_SIZE.check(len(held) * width, self.collector.source)
            limits.ROWS.check(len(held) * len(wide), self.collector.source)
            self._imply_class([self.headings[index] for index in wide], held)
            rows = iter(held)
        count, longest = 0, limits.WORD_LENGTH.most
        plain_cells: dict[str, tuple[Cell, str]] = {}
        last_word: tuple[str, ...] = ()
        last_table: dict[Cell, tuple[str, ...]] = {}
        for line, texts in rows:
            count += 1
            if texts == self.header:
                self.remark(line, _("the header is repeated, and was not read again."))
                continue
            if len(texts) > width and not self._fit(line, texts):
                continue
            texts = texts + padding
            values = pick(texts)
            lemma, form, features, paradigm = values[:4]
            # Most rows only add a cell to the word of the row before, and can skip the rest.
            if (known := plain_cells.get(features)) and last_word == (lemma, paradigm, known[1]):
                fresh = known[0] not in last_table
                if fresh and form.isalpha() and 1 < len(form) <= longest:
                    last_table[known[0]] = (form,)
                    continue
            if not lemma:
                self.refuse(line, _("this row has no lemma. Fill it in, or remove the row."))
            elif wide or noted:
                rows_before = self.collector.rows
                if wide:
                    self._wide_row(line, values, [(self.headings[i], texts[i]) for i in wide])
                else:
                    self._long_row(line, values)
                if noted and self.collector.rows > rows_before:
                    notes = (n for i in noted for n in _notes(self.headings[i], texts[i]))
                    self.collector.add_to_last(line, (), notes)
            elif (
                simple
                and form.isalpha()
                and not (self.notation and (has_signs(form) or has_signs(lemma)))
                and (cell := self.cell(features, "")[0])
            ):
                table = self.collector.add(line, tidy(lemma), form, cell, tidy(paradigm))
                if (known := self.collector.known(cell))[1]:
                    plain_cells[features] = known
                    last_word, last_table = (lemma, paradigm, known[1]), table
            else:
                self._long_row(line, values)
        return count

    def refuse(self, line: int, message: str) -> None:
        self.collector.note(line, message, mistake=True)

    def _imply_class(self, headings: list[str], rows: list[Row]) -> None:
        """Words with a plural are nouns, unless the table or what is known says otherwise."""
        collector, at = self.collector, self.roles.index(Role.LEMMA)
        is_told = collector.default_class or {Role.CLASS, Role.FEATURES} & {*self.roles}
        if is_told or not (cells := implied_cells(headings)):
            return
        known = collector.classes_of({texts[at] for _line, texts in rows if texts[at:]})
        word_class = collector.classes.tag(cells[0][0])
        if known and word_class not in known:
            return
        self._implied = dict(zip(headings, cells, strict=True))
        self._cites_singular = cells == [PLURAL]
        message = _("a word without a part of speech was put in class %(tag)s.")
        for line, _texts in rows:
            self.remark(line, message % {"tag": word_class})

    def _fit(self, line: int, texts: list[str]) -> bool:
        width = len(self.roles)
        if self.header and self.roles[-1] is Role.FEATURES and len(texts) <= limits.FEATURES.most:
            extra = texts[width:]
            if ";" not in texts[width - 1] and all(re.fullmatch(r"[^a-z\s]+", t) for t in extra):
                self.remark(line, _("the columns after the features were read as more features."))
                texts[width - 1 :] = [";".join(texts[width - 1 :])]
                return True
        found = ngettext(
            "this row has %(count)d column, and the table has %(width)d.",
            "this row has %(count)d columns, and the table has %(width)d.",
            len(texts),
        ) % {"count": len(texts), "width": width}
        advice = _("Name every column in a header, or remove the row.")
        self.refuse(line, f"{found} {advice}")
        return False

    def _cell(self, features: str, part_of_speech: str) -> tuple[Cell, str]:
        cell = parse_cell(features)
        if not part_of_speech:
            return cell, ""
        if Role.STATE in self.roles or part_of_speech in cell:
            return cell, tidy(part_of_speech)  # our own tables name the class exactly
        word_class = word_class_of(cell) or self.collector.classes.tag(tidy(part_of_speech))
        return with_class(word_class, cell) if cell else (), word_class

    def _long_row(self, line: int, values: tuple[str, ...]) -> None:
        lemma, form, features, paradigm, gloss, part, number, stated, predicted, count = values
        cell, word_class = self.cell(features, part)
        state = _STATES.get(stated.lower())
        if number and not re.fullmatch("[0-9]{1,9}", number):
            message = _("the homonym %(number)s is not a number. Correct it, or remove the row.")
            return self.refuse(line, message % {"number": excerpt(number)})
        if stated.lower() in (BOUND, VARIANT, IRREGULAR):
            return self._apart_from_cells(line, values, word_class or "".join(cell[:1]))
        if stated and not state:
            message = _("the state must be one of %(states)s. Correct it, or remove the row.")
            states = ", ".join([*State, BOUND, VARIANT, IRREGULAR])
            return self.refuse(line, message % {"states": states})
        if form and not cell:
            if not word_class:
                message = _("the form %(form)s has no features. Add them, or remove the row.")
                return self.refuse(line, message % {"form": excerpt(form)})
            cell = (word_class,)
        literal = self.literal or state in (State.GIVEN, State.CONFIRMED)
        forms = [form] if literal else self._variants(line, lemma, form)
        if form in DASHES and lemma not in DASHES:
            if not literal:
                forms, state = [""], State.NONEXISTENT
            elif not state:
                message = _("a dash was read as a form; under a header it means there is none.")
                self.remark(line, message)
        if literal and Role.STATE in self.roles and (form in DASHES or " / " in form):
            message = _("a dash or a / was kept in a form; clear the state to give it its use.")
            self.remark(line, message)
        if form and state is State.PREDICTED and Role.PREDICTED not in self.roles:
            message = _("a predicted form is not evidence; to keep it, make its state given.")
            self.remark(line, message)
            forms = [""]
        elif not form and predicted and not state:
            word_class, cell = word_class or word_class_of(cell) or "".join(cell[:1]), ()
        lemma, paradigm, gloss = tidy(lemma), tidy(paradigm), tidy(gloss)
        spelt = self._spelt_out(line, lemma, list(map(tidy, forms)), cell, literal)
        for form in spelt.forms:
            self.collector.add(
                line, spelt.lemma, form, cell, paradigm, word_class, gloss, int(number or 0), state
            )
            if count and form:
                self._count(line, cell, form, count)
        if spelt.stems or spelt.notes:
            self.collector.add_to_last(line, spelt.stems, spelt.notes)
        self.collector.last.bound |= spelt.bound
        if part:
            self._meet(tidy(part), number)
        return None

    def _count(self, line: int, cell: Cell, form: str, text: str) -> None:
        if found := _COUNT.fullmatch(text):
            self.collector.count_last(cell, form, int(re.sub(r"\D", "", found[1])))
        else:
            self.remark(line, _("a count is not a whole number such as 1200, and was not read."))

    def _meet(self, part_of_speech: str, number: str) -> None:
        """Count each word once, however many rows it has."""
        word = self.collector.last
        word.class_is_final = word.class_is_final or Role.STATE not in self.roles
        if word.class_is_final and (word.lemma, part_of_speech, number) not in self._parts_met:
            self._parts_met.add((word.lemma, part_of_speech, number))
            self.collector.classes.meet(word.source, part_of_speech, word.lemma, word.word_class)

    def _apart_from_cells(self, line: int, values: tuple[str, ...], word_class: str) -> None:
        lemma, form, _features, paradigm, gloss, _part, number, stated = map(tidy, values[:8])
        self.collector.add(line, lemma, "", (), paradigm, word_class, gloss, int(number or 0))
        if stated.lower() == BOUND:
            self.collector.last.bound = True
        elif form:
            cells = ((word_class,),) * (stated.lower() == IRREGULAR and bool(word_class))
            self.collector.add_to_last(line, [ExtraStem(form, cells)], ())

    def _spelt_out(
        self, line: int, lemma: str, forms: list[str], cell: Cell, literal: bool
    ) -> _Spelt:
        if not self.notation or (literal and any(forms)):
            return _Spelt(lemma, forms)
        limits.WORD_LENGTH.check(max(map(len, [lemma, *forms])), self.collector.source, line)
        spelt = _Spelt(lemma, [])
        # Our own tables have a column of states, and their lemmas are as they are stored.
        if Role.STATE not in self.roles and (has_signs(lemma) or self._is_dictionary):
            spellings, notes, sign = self.notation.headword(lemma)
            if spellings and spellings != [lemma]:
                spelt = _Spelt(
                    spellings[0], [], list(map(ExtraStem, spellings[1:])), [], bool(sign)
                )
                spelt.notes += [Note("note", note) for note in notes]
                message = _(
                    "a headword's notes and signs were set apart, and its other spellings too."
                )
                self.remark(line, message)
        for form in forms:
            if not has_signs(form) or form == spelt.lemma:
                spelt.forms.append(form)
                continue
            spellings, notes, _sign = self.notation.forms(form, spelt.lemma)
            spelt.forms += spellings or [""]
            spelt.notes += [Note(";".join(cell), note) for note in notes]
            if remark := remark_on(form, spellings):
                self.remark(line, remark)
        return spelt

    def _variants(self, line: int, lemma: str, form: str) -> list[str]:
        if "/" in lemma:
            return form.split("\n")
        forms = [part for part in VARIANT_SEPARATOR.split(form) if part.strip()] or [form]
        if any(mark in part and mark not in lemma for part in forms for mark in "/,"):
            message = _("a form with / or a comma was kept whole; write variants as a / b.")
            self.remark(line, message)
        return forms

    def _wide_row(self, line: int, values: tuple[str, ...], forms: list[tuple[str, str]]) -> None:
        lemma, _form, shared, paradigm, gloss, part, *rest = values
        default = self.collector.default_class
        if self._cites_singular:
            self._add_singular(line, values)
        for heading, form in forms:
            label = self._implied.get(heading)
            label = self._as_known(label) if label else self.label(heading)
            features = ";".join([shared, *label])
            own = part or ("" if word_class_of(self.cell(features, "")[0]) else default)
            self._long_row(line, (lemma, form, features, paradigm, gloss, own, *rest))

    def _add_singular(self, line: int, values: tuple[str, ...]) -> None:
        """The lemma, once its notation is set apart."""
        collector, cell, before = self.collector, self._as_known(SINGULAR), self.collector.rows
        self._long_row(line, (values[0], "", ";".join(cell), *values[3:]))
        if collector.rows > before and not (word := collector.last).bound:
            collector.add(line, word.lemma, word.lemma, cell, word.paradigm, homonym=word.homonym)

    def _as_known(self, cell: Cell) -> Cell:
        """`N;PL` is the `N;NOM;PL` or the `NOUN;PL` of an earlier source."""
        return self.collector.cells.completed((self.collector.classes.tag(cell[0]), *cell[1:]))
