"""Lexical and surface forms, a pair a line: `ev+lAr`, a tab or a spaced colon, `evler`."""

import re

from rapidfuzz.distance import Indel

from analyzers.errors import MorphloomError
from analyzers.formats.common.decoding import decode
from analyzers.limits import WORD_LENGTH


def read_pairs(data: bytes, name: str, encoding: str | None = None) -> list[tuple[str, str]]:
    pairs = []
    for number, fields in _lines(data, name, encoding):
        if len(fields) != 2:
            raise MorphloomError(
                f"{name}, line {number}: expected a lexical form, a tab and its surface form, "
                f"but found {len(fields)} {'column' if len(fields) == 1 else 'columns'}."
            )
        if "+" in fields[1] and "+" not in fields[0]:
            raise MorphloomError(
                f"{name}, line {number}: the lexical form, with its +, goes in the first column."
            )
        pairs.append((fields[0], fields[1]))
    if pairs and "+" not in pairs[0][0] and Indel.normalized_similarity(*pairs[0]) < 0.5:
        raise MorphloomError(f"{name}: the first line looks like a header. Remove it.")
    return pairs


def read_lexical_forms(data: bytes, name: str, encoding: str | None = None) -> list[str]:
    """The first column, so that a file of pairs can be checked against its own second."""
    return [fields[0] for _, fields in _lines(data, name, encoding)]


def _lines(data: bytes, name: str, encoding: str | None) -> list[tuple[int, list[str]]]:
    lines = []
    for number, line in enumerate(decode(data, name, encoding).split("\n"), 1):
        parts = line.split("\t") if "\t" in line else re.split(r"\s:\s", line)
        if fields := [" ".join(part.split()) for part in parts if part.strip()]:
            WORD_LENGTH.check(max(map(len, fields)), name, number)
            lines.append((number, fields))
    return lines
