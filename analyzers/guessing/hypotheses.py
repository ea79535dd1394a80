"""The words that an unknown form could belong to, each with its table and its prior odds."""

from collections import defaultdict
from collections.abc import Callable, Container, Iterable, Iterator
from dataclasses import dataclass, field
from itertools import combinations
from math import exp, log

from analyzers.grammar.description import Cell
from analyzers.grammar.model import Entry
from analyzers.guessing.compounds import SHORTEST_PART, Split
from analyzers.guessing.kinship import Kin
from analyzers.guessing.priors import Expectation, Priors
from analyzers.guessing.shortlist import shortlist
from analyzers.guessing.templates import Table, Templates
from analyzers.guessing.usage import Usage
from analyzers.progress import Progress, silently
from analyzers.translation import gettext_noop

_HEAD_FORM = 8.0  # odds
_MOST_HEAD_FORMS = 4
_KIN_WEIGHT = 0.7  # of another word's contexts, against the word's own
_FEW_CELLS = 0.15
_VARIANT = 0.3
_BATCH = 500


@dataclass(eq=False, slots=True)
class Hypothesis:
    """A citation form with one table. Several templates may agree on it, the likeliest first."""

    entry: Entry
    table: Table
    log_lemma: float
    split: Split | None
    chance: float = 0.0  # of the table, given the citation form
    templates: list[int] = field(default_factory=list)

    def cells(self, form: str) -> frozenset[Cell]:
        return frozenset(cell for cell, forms in self.table.items() if form in forms)


def hypotheses(
    words: Iterable[str],
    templates: Templates,
    priors: Priors,
    usage: Usage,
    progress: Progress = silently,
    kin: Kin | None = None,
) -> Iterator[Hypothesis]:
    """The likeliest few for each word."""
    words, lower = sorted(words), templates.grammar.alphabet.lower
    in_text = set(map(lower, words))
    expected: dict[str, Expectation] = {}
    chosen: dict[str, set[int]] = defaultdict(set)
    for start in range(0, len(words), _BATCH):
        progress(gettext_noop("Running the rules backwards"), start, len(words))
        for option in shortlist(words[start : start + _BATCH], templates, priors, usage):
            chosen[option.lemma].add(option.template)
            expected[option.lemma] = option.expected
    for done, (lemma, numbers) in enumerate(chosen.items()):
        if not done % _BATCH:
            progress(gettext_noop("Predicting tables"), done, len(chosen))
        log_lemma, by_template, split = expected[lemma]
        chances = {number: float(by_template[number]) for number in numbers}
        by_table: dict[object, Hypothesis] = {}
        for number in sorted(numbers, key=lambda number: (-chances[number], number)):
            if split and number == priors.known[split.head][1]:
                entry = templates.compound(lemma, *priors.known[split.head])
            else:
                entry = templates.entry(lemma, number)
            if entry:
                table = templates.table(entry, number)
                key = templates.paradigms[number].features, frozenset(table.items())
                hypothesis = by_table.setdefault(key, Hypothesis(entry, table, log_lemma, split))
                hypothesis.chance += chances[number]
                hypothesis.templates.append(number)
        rivals = list(by_table.values())
        looks = priors.by_looks(lemma, [(each.table, each.chance) for each in rivals], split)
        for each, chance in zip(rivals, looks, strict=True):
            each.chance = chance
        _share_with_variants(rivals)
        if len(rivals) > 1:
            _reweigh(rivals, priors.by_compounds(lemma, [each.table for each in rivals]))
            _reweigh(rivals, [priors.by_sound(lemma, each.table) for each in rivals])
        if not split and len(rivals) > 1:
            starts = range(SHORTEST_PART, len(lemma) - SHORTEST_PART)
            if cut := next((at for at in starts if lemma[at:] in in_text), 0):
                _follow_head_in_text(cut, rivals, in_text)
            if kin:
                _follow_kin(cut, rivals, kin, usage, lower)
        yield from rivals


def _share_with_variants(rivals: list[Hypothesis]) -> None:
    """Tables that differ in very few cells may be free variants, of which the lexicon has one."""
    chances = [each.chance for each in rivals]
    for (first, given), (second, taken) in combinations(zip(rivals, chances, strict=True), 2):
        if len(first.table) == len(second.table):
            differing = len(first.table.items() - second.table.items())
            if 0 < differing <= _FEW_CELLS * len(first.table):
                first.chance += _VARIANT * taken
                second.chance += _VARIANT * given


def _follow_head_in_text(cut: int, rivals: list[Hypothesis], words: Container[str]) -> None:
    """If the text has *Gast* and *Gäste*, these forms speak for *Fahrgäste* too."""
    gains = []
    for each in rivals:
        heads = {form[cut:] for forms in each.table.values() for form in forms}
        gains.append(log(_HEAD_FORM) * min(sum(head in words for head in heads), _MOST_HEAD_FORMS))
    _reweigh(rivals, gains)


def _follow_kin(
    cut: int, rivals: list[Hypothesis], kin: Kin, usage: Usage, lower: Callable[[str], str]
) -> None:
    """The words to the left of *Umwelt* speak for *Welt* and for *Arbeitswelt* too."""
    tables = [{form for forms in each.table.values() for form in forms} for each in rivals]
    contexts = {form: kin.contexts(lower(form[cut:]), lower(form)) for form in set().union(*tables)}
    gains = [
        _KIN_WEIGHT
        * sum(
            usage.fit(each.entry.paradigm, each.cells(form), *contexts[form])
            for form in sorted(forms)
            if contexts[form][1]
        )
        for each, forms in zip(rivals, tables, strict=True)
    ]
    _reweigh(rivals, gains)


def _reweigh(rivals: list[Hypothesis], gains: list[float]) -> None:
    """Add these log odds, leaving the chance of the citation form as it is."""
    whole = sum(each.chance for each in rivals)
    scores = [log(each.chance) + gain for each, gain in zip(rivals, gains, strict=True)]
    for each, share in zip(rivals, shares(scores), strict=True):
        each.chance = whole * max(share, 1e-12)


def shares(scores: list[float]) -> list[float]:
    """Log scores as probabilities."""
    top = max(scores)
    weights = [exp(score - top) for score in scores]
    whole = sum(weights)
    return [weight / whole for weight in weights]
