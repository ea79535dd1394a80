"""What a linguist should look at: likely typos, misplaced words, and patterns beyond the rules."""

from collections import Counter, defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, replace

from rapidfuzz.distance import OSA, Prefix

from analyzers.grammar.description import Cell, Description, Lexeme, LexemeKey
from analyzers.grammar.model import Entry, Grammar, Paradigm
from analyzers.grammar.rules import Rule
from analyzers.learning.fitting import fit
from analyzers.learning.inflection import inflector_for
from analyzers.learning.reduplication import without_copy
from analyzers.translation import gettext as _


@dataclass(frozen=True)
class Suspect:
    lexeme: LexemeKey
    cell: Cell
    form: str
    expected: str


@dataclass(frozen=True)
class Move:
    lexeme: LexemeKey
    paradigm: str
    saves: int  # extra stems, listed forms and rules that only this word needs


@dataclass(frozen=True)
class Unruly:
    """Cells in which most words have a stored stem or form, so new words will need answers."""

    word_class: str
    cells: tuple[Cell, ...]
    words: int
    example: tuple[str, str]  # a lemma and such a form
    reduplication: bool

    def __str__(self) -> str:
        cells = ", ".join(";".join(cell) for cell in self.cells[:3]) + ", …" * (len(self.cells) > 3)
        if self.reduplication:
            cause = _("In %(cells)s, %(count)d words repeat the start of the word (%(example)s).")
        else:
            cause = _("In %(cells)s, %(count)d words change their stem (%(example)s).")
        cause %= {"cells": cells, "count": self.words, "example": ", ".join(self.example)}
        result = _("The rules do not capture this, so each word's stems or forms are stored.")
        return f"{cause} {result}"


def suspected_typos(description: Description, grammar: Grammar) -> list[Suspect]:
    """Given forms, a slip away from the regular one, that nothing else in the language supports.

    A first change where stem and affix meet is how every real rule starts, so it is flagged only
    when another word with the same last letter does without it, or its own word does before the
    same suffix in several forms.
    """
    forms_of: dict[Rule, set[tuple[str, str]]] = defaultdict(set)
    for learned in (learned for paradigm in grammar.paradigms for learned in paradigm.rules):
        forms_of[learned.rule].update((e.lemma, e.form) for e in learned.examples)
    plain = {
        p.name: replace(
            p, rules=tuple(r for r in p.rules if r.approved or len(forms_of[r.rule]) > 1)
        )
        for p in grammar.paradigms
    }
    regular: set[tuple[str, Cell, str]] = set()
    own: dict[tuple[LexemeKey, str], set[str]] = defaultdict(set)  # regular forms, by suffix
    odd = []
    for lexeme, entry in _attested(description, grammar):
        inflector, base = (
            inflector_for(plain[entry.paradigm], grammar.alphabet),
            entry.stems[0].text,
        )
        evidence = lexeme.evidence
        spellings = Counter(form for forms in evidence.values() for form in forms)
        for cell, forms in evidence.items():
            indexes = inflector.by_cell.get(cell, [])
            made = {inflector.forms(stem.text)[i] for stem in entry.stems for i in indexes}
            suffix = plain[entry.paradigm].slots[indexes[0]].suffix if indexes else ""
            for form in forms:
                if form in made:
                    own[lexeme.key, suffix].add(form)
                    regular.add((entry.paradigm, cell, base[-1]))
                elif made and spellings[form] == 1:
                    expected = min(sorted(made), key=lambda other: OSA.distance(form, other))
                    if OSA.distance(form, expected) == 1 and expected not in forms:
                        odd.append((entry, suffix, Suspect(lexeme.key, cell, form, expected)))
    return [
        suspect
        for entry, suffix, suspect in odd
        if (entry.paradigm, suspect.cell, entry.stems[0].text[-1]) in regular
        or len(own[suspect.lexeme, suffix]) > 1
        or not _at_the_join(suspect, entry.stems[0].text)
    ]


def _at_the_join(suspect: Suspect, stem: str) -> bool:
    start = max(0, suspect.expected.find(stem))
    differs = Prefix.similarity(suspect.form, suspect.expected)
    return abs(differs - (start + len(stem))) <= 1 or (start > 0 and abs(differs - start) <= 1)


def better_paradigms(description: Description, grammar: Grammar) -> list[Move]:
    """Words that another paradigm would explain with less that is stored or made for them alone."""
    private: dict[str, Counter[str]] = defaultdict(Counter)
    for paradigm in grammar.paradigms:
        for learned in paradigm.rules:
            if len(lemmas := {example.lemma for example in learned.examples}) == 1:
                private[paradigm.name][lemmas.pop()] += not learned.approved

    def burden(lexeme: Lexeme, paradigm: Paradigm) -> int:
        stored = fit(lexeme, paradigm, inflector_for(paradigm, grammar.alphabet), {}).stored
        return stored + private[paradigm.name][lexeme.lemma]

    moves = []
    for lexeme, entry in _attested(description, grammar):
        own = grammar.paradigm(entry.paradigm)
        if lexeme.paradigm and lexeme.lemma != own.primary and (now := burden(lexeme, own)):
            others = [
                p for p in grammar.paradigms if p.word_class == own.word_class and p is not own
            ]
            burdens = {paradigm.name: burden(lexeme, paradigm) for paradigm in others}
            best = min(burdens, key=burdens.__getitem__, default="")
            if best and burdens[best] < now:
                moves.append(Move(lexeme.key, best, now - burdens[best]))
    return sorted(moves, key=lambda move: -move.saves)


def beyond_the_rules(grammar: Grammar) -> list[Unruly]:
    words: Counter[str] = Counter()
    stored: dict[tuple[str, Cell], list[tuple[Entry, str]]] = defaultdict(list)
    for entry in (entry for entry in grammar.entries if entry.attested):
        words[entry.word_class] += 1
        slots = grammar.paradigm(entry.paradigm).slots
        texts = {slots[i].cell: stem.text for stem in entry.stems[1:] for i in stem.slots}
        for cell, text in (texts | dict(entry.listed)).items():
            stored[entry.word_class, cell].append((entry, text))
    found: dict[tuple[str, bool], list[Cell]] = defaultdict(list)
    for (word_class, cell), cases in stored.items():
        if len(cases) >= 3 and 2 * len(cases) > words[word_class]:
            copies = sum(without_copy(text, entry.lemma) != text for entry, text in cases)
            found[word_class, 2 * copies > len(cases)].append(cell)
    patterns = []
    for (word_class, reduplication), cells in found.items():
        cases = stored[word_class, cells[0]]
        example = cases[0][0].lemma, grammar.table(cases[0][0])[cells[0]][0]
        patterns.append(Unruly(word_class, tuple(cells), len(cases), example, reduplication))
    return patterns


def _attested(description: Description, grammar: Grammar) -> Iterator[tuple[Lexeme, Entry]]:
    for lexeme in description.lexemes:
        if (entry := grammar.entry(lexeme.key)) and entry.attested:
            yield lexeme, entry
