"""`morphloom backup`: all projects and accounts in one file. The server may be running."""

import argparse
import sys
from pathlib import Path

from analyzers.errors import MorphloomError
from elicit.cli._output import progress_bar
from elicit.cli._site import add_data_argument, contents, database_errors, start_django


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("-o", "--output", type=Path, required=True, metavar="FILE")
    add_data_argument(parser)


def run(args: argparse.Namespace) -> None:
    start_django(args.data)
    from django.conf import settings

    from elicit.backups import back_up
    from elicit.backups.schema import Schema

    if args.output.exists() and not args.output.is_file():
        raise MorphloomError(f"{args.output} is not a file. Give a name such as backup.zip.")
    if args.output.resolve().parent == settings.DATA:
        raise MorphloomError(f"{args.output} is in the data folder itself. Choose another place.")
    with database_errors(), progress_bar() as progress:
        # A mistyped folder must not put an empty backup in the place of a good one.
        if not Schema().applied:
            raise MorphloomError("There is no data to back up. Check --data or DATABASE_URL.")
        counts = back_up(args.output, progress)
    print(f"Saved to {args.output}. {contents(counts)}", file=sys.stderr)
