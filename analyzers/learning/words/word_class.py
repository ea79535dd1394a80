"""The paradigms and the entries of one word class."""

from collections import Counter, defaultdict
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cache, reduce
from operator import or_

import numpy as np
from numpy.typing import NDArray

from analyzers.grammar.description import Cell, Subject, WordClass
from analyzers.grammar.model import (
    Conflict,
    Entry,
    LearnedRule,
    Paradigm,
    Stem,
    StemRule,
    Template,
    Unlisted,
)
from analyzers.learning.citation import citation_cell
from analyzers.learning.conditions import members_of
from analyzers.learning.decisions import Decisions
from analyzers.learning.evidence import Word, by_word
from analyzers.learning.morphology import Morphology
from analyzers.learning.morphs.templates import Group
from analyzers.learning.words.analogy import Analogy
from analyzers.learning.words.cells import Doubts, unseen_cells, usual_cells
from analyzers.learning.words.confidence import Confidence, Rivals
from analyzers.learning.words.constraints import Permissions
from analyzers.learning.words.exceptions import Exceptions
from analyzers.learning.words.paradigms import Draft, Marks, Names, gather
from analyzers.learning.words.principal_parts import CITATION, Sharing, stem_groups
from analyzers.learning.words.regions import unlisted_cells
from analyzers.learning.words.slots import Slots
from analyzers.learning.words.stems import StemMaker, reaching_rules
from analyzers.learning.words.table import Table

Places = Callable[[int], tuple[int, ...]]


@dataclass
class Language:
    """What all the word classes share."""

    morphology: Morphology
    decisions: Decisions
    stem_rules: Sequence[StemRule]
    analogy: Analogy
    names: Names
    mark_names: Sequence[str]

    @property
    def conditions(self) -> list[Cell]:
        """The features by which a stem rule or a constraint tells cells apart."""
        constraints = (each for plan in self.decisions.plans.values() for each in plan.constraints)
        sides = (side for each in constraints for side in (each.first, each.second))
        named = ((f,) for side in sides if side.subject == Subject.FEATURE for f in side.values)
        return [*(rule.change.features for rule in self.stem_rules), *named]


class ClassLexicon:
    """Each word gets its marks, then its paradigm, its slots and stems, and last its exceptions."""

    def __init__(
        self,
        language: Language,
        word_class: WordClass,
        words: Sequence[Word],
        group: Group,
        template: Template,
    ) -> None:
        self._language, self._class = language, word_class
        morphology = language.morphology
        self._alphabet = morphology.alphabet
        self._forms = by_word(f for f in group.forms if f.word.lexeme.word_class == word_class.name)
        self._guesses = by_word(group.guesses)
        attested = [word.lexeme for word in self._forms]
        shown = Counter(feature for form in group.forms for feature in form.cell)
        shown.update(feature for affix in word_class.affixes for feature in affix.features)
        shown.update(
            {feature for rule in language.stem_rules for feature in rule.change.features} - {*shown}
        )
        if not attested:  # the stated affixes are all that there is to go by
            shown.update(feature for cell in word_class.cells for feature in cell)
        unseen = unseen_cells(word_class, attested, group.categories, shown)
        self.unlisted: list[Unlisted] = []
        if word_class.tables:
            unseen, self.unlisted = unlisted_cells(
                word_class, attested, shown, template, language.conditions
            )
        cells = (*word_class.cells, *unseen)
        self._slots = Slots(cells, template.affixes, self._alphabet, morphology.prefixing)
        usual = usual_cells(word_class, attested).union(unseen)
        self._usual = frozenset(c for c in usual if all(feature in shown for feature in c))
        self._citation = citation_cell(word_class, attested)

        complete = {
            word
            for word in self._forms
            if all(a.is_evidence for a in word.lexeme.answers)
            and self._usual <= word.lexeme.evidence.keys()
        }
        chances = morphology.marks.of(words, language.analogy.chances(words, complete))
        self._chances = dict(zip(words, chances, strict=True))
        self._marks = self._find_marks(words, chances > 0.5)
        [(commonest, _)] = Counter(self._marks.values()).most_common(1)
        self._doubts = Doubts(word_class, attested, self._slots.chains(commonest))
        self._usual -= self._doubts.idle - {self._citation}
        own = [
            (n, r)
            for n, r in enumerate(language.stem_rules)
            if any(map(r.change.applies_in, cells))
        ]
        reaching = reaching_rules([r for _, r in own], [w.stem for w in words], self._alphabet)
        numbered = cache(lambda found: tuple([own[index][0] for index in found]))
        self._reaching = dict(zip(words, map(numbered, reaching), strict=True))
        self._drafts = self._gather()
        self._own: dict[Draft, int] = {}
        self.conflicts: list[Conflict] = []
        self._tables = self._find_tables()

    def paradigms(self) -> Iterator[tuple[Paradigm, list[Entry]]]:
        language, known = (
            self._language,
            [t for own in self._tables.values() for t in own if t.forms],
        )
        users = Counter(mark for table in known for mark in table.marks)
        confidence = Confidence(
            self._drafts,
            language.mark_names,
            {t.word: min(1, len(t.forms) / max(1, len(self._usual))) for t in known},
            {t.word: t.is_stored or any(users[mark] == 1 for mark in t.marks) for t in known},
        )
        numbers = {name: number for number, name in enumerate(language.mark_names)}
        of_affixes = sorted(numbers[mark] for mark in self._slots.marks if mark)
        for draft, tables in self._tables.items():
            paradigm, places = self._paradigm(draft, tables)
            odds: dict[Word, tuple[float, Rivals]] = {}
            unsorted: dict[tuple[int, ...], list[Word]] = defaultdict(list)
            for word in (word for word in draft.words if not word.lexeme.paradigm):
                unsorted[self._reaching[word]].append(word)
            for reaching, words in unsorted.items():
                telling = [*of_affixes, *(numbers[m] for m in self._minor_marks(reaching))]
                chances = np.array([self._chances[word] for word in words])
                odds.update(zip(words, confidence.of(words, draft, chances, telling), strict=True))
            entries = [self._entry(t, draft, places, *odds.get(t.word, (1.0, ()))) for t in tables]
            if not paradigm.stem_groups:
                paradigm = replace(paradigm, stem_groups=stem_groups(paradigm, entries))
            yield paradigm, entries

    def _find_marks(self, words: Sequence[Word], having: NDArray[np.bool_]) -> dict[Word, Marks]:
        names, known = self._language.mark_names, dict[bytes, Marks]()
        found = {}
        for word, row in zip(words, having, strict=True):
            if (key := row.tobytes()) not in known:
                known[key] = frozenset([names[number] for number in np.flatnonzero(row).tolist()])
            found[word] = known[key]
        return found

    def _gather(self) -> list[Draft]:
        """By those of each word's marks that make a difference to it."""
        language = self._language
        telling = {word: self._slots.realize(marks)[1] for word, marks in self._marks.items()}
        for word, marks in self._marks.items():
            telling[word] |= marks.intersection(self._minor_marks(self._reaching[word]))
        return gather(telling, language.decisions.plans, language.names)

    def _minor_marks(self, reaching: Sequence[int]) -> list[str]:
        """Those of the minor rules that could change a word."""
        rules = self._language.stem_rules
        return [rules[number].mark for number in reaching if rules[number].mark]

    def _find_tables(self) -> dict[Draft, list[Table]]:
        slots = {word: bits for draft in self._drafts for word, bits in self._slots_of(draft)}
        maker = StemMaker(self._language.stem_rules, self._slots, self._alphabet)
        bodies = [
            {CITATION: word.stem} | {form.cell: form.body for form in reversed(forms)}
            for word, forms in self._forms.items()
        ]
        sharing = Sharing(self._slots.cells, bodies)
        tables: dict[Draft, list[Table]] = {draft: [] for draft in self._drafts}
        for draft, own in tables.items():
            for word in draft.words:
                stems, used = maker.stems(
                    word.stem, slots[word], self._marks[word], self._reaching[word]
                )
                marks = tuple(sorted(self._slots.realize(self._marks[word])[1] | used))
                forms, guesses = self._forms.get(word, ()), self._guesses.get(word, ())
                own.append(Table(word, forms, slots[word], stems, marks, guesses))
            rules = self._rules(draft)
            exceptions = Exceptions(self._slots, rules, draft.plan, self._alphabet, sharing)
            exceptions.add(own, self._citation)
            self.conflicts += exceptions.conflicts
        return tables

    def _slots_of(self, draft: Draft) -> list[tuple[Word, int]]:
        """Each word's slots, with those that are stated, and without those that it may not have."""
        plan, pool = draft.plan, self._slots
        stated = sum({pool.add(slot) for slot in plan.slots})
        replaced = {slot.cell for slot in plan.slots}
        permissions = Permissions(plan.features, plan.constraints)

        @cache
        def allowed(marks: Marks, named: str, cells: frozenset[Cell]) -> int:
            bits = pool.realize(marks)[0]
            bits &= sum([pool.of_cell[c] for c in pool.cells if c in cells and c not in replaced])
            bits |= stated
            for number in members_of(bits).tolist() if plan.constraints else ():
                if permissions.broken(named, pool.all[number]):
                    bits ^= 1 << number
            return bits

        usual, found = self._usual, []
        for word in draft.words:
            asked = [answer.cell for answer in word.lexeme.answers if answer.cell not in usual]
            named = word.lexeme.lemma if permissions.names(word.lexeme.lemma) else ""
            cells = usual.union(asked) if asked else usual
            if rivals := self._doubts.rivals(word.lexeme):
                cells -= rivals.difference([self._citation], (a.cell for a in word.lexeme.answers))
            found.append((word, allowed(self._marks[word], named, cells)))
        asked = [answer.cell for answer in draft.primary.lexeme.answers]
        self._own[draft] = allowed(draft.marks, "", usual.union(asked))
        return found

    def _rules(self, draft: Draft) -> tuple[LearnedRule, ...]:
        morphology = self._language.morphology
        approved = self._language.decisions.approved.get(draft.plan.name, ())
        forbidden = self._language.decisions.forbidden.get(draft.plan.name, ())
        learned = [
            replace(each, approved=each.rule in approved)
            for each in morphology.rules
            # Forbidding the last resort of a meta-letter would leave it in the words.
            if each.rule not in forbidden or not (each.rule.left or each.rule.right)
        ]
        order = [each.rule for each in learned if each.approved]
        if order != [rule for rule in approved if rule in order]:  # a linguist has reordered them
            learned = [each for each in learned if not each.approved]
            order = []
        examples = {each.rule: each.examples for each in morphology.rules}
        first = [LearnedRule(r, examples.get(r, ()), True) for r in approved if r not in order]
        return *first, *learned

    def _paradigm(self, draft: Draft, tables: Sequence[Table]) -> tuple[Paradigm, Places]:
        """With what tells the places of a set of slots among the paradigm's."""
        pool, spell, plan = self._slots, self._alphabet.spell, draft.plan
        morphology, own = self._language.morphology, self._own[draft]
        minor = reduce(or_, {bits for table in tables for bits, _ in table.stems.values()}) & ~own
        order = {cell: number for number, cell in enumerate(pool.of_cell)}

        def place(number: int) -> tuple[int, int, tuple[int, ...]]:
            """In its cell, a usual form stands before its variants."""
            slot = pool.all[number]
            return order[slot.cell], sum([a.optional for a in slot.affixes]), pool.chosen[number]

        numbers = [
            number
            for bits in (own, minor)
            for number in sorted(members_of(bits).tolist(), key=place)
        ]
        index = np.zeros(len(pool.all), np.intp)
        index[numbers] = np.arange(len(numbers))
        before, after = draft.primary.citation
        paradigm = Paradigm(
            plan.name,
            plan.word_class,
            draft.primary.lexeme.lemma,
            spell(draft.primary.stem),
            tuple([pool.all[number] for number in numbers]),
            self._rules(draft),
            plan.features,
            (spell(before), spell(after)),
            plan.stem_groups,
            tuple(morphology.iterations),
            tuple(sorted(draft.marks)),
            minor.bit_count(),
            morphology.prefixing,
        )
        return paradigm, cache(lambda bits: tuple(sorted(index[members_of(bits)].tolist())))

    def _entry(
        self, table: Table, draft: Draft, places: Places, confidence: float, rivals: Rivals
    ) -> Entry:
        lexeme, spell = table.word.lexeme, self._alphabet.spell
        return Entry(
            lexeme.lemma,
            lexeme.word_class,
            draft.plan.name,
            tuple(
                [Stem(spell(s), places(bits), rules) for s, (bits, rules) in table.stems.items()]
            ),
            tuple(table.listed),
            lexeme.homonym,
            confidence,
            rivals,
            any(answer.forms for answer in lexeme.answers),
            table.marks,
        )
