"""A whole text from a file, or from standard input for `-`."""

import sys
from contextlib import nullcontext
from typing import NamedTuple

from analyzers import limits
from analyzers.formats.common.decoding import decode


class Source(NamedTuple):
    text: str
    name: str


def read_text(path: str, encoding: str | None) -> Source:
    name = "standard input" if path == "-" else path
    with nullcontext(sys.stdin.buffer) if path == "-" else open(path, "rb") as file:
        return Source(decode(file.read(limits.FILE_SIZE.most + 1), name, encoding), name)
