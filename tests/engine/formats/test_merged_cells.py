import pytest

from tests.engine.formats.support import forms, keys, read, said, workbook

HEADER = ["lemma", "N;NOM;SG", "N;ACC;SG"]


def test_a_form_merged_across_columns_fills_them_all():
    book = workbook("B2:C2 B3:C4", A=[HEADER, ["dom", "dom"], ["oko", "oko"], ["oczko"]])
    found = forms(read(book))
    assert (found["dom N;ACC;SG"], found["oczko N;ACC;SG"]) == (("dom",), ("oko",))


def test_a_title_merged_across_the_table_is_no_word():
    rows = [["Nouns"], HEADER, ["Animals"], ["kot", "kot", "kota"]]
    reading = read(workbook("A1:C1 A3:C3", A=rows))
    assert keys(reading) == [("kot", "N", 0)]
    assert "line 1: “Nouns” was taken" in said(reading) and "line 3: “Animals”" in said(reading)


@pytest.mark.parametrize(
    ("first", "second", "down"),
    [("lemma", None, "A1:A2"), ("lemma", None, ""), (None, "lemma", "")],
)
def test_a_heading_merged_over_two_others_joins_each(first, second, down):
    rows = [
        [first, "SG", None, "PL"],
        [second, "NOM", "GEN", "NOM", "GEN"],
        ["kot", "kot", "kota", "koty", "kotów"],
    ]
    found = forms(read(workbook(f"B1:C1 D1:E1 {down}", A=rows), word_class="N"))
    assert found == {
        "kot N;SG;NOM": ("kot",),
        "kot N;SG;GEN": ("kota",),
        "kot N;PL;NOM": ("koty",),
        "kot N;PL;GEN": ("kotów",),
    }


def test_a_heading_merged_over_two_columns_of_forms_gives_variants():
    book = workbook("B1:C1", A=[["lemma", "N;PL"], ["oko", "oczy", "oka"]])
    assert forms(read(book)) == {"oko N;PL": ("oczy", "oka")}
