"""Guess the analyses of one word that the analyzer does not know, without a text around it."""

from collections.abc import Iterator
from dataclasses import dataclass
from math import log

from analyzers.fst.analyzer import Analyzer
from analyzers.grammar.alphabet import nfc
from analyzers.grammar.description import Cell
from analyzers.guessing.hypotheses import Hypothesis, hypotheses, shares
from analyzers.guessing.priors import Priors
from analyzers.guessing.reasons import reason_for
from analyzers.guessing.survey import CAPITAL_BY_POSITION, LONGEST_WORD
from analyzers.guessing.templates import Templates
from analyzers.guessing.usage import Usage
from analyzers.text.spelling import Speller
from analyzers.translation import gettext as _

_MOST_LEMMAS = 3
_LEAST_SHARE = 0.1  # of the best guess's score
_LEAST_SCORE = 0.02


@dataclass(frozen=True)
class Guess:
    lemma: str
    features: tuple[str, ...]
    score: float  # the chance that the word has this analysis, if any paradigm covers it
    rule: str


class Fallback:
    def __init__(self, analyzer: Analyzer) -> None:
        self._analyzer, self._speller = analyzer, Speller(analyzer)
        self._alphabet = self._speller.orthography.alphabet
        self._templates = Templates(analyzer.grammar)
        self._priors = Priors(self._templates)
        self._usage = Usage(self._templates)
        self._letters = set("".join(self._priors.known))
        self._lemmas = {entry.lemma for entry in analyzer.grammar.entries}
        small = sum(lemma == self._alphabet.lower(lemma) for lemma in self._lemmas)
        self._chance_of_small = CAPITAL_BY_POSITION * small / max(len(self._lemmas), 1)

    def guess(self, word: str) -> list[Guess]:
        """The likeliest first. A word of the lexicon has its forms, and is given no others."""
        known = [form for form in self._speller.forms(word) if form != nfc(word)]
        word = self._speller.orthography.standard(word)
        small = self._alphabet.lower(word)
        if known:
            readings = self._analyzer.readings(known[0])
            rule = _("another spelling of the known form %(form)s") % {"form": known[0]}
            return [Guess(*reading, 1 / len(readings), rule) for reading in readings]
        if len(word) > LONGEST_WORD or self._letters.isdisjoint(small):
            return []
        fitting = list(self._fitting(word, 1 - self._chance_of_small))
        if small != word and self._chance_of_small:
            fitting += self._fitting(small, self._chance_of_small)
        if not fitting:
            return []
        chances = shares([score for _hypothesis, _cells, score in fitting])
        totals: dict[tuple[str, tuple[str, ...]], float] = {}
        rules: dict[tuple[str, tuple[str, ...]], str] = {}
        for (each, cells, _score), share in sorted(
            zip(fitting, chances, strict=True), key=lambda pair: -pair[1]
        ):
            lemma, paradigm = each.entry.lemma, self._templates.paradigms[each.templates[0]]
            # Its share goes to no other word: the form may well be its misspelling.
            if lemma in self._lemmas or self._alphabet.lower(lemma) in self._lemmas:
                continue
            if not (share := share * self._priors.by_length(each.entry)):
                continue
            reason = reason_for(each, self._priors, self._alphabet.lower(lemma), paradigm.primary)
            for key in ((lemma, paradigm.tags(cell)) for cell in each.table if cell in cells):
                totals[key] = totals.get(key, 0) + share
                rules.setdefault(key, str(reason))
        ranked = sorted(totals, key=lambda key: -round(totals[key], 9))
        lemmas = list(dict.fromkeys(lemma for lemma, _features in ranked))[:_MOST_LEMMAS]
        return [
            Guess(*key, min(totals[key], 1.0), rules[key])
            for key in ranked
            if key[0] in lemmas
            and totals[key] >= max(_LEAST_SCORE, _LEAST_SHARE * totals[ranked[0]])
        ]

    def _fitting(
        self, word: str, chance: float
    ) -> Iterator[tuple[Hypothesis, frozenset[Cell], float]]:
        """Each word that has this spelling, with its cells and a log score."""
        for each in hypotheses([word], self._templates, self._priors, self._usage):
            if cells := each.cells(word):
                yield (
                    each,
                    cells,
                    each.log_lemma + log(chance * each.chance * self._usage.chance(cells)),
                )
