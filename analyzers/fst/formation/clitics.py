"""Clitics on finished words: each run is written as a label, and then spelt by the word's edge.

lower   e v d e  RUN 2  END          e v d e m i
upper   e v      STEM 3              SUFFIX 61, which is -de with that run
"""

from collections.abc import Sequence
from functools import cache

import numpy as np

from analyzers.formation.clitics import Run
from analyzers.formation.edges import Edge
from analyzers.formation.joining import Joiner
from analyzers.fst import openfst
from analyzers.fst.formation.labels import Labels
from analyzers.fst.lexicon import path_network
from analyzers.fst.network import (
    FIRST_TAG,
    LOWER,
    PREFIX,
    SOURCE,
    STEM,
    SUFFIX,
    TARGET,
    UPPER,
    Draft,
    Network,
    Pair,
    concatenation,
    ints,
    paired,
    union,
)
from analyzers.fst.ranking import BIT

_BITS = 5  # for each clitic
# On the lower side. The end of a run keeps its letters from passing the label that follows.
_END, _FIRST_RUN = FIRST_TAG, FIRST_TAG + 1

_Affixes = dict[tuple[int, int], int]  # the number of a prefix or a suffix with a run


def with_clitics(words: Network, runs: Sequence[Run], joiner: Joiner, labels: Labels) -> Network:
    """The runs are all on one side."""
    leading = runs[0].clitics[0].leading
    affixes = _add_slots(runs, labels, leading)
    marked = _before(words, affixes) if leading else _after(words, affixes)
    return _spelling(words, marked, runs, joiner)


def with_runs(
    words: Network, runs: Sequence[Run], labels: Sequence[int], joiner: Joiner
) -> Network:
    """`with_clitics` where each run has a label of its own."""
    leading = runs[0].clitics[0].leading
    paths = ([(label, run), (0, _END)] for run, label in enumerate(labels, _FIRST_RUN))
    marked = concatenation([words, path_network(paths)][:: -1 if leading else 1])
    return _spelling(words, marked, runs, joiner)


def _spelling(words: Network, marked: Network, runs: Sequence[Run], joiner: Joiner) -> Network:
    characters = [chr(label) for label in words.labels(LOWER)]
    speller = _proclitics if runs[0].clitics[0].leading else _enclitics
    return union([words, openfst.compose(marked, [speller(runs, joiner, characters)])])


def _add_slots(runs: Sequence[Run], labels: Labels, leading: bool) -> _Affixes:
    affixes: _Affixes = {}
    added = np.full((len(labels.rows), len(runs)), -1, np.int32)
    hosts, names = [run.hosts for run in runs], [run.names for run in runs]

    @cache
    def tags_with(tag: int) -> list[tuple[int, int]]:
        features, word_class, cost = labels.tags[tag], labels.classes[tag], labels.costs[tag]
        return [
            (run, labels.tag(features + own, word_class, cost + _BITS * BIT * len(own)))
            for run, own in enumerate(names)
            if word_class in hosts[run]
        ]

    # In their order, so that suffixes that start alike still have neighbouring numbers.
    for number in sorted(range(len(labels.rows)), key=lambda n: labels.rows[n][not leading]):
        prefix, suffix, tag = labels.rows[number]
        for run, new_tag in tags_with(tag):
            key = prefix if leading else suffix, run
            affix = affixes[key] = affixes.get(key) or labels.new_affix(leading)
            row = (affix, suffix, new_tag) if leading else (prefix, affix, new_tag)
            added[number, run] = labels.row(row)
    for number, members in enumerate(labels.sets):
        new = added[members].ravel()
        labels.sets[number] = np.concatenate([members, new[new >= 0]])
    return affixes


def _by_affix(affixes: _Affixes, first_label: int) -> dict[int, list[tuple[int, int]]]:
    """For an affix's label: that of each run, and that of the two together."""
    found: dict[int, list[tuple[int, int]]] = {}
    for (affix, run), both in affixes.items():
        found.setdefault(first_label + affix, []).append((_FIRST_RUN + run, first_label + both))
    return found


def _after(words: Network, affixes: _Affixes) -> Network:
    closing, runs = words.arcs[:, UPPER] >= SUFFIX, _by_affix(affixes, SUFFIX)
    draft, tails = Draft(words.size), dict[tuple[int, int], int]()
    for source, label, _, target in words.arcs[closing].tolist():
        for run, both in runs.get(label, ()):
            if (both, target) not in tails:
                tails[both, target] = draft.state()
                draft.path(tails[both, target], [(0, _END), (both, 0)], target)
            draft.path(source, [(0, run)], tails[both, target])
    return draft.network(words.finals, words.arcs[~closing])


def _before(words: Network, affixes: _Affixes) -> Network:
    """Each run gets a copy of the prefixes, whose labels then tell of it."""
    upper = words.arcs[:, UPPER]
    closing, runs = (upper >= PREFIX) & (upper < STEM), _by_affix(affixes, PREFIX)
    ends = words.arcs[closing]
    letters = Network(words.arcs[upper < FIRST_TAG], ints([words.size - 1]))
    states = letters.reached_from([0])
    inside = words.arcs[states[words.arcs[:, SOURCE]] & ~closing]
    numbers = ints(np.cumsum(states) - 1)
    inside[:, [SOURCE, TARGET]] = numbers[inside[:, [SOURCE, TARGET]]]
    draft, starts = Draft(words.size), dict[int, int]()
    parts = [words.arcs[~states[words.arcs[:, SOURCE]]]]
    for source, label, _, entrance in ends.tolist():
        for run, both in runs.get(label, ()):
            if run not in starts:
                starts[run], draft.size = draft.size, draft.size + int(states.sum())
                draft.path(0, [(0, run), (0, _END)], starts[run])
                parts.append(inside + ints([starts[run], 0, 0, starts[run]]))
            draft.path(starts[run] + int(numbers[source]), [(both, 0)], entrance)
    return draft.network(words.finals, *parts)


def _spelt(run: int, text: str) -> list[Pair]:
    return [*paired([_FIRST_RUN + run], map(ord, text)), (_END, 0)]


def _enclitics(runs: Sequence[Run], joiner: Joiner, characters: Sequence[str]) -> Network:
    """A state is the edge of what has been read."""
    draft, effects = Draft(2), _by_effect(characters, joiner, leading=False)
    numbers, waiting = {Edge(): 0}, [Edge()]
    for edge in waiting:
        for effect, codes in effects.items():
            if (after := edge.then(effect)) not in numbers:
                numbers[after] = draft.state()
                waiting.append(after)
            draft.copy(numbers[edge], codes, numbers[after])
        for number, run in enumerate(runs):
            for text in run.written(joiner, edge):
                draft.path(numbers[edge], _spelt(number, text), 1)
    return openfst.optimize(draft.network([1]))


def _proclitics(runs: Sequence[Run], joiner: Joiner, characters: Sequence[str]) -> Network:
    """A state has the spelling that was written, and as much of the edge as has been read."""
    draft, effects = Draft(2), _by_effect(characters, joiner, leading=True)
    draft.copy(1, list(map(ord, characters)), 1)
    vowels = {"", *(effect.vowel for effect in effects)}
    edges = sorted(
        {Edge(vowel, effect.letter) for vowel in vowels for effect in effects} | {Edge()}
    )
    finals = [1]
    for number, run in enumerate(runs):
        written = {edge: run.written(joiner, edge) for edge in edges}
        for text in sorted({text for texts in written.values() for text in texts}):
            states = {edge: draft.state() for edge in edges if not edge.vowel}
            draft.path(0, _spelt(number, text), states[Edge()])
            for edge, state in states.items():
                finals += [state] * (text in written[edge])
                for effect, codes in effects.items():
                    if not (after := effect.then(edge)).vowel:
                        draft.copy(state, codes, states[after])
                    elif text in written[after]:
                        draft.copy(state, codes, 1)
    return openfst.optimize(draft.network(finals))


def _by_effect(characters: Sequence[str], joiner: Joiner, leading: bool) -> dict[Edge, list[int]]:
    found: dict[Edge, list[int]] = {}
    for character in characters:
        found.setdefault(joiner.edges[leading].of_character(character), []).append(ord(character))
    return found
