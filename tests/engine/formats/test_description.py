import random
from dataclasses import fields, is_dataclass, replace

import pytest

from analyzers.errors import MorphloomError
from analyzers.formats.common.decoding import decode
from analyzers.formats.description import dumps, loads
from analyzers.grammar.description import Answer, Description, Lexeme, Note, Slot, State
from analyzers.grammar.merge import Policy, merge
from tests.engine.formats.support import SAMPLES, read, said, sample

TEXT = (SAMPLES / "description-1.txt").read_text("utf-8")
PIECES = [*'a "\\;%#\n\r\t\0\x1a\x85\u2028\ufeff\u0301\u0307\u200c𞤢', "%3B", "word"]


def full():
    description = loads(TEXT)
    group = description.word_classes[0]
    group = replace(group, layout=replace(group.layout, panes=("case",)))
    inferred = tuple(replace(each, inferred=True) for each in group.parameters[1:])
    group = replace(group, parameters=group.parameters[:1] + inferred)
    notes = Note("gloss de", "Kreide"), Note("example", "Mam kredę.", "I have chalk.")
    seen = (Answer(("N", "NOM", "SG"), ("kreda", "krejda"), counts=(("krejda", 2),)),)
    words = (*description.lexemes, Lexeme("kred", "N", "", seen, bound=True, notes=notes))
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
    learned = {("Alphabet", "opened_marks"), ("Alphabet", "opens_syllables"), ("Slot", "affixes")}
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
