"""Open zip, gzip and xz files in memory, never past the limit on unpacked size."""

import gzip
import io
import lzma
import zipfile
import zlib
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import PurePosixPath

from analyzers import limits
from analyzers.formats.common.options import excerpt, mistake
from analyzers.translation import gettext as _
from analyzers.translation import ngettext

_DAMAGE = (
    zipfile.BadZipFile,
    zlib.error,
    lzma.LZMAError,
    EOFError,
    OSError,
    ValueError,
    OverflowError,
    RuntimeError,  # a password, or an unknown method of packing
)


@contextmanager
def _unpacking(name: str) -> Iterator[None]:
    try:
        yield
    except _DAMAGE:
        message = _(
            "this packed file is damaged or locked. Save or pack it again, without a password."
        )
        raise mistake(name, 0, message) from None


class Archive:
    def __init__(self, name: str, data: bytes) -> None:
        self.name = name
        self._unpacked = 0
        with _unpacking(name):
            self._zip = zipfile.ZipFile(io.BytesIO(data))
        self.members = [
            member
            for member in self._zip.namelist()
            if not member.endswith("/")
            and not PurePosixPath(member).name.startswith(".")
            and not member.startswith("__MACOSX/")
        ]

    def check_all(self) -> None:
        """For a library that opens members itself. None yields more than its declared size."""
        entries = self._zip.infolist()
        limits.UNPACKED_SIZE.check(sum(entry.file_size for entry in entries), self.name)
        for entry in entries:
            self._check_method(entry)

    def read(self, member: str) -> bytes:
        entry = self._zip.getinfo(member)
        self._unpacked += entry.file_size
        limits.UNPACKED_SIZE.check(self._unpacked, self.name)
        self._check_method(entry)
        with _unpacking(self.name), self._zip.open(entry) as file:
            return file.read(entry.file_size + 1)

    def start(self, member: str) -> bytes:
        with _unpacking(self.name), self._zip.open(member) as file:
            return file.read(1 << 16)

    def title(self, member: str) -> str:
        return f"{self.name}: {excerpt(PurePosixPath(member).name[-80:], 80)[1:-1]}"

    def _check_method(self, entry: zipfile.ZipInfo) -> None:
        # Python unpacks the other methods without a bound on memory.
        if entry.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
            raise mistake(self.name, 0, _("this zip is packed by a rare method. Use a plain zip."))


def unpack(
    name: str, data: bytes, package_format: Callable[[Archive], str]
) -> tuple[str, bytes, str]:
    """The name and content of the one source, and its format if it is itself an archive."""
    if not data.startswith(b"PK"):
        packed = io.BytesIO(data)
        opener = gzip.open if data.startswith(b"\x1f") else lzma.open
        with _unpacking(name), opener(packed) as file:
            content = file.read(limits.UNPACKED_SIZE.most + 1)
        limits.UNPACKED_SIZE.check(len(content), name)
        return name, content, ""
    archive = Archive(name, data)
    members = archive.members
    if "xl/workbook.xml" in members:
        return name, data, "xlsx"
    if "content.xml" in members or "[Content_Types].xml" in members:
        raise mistake(name, 0, _("this kind of document cannot be read. Save it as XLSX or CSV."))
    lifts = [member for member in members if member.lower().endswith(".lift")]
    if not lifts and len(members) > 1 and (kind := package_format(archive)):
        return name, data, kind
    # Our own downloads have a README beside the file.
    sources = lifts or [member for member in members if member != "README.txt"] or members
    if len(sources) != 1:
        if lifts:
            found = ngettext(
                "this zip holds %(count)s LIFT file.",
                "this zip holds %(count)s LIFT files.",
                len(sources),
            )
        else:
            found = ngettext(
                "this zip holds %(count)s file.", "this zip holds %(count)s files.", len(sources)
            )
        found %= {"count": f"{len(sources):,}"}
        advice = _("Unpack it, and choose the ones to read.")
        raise mistake(name, 0, f"{found} {advice}")
    kind = "xlsx" if sources[0].lower().endswith(".xlsx") else ""
    return archive.title(sources[0]), archive.read(sources[0]), kind
