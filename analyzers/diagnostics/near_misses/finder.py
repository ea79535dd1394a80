"""Finding and weighing the near misses of a text's rejected words."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping
from functools import cache
from itertools import islice
from typing import NamedTuple

import numpy as np

from analyzers.diagnostics.near_misses import weights
from analyzers.diagnostics.near_misses.candidates import Candidates, Near
from analyzers.diagnostics.near_misses.chances import in_the_text, logistic, shares
from analyzers.diagnostics.near_misses.clues import Candidate, Clues, Floats, Word
from analyzers.diagnostics.near_misses.precedents import Precedents
from analyzers.diagnostics.near_misses.vocabulary import Vocabulary
from analyzers.fst.analyzer import Analyzer
from analyzers.fst.network import Ints, ints
from analyzers.grammar.description import Cell, LexemeKey
from analyzers.grammar.model import Entry
from analyzers.progress import Progress, silently
from analyzers.text.spelling import Speller
from analyzers.translation import gettext_noop

DEFAULT_LIMIT = 10
_BATCH = 100  # words searched together; more would not be quicker, and need more memory


class NearMiss(NamedTuple):
    form: str
    analysis: str
    distance: int  # in letters of the alphabet
    chance: float  # that the word is this very form
    lexeme: LexemeKey
    cell: Cell
    correction: str  # the form to record if this is accepted: the word, less a sentence's capital
    prefix: str  # the form's affixes, as it spells them
    suffix: str


class NearMissFinder:
    """`rejected` has a text's unknown words with their counts, and `known` its known forms."""

    def __init__(
        self, analyzer: Analyzer, rejected: Mapping[str, int], known: Iterable[str] = ()
    ) -> None:
        self._analyzer, self._rejected, self._known = analyzer, rejected, set(known)
        self._speller, self._candidates = Speller(analyzer), Candidates(analyzer)
        self.precedents = Precedents(analyzer, sorted(self._known))
        words = map(analyzer.alphabet.lower, [*rejected, *self._known])
        vocabulary = Vocabulary(words, self.precedents.given_forms)
        self._clues = Clues(analyzer, self.precedents, vocabulary)
        self._entries: dict[str, list[Entry]] = defaultdict(list)
        self._grammar = analyzer.grammar_of(())
        self._table = cache(self._grammar.table)

    def find(
        self,
        limit: int = DEFAULT_LIMIT,
        most_words: int | None = None,
        progress: Progress = silently,
    ) -> list[tuple[NearMiss, ...]]:
        """For each rejected word, the likeliest first. Only the first `most_words` get any."""
        young = self.precedents.young
        kept: list[Candidate] = []
        alone: list[float] = []
        for candidates, clues in self.clues(limit, most_words, progress):
            words = ints([each.word for each in candidates])
            chances = shares(clues @ weights.blended(weights.ALONE, young), words)
            best = likeliest(chances, words, max(limit, DEFAULT_LIMIT))
            kept += map(candidates.__getitem__, best.tolist())
            alone += chances[best].tolist()
        found: list[list[NearMiss]] = [[] for _ in self._rejected]
        if kept:
            clues = in_the_text(kept, np.array(alone), self.precedents)
            chances = logistic(clues @ weights.blended(weights.TOGETHER, young))
            best = likeliest(chances, ints([each.word for each in kept]), limit)
            for index, chance in zip(best.tolist(), chances[best].round(3).tolist(), strict=True):
                found[kept[index].word].append(self._near_miss(kept[index], chance))
        return list(map(tuple, found))

    def clues(
        self,
        limit: int = DEFAULT_LIMIT,
        most_words: int | None = None,
        progress: Progress = silently,
    ) -> Iterator[tuple[list[Candidate], Floats]]:
        """A batch of words at a time."""
        sought = list(islice(self._rejected.items(), most_words))
        for done in range(0, len(sought), _BATCH):
            progress(gettext_noop("Finding near misses"), done, len(sought))
            batch = sought[done : done + _BATCH]
            spellings = [self._speller.likely_spellings(word) for word, _ in batch]
            found = self._candidates.near(spellings, limit)
            lemmas = {stem.lemma for own in found for near in own for stem in near.stems}
            for entry in self._analyzer.grammar_of(lemmas - self._entries.keys()).entries:
                self._entries[entry.lemma].append(entry)
            if self._grammar.formations or self._grammar.attested:
                found = [list(map(self._inflected, own)) for own in found]
            entries = (self._entries[lemma] for lemma in lemmas)
            confidence = {own[0].lemma: own[0].confidence for own in entries if own}
            words = [Word(*word, near) for word, near in zip(batch, found, strict=True)]
            if any(near.stems for own in found for near in own):
                yield self._clues.of(words, done, self._known, confidence)

    def _inflected(self, near: Near) -> Near:
        """Without its analyses as a compound or with a clitic, which no answer could correct."""
        tags, stems = self._analyzer.lookup.slots.tags, []
        for stem in near.stems:
            own = {
                self._grammar.paradigm(entry.paradigm).tags(cell)
                for entry in self._entries[stem.lemma]
                for cell in self._table(entry)
            }
            if kept := [tag for tag in stem.tags if tags[tag] in own]:
                stems.append(stem._replace(tags=kept))
        return near._replace(stems=stems)

    def _near_miss(self, candidate: Candidate, chance: float) -> NearMiss:
        _, (spelling, form, distance, _), stem, tag, _ = candidate
        features, homonyms = self._analyzer.lookup.slots.tags[tag], self._entries[stem.lemma]
        for entry in homonyms:
            paradigm = self._grammar.paradigm(entry.paradigm)
            cell = (*features[:1], *features[1 + len(paradigm.features) :])
            if entry is homonyms[-1] or (
                paradigm.tags(cell) == features and form in self._table(entry).get(cell, ())
            ):
                break
        analysis = stem.lemma + self._analyzer.lookup.slots.written[tag]
        affixes = form[: stem.start], form[stem.end :]
        return NearMiss(form, analysis, distance, chance, entry.key, cell, spelling, *affixes)


def likeliest(chances: Floats, words: Ints, most: int) -> Ints:
    """The indexes of each word's best, in order. `words` ascend."""
    order = np.lexsort((-chances.round(12), words))
    ranks = np.arange(len(words)) - np.searchsorted(words, words)
    return ints(order[ranks < most])
