"""`morphloom restore`: bring a backup into an empty data folder or database."""

import argparse
import sys
from pathlib import Path

from elicit.cli._output import progress_bar
from elicit.cli._site import add_data_argument, contents, database_errors, start_django


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("backup", type=Path, metavar="FILE", help="from `morphloom backup`")
    add_data_argument(parser)


def run(args: argparse.Namespace) -> None:
    start_django(args.data)
    from elicit.backups import restore

    with database_errors(), progress_bar() as progress:
        counts = restore(args.backup, progress)
    print(f"Restored {args.backup}. {contents(counts)}", file=sys.stderr)
