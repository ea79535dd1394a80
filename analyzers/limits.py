"""The stated limits on input, each well above real use. docs/importing.md lists them."""

from dataclasses import dataclass

from analyzers.errors import MorphloomError, place
from analyzers.translation import gettext as _
from analyzers.translation import gettext_noop


class LimitError(MorphloomError):
    """An input is past a stated limit."""


@dataclass(frozen=True)
class Limit:
    most: int
    problem: str
    remedy: str

    def check(self, amount: int, source: str, line: int = 0) -> None:
        if amount > self.most:
            raise self.error(source, line)

    def error(self, source: str, line: int = 0) -> LimitError:
        problem = _(self.problem) % {"most": f"{self.most:,}"}
        return LimitError(f"{place(source, line)}: {problem} {_(self.remedy)}")


_SPLIT = gettext_noop("Split it into smaller parts.")
_COLUMNS = gettext_noop("Check that the columns hold what their headers say.")

FILE_SIZE = Limit(
    200_000_000, gettext_noop("past the limit on file size, which is %(most)s bytes."), _SPLIT
)
UNPACKED_SIZE = Limit(
    400_000_000, gettext_noop("past the limit on unpacked size, which is %(most)s bytes."), _SPLIT
)
NESTING = Limit(
    50,
    gettext_noop("past the limit on nesting, which is %(most)s levels."),
    gettext_noop("Export the file again from the program that made it."),
)
WORD_LENGTH = Limit(
    500,
    gettext_noop("past the limit on word length, which is %(most)s characters."),
    gettext_noop("Check for a missing tab or line end."),
)
MARKS = Limit(
    500,
    gettext_noop("past the limit on combining marks, which is %(most)s in a row."),
    gettext_noop("Check that the file is text."),
)
FEATURES = Limit(
    50, gettext_noop("past the limit on features, which is %(most)s in a cell."), _COLUMNS
)
CELLS = Limit(
    20_000, gettext_noop("past the limit on cells, which is %(most)s in a word class."), _COLUMNS
)
VARIANTS = Limit(
    1_000,
    gettext_noop("past the limit on variants, which is %(most)s forms in one cell of a word."),
    _COLUMNS,
)
_STATED = gettext_noop("Leave some of them to the learner.")
POSITIONS = Limit(
    50, gettext_noop("past the limit on positions, which is %(most)s on each side."), _STATED
)
AFFIXES = Limit(
    20_000, gettext_noop("past the limit on affixes, which is %(most)s in a word class."), _STATED
)
FORMATIONS = Limit(
    100,
    gettext_noop("past the limit on formations, which is %(most)s."),
    gettext_noop("State only those that make new words freely."),
)
MINOR_RULES = Limit(
    500, gettext_noop("past the limit on minor rules, which is %(most)s in a language."), _STATED
)
COLUMNS = Limit(
    20_000,
    gettext_noop("past the limit on columns, which is %(most)s in a table."),
    gettext_noop("Check for missing line ends."),
)
ROWS = Limit(
    10_000_000, gettext_noop("past the limit on rows, which is %(most)s in a table."), _SPLIT
)
SHEET_SIZE = Limit(
    50_000_000,
    gettext_noop("past the limit on sheet size, which is %(most)s cells."),
    gettext_noop("Delete the empty columns, or split it."),
)
WORDS = Limit(1_000_000, gettext_noop("past the limit on words, which is %(most)s words."), _SPLIT)
ENTRY_SIZE = Limit(
    50_000,
    gettext_noop("past the limit on entry size, which is %(most)s fields or values."),
    gettext_noop("Check that each entry is ended."),
)
FIELD_NAMES = Limit(
    5_000,
    gettext_noop("past the limit on kinds of field, which is %(most)s."),
    gettext_noop("Check that the file is a dictionary."),
)
YAML_SIZE = Limit(
    2_000_000, gettext_noop("past the limit on YAML, which is %(most)s values."), _SPLIT
)
GLOSSED_WORDS = Limit(
    2_000_000, gettext_noop("past the limit on glossed texts, which is %(most)s words."), _SPLIT
)
_TIERS = gettext_noop("Check that the tiers hold what they are read as.")
SENTENCE_LENGTH = Limit(
    2_000, gettext_noop("past the limit on sentence length, which is %(most)s words."), _TIERS
)
MORPHS = Limit(50, gettext_noop("past the limit on morphs, which is %(most)s in a word."), _TIERS)
TIERS = Limit(
    500,
    gettext_noop("past the limit on tiers, which is %(most)s in a file."),
    gettext_noop("Check that the file is a glossed text."),
)
XML_SIZE = Limit(
    3_000_000, gettext_noop("past the limit on glossed XML, which is %(most)s elements."), _SPLIT
)
