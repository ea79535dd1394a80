"""The lexical strings as the rules so far have left them, and the edits that each still needs."""

import re
from collections import Counter, defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field, replace
from functools import lru_cache
from itertools import combinations
from typing import NamedTuple

from analyzers.grammar.alphabet import BOUNDARIES, PREFIX_BOUNDARY, SUFFIX_BOUNDARY, Alphabet
from analyzers.grammar.description import Cell
from analyzers.grammar.rules import Part, Rule
from analyzers.learning import limits
from analyzers.learning.rules.alignment import Aligner, aligner_for
from analyzers.learning.rules.lexical import rewrite_all
from analyzers.learning.rules.proposals import Edit

BOUNDARY = re.compile(f"[{BOUNDARIES}]")


class Pair(NamedTuple):
    lexical: str  # packed
    wanted: str  # with the same boundaries, or with none
    cell: Cell
    word: int  # a word's pairs are consecutive
    optional: bool = False  # nothing is lost if the rules go wrong on it
    paradigm: str = ""  # if a person has put its word in one


@dataclass
class Step:
    rules: list[Rule]  # one change, in several sets of cells
    history: dict[int, tuple[str, str]]  # the rows that it changed, before and after
    gains: dict[int, int]  # the errors that it mends in each row that it could change
    # Whether each word that it could change undergoes it; empty if they all do.
    shown: dict[int, bool] = field(default_factory=dict)
    approved: bool = False

    @property
    def rule(self) -> Rule:
        return self.rules[0]


class Drafts:
    def __init__(self, pairs: Sequence[Pair], alphabet: Alphabet) -> None:
        self.pairs, self._alphabet, self._aligner = pairs, alphabet, aligner_for(alphabet)
        self.words = [pair.lexical for pair in pairs]
        self.errors: dict[int, int] = {}
        self.wants: dict[int, dict[Edit, list[int]]] = {}  # each row's edits, with their places
        self.wanting: dict[Edit, set[int]] = defaultdict(set)
        self._counts: dict[Edit, int] = {}
        self._cells = {pair.cell for pair in pairs}
        self._lost: set[int] = set()
        self._begun = False
        for row, word in enumerate(self.words):
            self.record(row, word)
        self._begun = True

    def count(self, edit: Edit) -> int:
        """Of the words that want it."""
        if edit not in self._counts:
            self._counts[edit] = len(self.words_of(self.wanting[edit]))
        return self._counts[edit]

    def words_of(self, rows: Iterable[int]) -> set[int]:
        return {self.pairs[row].word for row in rows}

    def alternates(self, row: int) -> bool:
        """Whether another word has, in the same cell, the affixes that this row starts from."""
        pair, stem = self.pairs[row], self.pairs[row].lexical.count(PREFIX_BOUNDARY)

        def affixes(word: str) -> list[str]:
            return [part for at, part in enumerate(BOUNDARY.split(word)) if at != stem]

        others = (other.wanted for other in self.pairs if other.cell == pair.cell)
        return affixes(pair.lexical) in map(affixes, others)

    def attempt(self, rules: list[Rule], rows: Sequence[int], marks: bool) -> Step:
        """With `marks`, the words that are better off without the step are left as they are."""
        if rules[0].features:
            cells = {cell for cell in self._cells if any(rule.applies_in(cell) for rule in rules)}
            rows = [row for row in rows if self.pairs[row].cell in cells]
        before = [self.words[row] for row in rows]
        after = rewrite_all([replace(rules[0], features=())], before, (), self._alphabet)
        changes = zip(rows, before, after, strict=True)
        history = {row: (a, b) for row, a, b in changes if a != b and row not in self._lost}
        gains = {
            row: self.errors.get(row, 0) - self._needs(new, self.pairs[row].wanted)[0]
            for row, (_, new) in history.items()
        }
        gains |= {row: 0 for row, gain in gains.items() if gain < 0 and self.pairs[row].optional}
        by_word: Counter[int] = Counter()
        for row, gain in gains.items() if marks else ():
            by_word[self.pairs[row].word] += gain
        if all(gain > 0 for gain in by_word.values()):
            return Step(rules, history, gains)
        shown = {word: gain > 0 for word, gain in by_word.items()}
        kept = {row: change for row, change in history.items() if shown[self.pairs[row].word]}
        return Step(rules, kept, gains, shown)

    def record(self, row: int, word: str) -> None:
        self.words[row] = word
        for edit in self.wants.pop(row, ()):
            self._counts.pop(edit, None)
            self.wanting[edit].remove(row)
            if not self.wanting[edit]:
                del self.wanting[edit]
        size, wants = self._needs(word, self.pairs[row].wanted)
        # An optional one that gets worse is given up, or two rules might undo each other for ever.
        if size > self.errors.pop(row, 0 if self._begun else size) and self.pairs[row].optional:
            self._lost.add(row)
        if row in self._lost:
            return
        if size:
            self.errors[row], self.wants[row] = size, wants
        for edit in wants:
            self._counts.pop(edit, None)
            self.wanting[edit].add(row)

    def _needs(self, word: str, wanted: str) -> tuple[int, dict[Edit, list[int]]]:
        """How far a word is from what it should be, and the edits that would bring it nearer."""
        if word == wanted:
            return 0, {}
        targets = BOUNDARY.split(wanted)
        if len(targets) == 1:
            size, edits = _between(word, wanted, self._aligner, False)
            runs = [(0, Part.WORD, edits)]
        else:
            size, runs, start = 0, [], 0
            stem = word.count(PREFIX_BOUNDARY)
            for index, (old, new) in enumerate(zip(BOUNDARY.split(word), targets, strict=True)):
                if old != new:
                    more, edits = _between(old, new, self._aligner, index == stem)
                    part = Part.STEM if index == stem else (Part.PREFIX, Part.SUFFIX)[index > stem]
                    size += more
                    runs.append((start, part, edits))
                start += len(old) + 1
        wants: dict[Edit, list[int]] = {}
        for start, part, edits in runs:
            for at, old, new in edits:
                wants.setdefault(Edit(old, new, part), []).append(start + at)
        return size, wants


@lru_cache(maxsize=100_000)
def _between(
    old: str, new: str, aligner: Aligner, is_stem: bool
) -> tuple[int, list[tuple[int, str, str]]]:
    """The letters that differ, and each edit and each run of adjacent ones."""
    if old.replace(SUFFIX_BOUNDARY, "") == new:
        return 0, []
    edits = aligner.edits(old, new)
    size = sum([edit.size for edit in edits])
    lost = sum([len(edit.old) for edit in edits])
    if is_stem and (lost == len(old) or lost > limits.MOST * max(3, len(old))):
        return size, []  # too little of it survives for rules to be the explanation
    found = []
    for first, last in combinations(range(len(edits) + 1), 2):
        run = edits[first:last]
        before, after = "".join([e.old for e in run]), "".join([e.new for e in run])
        adjacent = run[0].at + len(before) == run[-1].at + len(run[-1].old)
        if adjacent and max(len(before), len(after)) <= limits.LONGEST_EDIT:
            found.append((run[0].at, before, after))
    return size, found
