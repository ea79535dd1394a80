"""`morphloom test`: coverage and near misses on running text."""

import argparse
import gc
import json

from analyzers.diagnostics.coverage import Report, check_text
from analyzers.diagnostics.diagnosis import Diagnosis, diagnose
from analyzers.diagnostics.near_misses import DEFAULT_LIMIT
from analyzers.fst.analyzer import Analyzer
from analyzers.memory import without_collection
from elicit.cli._output import progress_bar
from elicit.cli._text import read_text

_SHOWN_DIAGNOSES = 20
_SHOWN_MISSES = 3


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("analyzer", metavar="FILE")
    parser.add_argument("text", metavar="TEXT", help="a file, or - for standard input")
    parser.add_argument("--json", action="store_true", help="print one JSON object")
    parser.add_argument(
        "--near-misses",
        type=_count,
        metavar="N",
        help=f"the most for a word (default {_SHOWN_MISSES}, or {DEFAULT_LIMIT} with --json); "
        "0 measures only coverage",
    )
    parser.add_argument("--encoding", metavar="E", help="of a text that is not Unicode: cp1250")


@without_collection()
def run(args: argparse.Namespace) -> None:
    analyzer = Analyzer.load(args.analyzer)
    text = read_text(args.text, args.encoding).text
    limit = DEFAULT_LIMIT if args.near_misses is None else args.near_misses
    with progress_bar() as progress:
        report = check_text(analyzer, text, progress, limit)
    diagnoses = diagnose(report, analyzer)
    if args.json:
        print(json.dumps(_as_json(report, diagnoses), ensure_ascii=False))
    else:
        _show(report, diagnoses, args.near_misses or _SHOWN_MISSES)
    gc.freeze()  # or the collector would walk all that was made, on the way out


def _as_json(report: Report, diagnoses: list[Diagnosis]) -> dict[str, object]:
    return {
        "tokens": report.tokens,
        "recognized": report.recognized,
        "rejected": [
            {
                "word": word.word,
                "count": word.count,
                "near_misses": [
                    {
                        "form": miss.form,
                        "analysis": miss.analysis,
                        "distance": miss.distance,
                        "chance": miss.chance,
                    }
                    for miss in word.near_misses
                ],
            }
            for word in report.rejected
        ],
        "diagnoses": [
            {
                "summary": str(found),
                "words": [case.word for case in found.cases],
                "example": {
                    "form": found.example.near_miss.correction,
                    "analysis": found.example.near_miss.analysis,
                },
            }
            for found in diagnoses
        ],
    }


def _show(report: Report, diagnoses: list[Diagnosis], most: int) -> None:
    share = f" ({report.recognized / report.tokens:.1%})" if report.tokens else ""
    print(f"{report.recognized:,} of {report.tokens:,} tokens recognized{share}")
    if diagnoses:
        print("\nWhat the near misses have in common")
    for found in diagnoses[:_SHOWN_DIAGNOSES]:
        miss = found.example.near_miss
        print(f"  {found}. Is {miss.correction} {miss.analysis}?")
    if report.rejected:
        print("\nRejected words")
    for word in report.rejected:
        misses = ", ".join(
            f"{miss.form} ({miss.analysis}, {miss.chance:.0%})" for miss in word.near_misses[:most]
        )
        print(f"{word.count:>7,}  {word.word}" + f"  ~ {misses}" * bool(misses))


def _count(text: str) -> int:
    if not text.isdecimal():
        raise argparse.ArgumentTypeError("give a whole number, 0 or more")
    return int(text)
