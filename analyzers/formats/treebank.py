"""CoNLL-U sentences, kept line for line so that what is not ours to change goes out as it came."""

import re
from collections.abc import Iterable
from dataclasses import dataclass
from typing import NamedTuple

from analyzers import limits
from analyzers.formats.common.options import excerpt, mistake
from analyzers.translation import gettext as _
from analyzers.translation import ngettext

BLANK = "_"
_COLUMNS = 10
_ID = re.compile(r"[1-9][0-9]{0,8}(-[1-9][0-9]{0,8})?|[0-9]{1,9}\.[1-9][0-9]{0,8}")


class Row(NamedTuple):
    id: str
    form: str
    lemma: str = BLANK
    upos: str = BLANK
    xpos: str = BLANK
    feats: str = BLANK
    head: str = BLANK
    deprel: str = BLANK
    deps: str = BLANK
    misc: str = BLANK

    @property
    def is_word(self) -> bool:
        """Not a range such as `1-2`, which is a contraction, nor an empty node such as `1.1`."""
        return self.id.isdecimal()


@dataclass(frozen=True)
class Block:
    """One sentence. Comments keep their `#`."""

    comments: tuple[str, ...]
    rows: tuple[Row, ...]

    @property
    def words(self) -> list[Row]:
        return [row for row in self.rows if row.is_word]

    @property
    def text(self) -> str:
        """The sentence as it was written, put together from its tokens."""
        pieces, covered = [], 0
        for row in self.rows:
            first, _dash, last = row.id.partition("-")
            if first.isdecimal() and int(first) > covered:
                covered = int(last or first)
                pieces.append(row.form + " " * ("SpaceAfter=No" not in row.misc.split("|")))
        return "".join(pieces).rstrip(" ")


def loads(text: str, name: str) -> list[Block]:
    """Columns after the form may be left out. A word numbered 1 starts a sentence in any case."""
    blocks: list[Block] = []
    comments: list[str] = []
    rows: list[Row] = []
    words = 0
    unplaced: list[str] = []  # comments wait for the next row, which may start a sentence

    def close() -> None:
        nonlocal words
        if rows:
            blocks.append(Block(tuple(comments), tuple(rows)))
            comments.clear()
            rows.clear()
            words = 0

    for number, line in enumerate(text.split("\n"), 1):
        line = line.strip()
        if not line:
            comments += unplaced
            unplaced.clear()
            close()
        elif line.startswith("#"):
            unplaced.append(line)
        else:
            row = _row(line, name, number)
            if words and (row.id == "1" or row.id.startswith("1-")):
                close()
            if row.is_word and int(row.id) != (words := words + 1):
                message = _(
                    "word %(found)s stands where word %(expected)s should be. Number each "
                    "sentence's words from 1."
                )
                raise mistake(name, number, message % {"found": row.id, "expected": words})
            rows.append(row)
            comments += unplaced
            unplaced.clear()
    comments += unplaced
    close()
    return blocks


def _row(line: str, name: str, number: int) -> Row:
    cells = line.split("\t")
    if " " in line or "" in cells:
        cells = [cell.strip() or BLANK for cell in cells]
    if len(cells) < 2 or not _ID.fullmatch(cells[0]):
        message = _(
            "%(text)s is not a line of CoNLL-U. Each word needs its number, a tab and its form, "
            "and a comment starts with #."
        )
        raise mistake(
            name,
            number,
            message % {"text": excerpt(line)},
        )
    if len(cells) > _COLUMNS:
        message = ngettext(
            "there is %(count)d column, and CoNLL-U has 10. Remove stray tabs.",
            "there are %(count)d columns, and CoNLL-U has 10. Remove stray tabs.",
            len(cells),
        )
        raise mistake(name, number, message % {"count": len(cells)})
    if len(line) > limits.WORD_LENGTH.most:
        limits.WORD_LENGTH.check(max(map(len, cells[1:3])), name, number)
        limits.FEATURES.check(Row(*cells).feats.count("|") + 1, name, number)
    return Row(*cells)


def dumps(blocks: Iterable[Block]) -> str:
    return "".join(
        "\n".join([*block.comments, *map("\t".join, block.rows), "", ""]) for block in blocks
    )


def cell(text: str) -> str:
    """Someone's text, made fit to stand in a column or a comment."""
    return " ".join(text.split()) or BLANK


def join_features(features: Iterable[str]) -> str:
    return "|".join(sorted(features, key=lambda pair: pair.partition("=")[0].lower())) or BLANK


def split_features(column: str) -> list[str]:
    return [feature for feature in column.split("|") if feature not in ("", BLANK)]
