"""The numbers by which a near miss is judged. `weights.ALONE` names them, in this order."""

import unicodedata
from array import array
from collections.abc import Mapping, Sequence
from functools import cache
from math import log, log1p
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray
from rapidfuzz.distance import Levenshtein, Postfix, Prefix

from analyzers.diagnostics.near_misses.candidates import Near, Stem
from analyzers.diagnostics.near_misses.precedents import Precedents
from analyzers.diagnostics.near_misses.vocabulary import Vocabulary
from analyzers.fst.analyzer import Analyzer

Floats = NDArray[np.float64]
Row = tuple[float, ...]

_TELLING = 18  # nats; a longer stem is no more likely to rule out a derived word
_UNJUDGED = 0.5
_ACCENT, _VOWEL, _CONSONANT, _DOUBLED, _NEW_VOWEL, _NEW_CONSONANT, _ATTESTED = range(7)


class Word(NamedTuple):
    text: str
    tokens: int
    near: list[Near]


class Candidate(NamedTuple):
    word: int
    near: Near
    stem: Stem
    tag: int
    change: tuple[str, str]  # what the form has, and the word has instead


class Clues:
    def __init__(self, analyzer: Analyzer, precedents: Precedents, vocabulary: Vocabulary):
        self._precedents, self._vocabulary = precedents, vocabulary
        self._vowels = set(analyzer.alphabet.vowels)
        self._size = log(1 + analyzer.info()["lexemes"])
        self._replaced = cache(self._replacement)

    def of(
        self, words: Sequence[Word], first: int, known: set[str], confidence: Mapping[str, float]
    ) -> tuple[list[Candidate], Floats]:
        """A row for each analysis near each word. The words are numbered from `first`."""
        precedents = self._precedents
        ending_fit, length_fit = precedents.ending_fit, precedents.length_fit
        candidates: list[Candidate] = []
        # The rows of the forms, of their stems and of the cells, each laid end to end.
        of_forms: list[float] = []
        of_stems: list[float] = []
        of_cells: list[float] = []
        stem_counts: list[int] = []
        cell_counts: list[int] = []
        for number, word in enumerate(words, first):
            of_word = (
                1,
                self._size,
                log(word.tokens),
                log1p(sum(n.distance == 1 for n in word.near)),
            )
            is_capital, endings = word.text[0].isupper(), precedents.endings(word.text.lower())
            for near in word.near:
                spelling, form = near.spelling, near.form
                start = Prefix.similarity(spelling, form)
                rest = Postfix.similarity(spelling[start:], form[start:])
                end = len(form) - rest
                change = form[start:end], spelling[start : len(spelling) - rest]
                of_forms += (*of_word, form in known, *self._of_form(near, start, end, change))
                stem_counts.append(len(near.stems))
                for stem in near.stems:
                    lemma = stem.lemma
                    answers = precedents.answers.get(lemma, {})
                    kept = Prefix.similarity(lemma, spelling)
                    information = self._vocabulary.information(_kept(near, stem, start, end))
                    of_stems += (
                        log1p(information),
                        min(information, _TELLING),
                        end == stem.end < len(form),
                        start <= stem.end <= end and precedents.is_untried(form, stem.end),
                        start >= stem.end,
                        log1p(len(form) - stem.end),
                        log1p(max(0, stem.end - max(end, start))) if not stem.start else 0,
                        (kept > (ours := Prefix.similarity(lemma, form))) - (kept < ours),
                        form == lemma,
                        is_capital and not lemma[:1].isupper(),
                        lemma[:1].isupper(),
                        log1p(precedents.forms_seen.get(lemma, 0)),
                        # Where a person named the paradigm, the learner has not judged it.
                        confidence[lemma] if answers or confidence[lemma] < 1 else _UNJUDGED,
                        bool(answers),
                    )
                    cell_counts.append(len(stem.tags))
                    cells, growth = (
                        precedents.tails.get(spelling[kept:], ()),
                        len(spelling) - len(lemma),
                    )
                    for tag in stem.tags:
                        candidates.append(Candidate(number, near, stem, tag, change))
                        of_cells += (
                            tag in answers,
                            precedents.fullness * (tag in answers),
                            tag in cells,
                            bool(cells) and tag not in cells,
                            log1p(precedents.cells.get(tag, 0)),
                            length_fit(tag, growth),
                            *ending_fit(endings, tag),
                        )
        if not candidates:
            return [], np.zeros((0, 0))
        rows = _table(of_forms, len(stem_counts)).repeat(stem_counts, 0)
        rows = np.hstack([rows, _table(of_stems, len(rows))]).repeat(cell_counts, 0)
        return candidates, np.hstack([rows, _table(of_cells, len(rows))])

    def _of_form(self, near: Near, start: int, end: int, change: tuple[str, str]) -> Row:
        spelling, form, vocabulary = near.spelling, near.form, self._vocabulary
        edits = [0.0] * 7
        steps: list[Any] = Levenshtein.editops(form, spelling).as_list()
        for kind, at, to in steps:
            if kind == "replace":
                which, attested = self._replaced(form[at], spelling[to])
                edits[which] += 1
                edits[_ATTESTED] += attested
            elif kind == "insert":
                letter = spelling[to]
                if letter in (spelling[to - 1 : to], spelling[to + 1 : to + 2]):
                    edits[_DOUBLED] += 1
                else:
                    edits[_NEW_VOWEL if letter in self._vowels else _NEW_CONSONANT] += 1
        return (
            near.distance - 1,
            max(map(len, change)) > near.distance,
            start == len(form),
            len(spelling) < len(form),
            *edits,
            edits[_ACCENT] + edits[_VOWEL] == 2,
            vocabulary.oddness(form, start, end),
            vocabulary.oddness(spelling, start, start + len(change[1])),
            log1p(vocabulary.starting(spelling[:start])),
            log1p(vocabulary.starting(spelling[: start + 1])),
        )

    def _replacement(self, old: str, new: str) -> tuple[int, float]:
        """Its kind, and how far the answers show these two letters to alternate."""
        attested = log1p(self._precedents.alternations[frozenset((old, new))])
        if unicodedata.normalize("NFD", old)[0] == unicodedata.normalize("NFD", new)[0]:
            return _ACCENT, attested
        return _VOWEL if self._vowels.issuperset((old, new)) else _CONSONANT, attested


def _table(numbers: list[float], rows: int) -> Floats:
    return np.frombuffer(array("d", numbers)).reshape(rows, -1)


def _kept(near: Near, stem: Stem, start: int, end: int) -> str:
    """The letters of the stem that the word has too. The edits lie between `start` and `end`."""
    form = near.form
    if (whole := form[stem.start : stem.end]) in near.spelling:
        return whole
    kept = form[stem.start : min(start, stem.end)] + form[max(end, stem.start) : stem.end]
    if end - start > near.distance:
        kept += form[max(start + 1, stem.start) : max(0, min(end - 1, stem.end))]
    return kept
