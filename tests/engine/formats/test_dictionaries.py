import pytest

from analyzers.errors import MorphloomError
from analyzers.grammar.description import ExtraStem
from tests.engine.formats.support import SAMPLES, forms, keys, read, said, sample, zipped

LIFT = (SAMPLES / "dictionary.lift").read_text("utf-8")


def glosses(reading):
    return {word.key: word.gloss for word in reading.description.lexemes}


def test_lift_gives_a_word_for_each_part_of_speech():
    reading = sample("dictionary.lift")
    assert glosses(reading) == {
        ("strona", "N", 0): "page; side",
        ("piec", "N", 0): "stove",
        ("piec", "V", 0): "bake",
        ("żuraw", "N", 1): "hoist",
        ("żuraw", "N", 0): "crane",
        ("-ami", "AFFIX", 0): "",
    }
    assert "line 20: a deleted entry was left out" in said(reading)


def test_lift_may_be_zipped_or_in_the_encoding_that_it_declares():
    expected = sample("dictionary.lift").description
    packed = zipped({"a/a.lift": LIFT, "a/a.lift-ranges": "<x/>", "a/audio/a.wav": b"\0"})
    assert read(packed, "a.zip").description == expected
    assert (
        read(
            LIFT.replace("UTF-8", "windows-1250").encode("cp1250", "xmlcharrefreplace")
        ).description
        == expected
    )
    assert read(LIFT.replace("UTF-8", "UTF-16").encode("utf-16")).description == expected


def test_lift_headwords_come_in_the_writing_system_chosen():
    assert keys(read(LIFT, writing_system="pl-fonipa"))[0][0] == "strɔna"


def test_lift_entities_are_not_expanded_and_no_file_is_opened(tmp_path):
    (other := tmp_path / "other.txt").write_text("kot")
    for value in ('"kot"', f'SYSTEM "{other.as_uri()}"'):
        text = LIFT.replace("<lift ", f"<!DOCTYPE lift [<!ENTITY a {value}>]><lift ")
        with pytest.raises(MorphloomError, match="entities"):
            read(text.replace("piec", "&a;"))


def test_toolbox_records():
    reading = sample("toolbox.db")
    assert glosses(reading) == {
        ("żółw", "N", 0): "sea turtle; land turtle",
        ("żółwik", "N", 0): "",
        ("-ami", "AFFIX", 0): "",
        ("pisać", "V", 0): "write",
        ("żuraw", "N", 1): "hoist",
        ("żuraw", "N", 0): "crane",
    }
    assert forms(reading) == {
        "żółw N;GEN;PL": ("żółwi", "żółwiów"),
        "żółwik N;PL": ("żółwiki",),
    }
    assert reading.description.lexemes[0].paradigm == "soft"


def test_giella_scalars_lists_prefix_tags_and_repeated_keys():
    reading = sample("giella.yaml")
    assert forms(reading) == {
        "on Pron;Nom": ("on",),
        "on Pron;Gen": ("jego", "go"),
        "on Pron;Voc": (),
        "pisać V;Inf": ("pisać", "pisaci"),
        "pisać V;Inf;Pref/na": ("napisać",),
        "pisać V;Inf;RdplW": ("pipisać",),
    }
    assert "line 8: a forbidden form" in said(reading)


def test_giella_aliases_are_not_expanded():
    with pytest.raises(MorphloomError, match="line 4: YAML aliases"):
        read("Tests:\n  a:\n    a+N: &x [a]\n    b+N: *x\n")


def test_a_paralex_identifier_is_not_a_lemma():
    reading = sample("paralex.csv")
    assert glosses(reading) == {
        ("kot", "N", 0): "",
        ("żółw", "N", 0): "L2",
        ("drzwi", "N", 0): "L3",
    }
    assert forms(reading)["drzwi N;nom;sg"] == ()


def test_a_paralex_package_brings_labels_and_parts_of_speech():
    package = {
        "pl_forms.csv": "form_id,lexeme,cell,phon_form\n1,L1,gen,k o t a\n2,L1,nom,k o t\n",
        "pl_lexemes.csv": "lexeme_id,label,POS,meaning\nL1,kot,noun,cat\n",
        "pl.package.json": "{}",
    }
    reading = read(zipped(package), "pl.zip")
    assert glosses(reading) == {("kot", "N", 0): "cat"}
    assert forms(reading) == {"kot N;gen": ("kota",), "kot N;nom": ("kot",)}


def test_conllu_ranges_empty_nodes_and_punctuation_are_not_words():
    reading = sample("treebank.conllu")
    assert forms(reading) == {
        "kot NOUN;Case=Nom;Number=Plur": ("koty",),
        "mieć VERB;Tense=Past": ("miały",),
        "by AUX": ("by",),
        "żółw NOUN;Case=Acc": ("żółwia",),
    }
    assert glosses(reading)["kot", "NOUN", 0] == "cat"


def test_boas_as_in_the_paper():
    reading = sample("boas.sgml")
    description = reading.description
    (plan,) = description.paradigms
    assert (plan.name, plan.primary, plan.features) == ("Hard", "rok", ("Masculine",))
    assert (description.name, description.alphabet.vowels) == ("Polish", ("a", "e"))
    assert [key[0] for key in keys(reading)] == ["rok", "stół", "klub", "sklep"]
    assert forms(reading)["stół Noun;Loc;Pl"] == ("stołach",)
    assert description.lexemes[0].stems == (ExtraStem("lat", (("Noun", "Loc", "Pl"),)),)


@pytest.mark.parametrize("name", ["boas.sgml", "dictionary.lift"])
def test_a_file_that_is_cut_short_is_refused(name):
    lines = (SAMPLES / name).read_text("utf-8").splitlines()
    with pytest.raises(MorphloomError, match=f"{name}, line"):
        read("\n".join(lines[:-3]), name)
