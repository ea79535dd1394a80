"""`morphloom ask`: the questions whose answers would teach the most."""

import argparse
from dataclasses import replace
from pathlib import Path

from analyzers.diagnostics.questions import next_questions
from analyzers.errors import MorphloomError
from analyzers.formats.sources import read_sources
from analyzers.grammar.alphabet import Alphabet
from analyzers.learning import learn
from elicit.cli._alphabet import add_alphabet_options, declared_alphabet
from elicit.cli._reading import add_dictionary_options, dictionary_options


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("sources", nargs="+", type=Path, metavar="SOURCE")
    parser.add_argument("-n", type=int, default=10, help="how many to put together (default: 10)")
    add_alphabet_options(parser)
    parser.add_argument("--encoding", metavar="E", help="of files that are not Unicode: cp1250")
    add_dictionary_options(parser)


def run(args: argparse.Namespace) -> None:
    if args.n < 1:
        raise MorphloomError("-n is the number of questions, and must be 1 or more.")
    options, letters = dictionary_options(args), declared_alphabet(Alphabet(), args)
    description = read_sources(args.sources, args.encoding, options=options, alphabet=letters)
    description = replace(description, alphabet=declared_alphabet(description.alphabet, args))
    for question in next_questions(description, learn(description), args.n):
        print(question.lexeme[0], ";".join(question.cell), " / ".join(question.predicted), sep="\t")
