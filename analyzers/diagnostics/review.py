"""What a linguist should look at: likely typos, misplaced words, and patterns beyond the rules."""

from collections import Counter, defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, replace

from rapidfuzz.distance import OSA, Prefix

from analyzers.grammar.description import Cell, Description, Lexeme, LexemeKey
from analyzers.grammar.model import Entry, Grammar, Paradigm
from analyzers.grammar.rules import Rule
from analyzers.learning.inflection import inflector_for
from analyzers.learning.words.regular import Regular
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
    saves: int  # given forms that would then be regular


@dataclass(frozen=True)
class Unruly:
    """Cells in which most words have a stored stem or form, so new words will need answers."""

    word_class: str
    cells: tuple[Cell, ...]
    words: int
    example: tuple[str, str]  # a lemma and such a form

    def __str__(self) -> str:
        cells = ", ".join(";".join(cell) for cell in self.cells[:3]) + ", …" * (len(self.cells) > 3)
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
            p,
            slots=p.regular_slots,
            rules=tuple(r for r in p.rules if r.approved or _is_general(r.rule, forms_of)),
            minor_slots=0,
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
        # A stem that was stored for one form's sake does not make that form regular.
        slots = grammar.paradigm(entry.paradigm).slots
        stems = [
            stem.text
            for stem in entry.stems
            if stem.text == base
            or stem.rules
            or lexeme.stems
            or len({slots[i].cell for i in stem.slots} & evidence.keys()) > 1
        ]
        for cell, forms in evidence.items():
            indexes = inflector.by_cell.get(cell, [])
            made = {inflector.forms(stem)[i] for stem in stems for i in indexes}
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


def _is_general(rule: Rule, forms: dict[Rule, set[tuple[str, str]]]) -> bool:
    """A meta-letter has to be spelt, in however few words."""
    return len(forms[rule]) != 1 or "".join(rule.target).isupper()


def _at_the_join(suspect: Suspect, stem: str) -> bool:
    start = max(0, suspect.expected.find(stem))
    differs = Prefix.similarity(suspect.form, suspect.expected)
    return abs(differs - (start + len(stem))) <= 1 or (start > 0 and abs(differs - start) <= 1)


def better_paradigms(description: Description, grammar: Grammar) -> list[Move]:
    """Words that another paradigm would give more of the given forms of."""
    regular = Regular(grammar)

    def burden(lexeme: Lexeme, paradigm: Paradigm) -> int:
        table, evidence = regular.table(lexeme.lemma, paradigm), lexeme.evidence
        return sum(form not in table.get(cell, ()) for cell in evidence for form in evidence[cell])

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
    stored: dict[tuple[str, Cell], list[Entry]] = defaultdict(list)
    for entry in (entry for entry in grammar.entries if entry.attested):
        words[entry.word_class] += 1
        slots = grammar.paradigm(entry.paradigm).slots
        extra = (stem for stem in entry.stems[1:] if not stem.rules)
        cells = [slots[index].cell for stem in extra for index in stem.slots]
        for cell in dict.fromkeys([*cells, *dict(entry.listed)]):
            stored[entry.word_class, cell].append(entry)
    found: dict[str, list[Cell]] = defaultdict(list)
    for (word_class, cell), cases in stored.items():
        if len(cases) >= 3 and 2 * len(cases) > words[word_class]:
            found[word_class].append(cell)
    patterns = []
    for word_class, cells in found.items():
        cases = stored[word_class, cells[0]]
        example = cases[0].lemma, grammar.table(cases[0])[cells[0]][0]
        patterns.append(Unruly(word_class, tuple(cells), len(cases), example))
    return patterns


def _attested(description: Description, grammar: Grammar) -> Iterator[tuple[Lexeme, Entry]]:
    for lexeme in description.lexemes:
        if (entry := grammar.entry(lexeme.key)) and entry.attested:
            yield lexeme, entry
