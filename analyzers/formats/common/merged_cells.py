"""Spread the text of a sheet's merged cells over all that they cover.

A form that is merged across two cases fills both. A heading that is merged over two others, as
*singular* over *nominative* and *genitive*, joins each of them.
"""

from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator
from typing import NamedTuple

from analyzers import limits
from analyzers.formats.common.columns import Row, is_cell
from analyzers.formats.common.features import parse_label
from analyzers.formats.common.vocabulary import names_a_feature


class Area(NamedTuple):
    first_line: int
    last_line: int
    columns: range


def spread(
    rows: Iterable[Row], areas: Iterable[Area], source: str, pass_over: Callable[[Row], None]
) -> Iterator[Row]:
    """`pass_over` gets each title inside the table: a lone text that is merged across it."""
    starting = defaultdict(list)
    for area in areas:
        starting[area.first_line].append(area)
    carried: list[tuple[Area, str]] = []
    header: Row | None = None  # waiting for the row below it
    width = size = 0  # of the table's first row, once that has come
    for line, texts in rows:
        carried = [(area, text) for area, text in carried if area.last_line >= line]
        new = [(a, "".join(texts[a.columns[0] : a.columns[0] + 1])) for a in starting.get(line, ())]
        carried += new
        size += sum(len(area.columns) for area, _text in carried)
        limits.SHEET_SIZE.check(size, source)
        filled = [column for column, text in enumerate(texts) if text]
        if not filled:
            continue
        across = [area.columns for area, text in new if text and len(area.columns) > 1]
        if across and len(filled) == 1 and filled[0] == 0 and not header:
            if not width:
                yield line, texts
                continue
            if len(across[0]) >= width:
                pass_over((line, texts))
                continue
        own = list(texts)
        for area, text in carried:
            texts += [""] * (area.columns.stop - len(texts))
            texts[area.columns.start : area.columns.stop] = [text] * len(area.columns)
        if header and _is_subheader(header[1], own):
            line, texts = header[0], _joined(header[1], texts)
        elif header:
            yield header
            across = []
        header = (line, texts) if across and (header or not width) else None
        width = width or (len(texts) if across or len(filled) > 1 else 0)
        if not header:
            yield line, texts
    if header:
        yield header


def _is_subheader(above: list[str], texts: list[str]) -> bool:
    """Only one of the two rows heads the first column, or the lower one names features."""
    named = (is_cell(text) or names_a_feature(text) for text in texts[1:] if text)
    return not above[0] or not texts[0] or (all(named) and any(texts[1:]))


def _joined(above: list[str], below: list[str]) -> list[str]:
    def one(upper: str, lower: str) -> str:
        if not upper or not lower or upper == lower:
            return upper or lower
        features = parse_label(upper) + parse_label(lower)
        return (";" if ";" in upper + lower else " ").join(features)

    padding = [""] * max(len(above), len(below))
    return list(map(one, above + padding[len(above) :], below + padding[len(below) :]))
