"""Where people have glossed a morpheme."""

from collections import Counter
from collections.abc import Iterable
from typing import NamedTuple

from analyzers.grammar.texts import Morph, Sentence
from elicit.annotation.glossing.corpus import Corpus
from elicit.models import GlossedSentence

_KINDS = 30


class Concordance(NamedTuple):
    """An empty `shape` or `gloss` fits any."""

    corpus: Corpus
    shape: str
    gloss: str
    word: str = ""  # the only one to look in

    def search(self) -> tuple[list[int], list[tuple[Morph, int]]]:
        """The rows of its sentences, and the morphs with that shape or that gloss, counted."""
        rows: dict[int, None] = {}
        related: Counter[Morph] = Counter()
        fits = {}
        for pk, morphs in self.corpus.readings(self.word):
            for morph in morphs:
                if morph not in fits:
                    fits[morph] = self._fits(morph)
                if any(fits[morph]):
                    related[morph] += 1
                    rows.update({pk: None} if self._is_hit(morph) else {})
        return list(rows), related.most_common(_KINDS)

    def lines(self, pks: Iterable[int]) -> list[tuple[GlossedSentence, Sentence, set[Morph]]]:
        """The sentences, each with the morphs to be marked in it."""
        rows = GlossedSentence.objects.filter(pk__in=list(pks)).select_related("text")
        return [
            (
                row,
                row.value,
                {m for word in row.value.words for m in word.morphs if self._is_hit(m)},
            )
            for row in rows
        ]

    def _fits(self, morph: Morph) -> tuple[bool, bool]:
        """A shape without its hyphen is that of a stem or of any affix."""
        plain = self.corpus.glosser.evidence.plain
        wanted = Morph(self.shape)
        same_kind = wanted.kind in ("stem", morph.kind)
        same_shape = bool(self.shape) and same_kind and plain(morph.text) == plain(wanted.text)
        return same_shape, bool(self.gloss) and morph.gloss.casefold() == self.gloss.casefold()

    def _is_hit(self, morph: Morph) -> bool:
        shape, gloss = self._fits(morph)
        return (shape or gloss) and (shape or not self.shape) and (gloss or not self.gloss)
