"""Transformation-based learning of ordered rewrite rules.

Align each lexical string with what it should become, take the edit that most words want, find its
best rule, apply it, and repeat (Oflazer, Nirenburg and McShane 2001, section 5.2). From `most+ie`,
`most+u` and their forms *moście*, *mostu* comes `st -> śc / _ + i`.

A rule is kept if it costs fewer bits than storing what it explains. Each one lowers the number of
errors, so learning ends.
"""

from collections import Counter
from collections.abc import Callable, Collection, Iterator, Sequence
from dataclasses import replace
from math import isqrt
from random import Random

from analyzers.grammar.description import has_features
from analyzers.grammar.model import Iteration
from analyzers.grammar.rules import AnyOf, Part, Rule
from analyzers.learning import costs, limits
from analyzers.learning.evidence import traits
from analyzers.learning.rules.cells import feature_sets
from analyzers.learning.rules.contexts import Classes
from analyzers.learning.rules.drafts import BOUNDARY, Drafts, Pair, Step
from analyzers.learning.rules.grades import find_grades
from analyzers.learning.rules.plausibility import (
    is_assimilation,
    is_natural,
    is_plain,
    is_usual,
    looks_across,
    with_accents,
)
from analyzers.learning.rules.proposals import Edit, Freedom, Proposal, Row, propose
from analyzers.learning.sounds import Changes, like_changes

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
        approved: Sequence[Rule] = (),
    ) -> None:
        """An `approved` rule comes first, if it does some good and no harm."""
        self._classes, self._freedom, self._alphabet = classes, freedom, classes.alphabet
        self._storage, self._forbidden = storage, forbidden
        self.drafts = Drafts(pairs, self._alphabet)
        self.steps: list[Step] = []
        self.iterations: list[Iteration] = []
        self._sizes = Counter(pair.word for pair in pairs)
        vowels = frozenset(self._alphabet.pack_letters(self._alphabet.vowels))
        grades = find_grades(self.drafts, vowels) if freedom.features else []
        # To the search, a grade is one more feature.
        self._grades = {f"\n{number}": cells for number, cells in enumerate(grades)}
        self._traits = {
            cell: (*traits(cell), *(name for name, own in self._grades.items() if cell in own))
            for cell in dict.fromkeys(pair.cell for pair in pairs)
        }
        self._hopeless: dict[Edit, frozenset[tuple[int, str]]] = {}
        self._considered = 0
        for rule in filter(self._is_allowed, approved):
            given = self.drafts.attempt([rule], range(len(pairs)), False)
            if min(given.gains.values(), default=0) >= 0 < sum(given.gains.values()):
                self._take(replace(given, approved=True))
        while step := self._next_step():
            self._take(step)
        self._extend()

    def _take(self, step: Step) -> None:
        self.steps.append(step)
        self._classes.remember(step.rule.left + step.rule.right)
        for row, (_, word) in step.history.items():
            self.drafts.record(row, word)

    def _next_step(self) -> Step | None:
        step, self._considered = None, 0
        for edit in self._edits():
            if step := self._find(edit):
                break
            self._hopeless[edit] = self._situation(edit)
        self.iterations.append(Iteration(sum(self.drafts.errors.values()), self._considered))
        return step

    def _edits(self) -> Iterator[Edit]:
        """Those that most words want first, and of two such the longer. Then second chances."""
        drafts = self.drafts
        # Among many forms, a rule has shown itself in several words, and each search is slow.
        least = (
            isqrt(len(drafts.words) // limits.FORMS_FOR_A_WITNESS) + 1 if self._freedom.marks else 1
        )
        edits = (edit for edit in drafts.wanting if drafts.count(edit) >= least)
        ranked = sorted(
            edits, key=lambda e: (-drafts.count(e), -len(e.old + e.new), -len(drafts.wanting[e]), e)
        )
        yield from [edit for edit in ranked if edit not in self._hopeless]
        yield from (edit for edit in ranked if not self._situation(edit) <= self._hopeless[edit])

    def _situation(self, edit: Edit) -> frozenset[tuple[int, str]]:
        return frozenset((row, self.drafts.words[row]) for row in self.drafts.wanting[edit])

    def _find(self, edit: Edit) -> Step | None:
        drafts, freedom = self.drafts, self._freedom
        wanting, lone = sorted(drafts.wanting[edit]), drafts.count(edit) == 1
        spelling = costs.spelling(edit.old + edit.new)
        if self._storage(wanting) <= spelling or (lone and self._is_doubted(edit)):
            return None
        rows = [row for row, word in enumerate(drafts.words) if edit.old in word]
        if lone and freedom.marks and not self._is_at_edge(edit, wanting[0]):
            return self._find_minor(edit, rows)
        stride = len(rows) // limits.RULE_SAMPLE + 1
        sample = set(rows if stride == 1 else Random(0).sample(rows, len(rows) // stride))
        sample.update(wanting[:: min(stride, len(wanting) * limits.BEAM // limits.RULE_SAMPLE + 1)])
        for attempts_left in reversed(range(limits.FEW)):
            if not (proposal := self._propose(edit, sorted(sample), freedom)):
                break
            step = drafts.attempt(self._named(proposal.rule), rows, freedom.marks)
            if (
                freedom.features
                and step.rules == [proposal.rule]
                and (rules := self._narrowed(step))
            ):
                step = drafts.attempt(rules, rows, freedom.marks)
            unforeseen = [r for r in step.history if step.gains[r] < 0 and r not in sample]
            if not (unforeseen and attempts_left):
                step.rules = self._borne_out(step)
                step.rules = self._accented(step, rows) if lone else step.rules
                paying = self._is_plausible(step) and self._pays(step, proposal.cost)
                return self._confined(step, proposal.cost - spelling) if paying else None
            sample.update(unforeseen[:: len(unforeseen) * limits.BEAM // limits.RULE_SAMPLE + 1])
        return None

    def _find_minor(self, edit: Edit, rows: list[int]) -> Step | None:
        """One word bears a rule inside its stem if that is all that several of its forms need.

        It can only be a minor rule, and so needs no context to keep it off other words.
        """
        drafts = self.drafts
        wanting, size = drafts.wanting[edit], max(len(edit.old), len(edit.new))
        if len(wanting) < limits.FEW or len(edit.old + edit.new) > limits.FEW:
            return None
        if any(drafts.errors[row] != size for row in wanting):
            return None
        [word] = drafts.words_of(wanting)
        own = [row for row in rows if drafts.pairs[row].word == word]
        if not (proposal := self._propose(edit, own, self._freedom._replace(spoil=costs.SPOILT))):
            return None
        rule = self._ungraded(proposal.rule)
        rules = self._narrowed(drafts.attempt([rule], own, True), always=True)
        step = drafts.attempt(rules or [rule], rows, True)
        if len(step.history) < limits.FEW or any(step.gains[row] <= 0 for row in step.history):
            return None
        step.shown = step.shown or {word: True}
        return step

    def _propose(self, edit: Edit, sample: Sequence[int], freedom: Freedom) -> Proposal | None:
        drafts = self.drafts
        rows = [
            Row(
                drafts.words[row],
                self._traits[drafts.pairs[row].cell],
                drafts.pairs[row].word,
                drafts.wants[row].get(edit, ()) if row in drafts.wants else (),
                drafts.pairs[row].paradigm,
            )
            for row in sample
            if not drafts.pairs[row].optional or row in drafts.wanting[edit]
        ]
        proposal = propose(edit, rows, self._classes, freedom, self._is_allowed)
        self._considered += proposal.considered if proposal else 0
        return proposal

    def _ungraded(self, rule: Rule) -> Rule:
        return replace(rule, features=tuple(f for f in rule.features if f not in self._grades))

    def _named(self, rule: Rule) -> list[Rule]:
        """With real features in place of a grade."""
        plain, needed = self._ungraded(rule), {*traits(rule.features)}
        if plain == rule:
            return [rule]
        inside = Counter([cell for cell, own in self._traits.items() if needed.issubset(own)])
        groups = feature_sets(inside, self._traits.keys() - inside.keys(), plain.features)
        return [replace(rule, features=features) for features in groups] or [plain]

    def _narrowed(self, step: Step, always: bool = False) -> list[Rule]:
        """The rule for just the cells where it does good, if that is shorter than exceptions."""
        pairs, rule = self.drafts.pairs, step.rule
        good = Counter([pairs[row].cell for row, gain in step.gains.items() if gain > 0])
        bad = Counter([pairs[row].cell for row, gain in step.gains.items() if gain <= 0])
        if not good or bad.keys() <= good.keys():
            return []
        groups = feature_sets(good, bad.keys() - good.keys(), rule.features)
        inside = [cell for cell in {**good, **bad} if any(has_features(cell, g) for g in groups)]
        right, wrong = (sum([counts[cell] for cell in inside]) for counts in (good, bad))
        naming = sum([costs.SIGN + costs.FEATURE * (len(g) - len(rule.features)) for g in groups])
        # The narrower rule is the safer in cells not seen, and so has its names at half price.
        narrow = naming / 2 + costs.selection(right, wrong) + costs.MARK * (good.total() - right)
        if always or narrow < costs.selection(good.total(), bad.total()):
            return [replace(rule, features=features) for features in groups]
        return []

    def _borne_out(self, step: Step) -> list[Rule]:
        """Without the sets of cells in which its words have been seen not to change."""
        if len(step.rules) == 1:
            return step.rules
        pairs, words = self.drafts.pairs, self.drafts.words_of(step.history)
        changed = {pairs[row].cell for row in step.history}
        seen = {pair.cell for pair in pairs if pair.word in words}
        kept = [
            rule
            for rule in step.rules
            if any(map(rule.applies_in, changed)) or not any(map(rule.applies_in, seen))
        ]
        return kept or step.rules

    def _accented(self, step: Step, rows: Sequence[int]) -> list[Rule]:
        """What one word does before *é*, others will do before *e*, unless some show otherwise."""
        wider = [with_accents(rule, self._alphabet) for rule in step.rules]
        is_listed = any(isinstance(item, AnyOf) and not item.name for item in step.rule.right[1:2])
        for rules in ([replace(rule, right=rule.right[:2]) for rule in wider], wider):
            is_new = (wider != step.rules or is_listed) and all(map(self._is_allowed, rules))
            if is_new and self.drafts.attempt(rules, rows, self._freedom.marks).gains == step.gains:
                return rules
        return step.rules

    def _is_plausible(self, step: Step) -> bool:
        drafts, rule = self.drafts, step.rule
        mended = [row for row in step.history if step.gains[row] > 0]
        words = drafts.words_of(mended)
        is_sure = len(words) > 1 or (is_plain(rule, self._alphabet) and not step.shown)
        if rule.part in (Part.PREFIX, Part.SUFFIX):
            is_sure &= len(words) > 1 or is_natural(rule) or any(map(drafts.alternates, mended))
            return is_sure and (looks_across(rule.left[::-1]) or looks_across(rule.right))
        if is_sure or not self._freedom.marks:
            return True
        # Only a word that has shown several forms can bear a minor rule by itself.
        return (
            len(rule.target + rule.replacement) <= limits.FEW
            and all(self._sizes[word] >= limits.FEW for word in words)
            and all(drafts.errors.get(row, 0) == step.gains[row] for row in step.history)
        )

    def _pays(self, step: Step, cost: float) -> bool:
        if sum(step.gains[row] for row in step.history) <= 0:
            return False
        if spoilt := [row for row in step.history if step.gains[row] < 0]:
            cost += self._storage(spoilt) * len(spoilt) / len(step.history)
            cost += self._freedom.spoil * len(self.drafts.words_of(spoilt))
        if step.shown:
            marked = sum(step.shown.values())
            cost += costs.MARK + costs.selection(marked, len(step.shown) - marked)
        return cost < self._storage([row for row in step.history if step.gains[row] > 0])

    def _confined(self, step: Step, context: float) -> Step:
        """A context of many bits may fit a few words by chance: the rule is then for them only."""
        words = self.drafts.words_of(step.history)
        # Two scattered forms share some feature by chance.
        least = limits.FEW - (not step.rule.features)
        vouched = len(words) >= least and context <= costs.WITNESS * len(words)
        if self._freedom.marks and not (
            vouched or step.shown or is_plain(step.rule, self._alphabet)
        ):
            step.shown = dict.fromkeys(sorted(words), True)
        return step

    def _extend(self) -> None:
        """If two sounds of a stem change alike in one context, so do the others of their kind."""
        alike: Counter[tuple[Rule, Changes]] = Counter()
        for step in self.steps:
            rule = step.rule
            if rule.part == Part.STEM and not step.shown:
                kind = like_changes(rule.target, rule.replacement, self._alphabet)
                alike[replace(rule, target=(), replacement=()), kind] += 1
        for (context, kind), count in alike.items():
            for old, new in kind if count > 1 or is_usual(context, kind, self._alphabet) else ():
                rule = replace(context, target=old, replacement=new)
                if all(step.rule.target != old for step in self.steps) and self._is_allowed(rule):
                    step = self.drafts.attempt([rule], range(len(self.drafts.words)), False)
                    self.steps += [step] * (not step.history)

    def _is_at_edge(self, edit: Edit, row: int) -> bool:
        at, word = self.drafts.wants[row][edit][0], self.drafts.words[row]
        reach = 1 + is_assimilation(edit.old, edit.new, self._alphabet)
        near = word[max(0, at - 1) : at + len(edit.old) + reach]
        return edit.part != Part.STEM or bool(BOUNDARY.search(near))

    def _is_allowed(self, rule: Rule) -> bool:
        return all(replace(other, part=rule.part) != rule for other in self._forbidden)

    def _is_doubted(self, edit: Edit) -> bool:
        """Or forbidding a rule would only bring another that does the same for that word."""
        change = tuple(map(self._alphabet.unpack_letters, edit[:2]))
        return any((rule.target, rule.replacement) == change for rule in self._forbidden)
