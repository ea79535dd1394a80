"""A free headword is always a word, and the stems that a person stated for it stand."""

from collections.abc import Callable

from rapidfuzz.distance.Levenshtein import distance

from analyzers.grammar.alphabet import Alphabet
from analyzers.grammar.description import Cell, Slot
from analyzers.learning.words.slots import Slots
from analyzers.learning.words.table import Table, numbers_in

Forms = dict[Cell, tuple[str, ...]]


class Headwords:
    """A word is itself in the `citation` cell, or else in the bare one that has no features."""

    def __init__(
        self,
        slots: Slots,
        citation: Cell | None,
        spell: Callable[[str, int], str],
        alphabet: Alphabet,
    ) -> None:
        self._pool, self._citation, self._spell, self._alphabet = slots, citation, spell, alphabet
        self._cited: dict[tuple[str, str], int] = {}

    def wanted(self, table: Table) -> Forms:
        """The forms that the word must have: those that were given, and its lemma."""
        pool, word, cell = self._pool, table.word, self._citation
        lexeme, bare = word.lexeme, (word.lexeme.word_class,)
        given = lexeme.evidence if lexeme.answers else {}
        if lexeme.bound or any(lexeme.lemma in forms for forms in given.values()):
            return given
        if cell and cell not in given and table.slots & pool.of_cell[cell]:
            is_stated = any(not stem.cells or cell in stem.cells for stem in lexeme.stems)
            return given if is_stated else given | {cell: (lexeme.lemma,)}
        if bare in pool.cells or self._is_predicted(table, given):
            return given
        before, after = map(self._alphabet.spell, word.citation)
        table.give(word.stem, pool.add(Slot(bare, before, after)))
        return given | {bare: (lexeme.lemma,)}

    def add_stated_stems(self, table: Table) -> None:
        word, pool = table.word, self._pool
        stated, bare = word.lexeme.stems, (word.lexeme.word_class,)
        for stem in stated:
            table.clear(sum({pool.of_cell.get(cell, 0) for cell in stem.cells if cell != bare}))
        for stem in stated:
            text = self._alphabet.pack(stem.text)
            if stem.cells == (bare,):
                table.listed.append((bare, stem.text))
            elif stem.cells:
                table.give(text, table.slots & sum({pool.of_cell.get(c, 0) for c in stem.cells}))
            else:
                if distance(text, word.lemma) < distance(text, word.stem):  # another citation form
                    inner = text.removeprefix(word.citation[0]).removesuffix(word.citation[1])
                    table.listed += [(bare, stem.text)] * (not self._citation)
                    text = inner or text
                table.give(text, table.slots)

    def _is_predicted(self, table: Table, given: Forms) -> bool:
        """Whether some open cell has the lemma."""
        word, pool = table.word, self._pool
        if word.citation not in self._cited:
            affixes = tuple(map(self._alphabet.spell, word.citation))
            slots = (n for n, slot in enumerate(pool.all) if (slot.prefix, slot.suffix) == affixes)
            self._cited[word.citation] = sum([1 << number for number in slots])
        return any(
            pool.all[slot].cell not in given and self._spell(word.stem, slot) == word.lexeme.lemma
            for slot in numbers_in(table.stems[word.stem][0] & self._cited[word.citation])
        )
