"""`morphloom build`: learn from the sources and compile one analyzer file."""

import argparse
import sys
from dataclasses import replace
from pathlib import Path

from analyzers.building import build
from analyzers.errors import MorphloomError
from analyzers.formats.sources import read_sources
from analyzers.fst.analyzer import Analyzer
from analyzers.grammar.alphabet import Alphabet, LetterClass, nfc
from elicit.cli._output import progress_bar, write_whole


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("sources", nargs="+", type=Path, metavar="SOURCE")
    parser.add_argument("-o", "--output", required=True, type=Path, metavar="FILE")
    for name, meaning in (
        ("--vowels", 'with spaces between: "a e i"; inferred if not given'),
        ("--consonants", "likewise"),
        ("--letters", 'those of several characters, or that look like punctuation: "ch sz !"'),
    ):
        parser.add_argument(name, type=_letters, default=(), metavar="LETTERS", help=meaning)
    parser.add_argument(
        "--class",
        dest="classes",
        action="append",
        type=_letter_class,
        default=[],
        metavar="NAME=LETTERS",
        help='a class that rules may use: "velar=k g ch"; may be repeated',
    )
    parser.add_argument("--encoding", metavar="E", help="of files that are not Unicode: cp1250")


def run(args: argparse.Namespace) -> None:
    output: Path = args.output
    if output.is_dir() or not output.parent.is_dir():
        problem = "is a folder" if output.is_dir() else "is in a folder that does not exist"
        raise MorphloomError(f"{output} {problem}. Give -o another file name.")
    if output.exists() and any(path.exists() and path.samefile(output) for path in args.sources):
        raise MorphloomError(f"{output} is also a source. Give -o another file name.")
    description = read_sources(args.sources, args.encoding)
    description = replace(description, alphabet=_declared(description.alphabet, args))
    with progress_bar() as progress:
        analyzer = build(description, progress, _previous(output))
    write_whole(output, analyzer.to_bytes())
    for conflict in analyzer.grammar.conflicts:
        place = f"{conflict.lexeme[0]} {';'.join(conflict.cell)}"
        _warn(f"“{conflict.decision}” contradicts the answer for {place}, and the answer stands.")
    if left_out := [w.lemma for w in description.lexemes if not analyzer.grammar.entry(w.key)]:
        some = ", ".join(left_out[:5]) + ", …" * (len(left_out) > 5)
        _warn(f"left out, since no table shows how they inflect: {some} ({len(left_out):,} in all)")


def _warn(message: str) -> None:
    print(f"morphloom: {message}", file=sys.stderr)


def _previous(path: Path) -> Analyzer | None:
    try:
        return Analyzer.load(path) if path.is_file() else None
    except (MorphloomError, OSError):
        return None


def _declared(alphabet: Alphabet, args: argparse.Namespace) -> Alphabet:
    """The options add to the sources' letters, and replace a class of the same name."""
    classes = {group.name: group for group in (*alphabet.classes, *args.classes)}
    return replace(
        alphabet,
        letters=tuple(dict.fromkeys([*alphabet.letters, *args.letters])),
        vowels=args.vowels or alphabet.vowels,
        consonants=args.consonants or alphabet.consonants,
        classes=tuple(classes.values()),
    )


def _letters(text: str) -> tuple[str, ...]:
    if any("\ud800" <= character <= "\udfff" for character in text):
        raise argparse.ArgumentTypeError("this is not UTF-8; set the terminal's encoding to it")
    return tuple(dict.fromkeys(nfc(text).split()))


def _letter_class(text: str) -> LetterClass:
    name, _, letters = text.partition("=")
    if not (name.strip() and letters.strip()):
        raise argparse.ArgumentTypeError('write a name and its letters: "velar=k g ch"')
    return LetterClass(" ".join(_letters(name)), _letters(letters))
