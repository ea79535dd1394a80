"""The one door to pynini.

Networks cross it in OpenFst's binary layout, written and read by numpy. That is far quicker than
adding arcs one by one, and no text passes through pynini's string syntax.
"""

import struct
from collections.abc import Iterable, Iterator, Sequence
from typing import Any

import numpy as np

from analyzers.errors import MorphloomError
from analyzers.fst.network import LOWER, SOURCE, TARGET, UPPER, Draft, Network, ints, offsets
from analyzers.translation import gettext as _

try:
    import pynini
    import pywrapfst
except ImportError as error:
    raise MorphloomError(
        _(
            "Compiling needs pynini, which is not installed. Where pip has no wheel for it, "
            "run: conda install -c conda-forge pynini"
        )
    ) from error

_MAGIC = struct.pack("<i", 2125659606)
_TYPES = b"\x06\0\0\0vector\x08\0\0\0standard"
_FIELDS = struct.Struct("<iiQqqq")  # version, flags, properties, start, states, arcs
_EXPANDED_AND_MUTABLE = 3
_RULE_STATE_COST = 200  # a rule's state has an arc for every letter, and a word's just one or two
_NOT_FINAL = 0x7F800000  # the tropical weight infinity, as a 32-bit float


def optimize(network: Network) -> Network:
    """The smallest deterministic network over the same pairs of labels."""
    return _read(_optimized(_write(network)))


def determinize(network: Network) -> Network:
    """`optimize` at a third of the cost, for a network whose parts are already small."""
    return _read(_optimized(_write(network), minimize=False))


def compose(network: Network, rules: Iterable[Network]) -> Network:
    """The network with each rule applied in turn to its lower side.

    The rules are not made into one cascade, which must be ready for any string and can grow
    exponentially. They are joined only while that costs less than another pass over the words.
    """
    fst = _optimized(_write(network), minimize=False)
    size = fst.num_states()
    for batch in _batches(rules, size // _RULE_STATE_COST):
        fst = pywrapfst.compose(fst, batch.arcsort("ilabel"))
        if fst.num_states() > 2 * size:
            size = (fst := _optimized(pynini.Fst.from_pywrapfst(fst))).num_states()
    return _read(fst)


def _batches(rules: Iterable[Network], most_states: int) -> Iterator[Any]:
    batch = None
    for rule in map(_write, rules):
        batch = rule if batch is None else pywrapfst.compose(batch, rule.arcsort("ilabel"))
        if batch.num_states() > most_states:
            yield batch
            batch = None
    if batch is not None:
        yield batch


def binary(network: Network, symbols: Sequence[str]) -> bytes:
    """An OpenFst file, whose label `i` is named `symbols[i]` on both sides."""
    table = pywrapfst.SymbolTable("morphloom")
    for label, symbol in enumerate(symbols):
        table.add_symbol(symbol, label)
    fst = _write(network).arcsort("ilabel").set_input_symbols(table).set_output_symbols(table)
    return bytes(fst.write_to_string())


def _optimized(fst: Any, minimize: bool = True) -> Any:
    pairs = pywrapfst.EncodeMapper(fst.arc_type(), encode_labels=True)
    fst = pynini.determinize(fst.rmepsilon().encode(pairs))
    return (fst.minimize() if minimize else fst).decode(pairs)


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
    is_acyclic = fst.properties(pywrapfst.ACYCLIC, True) == pywrapfst.ACYCLIC
    data = pywrapfst.convert(fst.topsort() if is_acyclic else fst, "const").write_to_string()
    at = data.index(b"standard") + len(b"standard")
    *_, size, count = _FIELDS.unpack_from(data, at)
    words = np.frombuffer(data, "<i4", offset=at + _FIELDS.size)
    states, arcs = words[: 5 * size].reshape(size, 5), words[5 * size :].reshape(count, 4)
    numbers = np.arange(size)
    numbers[[0, fst.start()]] = fst.start(), 0
    sources = np.repeat(numbers, states[:, 2])
    rows = np.column_stack([sources, arcs[:, 0], arcs[:, 1], numbers[arcs[:, 3]]])
    return Network(ints(rows), ints(numbers[states[:, 0] == 0]))
