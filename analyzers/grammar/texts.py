"""Glossed texts: sentences whose words people have cut into morphs and glossed.

A morph is written with the signs that tie it to its stem, as in a dictionary.

>>> word = Word("evlerde", (Morph("ev", "house"), Morph("-ler", "PL"), Morph("=de", "too")))
>>> word.cut, word.gloss, [morph.kind for morph in word.morphs]
('ev-ler=de', 'house-PL=too', ['stem', 'suffix', 'enclitic'])
"""

import re
from collections.abc import Iterable, Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple

SIGNS = "-=~"  # of an affix, a clitic and a copy
UNKNOWN = "?"  # the gloss of a stem that nobody has glossed
NO_GLOSS = "***"  # what stands under a word without one, where something must, as in Toolbox

# What else a file said in that place, as (label, value). It goes out again, and teaches nothing.
Notes = tuple[tuple[str, str], ...]


class Morph(NamedTuple):
    form: str  # "ev", "-ler", "ma-", "=de"; an infix in brackets stays inside its host
    gloss: str = ""
    notes: Notes = ()

    @property
    def text(self) -> str:
        return self.form.strip(SIGNS) or self.form

    @property
    def before(self) -> str:
        return self.form[0] if self.text != self.form and self.form[0] in SIGNS else ""

    @property
    def after(self) -> str:
        return self.form[-1] if self.text != self.form and self.form[-1] in SIGNS else ""

    @property
    def kind(self) -> str:
        if self.before and self.after:
            return "infix"
        if self.before:
            return "enclitic" if self.before == "=" else "suffix"
        if self.after:
            return "proclitic" if self.after == "=" else "prefix"
        return "stem"


Morphs = tuple[Morph, ...]


class Word(NamedTuple):
    """A token as it was written. It has no morphs if nobody has glossed it."""

    form: str
    morphs: Morphs = ()
    predicted: bool = False  # by a program, and so no evidence
    id: str = ""
    notes: Notes = ()

    @property
    def cut(self) -> str:
        return cut_line(self.morphs)

    @property
    def gloss(self) -> str:
        return gloss_line(self.morphs)

    @property
    def signed(self) -> list[tuple[str, Morph, str]]:
        """Each morph between the signs that are shown with it."""
        signs, shown, after = boundaries(self.morphs), [], ""
        for at, morph in enumerate(self.morphs):
            before = "" if after else signs[at]
            after = signs[at + 1] if morph.after else ""
            shown.append((before, morph, after))
        return shown

    @property
    def is_settled(self) -> bool:
        """A person has glossed it, if only in part."""
        return not self.predicted and any(morph.gloss for morph in self.morphs)

    @property
    def is_evidence(self) -> bool:
        return self.is_settled and all(morph.gloss not in ("", UNKNOWN) for morph in self.morphs)

    @property
    def is_punctuation(self) -> bool:
        return not any(character.isalnum() for character in self.form)

    def with_suggestion(self, morphs: Morphs) -> "Word":
        if self.is_settled or self.is_punctuation:
            return self
        return self._replace(morphs=morphs, predicted=True)


class Sentence(NamedTuple):
    text: str
    words: tuple[Word, ...] = ()
    translation: str = ""
    speaker: str = ""
    time: tuple[int, int] | None = None  # its start and end in the recording, in milliseconds
    id: str = ""
    notes: Notes = ()


class GlossedText(NamedTuple):
    title: str
    sentences: tuple[Sentence, ...] = ()
    id: str = ""
    language: str = ""  # codes, as the file had them
    gloss_language: str = ""
    notes: Notes = ()


def words_of(texts: Iterable[GlossedText]) -> Iterator[Word]:
    return (word for text in texts for sentence in text.sentences for word in sentence.words)


def bare(morphs: Morphs) -> Morphs:
    """Without their notes, so that two readings can be compared."""
    if any(morph.notes for morph in morphs):
        return tuple([Morph(morph.form, morph.gloss) for morph in morphs])
    return morphs


def stem_of(morphs: Morphs) -> int:
    """The place of the first stem."""
    return next((at for at, morph in enumerate(morphs) if morph.kind == "stem"), 0)


def boundaries(morphs: Sequence[Morph]) -> list[str]:
    """The sign before each morph, and the one after the last. Two stems have a hyphen between."""
    inner = [second.before or first.after or "-" for first, second in pairwise(morphs)]
    return [morphs[0].before, *inner, morphs[-1].after] if morphs else [""]


def cut_line(morphs: Sequence[Morph]) -> str:
    return _joined(morphs, [morph.text for morph in morphs])


def gloss_line(morphs: Sequence[Morph]) -> str:
    if not any(morph.gloss for morph in morphs):
        return ""
    glosses = [morph.gloss or UNKNOWN for morph in morphs]
    # A sign inside one of several glosses would read as a boundary.
    return _joined(morphs, [re.sub("[-=]", ".", g) for g in glosses] if morphs[1:] else glosses)


def one_column(line: str) -> str:
    """For where spaces part the words: Leipzig writes `spider.monkey`."""
    return ".".join(line.split())


def _joined(morphs: Sequence[Morph], parts: list[str]) -> str:
    return "".join(sign + part for sign, part in zip(boundaries(morphs), [*parts, ""], strict=True))
