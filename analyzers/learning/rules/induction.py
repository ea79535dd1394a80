"""Transformation-based learning of ordered rewrite rules.

Align each lexical string with what it should become, take the edit that most words want, find its
best rule, apply it, and repeat (Oflazer, Nirenburg and McShane 2001, section 5.2). From `most+ie`,
`most+u` and their forms *moście*, *mostu* comes `st -> śc / _ + i`.

A rule is kept if it costs fewer bits than storing what it explains. Each one lowers the number of
errors, so learning ends.
"""

import re
from collections import Counter, defaultdict
from collections.abc import Callable, Collection, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import lru_cache
from itertools import combinations
from typing import NamedTuple

from analyzers.grammar.alphabet import BOUNDARIES, PREFIX_BOUNDARY, SUFFIX_BOUNDARY
from analyzers.grammar.description import Cell, has_features
from analyzers.grammar.model import Iteration
from analyzers.grammar.rules import AFTER_PREFIX, BEFORE_SUFFIX, Part, Rule
from analyzers.learning import costs, limits
from analyzers.learning.evidence import traits
from analyzers.learning.rules.alignment import Aligner, aligner_for
from analyzers.learning.rules.cells import feature_sets
from analyzers.learning.rules.contexts import Classes
from analyzers.learning.rules.lexical import rewrite_all
from analyzers.learning.rules.proposals import Edit, Freedom, Proposal, Row, looks_across, propose
from analyzers.learning.sounds import Changes, like_changes

_LONGEST_EDIT = 4
_ATTEMPTS = 3
_BOUNDARY = re.compile(f"[{BOUNDARIES}]")


class Pair(NamedTuple):
    lexical: str  # packed
    wanted: str  # with the same boundaries, or with none
    cell: Cell
    word: int  # a word's pairs are consecutive


@dataclass
class Step:
    rules: list[Rule]  # one change, in several sets of cells
    history: dict[int, tuple[str, str]]  # the rows that it changed, before and after
    # Whether each word that it could change undergoes it; empty if they all do.
    shown: dict[int, bool] = field(default_factory=dict)

    @property
    def rule(self) -> Rule:
        return self.rules[0]


# The bits that it would take to store these rows, if no rule explained them.
Storage = Callable[[Sequence[int]], float]


class Induction:
    def __init__(
        self,
        pairs: Sequence[Pair],
        classes: Classes,
        freedom: Freedom,
        storage: Storage,
        forbidden: Collection[Rule] = (),
    ) -> None:
        self._pairs, self._classes, self._freedom = pairs, classes, freedom
        self._storage, self._forbidden = storage, forbidden
        self._alphabet = classes.alphabet
        self._aligner = aligner_for(self._alphabet)
        self.words = [pair.lexical for pair in pairs]
        self.steps: list[Step] = []
        self.iterations: list[Iteration] = []
        self._sizes = Counter(pair.word for pair in pairs)
        self._traits = lru_cache(None)(traits)
        self._errors: dict[int, int] = {}
        self._wants: dict[int, dict[Edit, list[int]]] = {}
        self._wanting: dict[Edit, set[int]] = defaultdict(set)
        self._counts: dict[Edit, int] = {}
        self._hopeless: dict[Edit, frozenset[tuple[int, str]]] = {}
        for row, word in enumerate(self.words):
            self._record(row, word)
        self._run()
        self._extend()

    @property
    def unexplained(self) -> list[int]:
        return sorted(self._errors)

    def _run(self) -> None:
        while True:
            errors, considered = sum(self._errors.values()), 0
            for edit in self._edits():
                step, more = self._find(edit)
                considered += more
                if step:
                    break
                self._hopeless[edit] = self._situation(edit)
            else:
                self.iterations.append(Iteration(errors, considered))
                break
            self.iterations.append(Iteration(errors, considered))
            self.steps.append(step)
            self._classes.remember(step.rule.left + step.rule.right)
            for row, (_, word) in step.history.items():
                self._record(row, word)

    def _extend(self) -> None:
        """If two sounds of a stem change alike in one context, so do the others of their kind."""
        alike: dict[tuple[Rule, Changes], int] = Counter()
        for step in self.steps:
            rule = step.rule
            if rule.part == Part.STEM and not step.shown:
                kind = like_changes(rule.target, rule.replacement, self._alphabet)
                alike[replace(rule, target=(), replacement=()), kind] += 1
        for (context, kind), count in alike.items():
            for old, new in kind if count > 1 else ():
                rule = replace(context, target=old, replacement=new)
                untried = all(step.rule.target != old for step in self.steps)
                if untried and self._is_allowed(rule):
                    step, _ = self._try([rule], range(len(self.words)))
                    self.steps += [step] * (not step.history and not step.shown)

    def _edits(self) -> Iterator[Edit]:
        """Those that most words want first, and of two such the longer. Then second chances."""
        for edit in self._wanting.keys() - self._counts.keys():
            self._counts[edit] = len({self._pairs[row].word for row in self._wanting[edit]})

        def rank(edit: Edit) -> tuple[int, int, Edit]:
            return -self._counts[edit], -len(edit.old + edit.new), edit

        yield from sorted(self._wanting.keys() - self._hopeless.keys(), key=rank)
        for edit in sorted(self._wanting, key=rank):
            if not self._situation(edit) <= self._hopeless[edit]:
                del self._hopeless[edit]
                yield edit

    def _situation(self, edit: Edit) -> frozenset[tuple[int, str]]:
        return frozenset((row, self.words[row]) for row in self._wanting[edit])

    def _find(self, edit: Edit) -> tuple[Step | None, int]:
        wanting = sorted(self._wanting[edit])
        lone = self._counts[edit] == 1
        if self._storage(wanting) <= costs.spelling(edit.old + edit.new):
            return None, 0
        if lone and self._is_doubted(edit):
            return None, 0
        rows = [row for row, word in enumerate(self.words) if edit.old in word]
        if lone and self._freedom.marks and not self._is_at_edge(edit, wanting[0]):
            # It can only be a minor rule, and needs no context to keep it off other words.
            own = [row for row in rows if self._pairs[row].word == self._pairs[wanting[0]].word]
            return self._find_minor(edit, own, rows)
        stride = len(rows) // limits.RULE_SAMPLE + 1
        # A stride must not fall in step with the tables.
        sample = {row for row in rows if row * 7919 % 10007 % stride == 0}
        sample.update(wanting[:: min(stride, len(wanting) // 100 + 1)])
        considered = 0
        for attempt in range(_ATTEMPTS if stride > 1 else 1, 0, -1):
            proposal = self._propose(edit, sorted(sample), self._freedom)
            if not proposal:
                break
            considered += proposal.considered
            step, gains = self._try([proposal.rule], rows)
            if self._freedom.features and (rules := self._narrowed(proposal.rule, gains)):
                step, gains = self._try(rules, rows)
            spoilt = [row for row in step.history if gains[row] < 0]
            if attempt > 1 and (unforeseen := sorted(set(spoilt) - sample)):
                sample.update(unforeseen[:: len(unforeseen) // 100 + 1])
            elif self._pays(proposal, step, gains):
                return self._confined(
                    step, proposal.cost - costs.spelling(edit.old + edit.new)
                ), considered
            else:
                break
        return None, considered

    def _confined(self, step: Step, context: float) -> Step:
        """A context of many bits may fit a few words by chance: the rule is then for them only."""
        words = {self._pairs[row].word for row in step.history}
        general = context <= costs.WITNESS * len(words) if len(words) > 1 else _is_plain(step.rule)
        if self._freedom.marks and not general and not step.shown:
            step.shown = dict.fromkeys(words, True)
        return step

    def _is_doubted(self, edit: Edit) -> bool:
        """Or forbidding a rule would only bring another that does the same for that word."""
        change = tuple(map(self._alphabet.unpack_letters, edit[:2]))
        return any((rule.target, rule.replacement) == change for rule in self._forbidden)

    def _is_at_edge(self, edit: Edit, row: int) -> bool:
        at = self._wants[row][edit][0]
        near = self.words[row][max(0, at - 1) : at + len(edit.old) + 1]
        return edit.part != Part.STEM or bool(_BOUNDARY.search(near))

    def _find_minor(self, edit: Edit, own: list[int], rows: list[int]) -> tuple[Step | None, int]:
        """One word bears a rule inside its stem if that is all that several of its forms need."""
        wanting = self._wanting[edit]
        whole = all(self._errors[row] == max(len(edit.old), len(edit.new)) for row in wanting)
        if len(wanting) < limits.FEW or len(edit.old + edit.new) > limits.FEW or not whole:
            return None, 0
        proposal = self._propose(edit, own, self._freedom._replace(spoil=4 * costs.LETTER))
        if not proposal:
            return None, 0
        _, gains = self._try([proposal.rule], own)
        rules = self._narrowed(proposal.rule, gains, always=True) or [proposal.rule]
        step, gains = self._try(rules, rows)
        if len(step.history) < limits.FEW or any(gains[row] <= 0 for row in step.history):
            return None, proposal.considered
        step.shown = step.shown or {self._pairs[own[0]].word: True}
        return step, proposal.considered

    def _propose(self, edit: Edit, sample: Sequence[int], freedom: Freedom) -> Proposal | None:
        rows = [
            Row(
                self.words[row],
                self._traits(self._pairs[row].cell),
                self._pairs[row].word,
                self._wants[row].get(edit, ()) if row in self._wants else (),
            )
            for row in sample
        ]
        return propose(edit, rows, self._classes, freedom, self._is_allowed)

    def _is_allowed(self, rule: Rule) -> bool:
        return not any(
            (rule.target, rule.replacement, rule.left, rule.right, rule.features)
            == (other.target, other.replacement, other.left, other.right, other.features)
            for other in self._forbidden
        )

    def _narrowed(self, rule: Rule, gains: Mapping[int, int], always: bool = False) -> list[Rule]:
        """The rule for just the cells where it does good, if that is shorter than its exceptions."""
        good, bad = (
            Counter([self._pairs[row].cell for row, gain in gains.items() if (gain > 0) == wanted])
            for wanted in (True, False)
        )
        if not good or bad.keys() <= good.keys():
            return []
        groups = feature_sets(good, bad.keys() - good.keys(), rule.features)
        inside = [cell for cell in {**good, **bad} if any(has_features(cell, g) for g in groups)]
        right, wrong = (sum([counts[cell] for cell in inside]) for counts in (good, bad))
        naming = sum([costs.SIGN + costs.FEATURE * (len(g) - len(rule.features)) for g in groups])
        narrow = naming / 2 + costs.selection(right, wrong) + costs.MARK * (good.total() - right)
        if always or narrow < costs.selection(good.total(), bad.total()):
            return [replace(rule, features=features) for features in groups]
        return []

    def _try(self, rules: list[Rule], rows: Sequence[int]) -> tuple[Step, dict[int, int]]:
        """The step, without the words that are better off unmarked, and each row's gain."""
        before = [self.words[row] for row in rows]
        after = rewrite_all(rules, before, [self._pairs[row].cell for row in rows], self._alphabet)
        history = {
            row: (old, new) for row, old, new in zip(rows, before, after, strict=True) if old != new
        }
        gains = {
            row: self._errors.get(row, 0) - self._needs(new, self._pairs[row].wanted)[0]
            for row, (_, new) in history.items()
        }
        by_word: Counter[int] = Counter()
        for row, gain in gains.items() if self._freedom.marks else ():
            by_word[self._pairs[row].word] += gain
        if all(gain > 0 for gain in by_word.values()):
            return Step(rules, history), gains
        shown = {word: gain > 0 for word, gain in by_word.items()}
        kept = {row: change for row, change in history.items() if shown[self._pairs[row].word]}
        return Step(rules, kept, shown), gains

    def _pays(self, proposal: Proposal, step: Step, gains: dict[int, int]) -> bool:
        mended = [row for row in step.history if gains[row] > 0]
        spoilt = [row for row in step.history if gains[row] < 0]
        if sum(gains[row] for row in step.history) <= 0:
            return False
        cost = proposal.cost
        if spoilt:
            cost += self._storage(spoilt) * len(spoilt) / len(step.history)
            cost += self._freedom.spoil * len({self._pairs[row].word for row in spoilt})
        if step.shown:
            marked = sum(step.shown.values())
            cost += costs.MARK + costs.selection(marked, len(step.shown) - marked)
        lone = len({self._pairs[row].word for row in mended}) == 1
        if step.rule.part in (Part.PREFIX, Part.SUFFIX):
            outward = step.rule.left[::-1], step.rule.right
            if not any(map(looks_across, outward)) or (lone and not _is_plain(step.rule)):
                return False
        elif self._freedom.marks and lone and (step.shown or not _is_plain(step.rule)):
            # Only a word that has shown several forms can bear a minor rule by itself.
            word, rule = self._pairs[mended[0]].word, step.rule
            small = len(rule.target + rule.replacement) <= limits.FEW
            whole = all(self._errors[row] == gains[row] for row in mended)
            if self._sizes[word] < limits.FEW or spoilt or not (small and whole):
                return False
        return cost < self._storage(mended)

    def _needs(self, word: str, wanted: str) -> tuple[int, dict[Edit, list[int]]]:
        """How far a word is from what it should be, and the edits that would bring it nearer."""
        if word == wanted:
            return 0, {}
        targets = _BOUNDARY.split(wanted)
        if len(targets) == 1:
            size, edits = _between(word, wanted, self._aligner, False)
            runs = [(0, Part.WORD, edits)]
        else:
            size, runs, start = 0, [], 0
            stem = word.count(PREFIX_BOUNDARY)
            for index, (old, new) in enumerate(zip(_BOUNDARY.split(word), targets, strict=True)):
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

    def _record(self, row: int, word: str) -> None:
        self.words[row] = word
        for edit in self._wants.pop(row, ()):
            self._counts.pop(edit, None)
            self._wanting[edit].remove(row)
            if not self._wanting[edit]:
                del self._wanting[edit]
        size, wants = self._needs(word, self._pairs[row].wanted)
        self._errors.pop(row, None)
        if size:
            self._errors[row], self._wants[row] = size, wants
        for edit in wants:
            self._counts.pop(edit, None)
            self._wanting[edit].add(row)


def _is_plain(rule: Rule) -> bool:
    """One word is enough for a small change where a stem meets its affix, and for no other."""
    boundaries = (BEFORE_SUFFIX,), (AFTER_PREFIX,)
    outer, inner = sorted(
        [rule.right, rule.left[::-1]], key=lambda side: side[:1] not in boundaries
    )
    longest = 2 if rule.target and rule.replacement else 1
    return (
        outer[:1] in boundaries
        and len(outer) <= 3
        and len(inner) <= (not rule.target)
        and not rule.features
        and max(len(rule.target), len(rule.replacement)) <= longest
    )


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
        if adjacent and max(len(before), len(after)) <= _LONGEST_EDIT:
            found.append((run[0].at, before, after))
    return size, found
