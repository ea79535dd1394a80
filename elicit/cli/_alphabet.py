"""The options that declare an alphabet."""

import argparse
from dataclasses import replace

from analyzers.grammar.alphabet import Alphabet, LetterClass, nfc


def add_alphabet_options(parser: argparse.ArgumentParser) -> None:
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


def declared_alphabet(alphabet: Alphabet, args: argparse.Namespace) -> Alphabet:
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
