"""`morphloom gloss`: cut a text's words into morphs, and gloss them."""

import argparse
import sys
from pathlib import Path

from analyzers.errors import MorphloomError
from analyzers.exports.texts.examples import block
from analyzers.formats.common.options import Options
from analyzers.formats.interlinear import text_format
from analyzers.formats.interlinear.reading import read_texts
from analyzers.fst.analyzer import Analyzer
from analyzers.glossing.evidence import Evidence, count, evidence_of
from analyzers.glossing.plain import by_lines, with_punctuation_apart
from analyzers.glossing.storage import glosser_of
from analyzers.grammar.texts import GlossedText, words_of
from analyzers.memory import without_collection
from analyzers.progress import silently
from elicit.cli._output import progress_bar
from elicit.cli._reading import add_tier_option
from elicit.cli._text import read_text
from elicit.cli._texts import add_text_output, write_file, write_texts


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("analyzer", metavar="FILE")
    parser.add_argument(
        "text",
        nargs="?",
        default="-",
        metavar="TEXT",
        help="a sentence a line, or a file from FLEx, ELAN or Toolbox; default: standard input",
    )
    parser.add_argument("--encoding", metavar="E", help="of a text that is not Unicode: cp1250")
    add_tier_option(parser)
    add_text_output(parser)


@without_collection()
def run(args: argparse.Namespace) -> None:
    analyzer = Analyzer.load(args.analyzer)
    evidence = evidence_of(analyzer)
    texts, glossed = _read(args, evidence), []
    with progress_bar() as progress:
        glosser = glosser_of(analyzer, evidence, progress)
        for text in texts:
            own = Evidence(count(words_of([text])), analyzer.alphabet)
            glossed.append(text._replace(sentences=glosser.gloss(text.sentences, own, progress)))
    if args.to:
        write_texts(glossed, args.to, args.output, args.analyzer, args.text)
    else:
        blocks = (block(sentence) + "\n" for text in glossed for sentence in text.sentences)
        write_file("".join(blocks).encode(), args.output, args.analyzer, args.text)


def _read(args: argparse.Namespace, evidence: Evidence) -> tuple[GlossedText, ...]:
    text, name = read_text(args.text, args.encoding)
    if kind := text_format(text[:100_000]):
        reading = read_texts(name, kind, text, Options(tiers=tuple(args.tier)), silently)
        for problem in reading.problems:
            if problem.mistake:
                raise MorphloomError(str(problem))
            print(f"morphloom: {problem}", file=sys.stderr)
        return reading.description.texts
    sentences = by_lines(text, name)
    if args.to:
        sentences = tuple(with_punctuation_apart(s, evidence) for s in sentences if s.words)
    return (GlossedText(Path(name).stem, sentences),)
