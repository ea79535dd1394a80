"""The options that say how a dictionary or a glossed text is read."""

import argparse

from analyzers.formats.common.fields import Use, is_use
from analyzers.formats.common.options import Options, tidy
from analyzers.formats.common.parts_of_speech import is_class_name
from analyzers.formats.interlinear import tiers
from analyzers.grammar.alphabet import nfc

_USES = ", ".join("form:FEATURES" if use is Use.FORM else use for use in Use)
_TIER_USES = ", ".join(tiers.Use)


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
    add_tier_option(parser)
    parser.add_argument(
        "--writing-system",
        default="",
        metavar="TAG",
        help="of a dictionary's headwords, or the language of a CLDF table's",
    )


def add_tier_option(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "--tier",
        action="append",
        type=_tier,
        default=[],
        metavar="NAME=USE",
        help=f"what a glossed text's tier or marker holds: {_TIER_USES}; may be repeated",
    )


def dictionary_options(args: argparse.Namespace) -> Options:
    return Options(
        fields=tuple(args.field),
        classes=tuple(args.part_of_speech),
        tiers=tuple(args.tier),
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


def _tier(text: str) -> tuple[str, str]:
    name, use = _pair(text)
    if not name or use not in tuple(tiers.Use):
        raise argparse.ArgumentTypeError(f'write "gn=glosses", with one of {_TIER_USES}')
    return name.removeprefix("\\"), use


def _part_of_speech(text: str) -> tuple[str, str]:
    name, word_class = _pair(text)
    if not name or not is_class_name(word_class):
        raise argparse.ArgumentTypeError('write a name and its class: "Transitive verb=V"')
    return name, word_class
