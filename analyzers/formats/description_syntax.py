"""Split a description file into blocks of lines, each with as many values as its keyword takes."""

import json
import re
from collections.abc import Callable, Iterator
from typing import NamedTuple

from analyzers.formats import description_formations
from analyzers.formats.common.decoding import lines_of
from analyzers.formats.common.options import excerpt, mistake
from analyzers.formats.description_morphemes import Line
from analyzers.formats.interlinear import stored
from analyzers.translation import gettext as _

SIGNATURE = "morphloom description"
VERSION = 2

# The lines that each kind of block may hold. `[X]` may be left out, and `X...` is any number.
_LINES = {
    "morphloom": "name TEXT|credit TEXT|licence TEXT|right-to-left|unspaced|letters LETTER...|"
    "vowels LETTER...|consonants LETTER...|letter-class NAME LETTER...|capital CAPITAL SMALL|"
    "morphloom description VERSION",
    "class": "class NAME|label TEXT|parameter NAME VALUE...|labels LABEL...|rows PARAMETER...|"
    "columns PARAMETER...|panes PARAMETER...|cell CELL|table VALUES VALUES...|"
    "prompt CELL LABEL [SENTENCE]|"
    "inferred|prefix POSITION SHAPE FEATURE...|suffix POSITION SHAPE FEATURE...|for MARK|optional",
    "paradigm": "paradigm NAME CLASS|primary LEMMA|features FEATURE...|stem STEM|"
    "affixes CELL PREFIX SUFFIX|stem-group CELL...|approve RULE|forbid RULE|if SUBJECT VALUE...|"
    "excludes SUBJECT VALUE...|requires SUBJECT VALUE...",
    "word": "word LEMMA CLASS [PARADIGM]|homonym NUMBER|gloss TEXT|stem STEM CELL...|"
    "given CELL FORM FORM...|confirmed CELL FORM FORM...|predicted CELL|nonexistent CELL|"
    "skipped CELL|by AUTHOR [TIME]|seen FORM COUNT|bound|note LABEL TEXT [TRANSLATION]|"
    "underlying STEM|marked MARK|unmarked MARK",
    "formation": description_formations.USAGE,
    "text": stored.USAGE,
}
_ANYWHERE = "minor-rule MARK RULE"  # it belongs to the language, and ends no block
_VALUE = re.compile(r'\s*+(?:("(?:[^"\\]|\\.)*+")|([^\s"]++))(?!\S)')


class _Shape(NamedTuple):
    usage: str
    least: int
    most: float


def _shape(usage: str) -> _Shape:
    values = usage.split()[1:]
    least = sum(value[-1] not in ".]" for value in values)
    return _Shape(usage, least, float("inf") if usage.endswith("...") else len(values))


_SHAPES = {
    kind: {usage.split()[0]: _shape(usage) for usage in [*usages.split("|"), _ANYWHERE]}
    for kind, usages in _LINES.items()
}


class Splitter:
    def __init__(
        self, name: str, mends: bool, on_minor_rule: Callable[[int, str, str], None]
    ) -> None:
        self._name, self._mends, self._on_minor_rule = name, mends, on_minor_rule
        self.mended: list[int] = []  # the lines that had a NUL character

    def blocks(self, text: str) -> Iterator[list[Line]]:
        """The language's block comes first."""
        block: list[Line] = []
        shapes = _SHAPES["morphloom"]
        for number, line in enumerate(lines_of(text), 1):
            words = line.split()
            if not words or words[0][0] == "#":
                continue
            keyword, *values = self._values(number, line.strip()) if '"' in line else words
            if not block:
                self._check_version(number, words)
            elif keyword in _SHAPES and keyword != "morphloom":
                yield block
                block, shapes = [], _SHAPES[keyword]
            shape = shapes.get(keyword)
            if shape is None:
                known = ", ".join(dict.fromkeys([*shapes, *_SHAPES]))
                message = _("%(keyword)s cannot stand here. Use: %(known)s.")
                raise mistake(
                    self._name, number, message % {"keyword": excerpt(keyword), "known": known}
                )
            if not shape.least <= len(values) <= shape.most:
                message = _('write this line as `%(usage)s`. A value with spaces goes in "quotes".')
                raise mistake(self._name, number, message % {"usage": shape.usage})
            if keyword == "minor-rule":
                self._on_minor_rule(number, *values)
            else:
                block.append((number, keyword, values))
        if not block:
            self._check_version(0, [])
        yield block

    def _check_version(self, line: int, words: list[str]) -> None:
        if words[:-1] != SIGNATURE.split():
            message = _("a description starts with `%(signature)s %(version)s`.")
            raise mistake(self._name, line, message % {"signature": SIGNATURE, "version": VERSION})
        if words[-1] not in map(str, range(1, VERSION + 1)):
            message = _(
                "this description has version %(found)s, and %(version)s is the latest known. "
                "Upgrade Morphloom."
            )
            raise mistake(
                self._name, line, message % {"found": excerpt(words[-1]), "version": VERSION}
            )

    def _values(self, number: int, line: str) -> list[str]:
        values, position = [], 0
        try:
            while found := _VALUE.match(line, position):
                values.append(found[2] or json.loads(found[1], strict=False))
                values[-1].encode()  # refuses half of a surrogate pair
                if self._mends and "\0" in values[-1]:
                    values[-1] = values[-1].replace("\0", "\ufffd")
                    self.mended.append(number)
                position = found.end()
        except ValueError:
            position = -1
        if position != len(line):
            message = _(
                r"a quoted value is malformed. Inside quotes, write \" for a quote and \\ for a "
                "backslash."
            )
            raise mistake(self._name, number, message)
        return values
