"""Transformation-based learning of ordered rewrite rules.

Align each lexical string with its surface form, propose a rule for each edit, apply the best one
that keeps its promise, and repeat (Oflazer, Nirenburg and McShane 2001, section 5.2). From
`most+ie`, `most+u` and their forms *moście*, *mostu* comes `st -> śc / _ + i`.

Learning ends because every rule taken lowers the number of errors. What no sensible rule mends is
left for extra stems and listed forms.
"""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import lru_cache
from math import inf
from typing import NamedTuple

from analyzers.grammar.alphabet import Alphabet
from analyzers.grammar.description import Cell
from analyzers.grammar.model import Example, Iteration, LearnedRule, show_lexical
from analyzers.grammar.rules import AnyOf, Boundary, Rule, rewriter
from analyzers.learning.alignment import Edit, aligner_for
from analyzers.learning.contexts import COST_WEIGHT, Proposal, Search
from analyzers.learning.corpus import Corpus, Vocabulary
from analyzers.learning.wishes import Change, Wishes, candidate_edits, is_suppletive

_JOINED = 0.25  # bonus for each further letter, so that one rule is preferred to two
_FAMILIAR = 0.25  # of a word: what a new rule must explain beyond a known one
_MOST_BROKEN_PROMISES = 6  # for one edit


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
    allowance: float = 2.65


@dataclass(frozen=True)
class Induced:
    rules: tuple[LearnedRule, ...]
    iterations: tuple[Iteration, ...]
    unexplained: tuple[Pair, ...]


@lru_cache(maxsize=1024)
def induce(pairs: tuple[Pair, ...], alphabet: Alphabet, guidance: Guidance) -> Induced:
    return _Learner(pairs, alphabet, guidance).run()


def changes_in(pairs: Sequence[Pair], alphabet: Alphabet) -> set[Change]:
    """The packed edits that rules for these pairs would make."""
    aligner = aligner_for(alphabet)
    return {
        (edit.old, edit.new)
        for word, form, _, _ in pairs
        if alphabet.spell(word) != form
        for edit, _ in candidate_edits(word, aligner.edits(word, alphabet.pack(form)), aligner)
    }


def rewrite_all(
    rule: Rule, words: Sequence[str], cells: Sequence[Cell], alphabet: Alphabet
) -> dict[int, str]:
    """The words that a rule changes, by index, in one pass over them all."""
    target = alphabet.pack_letters(rule.target)
    rows = [row for row, word in enumerate(words) if target in word]
    if rule.features:
        fitting = {cell for cell in set(cells) if rule.applies_in(cell)}
        rows = [row for row in rows if cells[row] in fitting]
    results = rewriter(rule, alphabet)("\n".join([words[row] for row in rows])).split("\n")
    return {row: new for row, new in zip(rows, results, strict=False) if new != words[row]}


class _Outcome(NamedTuple):
    changed: dict[int, str]
    edits: dict[int, tuple[Edit, ...]]
    gains: dict[int, int]  # the errors that each row loses

    @property
    def mended(self) -> list[int]:
        return [row for row, gain in self.gains.items() if gain > 0]

    @property
    def spoilt(self) -> list[int]:
        return [row for row, gain in self.gains.items() if gain < 0]


class _Learner:
    def __init__(self, pairs: tuple[Pair, ...], alphabet: Alphabet, guidance: Guidance) -> None:
        self._pairs, self._alphabet, self._guidance = pairs, alphabet, guidance
        self._aligner = aligner_for(alphabet)
        self._words = [pair.lexical for pair in pairs]
        self._cells = [pair.cell for pair in pairs]
        self._vocabulary = Vocabulary(self._cells, self._aligner)
        self._errors: dict[int, int] = {}
        self._wishes = Wishes([pair.lemma for pair in pairs], self._aligner)
        self._given_up: set[int] = set()
        self._rejected = set(guidance.forbidden)
        self._steps: list[tuple[Rule, dict[int, tuple[str, str]]]] = []
        self._outcomes: dict[Rule, _Outcome] = {}
        # The last known score of each edit. It seldom rises, so only the leader is searched again.
        self._bounds: dict[Change, float] = {}
        # The words in which each edit was wanted when no rule could be found for it.
        self._hopeless: dict[Change, list[str]] = {}
        self._considered = 0
        for row, word in enumerate(self._words):
            self._record(row, self._align(row, word))
        self._restless = self._wishes.restless_words() if guidance.allowance < inf else set()

    def run(self) -> Induced:
        iterations = []
        waiting = list(self._guidance.approved)
        while True:
            errors, self._considered = sum(self._errors.values()), 0
            rule = next(filter(self._is_ready, waiting), None) or self._choose()
            iterations.append(Iteration(errors, self._considered))
            if rule is None:
                break
            if rule in waiting:
                waiting.remove(rule)
            self._apply(rule)
        for rule in waiting:
            self._apply(rule)
        return self._result(tuple(iterations))

    def _is_ready(self, rule: Rule) -> bool:
        outcome = self._try(rule)
        return bool(outcome.mended) and not outcome.spoilt

    def _choose(self) -> Rule | None:
        wished = self._wishes.sites
        if not wished:
            return None
        corpus = Corpus(self._words, self._vocabulary)
        self._bounds = {change: bound for change, bound in self._bounds.items() if change in wished}
        fresh: dict[Change, Proposal] = {}
        while True:
            if not self._bounds:
                # An edit that had no rule may have one now, if other rules have changed its words.
                for change in wished.keys() & self._hopeless.keys():
                    if self._hopeless[change] != self._wanting(change):
                        del self._hopeless[change]
            for change in wished.keys() - self._bounds.keys() - self._hopeless.keys():
                self._bounds[change] = _rank(
                    change, sum(self._wishes.worth(change, corpus).values())
                )
            if not self._bounds:
                return None
            change = max(self._bounds, key=lambda change: (self._bounds[change], change))
            if change in fresh:
                if rule := self._verified(fresh[change]):
                    return rule
                self._rejected.add(fresh[change].rule)
            if proposal := self._propose(change, corpus):
                fresh[change], self._bounds[change] = proposal, _rank(change, proposal.score)
            else:
                self._hopeless[change] = self._wanting(change)
                del self._bounds[change]

    def _wanting(self, change: Change) -> list[str]:
        return [self._words[row] for row in sorted(self._wishes.sites[change])]

    def _propose(self, change: Change, corpus: Corpus) -> Proposal | None:
        wanting = self._wishes.words(change)
        if len(wanting) < 3 and wanting <= self._restless:
            return None  # a rule would save them nothing
        edit = tuple(map(self._alphabet.unpack_letters, change))
        broken = (
            r
            for r in self._rejected - self._guidance.forbidden
            if (r.target, r.replacement) == edit
        )
        wish = self._wishes.wish(change, corpus)
        if len(list(broken)) > _MOST_BROKEN_PROMISES:
            return None
        # Or forbidding a rule would only bring a far-fetched one that does the same for that word.
        is_doubted = any((r.target, r.replacement) == edit for r in self._guidance.forbidden)
        if is_doubted and len(wanting) < 2:
            return None
        search = Search(corpus, wish, self._guidance.allowance)
        best = search.best(self._rejected)
        self._considered += search.considered
        for rule in (*self._guidance.familiar, *(rule for rule, _ in self._steps)):
            if (rule.target, rule.replacement) == edit and rule not in self._rejected:
                outcome = self._try(rule)
                words = sum(
                    wish.worth[corpus.starts[row] + at]
                    for row in outcome.mended
                    for at, _ in self._wishes.sites[change].get(row, ())
                    if outcome.changed[row].startswith(change[1], at)
                )
                rival = best.score + COST_WEIGHT * best.cost - _FAMILIAR if best else 0.0
                if words >= max(0.999, rival) and not outcome.spoilt:
                    best = Proposal(rule, words)
        return best

    def _verified(self, proposal: Proposal) -> Rule | None:
        """The rule if it keeps its promise, made to spread if that mends more."""
        rule, outcome = proposal.rule, self._try(proposal.rule)
        if not outcome.mended or len(outcome.spoilt) > proposal.spoils or self._collide(outcome):
            return None
        if rule.target and any(
            isinstance(item, AnyOf) and item.name == "C" and item.starred for item in rule.left[-2:]
        ):
            spreading = replace(rule, spreads=True)
            further = self._try(spreading)
            if (
                spreading not in self._rejected
                and len(further.spoilt) <= len(outcome.spoilt)
                and sum(further.gains.values()) > sum(outcome.gains.values())
            ):
                return spreading
        return rule

    def _collide(self, outcome: _Outcome) -> bool:
        """Whether two forms of one cell would get one string, which no later rule can part."""
        wrong = {
            (w, self._cells[row]): row for row, w in outcome.changed.items() if outcome.edits[row]
        }
        strings = {word for word, _ in wrong}
        for row, old in enumerate(self._words if wrong else ()):
            if (word := outcome.changed.get(row, old)) in strings:
                other = wrong.get((word, self._cells[row]), row)
                if self._pairs[other].form != self._pairs[row].form and self._words[other] != old:
                    return True
        return False

    def _try(self, rule: Rule) -> _Outcome:
        if rule not in self._outcomes:
            changed = rewrite_all(rule, self._words, self._cells, self._alphabet)
            edits = {row: self._align(row, word) for row, word in changed.items()}
            gains = {
                row: self._errors.get(row, 0) - _size(needed)
                for row, needed in edits.items()
                if row not in self._given_up
            }
            self._outcomes[rule] = _Outcome(changed, edits, gains)
        return self._outcomes[rule]

    def _apply(self, rule: Rule) -> None:
        outcome = self._try(rule)
        history = {row: (self._words[row], word) for row, word in outcome.changed.items()}
        self._steps.append((rule, history))
        self._given_up.update(outcome.spoilt)
        self._outcomes = {}
        for row, word in outcome.changed.items():
            self._words[row] = word
            self._record(row, outcome.edits[row])

    def _align(self, row: int, word: str) -> tuple[Edit, ...]:
        form = self._pairs[row].form
        if self._alphabet.spell(word) == form:
            return ()
        return self._aligner.edits(word, self._alphabet.pack(form))

    def _record(self, row: int, edits: tuple[Edit, ...]) -> None:
        word = self._words[row]
        if edits:
            self._errors[row] = _size(edits)
        elif self._errors.pop(row, None) is None:
            return
        excused = self._guidance.allowance < inf and is_suppletive(word, edits)
        self._wishes.update(row, word, () if excused or row in self._given_up else edits)

    def _result(self, iterations: tuple[Iteration, ...]) -> Induced:
        """Rules that helped only with forms that stayed wrong are dropped."""
        rules = []
        for rule, history in self._steps:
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
        if self._guidance.allowance < inf:
            rules = _without_respellings(rules)
        unexplained = tuple(self._pairs[row] for row in sorted(self._errors))
        return Induced(tuple(rules), iterations, unexplained)


def _without_respellings(rules: list[LearnedRule]) -> list[LearnedRule]:
    """Several rules that reshape just the same forms of one stem are an extra stem in disguise."""

    def private_forms(learned: LearnedRule) -> frozenset[tuple[str, Cell]] | None:
        touching = (*learned.rule.left[-1:], *learned.rule.right[:1])
        if learned.approved or any(isinstance(item, Boundary) for item in touching):
            return None
        forms = frozenset((example.lemma, example.cell) for example in learned.examples)
        return forms if len({lemma for lemma, _ in forms}) == 1 else None

    owners = [private_forms(learned) for learned in rules]
    return [
        r for r, forms in zip(rules, owners, strict=True) if not forms or owners.count(forms) < 2
    ]


def _rank(change: Change, score: float) -> float:
    return score + _JOINED * max(1.0, score) * (max(map(len, change)) - 1)


def _size(edits: Sequence[Edit]) -> int:
    return sum([max(len(old), len(new)) for _, old, new in edits])
