"""Share out a text's unknown forms among new words (Nakov et al. 2003, section 5).

*Spiel*, *Spiele* and *Spiels* fit one table, and *Spiel*, *Spieler* and *Spielern* another. The
group with more to show for it takes its forms. A citation form has one table, so *Spieler* and
*Spielern* are left to find another word.

A group's gain is the log odds of one word explaining its forms, against each being explained by
itself: by any other word, or as something that no paradigm covers, such as a preposition.
"""

import heapq
from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from math import lgamma, log

import numpy as np

from analyzers.grammar.model import Entry, Grammar
from analyzers.guessing.hypotheses import Hypothesis, shares
from analyzers.guessing.letters import Letters
from analyzers.guessing.survey import Case, Unknown
from analyzers.guessing.templates import Table
from analyzers.guessing.usage import Usage

_TOGETHER = 3.5  # log odds for each further form that one word explains
_VARIANT = 3.0  # log odds of a form belonging to a word that we have
_PER_CELL = 1.0  # less this, for each cell in which it needs another table
_GRAMMATICAL = 4.0  # log odds of a short, common word having no paradigm
_PRUNED = 0.4  # makes up for the hypotheses that were too unlikely to list
_LEAST_CHANCE = 0.2
_EVENNESS = 5.0  # the higher, the less a word is expected to keep to a few of its cells
_IRREGULAR = 0.08  # odds, for each token
_ROUNDS = 20
_PRIOR_WORDS = 5


@dataclass(frozen=True)
class Group:
    forms: tuple[str, ...]
    # Every word that explains all the forms, best first. What their chances lack of 1 is the
    # chance that none is right.
    ranked: list[tuple[Hypothesis, float]]


class Grouping:
    def __init__(
        self,
        hypotheses: Iterable[Hypothesis],
        unknown: Mapping[str, Unknown],
        usage: Usage,
        letters: Letters,
        grammar: Grammar,
    ) -> None:
        self._unknown, self._grammar = unknown, grammar
        self._known: dict[str, Entry] = {entry.lemma: entry for entry in grammar.entries}
        self._taken: dict[str, Table] = {}
        # For each form that a word explains: the chance of its cells, and the fit of its contexts.
        self._explains: dict[Hypothesis, dict[str, tuple[float, float]]] = {}
        self._rivals: dict[str, list[Hypothesis]] = defaultdict(list)
        for each in hypotheses:
            self._explains[each] = {}
            for form in sorted({f for forms in each.table.values() for f in forms if f in unknown}):
                cells, seen = each.cells(form), unknown[form]
                fit = usage.fit(each.entry.paradigm, cells, seen.cues, seen.count)
                self._explains[each][form] = usage.chance(cells), fit
                self._rivals[form].append(each)
        self._alone = dict.fromkeys(self._rivals, 0.0)
        self._usual = dict.fromkeys(self._rivals, 0.0)  # log chance of each form's likely lemmas
        self._uncovered: dict[str, float] = {}
        self._weigh_alone(letters)

    def groups(self) -> Iterator[Group]:
        free = set(self._rivals)
        waiting = [
            (-self._gain(each, list(forms)), order, len(forms), each)
            for order, (each, forms) in enumerate(self._explains.items())
            if forms
        ]
        heapq.heapify(waiting)
        while waiting:
            _, order, size, best = heapq.heappop(waiting)
            forms = [form for form in self._explains[best] if form in free]
            if not forms or self._is_spoken_for(best):
                continue
            if len(forms) < size:
                heapq.heappush(waiting, (-self._gain(best, forms), order, len(forms), best))
                continue
            group = self._judge(forms)
            if group:
                self._taken[group.ranked[0][0].entry.lemma] = group.ranked[0][0].table
                yield group
            if group or len(forms) == 1:
                free.difference_update(forms)

    def _judge(self, forms: list[str]) -> Group | None:
        fitting = [h for h in self._rivals[forms[0]] if all(f in self._explains[h] for f in forms)]
        new = [each for each in fitting if not self._is_spoken_for(each)]
        # A form that is nearly in the table of a word we have is its variant or its near miss.
        old = [
            self._gain(each, forms) + _VARIANT - _PER_CELL * self._differences(each)
            for each in fitting
            if self._is_spoken_for(each)
        ]
        none = self._uncovered[forms[0]] if len(forms) == 1 else 0.0
        chances = shares([*(self._gain(each, forms) for each in new), *old, none])
        as_new = sum(chances[: len(new)])
        if as_new < _LEAST_CHANCE or as_new < sum(chances[len(new) : -1]):
            return None
        ranked = sorted(zip(new, chances, strict=False), key=lambda pair: -pair[1])
        # A common word that never shows its predicted citation form is likely to be irregular.
        unseen = ranked[0][0].entry.lemma not in forms
        irregular = _IRREGULAR * unseen * sum(self._unknown[form].count for form in forms)
        return Group(tuple(forms), [(each, chance / (1 + irregular)) for each, chance in ranked])

    def _is_spoken_for(self, hypothesis: Hypothesis) -> bool:
        return hypothesis.entry.lemma in self._taken or hypothesis.entry.lemma in self._known

    def _differences(self, hypothesis: Hypothesis) -> int:
        lemma = hypothesis.entry.lemma
        if lemma not in self._taken:
            self._taken[lemma] = self._grammar.table(self._known[lemma])
        return sum(self._taken[lemma].get(c) != forms for c, forms in hypothesis.table.items())

    def _gain(self, hypothesis: Hypothesis, forms: Sequence[str]) -> float:
        explained = self._explains[hypothesis]
        seen = sum(explained[form][0] for form in forms)
        tokens = sum(self._unknown[form].count for form in forms)
        gain = log(hypothesis.chance) + _all_within(min(seen, 1.0), tokens)
        for form in forms:
            chance, fit = explained[form]
            # A citation form is spelled once, however many forms share it.
            spelling = (hypothesis.log_lemma + (len(forms) - 1) * self._usual[form]) / len(forms)
            gain += spelling + log(chance / seen) + fit - self._alone[form]
        return gain + _TOGETHER * (len(forms) - 1)

    def _weigh_alone(self, letters: Letters) -> None:
        """Also finds what share of the unknown words the paradigms cover, for each letter case."""
        alphabet = self._grammar.alphabet
        by_case: dict[Case, list[str]] = defaultdict(list)
        for form in self._rivals:
            by_case[self._unknown[form].case].append(form)
        for forms in by_case.values():
            covered = np.array([self._covered(form) for form in forms])
            uncovered = np.array([letters.log_chance(alphabet.lower(form)) for form in forms])
            uncovered -= _PRUNED
            odds, share = np.exp(np.clip(covered - uncovered, -30, 30)), 0.5
            for _ in range(_ROUNDS):
                chances = share * odds / (share * odds + 1 - share)
                share = (chances.sum() + _PRIOR_WORDS * 0.8) / (len(forms) + _PRIOR_WORDS)
            uncovered += log((1 - share) / share)
            uncovered += [_GRAMMATICAL * self._unknown[form].grammatical for form in forms]
            alone = np.logaddexp(covered, uncovered)
            self._alone.update(zip(forms, alone.tolist(), strict=True))
            self._uncovered.update(zip(forms, (uncovered - alone).tolist(), strict=True))

    def _covered(self, form: str) -> float:
        rivals = self._rivals[form]
        gains = [self._gain(each, [form]) for each in rivals]
        chances = shares(gains)
        self._usual[form] = sum(p * each.log_lemma for p, each in zip(chances, rivals, strict=True))
        return max(gains) - log(max(chances))


def _all_within(share: float, tokens: int) -> float:
    """The log chance that all of a word's tokens fall in cells with this share of its class's.

    Words have their favourite cells (a Dirichlet prior), but 300 tokens of one form and none of any
    other are no noun.
    """
    inside, whole = _EVENNESS * share, _EVENNESS
    return lgamma(inside + tokens) - lgamma(inside) - lgamma(whole + tokens) + lgamma(whole)
