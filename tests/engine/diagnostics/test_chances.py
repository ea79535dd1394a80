"""Which near misses are likely, in a language with three tables and a few more words."""

import pytest

from analyzers import build
from analyzers.diagnostics.coverage import check_text
from analyzers.diagnostics.relatives import relatives
from analyzers.diagnostics.worth_asking import sifted
from analyzers.formats.sources import read_source

ENDINGS = {
    "NOM;SG": "",
    "LOC;SG": "da",
    "ABL;SG": "dan",
    "NOM;PL": "lar",
    "LOC;PL": "larda",
    "ABL;PL": "lardan",
    "NOM;SG;PSS1S": "m",
}


@pytest.fixture(scope="module")
def turkish():
    rows = [
        f"{stem}\t{stem}{ending}\tN;{cell}"
        for stem in ("araba", "masa", "oda")
        for cell, ending in ENDINGS.items()
    ]
    rows += [f"{stem}\t\tN" for stem in ("pencere", "bahçe", "kedi", "kapı", "ev")]
    return build(read_source("nouns.tsv", "\n".join(rows).encode()).description)


def asked(analyzer, text):
    report = sifted(check_text(analyzer, text))
    return {w.word: w.near_misses[0].analysis for w in report.rejected if w.near_misses}


def test_a_missing_harmony_is_asked_about_and_other_words_are_not(turkish):
    forms = {"bahçeler": "bahçe+N+NOM+PL", "pencereler": "pencere+N+NOM+PL"}
    others = "babam ve odun ama kapat masal Arabia"
    assert asked(turkish, " ".join([*forms, others])) == forms


def test_a_form_that_no_table_has_is_no_question(turkish):
    assert asked(turkish, "arabadaki odadaki masadaki kapıdaki") == {}


def test_a_given_form_is_doubted_less_than_a_predicted_one(turkish):
    given, predicted = check_text(turkish, "arabaler bahçeler").rejected
    assert given.near_misses[0].chance < predicted.near_misses[0].chance


def test_a_chance_does_not_depend_on_how_many_are_shown(turkish):
    one, ten = (check_text(turkish, "bahçeler kedide", near_misses=n).rejected for n in (1, 10))
    assert [word.near_misses for word in one] == [word.near_misses[:1] for word in ten]


@pytest.mark.parametrize(
    ("word", "lemmas"), [("odadakiler", ["oda"]), ("pencerecik", ["pencere"]), ("babam", [])]
)
def test_a_word_is_related_to_those_whose_stem_it_has(turkish, word, lemmas):
    assert relatives(turkish, word) == lemmas
