"""What the actions of `morphloom tagger` do, and how their results are shown."""

import argparse
import json
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import replace
from functools import cache
from pathlib import Path
from typing import TYPE_CHECKING

from analyzers.errors import MorphloomError
from analyzers.formats import treebank
from analyzers.progress import Progress
from analyzers.tagging.rules import ContextRule
from analyzers.tagging.tagger import Tagger
from analyzers.tagging.treebanks import columns, fill, read_words, treebank_tag
from analyzers.tagging.words import Tag, Word
from elicit.cli._output import check_output, progress_bar, write_whole
from elicit.cli._text import read_text

if TYPE_CHECKING:
    from analyzers.tagging.evaluation import Evaluation
    from analyzers.tagging.rules import RuleScore

_CONFUSIONS = 20


def run_train(args: argparse.Namespace) -> None:
    from analyzers.tagging.training import train

    check_output(args.output, args.treebank, args.analyzer, args.rules)
    notation, rules = _rules(args)
    analyzer = Path(args.analyzer).read_bytes() if args.analyzer else b""
    source = read_text(args.treebank, args.encoding)
    annotated = read_words(treebank.loads(*source))
    with progress_bar() as progress:
        sentences = _looked_up(annotated, analyzer, args.analyzer, progress)
        with _about(source.name):
            tagger = train(sentences, progress=progress)
    model = replace(tagger.model, analyzer=analyzer, rules=notation)
    write_whole(args.output, Tagger(model).to_bytes())
    if rules:
        print("\n".join(_rule_lines(tagger.score_rules(sentences, rules))))


def run_apply(args: argparse.Namespace) -> None:
    tagger = Tagger.from_bytes(args.model.read_bytes(), str(args.model))
    _, rules = _rules(args, tagger.model.rules)
    blocks = treebank.loads(*read_text(args.treebank, args.encoding))
    with progress_bar() as progress:
        word = cache(Word)
        bare = [[word(row.form) for row in block.words] for block in blocks]
        sentences = _looked_up(bare, tagger.model.analyzer, str(args.model), progress)
        analyses = tagger.tag(sentences, rules, args.beam, progress)
    sys.stdout.write(treebank.dumps(map(fill, blocks, analyses)))


def run_evaluate(args: argparse.Namespace) -> None:
    from analyzers.tagging.evaluation import evaluate

    tagger = Tagger.from_bytes(args.model.read_bytes(), str(args.model))
    _, rules = _rules(args, tagger.model.rules)
    source = read_text(args.treebank, args.encoding)
    annotated = read_words(treebank.loads(*source))
    with progress_bar() as progress:
        sentences = _looked_up(annotated, tagger.model.analyzer, str(args.model), progress)
        with _about(source.name):
            result = evaluate(tagger, sentences, rules, args.beam, progress)
    print(json.dumps(_as_json(result), ensure_ascii=False) if args.json else _as_text(result))


@contextmanager
def _about(name: str) -> Iterator[None]:
    try:
        yield
    except MorphloomError as error:
        raise MorphloomError(f"{name}: {error}") from None


def _rules(args: argparse.Namespace, kept: str = "") -> tuple[str, list[ContextRule]]:
    text, name = read_text(args.rules, args.encoding) if args.rules else (kept, "The model's rules")
    if not text:
        return "", []
    from analyzers.tagging.notation import parse_rules

    return text, parse_rules(text, name)


def _looked_up(
    sentences: list[list[Word]], analyzer: bytes, name: str, progress: Progress
) -> list[list[Word]]:
    if not analyzer:
        return sentences
    from analyzers.fst.analyzer import Analyzer
    from analyzers.tagging.readings import look_up

    return look_up(sentences, Analyzer.from_bytes(analyzer, name), treebank_tag, progress)


def _shown(tag: Tag) -> str:
    return " ".join(column for column in columns(tag) if column != treebank.BLANK)


def _share(right: int, total: int) -> str:
    percent = f"{right / total:.2%}" if total else "-"
    return f"{percent:>8} {f'{right:,} of {total:,}':>20}"


def _rule_lines(scores: "list[RuleScore]") -> list[str]:
    lines = [f"{_share(right, fired)}  {rule.text}" for rule, fired, right in scores]
    return ["Rules, right where they fired", *lines]


def _as_text(result: "Evaluation") -> str:
    lines = ["Right", *(f"{_share(*share)}  {name}" for name, share in result.accuracy.items())]
    lines += ["", "Tags right by each word's most frequent tag"]
    lines += [f"{_share(*share)}  {name}" for name, share in result.baselines.items()]
    if result.rules:
        lines += ["", *_rule_lines(result.rules)]
    if result.confusions:
        lines += ["", "Most often confused: right tag -> proposed tag"]
    for times, right, proposed in result.confusions[:_CONFUSIONS]:
        lines.append(f"{times:>8,}  {_shown(right)} -> {_shown(proposed)}")
    return "\n".join(lines)


def _as_json(result: "Evaluation") -> dict[str, object]:
    return {
        "accuracy": {name: share._asdict() for name, share in result.accuracy.items()},
        "baselines": {name: share._asdict() for name, share in result.baselines.items()},
        "rules": [
            {"rule": rule.text, "line": rule.line, "fired": fired, "right": right}
            for rule, fired, right in result.rules
        ],
        "confusions": [
            {"times": times, "right": _shown(right), "proposed": _shown(proposed)}
            for times, right, proposed in result.confusions
        ],
    }
