"""Learn the paradigms of one word class from its attested words, sorted or not."""

from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property

from analyzers.grammar.alphabet import Alphabet
from analyzers.grammar.description import (
    Cell,
    Lexeme,
    LexemeKey,
    ParadigmPlan,
    Slot,
    State,
    WordClass,
)
from analyzers.grammar.model import Entry, Grammar, Paradigm
from analyzers.grammar.rules import Rule
from analyzers.learning.alignment import aligner_for
from analyzers.learning.analogy import CITATION, Analogy
from analyzers.learning.assignment import Assigner
from analyzers.learning.citation import with_citation_forms
from analyzers.learning.fitting import fit
from analyzers.learning.grouping import Word, group_words, place_thin
from analyzers.learning.inflection import inflector_for
from analyzers.learning.paradigms import count_forms, outline, with_rules
from analyzers.learning.reduplication import copying_cells
from analyzers.progress import Progress
from analyzers.translation import gettext_noop

_THIN = 15  # a word with less than one in this many of the fullest table's forms


@dataclass
class Draft:
    """A paradigm with the words that it is learned from."""

    plan: ParadigmPlan
    paradigm: Paradigm
    words: list[Word]
    declared: bool

    @property
    def members(self) -> list[Lexeme]:
        return [word.lexeme for word in self.words]


@dataclass
class ClassLearner:
    word_class: WordClass
    plans: Sequence[ParadigmPlan]
    lexemes: Sequence[Lexeme]
    alphabet: Alphabet
    progress: Progress
    familiar: Sequence[Rule]

    @cached_property
    def _copying(self) -> frozenset[Cell]:
        return copying_cells(self.lexemes)

    @cached_property
    def _cited(self) -> dict[LexemeKey, Lexeme]:
        """The words as they are compared and grouped."""
        return {word.key: word for word in with_citation_forms(self.word_class, self.lexemes)}

    def drafts(self) -> list[Draft]:
        drafts = []
        for plan in self.plans:
            if members := [word for word in self.lexemes if word.paradigm == plan.name]:
                words = [Word(word, {}) for word in members]
                drafts.append(
                    Draft(plan, outline(plan, members, self.alphabet, self._copying), words, True)
                )
        if unsorted := [word for word in self.lexemes if not word.paradigm]:
            self._learn_rules(drafts)
            drafts += self._sort(unsorted, drafts)
        usual = self._usual_cells()
        outlines = [draft.paradigm for draft in drafts]
        for draft in drafts:
            asked = {answer.cell for word in draft.members for answer in word.answers}
            draft.paradigm = self._completed(draft.paradigm, outlines, usual | asked)
        self._learn_rules(drafts)
        return drafts

    def _learn_rules(self, drafts: Sequence[Draft]) -> None:
        familiar = list(self.familiar)
        for done, draft in enumerate(drafts):
            self.progress(gettext_noop("Learning rules"), done, len(drafts))
            draft.paradigm = with_rules(
                draft.paradigm, draft.plan, draft.members, self.alphabet, familiar, self._copying
            )
            familiar += [learned.rule for learned in draft.paradigm.rules]

    def _sort(self, unsorted: Sequence[Lexeme], declared: Sequence[Draft]) -> list[Draft]:
        """Add to the declared paradigms the words that fit them, and group the rest."""
        rest = self._place_regular(unsorted, declared) if declared else unsorted
        stated = {word.key: word for word in rest}
        rest = [self._cited[key] for key in stated]
        least = max(map(count_forms, self.lexemes)) / _THIN
        words = list(self._with_guesses([w for w in rest if count_forms(w) >= least], least))
        groups = group_words(words, [draft.paradigm for draft in declared], self.alphabet)
        for lexeme in (word for word in rest if count_forms(word) < least):
            place_thin(Word(lexeme, {}, self._copying), groups, self.alphabet)
        for word in (word for group in groups for word in group.words):
            # From here on, a citation form that nobody gave as an answer is only a guess.
            word.lexeme = stated[word.lexeme.key]
            implied = word.given.keys() - word.lexeme.evidence.keys()
            word.guesses = {**word.guesses, **dict.fromkeys(implied, word.lexeme.lemma)}
        for draft, group in zip(declared, groups, strict=False):
            draft.words += [Word(word.lexeme, {}) for word in group.words]
            draft.paradigm = outline(
                replace(draft.plan, primary=draft.paradigm.primary),
                draft.members,
                self.alphabet,
                self._copying,
            )
        return [
            Draft(ParadigmPlan("", self.word_class.name), group.paradigm, group.words, False)
            for group in groups[len(declared) :]
        ]

    def _place_regular(self, unsorted: Sequence[Lexeme], declared: Sequence[Draft]) -> list[Lexeme]:
        """A word whose forms a paradigm already gives goes there. The others are returned."""
        entries = tuple(
            Entry(word.lemma, word.word_class, draft.plan.name, (), attested=True)
            for draft in declared
            for word in draft.members
        )
        assigner = Assigner(Grammar(self.alphabet, tuple(d.paradigm for d in declared), entries))
        drafts = {draft.plan.name: draft for draft in declared}
        inflectors = {name: inflector_for(d.paradigm, self.alphabet) for name, d in drafts.items()}
        rest = []
        for word in unsorted:
            for name, _ in assigner.rank(word.lemma):
                if not fit(word, drafts[name].paradigm, inflectors[name], {}).stored:
                    drafts[name].words.append(Word(word, {}))
                    break
            else:
                rest.append(word)
        return rest

    def _with_guesses(self, lexemes: Sequence[Lexeme], least: float) -> Iterator[Word]:
        usual, pack = self._usual_cells(), self.alphabet.pack
        gaps = {}
        for word in lexemes:
            asked = [a.cell for a in word.answers if a.state in (State.PREDICTED, State.SKIPPED)]
            settled = word.evidence
            open_cells = [c for c in self.word_class.cells if c in usual and c not in settled]
            gaps[word.key] = list(dict.fromkeys(asked + open_cells))
        tables = {
            word.key: {CITATION: pack(word.lemma)}
            | {cell: pack(forms[0]) for cell, forms in word.evidence.items() if forms}
            for word in (self._cited.values() if any(gaps.values()) else ())
            if count_forms(word) >= least
        }
        analogy = Analogy(
            list(tables.values()), aligner_for(self.alphabet).vowels, bool(self._copying)
        )
        for done, word in enumerate(lexemes):
            guesses: Mapping[Cell, str] = {}
            if gaps[word.key]:
                self.progress(gettext_noop("Comparing tables"), done, len(lexemes))
                guesses = analogy.complete(tables[word.key], gaps[word.key])
            yield Word(
                word,
                {cell: self.alphabet.spell(form) for cell, form in guesses.items()},
                self._copying,
            )

    def _usual_cells(self) -> set[Cell]:
        """Imported tables differ in shape, and a cell that few of them have is not for all."""
        if not self.word_class.is_imported or all(word.paradigm for word in self.lexemes):
            return set(self.word_class.cells)
        counts: Counter[Cell] = Counter()
        for word in self.lexemes:
            # A word with an answer or two says little about which cells there are.
            counts.update(dict.fromkeys((a.cell for a in word.answers), len(word.answers) ** 2))
        most = max(counts.values())
        return {cell for cell in self.word_class.cells if 2 * counts[cell] >= most}

    def _completed(
        self, paradigm: Paradigm, others: Sequence[Paradigm], cells: set[Cell]
    ) -> Paradigm:
        """Cells without affixes take the most similar paradigm's. Slots go in table order."""
        slots: dict[Cell, list[Slot]] = {}
        for slot in paradigm.slots:
            slots.setdefault(slot.cell, []).append(slot)
        if missing := cells - slots.keys():
            own = set(paradigm.slots)
            for other in sorted(others, key=lambda other: -len(own.intersection(other.slots))):
                for slot in other.slots:
                    if slot.cell in missing:
                        slots.setdefault(slot.cell, []).append(slot)
                missing -= slots.keys()
        order = dict.fromkeys([*self.word_class.cells, *slots])
        return replace(paradigm, slots=tuple(s for cell in order for s in slots.get(cell, ())))
