"""`morphloom segment`: put spaces between the words of a text."""

import argparse
import sys

from analyzers.segmentation.segmenter import segment, with_spaces
from elicit.cli._output import progress_bar
from elicit.cli._text import read_text


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("text", nargs="?", default="-", metavar="TEXT", help="or standard input")
    parser.add_argument(
        "--raw-text", metavar="FILE", help="more text of the same kind, only for its statistics"
    )
    parser.add_argument("--analyzer", metavar="FILE", help="take its forms as known words")
    parser.add_argument(
        "--punctuation",
        action="store_true",
        help="make each punctuation mark and each number a word (default: they may be letters)",
    )
    parser.add_argument("--encoding", metavar="E", help="of texts that are not Unicode: cp874")


def run(args: argparse.Namespace) -> None:
    known = alphabet = None
    if args.analyzer:
        from analyzers.fst.analyzer import Analyzer

        analyzer = Analyzer.load(args.analyzer)
        known, alphabet = analyzer.recognizes, analyzer.alphabet
    text = read_text(args.text, args.encoding).text
    with progress_bar() as progress:
        words = segment(
            text,
            raw_text=read_text(args.raw_text, args.encoding).text if args.raw_text else "",
            known=known,
            alphabet=alphabet,
            punctuation=args.punctuation,
            progress=progress,
        )
    spaced = with_spaces(text, words)
    sys.stdout.write(spaced if spaced.endswith("\n") or not spaced else spaced + "\n")
