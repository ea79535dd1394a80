"""Read the rows of a table: UniMorph, CSV, a sheet of a workbook, or a plain word list.

In a spreadsheet `a / b` is two variants and a dash is a form that does not exist. A UniMorph file
has no such conventions, and nor has a row whose `state` says that its form was given.
"""

import re
from collections import Counter
from collections.abc import Iterator
from functools import cache
from itertools import chain, islice
from operator import itemgetter

from analyzers import limits
from analyzers.formats import paralex
from analyzers.formats.common.collector import Collector
from analyzers.formats.common.columns import Layout, Row, find_layout, is_cell
from analyzers.formats.common.delimited import SAMPLE_ROWS
from analyzers.formats.common.features import (
    class_tag,
    parse_cell,
    parse_label,
    with_class,
    word_class_of,
)
from analyzers.formats.common.options import Column, Options, Role, Table, excerpt, tidy
from analyzers.grammar.description import Cell, State
from analyzers.translation import gettext as _
from analyzers.translation import ngettext

DASHES = frozenset({"-", "--", "---", "–", "—", "―", "−"})
VARIANT_SEPARATOR = re.compile(r" / ?|/ |\n")
# What makes a spreadsheet take a text for a formula. We write an apostrophe before it.
FORMULA = re.compile(r"'*[=+\-@]")
_NARROW = 20
_STATES = {state.value: state for state in State}
_OF_A_ROW = [role for role in Role if role not in (Role.CELL, Role.IGNORE)]


def read_table(
    rows: Iterator[Row],
    collector: Collector,
    options: Options,
    plain: bool,
    guarded: bool = False,
    sheet: str = "",
) -> None:
    """`plain` is a TSV without quoting; `guarded` is a file that may be our own CSV."""
    sample = list(islice(rows, SAMPLE_ROWS))
    if not sample:
        return
    for line, texts in sample:
        limits.COLUMNS.check(len(texts), collector.source, line)
    layout = find_layout(sample, collector.source, options)
    body = _skip_titles(sample, layout, collector)
    remaining: Iterator[Row] = chain(body, rows)
    headings = _headings(layout)
    if paralex.is_forms_table(headings) and Role.CELL not in layout.roles:
        forms = paralex.Forms(collector, {}, {})
        count = forms.read(layout, remaining)
        forms.finish()
    else:
        if guarded and {Role.STATE, Role.PREDICTED} <= set(layout.roles):
            remaining = ((line, list(map(_unguard, texts))) for line, texts in remaining)
        count = _RowReader(layout, collector, literal=plain and not layout.header).read(remaining)
    columns = tuple(
        Column(heading, role, tuple("".join(texts[index : index + 1]) for _, texts in body[:5]))
        for index, (heading, role) in enumerate(zip(headings, layout.roles, strict=True))
    )
    header_line = layout.header[0] if layout.header else 0
    collector.tables.append(Table(collector.source, columns, header_line, count, sheet))
    cells = [excerpt(c.heading) for c in columns if c.role is Role.CELL and not is_cell(c.heading)]
    if cells and not options.roles:
        message = _("these columns were read as cells: %(columns)s.")
        collector.note(header_line, message % {"columns": ", ".join(cells[:20])})
    ignored = [excerpt(c.heading) for c in columns if c.role is Role.IGNORE and c.heading]
    if ignored and not options.roles:
        message = _("these columns were not read: %(columns)s.")
        collector.note(header_line, message % {"columns": ", ".join(ignored[:20])})


def _headings(layout: Layout) -> list[str]:
    named = list(map(tidy, layout.header[1])) if layout.header else []
    return (named + [""] * len(layout.roles))[: len(layout.roles)]


def _unguard(text: str) -> str:
    return text[1:] if text[:1] == "'" and FORMULA.match(text) else text


def _skip_titles(sample: list[Row], layout: Layout, collector: Collector) -> list[Row]:
    start = sample.index(layout.header) if layout.header else 0
    lemmas = Counter(texts[0] for _, texts in sample)
    while not layout.header and start < len(sample) - 1:
        texts = sample[start][1]
        lone = len(layout.roles) > 1 and len(texts) == 1 and lemmas[texts[0]] == 1
        if not lone and not texts[0].startswith("# "):
            break
        start += 1
    for line, texts in sample[:start]:
        message = _("%(text)s was taken for a title, and not read.")
        collector.note(line, message % {"text": excerpt(" ".join(texts))})
    if layout.header and layout.assumed:
        names = ", ".join(layout.roles[:4]) + "…" * (len(layout.roles) > 4)
        message = _("this row was taken for a header, over: %(names)s.")
        collector.note(layout.header[0], message % {"names": names})
    return sample[start + bool(layout.header) :]


class _RowReader:
    def __init__(self, layout: Layout, collector: Collector, literal: bool) -> None:
        self.roles = layout.roles
        self.header = layout.header[1] if layout.header else None
        self.headings = _headings(layout)
        self.collector = collector
        self.literal = literal
        self.remark = collector.remark
        self.cell = cache(self._cell)
        self.label = cache(parse_label)

    def read(self, rows: Iterator[Row]) -> int:
        roles, width = self.roles, len(self.roles)
        # Each row is padded past its width, so that a role with no column reads "".
        pick = itemgetter(*(roles.index(role) if role in roles else width for role in _OF_A_ROW))
        padding = [""] * (width + 1)
        wide = [index for index, role in enumerate(roles) if role is Role.CELL]
        simple = set(roles) <= {Role.LEMMA, Role.FORM, Role.FEATURES, Role.PARADIGM, Role.IGNORE}
        if wide or width > _NARROW:  # short rows under a long header cost as much as full ones
            held = list(rows)
            limits.SHEET_SIZE.check(len(held) * width, self.collector.source)
            limits.ROWS.check(len(held) * len(wide), self.collector.source)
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
                if fresh and form.isalpha() and len(form) <= longest:
                    last_table[known[0]] = (form,)
                    continue
            if not lemma:
                self.refuse(line, _("this row has no lemma. Fill it in, or remove the row."))
            elif wide:
                self._wide_row(line, values, [(self.headings[i], texts[i]) for i in wide])
            elif simple and form.isalpha() and (cell := self.cell(features, "")[0]):
                table = self.collector.add(line, tidy(lemma), form, cell, tidy(paradigm))
                if (known := self.collector.known(cell))[1]:
                    plain_cells[features] = known
                    last_word, last_table = (lemma, paradigm, known[1]), table
            else:
                self._long_row(line, values)
        return count

    def refuse(self, line: int, message: str) -> None:
        self.collector.note(line, message, mistake=True)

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
        word_class = word_class_of(cell) or class_tag(part_of_speech)
        return with_class(word_class, cell) if cell else (), word_class

    def _long_row(self, line: int, values: tuple[str, ...]) -> None:
        lemma, form, features, paradigm, gloss, part, number, stated, predicted = values
        cell, word_class = self.cell(features, part)
        state = _STATES.get(stated.lower())
        if number and not re.fullmatch("[0-9]{1,9}", number):
            message = _("the homonym %(number)s is not a number. Correct it, or remove the row.")
            return self.refuse(line, message % {"number": excerpt(number)})
        if stated and not state:
            message = _("the state must be one of %(states)s. Correct it, or remove the row.")
            return self.refuse(line, message % {"states": ", ".join(State)})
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
        for form in map(tidy, forms):
            self.collector.add(
                line, lemma, form, cell, paradigm, word_class, gloss, int(number or 0), state
            )
        return None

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
        for heading, form in forms:
            features = ";".join([shared, *self.label(heading)])
            own = part or ("" if word_class_of(self.cell(features, "")[0]) else default)
            self._long_row(line, (lemma, form, features, paradigm, gloss, own, *rest))
