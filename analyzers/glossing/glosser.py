"""Gloss sentences: gather each word's readings from the sources, and choose among them in context.

For *evlerde*, people may have glossed the word itself, the analyzer may derive it, or it may be a
chain of *ev*, *-ler* and *-de* from other words. Weights count as times seen, and add up.
"""

from collections.abc import Callable, Iterator, Mapping, Sequence
from functools import lru_cache
from typing import NamedTuple, Protocol

from analyzers.glossing.attested import Attested
from analyzers.glossing.chains import Chains
from analyzers.glossing.context import Context
from analyzers.glossing.evidence import Evidence
from analyzers.glossing.inflected import Inflected
from analyzers.grammar.texts import UNKNOWN, Morph, Morphs, Sentence, Word, bare
from analyzers.progress import Progress, silently


class Finder(Protocol):
    def readings(self, token: str) -> Mapping[Morphs, float]: ...


class Source(NamedTuple):
    name: str
    finder: Callable[[Evidence], Finder]
    is_fallback: bool = False  # it is asked only if the earlier ones have found nothing


SOURCES = (
    Source("attested", Attested),
    Source("inflected", Inflected),
    Source("chained", Chains, is_fallback=True),
)
_LEAST_FIT = 1e-3  # so that a tagger from before a correction cannot rule it out
_LEAST_SHARE = 0.005  # of the best reading's weight
_IN_THIS_TEXT = 4  # how much more a reading counts for where it was confirmed in the same text


class Reading(NamedTuple):
    morphs: Morphs
    chance: float
    source: str  # the first that has it


class Glosser:
    def __init__(self, evidence: Evidence, context: Context | None = None) -> None:
        self.evidence, self.context = evidence, context
        self._finders = [(source, source.finder(evidence)) for source in SOURCES]
        self.readings = lru_cache(maxsize=100_000)(self._readings)

    def rank(
        self,
        sentences: Sequence[Sentence],
        this_text: Evidence | None = None,
        progress: Progress = silently,
    ) -> list[list[list[Reading]]]:
        """Each word's readings, the likeliest first. What a person glossed is context."""
        found = [list(self._options(each.words, this_text)) for each in sentences]
        if not self.context:
            return [[_ranked(readings, {}) for readings in row] for row in found]
        asked = [
            [
                (self.evidence.word(w.form), [r.morphs for r in own])
                for w, own in zip(sentence.words, row, strict=True)
            ]
            for sentence, row in zip(sentences, found, strict=True)
        ]
        weights = self.context.weigh(asked, progress)
        return [list(map(_ranked, row, own)) for row, own in zip(found, weights, strict=True)]

    def gloss(
        self,
        sentences: Sequence[Sentence],
        this_text: Evidence | None = None,
        progress: Progress = silently,
    ) -> tuple[Sentence, ...]:
        """With the likeliest reading for each word that no person has glossed."""
        ranked = self.rank(sentences, this_text, progress)
        return tuple(
            sentence._replace(words=tuple(map(_predicted, sentence.words, row)))
            for sentence, row in zip(sentences, ranked, strict=True)
        )

    def _options(
        self, words: Sequence[Word], this_text: Evidence | None
    ) -> Iterator[list[Reading]]:
        for at, word in enumerate(words):
            if word.is_settled:
                yield [Reading(bare(word.morphs), 1, "")]
                continue
            found = self.readings(word.form)
            if this_text and (near := this_text.readings.get(this_text.key(word.form))):
                found = [
                    r._replace(chance=r.chance + _IN_THIS_TEXT * near[r.morphs]) for r in found
                ]
            if at and words[at - 1].form[-1].isalnum() and word.form.istitle():
                found = [r._replace(morphs=tuple(map(_as_name, r.morphs))) for r in found]
            yield found

    def _readings(self, token: str) -> list[Reading]:
        weights: dict[Morphs, float] = {}
        sources: dict[Morphs, str] = {}
        for source, finder in self._finders:
            if not (weights and source.is_fallback):
                for morphs, weight in finder.readings(token).items():
                    weights[morphs] = weights.get(morphs, 0) + weight
                    sources.setdefault(morphs, source.name)
        if not weights:  # a number or a sign stands for itself
            word = self.evidence.word(token)
            return [Reading((Morph(word, word),), 1, "")]
        least = _LEAST_SHARE * max(weights.values())
        return [Reading(m, w, sources[m]) for m, w in weights.items() if w >= least or w >= 1]


def _as_name(morph: Morph) -> Morph:
    """An unknown stem with a capital inside a sentence is a name, and is its own gloss."""
    return (
        Morph(morph.form, morph.form) if morph.gloss == UNKNOWN and morph.form.istitle() else morph
    )


def _ranked(readings: list[Reading], fit: Mapping[Morphs, float]) -> list[Reading]:
    weights = [r.chance * (fit.get(r.morphs, 1) + _LEAST_FIT) for r in readings]
    total = sum(weights)
    ranked = [r._replace(chance=w / total) for r, w in zip(readings, weights, strict=True)]
    return sorted(ranked, key=lambda reading: -reading.chance)


def _predicted(word: Word, readings: list[Reading]) -> Word:
    return word.with_suggestion(readings[0].morphs)
