"""Add to the inflected words: compounds, names and numbers, then clitics on any of them.

Derived words are among the inflected ones already. Last come the words of the texts that are stored
whole, to which nothing is added.
"""

from collections.abc import Sequence

from analyzers.formation.clitics import runs_of
from analyzers.formation.endings import Endings
from analyzers.formation.joining import Joiner
from analyzers.fst import openfst
from analyzers.fst.formation.clitics import with_clitics
from analyzers.fst.formation.compounds import compound_networks
from analyzers.fst.formation.endings import ending_network
from analyzers.fst.formation.labels import Labels
from analyzers.fst.lexicon import aligned, path_network
from analyzers.fst.network import PREFIX, SUFFIX, Network, Pair, union
from analyzers.fst.slots import Tags
from analyzers.grammar.formation import Attested, Process
from analyzers.grammar.model import Grammar

# Whoever lists a stem's forms tries all the slots of its set, and each set takes room in the file.
_CELLS_IN_A_SET = 32


def with_formed_words(words: Network, grammar: Grammar, labels: Labels) -> Network:
    """`words` has been optimized, and so is the result."""
    joiner, parts = Joiner(grammar), [words]
    for formation in grammar.formed_by(Process.COMPOUNDS):
        parts += compound_networks(words, formation, joiner, labels)
    for formation in grammar.formed_by(Process.NAMES, Process.NUMBERS):
        parts.append(ending_network(Endings(formation, joiner), labels))
    for leading in (True, False):
        if runs := runs_of(grammar, leading):
            parts = [with_clitics(_joined(parts, words), runs, joiner, labels)]
    if listed := [word for word in grammar.attested if word.listed]:
        parts.append(_listed_network(listed, labels))
    return _joined(parts, words)


def _joined(parts: list[Network], optimized: Network) -> Network:
    return optimized if parts == [optimized] else openfst.optimize(union(parts))


def _listed_network(words: Sequence[Attested], labels: Labels) -> Network:
    cells, ends = sorted({word.features for word in words}), dict[Tags, list[Pair]]()
    for start in range(0, len(cells), _CELLS_IN_A_SET):
        suffixes = {f: labels.new_affix(leading=False) for f in cells[start:][:_CELLS_IN_A_SET]}
        rows = [(0, n, labels.tag(f, "", labels.rare)) for f, n in suffixes.items()]
        stem = labels.stem(labels.slot_set(map(labels.row, rows)))
        ends |= {features: [(stem, 0), (SUFFIX + n, 0)] for features, n in suffixes.items()}
    paths = {(word.lemma, word.form, word.features) for word in words}
    return path_network([(PREFIX, 0), *aligned(*pair), *ends[cell]] for *pair, cell in paths)
