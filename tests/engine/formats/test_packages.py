"""CLDF, Paralex and Hunspell come in several files. Other tools' files are named and refused."""

import json

import pytest

from analyzers import read_sources
from analyzers.errors import MorphloomError
from analyzers.formats.common.options import AmbiguityError
from analyzers.grammar.description import Note
from tests.engine.formats.packages import CLDF, HUNSPELL, PARALEX
from tests.engine.formats.support import forms, keys, read, said, unread, word, zipped


def unpacked(members, folder):
    for name, content in members.items():
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_bytes(content if isinstance(content, bytes) else content.encode())


def test_a_cldf_dictionary():
    reading = read(zipped(CLDF), "a.zip")
    cat = word(reading, "gatto")
    assert (cat.gloss, cat.notes) == ("cat; tomcat", (Note("example", "Un gatto.", "A cat."),))
    assert forms(reading) == {"gatto N;SG": ("gatto",), "gatto N;PL": ("gatti",)}
    assert unread(reading) == {"etymology": 2}
    assert "were not read: “media.csv”" in said(reading)


def test_a_cldf_word_list_is_read_in_one_language():
    table = "Animals,,,\nID,Language_ID,Parameter_ID,Form\n1,ita,cat,gatto\n2,spa,cat,gato\n"
    with pytest.raises(AmbiguityError, match="several languages") as asked:
        read(table, "forms.csv")
    assert word(read(table, "forms.csv", **asked.value.choices[1].settings), "gato").gloss == "cat"


def test_a_paralex_package_is_read_as_its_descriptor_says():
    reading = read(zipped(PARALEX), "a.zip")
    assert forms(reading) == {
        "kot N;NOM;SG": ("kot",),
        "kot N;GEN;SG": ("kota",),
        "kot N;GEN;PL": (),
    }
    assert unread(reading) == {"frequency": 1, "source": 1}


def test_hunspell_words_without_their_flags():
    reading = read(zipped(HUNSPELL), "a.zip")
    found = [(w.lemma, w.word_class, w.bound) for w in reading.description.lexemes]
    assert found == [("żółw", "N", False), ("pis", "X", True), ("km/h", "X", False)]
    assert "not the forms that their flags stand for" in said(reading)


@pytest.mark.parametrize(
    ("name", "content"),
    [("a.txt", "2\nkot/AB\nlas\n"), ("a.dic", "2\nkot\nlas\n"), ("a.dic", "kot/A\nlas\n")],
)
def test_a_lone_hunspell_list(name, content):
    assert [key[0] for key in keys(read(content, name))] == ["kot", "las"]


@pytest.mark.parametrize(
    ("members", "given"),
    [
        (CLDF, ["."]),
        (CLDF, ["cldf"]),
        (PARALEX, ["."]),
        (PARALEX, ["pl.package.json"]),
        (HUNSPELL, ["pl.dic"]),
        (HUNSPELL, ["pl.aff", "pl.dic"]),
        (
            {"entries.csv": "ID,Headword\ne,a\n", "senses.csv": "ID,Entry_ID,Description\ns,e,b\n"},
            ["senses.csv", "entries.csv"],
        ),
    ],
)
def test_files_on_disk_are_read_as_their_zip_is(members, given, tmp_path):
    unpacked(members, tmp_path)
    found = read_sources([tmp_path / name for name in given], warn=lambda message: None)
    assert found == read(zipped(members), "a.zip").description


def test_a_descriptor_opens_nothing_outside_its_folder(tmp_path):
    paths = ["../forms.csv", str(tmp_path / "forms.csv"), "link.csv"]
    descriptor = json.dumps({"resources": [{"name": "forms", "path": paths}]})
    unpacked({"forms.csv": PARALEX["data/a.csv"], "in/a.package.json": descriptor}, tmp_path)
    (tmp_path / "in" / "link.csv").symlink_to(tmp_path / "forms.csv")
    with pytest.raises(MorphloomError, match="JSON"):
        read_sources(tmp_path / "in" / "a.package.json")


@pytest.mark.parametrize(
    ("kind", "content"),
    [
        ("lexc lexicon", "LEXICON Root\nkot Noun ;\n"),
        ("lexc lexicon", "kot N_HARD ;\ndom N_HARD ;\n"),
        ("twolc", 'Alphabet\n a b ;\nRules\n"x"\na:b <=> _ c ;\n'),
        ("foma", "define V [a|e];\nregex V;\n"),
        ("Hunspell affix", "SET UTF-8\nSFX A Y 1\nSFX A 0 y .\n"),
        ("Apertium dictionary", "<dictionary>\n<section/>\n</dictionary>"),
        ("Apertium's output", "koty:kot<n><pl>\nkota:kot<n><gen>\n"),
        ("AT&T", "0\t1\tk\tk\n1\t2\to\to\n2\n"),
        ("output of a lookup", "koty\tkot+N+PL\n\nkota\tkot+N+GEN\n"),
        ("DELAF", "cats,cat.N:p\ncat,.N:s\n"),
        ("Constraint Grammar", 'DELIMITERS = "<.>" ;\n'),
        ("web page", "<!doctype html>\n<html><body>kot</body></html>"),
        ("FieldWorks project", '<?xml version="1.0"?>\n<languageproject/>'),
        ("TEI", '<TEI xmlns="x">\n<entry>kot</entry></TEI>'),
        ("JSON", '["kot",\n"dom"]'),
        ("JSON", '[{"lemma": "kot"}]'),
        ("JSON", '{"lemma": "kot"}\n{"lemma": "dom"}\n'),
        ("PDF", "%PDF-1.4\nkot\n"),
        ("RTF", "{\\rtf1 kot}"),
        ("LaTeX", "\\documentclass{book}\nkot\n"),
        ("no list of words", "The cat sat on the mat, and then it slept.\nIt was a long day.\n"),
        ("no list of words", "cat 120\ndog 55\nbird 3\n"),
        ("no list of words", "[nouns]\ncat=cats\ndog=dogs\n"),
        ("no list of words", "kot:\n  class: noun\n  plural: koty\n"),
    ],
)
def test_a_file_of_another_kind_is_named_and_refused(kind, content):
    with pytest.raises(MorphloomError, match=f"a.txt.*{kind}"):
        read(content, "a.txt")
