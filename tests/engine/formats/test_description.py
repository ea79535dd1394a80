import random
from dataclasses import fields, is_dataclass, replace

import pytest

from analyzers.errors import MorphloomError
from analyzers.formats.common.decoding import decode
from analyzers.formats.description import dumps, loads
from analyzers.grammar.description import (
    Affix,
    Answer,
    Description,
    Lexeme,
    MinorRule,
    Note,
    Slot,
    State,
)
from analyzers.grammar.merge import Policy, merge
from tests import vast
from tests.engine.formation import turkish
from tests.engine.formats.support import SAMPLES, read, said, sample

TEXT = (SAMPLES / "description-1.txt").read_text("utf-8")
STATED = """morphloom description 2
minor-rule diphthong "o -> ue / _ C* + V #"

class V
  cell V;1;SG
  cell V;1;PL
  suffix 1 o 1;SG
  suffix 1 amos 1;PL
    for first
  suffix 1 emos 1;PL
    optional

word contar V
  underlying cont
  marked diphthong
  unmarked first
  given V;1;SG cuento
"""
FORMATIONS = f"morphloom description 2{turkish.STATED}formation names X\n  rejected"
PIECES = [*'a "\\;%#\n\r\t\0\x1a\x85\u2028\ufeff\u0301\u0307\u200c𞤢', "%3B", "word"]


def full():
    description = loads(TEXT)
    group = description.word_classes[0]
    group = replace(group, layout=replace(group.layout, panes=("case",)))
    inferred = tuple(replace(each, inferred=True) for each in group.parameters[1:])
    group = replace(group, parameters=group.parameters[:1] + inferred)
    notes = Note("gloss de", "Kreide"), Note("example", "Mam kredę.", "I have chalk.")
    seen = (Answer(("N", "NOM", "SG"), ("kreda", "krejda"), counts=(("krejda", 2),)),)
    word = Lexeme("kred", "N", "", seen, bound=True, notes=notes, underlying="krEd")
    words = (*description.lexemes, replace(word, marks=(("soft", True), ("hard", False))))
    group = replace(group, affixes=(Affix(-2, ""), Affix(1, "I", ("PL", "NOM"), "soft", True)))
    description = replace(description, minor_rules=(MinorRule("hard", "copy start CV"),))
    description = replace(description, texts=sample("texts.flextext").description.texts)
    return replace(
        description, word_classes=(group,), lexemes=words, right_to_left=True, unspaced=True
    )


def test_version_1_opens_and_is_written_the_same():
    description = loads(TEXT)
    assert description.paradigms[0].slots == (Slot(("N", "NOM", "PL"), "", "y"),)
    first = Answer(("N", "NOM", "SG"), ("dzwon",), State.GIVEN, "ola", "2026-03-01T10:00:00+00:00")
    assert description.lexemes[0].answers[0] == first
    assert dumps(description) == TEXT


def test_version_2_opens_and_is_written_the_same():
    text = (SAMPLES / "description-2.txt").read_text("utf-8")
    assert loads(text).lexemes[0].notes[0].translation == "I read a book."
    assert dumps(loads(text)) == text


def test_the_sample_uses_every_field():
    """So a field that is added to the model cannot be forgotten in the file."""
    used = {}

    def visit(value):
        if is_dataclass(value):
            for field in fields(value):
                inner, key = getattr(value, field.name), (type(value).__name__, field.name)
                used[key] = used.get(key) or bool(inner)
                visit(inner)
        elif isinstance(value, tuple):
            for item in value:
                visit(item)

    visit(full())
    visit(loads(FORMATIONS))
    visit(loads(vast.description()))
    learned = {("Alphabet", "opened_marks"), ("Alphabet", "opens_syllables"), ("Slot", "affixes")}
    learned |= {("Formation", "seen"), ("Shape", "only_harmony")}
    assert {key for key, seen in used.items() if not seen} <= {("Slot", "prefix"), *learned}


@pytest.mark.parametrize("seed", range(50))
def test_any_text_survives_in_any_place(seed):
    chance, texts = random.Random(seed), {}

    def garble(value):
        if is_dataclass(value):
            return type(value)(*(garble(getattr(value, field.name)) for field in fields(value)))
        if isinstance(value, tuple):
            return getattr(value, "_make", tuple)(map(garble, value))
        if type(value) is str and value:
            before, after = ("".join(chance.choices(PIECES, k=2)) for _ in range(2))
            return texts.setdefault(value, before + value + after)
        return value

    description = garble(full())
    assert loads(decode(dumps(description).encode(), "a")) == description


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("description 1", "description 99", "line 1: .*Upgrade"),
        ("name Polish", "name Old Polish", "line 2: .*quotes"),
        ("gloss ", "glos ", "line 35: “glos” cannot stand here"),
        ('chime"', "chime", "line 35: a quoted value"),
        ("word miód N hard", "word miód N soft", "line 41: .*no paradigm “soft”"),
        ("word miód N hard", "word miód V", "line 41: there is no class “V”"),
        ("  homonym 1\n", "", "line 47: .*twice"),
        ("t -> c / _", "t c / _", "line 29: in the rule"),
        ("    excludes feature PL\n", "", "line 31: .*excludes"),
        ("SG dzwonie\n", "SG dzwonie\nseen dzwon 3\n", "line 39: put `seen`"),
        ("SG dzwonie\n", "SG dzwonie\nseen dzwonie 1.5\n", "line 39: .*whole number"),
    ],
)
def test_a_slip_in_editing_is_located(old, new, message):
    with pytest.raises(MorphloomError, match=message):
        read(TEXT.replace(old, new))


def test_stated_morphemes_are_read_however_they_are_laid_out():
    reading = read(STATED)
    assert not reading.problems and dumps(reading.description) == STATED
    assert reading.description.word_classes[0].affixes[1] == Affix(1, "amos", ("1", "PL"), "first")
    first, rule, *rest = STATED.replace("o 1;SG", "o 1 SG").splitlines()
    assert loads("\n".join([first, *rest[:3], rule, *rest[3:]])) == reading.description


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("suffix 1 o", "suffix o", "line 7: a position is a number"),
        ("suffix 1 o", "suffix 0 o", "line 7: a position is a number"),
        ("suffix 1 o", "suffix 99 o", "line 7: past the limit on positions"),
        ("  cell V;1;PL", "  for first", "line 6: put `for` under"),
        ("for first", "for first\nfor second", "line 10: .*one mark"),
        ("unmarked first", "unmarked diphthong", "line 16: .*both marked and unmarked"),
        ("unmarked first", "underlying kont", "line 16: `underlying` is here twice"),
        ("o -> ue", "o ue", "line 2: in the rule"),
        ("V #", "V # ; in suffix", "line 2: .*only the stem"),
        ("o -> ue / _ C* + V #", "copy start two", "line 2: .*C and V"),
    ],
)
def test_a_slip_in_a_stated_morpheme_is_located(old, new, message):
    with pytest.raises(MorphloomError, match=message):
        read(STATED.replace(old, new))


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("o 1;SG", "o 2;SG", "line 7: no cell of the class has “2;SG”"),
        ("1 o 1", "1 -o 1", "line 7: the affix has “-”"),
        ("1 o 1", "1 ∅ 1", "line 7: the affix has “∅”"),
        ("marked diphthong", "marked diftong", "line 15: no affix or minor rule is for"),
    ],
)
def test_a_stated_morpheme_that_can_have_no_effect_is_pointed_out(old, new, message):
    assert message in said(read(STATED.replace(old, new)))


def test_a_merge_keeps_the_stated_morphemes_and_says_what_it_left_out():
    other = STATED.replace("emos", "imos").replace("unmarked", "marked").replace("ue /", "u /")
    old, new = loads(STATED), loads(other)
    merged = merge(old, new)
    assert merged.description == replace(old, minor_rules=old.minor_rules + new.minor_rules)
    assert [(d.existing, d.imported) for d in merged.disagreements] == [
        (("-emos 1 PL",), ("-imos 1 PL",)),
        (("unmarked",), ("marked",)),
    ]


def test_a_misspelt_cell_is_pointed_out():
    assert "line 38: no class has" in said(read(TEXT.replace("LOC;SG dzwonie", "LOK;SG dzwonie")))


def test_a_description_merges_into_nothing_and_into_itself_unchanged():
    assert merge(Description(), full()).description == full()
    again = merge(full(), full())
    assert not again.changed and not again.disagreements


@pytest.mark.parametrize(
    ("policy", "expected"),
    [
        (Policy.KEEP, ("dzwonie",)),
        (Policy.REPLACE, ("dzwonu",)),
        (Policy.BOTH, ("dzwonie", "dzwonu")),
    ],
)
def test_a_merge_reports_what_is_new_and_adds_nothing_when_repeated(policy, expected):
    rows = "dzwon\tdzwonu\tSG;LOC;N\ndzwon\t\tN;NOM;SG\nmiód\tmiód\tN;NOM;SG\nbyć\tjest\tV;3\n"
    imported = read(rows).description
    merged = merge(full(), imported, policy)
    dzwon = merged.description.lexemes[0]
    assert dzwon.evidence["N", "LOC", "SG"] == expected
    assert dzwon.answers[0] == full().lexemes[0].answers[0]
    assert merged.new_words == (("być", "V", 0),)
    assert merged.description.word_classes[-1].cells == (("V", "3"),)
    assert merged.new_forms == 2 + (policy is not Policy.KEEP)
    assert [(d.existing, d.imported) for d in merged.disagreements] == [(("dzwonie",), ("dzwonu",))]
    assert not merge(merged.description, imported, policy).changed
