"""`morphloom generate`: make the forms for analyses, one a line."""

import argparse

from analyzers.memory import without_collection
from elicit.cli._lines import add_stream_arguments, answer_stream, load_for_lookup


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add_stream_arguments(parser, "ANALYSES")


def run(args: argparse.Namespace) -> None:
    with without_collection():
        answer_stream(args, load_for_lookup(args.analyzer).generator.lines)
