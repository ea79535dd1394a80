"""Sentences as they are shown: each word above its morphs, and each morph above its gloss."""

from collections.abc import Sequence
from typing import NamedTuple

from analyzers.glossing.glosser import Reading
from analyzers.grammar.texts import UNKNOWN, Morphs, Sentence, Word, bare
from elicit.annotation.glossing.corpus import Corpus
from elicit.annotation.glossing.forms import as_posted
from elicit.models import GlossedSentence

_OPTIONS = 6


class Option(NamedTuple):
    word: Word
    posted: str
    source: str


class Column(NamedTuple):
    place: int
    word: Word  # with the reading that is shown
    readings: Sequence[Reading]
    doubt: str

    @property
    def state(self) -> str:
        if self.word.is_settled:
            return "chosen"
        if not self.word.morphs:
            return ""
        return "guessed" if _has_gap(self.word.morphs) else "suggested"

    @property
    def posted(self) -> str:
        return as_posted(self.place, self.word.morphs)

    @property
    def taken_back(self) -> str:
        return as_posted(self.place, ())

    @property
    def options(self) -> list[Option]:
        return [
            Option(Word("", r.morphs), as_posted(self.place, r.morphs), r.source)
            for r in self.readings
            if not _has_gap(r.morphs) and r.morphs != bare(self.word.morphs)
        ][:_OPTIONS]


class Line(NamedTuple):
    row: GlossedSentence
    sentence: Sentence
    columns: list[Column]

    @property
    def suggested(self) -> list[Column]:
        return [column for column in self.columns if column.state == "suggested"]

    @property
    def notes(self) -> list[tuple[str, str]]:
        return [note for note in self.sentence.notes if not note[0].startswith(("@", "segnum "))]

    @property
    def clock(self) -> str:
        times = (divmod(time // 1000, 60) for time in self.sentence.time or ())
        return "–".join(f"{minutes}:{seconds:02}" for minutes, seconds in times)


def line(
    corpus: Corpus, row: GlossedSentence, sentence: Sentence, ranked: Sequence[Sequence[Reading]]
) -> Line:
    columns = [
        Column(place, word.with_suggestion(readings[0].morphs), readings, corpus.doubt(word))
        for place, (word, readings) in enumerate(zip(sentence.words, ranked, strict=True))
    ]
    return Line(row, sentence, columns)


def _has_gap(morphs: Morphs) -> bool:
    return any(morph.gloss in ("", UNKNOWN) for morph in morphs)
