"""Complete the partial tables, so that each word's marks are learned whole.

A word that has shown only *kjarna* in the dative would otherwise take -a in that one cell. Words
are compared as they are before any spelling rule, so *kitap* can take after *ev*. The guesses
choose a word's marks and its stems. They make no affix or rule, and are never listed as forms.
"""

from collections import defaultdict
from collections.abc import Callable, Collection, Iterator, Mapping, Sequence
from heapq import nlargest

from rapidfuzz.distance.Levenshtein import distance

from analyzers.grammar.description import Cell, WordClass
from analyzers.learning import limits
from analyzers.learning.evidence import Form, Word, by_word
from analyzers.learning.gaps.chains import cut_like
from analyzers.learning.gaps.votes import CITATION, Votes
from analyzers.learning.words.cells import usual_cells


class _Side:
    """The chains of prefixes, or of suffixes, that the given forms have."""

    def __init__(self, direction: int) -> None:
        self._direction = direction
        self._in_cell: dict[Cell, dict[str, list[str]]] = defaultdict(dict)

    def add(self, cell: Cell, morphs: list[str]) -> None:
        self._in_cell[cell].setdefault("".join(morphs), morphs)

    def sizes(self, cell: Cell, text: str) -> list[int]:
        """Of the cell's chains that the text starts with, or ends in."""
        has = text.endswith if self._direction > 0 else text.startswith
        return [len(chain) for chain in self._in_cell[cell] if has(chain)]

    def cut(self, cell: Cell, text: str) -> list[str]:
        chains = self._in_cell[cell]
        if text in chains:
            return chains[text]
        nearest = min(chains, key=lambda chain: distance(chain, text))
        return cut_like(text, chains[nearest], self._direction)


def guess_forms(
    gaps: Mapping[Word, Sequence[Cell]],
    forms: Sequence[Form],
    cited: Callable[[Word], str],
    vowels: frozenset[str],
) -> Iterator[Form]:
    """The forms are of one word class. `cited` gives a word's citation form without harmony."""
    tables = by_word(form for form in forms if not form.variant and not form.slip)
    known: dict[Word, dict[Cell, str]] = {word: {CITATION: cited(word)} for word in tables}
    sides = _Side(-1), _Side(1)
    for word, table in tables.items():
        for form in table:
            before, after = form.underlying[: form.prefixes], form.underlying[form.prefixes :]
            known[word][form.cell] = "".join([*before, form.deep, *after])
            sides[0].add(form.cell, before)
            sides[1].add(form.cell, after)
    letters = {letter for form in forms for letter in form.text + form.word.stem}
    votes = Votes(list(known.values()), vowels)
    for word, cells in gaps.items():
        stems = list(dict.fromkeys([word.stem, *(form.deep for form in tables[word])]))
        for cell, ballot in votes.complete(known[word], cells).items():
            # Each changed letter and each new affix halves a form's votes.
            leaders = nlargest(limits.BEAM, ballot, ballot.__getitem__)
            found = {text: _find_stem(text, cell, stems, sides) for text in leaders}
            text = max(found, key=lambda text: ballot[text] / 2 ** found[text][0])
            _, start, end = found[text]
            stem = text[start:end]
            before, after = sides[0].cut(cell, text[:start]), sides[1].cut(cell, text[end:])
            if stem == word.lemma and stem not in stems:  # its model had no citation affix to drop
                stem, text = word.stem, text[:start] + word.stem + text[end:]
            if letters.issuperset(stem) and "".join([*before, stem, *after]) == text:
                guess = Form(word, cell, text, body=stem, start=word.stem, deep=stem, guessed=True)
                guess.underlying, guess.prefixes = [*before, *after], len(before)
                guess.prefixing = forms[0].prefixing
                yield guess


def _find_stem(
    text: str, cell: Cell, stems: Sequence[str], sides: tuple[_Side, _Side]
) -> tuple[int, int, int]:
    """How many changed letters and new affixes it takes at the least, and where it then stands."""
    before, after = (side.sizes(cell, text) for side in sides)
    found = {(at, len(text) - at - len(s)) for s in stems if (at := text.find(s)) >= 0}
    found.update((a, b) for a in before for b in after if a + b < len(text))

    def cost(sizes: tuple[int, int]) -> int:
        stem = text[sizes[0] : len(text) - sizes[1]]
        new = (sizes[0] not in before) + (sizes[1] not in after)
        return new + min([distance(stem, known) for known in stems])

    prefix, suffix = min(sorted(found), key=cost, default=(0, 0))
    return cost((prefix, suffix)), prefix, len(text) - suffix


def find_gaps(
    word_class: WordClass, forms: Sequence[Form], closed: Collection[Cell]
) -> dict[Word, list[Cell]]:
    """The open cells that some mostly full table has. Scattered forms are no model."""
    tables = by_word(form for form in forms if not form.variant and not form.slip)
    known = {word: {CITATION, *(form.cell for form in table)} for word, table in tables.items()}
    usual = usual_cells(word_class, [word.lexeme for word in known])
    gaps = {}
    for word, cells in known.items():
        asked = {answer.cell for answer in word.lexeme.answers if not answer.is_evidence}
        settled = {*word.lexeme.evidence, *cells}
        own = usual if len(asked) < 2 else asked
        gaps[word] = [cell for cell in word_class.cells if cell in own and cell not in settled]
    least = limits.SOME * len(word_class.cells)
    full = [
        word for word, cells in known.items() if len(cells) - 1 > max(least, len(gaps[word]) - 1)
    ]
    shown = {cell for word in full for cell in known[word]}
    shown.difference_update(closed)
    found = ((word, [cell for cell in cells if cell in shown]) for word, cells in gaps.items())
    return {word: cells for word, cells in found if cells}
