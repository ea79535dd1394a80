"""`morphloom info`: count an analyzer's words, forms and rules."""

import argparse
import json

from analyzers.fst.analyzer import Analyzer


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("analyzer", metavar="FILE")
    parser.add_argument("--json", action="store_true", help="print one JSON object")


def run(args: argparse.Namespace) -> None:
    info = Analyzer.load(args.analyzer).info()
    if args.json:
        print(json.dumps(info, ensure_ascii=False))
        return
    paradigms = info.pop("paradigms")
    info.pop("vast_classes", None)
    for name, count in {**info, "paradigms": len(paradigms)}.items():
        print(f"{name.replace('_', ' '):<13}{count:>11,}")
    print(f"\n{'lexemes':>9}{'rules':>7}  paradigm (stem)")
    for paradigm in paradigms:
        print("{lexemes:>9,}{rules:>7,}  {name} ({stem})".format(**paradigm))
