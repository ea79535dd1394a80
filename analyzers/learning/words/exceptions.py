"""Store what the affixes and the rules do not give, so that every answer is reproduced.

*jugar* gives *jugamos* but not *juego* or *juegas*; both of those come from the extra stem `jueg`.
A form that no stem gives is listed.
"""

from collections.abc import Collection, Iterator, Sequence

from analyzers.grammar.alphabet import Alphabet
from analyzers.grammar.description import Cell, ParadigmPlan
from analyzers.grammar.model import Conflict, LearnedRule
from analyzers.grammar.notation import show_rule
from analyzers.grammar.rules import Cascade
from analyzers.learning.rules.lexical import rewrite_all
from analyzers.learning.words.constraints import Permissions, show_constraint
from analyzers.learning.words.headwords import Forms, Headwords
from analyzers.learning.words.principal_parts import Sharing
from analyzers.learning.words.slots import Slots
from analyzers.learning.words.spreading import Spreading
from analyzers.learning.words.table import Table, numbers_in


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
        self._pool, self._plan, self._alphabet = slots, plan, alphabet
        self._rules = [learned.rule for learned in rules]
        self._approved = {learned.rule for learned in rules if learned.approved}
        self._cascade = Cascade(self._rules, alphabet)
        self._permissions = Permissions(plan.features, plan.constraints)
        self._spreading = Spreading(slots, plan, sharing, alphabet)
        self.conflicts: list[Conflict] = []

    def add(self, tables: Sequence[Table], citation: Cell | None) -> None:
        headwords = Headwords(self._pool, citation, self._spell, self._alphabet)
        for table in tables:
            if table.word.lexeme.stems:
                headwords.add_stated_stems(table)
        wanted = [headwords.wanted(table) for table in tables]
        for table, forms, right in zip(tables, wanted, self._check(tables, wanted), strict=True):
            if len(right) < sum(map(len, forms.values())):
                every = ((cell, form) for cell, variants in forms.items() for form in variants)
                self._store(table, [pair for pair in every if pair not in right], forms.keys())
            if not table.word.lexeme.stems:
                self._spreading.follow_guesses(table, forms.keys())
            for stem in list(table.stems)[1:]:
                if not table.stems[stem][0]:
                    del table.stems[stem]

    def _check(
        self, tables: Sequence[Table], wanted: Sequence[Forms]
    ) -> list[set[tuple[Cell, str]]]:
        """The wanted forms that each table has. It loses the slots that give other ones."""
        pool = self._pool
        rows = [
            (number, stem, slot)
            for number, (table, evidence) in enumerate(zip(tables, wanted, strict=True))
            for known in [sum([pool.of_cell.get(cell, 0) for cell in evidence])]
            for stem, (bits, _) in table.stems.items()
            for slot in numbers_in(bits & known)
        ]
        words = [stem.join(pool.frames[slot]) for _, stem, slot in rows]
        cells = [pool.all[slot].cell for _, _, slot in rows]
        results = rewrite_all(self._rules, words, cells, self._alphabet)
        made = self._alphabet.spell("\n".join(results))
        right: list[set[tuple[Cell, str]]] = [set() for _ in tables]
        for (number, stem, slot), cell, form in zip(rows, cells, made.split("\n"), strict=False):
            table = tables[number]
            if form in wanted[number][cell]:
                right[number].add((cell, form))
            else:
                self._note_conflicts(table, stem, slot, form)
                bits, rules = table.stems[stem]
                table.stems[stem] = bits & ~(1 << slot), rules
        return right

    def _spell(self, stem: str, slot: int) -> str:
        lexical = self._alphabet.pack(self._alphabet.spell(stem)).join(self._pool.frames[slot])
        return self._alphabet.spell(self._cascade(lexical, self._pool.all[slot].cell))

    def _store(
        self, table: Table, missing: Sequence[tuple[Cell, str]], known: Collection[Cell]
    ) -> None:
        pool, word = self._pool, table.word
        bodies = {(form.cell, self._alphabet.spell(form.text)): form.body for form in table.forms}
        odd: dict[Cell, str] = {}
        stored: dict[str, list[tuple[Cell, str]]] = {}
        for cell, form in missing:
            text = self._alphabet.pack(form)
            slots = numbers_in(table.slots & pool.of_cell.get(cell, 0))
            candidates = [*table.stems, *filter(None, [bodies.get((cell, form))])]
            for stem, slot in self._ways(text, slots, candidates):
                if self._spell(stem, slot) == form:
                    if stem not in table.stems or stem in stored:
                        stored.setdefault(stem, []).append((cell, form))
                    table.give(stem, 1 << slot)
                    odd.setdefault(cell, stem)
                    break
            else:
                table.listed.append((cell, form))
            self._note_constraints(table, cell)
        if odd and not word.lexeme.stems:
            self._spreading.spread(table, odd, known)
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
            slots = (self._pool.all[n] for n in numbers_in(self._pool.of_cell.get(cell, 0)))
            broken = (self._permissions.broken(lexeme.lemma, slot) for slot in slots)
            if constraint := next(filter(None, broken), None):
                shown = show_constraint(constraint)
                conflict = Conflict(self._plan.name, shown, lexeme.key, cell, given, ())
                self.conflicts += [conflict] * (conflict not in self.conflicts)
