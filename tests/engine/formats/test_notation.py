"""Dictionary notation is not spelling, in a dictionary or in a spreadsheet."""

import pytest

from analyzers.grammar.alphabet import Alphabet
from analyzers.grammar.description import Description, Note
from tests.engine.formats.support import forms, keys, read, said, word


def toolbox(lemma, plural):
    return f"\\lx {lemma}\n\\ps n\n\\pl {plural}\n"


def sheet(lemma, plural):
    return f'lemma,N;PL\n"{lemma}","{plural}"\n'


def rows(lemma, plural):
    return f'lemma,form,features\n"{lemma}","{plural}",N;PL\n'


@pytest.mark.parametrize("source", [toolbox, sheet, rows])
@pytest.mark.parametrize(
    ("written", "spelt"),
    [
        ("-e", ("Hunde",)),
        ("~e", ("Hunde",)),
        ("ge-", ("geHund",)),
        ("-e / -er", ("Hunde", "Hunder")),
        ("-(e)s", ("Hunds", "Hundes")),
        ("Ø", ("Hund",)),
        ("-∅", ("Hund",)),
        ("=", ("Hund",)),
        ("Hunde (rare)", ("Hunde",)),
        ("Hunde [hʊndə]", ("Hunde",)),
        ("—", ()),
        ("?", None),
        ("???", None),
        ("Hunde?", None),
        ("Hunde (?)", None),
        ("*Hunden", None),
        ("-¨e", None),
    ],
)
def test_a_form(source, written, spelt):
    reading = read(source("Hund", written))
    assert forms(reading).get("Hund N;PL") == spelt
    if spelt is None:
        assert "kept as a note" in said(reading) and word(reading, "Hund").notes


@pytest.mark.parametrize(
    "source", ["\\lx {}\n\\ps n\n", 'lemma,pos\n"{}",noun\n', "lemma\tpos\n{}\tnoun\n", "{}\n"]
)
@pytest.mark.parametrize(
    ("written", "spellings", "bound"),
    [
        ("¿dónde?", ["dónde"], False),
        ("coche (España)", ["coche"], False),
        ("colo(u)r", ["color", "colour"], False),
        ("grey / gray", ["grey", "gray"], False),
        ("grey/gray", ["grey", "gray"], False),
        ("km/h", ["km/h"], False),
        ("z. B.", ["z. B."], False),
        ("!xo", ["!xo"], False),
        ("*pis", ["pis"], True),
    ],
)
def test_a_headword(source, written, spellings, bound):
    if source == "{}\n":
        source = "one\ntwo\n" + source
    found = read(source.format(written)).description.lexemes[-1]
    assert ([found.lemma, *(stem.text for stem in found.stems)], found.bound) == (spellings, bound)


def test_an_ending_after_a_headword_is_a_note():
    assert word(read("\\lx rosa, -ae\n\\ps n\n"), "rosa").notes == (Note("note", "-ae"),)


def test_a_prefix_that_replaces_another_is_not_put_before_it():
    reading = read(toolbox("kitabu", "vi-") + toolbox("kisu", "vi-"))
    assert forms(reading) == {}
    assert word(reading, "kisu").notes == (Note("PL", "vi-"),)


def test_a_sign_that_is_a_letter_stays():
    declared = Description(alphabet=Alphabet(letters=("?",)))
    assert forms(read(toolbox("ba?", "baa?"), context=declared))["ba? N;PL"] == ("baa?",)
    assert keys(read("\\lx ba?\n\\lx a?a\n"))[0][0] == "ba?"
    assert keys(read("".join(f"\\lx {c}a?\n" for c in "bdgkm")))[0][0] == "ba?"


def test_a_plain_table_of_forms_has_no_notation():
    assert forms(read("a?\t-e\tN;PL\n")) == {"a? N;PL": ("-e",)}
    assert forms(read("lemma\tform\tfeatures\n*a\tØ\tN;PL\n")) == {"*a N;PL": ("Ø",)}


def test_a_digit_numbers_homonyms_unless_it_is_a_tone():
    numbered = "\\lx ma²\n\\lx ma¹\n"
    assert keys(read(numbered + "\\lx a\n\\lx b\n"))[:2] == [("ma", "X", 1), ("ma", "X", 0)]
    assert keys(read(numbered + "\\lx ba³\n"))[0] == ("ma²", "X", 0)
