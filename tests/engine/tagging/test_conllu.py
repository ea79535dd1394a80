import conllu
import pytest

from analyzers.errors import MorphloomError
from analyzers.formats import treebank
from analyzers.tagging.treebanks import (
    Annotated,
    export_sentence,
    fill,
    import_choices,
    read_words,
)
from analyzers.tagging.universal import from_universal, to_universal
from analyzers.tagging.words import Analysis, Word

TEXT = """\
# sent_id = 1
1-2\tdel\t_\t_\t_\t_\t_\t_\t_\t_
1\tde\tde\tADP\t_\t_\t3\tcase\t_\t_
2\tel\tel\tDET\tda\tGender=Masc|Number=Sing\t3\tdet\t_\t_
2.1\tgap\t_\t_\t_\t_\t_\t_\t3:dep\t_
3\tmar azul\t_\tNOUN\t_\t_\t0\troot\t_\tSpaceAfter=No
4\t#\t_\t_\t_\t_\t3\tpunct\t_\t_

"""
NOM, ACC = (Analysis("kot", ("N", case, "SG")) for case in ("NOM", "ACC"))


def test_ranges_and_empty_nodes_are_kept_but_are_not_words():
    (block,) = treebank.loads(TEXT, "t")
    assert [row.form for row in block.words] == ["de", "el", "mar azul", "#"]
    assert block.text == "del mar azul#"
    assert treebank.dumps([block]) == TEXT


def test_filling_in_changes_only_the_four_columns():
    blocks = treebank.loads(TEXT, "t")
    (words,) = read_words(blocks)
    assert words[3].chosen is None
    filled = fill(blocks[0], [*(word.chosen for word in words[:3]), Analysis("#", ("SYM",))])
    assert treebank.dumps([filled]) == TEXT.replace("#\t_\t_", "#\t#\tSYM")


def test_short_rows_and_missing_blank_lines_are_accepted():
    blocks = treebank.loads("1\ta\n2\tb\t\tX \n1\tc", "t")
    assert [block.text for block in blocks] == ["a b", "c"]
    assert blocks[0].rows[1] == treebank.Row("2", "b", upos="X")


@pytest.mark.parametrize(
    ("line", "message"),
    [
        ("just some text", "not a line of CoNLL-U"),
        ("2 b _ _", "a tab"),
        ("3\tb", "word 3 stands where word 2"),
        ("2" + "\tx" * 10, "11 columns"),
        ("2\t" + "x" * 501, "word length"),
    ],
)
def test_a_bad_line_is_named(line, message):
    with pytest.raises(MorphloomError, match=f"t.conllu, line 2: .*{message}"):
        treebank.loads(f"1\ta\n{line}\n", "t.conllu")


@pytest.mark.parametrize(
    ("ours", "upos", "feats"),
    [
        ("N;IN+ABL;PL", "NOUN", "Case=Ela|Number=Plur"),
        ("V.PTCP;PST;PASS", "VERB", "Tense=Past|VerbForm=Part|Voice=Pass"),
        ("ADJ;ACC/NOM;FEM", "ADJ", "Case=Acc,Nom|Gender=Fem"),
        ("PRO;Number[psor]=Sing;NumType=Card", "PRON", "Number[psor]=Sing|NumType=Card"),
    ],
)
def test_features_go_to_universal_dependencies_and_back(ours, upos, feats):
    assert to_universal(ours.split(";")) == (upos, feats.split("|"))
    assert set(from_universal(upos, feats.split("|"))) == set(ours.split(";"))


@pytest.mark.parametrize(
    ("ours", "upos", "feats"),
    [
        ("V;NOM(1,PL)", "VERB", ["Number[subj]=Plur", "Person[subj]=1"]),
        ("PSS3S;N", "NOUN", ["Number[psor]=Sing", "Person[psor]=3"]),
        ("Noun;Sg;LGSPEC1", "NOUN", ["Number=Sing"]),
        ("ideophone;odd one", "X", []),
    ],
)
def test_other_spellings_of_features(ours, upos, feats):
    assert to_universal(ours.split(";")) == (upos, feats)


def test_an_export_is_read_by_another_library_whatever_people_typed():
    tokens = [
        Annotated("Kota", Analysis("kot\tek", ("N", "GEN", "my own")), False, "cat | tom\ncat"),
        Annotated(",", Analysis(",", ("PUNCT",)), predicted=True),
        Annotated("hm\nhm"),
    ]
    (sentence,) = conllu.parse(treebank.dumps([export_sentence("my text\n1", tokens)]))
    assert sentence.metadata == {"sent_id": "my_text_1", "text": "Kota, hm hm"}
    first = sentence[0]
    assert (first["lemma"], first["upos"], first["xpos"]) == ("kot ek", "NOUN", "N;GEN;my_own")
    assert first["feats"] == {"Case": "Gen"}
    assert first["misc"] == {"Gloss": "cat-/-tom-cat", "SpaceAfter": "No"}
    assert [token["upos"] for token in sentence] == ["NOUN", "PUNCT", "X"]


def test_an_export_comes_back_with_only_what_people_chose():
    own = Analysis("zz", ("ideophone", "LOUD"))
    tokens = [Annotated("kot", ACC), Annotated("zz", own), Annotated("kot", NOM, predicted=True)]
    block = export_sentence("1", [*tokens, Annotated("hm")])
    sentence = [Word("kot", (NOM, ACC)), Word("zz"), Word("kot", (NOM, ACC)), Word("hm")]
    assert [word.chosen for word in import_choices(block, sentence)] == [ACC, own, None, None]


@pytest.mark.parametrize(
    ("feats", "chosen"),
    [
        ("Animacy=Anim|Case=Acc|Number=Sing", ACC),
        ("Case=Nom", NOM),
        ("Case=Voc|Number=Sing", Analysis("kot", ("N", "VOC", "SG"))),
        ("Number=Sing", Analysis("kot", ("N", "SG"))),
    ],
)
def test_a_treebanks_annotation_picks_the_reading_that_agrees(feats, chosen):
    (block,) = treebank.loads(f"1\tkot\tkot\tNOUN\tsubst\t{feats}", "t")
    assert import_choices(block, [Word("kot", (NOM, ACC))])[0].chosen == chosen


def test_without_a_blank_line_a_comment_still_goes_with_the_sentence_below_it():
    blocks = treebank.loads("# first\n1\tkot\n# second\n1\tpies\n# inside\n2\tśpi\n", "t")
    assert [block.comments for block in blocks] == [("# first",), ("# second", "# inside")]
