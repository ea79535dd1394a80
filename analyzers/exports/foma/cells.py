"""Sets of cells as continuation classes, in which cells that end alike share their ends.

Twelve cells of case and number become six lines for the cases and two for the numbers.
"""

from collections import Counter, defaultdict
from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import cache

from analyzers.grammar.model import Unlisted
from analyzers.grammar.products import SubTable, product_of

Step = tuple[str, bool]  # a feature, and whether it is fixed, so that no affix or rule sees it
Path = tuple[Step, ...]
Line = tuple[Path, str]  # and the lexicon that follows
# Whether a cell may end there, and where each feature leads.
_Node = tuple[bool, tuple[tuple[Step, int], ...]]

_END = 0
_NOTHING: _Node = False, ()
_HEADING = 16  # about so many characters go into naming a lexicon


class CellLexicons:
    def __init__(self, new_name: Callable[[str], str]) -> None:
        self._new_name = new_name
        self._nodes: dict[_Node, int] = {(True, ()): _END}
        self._names = {_END: "#"}
        self._titles: list[str] = []  # by node, what its name would be made from

    def add(self, cells: Iterable[Path], name: str) -> str:
        """The name of their lexicon, which is made from this one if it is new."""
        return self._named(self._node(list(cells)), name)

    def add_unlisted(self, unlisted: Unlisted, fixed: Sequence[str], name: str) -> str:
        """The same for the cells of some regions, which are never written out one by one."""
        product, table = product_of(unlisted.table), unlisted.table

        @cache
        def node(depth: int, boxes: frozenset[SubTable], listed: frozenset[SubTable]) -> _Node:
            """Both sets have only the categories that are still to come."""
            if depth == len(table):
                return not listed, ()
            ends, arcs = False, list[tuple[Step, int]]()
            for value in table[depth]:
                own, taken = (
                    frozenset([box[1:] for box in each if value in box[0]])
                    for each in (boxes, listed)
                )
                rest = node(depth + 1, own, taken) if own else _NOTHING
                if not value:
                    ends = rest[0]
                    arcs += rest[1]
                elif rest != _NOTHING:
                    for feature in reversed(fixed) if not depth else ():
                        rest = False, (((feature, True), self._number(rest)),)
                    arcs.append(((value, False), self._number(rest)))
            return ends, tuple(arcs)

        served = (box for region in unlisted.regions for box in region.boxes)
        apart = filter(None, map(product.only, unlisted.listed))
        first = node(0, *(frozenset(map(product.values, each)) for each in (served, apart)))
        return "" if first == _NOTHING else self._named(self._number(first), name)

    def _named(self, node: int, name: str) -> str:
        self._titles += [name] * (len(self._nodes) - len(self._titles))
        if node not in self._names:
            self._names[node] = self._new_name(name)
        return self._names[node]

    def lexicons(self) -> Iterator[tuple[str, list[Line]]]:
        """A node gets a lexicon where that is shorter than spelling it out at each use."""
        uses = Counter(target for _, arcs in self._nodes for _, target in arcs)
        lines: list[list[Line]] = []
        for node, (ends, arcs) in enumerate(self._nodes):
            own: list[Line] = [((), "#")] * ends
            for step, target in arcs:
                rest = [((), self._names[target])] if target in self._names else lines[target]
                own += [((step, *path), then) for path, then in rest]
            lines.append(own)
            size = sum(2 + len(then) + sum(1 + len(f) for f, _ in path) for path, then in own)
            saved = (uses[node] - 1) * size + uses[node] * (len(own) - 3) * 4
            if node not in self._names and saved > _HEADING:
                self._names[node] = self._new_name(self._titles[node])
        yield from ((name, lines[node]) for node, name in self._names.items() if node != _END)

    def _node(self, cells: list[Path]) -> int:
        following = defaultdict(list)
        for first, *rest in filter(None, cells):
            following[first].append(tuple(rest))
        arcs = tuple([(step, self._node(rests)) for step, rests in following.items()])
        return self._number((() in cells, arcs))

    def _number(self, node: _Node) -> int:
        return self._nodes.setdefault(node, len(self._nodes))
