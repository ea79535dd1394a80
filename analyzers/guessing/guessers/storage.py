"""The guesser file: gzipped JSON with the rules and the words that they look up."""

import gzip
import json
import zlib
from collections import defaultdict
from typing import Any

from analyzers import limits
from analyzers.errors import MorphloomError
from analyzers.grammar.alphabet import Alphabet
from analyzers.guessing.guessers.guesser import (
    Condition,
    Guesser,
    GuessingRule,
    Kind,
    Method,
    Shape,
)

VERSION = 1
_FORMAT = "morphloom guesser"


def dump_guesser(guesser: Guesser) -> bytes:
    alphabet = guesser.alphabet
    forms = defaultdict(list)
    for form, classes in guesser.lexicon.items():
        forms[classes].append(form)
    content = {
        "format": _FORMAT,
        "version": VERSION,
        "method": guesser.method,
        "letters": alphabet.letters,
        "capitals": alphabet.capitals,
        "rules": [_dump_rule(rule, alphabet) for rule in guesser.rules],
        "lexicon": [
            [classes, alphabet.spell("\n".join(sorted(forms[classes])))]
            for classes in sorted(forms)
        ],
    }
    text = json.dumps(content, ensure_ascii=False, separators=(",", ":"))
    return gzip.compress(text.encode(), compresslevel=4, mtime=0)


def load_guesser(data: bytes, name: str) -> Guesser:
    try:
        unpacked = zlib.decompressobj(wbits=31).decompress(data, limits.UNPACKED_SIZE.most)
        content = json.loads(unpacked)
        if content["format"] != _FORMAT:
            raise ValueError(content["format"])
        if content["version"] > VERSION:
            raise MorphloomError(
                f"{name} is in format {content['version']}, and this release reads up to "
                f"{VERSION}. Upgrade Morphloom."
            )
        capitals = tuple((capital, small) for capital, small in content["capitals"])
        alphabet = Alphabet(letters=tuple(content["letters"]), capitals=capitals)
        lexicon: dict[str, tuple[str, ...]] = {}
        for classes, forms in content["lexicon"]:
            lexicon.update(dict.fromkeys(alphabet.pack(forms).split("\n"), tuple(classes)))
        rules = tuple(_load_rule(row, alphabet) for row in content["rules"])
        return Guesser(Method(content["method"]), rules, lexicon, alphabet)
    except (zlib.error, ValueError, KeyError, TypeError, AttributeError, RecursionError):
        raise MorphloomError(
            f"{name} is not a guesser file, or is damaged. Make one with `morphloom guesser train`."
        ) from None


def _dump_rule(rule: GuessingRule, alphabet: Alphabet) -> list[object]:
    kind, shape, affix, mutation, base = rule.condition
    condition = [kind, shape, alphabet.spell(affix), alphabet.spell(mutation), base]
    counts = [round(rule.right, 2), round(rule.total, 2), rule.merged]
    return [*condition, rule.classes, round(rule.score, 6), *counts]


def _load_rule(row: list[Any], alphabet: Alphabet) -> GuessingRule:
    kind, shape, affix, mutation, base, classes, score, right, total, merged = row
    condition = Condition(
        Kind(kind), Shape(shape), alphabet.pack(affix), alphabet.pack(mutation), tuple(base)
    )
    return GuessingRule(
        condition, tuple(classes), float(score), float(right), float(total), int(merged)
    )
