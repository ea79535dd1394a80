"""The paradigms and the entries of one word class."""

from collections import Counter, defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import lru_cache

import numpy as np
from numpy.typing import NDArray

from analyzers.grammar.description import Affix, Cell, Slot, WordClass
from analyzers.grammar.model import Conflict, Entry, LearnedRule, Paradigm, Stem, StemRule
from analyzers.learning.citation import citation_cell
from analyzers.learning.conditions import members_of
from analyzers.learning.decisions import Decisions
from analyzers.learning.evidence import Form, Word, by_word
from analyzers.learning.morphology import Morphology
from analyzers.learning.morphs.templates import Group
from analyzers.learning.words.analogy import Analogy
from analyzers.learning.words.cells import unseen_cells, usual_cells
from analyzers.learning.words.confidence import Confidence, Rivals
from analyzers.learning.words.constraints import Permissions
from analyzers.learning.words.exceptions import Exceptions, Table
from analyzers.learning.words.paradigms import Draft, Marks, Names, gather
from analyzers.learning.words.principal_parts import CITATION, Sharing, stem_groups
from analyzers.learning.words.slots import Slots
from analyzers.learning.words.stems import StemMaker


@dataclass
class Language:
    """What all the word classes share."""

    morphology: Morphology
    decisions: Decisions
    stem_rules: Sequence[StemRule]
    analogy: Analogy
    names: Names
    mark_names: Sequence[str]


class ClassLexicon:
    def __init__(
        self,
        language: Language,
        word_class: WordClass,
        words: Sequence[Word],
        group: Group,
        affixes: Sequence[Affix],
    ) -> None:
        self._language, self._class = language, word_class
        morphology, decisions = language.morphology, language.decisions
        self._alphabet = morphology.alphabet
        self._forms: dict[Word, list[Form]] = defaultdict(list)
        for form in group.forms:
            if form.word.lexeme.word_class == word_class.name:
                self._forms[form.word].append(form)
                form.word.irregular += form.body != form.word.stem
        attested = [word.lexeme for word in self._forms]
        shown = Counter(feature for form in group.forms for feature in form.cell)
        unseen = unseen_cells(word_class, attested, group.categories, shown)
        cells = (*word_class.cells, *unseen)
        self._slots = Slots(cells, affixes, self._alphabet, morphology.prefixing)
        usual = usual_cells(word_class, attested).union(unseen)
        self._usual = {cell for cell in usual if all(feature in shown for feature in cell)}
        self._lemma_cell = citation_cell(word_class, attested)

        chances = morphology.marks.of(words, language.analogy.chances(words))
        self._chances = dict(zip(words, chances, strict=True))
        self._marks = self._find_marks(words, chances > 0.5)
        chosen = {word: self._slots.realize(marks)[1] for word, marks in self._marks.items()}
        self._minor = frozenset(rule.mark for rule in language.stem_rules)
        self._maker = StemMaker(language.stem_rules, self._slots, self._alphabet)
        self._drafts = gather(
            {word: marks | self._minor_marks(word) for word, marks in chosen.items()},
            decisions.plans,
            language.names,
        )
        self._own: dict[Draft, int] = {}
        slots = {word: bits for draft in self._drafts for word, bits in self._slots_of(draft)}
        maker = StemMaker(language.stem_rules, self._slots, self._alphabet)
        bodies = [
            {CITATION: word.stem} | {form.cell: form.body for form in reversed(forms)}
            for word, forms in self._forms.items()
        ]
        sharing = Sharing(cells, bodies)

        guesses = by_word(group.guesses)
        self.paradigms: list[Paradigm] = []
        self.entries: list[Entry] = []
        self.conflicts: list[Conflict] = []
        tables: dict[Draft, list[Table]] = {draft: [] for draft in self._drafts}
        for draft, own in tables.items():
            for word in draft.words:
                stems, used = maker.stems(word.stem, slots[word], self._marks[word])
                marks = tuple(sorted(chosen[word] | used))
                forms = self._forms.get(word, ())
                own.append(Table(word, forms, slots[word], stems, marks, guesses.get(word, ())))
            rules = self._rules(draft)
            exceptions = Exceptions(self._slots, rules, draft.plan, self._alphabet, sharing)
            exceptions.add(own, self._lemma_cell or (), (word_class.name,))
            self.conflicts += exceptions.conflicts
        known = [table for own in tables.values() for table in own if table.forms]
        users = Counter(mark for table in known for mark in table.marks)
        self._confidence = Confidence(
            self._drafts,
            language.mark_names,
            {
                t.word: min(
                    1,
                    len(t.word.lexeme.answers and t.word.lexeme.evidence)
                    / max(1, len(self._usual)),
                )
                for t in known
            },
            {t.word: t.is_stored or any(users[mark] == 1 for mark in t.marks) for t in known},
        )
        self._numbers = {name: number for number, name in enumerate(language.mark_names)}
        self._in_affixes = np.array(
            [name in self._slots.marks for name in language.mark_names], bool
        )
        for draft, own in tables.items():
            self._add(draft, self._rules(draft), own)

    def _find_marks(self, words: Sequence[Word], having: NDArray[np.bool_]) -> dict[Word, Marks]:
        names, known = self._language.mark_names, dict[bytes, Marks]()
        found = {}
        for word, row in zip(words, having, strict=True):
            if (key := row.tobytes()) not in known:
                known[key] = frozenset([names[number] for number in np.flatnonzero(row)])
            found[word] = known[key]
        return found

    def _minor_marks(self, word: Word) -> Marks:
        """Those of its marks whose rules find something to change in it."""
        marks = self._marks[word] & self._minor
        return marks and marks.intersection(self._maker.marks_for(word.stem))

    def _slots_of(self, draft: Draft) -> list[tuple[Word, int]]:
        """Each word's slots, with those that are stated, and without those that it may not have."""
        plan, pool = draft.plan, self._slots
        stated = sum({pool.add(slot) for slot in plan.slots})
        replaced = {slot.cell for slot in plan.slots}
        permissions = Permissions(plan.features, plan.constraints)

        @lru_cache(None)
        def allowed(marks: Marks, named: str, cells: frozenset[Cell]) -> int:
            bits = pool.realize(marks)[0]
            bits &= sum([pool.of_cell[c] for c in pool.cells if c in cells and c not in replaced])
            bits |= stated
            for number in members_of(bits).tolist() if plan.constraints else ():
                if permissions.broken(named, pool.all[number]):
                    bits ^= 1 << number
            return bits

        usual = frozenset(self._usual)
        found = []
        for word in draft.words:
            asked = [answer.cell for answer in word.lexeme.answers if answer.cell not in usual]
            named = word.lexeme.lemma if permissions.names(word.lexeme.lemma) else ""
            found.append(
                (word, allowed(self._marks[word], named, usual.union(asked) if asked else usual))
            )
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
            if each.rule not in forbidden
        ]
        order = [each.rule for each in learned if each.approved]
        if order != [rule for rule in approved if rule in order]:  # a linguist has reordered them
            learned = [each for each in learned if not each.approved]
            order = []
        examples = {each.rule: each.examples for each in morphology.rules}
        first = [LearnedRule(r, examples.get(r, ()), True) for r in approved if r not in order]
        return *first, *learned

    def _add(self, draft: Draft, rules: tuple[LearnedRule, ...], tables: Sequence[Table]) -> None:
        pool, spell, plan = self._slots, self._alphabet.spell, draft.plan
        own, used = self._own[draft], 0
        for bits in {bits for table in tables for bits, _ in table.stems.values()}:
            used |= bits
        order = {cell: place for place, cell in enumerate(pool.of_cell)}
        numbers = [
            number
            for bits in (own, used & ~own)
            for number in sorted(members_of(bits).tolist(), key=lambda n: order[pool.all[n].cell])
        ]
        index = np.zeros(len(pool.all), np.intp)
        index[numbers] = np.arange(len(numbers))
        indexes = lru_cache(None)(lambda bits: tuple(sorted(index[members_of(bits)].tolist())))
        irregular = []
        for table in tables:
            word, lexeme = table.word, table.word.lexeme
            stems = [Stem(spell(s), indexes(bits), path) for s, (bits, path) in table.stems.items()]
            confidence, runners_up = self._odds(draft, word)
            self.entries.append(
                Entry(
                    lexeme.lemma,
                    lexeme.word_class,
                    plan.name,
                    tuple(stems),
                    tuple(table.listed),
                    lexeme.homonym,
                    confidence,
                    runners_up,
                    word in self._forms,
                    table.marks,
                )
            )
            if word in self._forms and stems[1:]:
                irregular.append(
                    {pool.all[numbers[i]].cell: s.text for s in stems[1:] for i in s.slots}
                )
        slots: tuple[Slot, ...] = tuple([pool.all[number] for number in numbers])
        cells = list(dict.fromkeys(slot.cell for slot in slots))
        self.paradigms.append(
            Paradigm(
                plan.name,
                plan.word_class,
                draft.primary.lexeme.lemma,
                spell(draft.primary.stem),
                slots,
                rules,
                plan.features,
                (spell(draft.primary.citation[0]), spell(draft.primary.citation[1])),
                plan.stem_groups or stem_groups(cells, irregular),
                tuple(self._language.morphology.iterations),
                tuple(sorted(draft.marks)),
                (used & ~own).bit_count(),
                self._language.morphology.prefixing,
            )
        )

    def _odds(self, draft: Draft, word: Word) -> tuple[float, Rivals]:
        if word.lexeme.paradigm:
            return 1.0, ()
        used = self._in_affixes.copy()
        used[[self._numbers[mark] for mark in self._maker.marks_for(word.stem)]] = True
        return self._confidence.of(word, draft, self._chances[word], used)
