"""The runs of clitics that a word may have on one side: *=de*, *=mi* and *=de=mi*."""

from itertools import islice
from typing import NamedTuple

from analyzers.formation.edges import Edge
from analyzers.formation.joining import Joiner
from analyzers.grammar.formation import Formation, Process
from analyzers.grammar.model import Grammar

_LONGEST_RUN = 3
# Each run is another analysis of every cell of its hosts. Past this many, longer runs are left out.
MOST_ANALYSES = 60_000


class Run(NamedTuple):
    clitics: tuple[Formation, ...]  # from the host outward

    @property
    def names(self) -> tuple[str, ...]:
        return tuple([clitic.name for clitic in self.clitics])

    @property
    def hosts(self) -> frozenset[str]:
        return frozenset(self.clitics[0].bases)

    def spellings(self, joiner: Joiner, edge: Edge) -> list[tuple[str, ...]]:
        """Each way to spell its clitics, from the host outward."""
        edges = joiner.edges[self.clitics[0].leading]
        ways: list[tuple[tuple[str, ...], Edge]] = [((), edge)]
        for clitic in self.clitics:
            ways = [
                ((*texts, text), last.then(edges.of(text)))
                for texts, last in ways
                for text in joiner.spellings(clitic, last)
            ]
        return [texts for texts, _ in ways]

    def written(self, joiner: Joiner, edge: Edge) -> list[str]:
        order = -1 if self.clitics[0].leading else 1
        return ["".join(texts[::order]) for texts in self.spellings(joiner, edge)]


def runs_of(grammar: Grammar, leading: bool) -> list[Run]:
    """The shortest first."""
    clitics = [each for each in grammar.formed_by(Process.CLITICS) if each.leading == leading]
    runs = [Run((clitic,)) for clitic in clitics]
    hosts = {word_class for clitic in clitics for word_class in clitic.bases}
    cells = {s.cell for each in grammar.paradigms if each.word_class in hosts for s in each.slots}
    most = max(len(runs), MOST_ANALYSES // max(1, len(cells)))
    for run in runs:
        longer = (
            Run((*run.clitics, clitic))
            for clitic in clitics
            if run.names[-1] in clitic.outside and clitic not in run.clitics
        )
        runs += islice(longer, (most - len(runs)) * (len(run.clitics) < _LONGEST_RUN))
    return runs
