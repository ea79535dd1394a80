"""`morphloom export`: write an analyzer for another tool."""

import argparse
import sys
from pathlib import Path

from analyzers.errors import MorphloomError
from analyzers.exports import FORMATS, export, notice, restricted
from analyzers.fst.analyzer import Analyzer
from analyzers.grammar.formation import Process
from elicit.cli._output import write_whole


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("analyzer", type=Path, metavar="FILE")
    parser.add_argument(
        "--format", required=True, choices=FORMATS, metavar="F", help=", ".join(FORMATS)
    )
    folders = " and ".join(name for name, chosen in FORMATS.items() if chosen.is_folder)
    parser.add_argument(
        "-o", "--output", required=True, type=Path, metavar="PATH", help=f"a folder for {folders}"
    )
    parser.add_argument(
        "--without",
        action="extend",
        nargs="+",
        default=[],
        choices=[process.value for process in Process],
        metavar="KIND",
        help=f"leave out the words formed by: {', '.join(Process)}",
    )


def run(args: argparse.Namespace) -> None:
    analyzer, chosen = Analyzer.load(args.analyzer), FORMATS[args.format]
    path: Path = args.output
    if path.exists() and path.samefile(args.analyzer):
        raise MorphloomError(f"{path} is the analyzer itself. Give -o another name.")
    if path.exists() and path.is_dir() != chosen.is_folder:
        wanted = "a folder" if chosen.is_folder else "a file"
        raise MorphloomError(f"{path} is not {wanted}, which {chosen.name} needs. Change -o.")
    files = export(restricted(analyzer, list(map(Process, args.without))), chosen.name)
    if chosen.is_folder:
        path.mkdir(exist_ok=True)
    for name, content in files.items():
        write_whole(path / name if chosen.is_folder else path, content)
    print(notice(analyzer, chosen.name, str(path)), end="", file=sys.stderr)
