"""`morphloom generate`: make the forms for analyses, one a line."""

import argparse

from analyzers.fst.analyzer import Analyzer
from analyzers.fst.lookup import answer
from elicit.cli._lines import add_stream_arguments, answer_stream


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add_stream_arguments(parser, "ANALYSES")


def run(args: argparse.Namespace) -> None:
    analyzer = Analyzer.load(args.analyzer)

    def answer_block(block: str) -> bytes:
        queries = block.split("\n")[:-1]
        return "".join(answer(q, analyzer.generate(q.strip(" \t"))) for q in queries).encode()

    answer_stream(args, answer_block)
