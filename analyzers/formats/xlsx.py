"""Read an Excel workbook: each sheet is a table. Formulas are never evaluated."""

import io
import re
import warnings
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import replace
from datetime import date, time, timedelta
from itertools import chain, islice
from typing import Any

from openpyxl import load_workbook
from openpyxl.utils import column_index_from_string

from analyzers import limits
from analyzers.errors import MorphloomError
from analyzers.formats.common.archives import Archive
from analyzers.formats.common.collector import Collector
from analyzers.formats.common.columns import Row, confidence, find_layout
from analyzers.formats.common.decoding import normalize
from analyzers.formats.common.delimited import SAMPLE_ROWS, tidy_row
from analyzers.formats.common.merged_cells import Area, spread
from analyzers.formats.common.options import AmbiguityError, Options, excerpt, mistake
from analyzers.formats.tables import read_table
from analyzers.translation import gettext as _

_MERGED = re.compile(rb'mergeCell ref="([A-Z]{1,3})(\d{1,7}):([A-Z]{1,3})(\d{1,7})"')
_UNCALCULATED = re.compile(
    rb'<c r="([A-Z]{1,3})(\d{1,7})"[^<>]*><f>[^<]*</f>(?:<v ?/>|<v></v>)?</c>'
)
_ESCAPE = re.compile(r"_x(000[1-9A-F]|001[0-9A-F]|005F|FFF[EF])_")


@contextmanager
def _opening(name: str) -> Iterator[None]:
    try:
        yield
    except MorphloomError:
        raise
    except Exception as error:  # openpyxl raises whatever a damaged file happens to cause
        raise mistake(name, 0, _("this workbook is damaged. Save it again, or as CSV.")) from error


def read(data: bytes, collector: Collector, options: Options) -> None:
    name = collector.source
    archive = Archive(name, data)
    archive.check_all()
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")  # about styles and extensions, which do not concern us
        with _opening(name):
            # Where lxml is installed, openpyxl would drop entities in silence.
            if any(b"<!ENTITY" in archive.start(member) for member in archive.members):
                raise ValueError
            book = load_workbook(io.BytesIO(data), read_only=True, data_only=True, keep_links=False)
        sheets: list[Any] = [s for s in book.worksheets if options.sheet in ("", s.title)]
        if options.sheet and not sheets:
            message = _("there is no sheet %(sheet)s. Check its name.")
            raise mistake(name, 0, message % {"sheet": excerpt(options.sheet)})
        tables, lengths = [], {}
        for sheet in sheets:
            source = _("%(file)s, sheet %(sheet)s") % {"file": name, "sheet": excerpt(sheet.title)}
            collector.source = source
            lengths[sheet.title] = sheet.max_row or 0  # as stated, which is enough for progress
            rows = _rows(sheet, archive, collector)
            if sample := list(islice(rows, SAMPLE_ROWS)):
                clear = sheet.sheet_state == "visible" and _is_table(sample)
                tables.append((source, sheet.title, chain(sample, rows), clear))
        for source, title, table, clear in tables:
            collector.source, collector.lines = source, lengths[title]
            if clear or not any(other[-1] for other in tables):
                _read_sheet(table, collector, options, title)
            else:
                message = _("this sheet is hidden or has no known header, and was not read.")
                collector.note(0, message)
    collector.source = name


def _read_sheet(rows: Iterator[Row], collector: Collector, options: Options, title: str) -> None:
    try:
        read_table(rows, collector, options.for_sheet(title), plain=False, sheet=title)
    except AmbiguityError as error:  # an answer must hold for this sheet alone
        error.choices = tuple(
            replace(
                choice, settings={"layouts": options.with_layout(title, **choice.settings).layouts}
            )
            for choice in error.choices
        )
        raise


def _is_table(sample: list[Row]) -> bool:
    if all(len(texts) == 1 for _, texts in sample):
        return find_layout(sample, "", Options()).header is not None
    return confidence(sample) > 1


def _rows(sheet: Any, archive: Archive, collector: Collector) -> Iterator[Row]:
    name = collector.source
    with _opening(name):
        # A read-only sheet tells of neither merged cells nor formulas without a result.
        markup = archive.read(sheet._worksheet_path)
        for column, line in _UNCALCULATED.findall(markup):
            message = _(
                "the formula in column %(column)s has no result. Open the workbook in a "
                "spreadsheet program, and save it."
            )
            collector.note(int(line), message % {"column": column.decode()}, mistake=True)
        areas = [
            Area(int(top), int(bottom), columns)
            for left, top, right, bottom in _MERGED.findall(markup)
            if (columns := range(_column(left) - 1, _column(right)))
        ]
        del markup
        sheet.reset_dimensions()  # other programs often state them wrongly

        def pass_over(title: Row) -> None:
            message = _("%(text)s was taken for a title, and not read.")
            collector.note(title[0], message % {"text": excerpt(title[1][0])})

        for line, texts in spread(_cells(sheet, name, collector), areas, name, pass_over):
            if row := tidy_row(texts):
                yield line, row


def _column(letters: bytes) -> int:
    return int(column_index_from_string(letters.decode()))


def _cells(sheet: Any, name: str, collector: Collector) -> Iterator[Row]:
    converted: set[str] = set()
    size = 0
    for line, cells in enumerate(sheet.iter_rows(), 1):
        limits.ROWS.check(line, name)
        limits.SHEET_SIZE.check(size := size + len(cells), name)
        yield line, ["" if c.value is None else _text(c, line, collector, converted) for c in cells]


def _text(cell: Any, line: int, collector: Collector, converted: set[str]) -> str:
    value = cell.value
    if cell.data_type == "e":
        message = _(
            "column %(column)s holds the error %(value)s. Format the column as text, and type it "
            "again."
        )
        collector.note(
            line,
            message % {"column": cell.column_letter, "value": excerpt(str(value))},
            mistake=True,
        )
        return ""
    if isinstance(value, bool | date | time | timedelta) and cell.column_letter not in converted:
        converted.add(cell.column_letter)
        message = _(
            "column %(column)s holds a date or a truth value, %(value)s, which may once have been "
            "a word. Format the column as text, and type it again."
        )
        collector.note(line, message % {"column": cell.column_letter, "value": value})
    text = _ESCAPE.sub(lambda found: chr(int(found[1], 16)), str(value))
    return normalize(text.replace("\r", "\n").replace("\ufeff", ""), collector.source)
