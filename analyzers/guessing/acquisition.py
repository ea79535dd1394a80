"""Suggest new words for the lexicon from a text (MorphoClass: Nakov et al. 2003).

The unknown forms are collected, traced back to citation forms, and grouped. Nothing here changes
the analyzer, and no suggestion is evidence for another.
"""

from collections import Counter
from collections.abc import Collection, Iterable, Sequence
from dataclasses import dataclass, replace
from typing import Protocol

from analyzers.fst.analyzer import Analyzer
from analyzers.grammar.description import Cell
from analyzers.grammar.model import Entry
from analyzers.guessing.grouping import Group, Grouping
from analyzers.guessing.hypotheses import hypotheses
from analyzers.guessing.kinship import Kin
from analyzers.guessing.priors import Priors
from analyzers.guessing.reasons import Basis, Reason, reason_for
from analyzers.guessing.survey import (
    CAPITAL_BY_POSITION,
    Case,
    Located,
    Survey,
    case_of,
    sentence_around,
    survey,
)
from analyzers.guessing.templates import Table, Templates
from analyzers.guessing.usage import Usage
from analyzers.progress import Progress, silently

CONFIDENT = 0.85
_LEAST_CONFIDENCE = 0.15  # below it, reading a suggestion costs more time than it saves
_MOST_ALTERNATIVES = 4
_LEAST_ALTERNATIVE = 0.04
_RAREST_CASE = 0.01


class Rival(Protocol):
    @property
    def table(self) -> Table: ...
    @property
    def confidence(self) -> float: ...


@dataclass(frozen=True)
class Candidate:
    """One way to add a word. `entry` has its stems, which may be more than the rules derive."""

    entry: Entry
    features: tuple[str, ...]  # the paradigm's fixed ones
    table: Table
    confidence: float  # that this citation form and this whole table are right

    @property
    def lemma(self) -> str:
        return self.entry.lemma

    @property
    def word_class(self) -> str:
        return self.entry.word_class

    @property
    def paradigm(self) -> str:
        return self.entry.paradigm


@dataclass(frozen=True)
class Suggestion(Candidate):
    seen: tuple[tuple[str, int], ...]  # forms with their counts, the commonest first
    sentence: tuple[str, str, str]  # the text before one of them, that token, and the text after
    reason: Reason
    confident: bool
    tokens: int  # that it would newly cover
    coverage: float  # the same as a share of the text
    alternatives: tuple[Candidate, ...]  # that also explain every form seen, the likeliest first
    question: Cell | None  # whose form tells it from the first alternative


def suggest(
    analyzer: Analyzer,
    text: str,
    tokens: Iterable[Located] | None = None,
    dismissed: Collection[str] = (),
    progress: Progress = silently,
) -> list[Suggestion]:
    """Those that are likeliest to add the most come first.

    `tokens` are the places of all the text's words, if these are known already. A suggestion is
    left out if its citation form is among `dismissed`, or if all its forms in the text are.
    """
    grammar = analyzer.grammar
    templates = Templates(grammar)
    if not templates.all:
        return []
    found = survey(analyzer, text, tokens, progress)
    priors = Priors(templates, found.vocabulary)
    usage = Usage(templates, found.uses, found.cues)
    # Where every known word has a capital, a word without one is of some other class.
    cases = _usual_cases(templates)
    usual = {Case.UNSURE, *(case for _, case in cases)}
    unknown = {form: seen for form, seen in found.unknown.items() if seen.case in usual}
    contexts = {form: (seen.cues, seen.count) for form, seen in unknown.items()}
    kin = Kin(contexts, grammar.alphabet.lower)
    proposed = (
        each
        for each in hypotheses(unknown, templates, priors, usage, progress, kin)
        if (each.entry.word_class, case_of(each.entry.lemma, grammar.alphabet)) in cases
    )
    groups = Grouping(proposed, unknown, usage, priors.letters, grammar).groups()
    unwanted = set(map(grammar.alphabet.lower, dismissed))
    offered = [
        _suggestion(group, text, found, templates, priors, usage)
        for group in (_doubted(group, found, priors) for group in groups)
        if group.ranked[0][1] >= _LEAST_CONFIDENCE
        and grammar.alphabet.lower(group.ranked[0][0].entry.lemma) not in unwanted
        and not unwanted.issuperset(map(grammar.alphabet.lower, group.forms))
    ]
    # Every word fits a class that does not inflect, so that is no reason to put it there.
    suggestions = [
        each
        for each in offered
        if each.reason.basis != Basis.WEAK or not grammar.paradigm(each.paradigm).is_word_list
    ]
    return sorted(suggestions, key=lambda s: (-round(s.tokens * s.confidence**2, 6), s.lemma))


def _usual_cases(templates: Templates) -> set[tuple[str, Case]]:
    """Each word class with the ways in which its words have capitals."""
    alphabet, entries = templates.grammar.alphabet, [entry for entry, _ in templates.examples]
    sizes = Counter(entry.word_class for entry in entries)
    cases = Counter((entry.word_class, case_of(entry.lemma, alphabet)) for entry in entries)
    return {key for key, count in cases.items() if count >= _RAREST_CASE * sizes[key[0]]}


def _doubted(group: Group, found: Survey, priors: Priors) -> Group:
    """A short stem may be a coincidence, and a word that only ever opens sentences a name."""
    entry, chance = group.ranked[0][0].entry, group.ranked[0][1]
    odds = priors.by_length(entry)
    kept = odds / (1 - chance + odds * chance) if odds else 0
    if entry.lemma.islower() and all(found.unknown[f].case == Case.UNSURE for f in group.forms):
        kept *= CAPITAL_BY_POSITION
    return replace(group, ranked=[(each, kept * own) for each, own in group.ranked])


def telling_cell(candidates: Sequence[Rival], order: Iterable[Cell] = ()) -> Cell | None:
    """A cell in which the first two differ, and the first differs from most of the others.

    Among equals it is the earliest in `order`. None if only their fixed features differ.
    """
    if len(candidates) < 2:
        return None
    first, second = candidates[0].table, candidates[1].table
    differing = [c for c in (*order, *first, *second) if first.get(c) != second.get(c)]

    def worth(cell: Cell) -> tuple[bool, float]:
        told = sum(
            each.confidence for each in candidates if each.table.get(cell) != first.get(cell)
        )
        return cell in first and cell in second, told

    return max(differing, key=worth, default=None)


def _suggestion(
    group: Group, text: str, found: Survey, templates: Templates, priors: Priors, usage: Usage
) -> Suggestion:
    candidates = [
        Candidate(each.entry, templates.paradigms[each.templates[0]].features, each.table, chance)
        for rank, (each, chance) in enumerate(group.ranked[: 1 + _MOST_ALTERNATIVES])
        if not rank or chance >= _LEAST_ALTERNATIVE
    ]
    best, confidence = group.ranked[0]
    lemma = templates.grammar.alphabet.lower(best.entry.lemma)
    reason = reason_for(best, priors, lemma, templates.paradigms[best.templates[0]].primary)
    if confidence < 0.5:
        reason = Reason(Basis.WEAK, templates.paradigms[best.templates[0]].primary)
    elif reason.basis == Basis.WEAK and len(group.forms) > 1:
        reason = replace(reason, basis=Basis.FORMS)
    seen = sorted(((f, found.unknown[f].count) for f in group.forms), key=lambda pair: -pair[1])
    commonest, tokens = found.unknown[seen[0][0]], sum(count for _, count in seen)
    familiar = sorted(best.table, key=lambda cell: -usage.chance(frozenset([cell])))
    return Suggestion(
        best.entry,
        candidates[0].features,
        best.table,
        confidence,
        seen=tuple(seen),
        sentence=sentence_around(text, commonest.start, commonest.end),
        reason=reason,
        confident=confidence >= CONFIDENT and reason.basis != Basis.WEAK,
        tokens=tokens,
        coverage=tokens / found.tokens,
        alternatives=tuple(candidates[1:]),
        question=telling_cell(candidates, familiar),
    )
