"""Guess the analyses of one word that the analyzer does not know, without a text around it."""

from dataclasses import dataclass
from math import log

from analyzers.fst.analyzer import Analyzer
from analyzers.grammar.alphabet import nfc
from analyzers.guessing.hypotheses import hypotheses, shares
from analyzers.guessing.priors import Priors
from analyzers.guessing.reasons import reason_for
from analyzers.guessing.survey import LONGEST_WORD
from analyzers.guessing.templates import Templates
from analyzers.guessing.usage import Usage

_MOST_LEMMAS = 3
_LEAST_SHARE = 0.1  # of the best guess's score


@dataclass(frozen=True)
class Guess:
    lemma: str
    features: tuple[str, ...]
    score: float  # the chance that the word has this analysis, if any paradigm covers it
    rule: str


class Fallback:
    def __init__(self, analyzer: Analyzer) -> None:
        self._alphabet = analyzer.alphabet
        self._templates = Templates(analyzer.grammar)
        self._priors = Priors(self._templates)
        self._usage = Usage(self._templates)
        self._letters = set("".join(self._priors.known))

    def guess(self, word: str) -> list[Guess]:
        """The likeliest first."""
        word = nfc(" ".join(word.split()))
        if len(word) > LONGEST_WORD or self._letters.isdisjoint(self._alphabet.lower(word)):
            return []
        found = hypotheses([word], self._templates, self._priors, self._usage)
        fitting = [(each, cells) for each in found if (cells := each.cells(word))]
        if not fitting:
            return []
        scores = [h.log_lemma + log(h.chance * self._usage.chance(cells)) for h, cells in fitting]
        totals: dict[tuple[str, tuple[str, ...]], float] = {}
        rules: dict[tuple[str, tuple[str, ...]], str] = {}
        for (each, cells), share in sorted(
            zip(fitting, shares(scores), strict=True), key=lambda pair: -pair[1]
        ):
            lemma, paradigm = each.entry.lemma, self._templates.paradigms[each.templates[0]]
            reason = reason_for(each, self._priors, self._alphabet.lower(lemma), paradigm.primary)
            for key in ((lemma, paradigm.tags(cell)) for cell in each.table if cell in cells):
                totals[key] = totals.get(key, 0) + share
                rules.setdefault(key, str(reason))
        ranked = sorted(totals, key=lambda key: -round(totals[key], 9))
        lemmas = list(dict.fromkeys(lemma for lemma, _ in ranked))[:_MOST_LEMMAS]
        return [
            Guess(*key, min(totals[key], 1.0), rules[key])
            for key in ranked
            if key[0] in lemmas and totals[key] >= _LEAST_SHARE * totals[ranked[0]]
        ]
