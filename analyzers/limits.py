"""The stated limits on input, each well above real use. docs/importing.md lists them."""

from dataclasses import dataclass

from analyzers.errors import MorphloomError


class LimitError(MorphloomError):
    """An input is past a stated limit."""


@dataclass(frozen=True)
class Limit:
    name: str
    most: int
    unit: str
    remedy: str

    def check(self, amount: int, place: str) -> None:
        if amount > self.most:
            raise self.error(place)

    def error(self, place: str) -> LimitError:
        return LimitError(
            f"{place}: past the limit on {self.name}, which is {self.most:,} {self.unit}. "
            f"{self.remedy}"
        )


_SPLIT = "Split it into smaller parts."
_COLUMNS = "Check that the columns hold what their headers say."

FILE_SIZE = Limit("file size", 200_000_000, "bytes", _SPLIT)
UNPACKED_SIZE = Limit("unpacked size", 400_000_000, "bytes", _SPLIT)
NESTING = Limit("nesting", 50, "levels", "Export the file again from the program that made it.")
WORD_LENGTH = Limit("word length", 500, "characters", "Check for a missing tab or line end.")
MARKS = Limit("combining marks", 500, "in a row", "Check that the file is text.")
FEATURES = Limit("features", 50, "in a cell", _COLUMNS)
CELLS = Limit("cells", 20_000, "in a word class", _COLUMNS)
VARIANTS = Limit("variants", 1_000, "forms in one cell of a word", _COLUMNS)
COLUMNS = Limit("columns", 20_000, "in a table", "Check for missing line ends.")
ROWS = Limit("rows", 10_000_000, "in a table", _SPLIT)
SHEET_SIZE = Limit("sheet size", 50_000_000, "cells", "Delete the empty columns, or split it.")
WORDS = Limit("words", 1_000_000, "words", _SPLIT)
