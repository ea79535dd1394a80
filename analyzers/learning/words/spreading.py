"""Give a word's open cells the stems that no rule derives: *juego* suggests *juegas*."""

from collections.abc import Collection, Hashable, Mapping

from analyzers.grammar.alphabet import Alphabet
from analyzers.grammar.description import Cell, ParadigmPlan
from analyzers.learning.words.principal_parts import CITATION, Sharing
from analyzers.learning.words.slots import Slots
from analyzers.learning.words.table import Table, numbers_in


class Spreading:
    def __init__(
        self, slots: Slots, plan: ParadigmPlan, sharing: Sharing, alphabet: Alphabet
    ) -> None:
        self._pool, self._plan, self._sharing, self._alphabet = slots, plan, sharing, alphabet
        self._vowels = frozenset(alphabet.pack_letters(alphabet.vowels))

    def spread(self, table: Table, odd: Mapping[Cell, str], known: Collection[Cell]) -> None:
        """An open cell takes the stem of a known one that goes with it, if that was a surprise."""
        pool = self._pool
        first = {pool.all[slot].cell: slot for slot in reversed(numbers_in(table.slots))}
        open_cells = [cell for cell in pool.cells if cell in first and cell not in known]
        if not open_cells:
            return
        stems = {CITATION: table.word.stem}
        stems |= {
            form.cell: form.body
            for form in reversed(table.forms)
            if form.cell in first and not form.slip
        }
        affixes = {cell: self._meeting(*pool.frames[slot]) for cell, slot in first.items()}
        affixes[CITATION] = self._meeting(
            table.word.citation[0] + "-", "+" + table.word.citation[1]
        )
        plain: set[Cell] = set()
        if len({form.text for form in table.forms if form.cell in odd}) < 2:
            # One form may be a slip, and speaks only for cells with its affixes
            affixes = {cell: (own, own) for cell, (own, _) in affixes.items()}
            plain = {guess.cell for guess in table.guesses if guess.deep == table.word.stem}
        partners = self._sharing.partners(stems, open_cells, affixes)
        groups = {cell: group for group in self._plan.stem_groups for cell in group}
        for cell, partner in zip(open_cells, partners, strict=True):
            if cell in groups:
                partner = next((other for other in groups[cell] if other in odd), CITATION)
            elif partner in groups or cell in plain:
                continue
            if partner in odd:
                bits = table.slots & pool.of_cell[cell]
                table.clear(bits)
                table.give(odd[partner], bits)

    def _meeting(self, before: str, after: str) -> tuple[Hashable, Hashable]:
        """The affixes, and whether a vowel, a consonant or nothing meets the stem."""
        letters = before[-2:-1], after[1:2]
        return (before[:-1], after[1:]), tuple(x and x in self._vowels for x in letters)

    def follow_guesses(self, table: Table, known: Collection[Cell]) -> None:
        pool, pack = self._pool, self._alphabet.pack
        # What the rules make of its stem belongs only where they or other words put it.
        is_regular = len(table.stems) == 1 and not table.listed
        respelt = {form.body for form in table.forms if is_regular}
        for guess in table.guesses if not self._plan.stem_groups else ():
            if guess.deep in respelt and guess.cell not in self._sharing.changing:
                continue
            bits = table.slots & pool.of_cell[guess.cell]
            if guess.cell in known or guess.deep == table.word.stem:
                continue
            if any(
                pack(pool.all[n].prefix) + guess.deep + pack(pool.all[n].suffix) == guess.text
                for n in numbers_in(bits & ~table.stems.get(guess.deep, (0,))[0])
            ):
                table.clear(bits)
                table.give(guess.deep, bits)
