"""The one door to pynini.

Networks cross it in OpenFst's binary layout, written and read by numpy. That is far quicker than
adding arcs one by one, and no text passes through pynini's string syntax.
"""

import struct
from collections.abc import Iterable, Sequence
from typing import Any

import numpy as np

from analyzers.errors import MorphloomError
from analyzers.fst.network import LOWER, SOURCE, TARGET, UPPER, Draft, Network, ints, offsets

try:
    import pynini
    import pywrapfst
except ImportError as error:
    raise MorphloomError(
        "Compiling needs pynini, which is not installed. Where pip has no wheel for it, "
        "run: conda install -c conda-forge pynini"
    ) from error

_MAGIC = struct.pack("<i", 2125659606)
_TYPES = b"\x06\0\0\0vector\x08\0\0\0standard"
_FIELDS = struct.Struct("<iiQqqq")  # version, flags, properties, start, states, arcs
_EXPANDED_AND_MUTABLE = 3
_NOT_FINAL = 0x7F800000  # the tropical weight infinity, as a 32-bit float


def optimize(network: Network) -> Network:
    """The smallest deterministic network over the same pairs of labels."""
    return _read(_optimized(_write(network)))


def compose(network: Network, rules: Iterable[Network]) -> Network:
    """The network with each rule applied in turn to its lower side.

    Rules are never composed with each other: a cascade must be ready for any string and can grow
    exponentially, whereas this is bounded by the words that there are.
    """
    fst = _optimized(_write(network))
    size = fst.num_states()
    for rule in rules:
        fst = pywrapfst.compose(fst, _write(rule).arcsort("ilabel"))
        if fst.num_states() > 2 * size:
            size = (fst := _optimized(pynini.Fst.from_pywrapfst(fst))).num_states()
    return _read(fst)


def binary(network: Network, symbols: Sequence[str]) -> bytes:
    """An OpenFst file, whose label `i` is named `symbols[i]` on both sides."""
    table = pywrapfst.SymbolTable("morphloom")
    for label, symbol in enumerate(symbols):
        table.add_symbol(symbol, label)
    fst = _write(network).arcsort("ilabel").set_input_symbols(table).set_output_symbols(table)
    return bytes(fst.write_to_string())


def _optimized(fst: Any) -> Any:
    pairs = pywrapfst.EncodeMapper(fst.arc_type(), encode_labels=True)
    return pynini.determinize(fst.rmepsilon().encode(pairs)).minimize().decode(pairs)


def _write(network: Network) -> Any:
    # In 32-bit words a state is: weight, count (two words), then its arcs of four words each.
    arcs, size = network.in_order(), network.size
    counts = np.bincount(arcs[:, SOURCE], minlength=size)
    words = np.zeros(3 * size + 4 * len(arcs), "<i4")
    states = 3 * np.arange(size) + 4 * offsets(counts)[:-1]
    words[states] = _NOT_FINAL
    words[states[network.finals]] = 0
    words[states + 1] = counts
    places = 3 * (arcs[:, SOURCE] + 1) + 4 * np.arange(len(arcs))
    words[places], words[places + 1] = arcs[:, UPPER], arcs[:, LOWER]
    words[places + 3] = arcs[:, TARGET]
    fields = _FIELDS.pack(2, 0, _EXPANDED_AND_MUTABLE, 0, size, 0)
    return pynini.Fst.read_from_string(_MAGIC + _TYPES + fields + words.tobytes())


def _read(fst: Any) -> Network:
    if not fst.num_states():
        return Draft().network([])
    # The "const" layout ends with all states (five words each) and then all arcs (four).
    data = pywrapfst.convert(fst.topsort(), "const").write_to_string()
    at = data.index(b"standard") + len(b"standard")
    *_, size, count = _FIELDS.unpack_from(data, at)
    words = np.frombuffer(data, "<i4", offset=at + _FIELDS.size)
    states, arcs = words[: 5 * size].reshape(size, 5), words[5 * size :].reshape(count, 4)
    sources = np.repeat(np.arange(size), states[:, 2])
    rows = np.column_stack([sources, arcs[:, 0], arcs[:, 1], arcs[:, 3]])
    return Network(ints(rows), ints(np.flatnonzero(states[:, 0] == 0)))
