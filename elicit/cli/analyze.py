"""`morphloom analyze`: look up words, one a line."""

import argparse
from functools import lru_cache
from typing import TYPE_CHECKING

from elicit.cli._lines import add_stream_arguments, answer_stream, load_for_lookup

if TYPE_CHECKING:
    from collections.abc import Callable

    from analyzers.fst.analyzer import Analyzer
    from analyzers.fst.glossing import Glossed


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add_stream_arguments(parser, "WORDS")
    columns = parser.add_mutually_exclusive_group()
    columns.add_argument(
        "--morphemes",
        action="store_true",
        help="add two columns: the word cut into morphs, and their glosses",
    )
    columns.add_argument(
        "--guess",
        action="store_true",
        help="guess at unknown words; such lines have three more columns: guess, score, rule",
    )


def run(args: argparse.Namespace) -> None:
    analyzer = load_for_lookup(args.analyzer)
    if args.morphemes:
        answer_stream(args, _with_morphemes(analyzer))
    else:
        answer_stream(args, _with_guesses(analyzer) if args.guess else analyzer.printer.lines)


def _with_morphemes(analyzer: "Analyzer") -> "Callable[[bytes], bytes]":
    from analyzers.fst.lookup import answer
    from analyzers.glossing.attested import attested_analyses

    attested = attested_analyses(analyzer)

    def lines(word: str, found: "list[Glossed]") -> list[str]:
        rows = [(str(each.reading), each.cut, each.gloss) for each in found]
        rows += [row for row in attested(word) if all(row[1:] != own[1:] for own in rows)]
        return list(map("\t".join, rows))

    def answer_block(block: bytes) -> bytes:
        queries = block.decode().split("\n")[:-1]
        words = [query.strip(" \t") for query in queries]
        found = map(lines, words, analyzer.morphemes_many(words))
        return "".join(map(answer, queries, found)).encode()

    return answer_block


def _with_guesses(analyzer: "Analyzer") -> "Callable[[bytes], bytes]":
    from analyzers.fst.lookup import Reading, answer
    from analyzers.guessing.fallback import Fallback

    fallback = Fallback(analyzer)

    @lru_cache(maxsize=50_000)
    def answer_one(query: str) -> str:
        word = query.strip(" \t")
        results = analyzer.analyze(word) or [
            f"{Reading(guess.lemma, guess.features)}\tguess\t{guess.score:.3f}\t{guess.rule}"
            for guess in fallback.guess(word)
        ]
        return answer(query, results)

    return lambda block: "".join(map(answer_one, block.decode().split("\n")[:-1])).encode()
