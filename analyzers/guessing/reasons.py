"""Why a word is thought to inflect as it does, in terms that a person can check."""

from dataclasses import dataclass
from enum import StrEnum

from analyzers.guessing.guessers.scoring import nakov_score
from analyzers.guessing.hypotheses import Hypothesis
from analyzers.guessing.priors import Priors
from analyzers.guessing.votes import endings_of
from analyzers.translation import gettext as _

_LEAST_SCORE = 0.5


class Basis(StrEnum):
    COMPOUND = "compound"
    ENDING = "ending"
    FORMS = "forms"  # the forms in the text, and the words before them, leave one likely table
    WEAK = "weak"


@dataclass(frozen=True)
class Reason:
    basis: Basis
    like: str  # the compound's head, or the primary example of the paradigm
    first: str = ""  # a compound's first part in lower case, where that is a word too
    link: str = ""
    ending: str = ""
    right: int = 0  # known words with this ending that inflect so
    cases: int = 0  # known words with this ending
    score: float = 0.0  # of the ending rule or the split

    def __str__(self) -> str:
        if self.basis == Basis.COMPOUND:
            parts = filter(None, [self.first or "…", self.link, self.like])
            return _("compound: %(parts)s") % {"parts": " + ".join(parts)}
        if self.basis == Basis.ENDING:
            message = _("ending: -%(ending)s, as in %(right)d of %(cases)d known words")
            return message % {"ending": self.ending, "right": self.right, "cases": self.cases}
        if self.basis == Basis.FORMS:
            return _("forms: in the text it behaves like %(word)s") % {"word": self.like}
        return _("weak evidence: perhaps like %(word)s") % {"word": self.like}


def reason_for(hypothesis: Hypothesis, priors: Priors, lemma: str, primary: str) -> Reason:
    """From the citation form alone, which is given in lower case."""
    if split := hypothesis.split:
        head, number = priors.known[split.head]
        if number in hypothesis.templates and (trust := priors.trust(split)) >= _LEAST_SCORE:
            return Reason(Basis.COMPOUND, head.lemma, split.first, split.link.added, score=trust)
    best = Reason(Basis.WEAK, primary)
    for ending in endings_of(lemma):
        if not (counts := priors.votes.by_ending.get(ending)):
            break
        right, cases = sum(counts[number] for number in hypothesis.templates), counts.total()
        if (score := nakov_score(right, cases, len(ending))) > max(best.score, _LEAST_SCORE):
            best = Reason(Basis.ENDING, primary, "", "", ending, right, cases, score)
    return best
