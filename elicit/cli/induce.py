"""`morphloom induce`: learn ordered rules from pairs of lexical and surface forms."""

import argparse
import sys
from pathlib import Path

from analyzers.errors import MorphloomError
from analyzers.formats.pairs import read_lexical_forms, read_pairs
from analyzers.grammar.alphabet import Alphabet
from analyzers.learning.rules.pairs import learn_rules
from elicit.cli._alphabet import add_alphabet_options, declared_alphabet


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "pairs", type=Path, metavar="PAIRS", help="lines such as ev+lAr, a tab, evler"
    )
    parser.add_argument(
        "--apply",
        type=Path,
        metavar="FILE",
        help="print the surface form of each lexical form in this file, instead of the rules",
    )
    add_alphabet_options(parser)
    parser.add_argument("--encoding", metavar="E", help="of files that are not Unicode: cp1254")


def run(args: argparse.Namespace) -> None:
    pairs = read_pairs(args.pairs.read_bytes(), str(args.pairs), args.encoding)
    if not pairs:
        raise MorphloomError(f"{args.pairs} has no pairs. Write one a line: ev+lAr, a tab, evler.")
    learned = learn_rules(pairs, declared_alphabet(Alphabet(), args))
    if args.apply:
        for lexical in read_lexical_forms(args.apply.read_bytes(), str(args.apply), args.encoding):
            print(f"{lexical}\t{learned.apply(lexical)}")
    else:
        for rule in learned.rules:
            print(rule)
    for lexical, surface in learned.unexplained:
        made = learned.apply(lexical)
        print(f"morphloom: the rules give {made} for {lexical}, not {surface}.", file=sys.stderr)
