"""The analyzer file: a signature, a version, a checksum, and named sections.

docs/file-formats.md describes the layout.
"""

import json
import struct
import zlib
from collections.abc import Mapping

import numpy as np

from analyzers.errors import MorphloomError
from analyzers.fst.network import Ints
from analyzers.translation import gettext as _

VERSION = 2
_SIGNATURE = b"morphloom analyzer\r\n\x1a\n\0\0"
_HEADER = struct.Struct("<II")  # version, CRC-32 of all that follows
_LENGTH = struct.Struct("<I")
_JSON = json.JSONEncoder(ensure_ascii=False, separators=(",", ":"))

Bytes = bytes | memoryview


def write_file(sections: Mapping[str, Bytes]) -> bytes:
    body = join_sections(sections)
    # A project's history takes its old builds apart, and puts them together again here.
    version = VERSION if "networks" in sections else 1
    return _SIGNATURE + _HEADER.pack(version, zlib.crc32(body)) + body


def read_file(data: bytes, name: str) -> dict[str, memoryview]:
    if not data.startswith(_SIGNATURE[:18]):
        problem = _("%s is not an analyzer file. Make one with `morphloom build`.")
        raise MorphloomError(problem % name)
    body = memoryview(data)[len(_SIGNATURE) + _HEADER.size :]
    if body and data.startswith(_SIGNATURE):
        version, checksum = _HEADER.unpack_from(data, len(_SIGNATURE))
        if version > VERSION:
            problem = _(
                "%(name)s is in format %(version)d, and this release reads up to %(known)d. "
                "Upgrade Morphloom."
            )
            raise MorphloomError(problem % {"name": name, "version": version, "known": VERSION})
        if version and checksum == zlib.crc32(body):
            return split_sections(body)
    problem = _("%s is damaged or incomplete. Copy it again, or build it again.")
    raise MorphloomError(problem % name)


def join_sections(sections: Mapping[str, Bytes]) -> bytes:
    contents = json.dumps({name: len(section) for name, section in sections.items()}).encode()
    parts = [contents, *sections.values()]
    padded = (item for part in parts for item in (part, bytes(-len(part) % 4)))
    return b"".join([_LENGTH.pack(len(contents)), *padded])


def split_sections(data: Bytes) -> dict[str, memoryview]:
    view, sections = memoryview(data), {}
    at = _LENGTH.size + _LENGTH.unpack_from(view)[0]
    for name, length in json.loads(bytes(view[_LENGTH.size : at])).items():
        at += -at % 4
        sections[name] = view[at : at + length]
        at += length
    return sections


def from_ints(values: Ints) -> bytes:
    return values.astype("<i4").tobytes()


def to_ints(section: Bytes) -> Ints:
    return np.frombuffer(section, "<i4")


def json_bytes(value: object) -> bytes:
    return _JSON.encode(value).encode("utf-8", "backslashreplace")


def squeeze(data: bytes) -> bytes:
    return zlib.compress(data, 1)
