"""A compound's path is that of its second member, with the first put in before the stem.

upper   PREFIX 0   a n a # y o l   STEM 9   SUFFIX 4
lower              a n a   y o l                      d a
"""

from collections.abc import Iterator

import numpy as np

from analyzers.formation.compounds import first_members, prefixed_features
from analyzers.formation.joining import Joiner
from analyzers.fst.formation.labels import Labels, stem_arcs
from analyzers.fst.lexicon import aligned, path_network
from analyzers.fst.network import (
    PREFIX,
    SOURCE,
    STEM,
    TARGET,
    UPPER,
    Draft,
    Network,
    ints,
    paired,
)
from analyzers.grammar.formation import SEAM, Formation

COMPOUND_BITS = 24  # so that a word of the lexicon comes first


def first_member_network(formation: Formation, joiner: Joiner) -> Network:
    seam = paired([ord(SEAM)], map(ord, formation.link))
    return path_network([*aligned(*pair), *seam] for pair in first_members(formation, joiner))


def compound_networks(
    words: Network, formation: Formation, joiner: Joiner, labels: Labels
) -> Iterator[Network]:
    """`words` has been optimized, so that a prefix with no letters leaves its start."""
    prefixed, kinds = prefixed_features(formation, joiner.grammar), labels.classes
    wanted = [
        kind == formation.result and t not in prefixed
        for t, kind in zip(labels.tags, kinds, strict=True)
    ]
    is_head = np.array([wanted[tag] for _, _, tag in labels.rows], bool)
    arcs, closing = words.arcs.copy(), stem_arcs(words)
    sets: dict[int, int] = {}
    renamed = {}
    for label in np.unique(arcs[closing, UPPER]).tolist():
        old, cost = labels.kinds[label - STEM]
        if len(members := labels.sets[old][is_head[labels.sets[old]]]):
            sets[old] = sets.get(old) or labels.slot_set(members)
            renamed[label] = labels.stem(sets[old], cost, COMPOUND_BITS)
    arcs[closing, UPPER] = [renamed.get(label, -1) for label in arcs[closing, UPPER].tolist()]
    starting = arcs[:, SOURCE] == 0
    heads = arcs[~starting & (arcs[:, UPPER] >= 0)]
    firsts = first_member_network(formation, joiner)
    prefixes = {PREFIX + row[0] for row, kept in zip(labels.rows, is_head, strict=True) if kept}
    for _, label, _, entrance in arcs[starting].tolist():
        if label in prefixes:
            own = firsts.arcs + ints([words.size, 0, 0, words.size])
            own[own[:, TARGET] == words.size + 1, TARGET] = entrance
            draft = Draft()
            draft.path(0, [(label, 0)], words.size)
            yield draft.network(words.finals, own, heads).trimmed()
