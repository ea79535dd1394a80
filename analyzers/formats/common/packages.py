"""Several files that belong together: a Paralex or CLDF package, or a Hunspell dictionary."""

import json
import re
from collections.abc import Iterator
from pathlib import PurePosixPath
from typing import Any

from analyzers.formats.common.archives import Archive
from analyzers.formats.common.collector import Collector
from analyzers.formats.common.columns import Row
from analyzers.formats.common.decoding import decode
from analyzers.formats.common.delimited import split_rows
from analyzers.formats.common.headings import heading_key
from analyzers.formats.common.options import Options, excerpt, mistake, tidy
from analyzers.translation import gettext as _

Record = dict[str, str]  # a row, by the keys of its headings

_DESCRIPTOR = re.compile(r"(?:package|metadata)\.json$", re.IGNORECASE)
_TABLE = re.compile(r"\.[ct]sv$", re.IGNORECASE)


def is_descriptor(name: str) -> bool:
    return bool(_DESCRIPTOR.search(name))


def is_part(name: str) -> bool:
    return is_descriptor(name) or bool(_TABLE.search(name)) or name.endswith((".dic", ".aff"))


class Package:
    """The tables of an archive. Nothing outside it is opened, whatever its descriptor names."""

    def __init__(self, archive: Archive, options: Options) -> None:
        self.archive, self._encoding = archive, options.encoding
        self.tables = [member for member in archive.members if _TABLE.search(member)]
        self.descriptor: dict[str, Any] = {}
        self._folder = PurePosixPath()
        self._opened: set[str] = set()
        for member in sorted(filter(is_descriptor, archive.members), key=len):
            title = archive.title(member)
            try:
                content = json.loads(decode(archive.read(member), title))
            except (ValueError, RecursionError):
                message = _("the JSON is broken. Mend it, or leave this file out.")
                raise mistake(title, 0, message) from None
            if isinstance(content, dict) and content.keys() & {"resources", "tables"}:
                self.descriptor, self._folder = content, PurePosixPath(member).parent
                break

    def listed(self, paths: object) -> list[str]:
        """The members that a descriptor means by a path, or by several."""
        names = paths if isinstance(paths, list) else [paths]
        wanted = (str(self._folder / name) for name in names if isinstance(name, str))
        return [member for member in wanted if member in self.archive.members]

    def named(self, word: str) -> list[str]:
        """The tables with a word in their name, which is how both standards name them."""
        return [m for m in self.tables if word in re.findall("[a-z]+", _stem(m))]

    def rows(self, member: str) -> Iterator[Row]:
        self._opened.add(member)
        title = self.archive.title(member)
        text = decode(self.archive.read(member), title, self._encoding)
        first = text.lstrip("\n")[:10_000].partition("\n")[0]
        return split_rows(text, title, max(",\t;", key=first.count))[0]

    def records(self, member: str, names: dict[str, str]) -> Iterator[tuple[int, Record]]:
        """`names` are the standard keys of the headings that are not standard themselves."""
        rows = self.rows(member)
        keys = [names.get(text) or heading_key(text) for text in next(rows, (0, []))[1]]
        for line, texts in rows:
            yield line, dict(zip(keys, map(tidy, texts), strict=False))

    def report_unread(self, collector: Collector) -> None:
        collector.source = self.archive.name
        unread = [PurePosixPath(m).name for m in self.tables if m not in self._opened]
        if unread:
            message = _("these tables of the package were not read: %(tables)s.")
            collector.note(0, message % {"tables": ", ".join(map(excerpt, unread[:20]))})


def package_format(archive: Archive, options: Options) -> str:
    """The format of an archive whose files belong together, or else none."""
    if any(member.endswith(".dic") for member in archive.members):
        return "hunspell" if any(member.endswith(".aff") for member in archive.members) else ""
    package = Package(archive, options)
    kinds = {str(table.get("dc:conformsTo")) for table in objects(package.descriptor, "tables")}
    parts = {kind.rpartition("#")[2] for kind in kinds}
    has_words = parts & {"EntryTable", "FormTable"} or any(map(package.named, ("entries", "forms")))
    has_examples = "ExampleTable" in parts or package.named("examples")
    if options.format == "cldf-examples" or (has_examples and not has_words):
        return "cldf-examples"
    if "tables" in package.descriptor or package.named("entries"):
        return "cldf"
    if "resources" in package.descriptor:
        return "paralex"
    if not package.named("forms"):
        return ""
    return "cldf" if package.named("parameters") or package.named("languages") else "paralex"


def objects(parent: object, key: str) -> list[dict[str, Any]]:
    """The objects listed under a key of JSON that may have any shape."""
    found = parent.get(key) if isinstance(parent, dict) else None
    return [item for item in found if isinstance(item, dict)] if isinstance(found, list) else []


def _stem(member: str) -> str:
    return PurePosixPath(member).stem.lower()
