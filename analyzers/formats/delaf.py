"""Read a DELAF dictionary, the full-form format of INTEX and Unitex.

`mangent,manger.V+z1:P3p:S3p` is one form with two readings. Each character after a colon is one
feature, and keeps the colon here (`:P`, `:3`, `:p`), so that it cannot be taken for a code such as
`V`. An empty lemma is the form itself, a backslash protects a sign, and `/` starts a comment.
"""

import re
from collections.abc import Iterator
from typing import NamedTuple

from analyzers.formats.common.options import excerpt, mistake

_ENTRY = re.compile(
    r"((?:[^\\,\t]|\\.)++),((?:[^\\.\t]|\\.)*+)\.((?:[^\\/:\t]|\\.)++)((?::[^/:\t]++)*+)(?:/.*)?"
)
_CODE = re.compile(r"(?:[^\\+]|\\.)+")


class DelafReading(NamedTuple):
    form: str
    lemma: str
    features: tuple[str, ...]


def is_delaf(text: str) -> bool:
    lines = [line for _, line in _lines(text[:20_000])]
    return 2 * sum(bool(_ENTRY.fullmatch(line)) for line in lines) > len(lines)


def read_delaf(text: str, name: str) -> Iterator[DelafReading]:
    for number, line in _lines(text):
        found = _ENTRY.fullmatch(line)
        if not found or not (codes := tuple(map(_plain, _CODE.findall(found[3])))):
            advice = "Write it like “cats,cat.N:p”, with a backslash before a sign in a word."
            raise mistake(name, number, f"{excerpt(line)} is not a DELAF entry. {advice}")
        form = _plain(found[1])
        for inflection in found[4].split(":")[1:] or [""]:
            features = (*codes, *(f":{letter}" for letter in inflection.strip()))
            yield DelafReading(form, _plain(found[2]) or form, features)


def _lines(text: str) -> Iterator[tuple[int, str]]:
    for number, line in enumerate(map(str.strip, text.split("\n")), 1):
        if line and not line.startswith("/"):
            yield number, line


def _plain(text: str) -> str:
    return (re.sub(r"\\(.)", r"\1", text) if "\\" in text else text).strip()
