"""`morphloom acquire`: suggest new words from a text, each with its likeliest table."""

import argparse
import sys
from collections.abc import Iterator
from pathlib import Path

from analyzers.exports.unimorph import dump_rows
from analyzers.fst.analyzer import Analyzer
from analyzers.grammar.model import Grammar
from analyzers.guessing.acquisition import Suggestion, suggest
from analyzers.memory import without_collection
from elicit.cli._output import check_output, progress_bar, write_whole
from elicit.cli._text import read_text

_SUMMARY = ("lemma", "paradigm", "confidence", "tokens", "seen", "reason", "alternatives", "ask")


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("analyzer", metavar="FILE")
    parser.add_argument("text", metavar="TEXT", help="a file, or - for standard input")
    parser.add_argument(
        "-o",
        "--output",
        type=Path,
        metavar="TABLE",
        help="where to write the predicted tables; a line on each word goes to standard output",
    )
    parser.add_argument("--confident", action="store_true", help="leave out the doubtful words")
    parser.add_argument("--encoding", metavar="E", help="of a text that is not Unicode: cp1250")


def run(args: argparse.Namespace) -> None:
    if args.output:
        check_output(args.output, args.analyzer, args.text)
    analyzer = Analyzer.load(args.analyzer)
    text = read_text(args.text, args.encoding).text
    with without_collection(), progress_bar() as progress:
        found = suggest(analyzer, text, progress=progress)
    found = [each for each in found if each.confident or not args.confident]
    if args.output:
        rows = (row for each in found for row in _table(each, analyzer.grammar))
        write_whole(args.output, dump_rows(rows).encode())
    sys.stdout.write(dump_rows(map(_summary, found), _SUMMARY))
    print(
        f"New words: {len(found):,}, of which {sum(each.confident for each in found):,} confident. "
        f"They would cover another {sum(each.coverage for each in found):.1%} of the text.",
        file=sys.stderr,
    )


def _table(suggestion: Suggestion, grammar: Grammar) -> Iterator[tuple[str, str, str]]:
    tags = grammar.paradigm(suggestion.paradigm).tags
    for cell, forms in suggestion.table.items():
        yield from ((suggestion.lemma, form, ";".join(tags(cell))) for form in forms)


def _summary(suggestion: Suggestion) -> tuple[str, ...]:
    others = suggestion.alternatives
    ask = ""
    if (cell := suggestion.question) and not suggestion.confident:
        answers = ("/".join(each.table.get(cell, ["none"])) for each in (suggestion, others[0]))
        ask = f"{';'.join(cell)}: {' or '.join(answers)}"
    return (
        suggestion.lemma,
        suggestion.paradigm,
        f"{suggestion.confidence:.2f}",
        str(suggestion.tokens),
        ", ".join(form for form, _ in suggestion.seen),
        str(suggestion.reason),
        ", ".join(f"{each.lemma} ({each.paradigm}) {each.confidence:.2f}" for each in others),
        ask,
    )
