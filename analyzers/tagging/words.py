"""What goes into the tagger and what comes out."""

from collections.abc import Sequence
from typing import NamedTuple

MAX_BEAM = 3
DEFAULT_BEAM = 1

# A word class and then its features: ("N", "GEN", "SG") or ("NOUN", "Case=Gen", "Number=Sing").
Tag = tuple[str, ...]


class Analysis(NamedTuple):
    lemma: str  # empty where annotation gives none
    features: Tag


class Word(NamedTuple):
    """A token, with what the analyzer and the guesser say of it, and what a person chose."""

    form: str
    readings: tuple[Analysis, ...] = ()
    guesses: tuple[Analysis, ...] = ()  # likeliest first
    chosen: Analysis | None = None


Sentence = Sequence[Word]


class Candidate(NamedTuple):
    analysis: Analysis
    probability: float


class RankedSentence(NamedTuple):
    """Each word's candidates: the tagger's choice, and then the others from the likeliest down."""

    candidates: tuple[tuple[Candidate, ...], ...]
