"""Queries read as a stream, in bounded memory, and answered as soon as they have arrived."""

import argparse
import codecs
import gc
import os
import sys
from collections.abc import Callable, Iterator
from contextlib import nullcontext, suppress
from typing import TYPE_CHECKING

from analyzers.errors import MorphloomError
from analyzers.memory import without_collection

if TYPE_CHECKING:
    from analyzers.fst.analyzer import Analyzer

_BLOCK = 1 << 18  # enough to repay numpy's cost for each call
_LONGEST_LINE = 100_000


def add_stream_arguments(parser: argparse.ArgumentParser, queries: str) -> None:
    parser.add_argument("analyzer", metavar="FILE")
    parser.add_argument(
        "queries", nargs="?", default="-", metavar=queries, help="default: standard input"
    )
    parser.add_argument("--encoding", metavar="E", help="of input that is not Unicode: cp1250")


def load_for_lookup(path: str) -> "Analyzer":
    """With the process set up for speed, since starting it is much of a lookup's time."""
    with without_collection():
        from analyzers.fst.analyzer import Analyzer

        analyzer = Analyzer.load(path)
        gc.freeze()  # or the collector would walk all of numpy, now and again at exit
    # Once it has freed one large block, glibc keeps smaller ones instead of returning each to the
    # system, which would cost a fifth of the time.
    bytes(30_000_000)
    return analyzer


def answer_stream(args: argparse.Namespace, answer: Callable[[bytes], bytes]) -> None:
    """`answer` is given whole lines, each ending with a newline, and must decode them as UTF-8."""
    standard = args.queries == "-"
    name = "standard input" if standard else args.queries
    with nullcontext(sys.stdin.buffer) if standard else open(args.queries, "rb") as file:
        _widen(file.fileno())
        chunks = iter(lambda: os.read(file.fileno(), _BLOCK), b"")
        for line, block in _blocks(chunks, name, args.encoding):
            try:
                answers = answer(block)
            except UnicodeDecodeError as error:
                raise _not_text(error, block, name, line, "utf-8") from None
            sys.stdout.buffer.write(answers)
            sys.stdout.buffer.flush()


def _widen(pipe: int) -> None:
    """Or a pipe would bring only a part of a block at a time. It may be none, or not on Linux."""
    with suppress(ImportError, AttributeError, OSError):
        import fcntl

        fcntl.fcntl(pipe, fcntl.F_SETPIPE_SZ, _BLOCK)


def _blocks(
    chunks: Iterator[bytes], name: str, encoding: str | None
) -> Iterator[tuple[int, bytes]]:
    """Each after the number of its first line. What should be UTF-8 already is not checked here."""
    first = next(chunks, b"")
    codec = _codec(first, name, encoding)
    decoder = codecs.getincrementaldecoder(codec)()
    chunk, rest, line, after_return = first, b"", 1, False
    while True:
        try:
            text = chunk if codec == "utf-8" else decoder.decode(chunk, final=not chunk).encode()
        except UnicodeError as error:
            raise _not_text(error, chunk, name, line, codec) from None
        if text:  # a CR LF may be cut in two
            text, after_return = text.removeprefix(b"\n" * after_return), text.endswith(b"\r")
        if b"\r" in text:
            text = text.replace(b"\r\n", b"\n").replace(b"\r", b"\n")
        text = rest + text
        if codecs.BOM_UTF8[:1] in text:
            text = text.replace(codecs.BOM_UTF8, b"")
        if not chunk and text:
            text += b"\n"
        whole = text.rfind(b"\n") + 1
        if whole:
            yield line, text[:whole]
        rest, line = text[whole:], line + text.count(b"\n")
        if len(rest.decode(errors="replace")) > _LONGEST_LINE:
            raise MorphloomError(
                f"{name}, line {line}: it is over {_LONGEST_LINE:,} characters long. "
                "Give one query a line; `morphloom test` reads running text."
            )
        if not chunk:
            return
        chunk = next(chunks, b"")


def _not_text(error: UnicodeError, data: bytes, name: str, line: int, codec: str) -> MorphloomError:
    line += data.count(b"\n", 0, getattr(error, "start", 0))
    return MorphloomError(
        f"{name}, line {line}: this is not {codec.upper()} text. "
        "Save it as UTF-8, or name its encoding with --encoding."
    )


def _codec(start: bytes, name: str, encoding: str | None) -> str:
    """Plain UTF-8 needs no help. For anything else, find the codec that `decode` would use."""
    if not encoding and b"\0" not in start and start[:1] not in (b"\xfe", b"\xff"):
        return "utf-8"
    from analyzers.formats.common.decoding import decode, normalize

    decode(b"", name, encoding)  # refuses an unknown encoding
    if start.startswith((codecs.BOM_UTF32_LE, codecs.BOM_UTF32_BE)):
        return "utf-32"
    if start.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        return "utf-16"
    if start.startswith(codecs.BOM_UTF8):
        return "utf-8"
    if encoding:
        return encoding
    sample = start[: 2 * min(len(start) // 2, 200)]
    initial = decode(sample, name)[:1]
    little = normalize(sample.decode("utf-16-le", "replace"), name).replace("\r", "\n")
    return "utf-16-le" if little[:1] == initial else "utf-16-be"
