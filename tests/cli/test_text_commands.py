import json

import pytest

from analyzers.formats import treebank
from analyzers.fst.analyzer import Analyzer
from analyzers.tagging.readings import look_up
from analyzers.tagging.treebanks import Annotated, export_sentence
from analyzers.tagging.words import Word
from elicit.cli import main
from tests.engine.tagging.toy_language import ACC, GEN, NOM, NOUNS, sentences

NEW = sentences(10, ["jun", "cev"], seed=1)


def as_conllu(text, annotated=True):
    return treebank.dumps(
        export_sentence(
            str(at), [Annotated(w.form, w.chosen if annotated else None) for w in words]
        )
        for at, words in enumerate(text)
    )


@pytest.fixture
def run(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    endings = {"a": (NOM, ACC), "u": (GEN,)}
    rows = [
        f"{stem}\t{stem}{ending}\t{';'.join(tag)}\n"
        for stem in NOUNS
        for ending, tags in endings.items()
        for tag in tags
    ]
    for name, content in {
        "nouns.tsv": "".join(rows),
        "train.conllu": as_conllu(sentences(40)),
        "gold.conllu": as_conllu(NEW),
        "bare.conllu": as_conllu(NEW, annotated=False),
        "good.rules": "choose Case=Acc / VERB _\n",
        "bad.rules": "choose Case=Acc / VERB\n",
        "text.txt": "kotalisu,mura\r\n\r\nsenu",
    }.items():
        (tmp_path / name).write_text(content, "utf-8")

    def command(line, status=0):
        assert main(line.split()) == status
        printed = capsys.readouterr()
        assert not (status and printed.out)
        return printed.err if status else printed.out

    return command


def test_train_then_apply(run):
    assert run("tagger train train.conllu -o m") == ""
    assert run("tagger apply m bare.conllu --beam 3") == as_conllu(NEW)


def test_a_model_keeps_its_analyzer_and_rules(run, tmp_path):
    run("build nouns.tsv -o nouns.morph")
    shown = run("tagger train train.conllu -o m --analyzer nouns.morph --rules good.rules")
    assert "100.00%" in shown and "choose Case=Acc / VERB _" in shown
    (tmp_path / "nouns.morph").unlink()
    result = json.loads(run("tagger evaluate m train.conllu --json"))
    assert result["rules"][0]["fired"] == result["rules"][0]["right"] > 0
    assert len(result["baselines"]) == 4
    assert "unseen words are wrong" in run("tagger evaluate m gold.conllu")


def test_mistakes_name_the_file_and_leave_no_model(run, tmp_path):
    assert "bad.rules, line 1, column 23" in run(
        "tagger train train.conllu -o m --rules bad.rules", 1
    )
    assert "nouns.tsv, line 1" in run("tagger train nouns.tsv -o m", 1)
    assert "not an analyzer" in run("tagger train train.conllu -o m --analyzer nouns.tsv", 1)
    assert "nouns.tsv is not a tagger" in run("tagger apply nouns.tsv bare.conllu", 1)
    (tmp_path / "empty.conllu").touch()
    assert "empty.conllu: There is nothing" in run("tagger train empty.conllu -o m", 1)
    assert not (tmp_path / "m").exists()


def test_segmenting_with_an_analyzers_forms(run):
    run("build nouns.tsv -o nouns.morph")
    made = run("segment text.txt --analyzer nouns.morph --punctuation")
    assert made == "kota lisu , mura\n\nsenu\n"


def test_words_get_readings_or_else_guesses(run):
    run("build nouns.tsv -o nouns.morph")
    text = [[Word(form) for form in ("Kota", "tiku", "?!", "1,5")]]
    known, new, mark, number = look_up(text, Analyzer.load("nouns.morph"))[0]
    assert set(known.readings) == {("kot", NOM), ("kot", ACC)} and not known.guesses
    assert not new.readings and new.guesses[0] == ("tik", GEN)
    assert (mark.readings, number.readings) == ((("?!", ("PUNCT",)),), (("1,5", ("NUM",)),))
