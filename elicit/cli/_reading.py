"""The options that say how a dictionary is read."""

import argparse

from analyzers.formats.common.fields import Use, is_use
from analyzers.formats.common.options import Options, tidy
from analyzers.formats.common.parts_of_speech import is_class_name
from analyzers.grammar.alphabet import nfc

_USES = ", ".join("form:FEATURES" if use is Use.FORM else use for use in Use)


def add_dictionary_options(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "--field",
        action="append",
        type=_field,
        default=[],
        metavar="NAME=USE",
        help=f"what a dictionary's field holds: {_USES}; may be repeated",
    )
    parser.add_argument(
        "--part-of-speech",
        action="append",
        type=_part_of_speech,
        default=[],
        metavar="NAME=CLASS",
        help='the word class that a part of speech joins: "Ideophone=ADV"; may be repeated',
    )
    parser.add_argument(
        "--writing-system",
        default="",
        metavar="TAG",
        help="of a dictionary's headwords, or the language of a CLDF table's",
    )


def dictionary_options(args: argparse.Namespace) -> Options:
    return Options(
        fields=tuple(args.field),
        classes=tuple(args.part_of_speech),
        writing_system=args.writing_system,
    )


def _pair(text: str) -> tuple[str, str]:
    if any("\ud800" <= character <= "\udfff" for character in text):
        raise argparse.ArgumentTypeError("this is not UTF-8; set the terminal's encoding to it")
    name, _, value = nfc(text).partition("=")
    return tidy(name), tidy(value)


def _field(text: str) -> tuple[str, str]:
    name, use = _pair(text)
    if not name or not is_use(use):
        raise argparse.ArgumentTypeError(f'write "Plural=form:PL", with one of {_USES}')
    return name, use


def _part_of_speech(text: str) -> tuple[str, str]:
    name, word_class = _pair(text)
    if not name or not is_class_name(word_class):
        raise argparse.ArgumentTypeError('write a name and its class: "Transitive verb=V"')
    return name, word_class
