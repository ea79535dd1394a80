"""Write the tables as CSV or XLSX, one row a form.

Predictions have a column of their own, which is never read back. Someone who works on the sheet
types into `form`, and only that becomes evidence.
"""

import csv
import io
import re
import zipfile
from collections.abc import Iterator
from itertools import islice
from typing import Any

from analyzers.exports.unimorph import apart_from_cells, count_of, has_counts
from analyzers.formats.tables import FORMULA
from analyzers.grammar.description import Answer, Description
from analyzers.grammar.model import Grammar

HEADER = (
    "lemma",
    "form",
    "features",
    "predicted",
    "state",
    "paradigm",
    "gloss",
    "class",
    "homonym",
)
_WIDTHS = (20, 24, 28, 24, 12, 16, 30, 8, 10)
_SHEET_ROWS = 1_000_000  # Excel holds 1,048,576
_NOT_IN_XML = re.compile(r"[\x00-\x08\x0b-\x1f\ufffe\uffff]|_(?=x[0-9A-Fa-f]{4}_)")


def write_csv(description: Description, grammar: Grammar) -> bytes:
    text = io.StringIO()
    writer = csv.writer(text)
    writer.writerow(_header(description))
    for row in _rows(description, grammar):
        writer.writerow(f"'{value}" if FORMULA.match(value) else value for value in row)
    return text.getvalue().encode("utf-8-sig")  # without the mark, Excel assumes a code page


def write_xlsx(description: Description, grammar: Grammar) -> bytes:
    from openpyxl import Workbook
    from openpyxl.cell import WriteOnlyCell
    from openpyxl.styles import Font

    book = Workbook(write_only=True)
    book.properties.creator = _escape(description.credit) or "Morphloom"
    book.properties.title = _escape(description.name)
    book.properties.description = _escape(description.licence)

    def text_cell(sheet: Any, value: str, font: Font | None = None) -> Any:
        cell = WriteOnlyCell(sheet, _escape(value) or None)
        cell.data_type, cell.number_format = "s", "@"  # text now, and whatever is typed over it
        if font:
            cell.font = font
        return cell

    rows = _rows(description, grammar)
    while (batch := list(islice(rows, _SHEET_ROWS))) or not book.worksheets:
        sheet = book.create_sheet("Forms")
        sheet.freeze_panes = "A2"
        sheet.sheet_view.rightToLeft = description.right_to_left
        for letter, width in zip("ABCDEFGHI", _WIDTHS, strict=True):
            sheet.column_dimensions[letter].width = width
        sheet.append(
            [text_cell(sheet, heading, Font(bold=True)) for heading in _header(description)]
        )
        for row in batch:
            # The form's cell is written even when empty, for the sake of its format.
            sheet.append([text_cell(sheet, v) if v or i == 1 else None for i, v in enumerate(row)])
    saved = io.BytesIO()
    book.save(saved)
    return _without_times(saved)


def _escape(text: str) -> str:
    return _NOT_IN_XML.sub(lambda found: f"_x{ord(found[0]):04X}_", text)


def _without_times(saved: io.BytesIO) -> bytes:
    """The same answers give the same bytes."""
    result = io.BytesIO()
    with zipfile.ZipFile(saved) as source, zipfile.ZipFile(result, "w") as target:
        for name in source.namelist():
            content = source.read(name)
            if name == "docProps/core.xml":
                content = re.sub(rb"<dcterms:(created|modified)\b.*?</dcterms:\1>", b"", content)
            target.writestr(zipfile.ZipInfo(name), content, zipfile.ZIP_DEFLATED)
    return result.getvalue()


def _header(description: Description) -> tuple[str, ...]:
    return (*HEADER, "count") if has_counts(description) else HEADER


def _rows(description: Description, grammar: Grammar) -> Iterator[tuple[str, ...]]:
    for word in description.lexemes:
        entry = grammar.entry(word.key)
        table = grammar.table(entry) if entry else {}
        answers: dict[tuple[str, ...], Answer | None] = {a.cell: a for a in word.answers}
        answers |= {cell: None for cell in table if cell not in answers}
        about = (word.paradigm, word.gloss, word.word_class, str(word.homonym or ""))
        if not answers and not word.bound:
            yield word.lemma, "", word.word_class, "", "", *about
        for cell, answer in answers.items():
            predicted = "" if answer and answer.is_evidence else " / ".join(table.get(cell, ()))
            state = answer.state.value if answer else ""
            for form in (answer and answer.forms) or ("",):
                count = filter(None, [count_of(answer, form)])
                yield word.lemma, form, ";".join(cell), predicted, state, *about, *count
        for form, state in apart_from_cells(word):
            yield word.lemma, form, word.word_class, "", state, *about
