"""`morphloom tagger`: train, apply and measure a tagger and lemmatizer on CoNLL-U."""

import argparse
import gc
from pathlib import Path

from analyzers.tagging.words import DEFAULT_BEAM, MAX_BEAM


def add_arguments(parser: argparse.ArgumentParser) -> None:
    actions = parser.add_subparsers(title="actions", metavar="ACTION", required=True)
    train = actions.add_parser("train", help="learn from annotated sentences")
    train.add_argument("treebank", metavar="CONLLU", help="a file, or - for standard input")
    train.add_argument("-o", "--output", type=Path, required=True, metavar="MODEL")
    train.add_argument("--analyzer", metavar="FILE", help="its analyses help; kept in the model")
    train.add_argument("--rules", metavar="FILE", help="contextual rules; kept in the model")
    train.set_defaults(action="train")
    apply = actions.add_parser("apply", help="fill in LEMMA, UPOS, XPOS and FEATS")
    apply.set_defaults(action="apply")
    measure = actions.add_parser("evaluate", help="compare with annotation, and with baselines")
    measure.set_defaults(action="evaluate")
    for action in (apply, measure):
        action.add_argument("model", type=Path, metavar="MODEL")
        action.add_argument(
            "treebank", nargs="?", default="-", metavar="CONLLU", help="or standard input"
        )
        action.add_argument("--rules", metavar="FILE", help="use these instead of the model's")
        action.add_argument(
            "--beam",
            type=int,
            choices=range(1, MAX_BEAM + 1),
            default=DEFAULT_BEAM,
            help=f"hypotheses kept for each stretch of words (default {DEFAULT_BEAM})",
        )
    measure.add_argument("--json", action="store_true", help="print one JSON object")
    for action in (train, apply, measure):
        action.add_argument("--encoding", metavar="E", help="of files that are not Unicode")


def run(args: argparse.Namespace) -> None:
    # On a short text, looking for cycles takes noticeable time.
    gc.disable()
    try:
        from elicit.cli import _tagging

        getattr(_tagging, f"run_{args.action}")(args)
    finally:
        gc.freeze()  # or the collector would walk all that was made, just before the exit
        gc.enable()
