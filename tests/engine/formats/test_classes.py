"""Parts of speech and features from different sources meet, and get their categories."""

import pytest

from analyzers import read_sources
from analyzers.formats.common.parts_of_speech import class_tag
from analyzers.grammar.description import Description, Parameter, WordClass
from analyzers.grammar.merge import merge
from tests.engine.formats.support import forms, keys, read

VERBS = "walk\twalk\tV;NFIN\nwalk\twalked\tV;PST\n"


@pytest.fixture
def together(tmp_path):
    def described(*texts):
        for number, text in enumerate(texts):
            (tmp_path / f"{number}.txt").write_text(text)
        return read_sources(sorted(tmp_path.iterdir()), warn=lambda message: None)

    return described


def categories(*cells, context=None):
    table = "lemma\tform\tfeatures\n" + "".join(f"a\tb\t{cell}\n" for cell in cells)
    (word_class,) = read(table, context=context).description.word_classes
    return {p.name: " ".join(p.values) for p in word_class.parameters}


@pytest.mark.parametrize(
    ("tag", "names"),
    [
        ("V", "vt|v.i.|tr. v.|Transitive verb|Verbo|verbe intransitif|v:tr|Глагол|VERB"),
        ("N", "n|n.m.|nf|Nome|Sustantivo|count noun|n (cl. 5/6)|Verbal noun"),
        ("PROPN", "Proper Noun|nome próprio"),
        ("ADV", "Advérbio|adv."),
        ("AFFIX", "sfx|Verb suffix"),
        ("Noun_phrase", "Noun phrase"),
        ("n/v", "n/v"),
    ],
)
def test_a_part_of_speech_has_its_class(tag, names):
    assert {name: class_tag(name) for name in names.split("|")} == dict.fromkeys(
        names.split("|"), tag
    )


@pytest.mark.parametrize(
    "words",
    ["\\lx kick\n\\ps vt\n", "kick\tTransitive verb\n", "lemma\tfeatures\nkick\tvt\nrun\tvi\n"],
)
@pytest.mark.parametrize("order", [1, -1])
def test_a_kind_of_verb_joins_the_verbs(together, words, order):
    assert [each.name for each in together(*[VERBS, words][::order]).word_classes] == ["V"]


def test_a_dictionary_joins_the_classes_of_a_treebank(together):
    row = "1\tkoty\tkot\tNOUN\t_\tNumber=Plur\t0\troot\t_\t_\n"
    assert {word.word_class for word in together("\\lx dom\n\\ps n\n", row).lexemes} == {"NOUN"}


def test_a_class_that_a_project_has_under_its_own_name_is_kept():
    project = Description(word_classes=(WordClass("Verbo"), WordClass("V")))
    assert keys(read("\\lx ir\n\\ps Verbo\n", context=project)) == [("ir", "Verbo", 0)]


def test_a_person_may_choose_another_class():
    chosen = ("vt", "VT"), ("ideo", "ADV")
    reading = read("\\lx a\n\\ps vt\n\\lx b\n\\ps ideo\n\\lx c\n\\ps vi\n", classes=chosen)
    assert keys(reading) == [("a", "VT", 0), ("b", "ADV", 0), ("c", "V", 0)]
    assert {p.name: p.use for p in reading.parts_of_speech} == {
        "vt": "VT",
        "ideo": "ADV",
        "vi": "V",
    }
    table = read("a\tas\tfin;PST\nb\tbs\tV;PST\n", classes=(("fin", "V"),))
    assert list(forms(table)) == ["a V;PST", "b V;PST"]


def test_small_letters_are_the_same_features():
    assert list(forms(read("lemma,n;sg,n;pl\ngato,gato,gatos\n"))) == ["gato N;SG", "gato N;PL"]
    assert list(forms(read("a\tb\tN;PL\nc\td\tN;Pl\n"))) == ["a N;PL", "c N;PL"]


def test_another_scheme_of_tags_stays_as_it_is():
    assert list(forms(read("kot\tkoty\tsubst;pl;nom\n"))) == ["kot subst;pl;nom"]


def test_a_later_source_uses_the_cells_of_an_earlier_one(together):
    found = together("a\tb\tV;1;SG\na\tc\tV;PST\n", "lemma,pos,1s,past\nd,verb,e,f\n")
    assert found.word_classes[0].cells == (("V", "1", "SG"), ("V", "PST"))


def test_two_persons_keep_their_own_numbers(together):
    assert len(together("a\tb\tV;1SG;2PL\n", "a\tc\tV;2SG;1PL\n").word_classes[0].cells) == 2


def test_the_plural_of_a_dictionary_is_the_nominative_of_a_table(together):
    table = "kot\tkot\tN;NOM;SG\nkot\tkotów\tN;GEN;PL\nkot\tkoty\tN;NOM;PL\n"
    found = together("\\lx dom\n\\ps n\n\\pl domy\n", table)
    assert found.lexemes[1].evidence == {
        ("N", "NOM", "SG"): ("dom",),
        ("N", "NOM", "PL"): ("domy",),
    }


def test_a_nested_feature_keeps_its_semicolons():
    (word,) = read("ev\tevlerimiz\tN;NOM(PL;PSS(1,PL));DEF\n").description.lexemes
    assert list(word.evidence) == [("N", "NOM(PL;PSS(1,PL))", "DEF")]


def test_categories_are_named_and_in_their_usual_order():
    found = categories("V;IND;PST;3;PL", "V;SBJV;PRS;1;SG", "V;IND;PRS;2;SG")
    assert list(found.items()) == [
        ("mood", "IND SBJV"),
        ("tense", "PRS PST"),
        ("person", "1 2 3"),
        ("number", "SG PL"),
    ]


def test_categories_of_universal_dependencies():
    found = categories("NOUN;Case=Gen;Number=Plur;Number[psor]=Sing", "NOUN;Case=Nom;Number=Sing")
    assert found == {
        "case": "Case=Nom Case=Gen",
        "number": "Number=Sing Number=Plur",
        "number of the possessor": "Number[psor]=Sing",
    }


def test_categories_of_giella_and_of_fused_features():
    assert categories("V;Prs;Pl1", "V;Prs;Sg3", "V;Prs;Sg1")["person and number"] == "Sg1 Sg3 Pl1"
    assert categories("N;PSS1P", "N;PSS3S", "N;PSS1S") == {"possessor": "PSS1S PSS3S PSS1P"}


def test_unknown_features_that_never_meet_are_one_category():
    found = categories("N;aa;xx", "N;aa;yy", "N;bb;xx", "N;bb;yy")
    assert found == {"other": "aa bb", "other 2": "xx yy"}


def test_features_of_one_kind_that_meet_are_two_categories():
    assert categories("V;FUT;PST", "V;PRS") == {"tense": "PRS PST", "tense 2": "FUT"}


def test_a_stated_category_gains_the_new_values_and_keeps_its_name():
    number = Parameter("how many", ("SG", "PL"), ("one", "more"))
    project = Description(word_classes=(WordClass("N", (("N", "SG"), ("N", "PL")), (number,)),))
    merged = merge(project, read("a\tb\tN;DU\n", context=project).description).description
    grown = Parameter("how many", ("SG", "PL", "DU"), ("one", "more", "DU"))
    assert merged.word_classes[0].parameters == (grown,)


PLURALS = "word,plural,meaning\nkitabu,vitabu,book\nkisu (n.),,knife\n"


@pytest.mark.parametrize("first", ["word", "Singular"])
def test_words_beside_their_plurals_are_nouns_in_the_singular(first):
    reading = read(PLURALS.replace("word", first), "a.csv")
    book, knife = reading.description.lexemes
    assert (book.key, book.gloss) == (("kitabu", "N", 0), "book")
    assert book.evidence == {("N", "SG"): ("kitabu",), ("N", "PL"): ("vitabu",)}
    assert knife.evidence == {("N", "SG"): ("kisu",)}
    assert any("put in class N" in problem.message for problem in reading.problems)


@pytest.mark.parametrize(
    ("headings", "cells"),
    [
        ("past tense,plural", ["V;PST", "V;PL"]),
        ("Comparative,SUPERLATIVE", ["ADJ;CMPR", "ADJ;SPRL"]),
        ("gen sg,nom pl", ["N;GEN;SG", "N;NOM;PL"]),
        ("GEN;SG,NOM;PL", ["GEN;SG", "NOM;PL"]),
    ],
)
def test_headings_in_words_suggest_a_word_class(headings, cells):
    (word,) = read(f"word,{headings}\ntal,tala,talo\n", "a.csv").description.lexemes
    assert list(map(";".join, word.evidence)) == cells


def test_a_column_of_plurals_fills_the_cells_of_an_earlier_table(together):
    found = together("kot\tkot\tN;NOM;SG\nkot\tkoty\tN;NOM;PL\n", "word,plural\ndom,domy\n")
    assert found.word_classes[0].cells == (("N", "NOM", "SG"), ("N", "NOM", "PL"))


def test_words_that_have_another_class_keep_it_beside_a_plural():
    earlier = read("lemma,form,features\nkitabu,vitabu,plural\n", "a.csv").description
    words = read(PLURALS, "a.csv", context=earlier).description.lexemes
    assert {word.word_class for word in words} == {"plural"}
