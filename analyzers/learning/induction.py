"""Transformation-based learning of ordered rewrite rules.

Align each lexical string with its surface form, propose a rule for each edit, apply the best one
that keeps its promise, and repeat (Oflazer, Nirenburg and McShane 2001, section 5.2). From
`most+ie`, `most+u` and their forms *moście*, *mostu* comes `st -> śc / _ + i`.

Learning ends because every rule taken lowers the number of errors. What no sensible rule mends is
left for extra stems and listed forms.
"""

from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import lru_cache
from itertools import combinations
from math import inf
from typing import NamedTuple

from analyzers.grammar.alphabet import PREFIX_BOUNDARY, SUFFIX_BOUNDARY, Alphabet
from analyzers.grammar.description import Cell
from analyzers.grammar.model import Example, Iteration, LearnedRule, show_lexical
from analyzers.grammar.rules import AnyOf, Rule, rewriter
from analyzers.learning.alignment import Aligner, Edit, aligner_for
from analyzers.learning.contexts import Corpus, Proposal, Search

_LONGEST_EDIT = 4
_FURTHER_AFFIX = 0.25  # of a word, for each further form that would otherwise be listed
_JOINED = 0.2  # bonus for each further letter, so that one rule is preferred to two
_FAMILIAR = 1.0  # bonus for a rule that another paradigm has

Change = tuple[str, str]


class Pair(NamedTuple):
    lexical: str  # packed
    form: str
    cell: Cell
    lemma: str


@dataclass(frozen=True)
class Guidance:
    approved: tuple[Rule, ...] = ()
    forbidden: frozenset[Rule] = frozenset()
    familiar: tuple[Rule, ...] = ()  # rules of other paradigms, which are tried first
    # The cost of the most complex rule that may rest on one word; infinite where there is no
    # lexicon to hold exceptions.
    allowance: float = 3.4


@dataclass(frozen=True)
class Induced:
    rules: tuple[LearnedRule, ...]
    iterations: tuple[Iteration, ...]
    unexplained: tuple[Pair, ...]
    cost: float


@lru_cache(maxsize=1024)
def induce(pairs: tuple[Pair, ...], alphabet: Alphabet, guidance: Guidance) -> Induced:
    return _Learner(pairs, alphabet, guidance).run()


def changes_in(pairs: Sequence[Pair], alphabet: Alphabet) -> set[Change]:
    """The packed edits that rules for these pairs would make."""
    aligner = aligner_for(alphabet)
    return {
        (edit.old, edit.new)
        for pair in pairs
        if alphabet.spell(pair.lexical) != pair.form
        for edit, _ in _proposals(
            pair.lexical, aligner.edits(pair.lexical, alphabet.pack(pair.form)), aligner
        )
    }


def rewrite_all(
    rule: Rule, words: Sequence[str], cells: Sequence[Cell], alphabet: Alphabet
) -> dict[int, str]:
    """The words that a rule changes, by index, in one pass over them all."""
    text = "\n".join(words)
    result = rewriter(rule, alphabet)(text)
    if result == text:
        return {}
    return {
        row: new
        for row, (old, new) in enumerate(zip(words, result.split("\n"), strict=True))
        if old != new and rule.applies_in(cells[row])
    }


def _proposals(word: str, edits: Sequence[Edit], aligner: Aligner) -> Iterator[tuple[Edit, bool]]:
    """Each edit and each run of adjacent ones, and whether it lies in the stem."""
    start, end = word.find(PREFIX_BOUNDARY), word.find(SUFFIX_BOUNDARY)
    runs: list[list[Edit]] = []
    for edit in edits:
        if not runs or runs[-1][-1].at + len(runs[-1][-1].old) != edit.at:
            runs.append([edit])
            continue
        joined = _joined([runs[-1][-1], edit])
        # Where one affix vowel replaces two, the letters do not correspond one by one.
        uneven = len(joined.old) != len(joined.new) and aligner.vowels >= {*joined.old, *joined.new}
        if uneven and not start < edit.at <= end:
            runs[-1][-1] = joined
        else:
            runs[-1].append(edit)
    for run in runs:
        for first, last in combinations(range(len(run) + 1), 2):
            edit = _joined(run[first:last])
            if edit.size <= _LONGEST_EDIT:
                yield edit, start < edit.at <= end


def _joined(run: Sequence[Edit]) -> Edit:
    if len(run) == 1:
        return run[0]
    return Edit(run[0].at, "".join(edit.old for edit in run), "".join(edit.new for edit in run))


class _Outcome(NamedTuple):
    changed: dict[int, str]
    edits: dict[int, tuple[Edit, ...]]
    mended: list[int]
    spoilt: list[int]


class _Learner:
    def __init__(self, pairs: tuple[Pair, ...], alphabet: Alphabet, guidance: Guidance) -> None:
        self._pairs, self._alphabet, self._guidance = pairs, alphabet, guidance
        self._aligner = aligner_for(alphabet)
        self._words = [pair.lexical for pair in pairs]
        self._cells = [pair.cell for pair in pairs]
        self._errors: dict[int, tuple[Edit, ...]] = {}
        self._wishes: dict[Change, dict[int, list[tuple[int, bool]]]] = defaultdict(dict)
        self._wished: dict[int, set[Change]] = {}
        self._given_up: set[int] = set()
        self._rejected = set(guidance.forbidden)
        self._steps: list[tuple[Rule, float, dict[int, tuple[str, str]]]] = []
        # The last known score of each edit. It seldom rises, so only the leader is searched again.
        self._bounds: dict[Change, float] = {}
        self._considered = 0
        for row, word in enumerate(self._words):
            self._record(row, self._align(row, word))

    def run(self) -> Induced:
        iterations = []
        waiting = list(self._guidance.approved)
        while True:
            errors, self._considered = sum(map(_size, self._errors.values())), 0
            ready = next((rule for rule in waiting if self._is_ready(rule)), None)
            choice = Proposal(ready, 0.0, 0.0, 0) if ready else self._choose()
            iterations.append(Iteration(errors, self._considered))
            if choice is None:
                break
            if choice.rule in waiting:
                waiting.remove(choice.rule)
            self._apply(choice.rule, choice.cost)
        for rule in waiting:
            self._apply(rule, 0.0)
        return self._result(tuple(iterations))

    def _is_ready(self, rule: Rule) -> bool:
        outcome = self._try(rule)
        return bool(outcome.mended) and not outcome.spoilt

    def _choose(self) -> Proposal | None:
        if not self._wishes:
            return None
        corpus = Corpus(self._words, self._cells, self._aligner)
        fresh: dict[Change, Proposal | None] = {}
        while True:
            for change in self._wishes.keys() - self._bounds.keys():
                words = sum(self._worth(change, corpus).values())
                self._bounds[change] = self._rank(change, words + _FAMILIAR)
            hopeful = [change for change in self._wishes if self._bounds[change] > -99]
            if not hopeful:
                # Edits that had no rule earlier may have one now that other rules have applied.
                stale = self._wishes.keys() - fresh.keys()
                if not stale:
                    return None
                for change in stale:
                    del self._bounds[change]
                continue
            change = max(hopeful, key=lambda change: (self._bounds[change], change))
            if proposal := fresh.get(change):
                if taken := self._verified(proposal):
                    return taken
                self._rejected.add(proposal.rule)
            proposal = fresh[change] = self._propose(change, corpus)
            self._bounds[change] = self._rank(change, proposal.score) if proposal else -999

    def _rank(self, change: Change, score: float) -> float:
        return score + _JOINED * abs(score) * (max(map(len, change)) - 1)

    def _worth(self, change: Change, corpus: Corpus) -> dict[int, float]:
        """Each wanted site's share of a word. One extra stem would mend all of a word's stem sites."""
        wishes = self._wishes[change]
        counts = Counter(self._pairs[row].lemma for row, sites in wishes.items() for _ in sites)
        worth = {}
        for row, sites in sorted(wishes.items()):
            count, start = counts[self._pairs[row].lemma], int(corpus.starts[row])
            for at, in_stem in sites:
                further = 0 if in_stem else min(1.5, _FURTHER_AFFIX * (count - 1))
                worth[start + at] = (1 + further) / count
        return worth

    def _propose(self, change: Change, corpus: Corpus) -> Proposal | None:
        edit = tuple(map(self._alphabet.unpack_letters, change))
        if sum((rule.target, rule.replacement) == edit for rule in self._rejected) > 12:
            return None
        worth = self._worth(change, corpus)
        in_affix = not any(
            in_stem for sites in self._wishes[change].values() for _, in_stem in sites
        )
        indifferent = self._indifferent(change, corpus) if in_affix else []
        search = Search(corpus, *change, worth, indifferent, in_affix)
        best = search.best(self._rejected, self._guidance.allowance)
        self._considered += search.considered
        for rule in (*self._guidance.familiar, *(rule for rule, _, _ in self._steps)):
            if (rule.target, rule.replacement) == edit and rule not in self._rejected:
                outcome = self._try(rule)
                wishes = self._wishes[change]
                words = sum(
                    worth[int(corpus.starts[row]) + at]
                    for row in outcome.mended
                    for at, _ in wishes.get(row, ())
                    if outcome.changed[row].startswith(change[1], at)
                )
                enough = words >= 0.999 and not outcome.spoilt
                if enough and (not best or words + _FAMILIAR / 4 > best.score + 0.3 * best.cost):
                    best = Proposal(rule, words, 0.0, 0)
        return best

    def _indifferent(self, change: Change, corpus: Corpus) -> list[int]:
        """Where an affix's vowel must change or go in any case, harmony may as well pass over it."""
        if not {*change} <= self._aligner.vowels:
            return []
        return [
            int(corpus.starts[row]) + edit.at + offset
            for row, edits in self._errors.items()
            for edit in edits
            if edit[1:] != change
            for offset, letter in enumerate(edit.old)
            if letter == change[0]
        ]

    def _verified(self, proposal: Proposal) -> Proposal | None:
        """The proposal if it keeps its promise, made to spread if that mends more."""
        rule, outcome = proposal.rule, self._try(proposal.rule)
        if not outcome.mended or len(outcome.spoilt) > proposal.spoils or self._collide(outcome):
            return None
        if rule.target and any(isinstance(item, AnyOf) and item.starred for item in rule.left):
            spreading = replace(rule, spreads=True)
            further = self._try(spreading)
            if (
                spreading not in self._rejected
                and len(further.spoilt) <= len(outcome.spoilt)
                and self._gain(further) > self._gain(outcome)
            ):
                return replace(proposal, rule=spreading)
        return proposal

    def _gain(self, outcome: _Outcome) -> int:
        return sum(_size(self._errors[row]) - _size(outcome.edits[row]) for row in outcome.mended)

    def _collide(self, outcome: _Outcome) -> bool:
        """Whether different forms of one cell would get one string, which no later rule can part."""
        rows = {
            (word, self._cells[row]): row
            for row, word in outcome.changed.items()
            if outcome.edits[row]
        }
        for row, word in enumerate(self._words if rows else ()):
            other = rows.get((outcome.changed.get(row, word), self._cells[row]), row)
            if self._pairs[other].form != self._pairs[row].form and self._words[other] != word:
                return True
        return False

    def _try(self, rule: Rule) -> _Outcome:
        changed = rewrite_all(rule, self._words, self._cells, self._alphabet)
        outcome = _Outcome(changed, {}, [], [])
        for row, word in changed.items():
            outcome.edits[row] = edits = self._align(row, word)
            if row not in self._given_up:
                if gain := _size(self._errors.get(row, ())) - _size(edits):
                    (outcome.mended if gain > 0 else outcome.spoilt).append(row)
        return outcome

    def _apply(self, rule: Rule, cost: float) -> None:
        outcome = self._try(rule)
        history = {row: (self._words[row], word) for row, word in outcome.changed.items()}
        self._steps.append((rule, cost, history))
        self._given_up.update(outcome.spoilt)
        for row, word in outcome.changed.items():
            self._words[row] = word
            self._record(row, outcome.edits[row])

    def _align(self, row: int, word: str) -> tuple[Edit, ...]:
        form = self._pairs[row].form
        if self._alphabet.spell(word) == form:
            return ()
        return self._aligner.edits(word, self._alphabet.pack(form))

    def _record(self, row: int, edits: tuple[Edit, ...]) -> None:
        self._errors.pop(row, None)
        for change in self._wished.pop(row, ()):
            del self._wishes[change][row]
            if not self._wishes[change]:
                del self._wishes[change]
                self._bounds.pop(change, None)
        if not edits:
            return
        self._errors[row] = edits
        word = self._words[row]
        if row in self._given_up or (
            _is_suppletive(word, edits) and self._guidance.allowance < inf
        ):
            return
        for edit, in_stem in _proposals(word, edits, self._aligner):
            change = edit.old, edit.new
            self._wishes[change].setdefault(row, []).append((edit.at, in_stem))
            self._wished.setdefault(row, set()).add(change)

    def _result(self, iterations: tuple[Iteration, ...]) -> Induced:
        """Rules that helped only with forms that stayed wrong are dropped."""
        rules, total = [], 0.0
        for rule, cost, history in self._steps:
            examples = tuple(
                Example(
                    self._pairs[row].lemma,
                    self._cells[row],
                    show_lexical(before, self._alphabet),
                    show_lexical(after, self._alphabet),
                    self._pairs[row].form,
                )
                for row, (before, after) in history.items()
                if row not in self._errors
            )
            approved = rule in self._guidance.approved
            if examples or approved:
                rules.append(LearnedRule(rule, examples, approved))
                total += cost
        unexplained = tuple(self._pairs[row] for row in sorted(self._errors))
        return Induced(tuple(rules), iterations, unexplained, total)


def _size(edits: Sequence[Edit]) -> int:
    return sum(edit.size for edit in edits)


def _is_suppletive(word: str, edits: Sequence[Edit]) -> bool:
    """Whether too little of the stem survives for spelling rules to be the explanation."""
    start, end = word.find(PREFIX_BOUNDARY), word.find(SUFFIX_BOUNDARY)
    lost = sum(len(edit.old) for edit in edits if start < edit.at <= end)
    return lost > 3 or 3 * lost > 2 * (end - start - 1)
