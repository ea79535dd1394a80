"""From a network of lexical strings to one of written forms: the rules, and then the spelling."""

from collections.abc import Iterator, Sequence

import numpy as np

from analyzers.fst import openfst
from analyzers.fst.marks import joining
from analyzers.fst.network import FIRST_TAG, LOWER, UPPER, Network, regroup, spell_out
from analyzers.fst.rewriting import Signs, rule_network
from analyzers.grammar.alphabet import BOUNDARIES, Alphabet
from analyzers.grammar.rules import Rule


def surface(lexicon: Network, rules: Sequence[Rule], signs: Signs, alphabet: Alphabet) -> Network:
    def cascade() -> Iterator[Network]:
        letters = {chr(label) for label in lexicon.labels(LOWER) if label < FIRST_TAG}
        for number, rule in enumerate(rules):
            if letters.issuperset(alphabet.pack_letters(rule.target)):
                yield rule_network(rule, alphabet, "".join(sorted(letters)), signs.of(number))
                letters.update(alphabet.pack_letters(rule.replacement))

    return _spelled(openfst.compose(lexicon, cascade()), alphabet)


def _spelled(network: Network, alphabet: Alphabet) -> Network:
    """`Alphabet.spell` for a whole network: boundaries erased, letters unpacked, forms in NFC."""

    def composed(labels: tuple[int, ...]) -> Iterator[int]:
        return map(ord, alphabet.compose("".join(map(chr, labels))))

    def marks(side: int) -> Iterator[int]:
        characters = (chr(label) for label in network.labels(side) if label < FIRST_TAG)
        return map(ord, joining(characters, alphabet))

    lower = network.arcs[:, LOWER]
    lower[(lower >= FIRST_TAG) | np.isin(lower, [ord(sign) for sign in BOUNDARIES])] = 0
    spellings = {
        ord(alphabet.pack_letters([letter])): [*map(ord, letter)]
        for letter in alphabet.long_letters
    }
    network = spell_out(network, spellings)
    network = regroup(network, marks(LOWER), composed)
    if alphabet == alphabet.as_written:
        return network
    return regroup(network.inverted(), marks(UPPER), composed).inverted()
