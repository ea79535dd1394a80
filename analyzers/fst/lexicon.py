"""A paradigm's words as a transducer from analyses to lexical strings.

`strona+N+LOC+SG` is paired with `stron+ie` and a last symbol that tells the rules about the cell.
Stems are stored once and share their endings; only a different prefix needs a copy of them, because
the features come last.
"""

from collections import defaultdict
from collections.abc import Iterable, Sequence

from rapidfuzz.distance import Levenshtein

from analyzers.fst.network import (
    FIRST_TAG,
    TARGET,
    UPPER,
    Draft,
    Network,
    Pair,
    ints,
    paired,
)
from analyzers.fst.openfst import optimize
from analyzers.grammar.alphabet import PREFIX_BOUNDARY, SUFFIX_BOUNDARY, Alphabet
from analyzers.grammar.description import Cell
from analyzers.grammar.model import Entry, Paradigm


def lexicon_network(
    paradigm: Paradigm, entries: Sequence[Entry], alphabet: Alphabet, last: dict[Cell, Pair]
) -> Network:
    """`last` has the labels that close each cell's path."""
    classes: dict[tuple[int, ...], int] = {}
    stems = word_network(
        (alphabet.pack(entry.lemma), alphabet.pack(stem.text), number)
        for entry in entries
        for stem in entry.stems
        for number in [classes.setdefault(stem.slots, len(classes))]
    )
    draft = Draft(2)
    ending = [draft.state() for _ in paradigm.slots]
    for slot, state in zip(paradigm.slots, ending, strict=True):
        draft.path(state, [*_written(alphabet.pack(slot.suffix)), last[slot.cell]], 1)
    by_prefix: dict[str, dict[int, list[int]]] = defaultdict(lambda: defaultdict(list))
    for slots, number in classes.items():
        for index in slots:
            by_prefix[paradigm.slots[index].prefix][number].append(index)
    closing = stems.arcs[:, UPPER] >= FIRST_TAG
    copies = []
    for prefix, slots_by_class in by_prefix.items():
        continuations = [draft.state() for _ in classes]
        for number, indexes in slots_by_class.items():
            for index in indexes:
                draft.path(continuations[number], [], ending[index])
        start = draft.size
        draft.size += stems.size
        before = alphabet.pack(prefix) + PREFIX_BOUNDARY if paradigm.has_prefixes else ""
        draft.path(0, _written(before), start)
        arcs = stems.arcs + ints([start, 0, 0, start])
        arcs[closing, TARGET] = ints(continuations)[arcs[closing, UPPER] - FIRST_TAG]
        arcs[closing, UPPER:TARGET] = 0, ord(SUFFIX_BOUNDARY)
        copies.append(arcs)
    return draft.network([1], *copies)


def word_network(words: Iterable[tuple[str, str, int]]) -> Network:
    """Each lemma paired with a stem or a form, letter by letter, and then with a tag."""
    states: dict[tuple[int, int, int], int] = {}
    closing = []
    for lemma, written, tag in words:
        state = 0
        for upper, lower in _aligned(lemma, written):
            state = states.setdefault((state, upper, lower), len(states) + 2)
        closing.append((state, FIRST_TAG + tag, 0, 1))
    rows = [(*arc, target) for arc, target in states.items()] + closing
    return optimize(Network(ints(rows).reshape(-1, 4), ints([1])))


def _aligned(lemma: str, written: str) -> list[Pair]:
    if lemma.startswith(written) or written.startswith(lemma):
        return paired(map(ord, lemma), map(ord, written))
    pairs = []
    for _, start, end, other_start, other_end in Levenshtein.opcodes(lemma, written).as_list():
        pairs += paired(map(ord, lemma[start:end]), map(ord, written[other_start:other_end]))
    return pairs


def _written(text: str) -> list[Pair]:
    return paired([], map(ord, text))
