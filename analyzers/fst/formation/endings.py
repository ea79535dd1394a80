"""Any name or number, and then the endings for what it ends in. These networks have loops."""

from collections.abc import Callable, Hashable, Iterable
from typing import TypeVar

from analyzers.formation.edges import Edge
from analyzers.formation.endings import DIGITS, Endings, Table
from analyzers.fst.formation.labels import Labels
from analyzers.fst.network import PREFIX, SUFFIX, Draft, Network, paired
from analyzers.grammar.formation import Process

_BITS = 32  # so that a word of the lexicon comes first

_State = TypeVar("_State", bound=Hashable)
_Stems = tuple[Draft, dict[int, Table]]  # with the endings after each state that has any


def ending_network(endings: Endings, labels: Labels) -> Network:
    is_name = endings.formation.process == Process.NAMES
    draft, tables = _names(endings) if is_name else _numbers(endings)
    starts = {table: draft.state() for table in dict.fromkeys(tables.values()) if table}
    end, suffixes, rows = draft.state(), {}, []
    for features in sorted({features for table in starts for features, _ in table}):
        suffixes[features] = labels.new_affix(leading=False)
        tag = labels.tag(features, endings.formation.result, labels.cost_like(features))
        rows.append(labels.row((0, suffixes[features], tag)))
    for table, start in starts.items():
        for features, text in table:
            draft.path(start, [*paired((), map(ord, text)), (SUFFIX + suffixes[features], 0)], end)
    stem = labels.stem(labels.slot_set(rows), bits=_BITS)
    for state, table in tables.items():
        if table:
            draft.path(state, [(stem, 0)], starts[table])
    return draft.network([end])


def _names(endings: Endings) -> _Stems:
    capitals, small = endings.letters
    effect = endings.edges.of_character

    def moves(state: tuple[int, Edge]) -> Iterable[tuple[str, tuple[int, Edge]]]:
        length, edge = state
        return (
            (c, (min(2, length + 1), edge.then(effect(c)))) for c in (small if length else capitals)
        )

    draft, states = _explore((0, Edge()), moves)
    return draft, {n: endings.of_edge(edge) for (length, edge), n in states.items() if length > 1}


def _numbers(endings: Endings) -> _Stems:
    """A state has as many of the last digits as might yet be part of a tail."""
    begun = {tail[:size] for tail in endings.tails for size in range(len(tail) + 1)}

    def moves(digits: str | None) -> Iterable[tuple[str, str | None]]:
        return ((d, max(filter(((digits or "") + d).endswith, begun), key=len)) for d in DIGITS)

    draft, states = _explore(None, moves)
    ends = ((number, digits) for digits, number in states.items() if digits is not None)
    return draft, {number: endings.of_tail(endings.tail_of(digits)) for number, digits in ends}


def _explore(
    start: _State, moves: Callable[[_State], Iterable[tuple[str, _State]]]
) -> tuple[Draft, dict[_State, int]]:
    draft = Draft(2)
    draft.path(0, [(PREFIX, 0)], 1)
    numbers, waiting = {start: 1}, [start]
    for state in waiting:
        for character, after in moves(state):
            if after not in numbers:
                numbers[after] = draft.state()
                waiting.append(after)
            draft.path(numbers[state], [(ord(character), ord(character))], numbers[after])
    return draft, numbers
