"""Store what the affixes and the rules do not give, so that every answer is reproduced.

*jugar* gives *jugamos* but not *juego* or *juegas*; both of those come from the extra stem `jueg`.
A form that no stem gives is listed.
"""

from collections.abc import Collection, Hashable, Iterator, Sequence
from dataclasses import dataclass, field

from rapidfuzz.distance.Levenshtein import distance

from analyzers.grammar.alphabet import Alphabet
from analyzers.grammar.description import Cell, ParadigmPlan, Slot
from analyzers.grammar.model import Conflict, LearnedRule
from analyzers.grammar.notation import show_rule
from analyzers.grammar.rules import Cascade
from analyzers.learning.conditions import members_of
from analyzers.learning.evidence import Form, Word
from analyzers.learning.rules.lexical import rewrite_all
from analyzers.learning.words.constraints import Permissions, show_constraint
from analyzers.learning.words.principal_parts import CITATION, Sharing
from analyzers.learning.words.slots import Slots
from analyzers.learning.words.stems import Stems


@dataclass
class Table:
    """One word's forms, as stems with their slots, and as listed forms."""

    word: Word
    forms: Sequence[Form]
    slots: int
    stems: Stems
    marks: tuple[str, ...]
    guesses: Sequence[Form]
    listed: list[tuple[Cell, str]] = field(default_factory=list)

    @property
    def is_stored(self) -> bool:
        """Whether it needs a stem or a form that no rule derives."""
        return bool(self.listed) or not all(rules for _, rules in list(self.stems.values())[1:])

    def give(self, stem: str, bits: int) -> None:
        known, rules = self.stems.get(stem, (0, ()))
        self.stems[stem] = known | bits, rules

    def clear(self, bits: int) -> None:
        self.stems = {stem: (own & ~bits, rules) for stem, (own, rules) in self.stems.items()}


class Exceptions:
    """For the words of one paradigm."""

    def __init__(
        self,
        slots: Slots,
        rules: Sequence[LearnedRule],
        plan: ParadigmPlan,
        alphabet: Alphabet,
        sharing: Sharing,
    ) -> None:
        self._pool, self._plan, self._alphabet, self._sharing = slots, plan, alphabet, sharing
        self._rules = [learned.rule for learned in rules]
        self._approved = {learned.rule for learned in rules if learned.approved}
        self._cascade = Cascade(self._rules, alphabet)
        self._permissions = Permissions(plan.features, plan.constraints)
        self._vowels = frozenset(alphabet.pack_letters(alphabet.vowels))
        self._cited: dict[tuple[str, str], int] = {}
        self.conflicts: list[Conflict] = []

    def add(self, tables: Sequence[Table], lemma_cell: Cell, bare: Cell) -> None:
        """A word is itself in the `lemma_cell`, or else in the `bare` one, that has no features."""
        pool, wanted = self._pool, []
        self._lemma_cell = lemma_cell
        for table in tables:
            lexeme = table.word.lexeme
            self._add_stated_stems(table)
            evidence = lexeme.evidence if lexeme.answers else {}
            if lexeme.bound or any(lexeme.lemma in forms for forms in evidence.values()):
                pass
            elif lemma_cell not in evidence and table.slots & pool.of_cell.get(lemma_cell, 0):
                if all(stem.cells and lemma_cell not in stem.cells for stem in lexeme.stems):
                    evidence = evidence | {lemma_cell: (lexeme.lemma,)}
            elif bare not in pool.cells and not self._has_lemma(table, evidence.keys()):
                before, after = map(self._alphabet.spell, table.word.citation)
                table.give(table.word.stem, pool.add(Slot(bare, before, after)))
                evidence = evidence | {bare: (lexeme.lemma,)}
            wanted.append(evidence)
        rows = [
            (number, stem, slot)
            for number, (table, evidence) in enumerate(zip(tables, wanted, strict=True))
            for known in [sum([pool.of_cell.get(cell, 0) for cell in evidence])]
            for stem, (bits, _) in table.stems.items()
            for slot in _numbers(bits & known)
        ]
        words = [stem.join(pool.frames[slot]) for _, stem, slot in rows]
        cells = [pool.all[slot].cell for _, _, slot in rows]
        made = self._alphabet.spell(
            "\n".join(rewrite_all(self._rules, words, cells, self._alphabet))
        )
        right: list[set[tuple[Cell, str]]] = [set() for _ in tables]
        for (number, stem, slot), cell, form in zip(rows, cells, made.split("\n"), strict=False):
            table = tables[number]
            if form in wanted[number][cell]:
                right[number].add((cell, form))
            else:
                self._note_conflicts(table, stem, slot, form)
                bits, rules = table.stems[stem]
                table.stems[stem] = bits & ~(1 << slot), rules
        for table, evidence, found in zip(tables, wanted, right, strict=True):
            if len(found) < sum(map(len, evidence.values())):
                missing = [
                    (c, f) for c, forms in evidence.items() for f in forms if (c, f) not in found
                ]
                self._store(table, missing, evidence.keys())
            if not table.word.lexeme.stems and not self._plan.stem_groups:
                self._follow_guesses(table, evidence.keys())
            for stem in list(table.stems)[1:]:
                if not table.stems[stem][0]:
                    del table.stems[stem]

    def _follow_guesses(self, table: Table, known: Collection[Cell]) -> None:
        pool, pack = self._pool, self._alphabet.pack
        for guess in table.guesses:
            bits = table.slots & pool.of_cell[guess.cell]
            if guess.cell in known or guess.deep == table.word.stem:
                continue
            if any(
                pack(pool.all[n].prefix) + guess.deep + pack(pool.all[n].suffix) == guess.text
                for n in _numbers(bits & ~table.stems.get(guess.deep, (0,))[0])
            ):
                table.clear(bits)
                table.give(guess.deep, bits)

    def _add_stated_stems(self, table: Table) -> None:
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
                    table.listed += [(bare, stem.text)] * (not self._lemma_cell)
                    text = inner or text
                table.give(text, table.slots)

    def _has_lemma(self, table: Table, known: Collection[Cell]) -> bool:
        """Whether a predicted form is the word itself."""
        word, pool = table.word, self._pool
        if word.citation not in self._cited:
            affixes = tuple(map(self._alphabet.spell, word.citation))
            slots = (n for n, slot in enumerate(pool.all) if (slot.prefix, slot.suffix) == affixes)
            self._cited[word.citation] = sum([1 << number for number in slots])
        for number in _numbers(table.stems[word.stem][0] & self._cited[word.citation]):
            cell, lexical = pool.all[number].cell, word.stem.join(pool.frames[number])
            if cell not in known and self._spell(lexical, cell) == word.lexeme.lemma:
                return True
        return False

    def _spell(self, lexical: str, cell: Cell) -> str:
        return self._alphabet.spell(self._cascade(lexical, cell))

    def _store(
        self, table: Table, missing: Sequence[tuple[Cell, str]], known: Collection[Cell]
    ) -> None:
        pool, word = self._pool, table.word
        bodies = {(form.cell, form.text): form.body for form in table.forms}
        odd: dict[Cell, str] = {}
        stored: dict[str, list[tuple[Cell, str]]] = {}
        for cell, form in missing:
            text = self._alphabet.pack(form)
            slots = _numbers(table.slots & pool.of_cell.get(cell, 0))
            candidates = [*table.stems, *filter(None, [bodies.get((cell, text))])]
            for stem, slot in self._ways(text, slots, candidates):
                if self._spell(stem.join(pool.frames[slot]), cell) == form:
                    if stem not in table.stems or stem in stored:
                        stored.setdefault(stem, []).append((cell, form))
                    table.give(stem, 1 << slot)
                    odd.setdefault(cell, stem)
                    break
            else:
                table.listed.append((cell, form))
            self._note_constraints(table, cell)
        if odd and not word.lexeme.stems:
            self._spread(table, odd, known)
        for stem, forms in stored.items():
            # A stem that gives one given form and nothing else is that form, listed.
            if len(forms) == table.stems[stem][0].bit_count() == 1:
                table.listed += forms
                del table.stems[stem]

    def _ways(
        self, text: str, slots: Sequence[int], stems: Sequence[str]
    ) -> Iterator[tuple[str, int]]:
        yield from ((stem, slot) for stem in stems for slot in slots)
        for slot in slots:
            prefix, suffix = (
                self._alphabet.pack(a)
                for a in (self._pool.all[slot].prefix, self._pool.all[slot].suffix)
            )
            if stem := text[len(prefix) : len(text) - len(suffix)]:
                yield stem, slot

    def _spread(self, table: Table, odd: dict[Cell, str], known: Collection[Cell]) -> None:
        """An open cell takes the stem of a known one that goes with it, if that was a surprise."""
        pool = self._pool
        first = {pool.all[slot].cell: slot for slot in reversed(_numbers(table.slots))}
        open_cells = [cell for cell in pool.cells if cell in first and cell not in known]
        if not open_cells:
            return
        stems = {CITATION: table.word.stem}
        stems |= {form.cell: form.body for form in reversed(table.forms) if form.cell in first}
        affixes = {cell: self._meeting(*pool.frames[slot]) for cell, slot in first.items()}
        affixes[CITATION] = self._meeting(
            table.word.citation[0] + "-", "+" + table.word.citation[1]
        )
        if len(odd) == 1:  # one form may be a slip, and speaks only for cells with its affixes
            affixes = {cell: (own, own) for cell, (own, _) in affixes.items()}
        partners = self._sharing.partners(stems, open_cells, affixes)
        groups = {cell: group for group in self._plan.stem_groups for cell in group}
        for cell, partner in zip(open_cells, partners, strict=True):
            if cell in groups:
                partner = next((other for other in groups[cell] if other in odd), CITATION)
            elif partner in groups:
                continue
            if partner in odd:
                bits = table.slots & pool.of_cell[cell]
                table.clear(bits)
                table.give(odd[partner], bits)

    def _meeting(self, before: str, after: str) -> tuple[Hashable, Hashable]:
        """The affixes, and whether a vowel, a consonant or nothing meets the stem."""
        letters = before[-2:-1], after[1:2]
        return (before[:-1], after[1:]), tuple(x and x in self._vowels for x in letters)

    def _note_conflicts(self, table: Table, stem: str, slot: int, form: str) -> None:
        """The answers that an approved rule goes against."""
        cell, lexeme = self._pool.all[slot].cell, table.word.lexeme
        if self._approved and (given := lexeme.evidence.get(cell)):
            for rule, _ in self._cascade.trace(stem.join(self._pool.frames[slot]), cell):
                if rule in self._approved:
                    shown = show_rule(rule, self._alphabet)
                    self.conflicts.append(
                        Conflict(self._plan.name, shown, lexeme.key, cell, given, (form,))
                    )

    def _note_constraints(self, table: Table, cell: Cell) -> None:
        lexeme = table.word.lexeme
        if self._plan.constraints and (given := lexeme.evidence.get(cell)):
            slots = (self._pool.all[n] for n in _numbers(self._pool.of_cell.get(cell, 0)))
            broken = (self._permissions.broken(lexeme.lemma, slot) for slot in slots)
            if constraint := next(filter(None, broken), None):
                shown = show_constraint(constraint)
                conflict = Conflict(self._plan.name, shown, lexeme.key, cell, given, ())
                self.conflicts += [conflict] * (conflict not in self.conflicts)


def _numbers(bits: int) -> list[int]:
    if bits & (bits - 1):
        return list(members_of(bits).tolist())
    return [bits.bit_length() - 1] if bits else []
