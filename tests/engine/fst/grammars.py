"""Seeded random grammars, with letters that tools tend to mistake for syntax."""

import random
from collections import defaultdict
from dataclasses import replace
from pathlib import Path

from analyzers.fst.compiler import compile_grammar
from analyzers.grammar.alphabet import PREFIX_BOUNDARY, SUFFIX_BOUNDARY, Alphabet, nfc
from analyzers.grammar.description import Affix, Description, Slot
from analyzers.grammar.model import (
    Entry,
    Example,
    Grammar,
    LearnedRule,
    Paradigm,
    Stem,
    StemRule,
    Template,
)
from analyzers.grammar.operations import Kind, Operation
from analyzers.grammar.rules import AFTER_PREFIX, BEFORE_SUFFIX, EDGE, AnyOf, Part, Rule, rewriter

SAMPLE = Path(__file__).parents[2] / "samples/analyzer-1.morph"
AWKWARD = [
    *"0%!#@>:;+[]\\\"'?-_=εΣ𞤢<{}/^$.*",
    "ng",
    "sz",
    "ɔ̃",
    "q̓ʷ",
    "n",
    "g",
    "\u200c",
    "END",
    "+N",
]
MARKS = ["\u0301", "\u0323", "\u0303"]
SYLLABLES = [*"가간ቤት", "\u11b8", "\u1161"]
CELLS = [("N", "SG"), ("N", "PL"), ("N", "IN+ABL", "PL"), ("N", "PSS(1,SG)", "SG"), ("N", "10")]


def random_grammar(seed, awkward=AWKWARD + MARKS * 2 + SYLLABLES):
    chance = random.Random(seed)
    letters = ["a", "e", "t", *dict.fromkeys(chance.sample(awkward, 3))]
    alphabet = Alphabet(letters=tuple(letter for letter in letters if len(letter) > 1))
    if chance.random() < 0.2:
        letters = list(dict.fromkeys("".join(letters)))
        alphabet = Alphabet()

    def run(least, most):
        return tuple(chance.choices(letters, k=chance.randint(least, most)))

    def word(least, most):
        return nfc("".join(run(least, most)))

    def stem():
        return nfc(chance.choice("aet") + word(0, 5))

    def item():
        members = tuple(sorted(chance.sample(letters, chance.randint(1, 4))))
        kinds = [*run(2, 2), AnyOf(members), AnyOf(members, starred=True), BEFORE_SUFFIX]
        return AFTER_PREFIX if chance.random() < 0.05 else chance.choice(kinds)

    def rule():
        target = run(0, 2)
        left, right = ([item() for _ in range(chance.choice([0, 0, 1, 1, 2]))] for _ in "lr")
        return Rule(
            target,
            run(0 if target else 1, 2),
            (*[EDGE][: chance.random() < 0.1], *left),
            (*right, *[EDGE][: chance.random() < 0.1]),
            features=chance.choice([(), (), (), ("PL",), ("IN+ABL", "PL")]),
            part=chance.choice([Part.WORD] * 4 + list(Part)),
            spreads=bool(target) and chance.random() < 0.3,
        )

    paradigms, entries = [], []
    for name in "pqr"[: chance.randint(1, 3)]:
        longest = chance.choice([0, 2])
        cells = CELLS + chance.sample(CELLS, 1)
        slots = tuple(Slot(cell, word(0, longest), word(0, 3)) for cell in cells)
        rules = tuple(LearnedRule(rule()) for _ in range(chance.randint(0, 5)))
        fixed = chance.choice([(), (), ("MASC",)])
        paradigms.append(Paradigm(name, "N", name, name, slots, rules, fixed))
        for _ in range(chance.randint(1, 7)):
            lemma = chance.choice(entries).lemma if entries and chance.random() < 0.2 else stem()
            stems = [Stem(lemma[: chance.choice([9, -1])] or lemma, tuple(range(len(slots))))]
            if chance.random() < 0.3:
                some = tuple(sorted(chance.sample(range(len(slots)), 3)))
                stems = [Stem(stems[0].text, tuple(range(3))), Stem(stem(), some)]
            listed = ((chance.choice(CELLS), stem()),) if chance.random() < 0.3 else ()
            entries.append(Entry(lemma, "N", name, tuple(stems), listed, homonym=len(entries)))
    grammar = Grammar(alphabet, tuple(paradigms), tuple(entries))
    return _with_morphemes(grammar, chance, word, rule) if seed % 2 else grammar


def _with_morphemes(grammar, chance, word, rule):
    """The same words with chains of affixes, marks, stem rules and perhaps opened letters."""
    features = [(), ("SG",), ("PL",), ("IN+ABL",), ("PSS(1,SG)",), ("10",)]
    affixes = [
        Affix(position, word(0, 2), wanted, chance.choice(["", "", "m"]), chance.random() < 0.1)
        for position in chance.choice([(1, 2, 3), (-2, -1, 1, 2), (-2, -1)])
        for wanted in sorted(chance.sample(features, 3), key=len, reverse=True)
    ]
    template = Template(("N",), tuple(affixes))
    regular, marked = (
        [slot for cell in CELLS for slot in template.realize(cell, marks)] for marks in ((), ["m"])
    )
    slots = tuple(dict.fromkeys(regular + marked))
    shared = chance.random() < 0.7
    paradigms = tuple(
        replace(
            paradigm,
            slots=slots,
            rules=grammar.paradigms[0].rules if shared else paradigm.rules,
            minor_slots=len(slots) - len(set(regular)),
            prefixing=affixes[0].position < 0,
            marks=(paradigm.name,),
        )
        for paradigm in grammar.paradigms
    )
    entries = []
    for entry in grammar.entries:
        marks = chance.choice([(), ("m",)])
        own = tuple(sorted({slots.index(slot) for slot in (marked if marks else regular)}))
        first, *others = entry.stems
        stems = [Stem(first.text, own[:3] if others else own)]
        stems += [Stem(stem.text, own[2:], chance.choice([(), (0, 1)])) for stem in others]
        entries.append(replace(entry, stems=tuple(stems), marks=(entry.paradigm, *marks)))
    stem_rules = (
        StemRule(replace(rule(), part=Part.STEM), "m", examples=(Example("a", CELLS[0], *"bcd"),)),
        StemRule(Operation(Kind.COPY_START, "CV", ("PL",)), "m", unless=True),
    )
    opened = tuple(chance.sample(MARKS, chance.randint(0, 2)))
    alphabet = replace(grammar.alphabet, opened_marks=opened, opens_syllables=chance.random() < 0.5)
    grammar = Grammar(alphabet, paradigms, tuple(entries), (), (template,), stem_rules)
    derived = [_derived(grammar, e) if chance.random() < 0.5 else e for e in entries]
    return replace(grammar, entries=tuple(derived))


def _derived(grammar, entry):
    """The word with the stems that the first stem rule gives it, if it has that rule's mark."""
    paradigm, alphabet = grammar.paradigm(entry.paradigm), grammar.alphabet
    change, first = grammar.stem_rules[0].change, entry.stems[0].text
    stems = {first: []}
    for number in sorted({number for stem in entry.stems for number in stem.slots}):
        word = paradigm.lexical(first, slot := paradigm.slots[number], alphabet)
        if "m" in entry.marks and change.applies_in(slot.cell):
            word = rewriter(change, alphabet)(word)
        stem = word.rpartition(PREFIX_BOUNDARY)[2].partition(SUFFIX_BOUNDARY)[0]
        stems.setdefault(alphabet.spell(stem) or first, []).append(number)
    made = (Stem(text, tuple(own), (0,) * (text != first)) for text, own in stems.items())
    return replace(entry, stems=tuple(made))


def compiled(grammar, previous=None, **facts):
    return compile_grammar(grammar, Description(**facts), previous=previous)


def tables(grammar):
    """The forms of each analysis and the analyses of each form, by the grammar's own definition."""
    forms, analyses = defaultdict(set), defaultdict(set)
    for entry in grammar.entries:
        for cell, variants in grammar.table(entry).items():
            analysis = "+".join([entry.lemma, *grammar.paradigm(entry.paradigm).tags(cell)])
            for form in variants:
                forms[analysis].add(form)
                analyses[form].add(analysis)
    return dict(forms), dict(analyses)


def polish(*lemmas, rules=()):
    """Masculine nouns with a few of their endings."""
    endings = {"NOM SG": "", "LOC SG": "ie", "INS SG": "em", "NOM PL": "y", "ACC PL": "y"}
    slots = tuple(Slot(("N", *cell.split()), "", suffix) for cell, suffix in endings.items())
    paradigm = Paradigm("telefon", "N", "telefon", "telefon", slots, tuple(map(LearnedRule, rules)))
    every = tuple(range(len(slots)))
    entries = tuple(Entry(lemma, "N", "telefon", (Stem(lemma, every),)) for lemma in lemmas)
    return Grammar(Alphabet(letters=("ch", "cz", "sz", "szcz")), (paradigm,), entries)


SOFTENING = Rule(("t",), ("c",), right=(BEFORE_SUFFIX, "i"))
