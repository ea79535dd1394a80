"""A paradigm's words as a transducer from analyses to lexical strings.

`strona+N+LOC+SG` is paired with `stron+ie` and a last symbol that tells the rules about the cell.
Stems are stored once and share their endings; only a different prefix needs a copy of them, because
the features come last.
"""

from collections import defaultdict
from collections.abc import Iterable, Sequence

import numpy as np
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
from analyzers.grammar.alphabet import SUFFIX_BOUNDARY, Alphabet
from analyzers.grammar.description import Cell
from analyzers.grammar.model import Entry, Paradigm, frame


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
    frames = [frame(slot, alphabet, paradigm.has_prefixes) for slot in paradigm.slots]
    for slot, (_, after), state in zip(paradigm.slots, frames, ending, strict=True):
        draft.path(state, [*_written(after[1:]), last[slot.cell]], 1)
    by_prefix: dict[str, dict[int, list[int]]] = defaultdict(lambda: defaultdict(list))
    for slots, number in classes.items():
        for index in slots:
            by_prefix[frames[index][0]][number].append(index)
    closing = stems.arcs[:, UPPER] >= FIRST_TAG
    copies = []
    for before, slots_by_class in by_prefix.items():
        continuations = [draft.state() for _ in classes]
        for number, indexes in slots_by_class.items():
            for index in indexes:
                draft.path(continuations[number], [], ending[index])
        start = draft.size
        draft.size += stems.size
        draft.path(0, _written(before), start)
        arcs = stems.arcs + ints([start, 0, 0, start])
        arcs[closing, TARGET] = ints(continuations)[arcs[closing, UPPER] - FIRST_TAG]
        arcs[closing, UPPER:TARGET] = 0, ord(SUFFIX_BOUNDARY)
        copies.append(arcs)
    return draft.network([1], *copies)


def word_network(words: Iterable[tuple[str, str, int]]) -> Network:
    """Each lemma paired with a stem or a form, letter by letter, and then with a tag."""
    # Taken in order, a word's states are complete once the next word has parted from it, and are
    # then merged with any equal state (Daciuk, Mihov, Watson and Watson 2000).
    paths = sorted(
        [*_aligned(lemma, written), (FIRST_TAG + tag, 0)] for lemma, written, tag in words
    )
    numbers: dict[tuple[int, ...], int] = {(): 1}  # by a state's arcs: upper, lower, target, ...
    unfinished: list[tuple[int, ...]] = [()]
    before: list[Pair] = []
    for path in [*paths, []]:
        shared = 0
        for old, new in zip(before, path, strict=False):
            if old != new:
                break
            shared += 1
        for pair in reversed(before[shared:]):
            number = numbers.setdefault(unfinished.pop(), len(numbers) + 1)
            unfinished[-1] += (*pair, number)
        unfinished += [()] * (len(path) - shared)
        before = path
    states = [unfinished[0], *numbers]
    sources = np.repeat(np.arange(len(states)), [len(arcs) // 3 for arcs in states])
    rest = ints([value for arcs in states for value in arcs]).reshape(-1, 3)
    return Network(ints(np.column_stack([sources, rest])), ints([1]))


def _aligned(lemma: str, written: str) -> list[Pair]:
    if lemma.startswith(written) or written.startswith(lemma):
        return paired(map(ord, lemma), map(ord, written))
    pairs = []
    for step in Levenshtein.opcodes(lemma, written):
        old, new = lemma[step.src_start : step.src_end], written[step.dest_start : step.dest_end]
        pairs += paired(map(ord, old), map(ord, new))
    return pairs


def _written(text: str) -> list[Pair]:
    return paired([], map(ord, text))
