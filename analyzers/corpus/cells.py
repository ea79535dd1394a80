"""From a word's glosses to a cell: that of the project's tables where one fits, or else a new one.

Glosses leave out what no affix shows, so `house-LOC` is the cell N;LOC;SG of a table.
"""

import re
from collections import Counter, defaultdict
from collections.abc import Iterable, Mapping, Sequence
from statistics import fmean

from analyzers.corpus.words import GlossedWord, StemKey
from analyzers.formats.common.vocabulary import identity
from analyzers.grammar.description import Cell, Description, Lexeme

_Key = tuple[str, Cell]  # a word class, and the sorted glosses of a word's affixes


def features_of(word: GlossedWord) -> Cell:
    """The two halves of a circumfix have one gloss, which counts once."""
    parts = word.inflection
    before = {part.name for part in parts if part.leading}
    return tuple([part.name for part in parts if part.leading or part.name not in before])


class Cells:
    def __init__(
        self,
        words: Sequence[GlossedWord],
        description: Description,
        known: Mapping[StemKey, Lexeme],
    ) -> None:
        self._tables = {group.name: group.cells for group in description.word_classes}
        # How much longer than their lemmas the given forms are: a zero makes the shortest.
        lengths: dict[Cell, list[int]] = defaultdict(list)
        for lexeme in description.lexemes if words else ():
            for answer in lexeme.answers:
                lengths[answer.cell] += [len(form) - len(lexeme.lemma) for form in answer.forms]
        self._lengths = {cell: fmean(more) for cell, more in lengths.items() if more}
        self._orders: dict[_Key, Cell] = {}
        self._glossed: dict[str, set[str]] = defaultdict(set)
        self._matches: dict[_Key, Counter[Cell]] = defaultdict(Counter)
        for word in words:
            self._orders.setdefault(key := _key(word), features_of(word))
            self._glossed[word.word_class].update(_labels(key[1]))
            if (own := known.get(word.stem())) and not word.derivation and not word.stems[1:]:
                self._matches[key].update(a.cell for a in own.answers if word.host in a.forms)
        self._cells: dict[_Key, Cell] = {}

    def of(self, word: GlossedWord) -> Cell:
        if (key := _key(word)) not in self._cells:
            self._cells[key] = self._in_table(key) or (word.word_class, *self._orders[key])
        return self._cells[key]

    def is_in_order(self, word: GlossedWord) -> bool:
        """Whether its affixes stand as in the commonest word that has them."""
        return features_of(word) == self._orders[_key(word)]

    def _in_table(self, key: _Key) -> Cell:
        """The cell that has all that is glossed, and besides only what never is."""
        word_class, wanted = key[0], _labels(key[1])
        matches, unspoken = self._matches[key], self._glossed[word_class] - wanted
        labels = {
            cell: _labels(feature for feature in cell if feature != word_class)
            for cell in self._tables.get(word_class, ())
        }
        having = [cell for cell, own in labels.items() if wanted <= own]
        # A table may have other names for what the glosses say. Its forms then tell the cell.
        shown = [cell for cell in matches if not (labels.get(cell, set()) & unspoken)]
        fitting = [cell for cell in having if not labels[cell] & unspoken] or shown
        return min(
            fitting,
            key=lambda cell: (-matches[cell], self._lengths.get(cell, float("inf")), len(cell)),
            default=(),
        )


def _key(word: GlossedWord) -> _Key:
    return word.word_class, tuple(sorted(features_of(word)))


def _labels(features: Iterable[str]) -> set[str]:
    return set(identity(tuple([part for each in features for part in re.split("[.:]", each)])))
