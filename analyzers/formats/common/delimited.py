"""Split a text into rows. A plain TSV has no quoting; what a spreadsheet saved has."""

import csv
import re
from collections.abc import Iterator
from itertools import islice

from analyzers import limits
from analyzers.errors import MorphloomError
from analyzers.formats.common.columns import Row, confidence
from analyzers.formats.common.decoding import lines_of
from analyzers.formats.common.options import AmbiguityError, Choice, mistake, tidy
from analyzers.translation import gettext as _
from analyzers.translation import gettext_noop

SAMPLE_ROWS = 200
_MOST_SEPARATORS = 1_000_000  # in a row; those inside quotes are counted too
_SEPARATED = {
    ",": gettext_noop("Columns are separated by commas"),
    ";": gettext_noop("Columns are separated by semicolons"),
    "|": gettext_noop("Columns are separated by bars"),
}
_IN_DOUBT = {
    ",;": gettext_noop("its columns may be separated by commas or by semicolons."),
    ",|": gettext_noop("its columns may be separated by commas or by bars."),
    ";|": gettext_noop("its columns may be separated by semicolons or by bars."),
    ",;|": gettext_noop("its columns may be separated by commas or by semicolons or by bars."),
}
_QUOTED_CELL = re.compile(r'(?:^|\t)"((?:[^"\t]|"")++)"(?=\t|$)', re.MULTILINE)
_FENCED = re.compile(r"(\s*+)```\w*(\n.*\n)```\s*", re.DOTALL)
_RARE_SPACES = [c for c in map(chr, range(0x3001)) if c.isspace() and c not in " \t\n"]


def split_rows(text: str, name: str, delimiter: str = "") -> tuple[Iterator[Row], bool]:
    """The rows that are not empty, and whether the text is a plain TSV."""
    if fenced := _FENCED.fullmatch(text):  # copied from a chat or a page of Markdown
        text = fenced[1] + fenced[2]
    if stated := re.match(r'"?sep=(.)"?\n', text):
        delimiter, text = delimiter or stated[1], text[stated.end() - 1 :]
    delimiter = delimiter or _find_delimiter(text, name)
    if len(delimiter) != 1 or delimiter in '"\n\r':
        raise mistake(name, 0, _("the delimiter must be one character, such as a comma."))
    if delimiter == "\t" and not _has_quoting(text, name):
        return _plain_rows(text, name), True
    return _quoted_rows(text, name, delimiter), False


def tidy_row(texts: list[str]) -> list[str]:
    """Line breaks inside a spreadsheet's cell are kept: they separate variants."""
    row = [
        "\n".join(filter(None, map(tidy, text.split("\n")))) if "\n" in text else tidy(text)
        for text in texts
    ]
    while row and not row[-1]:
        row.pop()
    return row


def _has_quoting(text: str, name: str) -> bool:
    """A word may be in quotes, but a spreadsheet quotes only for a reason, or else everything."""
    if '"' not in text:
        return False
    start = text[:100_000]
    quoted = _QUOTED_CELL.findall(start)
    if name.lower().endswith(".csv") or 2 * len(quoted) > start.count("\t") + 1:
        return bool(quoted)
    return any(re.search(r'""|\w;\w', cell) for cell in quoted)


def _plain_rows(text: str, name: str) -> Iterator[Row]:
    limits.ROWS.check(text.count("\n"), name)
    for space in _RARE_SPACES:
        text = text.replace(space, " ")
    for line, content in enumerate(lines_of(text), 1):
        if len(content) >= limits.COLUMNS.most:
            limits.COLUMNS.check(content.rstrip("\t").count("\t") + 1, name, line)
        texts = content.rstrip("\t").split("\t")
        if " " in content:
            texts = tidy_row(texts)
        if texts and texts[-1]:
            yield line, texts


def _quoted_rows(text: str, name: str, delimiter: str) -> Iterator[Row]:
    limits.ROWS.check(text.count("\n"), name)
    if '"' in text:  # padding after a closing quote, which the strict reader refuses
        text = re.sub(
            rf'(?<=[^"{re.escape(delimiter)}\n ]") +(?={re.escape(delimiter)}|$)',
            "",
            text,
            flags=re.M,
        )
    line, separators = 1, 0

    def counted_lines() -> Iterator[str]:
        """The reader holds a whole row, so its length is checked before it gets there."""
        nonlocal separators
        for content in lines_of(text):
            if (separators := separators + content.count(delimiter)) > _MOST_SEPARATORS:
                raise limits.COLUMNS.error(name, line)
            yield content + "\n"

    reader = csv.reader(counted_lines(), delimiter=delimiter, skipinitialspace=True, strict=True)
    try:
        for texts in reader:
            if row := tidy_row(texts):
                limits.COLUMNS.check(len(row), name, line)
                yield line, row
            line, separators = reader.line_num + 1, 0
    except csv.Error as error:
        if "field limit" in str(error) and '"' not in text:
            raise limits.WORD_LENGTH.error(name, line) from None
        message = _(
            'a quotation mark is out of place. Close it, and write a quote inside quotes as "".'
        )
        raise mistake(name, line, message) from None


def _find_delimiter(text: str, name: str) -> str:
    start = text.lstrip("\n")[:200_000]
    lines = [line.strip() for line in start.split("\n") if line.strip()][:SAMPLE_ROWS]
    if 2 * sum("\t" in line for line in lines) > len(lines):
        return "\t"
    samples: dict[str, list[Row]] = {}
    for delimiter in "\t,;|":
        if delimiter in start:
            rows = samples[delimiter] = []
            try:
                split = _quoted_rows(start, name, delimiter)
                rows.extend(
                    islice(_plain_rows(start, name) if delimiter == "\t" else split, SAMPLE_ROWS)
                )
            except MorphloomError:
                continue  # the rows before a stray quote still count
    scores = {mark: confidence(rows) for mark, rows in samples.items() if rows}
    best = [mark for mark, score in scores.items() if score and score == max(scores.values())]
    if not best:
        return "," if name.lower().endswith(".csv") and "," not in samples else "\t"
    if len(best) > 1 and best[0] != "\t":
        choices = tuple(
            Choice(
                _(_SEPARATED[mark]),
                {"delimiter": mark},
                tuple(" │ ".join(texts)[:200] for _, texts in samples[mark][:3]),
            )
            for mark in best
        )
        question = _(_IN_DOUBT["".join(best)])
        remedy = _(
            "Add a header row such as lemma,form,features, or run "
            "`morphloom convert --delimiter '%(delimiter)s'` with the right one."
        )
        raise AmbiguityError(f"{name}: {question}", remedy % {"delimiter": best[0]}, choices)
    return best[0]
