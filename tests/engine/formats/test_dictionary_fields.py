"""What a dictionary says beside its headwords is read, or else listed."""

import pytest

from analyzers import build, read_sources
from analyzers.exports.unimorph import dump_answers
from analyzers.formats.common.options import AmbiguityError
from analyzers.grammar.description import ExtraStem, Note
from tests.engine.formats.packages import (
    SWAHILI,
    entry,
    field,
    gloss,
    lift,
    text,
    trait,
    variant_of,
)
from tests.engine.formats.support import SAMPLES, forms, keys, read, said, unread, word


def test_a_headword_beside_a_plural_is_the_singular():
    found = forms(read(SWAHILI))
    assert (found["mtu N;SG"], found["mtu N;PL"]) == (("mtu",), ("watu",))


def test_a_noun_class_gives_a_plural_to_the_nouns_that_lack_one():
    reading = read(SWAHILI)
    assert word(reading, "kiti").paradigm == "7/8"
    analyzer = build(reading.description)
    assert analyzer.generate("kiti+N+PL") == ["viti"]
    assert analyzer.generate("mgeni+N+PL") == ["wageni"]
    assert analyzer.analyze("kiti") == ["kiti+N+SG"]
    assert analyzer.analyze("ki-") == analyzer.analyze("ki") == []


def test_every_gloss_and_example_is_kept():
    chair = word(read(SWAHILI), "kiti")
    assert chair.gloss == "chair"
    assert chair.notes == (
        Note("gloss pt", "cadeira"),
        Note("example", "Kiti kipya.", "A new chair."),
    )


def test_a_field_that_was_not_read_is_counted_and_can_be_mapped():
    assert unread(read(SWAHILI)) == {"Udogo": 2, "note": 1}
    mapped = read(SWAHILI, fields=(("Udogo", "form:DIM;SG"), ("Plural", "ignore")))
    assert forms(mapped) == {"kitabu N;DIM;SG": ("kijitabu",), "kisu N;DIM;SG": ("kijisu",)}


def test_the_command_line_hears_of_the_fields_that_were_not_read(tmp_path):
    (path := tmp_path / "a.lift").write_text(SWAHILI)
    read_sources(path, warn=(told := []).append)
    assert "not read: “Udogo” (2), “note” (1)." in told[0]
    assert "“Nome” → N, “Verbo transitivo” → V" in told[1]


def test_a_noun_with_no_singular_is_its_own_plural():
    reading = read(lift(entry("maji", "Noun", field("Singular", "no singular", "en"))))
    assert forms(reading) == {"maji N;SG": (), "maji N;PL": ("maji",)}


def test_a_remark_in_a_field_of_forms_is_no_form():
    reading = read(lift(entry("mtu", "Noun", field("Plural", "ask again", "en"))))
    assert (forms(reading), unread(reading)) == ({}, {"Plural (en)": 1})


def test_a_variant_entry_joins_its_main_entry():
    reading = read(
        lift(
            entry("men", inside=variant_of("man", "Plural")),
            entry("man", "Noun"),
            entry("go", "Verb", f"<variant>{text('goe')}</variant>"),
            entry("went", inside=variant_of("go", "Irregularly Inflected Form")),
            entry("gang", inside=variant_of("go", "Dialectal Variant")),
            entry("lost", inside=variant_of("nothing", "Plural")),
        )
    )
    assert [key[0] for key in keys(reading)] == ["man", "go", "lost"]
    assert forms(reading)["man N;PL"] == ("men",)
    stems = ExtraStem("goe"), ExtraStem("gang"), ExtraStem("went", (("V",),))
    assert word(reading, "go").stems == stems
    assert "main entry is missing" in said(reading)


def test_an_irregular_form_is_analyzed_beside_a_table():
    irregular = entry("mice", inside=variant_of("mouse", "Irregularly Inflected Form"))
    reading = read(lift(entry("mouse", "Noun"), irregular))
    assert build(reading.description).analyze("mice") == ["mouse+N"]


def test_bound_stems_and_affixes_are_kept_but_are_no_words():
    reading = read(
        lift(
            entry("*pis", "Verb", trait("morph-type", "bound stem")),
            entry("lav", "Verb", trait("morph-type", "bound root")),
            entry("s", "Noun", trait("morph-type", "suffix"), gloss("PL")),
            entry("go", "Verb"),
        )
    )
    assert [(w.lemma, w.word_class, w.bound) for w in reading.description.lexemes] == [
        ("pis", "V", True),
        ("lav", "V", True),
        ("-s", "AFFIX", True),
        ("go", "V", False),
    ]
    analyzer = build(reading.description)
    assert analyzer.analyze_many(["pis", "*pis", "lav", "-s", "go"]) == [[], [], [], [], ["go+V"]]


def test_the_markers_of_fieldworks_name_their_languages():
    reading = read(
        "\\lx casa\n\\lx_Por casa\n\\sn 1\n\\ps_Eng Noun\n\\ps_Por Nome\n\\g_Fra maison\n"
        "\\g_Eng house\n\\x_Por A casa.\n\\x_Eng The house.\n\\dt 2020\n"
    )
    house = word(reading, "casa")
    assert (house.word_class, house.gloss) == ("N", "house")
    assert house.notes == (Note("gloss fra", "maison"), Note("example", "A casa.", "The house."))
    assert unread(reading) == {"\\ps_por": 1, "\\dt": 1}


def test_a_person_is_asked_for_the_marker_that_starts_a_record():
    records = "\\w kot\n\\ps n\n\\ge cat\n\n\\w dom\n\\ps n\n"
    with pytest.raises(AmbiguityError) as asked:
        read(records)
    assert keys(read(records, **asked.value.choices[0].settings)) == [
        ("kot", "N", 0),
        ("dom", "N", 0),
    ]


def test_a_minor_entry_and_a_citation_form_belong_to_their_word():
    reading = read("\\lx gel\n\\lc gelmek, gel\n\\ps v\n\n\\lx gal\n\\mn gel\n")
    assert word(reading, "gel").stems == (ExtraStem("gal"), ExtraStem("gelmek", (("V",),)))


def test_giella_homonyms_are_words_of_their_own():
    tests = "Tests:\n a:\n  a+Hom1+V+Inf: a\n  a+Hom2+V+Inf: b\n  Oslo+v1+N+Sg: Oslo\n"
    reading = read(tests)
    assert keys(reading) == [("a", "V", 0), ("a", "V", 1), ("Oslo", "N", 0)]
    assert reading.description.word_classes[0].cells == (("V", "Inf"),)


def test_a_treebank_lists_its_other_columns():
    row = "1\tkoty\tkot\tNOUN\tsubst\tNumber=Plur\t0\troot\t_\tTranslit=k|SpaceAfter=No\n"
    assert unread(read(row)) == {"XPOS": 1, "Translit": 1}
    assert keys(read(row, fields=(("XPOS", "class"),))) == [("kot", "subst", 0)]


def test_boas_lists_its_other_attributes():
    source = (SAMPLES / "boas.sgml").read_text().replace("<PARADIGM ", '<PARADIGM BY="x" ')
    assert "not read: “TYPE” (1), “BY” (1)" in said(read(source))


@pytest.mark.parametrize(
    "source", [SWAHILI, "\\lx gel\n\\lc gelmek\n\\va gal\n\\ps v\n\n\\lx *pis\n\\ps v\n\\hm 1\n"]
)
def test_the_converted_table_reads_back_the_same(source):
    description = read(source).description
    assert read(dump_answers(description)).description.lexemes == description.lexemes


def test_a_treebank_s_capitals_become_the_language_s_small_letters():
    row = "1\tIŞIKLARI\tışık\tNOUN\t_\t_\t0\troot\t_\t_\n"
    assert forms(read(row)) == {"ışık NOUN": ("ışıkları",)}


@pytest.mark.parametrize("marker", ["pl_Por", "Plural_Por", "z_Plural"])
def test_a_plural_under_a_marker_of_fieldworks(marker):
    assert forms(read(f"\\lx casa\n\\ps_Eng Noun\n\\{marker} casas\n"))["casa N;PL"] == ("casas",)
