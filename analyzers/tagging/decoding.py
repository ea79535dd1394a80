"""Tag a text of any length in bounded memory, batch by batch."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np

from analyzers.progress import Progress
from analyzers.tagging.features import encode
from analyzers.tagging.lexicon import Lexicon
from analyzers.tagging.scoring import Scorer, Weights
from analyzers.tagging.search import Search, pieces
from analyzers.tagging.tagset import Ints, Scores, TagSet
from analyzers.tagging.words import Tag, Word
from analyzers.translation import gettext_noop

_CHUNK = 20_000  # words encoded at a time
_BATCH = 4000  # words searched together


class Question(NamedTuple):
    word: Word
    allowed: tuple[Tag, ...] = ()  # none: all are


class Decoder(NamedTuple):
    weights: Weights
    lexicon: Lexicon
    tagset: TagSet
    beam: int
    usual: int  # the tags from this number on were never trained, and only go where allowed
    weighs: bool  # also give every tag's score among the final tags of the word's neighbours

    def decide(
        self, sentences: Sequence[Sequence[Question]], progress: Progress
    ) -> Iterator[tuple[Tag, Scores]]:
        text = [piece for sentence in sentences for piece in pieces(sentence)]
        for span in _groups([len(piece) for piece in text], _CHUNK):
            progress(gettext_noop("Tagging"), span.start, len(text))
            chunk = [[question.word for question in piece] for piece in text[span]]
            encoded = encode(chunk, [self.lexicon] * len(chunk), self.tagset)
            scorer = Scorer(self.weights, self.tagset, encoded)
            allowed = [question.allowed for piece in text[span] for question in piece]
            numbers = np.empty(len(allowed), np.intp)
            scores = np.empty((len(allowed), len(self.tagset) * self.weighs), np.float32)
            order = np.argsort(encoded.lengths, kind="stable")
            for batch in _groups(encoded.lengths[order].tolist(), _BATCH):
                words = encoded.words_of(order[batch])
                numbers[words], scores[words] = self._search(scorer, order[batch], allowed)
            yield from zip(map(self.tagset.tags.__getitem__, numbers.tolist()), scores, strict=True)

    def _search(
        self, scorer: Scorer, sentences: Ints, allowed: list[tuple[Tag, ...]]
    ) -> tuple[Ints, Scores]:
        words = scorer.text.words_of(sentences)
        alone = scorer.without_context(words)
        for row, word in zip(alone, words.tolist(), strict=True):
            if allowed[word]:
                kept = [self.tagset.numbers[tag] for tag in allowed[word]]
                row[:], row[kept] = -np.inf, row[kept]
            elif self.usual < len(row):
                row[self.usual :] = -np.inf

        def score(at: Ints, context: Ints) -> Scores:
            return scorer.add_context(alone[at], words[at], context)

        search = Search(scorer.text.lengths[sentences], score, self.beam)
        tags = search.run()
        if not self.weighs:
            return tags, alone[:, :0]
        return tags, score(np.arange(len(words)), search.final_contexts())


def _groups(sizes: list[int], most: int) -> Iterator[slice]:
    start = total = 0
    for end, size in enumerate(sizes, 1):
        total += size
        if total >= most or end == len(sizes):
            yield slice(start, end)
            start, total = end, 0
