"""`morphloom convert`: print sources as one table, as they were understood."""

import argparse
import sys
from dataclasses import replace
from pathlib import Path

from analyzers.exports.unimorph import dump_answers
from analyzers.formats.common.options import Role
from analyzers.formats.sources import FORMATS, read_sources
from elicit.cli._reading import add_dictionary_options, dictionary_options
from elicit.cli._texts import add_text_output, write_file, write_texts


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("sources", nargs="+", type=Path, metavar="SOURCE")
    parser.add_argument("--encoding", metavar="E", help="of files that are not Unicode: cp1250")
    parser.add_argument("--format", choices=FORMATS, default="", help="if it is not recognized")
    parser.add_argument("--delimiter", default="", metavar="D", help="what separates the columns")
    parser.add_argument(
        "--columns",
        type=_roles,
        default=(),
        metavar="NAMES",
        help=f"what each column holds, with commas between: {', '.join(Role)}",
    )
    parser.add_argument(
        "--header",
        action=argparse.BooleanOptionalAction,
        help="whether the table has a header row; goes with --columns",
    )
    parser.add_argument("--sheet", default="", metavar="NAME", help="read only this sheet")
    add_dictionary_options(parser)
    parser.add_argument(
        "--word-class", default="", metavar="TAG", help="for words that have no features: N"
    )
    parser.add_argument(
        "--skip-bad-rows", action="store_true", help="list malformed rows and print the rest"
    )
    add_text_output(parser)


def run(args: argparse.Namespace) -> None:
    options = replace(
        dictionary_options(args),
        format=args.format,
        delimiter=args.delimiter.replace("\\t", "\t"),
        roles=args.columns,
        header=args.header,
        sheet=args.sheet,
        word_class=args.word_class,
    )
    description = read_sources(
        args.sources, args.encoding, options=options, skip_bad_rows=args.skip_bad_rows
    )
    if args.to or (description.texts and not description.lexemes):
        write_texts(description.texts, args.to or "toolbox", args.output, *args.sources)
        return
    if description.texts:
        print("morphloom: a table has no glossed texts. Write those with --to.", file=sys.stderr)
    write_file(dump_answers(description).encode(), args.output, *args.sources)


def _roles(names: str) -> tuple[Role, ...]:
    try:
        return tuple(Role(name.strip().lower()) for name in names.split(","))
    except ValueError:
        raise argparse.ArgumentTypeError(f"choose among {', '.join(Role)}") from None
