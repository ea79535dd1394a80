"""The transducer as other toolkits need it, with the features after the lemma and no labels.

A path then has to remember its prefix until it ends, so each prefix gets its own copy of the stems
that take it, and each slot set its own suffixes.
"""

from collections import defaultdict

import numpy as np

from analyzers.fst.lexicon import path_network
from analyzers.fst.network import (
    FIRST_TAG,
    SOURCE,
    STEM,
    SUFFIX,
    TARGET,
    UPPER,
    Draft,
    Ints,
    Network,
    Numbers,
    ints,
    paired,
)
from analyzers.fst.slots import Row
from analyzers.fst.transducer import Transducer

_Endings = tuple[tuple[str, int], ...]  # written suffixes and their tags


def with_features(transducer: Transducer) -> Network:
    """From a lemma and a tag (`FIRST_TAG` plus an index into the slots' tags) to a form."""
    slots, arcs = transducer.slots, transducer.network.arcs
    closing = (arcs[:, UPPER] >= STEM) & (arcs[:, UPPER] < SUFFIX)
    letters, exits = arcs[arcs[:, UPPER] < FIRST_TAG], arcs[closing]
    kinds, kind_of = np.unique(exits[:, [UPPER, TARGET]], axis=0, return_inverse=True)
    rows_of: dict[int, dict[int, list[Row]]] = {}  # by slot set and prefix
    for slot_set in np.unique(kinds[:, 0] - STEM).tolist():
        rows_of[slot_set] = defaultdict(list)
        for row in (slots.rows[slot] for slot in slots.members(slot_set).tolist()):
            rows_of[slot_set][row[0]].append(row)
    endings = Numbers[_Endings]({(): 0})
    # By prefix, then by kind.
    ending_of = defaultdict[int, Ints](lambda: np.zeros(len(kinds), np.int32))
    for kind, (label, state) in enumerate(kinds.tolist()):
        for prefix, rows in rows_of[label - STEM].items():
            ending_of[prefix][kind] = endings[tuple(transducer.endings(state, rows))]

    # Each set of endings is first written after its own number, to find the state where it starts.
    tails = path_network(
        [(number, 0), *paired((), map(ord, text)), (FIRST_TAG + tag, 0)]
        for members, number in endings.items()
        for text, tag in members
    )
    heads = tails.arcs[:, SOURCE] == 0
    starts = np.zeros(len(endings), np.int32)
    starts[tails.arcs[heads, UPPER]] = tails.arcs[heads, TARGET]
    draft, parts = Draft(tails.size), [tails.arcs[~heads]]
    end, stems = transducer.network.size, {}
    for (prefix, entrance), texts in transducer.beginnings.items():
        if entrance not in stems:
            numbered = np.column_stack(
                [exits[:, SOURCE], STEM + kind_of, kind_of * 0, kind_of * 0 + end]
            )
            whole = Network(np.concatenate([letters, ints(numbered)]), ints([end]))
            stems[entrance] = whole.trimmed(entrance)
        copy = _taking(stems[entrance], ending_of[prefix])
        shift, draft.size = draft.size, draft.size + copy.size
        moved = copy.arcs + ints([shift, 0, 0, shift])
        last = moved[:, UPPER] >= STEM
        moved[last, TARGET] = starts[ending_of[prefix][moved[last, UPPER] - STEM]]
        moved[last, UPPER:TARGET] = 0
        parts.append(moved)
        for text in texts if len(moved) else ():
            draft.path(0, paired((), map(ord, text)), shift)
    return draft.network([1] if len(endings) > 1 else [], *parts)


def _taking(stems: Network, endings: Ints) -> Network:
    """The stems whose kind has endings."""
    kinds = stems.arcs[:, UPPER] - STEM
    wanted = (kinds < 0) | (endings[np.maximum(kinds, 0)] > 0)
    return stems if wanted.all() else Network(stems.arcs[wanted], stems.finals).trimmed()
