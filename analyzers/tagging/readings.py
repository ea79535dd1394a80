"""Ask an analyzer, and then its guesser, about the words of a text."""

import unicodedata
from collections.abc import Callable, Iterable, Sequence

from analyzers.fst.analyzer import Analyzer
from analyzers.guessing.fallback import Fallback
from analyzers.progress import Progress, silently
from analyzers.tagging.words import Analysis, Sentence, Tag, Word
from analyzers.text.spelling import Speller
from analyzers.translation import gettext as _

_GUESSES = 8


def look_up(
    sentences: Sequence[Sentence],
    analyzer: Analyzer,
    convert: Callable[[Tag], Tag] = lambda features: features,
    progress: Progress = silently,
    guess: bool = True,
) -> list[list[Word]]:
    """Give each word the readings of the forms that it may stand for, or else guesses.

    Punctuation, symbols and numbers that the analyzer lacks read as `PUNCT`, `SYM` and `NUM`.
    Guessing takes far longer than the rest, and more so the more paradigms there are.
    """
    forms = list(dict.fromkeys(word.form for sentence in sentences for word in sentence))
    speller = Speller(analyzer)
    fallback = None

    def analyses(found: Iterable[tuple[str, Tag]]) -> tuple[Analysis, ...]:
        return tuple(dict.fromkeys(Analysis(lemma, convert(tag)) for lemma, tag in found))

    known, stage = {}, _("Looking up words")
    for at, form in enumerate(forms):
        progress(stage, at, len(forms))
        readings = analyses(speller.readings(form) or _not_a_word(form))
        guesses = []
        if guess and not readings:
            fallback = fallback or Fallback(analyzer)
            guesses = fallback.guess(form)[:_GUESSES]
        known[form] = readings, analyses((each.lemma, each.features) for each in guesses)
    return [[Word(w.form, *known[w.form], w.chosen) for w in sentence] for sentence in sentences]


def _not_a_word(form: str) -> list[tuple[str, Tag]]:
    kinds = {unicodedata.category(character)[0] for character in form}
    if not kinds.isdisjoint("LC"):
        return []
    return [(form, ("NUM" if "N" in kinds else "SYM" if "S" in kinds else "PUNCT",))]
