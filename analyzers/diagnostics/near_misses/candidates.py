"""The known forms near each word, with their analyses. In packed text a letter is a character."""

from collections.abc import Sequence
from typing import NamedTuple

from rapidfuzz.distance import Levenshtein, Postfix, Prefix

from analyzers import limits
from analyzers.fst.analyzer import Analyzer
from analyzers.fst.neighbours import Neighbours

_ENOUGH = 10  # forms at one edit; a right one at two edits is then very rare
_MOST_FORMS = 16


class Stem(NamedTuple):
    lemma: str
    start: int  # in the form's characters
    end: int
    tags: list[int]


class Near(NamedTuple):
    spelling: str  # the word's
    form: str
    distance: int
    stems: list[Stem]


class Candidates:
    def __init__(self, analyzer: Analyzer) -> None:
        self._lookup, self._pack = analyzer.lookup, analyzer.alphabet.pack
        self._neighbours = Neighbours(analyzer.lookup, analyzer.alphabet)

    def near(self, words: Sequence[Sequence[str]], limit: int) -> list[list[Near]]:
        """For each word, which is given as its possible spellings."""
        found: list[dict[str, tuple[str, int]]] = [{} for _ in words]
        for distance in 1, 2:
            asked = [
                (own, spelling)
                for own, spellings in zip(found, words, strict=True)
                for spelling in spellings
                if len(own) < max(limit, _ENOUGH) and len(spelling) <= limits.WORD_LENGTH.most
            ]
            reached = self._neighbours.search([spelling for _, spelling in asked], distance)
            for (own, spelling), forms in zip(asked, reached, strict=True):
                room = max(limit, _MOST_FORMS) - len(own) * (distance - 1)
                for form in self._closest(spelling, forms - own.keys(), distance, room):
                    own[form] = spelling, distance
        stems = self._stems(list({form: None for own in found for form in own}))
        return [
            [
                Near(spelling, form, distance, stems[form])
                for form, (spelling, distance) in own.items()
            ]
            for own in found
        ]

    def _closest(self, spelling: str, forms: set[str], distance: int, most: int) -> list[str]:
        """A short word is near hundreds. Those that leave one end of it alone come first."""
        ranked = []
        for form in forms:
            start, end = Prefix.similarity(spelling, form), Postfix.similarity(spelling, form)
            ranked.append((-start - end - max(start, end), -start, form))
        word = self._pack(spelling)
        return [
            form
            for *_, form in sorted(ranked)[: max(most, 0)]
            if Levenshtein.distance(self._pack(form), word) == distance
        ]

    def _stems(self, forms: list[str]) -> dict[str, list[Stem]]:
        found: dict[str, dict[tuple[str, int, int], Stem]] = {form: {} for form in forms}
        seen = set()
        for index, lemma, start, end, tag in self._lookup.parses(forms):
            if (index, lemma, tag) not in seen:
                seen.add((index, lemma, tag))
                own, key = found[forms[index]], (lemma, start, end)
                (own.get(key) or own.setdefault(key, Stem(*key, []))).tags.append(tag)
        return {form: list(own.values()) for form, own in found.items()}
