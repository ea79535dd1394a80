"""An older build, stored as its difference from an earlier one.

Builds that follow each other differ by an answer or two. An analyzer file hides that, since two of
its sections are compressed, so they are unpacked before the two files are compared.
"""

import zlib

import zstandard
from django.utils.translation import gettext as _

from analyzers.errors import MorphloomError
from analyzers.fst import container

_SIGNATURE = b"morphloom packed build 1\n"
_COMPRESSED = ("grammar", "description")
_LEVEL = 9
_LARGEST_WINDOW = 30  # as a power of two


def unfold(analyzer: bytes) -> bytes:
    """What `pack` takes and `unpack` gives."""
    sections: dict[str, container.Bytes] = {**container.read_file(analyzer, "The build")}
    return container.join_sections(
        sections | {name: zlib.decompress(sections[name]) for name in _COMPRESSED}
    )


def fold(unfolded: bytes) -> bytes:
    sections: dict[str, container.Bytes] = {**container.split_sections(unfolded)}
    return container.write_file(
        sections | {name: container.squeeze(bytes(sections[name])) for name in _COMPRESSED}
    )


def pack(unfolded: bytes, base: bytes = b"") -> bytes:
    window = min(max((len(unfolded) + len(base)).bit_length(), 20), _LARGEST_WINDOW)
    tuning = zstandard.ZstdCompressionParameters.from_level(
        _LEVEL, window_log=window, hash_log=min(window, 25), write_checksum=True
    )
    packer = zstandard.ZstdCompressor(dict_data=_dictionary(base), compression_params=tuning)
    return _SIGNATURE + packer.compress(unfolded)


def unpack(packed: bytes, base: bytes = b"") -> bytes:
    unpacker = zstandard.ZstdDecompressor(_dictionary(base), max_window_size=2**_LARGEST_WINDOW)
    try:
        return unpacker.decompress(packed.removeprefix(_SIGNATURE))
    except zstandard.ZstdError as error:
        raise MorphloomError(_("This build is damaged. A backup may have it whole.")) from error


def _dictionary(base: bytes) -> zstandard.ZstdCompressionDict | None:
    return zstandard.ZstdCompressionDict(base, zstandard.DICT_TYPE_RAWCONTENT) if base else None
