import shutil
from pathlib import Path

import pytest

from analyzers.formats.sources import read_sources
from elicit.cli import main
from tests.engine.formats.support import SAMPLES

HOMONYMS = "\\t bu yüz\n\\g this face\n\n" * 15 + "\\t iki yüz\n\\g two hundred\n\n" * 10


@pytest.fixture
def run(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    for name in ("texts.flextext", "texts.txt", "unimorph.tsv"):
        shutil.copy(SAMPLES / name, name)
    Path("more.txt").write_text(HOMONYMS, "utf-8")
    Path("new.txt").write_text("Şehirlerden  geldi.\n\niki yüz !\n", "utf-8")

    def command(*words, status=0):
        assert main(words) == status
        printed = capsys.readouterr()
        return printed.err if status else printed.out

    command("build", "texts.txt", "more.txt", "unimorph.tsv", "-o", "a.morph")
    return command


def test_each_line_gets_a_block_with_a_column_for_each_token(run):
    assert run("gloss", "a.morph", "new.txt").split("\n\n")[:3] == [
        "\\t Şehirlerden   geldi.\n\\m Şehir-ler-den gel-di\n\\g ?-PL-ABL      come-PST",
        "\\t\n\\m\n\\g",
        "\\t iki yüz     !\n\\m iki yüz     !\n\\g two hundred !",
    ]


def test_a_glossed_word_is_looked_up_with_its_morphs(run):
    Path("words.txt").write_text("çıktı\nxyz\n", "utf-8")
    found = run("analyze", "a.morph", "words.txt", "--morphemes")
    assert found == "çıktı\tçık+V+PST\tçık-tı\tgo.out-PST\n\nxyz\t+?\n\n"


def test_a_flex_text_goes_back_with_its_gaps_filled(run):
    run("gloss", "a.morph", "texts.flextext", "--to", "flextext", "-o", "out.flextext")
    (before,), (after,) = (read_sources(n).texts for n in ("texts.flextext", "out.flextext"))
    assert after.sentences[0] == before.sentences[0]
    assert after.sentences[1].words[2].gloss == "come-PST"
    assert after.sentences[1].words[2].predicted


def test_texts_are_converted_and_several_files_need_a_folder(run):
    assert "n-suf-suf" in run("convert", "texts.txt", "--tier", "\\ps=glosses")
    assert "Give -o a folder" in run("convert", "texts.txt", "--to", "cldf", status=1)
    run("convert", "texts.txt", "--to", "cldf", "-o", "cldf")
    assert read_sources("cldf").texts[0].title == "The houses"
    assert "no glossed texts" in run("convert", "unimorph.tsv", "--to", "elan", status=1)
    assert "also a source" in run("convert", "texts.txt", "-o", "texts.txt", status=1)
