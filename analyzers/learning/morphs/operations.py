"""Find the cells that copy part of the stem, or put its consonants in a pattern.

*su-sulat* and *ba-basa* would each need a prefix of their own. One copy of the first CV is shorter.
"""

from collections import Counter, defaultdict
from collections.abc import Callable, Collection, Iterator, Sequence
from dataclasses import dataclass, replace
from operator import ne

import numpy as np
from rapidfuzz.distance import Prefix

from analyzers.grammar.description import Cell
from analyzers.grammar.operations import ROOT, Kind, Operation
from analyzers.learning import costs, limits
from analyzers.learning.conditions import Owners, Search, bits_of, members_of, numbered
from analyzers.learning.evidence import Form, Word, features_of, traits

_SHAPES = {Kind.COPY_START: ("CVCV", "CVC", "CV", "C"), Kind.COPY_END: ("CVCV", "CVC", "VC", "C")}
_ROOT_SIZES = (3, 4)

Cut = tuple[str, str, str]  # a form's prefix, body and suffix


@dataclass
class Found:
    operation: Operation
    forms: list[Form]
    shown: dict[Word, bool]  # empty if all words undergo it


def find_operations(
    forms: Sequence[Form], vowels: frozenset[str], forbidden: Sequence[Operation]
) -> list[Found]:
    """The forms that show one are cut again, with the copy in their body."""
    cuts: dict[Operation, dict[int, Cut]] = defaultdict(dict)
    copies = [Operation(kind, shape) for kind, shapes in _SHAPES.items() for shape in shapes]
    added: dict[str, list[tuple[Operation, str]]] = {}
    copying = Counter[tuple[Operation, Cell, str, str]]()
    for row, form in enumerate(forms):
        if form.start not in added:
            added[form.start] = [(copy, _copied(copy, form.start, vowels)) for copy in copies]
        for operation, cut in _readings(form, added[form.start], vowels):
            cuts[operation][row] = cut
            copying[operation, *_affixes(form)] += 1
    # *a-frontaba* is no copy, since words that could not be copied so have that ending too.
    users = Counter(map(_affixes, forms))
    for operation, own in cuts.items():
        for row in list(own) if operation.kind != Kind.PATTERN else ():
            if 2 * copying[operation, *_affixes(forms[row])] <= users[_affixes(forms[row])]:
                del own[row]
    # Many an ending starts as its stem does, so one copy at least must be whole.
    whole = Operation(Kind.COPY_WORD, "")
    if all(body.count(forms[row].start) < 2 for row, (_, body, _) in cuts[whole].items()):
        del cuts[whole]
    finder, found = _Finder(forms, vowels, forbidden), []

    def saved(operation: Operation) -> float:
        return finder.saving(operation, [row for row in cuts[operation] if row in finder.open])

    for operation in sorted(cuts, key=lambda operation: -saved(operation)):
        while saved(operation) > 0 and (result := finder.find(operation, cuts[operation])):
            found.append(result)
    return found


def _affixes(form: Form) -> tuple[Cell, str, str]:
    return form.cell, form.prefix, form.suffix


def _copied(operation: Operation, stem: str, vowels: frozenset[str]) -> str:
    made = operation.apply(stem, vowels)
    return made[: -len(stem)] if operation.kind == Kind.COPY_START else made[len(stem) :]


def _readings(
    form: Form, copies: Sequence[tuple[Operation, str]], vowels: frozenset[str]
) -> Iterator[tuple[Operation, Cut]]:
    stem, prefix, body, suffix = form.start, form.prefix, form.body, form.suffix
    if len(stem) > 1 and 0 <= (at := suffix.find(stem)) <= limits.LONGEST_INSERT:
        end = at + len(stem)
        yield Operation(Kind.COPY_WORD, suffix[:at]), (prefix, body + suffix[:end], suffix[end:])
    elif shared := Prefix.similarity(stem, suffix):  # a copy that the suffix has cut short
        yield Operation(Kind.COPY_WORD, ""), (prefix, body + suffix[:shared], suffix[shared:])
    if len(stem) > 1 and stem in prefix[-len(stem) - limits.LONGEST_INSERT :]:
        before, _, link = prefix.rpartition(stem)
        yield Operation(Kind.COPY_WORD, link), (before, stem + link + body, suffix)
    for operation, copy in copies:
        if not copy:
            continue
        if operation.kind == Kind.COPY_END:
            if suffix.startswith(copy):
                yield operation, (prefix, body + copy, suffix[len(copy) :])
        elif prefix.endswith(copy):
            yield operation, (prefix[: -len(copy)], copy + body, suffix)
        elif len(copy) > 1 and prefix.endswith(copy[1:]):  # with an infix: l-um-i-liban
            end = len(prefix) - len(copy)
            if (at := prefix.rfind(copy[0], max(0, end - limits.LONGEST_INSERT), end)) >= 0:
                yield operation, (prefix[:at], prefix[at:] + body, suffix)
    if body != stem:
        old, new = ("".join([x if x in vowels else ROOT for x in text]) for text in (stem, body))
        pattern = Operation(Kind.PATTERN, new)
        is_root = old.count(ROOT) in _ROOT_SIZES and pattern.apply(stem, vowels) == body
        if is_root and sum(map(ne, old.split(ROOT), new.split(ROOT))) > 1:
            yield pattern, (prefix, body, suffix)


class _Finder:
    def __init__(
        self, forms: Sequence[Form], vowels: frozenset[str], forbidden: Sequence[Operation]
    ) -> None:
        self._forms, self._vowels, self._forbidden = forms, vowels, forbidden
        # A form has one operation at most.
        self.open = {row for row, form in enumerate(forms) if form.start == form.word.stem}
        self._words, owners = numbered(form.word for form in forms)
        self._owners = Owners(owners)
        cells, cell = numbered(form.cell for form in forms)
        found = [traits(each) for each in cells]
        self._traits = {
            trait: bits_of(np.array([trait in each for each in found])[cell])
            for trait in dict.fromkeys(trait for each in found for trait in each)
        }

    def saving(self, operation: Operation, rows: Sequence[int]) -> float:
        """What the affixes or the stems that it stands for would cost, less its own shape."""
        stems = {self._forms[row].start for row in rows}
        if operation.kind == Kind.PATTERN:
            price = costs.spelling(operation.shape)
            return price * (len(stems) - 2)
        if operation.kind == Kind.COPY_WORD:
            copies = {self._copy(self._forms[row], operation) for row in rows}
            return costs.LETTER * (len("".join(copies)) - 1) - costs.spelling(operation.shape)
        copies = {_copied(operation, stem, self._vowels) for stem in stems}
        return costs.LETTER * (len("".join(copies)) - len(operation.shape)) - costs.SIGN

    def _copy(self, form: Form, operation: Operation) -> str:
        if form.start in form.prefix + " " + form.suffix:
            return form.start
        return form.start[: Prefix.similarity(form.start, form.suffix)]

    def find(self, operation: Operation, cuts: dict[int, Cut]) -> Found | None:
        made = {word: operation.apply(word.stem, self._vowels) for word in self._words}
        changed = self._bits(lambda form: made[form.word] != form.word.stem)
        changed &= self._rows(self.open)
        wanted = changed & self._rows(cuts.keys())
        if operation.kind == Kind.PATTERN:
            wanted = changed & self._bits(lambda form: made[form.word] == form.body)
        # Its cells are barred, or it would come back under other features.
        if barred := [own for own in self._forbidden if replace(own, features=()) == operation]:
            wanted &= self._bits(lambda form: not any(own.applies_in(form.cell) for own in barred))
        if not wanted:
            return None

        def grow(
            state: tuple[str, ...], good: int, bad: int
        ) -> Iterator[tuple[tuple[str, ...], int, float]]:
            for trait, bits in self._traits.items():
                if bits & good and bad & ~bits:
                    yield (*state, trait), bits, costs.FEATURE

        start: tuple[str, ...] = ()
        best = Search(self._owners, wanted, changed ^ wanted, costs.LETTER, True).best(start, grow)
        if not best:
            return None
        state, fitting = best.state, best.bits
        if best.marked or not state:
            taken = fitting & wanted
            state = tuple(trait for trait, bits in self._traits.items() if bits & taken == taken)
            for trait in state:
                fitting &= self._traits[trait]
        gains: dict[Word, int] = defaultdict(int)
        for row in members_of(fitting).tolist():
            gains[self._forms[row].word] += 1 if wanted >> row & 1 else -1
        shown = {word: gain > 0 for word, gain in gains.items()}
        rows = [row for row in members_of(fitting).tolist() if shown[self._forms[row].word]]
        cost = costs.FEATURE * min(len(state), 1)
        if not all(shown.values()):
            cost += costs.MARK + costs.selection(
                sum(shown.values()), len(shown) - sum(shown.values())
            )
        if not rows or self.saving(operation, [r for r in rows if wanted >> r & 1]) <= cost:
            return None
        for row in rows:
            form = self._forms[row]
            form.start = made[form.word]
            form.prefix, form.body, form.suffix = cuts.get(
                row, (form.prefix, form.body, form.suffix)
            )
        self.open.difference_update(rows)
        forms = [self._forms[row] for row in rows]
        operation = replace(operation, features=features_of(state))
        return Found(operation, forms, {} if all(shown.values()) else shown)

    def _bits(self, holds: Callable[[Form], bool]) -> int:
        return bits_of(np.array([holds(form) for form in self._forms]))

    def _rows(self, rows: Collection[int]) -> int:
        mask = np.zeros(len(self._forms), np.bool_)
        mask[list(rows)] = True
        return bits_of(mask)
