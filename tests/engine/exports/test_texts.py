"""Glossed texts go out, are opened by the field's own libraries, and come back."""

import random
import re
from html.parser import HTMLParser

import pycldf
import pympi
import pytest

from analyzers.errors import MorphloomError
from analyzers.exports.texts import TEXT_EXPORTS, export_texts
from analyzers.formats.sources import read_sources
from analyzers.grammar.texts import GlossedText, Morph, Sentence, Word
from tests.engine.formats.support import SAMPLES, read, sample, zipped
from tests.engine.formats.test_fuzz import ROUNDS, mutate

OWN = {"flextext": "texts.flextext", "elan": "texts.eaf", "cldf": "examples.csv"}
FILES = [*OWN.values(), "texts.txt"]
ODD = '=1+1 <b>&"\\end{exe}$%'
HOSTILE = GlossedText(
    f"../{ODD}",
    (
        Sentence(
            ODD, (Word("a<b>", (Morph("a<b>", "x_y&Z"),)),), ODD, ODD, None, ODD, ((ODD, ODD),)
        ),
    ),
)


def saved(texts, kind, folder):
    for name, content in export_texts(texts, kind).items():
        (folder / name).write_bytes(content)
    return folder if kind == "cldf" else folder / name


def again(texts, kind, folder):
    return read_sources(saved(texts, kind, folder), warn=lambda message: None).texts


def essentials(texts):
    return [
        (*each[2:5], each.text, [(w.form, w.cut, w.gloss, w.predicted) for w in each.words])
        for text in texts
        for each in text.sentences
    ]


@pytest.mark.parametrize("kind", OWN)
def test_a_text_comes_back_unchanged_in_its_own_format(kind, tmp_path):
    texts = sample(OWN[kind]).description.texts
    assert again(texts, kind, tmp_path) == texts


@pytest.mark.parametrize("kind", OWN)
@pytest.mark.parametrize("name", FILES)
def test_any_text_keeps_its_glosses_times_and_guesses_in_any_format(name, kind, tmp_path):
    texts = sample(name).description.texts
    assert essentials(again(texts, kind, tmp_path)) == essentials(texts)


@pytest.mark.parametrize("kind", OWN)
def test_markup_and_formulas_stay_text(kind, tmp_path):
    back = again([HOSTILE], kind, tmp_path)
    assert essentials(back) == essentials([HOSTILE])
    assert (back[0].title, back[0].sentences[0].id) == (HOSTILE.title, ODD)
    assert b',"=' not in export_texts([HOSTILE], "cldf")["examples.csv"]


def test_pycldf_validates_the_dataset_and_reads_its_words(tmp_path):
    texts = [*(sample(name).description.texts[0] for name in FILES), HOSTILE]
    dataset = pycldf.Dataset.from_metadata(saved(texts, "cldf", tmp_path) / "Generic-metadata.json")
    assert dataset.validate()
    first, *_, last = dataset.objects("ExampleTable")
    assert first.cldf.analyzedWord[:2] == ["ev-ler-den", "çık-tı"]
    assert first.cldf.gloss[:2] == ["house-PL-ABL", "go out-PST"]
    assert last.cldf.translatedText == ODD


def test_pympi_finds_each_speakers_glosses_at_their_times(tmp_path):
    file = pympi.Eaf(str(saved(sample("texts.txt").description.texts, "elan", tmp_path)))
    assert file.get_annotation_data_for_tier("ref@A") == [(120, 2400, "houses.1")]
    glosses = file.get_annotation_data_for_tier("ge@A")
    assert [each[:3] for each in glosses[:2]] == [(120, 2400, "house"), (120, 2400, "PL")]


def test_elan_gets_its_tiers_names_back(tmp_path):
    before = re.findall('TIER_ID="(.+?)"', (SAMPLES / "texts.eaf").read_text("utf-8"))
    after = pympi.Eaf(str(saved(sample("texts.eaf").description.texts, "elan", tmp_path)))
    assert set(before) <= set(after.get_tier_names())
    assert {value for _, value, *_ in after.tiers["anlam@A"][1].values()} >= {"house", "ABL"}


@pytest.mark.parametrize("has_morphs", [False, True])
def test_elan_gets_its_words_times_back(has_morphs, tmp_path):
    file, words = pympi.Eaf(), [(100, 480, "ev-de", "house-LOC"), (520, 900, "kal", "stay")]
    file.add_linguistic_type("inside", "Included_In")
    file.add_linguistic_type("same", "Symbolic_Association", timealignable=False)
    file.add_tier("said", part="Ay")
    file.add_annotation("said", 50, 1000, "evde kal !")
    file.add_tier("spoken", "inside", "said", part="Ay")
    for name in ["morphs"] * has_morphs + ["gloss"]:
        file.add_tier(name, "same", "spoken", part="Ay")
    for start, end, cut, gloss in words:
        file.add_annotation("spoken", start, end, cut.replace("-", "") if has_morphs else cut)
        for name, value in [("morphs", cut)] * has_morphs + [("gloss", gloss)]:
            file.add_ref_annotation(name, "spoken", start + 1, value)
    file.to_file(str(tmp_path / "in.eaf"))
    texts = read((tmp_path / "in.eaf").read_bytes(), "in.eaf").description.texts
    after = pympi.Eaf(str(saved(texts, "elan", tmp_path)))
    assert after.get_annotation_data_for_tier("said") == [(50, 1000, "evde kal !")]
    timed = after.get_annotation_data_for_tier("spoken" if has_morphs else "wd@Ay")
    assert sorted(timed)[:2] == [(100, 480, "evde"), (520, 900, "kal")]
    assert [value for _, value, *_ in after.tiers["gloss"][1].values()] == ["house", "LOC", "stay"]
    assert again(texts, "elan", tmp_path) == texts


def test_elan_needs_a_file_for_each_text_even_of_one_title():
    assert len(export_texts(sample("texts.txt").description.texts * 3, "elan")) == 3


def test_latex_has_a_gloss_under_each_word_and_no_command_of_the_texts():
    (written,) = export_texts(
        [*sample("texts.flextext").description.texts, HOSTILE], "latex"
    ).values()
    lines = written.decode().split("\n")
    at = lines.index("\\gll ev-ler-den çık-tı\\\\")
    assert lines[at + 1].split() == ["house-\\textsc{pl}-\\textsc{abl}", "go.out-\\textsc{pst}\\\\"]
    assert written.count(b"\\end{exe}") == written.count(b"\\begin{exe}") == 3


def test_the_web_page_has_no_element_of_the_texts():
    tags, parser = [], HTMLParser()
    parser.handle_starttag = lambda tag, attributes: tags.append(tag)
    parser.feed(next(iter(export_texts([HOSTILE], "html").values())).decode())
    assert "li" in tags and "b" not in tags


@pytest.mark.parametrize("name", FILES)
def test_whatever_is_read_of_a_damaged_file_can_be_written_and_read_again(name):
    for seed in range(ROUNDS):
        data = mutate((SAMPLES / name).read_bytes(), random.Random(f"out {name} {seed}"))
        try:
            texts = read(data, name).description.texts
        except MorphloomError:
            continue
        for kind in TEXT_EXPORTS if texts else ():
            files = export_texts(texts[:1], kind)
            if kind in OWN:
                back = read(zipped(files), "again.zip").description.texts
                assert len(essentials(back)) == len(texts[0].sentences), (seed, kind)
