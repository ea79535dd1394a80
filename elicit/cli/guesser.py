"""`morphloom guesser`: train, measure, read and apply rules that guess a word's class."""

import argparse
import json
import sys
from collections import Counter
from dataclasses import asdict
from pathlib import Path

from analyzers.errors import MorphloomError
from analyzers.grammar.alphabet import Alphabet
from analyzers.guessing.guessers.evaluation import evaluate, split_lexicon
from analyzers.guessing.guessers.guesser import Guesser, Lexicon, Method
from analyzers.guessing.guessers.storage import dump_guesser, load_guesser
from analyzers.memory import without_collection
from elicit.cli._output import check_output, progress_bar, write_whole
from elicit.cli._text import read_text


def add_arguments(parser: argparse.ArgumentParser) -> None:
    actions = parser.add_subparsers(title="actions", metavar="ACTION", required=True)
    train = actions.add_parser("train", help="learn rules from a lexicon")
    train.add_argument("-o", "--output", type=Path, required=True, metavar="MODEL")
    train.set_defaults(action=_train)
    measure = actions.add_parser("evaluate", help="train on nine tenths and test on the rest")
    measure.add_argument("--json", action="store_true", help="print one JSON object")
    measure.set_defaults(action=_evaluate)
    for action in (train, measure):
        _add_training_arguments(action)
    apply = actions.add_parser("apply", help="guess the class of words, one a line")
    apply.add_argument("model", type=Path, metavar="MODEL")
    apply.add_argument("words", nargs="?", default="-", metavar="WORDS", help="or standard input")
    apply.set_defaults(action=_apply)
    for action in (train, measure, apply):
        action.add_argument("--encoding", metavar="E", help="of files that are not Unicode")
    rules = actions.add_parser("rules", help="list a guesser's rules")
    rules.add_argument("model", type=Path, metavar="MODEL")
    rules.set_defaults(action=_rules)


def _add_training_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "lexicon",
        type=Path,
        metavar="LEXICON",
        help="rows of form and class, a table, a DELAF dictionary or an analyzer",
    )
    parser.add_argument("--method", choices=list(map(str, Method)), default=Method.CASCADE)
    parser.add_argument(
        "--label",
        action="append",
        default=[],
        help="what to predict: class (the default), paradigm, features, a parameter's name, or "
        "features to choose among, such as MASC,FEM,NEUT; repeat it for a combination",
    )
    parser.add_argument(
        "--text", metavar="FILE", help="count each form as often as this text has it"
    )
    parser.add_argument(
        "--threshold",
        type=float,
        metavar="SCORE",
        help="the least score of a rule, from 0 to 1 (endings: 0.5; cascade: chosen)",
    )
    parser.add_argument(
        "--min-count", type=int, metavar="N", help="the fewest cases of a rule (cascade: 2)"
    )


def run(args: argparse.Namespace) -> None:
    with without_collection():
        args.action(args)


def _train(args: argparse.Namespace) -> None:
    check_output(args.output, args.lexicon, args.text)
    lexicon, alphabet, frequencies = _read(args)
    guesser = _learn(args, lexicon, alphabet, frequencies)
    write_whole(args.output, dump_guesser(guesser))
    print(f"{len(guesser.rules):,} rules from {len(lexicon):,} forms", file=sys.stderr)


def _evaluate(args: argparse.Namespace) -> None:
    lexicon, alphabet, frequencies = _read(args)
    learned, tested = split_lexicon(lexicon)
    if not learned or not tested:
        raise MorphloomError(f"{args.lexicon}: too few forms to hold a tenth back. Add more.")
    figures = evaluate(_learn(args, learned, alphabet, frequencies), tested, frequencies)
    if args.json:
        print(json.dumps(asdict(figures), ensure_ascii=False))
        return
    width = max(map(len, ["class", *figures.classes]))
    print(f"{'class':{width}}     words  precision  recall  coverage       F     rules")
    for name, each in figures.classes.items():
        print(
            f"{name:{width}} {each.words:9,} {each.precision:10.1%} {each.recall:7.1%} "
            f"{each.coverage:9.1%} {each.f:7.1%} {each.rules:9,}"
        )
    print(
        f"{'all':{width}} {figures.words:9,} {figures.precision:10.1%} {'':7} "
        f"{figures.coverage:9.1%} {figures.f:7.1%} {figures.rules:9,}\n\n"
        f"As sets of classes: precision {figures.set_precision:.1%}, "
        f"recall {figures.set_recall:.1%}"
    )


def _apply(args: argparse.Namespace) -> None:
    guesser = load_guesser(args.model.read_bytes(), str(args.model))
    for line in read_text(args.words, args.encoding).text.split("\n"):
        if not (word := " ".join(line.split())):
            continue
        if rule := guesser.guess(word):
            reason = f"{rule.score:.3f}\t{rule.show(guesser.alphabet)}"
            sys.stdout.writelines(f"{word}\t{name}\t{reason}\n" for name in rule.classes)
        else:
            sys.stdout.write(f"{word}\t?\t0.000\tno rule\n")


def _rules(args: argparse.Namespace) -> None:
    guesser = load_guesser(args.model.read_bytes(), str(args.model))
    print("rule\tclasses\tscore\tright\tcases")
    for rule in guesser.rules:
        shown, classes = rule.show(guesser.alphabet), " ".join(rule.classes)
        print(f"{shown}\t{classes}\t{rule.score:.3f}\t{rule.right:.10g}\t{rule.total:.10g}")


def _read(args: argparse.Namespace) -> tuple[Lexicon, Alphabet, Counter[str] | None]:
    from analyzers.guessing.guessers.labels import read_lexicon

    if args.threshold is not None and args.method == Method.EXACT:
        raise MorphloomError("Exact rules have no threshold. Use --method endings, or --min-count.")
    if not 0 <= (args.threshold or 0) <= 1:
        raise MorphloomError("--threshold must be between 0 and 1.")
    if args.min_count is not None and args.min_count < 1:
        raise MorphloomError("--min-count must be 1 or more.")
    lexicon, alphabet = read_lexicon(args.lexicon, args.label, args.encoding)
    if not args.text:
        return lexicon, alphabet, None
    from analyzers.text.tokens import tokenize

    text = read_text(args.text, args.encoding).text
    words = (token.text for token in tokenize(text, alphabet))
    return lexicon, alphabet, Counter(w if w in lexicon else alphabet.lower(w) for w in words)


def _learn(
    args: argparse.Namespace, lexicon: Lexicon, alphabet: Alphabet, frequencies: Counter[str] | None
) -> Guesser:
    from analyzers.guessing.guessers.training import train

    with progress_bar() as progress:
        return train(
            lexicon,
            Method(args.method),
            alphabet=alphabet,
            frequencies=frequencies,
            threshold=args.threshold,
            min_count=args.min_count,
            progress=progress,
        )
