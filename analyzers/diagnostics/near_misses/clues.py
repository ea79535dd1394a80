"""The numbers by which a near miss is judged, under the names that `weights.ALONE` has for them.

A word has several near forms, a form several stems, and a stem several cells. Each clue is worked
out for all of one kind at once, and then repeated for their cells.
"""

import unicodedata
from collections.abc import Callable, Iterable, Mapping, Sequence
from functools import cache
from itertools import chain, repeat
from math import log, log1p
from typing import Any, NamedTuple, TypeVar

import numpy as np
from numpy.typing import NDArray
from rapidfuzz.distance import Levenshtein, Postfix, Prefix

from analyzers.diagnostics.near_misses import weights
from analyzers.diagnostics.near_misses.candidates import Near, Stem
from analyzers.diagnostics.near_misses.precedents import Precedents
from analyzers.diagnostics.near_misses.vocabulary import Vocabulary
from analyzers.fst.analyzer import Analyzer

Floats = NDArray[np.float64]
_Columns = dict[str, NDArray[Any]]
_Item = TypeVar("_Item")

_TELLING = 18  # nats; a longer stem is no more likely to rule out a derived word
_UNJUDGED = 0.5
_EDITS = (
    "accents changed",
    "vowels changed",
    "consonants changed",
    "letters doubled",
    "vowels added",
    "consonants added",
    "the answers show the alternation",
)
_ACCENT, _VOWEL, _CONSONANT, _DOUBLED, _NEW_VOWEL, _NEW_CONSONANT, _ATTESTED = range(len(_EDITS))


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


class _Pairs(NamedTuple):
    """Words beside near forms. The edits lie between `start` and `end` of the form."""

    spellings: Sequence[str]
    forms: Sequence[str]
    distances: Sequence[int]
    starts: Sequence[int]
    ends: Sequence[int]

    @classmethod
    def of(cls, near: Sequence[Near]) -> "_Pairs":
        spellings, forms, distances, _ = zip(*near, strict=True)
        starts = list(map(Prefix.similarity, spellings, forms))
        alike = np.minimum(
            _each(Postfix.similarity, spellings, forms),
            np.minimum(_each(len, spellings), _each(len, forms)) - starts,
        )
        ends = (_each(len, forms) - alike).astype(int).tolist()
        return cls(spellings, forms, distances, starts, ends)

    def changes(self) -> list[tuple[str, str]]:
        return [
            (form[start:end], spelling[start : end + len(spelling) - len(form)])
            for spelling, form, _, start, end in zip(*self, strict=True)
        ]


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
        near, word_of_form = _flattened([word.near for word in words])
        stems, form_of_stem = _flattened([each.stems for each in near])
        tags, stem_of = _flattened([stem.tags for stem in stems])
        form_of = _picked(form_of_stem, stem_of)
        word_of = _picked(word_of_form, form_of)

        pairs = _Pairs.of(near)
        changes = pairs.changes()
        by_stem = _Pairs._make(_picked(column, form_of_stem) for column in pairs)
        texts = _picked([word.text for word in words], _picked(word_of_form, form_of_stem))
        endings = [self._precedents.endings(word.text.lower()) for word in words]
        lemmas = _picked([stem.lemma for stem in stems], stem_of)
        spellings = _picked(pairs.spellings, form_of)
        columns = self._of_cells(tags, lemmas, spellings, _picked(endings, word_of))
        for own, indexes in (
            (self._of_words(words), word_of),
            (self._of_forms(pairs, known), form_of),
            (self._of_stems(stems, by_stem, texts, confidence), stem_of),
        ):
            columns |= zip(own, np.array([*own.values()], float).take(indexes, 1), strict=True)
        fields = (
            [first + word for word in word_of],
            *(_picked(near, form_of), _picked(stems, stem_of), tags, _picked(changes, form_of)),
        )
        clues = np.array([columns[name] for name in weights.ALONE], float).T
        return list(map(Candidate, *fields)), clues

    def _of_words(self, words: Sequence[Word]) -> _Columns:
        closest = [sum(each.distance == 1 for each in word.near) for word in words]
        return {
            "always": np.ones(len(words)),
            "size of the lexicon": np.full(len(words), self._size),
            "its tokens": np.log([word.tokens for word in words]),
            "forms one edit away": np.log1p(closest),
        }

    def _of_forms(self, pairs: _Pairs, known: set[str]) -> _Columns:
        spellings, forms, vocabulary = pairs.spellings, pairs.forms, self._vocabulary
        distance, start, end = map(np.array, pairs[2:])
        size, growth = _each(len, forms), _each(len, spellings) - _each(len, forms)
        edits = np.fromiter(chain.from_iterable(map(self._edits, forms, spellings)), float)
        kinds = edits.reshape(len(forms), -1).T

        def starting(more: int) -> Floats:
            heads = (word[: at + more] for word, at in zip(spellings, pairs.starts, strict=True))
            return np.log1p(_each(vocabulary.starting, heads))

        return {
            "the text has the form too": _each(known.__contains__, forms),
            "two edits": distance - 1,
            "edits apart": end - start + np.maximum(growth, 0) > distance,
            "the word only adds to it": start == size,
            "the word is shorter": growth < 0,
            **dict(zip(_EDITS, kinds, strict=True)),
            "two vowels changed": kinds[_ACCENT] + kinds[_VOWEL] == 2,
            "oddness of the form's letters": vocabulary.oddness(forms, start, end),
            "oddness of the word's letters": vocabulary.oddness(spellings, start, end + growth),
            "words that start as both do": starting(0),
            "words that go on as the word does": starting(1),
        }

    def _of_stems(
        self, stems: list[Stem], pairs: _Pairs, texts: list[str], confidence: Mapping[str, float]
    ) -> _Columns:
        precedents, forms = self._precedents, pairs.forms
        lemmas, stem_starts, stem_ends, _ = zip(*stems, strict=True)
        start, end, size = np.array(pairs.starts), np.array(pairs.ends), _each(len, forms)
        suffix, is_first = np.array(stem_ends), np.array(stem_starts) == 0
        information = _each(self._vocabulary.information, map(_kept, stems, *pairs))
        is_untried = _each(precedents.is_untried, forms, stem_ends) > 0
        kept = _each(Prefix.similarity, lemmas, pairs.spellings)
        is_capital = np.array([text[0].isupper() for text in texts])
        is_name = np.array([lemma[:1].isupper() for lemma in lemmas])
        sure = _each(confidence.__getitem__, lemmas)
        is_answered = _each(precedents.answers.__contains__, lemmas) > 0
        return {
            "information in the shared stem": np.log1p(information),
            "the same, up to a limit": np.minimum(information, _TELLING),
            "the edit ends where the suffix starts": (end == suffix) & (suffix < size),
            "the edit is between letters that no answer joins": (
                (start <= suffix) & (suffix <= end) & is_untried
            ),
            "the edit is all in the suffix": start >= suffix,
            "length of the suffix": np.log1p(size - suffix),
            "letters between the edit and the suffix": (
                np.log1p(np.maximum(0, suffix - end)) * is_first
            ),
            "the word keeps more of the lemma": (
                np.sign(kept - _each(Prefix.similarity, lemmas, forms))
            ),
            "the form is the lemma": _each(str.__eq__, forms, lemmas),
            "only the word has a capital": is_capital & ~is_name,
            "the lemma has a capital": is_name,
            "the lemma's forms in the text": (
                np.log1p(_each(precedents.forms_seen.get, lemmas, repeat(0)))
            ),
            # Where a person named the paradigm, the learner has not judged it.
            "the learner's confidence": np.where(is_answered | (sure < 1), sure, _UNJUDGED),
            "the lemma has answers": is_answered,
        }

    def _of_cells(
        self, tags: list[int], lemmas: list[str], words: list[str], endings: list[tuple[str, str]]
    ) -> _Columns:
        precedents, answers = self._precedents, self._precedents.answers
        pairs = zip(tags, lemmas, strict=True)
        was_answered = np.array([tag in answers.get(lemma, ()) for tag, lemma in pairs])
        kept = zip(words, map(Prefix.similarity, lemmas, words), strict=True)
        cells = [precedents.tails.get(word[size:], ()) for word, size in kept]
        has_tail = np.array([tag in own for tag, own in zip(tags, cells, strict=True)])
        growths = (_each(len, words) - _each(len, lemmas)).astype(int).tolist()
        fits = np.fromiter(chain.from_iterable(map(precedents.ending_fit, endings, tags)), float)
        return {
            "it was answered": was_answered,
            "it was answered, where tables are full": precedents.fullness * was_answered,
            "its answers have the word's tail": has_tail,
            "only other cells have that tail": (_each(len, cells) > 0) & ~has_tail,
            "its answers": np.log1p(_each(precedents.cells.get, tags, repeat(0))),
            "fit of the length": _each(precedents.length_fit, tags, growths),
            "fit of the last letters": fits[0::3],
            "fit of the last consonants": fits[1::3],
            "fit of its features": fits[2::3],
        }

    def _edits(self, form: str, spelling: str) -> list[float]:
        """A number for each of `_EDITS`."""
        edits = [0.0] * len(_EDITS)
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
        return edits

    def _replacement(self, old: str, new: str) -> tuple[int, float]:
        """Its kind, and how far the answers show these two letters to alternate."""
        attested = log1p(self._precedents.alternations[frozenset((old, new))])
        if unicodedata.normalize("NFD", old)[0] == unicodedata.normalize("NFD", new)[0]:
            return _ACCENT, attested
        return _VOWEL if self._vowels.issuperset((old, new)) else _CONSONANT, attested


def _kept(stem: Stem, spelling: str, form: str, distance: int, start: int, end: int) -> str:
    """The letters of the stem that the word has too."""
    if (whole := form[stem.start : stem.end]) in spelling:
        return whole
    kept = form[stem.start : min(start, stem.end)] + form[max(end, stem.start) : stem.end]
    if end - start > distance:
        kept += form[max(start + 1, stem.start) : max(0, min(end - 1, stem.end))]
    return kept


def _each(function: Callable[..., float], *columns: Iterable[Any]) -> Floats:
    return np.fromiter(map(function, *columns), float)


def _flattened(groups: list[list[_Item]]) -> tuple[list[_Item], list[int]]:
    """The items, and the index of each one's group."""
    owners = np.arange(len(groups)).repeat(list(map(len, groups)))
    return list(chain.from_iterable(groups)), owners.tolist()


def _picked(items: Sequence[_Item], indexes: list[int]) -> list[_Item]:
    return [items[index] for index in indexes]
