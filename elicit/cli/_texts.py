"""Glossed texts on their way out of a command."""

import argparse
import sys
from collections.abc import Sequence
from pathlib import Path

from analyzers.errors import MorphloomError
from analyzers.exports.texts import TEXT_EXPORTS, export_texts
from analyzers.grammar.texts import GlossedText
from elicit.cli._output import check_output, write_whole


def add_text_output(parser: argparse.ArgumentParser) -> None:
    formats = ", ".join(TEXT_EXPORTS)
    parser.add_argument(
        "--to", choices=TEXT_EXPORTS, metavar="F", help=f"write the glossed texts as: {formats}"
    )
    parser.add_argument(
        "-o",
        "--output",
        type=Path,
        metavar="PATH",
        help="where to; a folder for cldf, and for several texts as elan",
    )


def write_texts(
    texts: Sequence[GlossedText], format_name: str, path: Path | None, *sources: Path | str
) -> None:
    files = export_texts(texts, format_name)
    if len(files) == 1 and not (path and path.is_dir()):
        write_file(b"".join(files.values()), path, *sources)
        return
    if not path or (path.exists() and not path.is_dir()):
        raise MorphloomError(f"This makes {len(files):,} files. Give -o a folder for them.")
    path.mkdir(exist_ok=True)
    for name in files:
        check_output(path / name, *sources)
    for name, content in files.items():
        write_whole(path / name, content)


def write_file(content: bytes, path: Path | None, *sources: Path | str) -> None:
    if path:
        check_output(path, *sources)
        write_whole(path, content)
    else:
        sys.stdout.write(content.decode())
