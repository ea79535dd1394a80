"""Put into a grammar the formations that were stated and those that the texts show."""

from collections import defaultdict
from collections.abc import Collection, Iterable
from dataclasses import replace

from analyzers.formation.endings import Endings, last_digits
from analyzers.formation.joining import Joiner
from analyzers.formation.shapes import learned_shapes, stated_shapes
from analyzers.grammar.formation import Formation, Process
from analyzers.grammar.model import Grammar


def with_formations(grammar: Grammar, formations: Iterable[Formation]) -> Grammar:
    """Each gets its underlying shapes. A learned one that shows none on two words is left out."""
    if not (wanted := [formation for formation in formations if not formation.rejected]):
        return grammar
    joiner = Joiner(grammar)
    settled = (_settled(formation, joiner) for formation in wanted)
    return replace(
        grammar, formations=tuple(f for f in settled if f.shapes or not f.process.has_shapes)
    )


def without(grammar: Grammar, processes: Collection[Process]) -> Grammar:
    """The words that the texts have stay, however they were formed."""
    kept = (each for each in grammar.formations if each.process not in processes)
    return replace(grammar, formations=tuple(kept))


def _settled(formation: Formation, joiner: Joiner) -> Formation:
    if formation.process.has_shapes:
        find = learned_shapes if formation.seen else stated_shapes
        return replace(formation, shapes=find(formation, joiner))
    if formation.process == Process.NUMBERS and formation.seen:
        return replace(formation, readings=_readings(Endings(formation, joiner)))
    return formation


def _readings(endings: Endings) -> tuple[tuple[str, str], ...]:
    """Nobody has said how the numbers sound: each may be any word that takes the endings seen."""
    seen = defaultdict(set)
    for number, text in endings.formation.seen:
        seen[last_digits(number)].add(text)
    tables = {edge: {text for _, text in endings.of_edge(edge)} for edge in endings.distinct}
    found = []
    for digits, texts in sorted(seen.items()):
        most = max((len(texts & table) for table in tables.values()), default=0)
        fitting = [edge for edge, table in tables.items() if 0 < len(texts & table) == most]
        found += [(digits, endings.edges.word(edge)) for edge in fitting]
    return tuple(found)
