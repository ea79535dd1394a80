"""Characters that cling to the one before them."""

from collections.abc import Iterable

import regex

from analyzers.grammar.alphabet import Alphabet
from analyzers.grammar.syllables import ETHIOPIC_VOWELS

# Normalization may join these to the character before, or move them.
UNSTABLE = regex.compile(r"[\P{ccc=0}\P{NFC_QC=Y}]")
# flookup reads these as one symbol with the character before. They are ranges for a regex class.
FUSED = "\u0300-\u036f\u1ab0-\u1abe\u1dc0-\u1dff\u20d0-\u20f0\ufe20-\ufe2d"


def joining(characters: Iterable[str], alphabet: Alphabet) -> list[str]:
    """Those that `Alphabet.compose` may join to the character before, or move."""
    opened = {*ETHIOPIC_VOWELS * alphabet.opens_syllables, *alphabet.opened_marks}
    return [each for each in characters if UNSTABLE.match(each) or each in opened]
