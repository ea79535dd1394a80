"""The compiled transducer for other toolkits: AT&T text in three dialects, and OpenFst's binary."""

import re
from collections.abc import Callable, Sequence
from contextlib import suppress

import numpy as np

from analyzers.errors import MorphloomError
from analyzers.exports import no_forms
from analyzers.fst.analyzer import Analyzer
from analyzers.fst.expansion import with_features
from analyzers.fst.marks import FUSED
from analyzers.fst.network import (
    FIRST_TAG,
    LOWER,
    TARGET,
    UPPER,
    Network,
    regroup,
    spell_out,
)

_EPSILON = "@0@"

_Speller = Callable[[str, set[str]], Sequence[str]]


def for_hfst(analyzer: Analyzer) -> str:
    network, symbols = _whole(analyzer, feature_symbols, fuse=True)
    return _text(network.inverted(), [symbol.replace(" ", "@_SPACE_@") for symbol in symbols])


def for_foma(analyzer: Analyzer) -> str:
    return _text(*_whole(analyzer, feature_symbols, fuse=True))


def for_apertium(analyzer: Analyzer) -> str:
    network, symbols = _whole(analyzer, lambda feature, _: [_apertium_tag(feature)], fuse=False)
    return _text(network.inverted(), symbols)


def for_openfst(analyzer: Analyzer) -> bytes:
    """Forms are on the input side, a character to a symbol."""
    from analyzers.fst import openfst

    network, symbols = _whole(analyzer, lambda feature, _: [f"+{feature}"], fuse=False)
    names = ["<epsilon>", *(symbol.replace(" ", "<space>") for symbol in symbols[1:])]
    return openfst.binary(network.inverted(), names)


def feature_symbols(feature: str, characters: set[str]) -> list[str]:
    """One symbol, unless a word might contain it: readers take the longest symbol they know."""
    symbol = f"+{feature}"
    return re.findall(f".[{FUSED}]*", symbol) if characters.issuperset(symbol) else [symbol]


def _apertium_tag(feature: str) -> str:
    # lt-proc prints tags unescaped, and these characters would break up its stream.
    return "<" + re.sub(r"[\s<>/^$\\\[\]{}@]", "_", feature) + ">"


def _whole(analyzer: Analyzer, spell: _Speller, fuse: bool) -> tuple[Network, list[str]]:
    """From analyses to forms, with labels that index a list of symbols."""
    network, characters = with_features(analyzer.transducer), analyzer.transducer.characters
    long: dict[str, int] = {}  # numbered downward from -1

    def label(symbol: str) -> int:
        return ord(symbol) if len(symbol) == 1 else long.setdefault(symbol, -1 - len(long))

    def fused(labels: tuple[int, ...]) -> Sequence[int]:
        return [label("".join(map(chr, labels)))] if len(labels) > 1 else labels

    if marks := [ord(c) for c in characters if fuse and re.match(f"[{FUSED}]", c)]:
        network = regroup(regroup(network, marks, fused).inverted(), marks, fused).inverted()
    spellings = {
        FIRST_TAG + index: [label(s) for feature in features for s in spell(feature, characters)]
        for index, features in enumerate(analyzer.lookup.slots.tags)
    }
    network = spell_out(network, spellings)
    names = {0: _EPSILON} | {number: symbol for symbol, number in long.items()}
    old = [0, *sorted({*network.labels(UPPER), *network.labels(LOWER)})]
    order = np.argsort(old)
    labels = network.arcs[:, UPPER:TARGET]
    labels[:] = order[np.searchsorted(old, labels, sorter=order)]
    with suppress(MorphloomError):  # without pynini the export is larger, but just as right
        from analyzers.fst.openfst import optimize

        network = optimize(network)
    return network, [names.get(number) or chr(number) for number in old]


def _text(network: Network, symbols: Sequence[str]) -> str:
    arcs = network.in_order().tolist()
    if not len(network.finals):
        raise no_forms()
    lines = [f"{a}\t{b}\t{symbols[upper]}\t{symbols[lower]}\n" for a, upper, lower, b in arcs]
    return "".join([*lines, *(f"{state}\n" for state in network.finals.tolist())])
