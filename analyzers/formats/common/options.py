"""What goes into a reader beside the bytes, and what comes out beside the description."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from enum import StrEnum
from typing import Any

from analyzers.errors import MorphloomError, place
from analyzers.grammar.description import Description
from analyzers.grammar.sub_tables import count_cells
from analyzers.translation import gettext as _


class Role(StrEnum):
    """What a column of a table holds."""

    LEMMA = "lemma"
    FORM = "form"
    FEATURES = "features"
    PARADIGM = "paradigm"
    GLOSS = "gloss"
    CLASS = "class"
    HOMONYM = "homonym"
    STATE = "state"
    PREDICTED = "predicted"  # forms that an analyzer made, which are never evidence
    COUNT = "count"  # how often the form was seen
    NOTE = "note"  # kept with the word, under the column's heading
    CELL = "cell"  # the forms of the cell that the header names, in a table of one row a word
    IGNORE = "ignore"


REPEATED_ROLES = (Role.NOTE, Role.CELL, Role.IGNORE)  # several columns may have one of these


@dataclass(frozen=True)
class SheetLayout:
    """`roles` and `header` for one sheet of a workbook."""

    sheet: str
    roles: tuple[Role, ...]
    header: bool | None = None


@dataclass(frozen=True)
class Options:
    """A person's answers to what a file leaves open. What is left empty is worked out."""

    encoding: str | None = None
    format: str = ""  # a key of `sources.FORMATS`
    delimiter: str = ""
    roles: tuple[Role, ...] = ()  # a table with CELL columns has one row a word
    header: bool | None = None  # whether the table has a header row
    sheet: str = ""  # the one sheet of a workbook to read
    writing_system: str = ""  # of a dictionary's headwords, or the language of a CLDF table's
    word_class: str = ""  # for words whose part of speech the file does not give
    layouts: tuple[SheetLayout, ...] = ()  # these outrank `roles` and `header`
    fields: tuple[tuple[str, str], ...] = ()  # a field's name, and its `fields.Use`
    classes: tuple[tuple[str, str], ...] = ()  # a part of speech as written, and its word class
    tiers: tuple[tuple[str, str], ...] = ()  # of a glossed text: a name, and its `tiers.Use`

    def for_sheet(self, sheet: str) -> "Options":
        own = next((layout for layout in self.layouts if layout.sheet == sheet), None)
        return replace(self, roles=own.roles, header=own.header) if own else self

    def with_layout(self, sheet: str, roles: tuple[Role, ...], header: bool | None) -> "Options":
        """State the columns of one sheet, or with no sheet those of a lone table."""
        if not sheet:
            return replace(self, roles=roles, header=header)
        others = (layout for layout in self.layouts if layout.sheet != sheet)
        return replace(self, layouts=(*others, SheetLayout(sheet, roles, header)))


@dataclass(frozen=True)
class Problem:
    """A row that was left out, or a remark on how something was read."""

    source: str
    line: int  # 0: the file as a whole
    message: str
    mistake: bool = False  # the row is malformed, rather than left out by design
    more_lines: tuple[int, ...] = ()  # where the same holds

    def __str__(self) -> str:
        text = f"{place(self.source, self.line)}: {self.message}"
        if not self.more_lines:
            return text
        lines = ", ".join(map(str, self.more_lines[:5]))
        rest = len(self.more_lines) - 5
        if rest > 0:
            also = _("Also on line %(lines)s and %(count)s more.")
        else:
            also = _("Also on line %(lines)s.")
        return f"{text} " + also % {"lines": lines, "count": f"{rest:,}"}


@dataclass(frozen=True)
class Column:
    heading: str
    role: Role
    samples: tuple[str, ...]
    count: int = 0  # of its values, if it was not read


@dataclass(frozen=True)
class Field:
    """A field of a dictionary and its use, or a part of speech and its word class."""

    source: str
    name: str
    count: int
    sample: str
    use: str


@dataclass(frozen=True)
class Tier:
    """A tier, a marker or a column of a glossed text, and what was made of it."""

    source: str
    name: str
    count: int
    samples: tuple[str, ...]
    use: str


@dataclass(frozen=True)
class Table:
    """How a table, or one sheet of a workbook, was laid out."""

    source: str
    columns: tuple[Column, ...]
    header_line: int  # 0: no header
    rows: int
    sheet: str = ""


@dataclass(frozen=True)
class Reading:
    """What was understood of one file."""

    format: str
    description: Description
    problems: tuple[Problem, ...] = ()
    tables: tuple[Table, ...] = ()
    fields: tuple[Field, ...] = ()
    parts_of_speech: tuple[Field, ...] = ()
    tiers: tuple[Tier, ...] = ()

    @property
    def counts(self) -> dict[str, int]:
        description = self.description
        return {
            "words": len(description.lexemes),
            "forms": sum(len(a.forms) for word in description.lexemes for a in word.answers),
            "word_classes": len(description.word_classes),
            "cells": sum(map(count_cells, description.word_classes)),
            "paradigms": len(description.paradigms),
        }


@dataclass(frozen=True)
class Choice:
    """One way to settle an ambiguity: read again with `replace(options, **settings)`."""

    label: str
    settings: dict[str, Any]
    preview: tuple[str, ...]


class AmbiguityError(MorphloomError):
    """A file can be read in several ways. `question` is the message without command-line flags."""

    def __init__(self, question: str, remedy: str = "", choices: tuple[Choice, ...] = ()) -> None:
        super().__init__(f"{question} {remedy}".strip())
        self.question = question
        self.choices = choices


def mistake(source: str, line: int, message: str) -> MorphloomError:
    return MorphloomError(f"{place(source, line)}: {message}")


def excerpt(text: str, length: int = 40) -> str:
    """Someone's text, short and safe to show in a message."""
    shown = "".join(c if c >= " " and not "\x7f" <= c <= "\x9f" else " " for c in text[:length])
    return f"“{shown}{'…' * (len(text) > length)}”"


def counted(items: Sequence[tuple[str, int]], most: int = 30) -> str:
    """Names with their counts, for a message."""
    shown = ", ".join(f"{excerpt(name)} ({count:,})" for name, count in items[:most])
    return shown + ", …" * (len(items) > most)


def tidy(text: str) -> str:
    return " ".join(text.split())
