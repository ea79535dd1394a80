"""Cut forms by the stated affixes, and find the marks that make them fit best."""

from collections import Counter, defaultdict
from collections.abc import Collection, Iterator, Mapping, Sequence
from functools import cache
from itertools import groupby

from analyzers.grammar.description import Affix, Cell, has_features
from analyzers.learning import limits
from analyzers.learning.affixes.shapes import Shapes
from analyzers.learning.evidence import Form, Word, by_word
from analyzers.learning.stated.alignment import Cut, Metas, align, closed


class StatedCuts:
    """`shown` tells, for each mark that is a list, which words have it and which lack it."""

    def __init__(
        self,
        forms: Sequence[Form],
        affixes: Sequence[Affix],
        shapes: Shapes,
        metas: Mapping[int, Metas],
    ) -> None:
        self._forms, self._metas = forms, metas
        self._named = {feature for affix in affixes for feature in affix.features}
        ordered = sorted(affixes, key=lambda affix: abs(affix.position))
        self.positions = {
            side: [
                list(own)
                for _, own in groupby(
                    (a for a in ordered if a.position * side > 0), lambda a: a.position
                )
            ]
            for side in (-1, 1)
        }
        self._fitting = cache(self._find_fitting)
        tests = {affix.mark: shapes.parse(affix.mark) for affix in affixes if affix.mark}
        self.shown: dict[str, dict[Word, bool]] = defaultdict(dict)
        self._marks: dict[Word, set[str]] = {}
        for word, table in by_word(forms).items() if affixes else ():
            known = {m: all(shapes.has(s, word) for s in own) for m, own in tests.items() if own}
            known.update(word.lexeme.marks)
            self._find_marks(word, table, known, tests.keys() - known.keys())

    def cuts(self, side: int) -> list[Cut]:
        """Letters stay in a gap only where a feature that no affix names can account for them."""
        cuts = [self._cut(form, side, self._marks[form.word]) for form in self._forms]
        having, leaving = Counter[str](), Counter[str]()
        for form, cut in zip(self._forms, cuts, strict=True):
            having.update(form.cell)
            leaving.update(form.cell if any(cut.pieces[::2]) else ())
        unsaid = {f for f in having.keys() - self._named if leaving[f] > limits.MOST * having[f]}
        return [
            closed(cut) if unsaid.isdisjoint(form.cell) else cut
            for form, cut in zip(self._forms, cuts, strict=True)
        ]

    def _find_marks(
        self, word: Word, table: Sequence[Form], known: dict[str, bool], lists: set[str]
    ) -> None:
        """Each form in turn proposes the marks that it would like, and the table decides."""
        marks = {mark for mark, has in known.items() if has} | {""}
        touched: dict[str, list[Form]] = defaultdict(list)
        for form in table:
            fitting = (a for side in (-1, 1) for own in self._fitting(form.cell, side) for a in own)
            for mark in lists.intersection(a.mark for a in fitting if not a.optional):
                touched[mark].append(form)

        def gain(changed: set[str]) -> float:
            forms = dict.fromkeys(form for mark in changed for form in touched[mark])
            new = marks ^ changed
            return round(sum([self._cost(f, marks) - self._cost(f, new) for f in forms]), 6)

        for form in [*table, *table] if touched else ():
            if (wished := {*self._wishes(form, marks, lists)}) and gain(wished) > 0:
                marks ^= wished
        for mark in sorted(touched):
            if (change := gain({mark})) > 0:
                marks ^= {mark}
            if change:
                self.shown[mark][word] = mark in marks
        self._marks[word] = marks

    def _wishes(self, form: Form, marks: set[str], lists: set[str]) -> Iterator[str]:
        """The marks to take or to drop, for the form to have the affixes that fit it best."""
        for side in (-1, 1):
            free = self._cut(form, side, marks, lists)
            if free.cost < self._cut(form, side, marks).cost:
                for own, shape in zip(self._fitting(form.cell, side), free.shapes, strict=True):
                    offered = [a for a in own if a.mark in marks or a.mark in lists]
                    right = [a for a in offered if a.shape[::side] == shape]
                    best = min(right, key=lambda affix: affix.mark not in marks, default=None)
                    above = offered[: offered.index(best) if best else None]
                    yield from lists.intersection(a.mark for a in above if a.mark in marks)
                    yield from {best.mark} - marks if best else ()

    def _cost(self, form: Form, marks: set[str]) -> float:
        return self._cut(form, -1, marks).cost + self._cut(form, 1, marks).cost

    def _cut(self, form: Form, side: int, marks: set[str], doubted: Collection[str] = ()) -> Cut:
        offers = []
        for own in self._fitting(form.cell, side):
            shapes: dict[str, None] = {}
            for affix in own:
                is_open = affix.optional or affix.mark in doubted
                if is_open or affix.mark in marks:
                    shapes[affix.shape[::side]] = None
                    if not is_open:
                        break
            else:
                shapes[""] = None
            offers.append(tuple(shapes))
        return align(
            (form.suffix if side > 0 else form.prefix)[::side], tuple(offers), self._metas[side]
        )

    def _find_fitting(self, cell: Cell, side: int) -> list[list[Affix]]:
        return [[a for a in own if has_features(cell, a.features)] for own in self.positions[side]]
