"""Turn the words of a learned paradigm into entries: stems, their slots, and listed forms."""

from collections import defaultdict
from collections.abc import Callable, Iterator, Mapping
from functools import cache

from analyzers.grammar.alphabet import Alphabet
from analyzers.grammar.description import Cell, Lexeme, ParadigmPlan
from analyzers.grammar.model import Conflict, Entry, Paradigm, Stem
from analyzers.grammar.notation import show_rule
from analyzers.grammar.rules import Cascade
from analyzers.learning.constraints import Permissions, show_constraint
from analyzers.learning.fitting import Fit, Target, fit
from analyzers.learning.inflection import inflector_for
from analyzers.learning.principal_parts import Chooser, Sharing


class Lexicon:
    def __init__(self, paradigm: Paradigm, plan: ParadigmPlan, alphabet: Alphabet) -> None:
        self.paradigm, self._plan, self._alphabet = paradigm, plan, alphabet
        self._inflector = inflector_for(paradigm, alphabet)
        self._permissions = Permissions(paradigm, plan.constraints)
        self._stated_groups = {cell: group for group in plan.stem_groups for cell in group}
        self._twins: dict[tuple[str, str], list[Cell]] = defaultdict(list)
        for slot in paradigm.slots:
            self._twins[slot.prefix, slot.suffix].append(slot.cell)

    def fit(self, lexeme: Lexeme, guesses: Mapping[Cell, str]) -> Fit:
        return fit(lexeme, self.paradigm, self._inflector, guesses)

    def misses(self, lexeme: Lexeme) -> int:
        """The number of distinct given forms that the word's own stem does not give here."""
        forms = self._inflector.forms(self.paradigm.stem_of(lexeme.lemma))
        return len(
            {
                form
                for cell, given in lexeme.evidence.items()
                for form in given
                if all(forms[index] != form for index in self._inflector.by_cell.get(cell, ()))
            }
        )

    def stems(self, lexeme: Lexeme, sharing: Sharing) -> tuple[Stem, ...]:
        """For a word without a given or confirmed form."""
        if lexeme.stems or lexeme.evidence:
            return self.entry(lexeme, self.fit(lexeme, {}), sharing).stems
        return (Stem(self.paradigm.stem_of(lexeme.lemma), self._permissions.slots(lexeme.lemma)),)

    def citation_forms(
        self, lemma: str, stems: tuple[Stem, ...]
    ) -> tuple[tuple[Stem, ...], tuple[Target, ...]]:
        """A lemma without the citation affixes is still itself in the cell of the citation form."""
        if self.paradigm.suits(lemma):
            return stems, ()
        places, affixes = self.paradigm.slots, self.paradigm.citation_affixes
        own = {
            index
            for stem in stems
            for index in stem.slots
            if (places[index].prefix, places[index].suffix) == affixes
            and self._inflector.forms(stem.text)[index] != lemma
        }
        kept = tuple(Stem(s.text, tuple(i for i in s.slots if i not in own)) for s in stems)
        return kept, tuple(dict.fromkeys((places[index].cell, lemma) for index in sorted(own)))

    def entry(self, lexeme: Lexeme, fit: Fit, sharing: Sharing) -> Entry:
        evidence, allowed = lexeme.evidence, self._permissions.slots(lexeme.lemma)
        places, permitted = self.paradigm.slots, set(allowed)
        slots = {
            stem: [i for i in indexes if i in permitted or places[i].cell in evidence]
            for stem, indexes in fit.slots.items()
        }
        chooser = cache(lambda: sharing.chooser(fit))
        for index in allowed:
            if places[index].cell not in evidence and places[index].cell not in fit.stem_at:
                for stem in self._stems_for(index, lexeme, fit, chooser):
                    slots.setdefault(stem, []).append(index)
        listed = list(fit.listed)
        for stem, indexes in list(slots.items())[1:]:
            # A stem that gives one given form and nothing else is that form, listed.
            if len(indexes) == 1 and places[indexes[0]].cell in evidence:
                listed.append((places[indexes[0]].cell, self._inflector.forms(stem)[indexes.pop()]))
            if not indexes:
                del slots[stem]
        stems = tuple(Stem(stem, tuple(sorted(indexes))) for stem, indexes in slots.items())
        return Entry(
            lexeme.lemma,
            lexeme.word_class,
            self.paradigm.name,
            stems,
            tuple(listed),
            lexeme.homonym,
            attested=True,
        )

    def _stems_for(
        self, index: int, lexeme: Lexeme, fit: Fit, chooser: Callable[[], Chooser]
    ) -> list[str]:
        """What a person stated comes first, then what other words have shown."""
        slot = self.paradigm.slots[index]
        free = [stem.text for stem in lexeme.stems if not stem.cells]
        if stated := [stem.text for stem in lexeme.stems if slot.cell in stem.cells]:
            return list(dict.fromkeys(stated + free))
        if slot.cell in self._stated_groups:
            known = (fit.stem_at.get(cell) for cell in self._stated_groups[slot.cell])
            stem = next(filter(None, known), fit.base)
        elif len(fit.slots) == 1 or free:
            stem = fit.base
        else:
            stem = chooser()(slot.cell, self._twins[slot.prefix, slot.suffix])
        return list(dict.fromkeys([stem, *free]))

    def conflicts(self, lexeme: Lexeme, fit: Fit) -> Iterator[Conflict]:
        """The answers that an approved rule or a constraint goes against."""
        approved = {learned.rule for learned in self.paradigm.rules if learned.approved}
        if not approved and not self._plan.constraints:
            return
        cascade = Cascade([learned.rule for learned in self.paradigm.rules], self._alphabet)
        name, taken = self.paradigm.name, {i for indexes in fit.slots.values() for i in indexes}
        for cell, given in lexeme.evidence.items():
            indexes = self._inflector.by_cell.get(cell, []) if given else []
            for index in [i for i in indexes if i in taken] or indexes[:1]:
                slot = self.paradigm.slots[index]
                if constraint := self._permissions.broken(lexeme.lemma, slot):
                    yield Conflict(name, show_constraint(constraint), lexeme.key, cell, given, ())
                form = self._inflector.forms(fit.base)[index]
                if form not in given:
                    lexical = self.paradigm.lexical(fit.base, slot, self._alphabet)
                    for rule, _ in cascade.trace(lexical, cell):
                        if rule in approved:
                            shown = show_rule(rule, self._alphabet)
                            yield Conflict(name, shown, lexeme.key, cell, given, (form,))
