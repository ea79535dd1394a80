import io
from dataclasses import replace
from functools import cache

import pytest
import yaml
from openpyxl import load_workbook

from analyzers.exports import unimorph
from analyzers.exports.spreadsheet import write_csv, write_xlsx
from analyzers.formats import boas, giella
from analyzers.grammar.description import (
    Answer,
    Description,
    ExtraStem,
    Lexeme,
    ParadigmPlan,
    Parameter,
    State,
    WordClass,
)
from analyzers.grammar.merge import merge
from analyzers.learning import learn
from tests.engine.formats.support import forms, read, sample

SG, PL = ("N", "SG"), ("N", "PL")
NUMBER = Parameter("number", ("SG", "PL"), inferred=True)
WORDS = [
    "=sum",
    "-a",
    "'=a",
    "'a",
    "@ka",
    "no",
    "007",
    'qa"',
    "a+b",
    "a / b",
    "-",
    "<b>&amp;",
    "a\\b",
]
WORDS += ["_x0041_", "#N/A", "ka;t, a", "𞤢𞤣"]


@cache
def awkward():
    words = [Lexeme(w, "N", "a", (Answer(SG, (w,)), Answer(PL, (f"{w}wu",)))) for w in WORDS]
    words += [
        Lexeme("ma", "N", "a", (Answer(SG, ("ma", "mo"), State.CONFIRMED),), "=gloss"),
        Lexeme("ma", "N", "a", (Answer(SG, ("ma",)), Answer(PL, (), State.NONEXISTENT)), homonym=1),
        Lexeme("pa", "N", "a", (Answer(SG, (), State.SKIPPED), Answer(PL, (), State.PREDICTED))),
        Lexeme("unseen", "N", "a"),
        Lexeme("and", "Linker", stems=(ExtraStem("an"), ExtraStem("ands", (("Linker",),)))),
        Lexeme("-ly", "Linker", bound=True),
    ]
    description = Description(
        word_classes=(WordClass("N", (SG, PL), (NUMBER,)), WordClass("Linker")),
        paradigms=(ParadigmPlan("a", "N"),),
        lexemes=tuple(words),
    )
    return description, learn(description)


def evidence(description):
    return {word.key: word.evidence for word in description.lexemes}


@pytest.mark.parametrize("write", [write_csv, write_xlsx])
def test_tables_come_back_unchanged_and_predictions_stay_out(write):
    description, grammar = awkward()
    back = read(write(description, grammar), "tables").description
    assert back == description
    assert not merge(description, back).changed
    assert write(description, grammar) == write(description, grammar)


def test_no_cell_is_a_formula():
    rows = list(load_workbook(io.BytesIO(write_xlsx(*awkward()))).active.iter_rows())
    assert {cell.data_type for row in rows for cell in row if cell.value} == {"s"}
    assert [cell.value for cell in rows[1][:2]] == ["=sum", "=sum"]
    assert "unseenwu" in [row[3].value for row in rows]
    assert b"\r\n'=sum,'=sum," in write_csv(*awkward())


@pytest.mark.parametrize("gloss", ["\t=1+1", "\r=1+1", " =1+1", "\n@a", "\ta", "＝1"])
def test_white_space_does_not_hide_a_formula_in_csv(gloss):
    description = Description(
        word_classes=(WordClass("N"),), lexemes=(Lexeme("a", "N", gloss=gloss),)
    )
    written = write_csv(description, learn(description))
    assert f"'{gloss}".encode() in written
    assert read(written, "a.csv").description.lexemes[0].gloss == gloss.strip()


def test_a_form_typed_beside_a_prediction_is_evidence():
    edited = write_csv(*awkward()).replace(b"unseen,,N;PL", b"unseen,x / y,N;PL")
    found = forms(read(edited, "a.csv"))
    assert found["unseen N;PL"] == ("x", "y") and "unseen N;SG" not in found


def test_what_convert_prints_reads_back_the_same():
    description, _ = awkward()
    assert read(unimorph.dump_answers(description)).description == description


def test_unimorph_has_every_form():
    assert "unseen\tunseenwu\tN;PL\n" in unimorph.dumps(*awkward())


def test_boas_keeps_words_evidence_and_long_letters():
    description, grammar = awkward()
    alphabet = replace(description.alphabet, letters=("sz",), vowels=("a", "ou"))
    description = replace(description, alphabet=alphabet, credit='"Us" & <them>')
    back = read(boas.dumps(description, grammar)).description
    assert evidence(back) == evidence(description)
    assert (back.alphabet, back.credit) == (alphabet, description.credit)


def test_giella_has_the_evidence_only_and_is_yaml_of_strings():
    text = giella.dumps(*awkward())
    assert yaml.safe_load(text)["Tests"]["N - no"] == {"no+N+SG": "no", "no+N+PL": "nowu"}
    found = forms(read(text))
    assert all(found[f"{word} N;PL"] == (f"{word}wu",) for word in WORDS)
    assert found["ma N;PL"] == () and "unseen" not in text


def test_fixed_features_reach_the_analyses():
    description = sample("description-1.txt").description
    grammar = learn(description)
    assert "dzwon+N+MASC+LOC+SG" in giella.dumps(description, grammar)
    assert "dzwon\tdzwonie\tN;MASC;LOC;SG" in unimorph.dumps(description, grammar)
    assert read(boas.dumps(description, grammar)).description.paradigms[0].features == ("MASC",)
