"""A grammar arranged for reading."""

import pytest

from analyzers.grammar.alphabet import Alphabet
from analyzers.grammar.description import Affix
from analyzers.grammar.explanation import explain_change, explain_mark, explain_marks
from analyzers.grammar.model import Entry, Grammar, LearnedRule, Paradigm, Stem, StemRule, Template
from analyzers.grammar.notation import parse_rule, show_change
from analyzers.grammar.operations import Kind, Operation
from analyzers.grammar.outline import Outline, meta_key, show_affix
from analyzers.grammar.stem_steps import from_stored_stem

ALPHABET = Alphabet(vowels=tuple("Aae"), consonants=tuple("bdlrvy"))
CELLS = [("N", case, number) for number in ("SG", "PL") for case in ("NOM", "DAT")]
AFFIXES = Affix(1, "lAr", ("PL",)), Affix(2, "yA", ("SG", "DAT"), "…V"), Affix(2, "A", ("DAT",))
TEMPLATE = Template(("N",), AFFIXES)
HARMONY = "A -> e / e C* _", "A -> a"


def paradigm(name, marks=(), rules=HARMONY):
    slots = tuple(slot for cell in CELLS for slot in TEMPLATE.realize(cell, marks))
    learned = tuple(LearnedRule(parse_rule(text, ALPHABET)) for text in rules)
    return Paradigm(name, "N", name, name, slots, learned, marks=marks)


def turkish(*paradigms):
    words = [("ev", "ev", ()), ("el", "ev", ()), ("araba", "araba", ("…V",))]
    entries = [Entry(w, "N", p, (Stem(w, (0, 1, 2, 3)),), marks=marks) for w, p, marks in words]
    return Grammar(ALPHABET, (*paradigms, paradigm("ev")), tuple(entries), (), (TEMPLATE,))


@pytest.mark.parametrize(
    ("mark", "words"),
    [
        ("-er/ir …V", "words cited with -er or -ir whose stem ends in a vowel"),
        ("…a/oC", "words whose stem’s last vowel is a or o"),
        ("like contar 2", "words like contar (2)"),
        ("strong verb", "words marked “strong verb”"),
    ],
)
def test_a_mark_is_put_in_words(mark, words):
    assert explain_mark(mark) == words


def test_positions_name_their_affixes_and_who_takes_them():
    outline = Outline(turkish(paradigm("araba", ("…V",))))
    shown = [
        (position.name, show_affix(affix), affix.features)
        for position in outline.positions(TEMPLATE)
        for affix in position.affixes
    ]
    assert shown == [
        ("Ending 1", "-lAr", ("PL",)),
        ("Ending 2", "-yA", ("DAT", "SG")),
        ("Ending 2", "-A", ("DAT",)),
    ]
    assert [(each.mark, each.words) for each in outline.marks(TEMPLATE)] == [("…V", "araba")]
    assert meta_key(outline.grammar) == [
        "The capital “A” in an affix stands for “a” or “e”, to suit the word."
    ]
    assert meta_key(outline.grammar, ["y"]) == []
    assert len(explain_marks(outline.grammar.marks)) == 1


def test_a_paradigm_tells_only_what_differs():
    vowel = paradigm("araba", ("…V",))
    outline = Outline(turkish(vowel))
    assert [(d.where, d.own, d.usual) for d in outline.differences(vowel)] == [
        ("N DAT SG", "-yA", "-A")
    ]
    assert outline.differences(outline.commonest("N")) == []
    assert (len(outline.spelling_rules), outline.own_order(vowel)) == (2, None)


def test_a_paradigm_with_a_rule_of_its_own_gives_its_order():
    odd = paradigm("araba", rules=("b -> v", *HARMONY))
    assert Outline(turkish(odd, paradigm("el"))).own_order(odd) == [3, 1, 2]


def test_a_boundary_is_not_called_the_end_of_the_stem_where_endings_form_chains():
    rule = parse_rule("r -> 0 / _ + d", ALPHABET)
    assert "at the end of the stem," in explain_change(rule)
    assert "at the end of a stem or ending," in explain_change(rule, chains=True)


@pytest.mark.parametrize(
    ("kind", "shape", "shown", "words", "stem"),
    [
        (Kind.COPY_WORD, " ", 'copy word " "', "twice, with a space between", "bal bal"),
        (Kind.COPY_START, "CV", "copy start CV", "(consonant, vowel) is repeated before", "babal"),
        (Kind.COPY_END, "VC", "copy end VC", "(vowel, consonant) is repeated after", "balal"),
        (Kind.PATTERN, "e··e", "pattern e··e", "take the places of “·” in “e··e”", "eble"),
    ],
)
def test_an_operation_is_shown_explained_and_traced(kind, shape, shown, words, stem):
    operation = Operation(kind, shape, ("PL",))
    assert show_change(operation, ALPHABET) == f"{shown} ; if PL"
    assert words in explain_change(operation) and "marked PL" in explain_change(operation)
    entry = Entry("bal", "N", "ev", (Stem("bal", (0, 1)), Stem(stem, (2, 3), (0,))))
    grammar = Grammar(ALPHABET, (paradigm("ev"),), (entry,), stem_rules=(StemRule(operation),))
    start, [(_, left)] = from_stored_stem(grammar, entry, grammar.derive(entry)[2])
    assert (start.lexical, left, entry.extra_stems) == ("bal+lAr", f"{stem}+lAr", [])
