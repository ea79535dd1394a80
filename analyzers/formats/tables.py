"""Read a table: UniMorph, CSV, a sheet of a workbook, or a plain word list."""

import re
from collections import Counter
from collections.abc import Iterator
from itertools import chain, islice

from analyzers import limits
from analyzers.formats import cldf, paralex
from analyzers.formats.common.collector import Collector
from analyzers.formats.common.columns import TITLE_ROWS, Layout, Row, find_layout, is_cell
from analyzers.formats.common.delimited import SAMPLE_ROWS
from analyzers.formats.common.foreign import check_word_list
from analyzers.formats.common.headings import heading_key
from analyzers.formats.common.notation import Notation
from analyzers.formats.common.options import (
    Column,
    Options,
    Role,
    Table,
    counted,
    excerpt,
    tidy,
)
from analyzers.formats.common.rows import RowReader
from analyzers.translation import gettext as _

# What makes a spreadsheet take a text for a formula. We write an apostrophe before it.
FORMULA = re.compile(r"'*[\s=+\-@＝＋－＠]")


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
    heads = (at for at, row in enumerate(sample[:TITLE_ROWS]) if cldf.is_word_table(row[1]))
    if not options.roles and (at := next(heads, None)) is not None:
        _skip_titles(sample, Layout((), sample[at]), collector)
        keys = list(map(heading_key, sample[at][1]))
        below = chain(sample[at + 1 :], rows)
        records = ((n, dict(zip(keys, map(tidy, texts), strict=False))) for n, texts in below)
        return cldf.read_lone_table(records, collector, options)
    layout = find_layout(sample, collector.source, options)
    if layout.roles == (Role.LEMMA,) and not (layout.header or options.roles or options.format):
        check_word_list(collector.source, [(line, texts[0]) for line, texts in sample])
    body = _skip_titles(sample, layout, collector)
    remaining: Iterator[Row] = chain(body, rows)
    headings = layout.headings
    unread: Counter[int] = Counter()
    if paralex.is_forms_table(headings) and Role.CELL not in layout.roles:
        forms = paralex.Forms(collector)
        count = forms.read(layout, remaining)
        forms.finish()
    else:
        if guarded and {Role.STATE, Role.PREDICTED} <= set(layout.roles):
            remaining = ((line, list(map(_unguard, texts))) for line, texts in remaining)
        if Role.IGNORE in layout.roles:
            remaining = _counting(remaining, layout, unread)
        reader = RowReader(layout, collector, literal=plain and not layout.header)
        # A TSV of one row a form is a program's work, and every sign in it is spelling.
        is_list = not layout.header and all(len(texts) < 3 for _line, texts in body)
        if not plain or is_list or Role.FORM not in layout.roles:
            written = (text for _line, row in body for text in row if text)
            reader.notation = Notation(collector.context.alphabet.declared, written)
        count = reader.read(remaining)
    columns = tuple(
        Column(
            heading, role, tuple("".join(texts[at : at + 1]) for _, texts in body[:5]), unread[at]
        )
        for at, (heading, role) in enumerate(zip(headings, layout.roles, strict=True))
    )
    header_line = layout.header[0] if layout.header else 0
    collector.tables.append(Table(collector.source, columns, header_line, count, sheet))
    cells = [excerpt(c.heading) for c in columns if c.role is Role.CELL and not is_cell(c.heading)]
    if cells and not options.roles:
        message = _("these columns were read as cells: %(columns)s.")
        collector.note(header_line, message % {"columns": ", ".join(cells[:20])})
    ignored = [(c.heading or str(at), c.count) for at, c in enumerate(columns, 1) if c.count]
    if ignored and not options.roles:
        message = _("these columns were not read: %(columns)s.")
        collector.note(header_line, message % {"columns": counted(ignored)})


def _counting(rows: Iterator[Row], layout: Layout, unread: Counter[int]) -> Iterator[Row]:
    """Count the values in the columns that are left out."""
    ignored = {at for at, role in enumerate(layout.roles) if role is Role.IGNORE}
    for row in rows:
        unread.update(at for at, text in enumerate(row[1]) if text and at in ignored)
        yield row


def _unguard(text: str) -> str:
    """The white space that it guarded has been tidied away by now."""
    return text[1:].lstrip() if text[:1] == "'" and FORMULA.match(text) else text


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
