"""Compile the unlisted cells: each position's affixes side by side, composed with the rules."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from operator import and_

from analyzers.formation.clitics import runs_of
from analyzers.formation.joining import Joiner
from analyzers.fst import container, openfst
from analyzers.fst.formation.clitics import with_runs
from analyzers.fst.formation.compounds import COMPOUND_BITS, first_member_network
from analyzers.fst.lexicon import aligned, path_network
from analyzers.fst.network import (
    PREFIX,
    Draft,
    Network,
    Numbers,
    Pair,
    concatenation,
    paired,
    union,
)
from analyzers.fst.ranking import BIT, Ranking
from analyzers.fst.rewriting import Applying, Reach, Signs
from analyzers.fst.surface import surface
from analyzers.fst.unlisted.gates import Gate, as_features, with_marks
from analyzers.grammar.alphabet import PREFIX_BOUNDARY, SUFFIX_BOUNDARY
from analyzers.grammar.description import Affix
from analyzers.grammar.formation import Process
from analyzers.grammar.model import Entry, Grammar
from analyzers.grammar.products import Box
from analyzers.grammar.rules import Rule
from analyzers.grammar.unlisted import Models

Boxes = list[Box]


def unlisted_sections(grammar: Grammar, derived: Grammar, ranking: Ranking) -> dict[str, bytes]:
    """`derived` is the grammar with its derived words. Nothing if every cell is listed."""
    gates, joiner = Numbers[Gate](), Joiner(grammar)
    parts = [_Part(derived, number, gates, ranking) for number in range(len(grammar.unlisted))]
    if not (networks := [network for part in parts for network in part.networks(joiner)]):
        return {}
    network = openfst.optimize(union(networks))
    return {
        "unlisted arcs": container.from_ints(network.in_order()),
        "unlisted finals": container.from_ints(network.finals),
        "gates": container.json_bytes(list(gates)),
    }


class _Part:
    """One sub-table."""

    def __init__(
        self, grammar: Grammar, number: int, gates: Numbers[Gate], ranking: Ranking
    ) -> None:
        self._grammar, self._gates, self._ranking = grammar, gates, ranking
        self._unlisted = unlisted = grammar.unlisted[number]
        self._template = grammar.template(unlisted.word_class)
        self._product, self._models = with_marks(grammar, unlisted), Models(grammar, unlisted)
        self._open = Gate(number, (self._product.whole,))

    def networks(self, joiner: Joiner) -> Iterator[Network]:
        groups: dict[tuple[tuple[Rule, ...], bool], list[Entry]] = defaultdict(list)
        for entry in self._grammar.entries:
            if entry.word_class == self._unlisted.word_class and self._models.served(entry):
                paradigm = self._grammar.paradigm(entry.paradigm)
                rules = tuple([learned.rule for learned in paradigm.rules])
                groups[rules, paradigm.has_prefixes].append(entry)
        for (rules, prefixing), entries in groups.items():
            yield self._formed(self._inflected(entries, rules, prefixing), joiner)

    def _inflected(
        self, entries: Sequence[Entry], rules: tuple[Rule, ...], prefixing: bool
    ) -> Network:
        alphabet, ends = self._grammar.alphabet, self._by_rules(rules)
        parts = [path_network(path for entry in entries for path in self._stems(entry))]
        cues: dict[Applying, Boxes] = defaultdict(list)
        if prefixing:
            shapes = (affix.shape for affix in self._template.affixes if affix.position < 0)
            reach = Reach(rules, alphabet).of(PREFIX_BOUNDARY + alphabet.pack("".join(shapes)))
            for applying, boxes in ends.items():
                cues[bytes(map(and_, applying, reach))] += boxes
        signs = Signs(cues, ends)
        if prefixing:
            starts = path_network([(self._gate(cues[k]), cue)] for k, cue in signs.cues.items())
            parts[:0] = starts, self._affixes(-1), path_network([[(0, signs.STEM)]])
        last = path_network([(self._gate(ends[k]), end)] for k, end in signs.ends.items())
        return surface(concatenation([*parts, self._affixes(1), last]), rules, signs, alphabet)

    def _stems(self, entry: Entry) -> Iterator[list[Pair]]:
        product, pack = self._product, self._grammar.alphabet.pack
        own = [mark for mark in as_features(entry.marks) if mark in product]
        others = {*as_features(affix.mark for affix in self._template.affixes)} - {*own}
        gate = self._open._replace(
            boxes=(product.having(own) & product.lacking(others),),
            fixed=self._grammar.paradigm(entry.paradigm).features,
            cost=self._ranking.word_cost(entry),
        )
        for at, models in self._models.served(entry).items():
            label = PREFIX + self._gates[gate._replace(models=tuple(sorted(models)))]
            yield [*aligned(pack(entry.lemma), pack(entry.stems[at].text)), (label, 0)]

    def _affixes(self, side: int) -> Network:
        """With their boundaries as `frame` writes them: one each, or one alone if there is none."""
        boundary = SUFFIX_BOUNDARY if side > 0 else PREFIX_BOUNDARY
        draft, bare, spoken = Draft(2), 0, 1
        for _, affixes in sorted(p for p in self._template.positions.items() if p[0] * side > 0):
            after = draft.state(), draft.state()
            for shape, boxes in self._winners(affixes).items():
                packed = self._grammar.alphabet.pack(shape)
                text = "".join([boundary, packed][::side]) if shape else ""
                path = [(self._gate(boxes), 0), *paired((), map(ord, text))]
                draft.path(bare, path, after[bool(shape)])
                draft.path(spoken, path, after[1])
            bare, spoken = after
        draft.path(bare, [(0, ord(boundary))], spoken)
        return draft.network([spoken])

    def _winners(self, affixes: Sequence[Affix]) -> dict[str, Boxes]:
        """Where each shape of one position is chosen."""
        product, won = self._product, defaultdict[str, Boxes](list)
        waiting = [product.whole]
        for affix in affixes:
            box = product.having([*affix.features, *as_features([affix.mark])])
            won[affix.shape] += product.within(waiting, box)
            waiting = waiting if affix.optional else product.without(waiting, box)
        won[""] += waiting
        return {shape: boxes for shape, boxes in won.items() if boxes}

    def _by_rules(self, rules: Sequence[Rule]) -> dict[Applying, Boxes]:
        """The cells, by which rules apply in them."""
        product = self._product
        kinds = {b"": [product.whole]}
        for box in (product.having(rule.features) for rule in rules):
            halves = ((b"\1", product.within), (b"\0", product.without))
            longer = (
                (kind + k, half(own, box)) for kind, own in kinds.items() for k, half in halves
            )
            kinds = {kind: boxes for kind, boxes in longer if boxes}
        return kinds

    def _formed(self, words: Network, joiner: Joiner) -> Network:
        name, parts = self._unlisted.word_class, [words]
        for formation in joiner.grammar.formed_by(Process.COMPOUNDS):
            if formation.result == name and min(self._template.positions, default=0) >= 0:
                label = PREFIX + self._gates[self._open._replace(cost=COMPOUND_BITS * BIT)]
                firsts = first_member_network(formation, joiner)
                parts.append(concatenation([firsts, path_network([[(label, 0)]]), words]))
        words = union(parts)
        for leading in (True, False):
            if runs := [run for run in runs_of(joiner.grammar, leading) if name in run.hosts]:
                gates = (self._open._replace(clitics=run.names) for run in runs)
                words = with_runs(words, runs, [PREFIX + self._gates[g] for g in gates], joiner)
        return words

    def _gate(self, boxes: Boxes) -> int:
        return PREFIX + self._gates[self._open._replace(boxes=tuple(boxes))]
