"""Glossed texts, as FLEx, ELAN, Toolbox and CLDF write them."""

import json
import unicodedata

import pympi
import pytest

from analyzers import limits
from analyzers.errors import MorphloomError
from analyzers.formats import description
from analyzers.formats.common.options import AmbiguityError
from analyzers.grammar.merge import merge
from analyzers.grammar.texts import words_of
from tests.engine.formats.support import SAMPLES, read, said, sample, zipped

FILES = ["texts.flextext", "texts.eaf", "texts.txt", "examples.csv"]


def sentences(reading):
    return [sentence for text in reading.description.texts for sentence in text.sentences]


def glossed(reading):
    """Each word as its form, its morphs with their signs, and its gloss."""
    return [
        (word.form, " ".join(morph.form for morph in word.morphs), word.gloss)
        for word in words_of(reading.description.texts)
    ]


def reread(name, **options):
    return read((SAMPLES / name).read_bytes(), name, **options)


@pytest.mark.parametrize("name", FILES)
def test_each_format_gives_the_same_morphs_whatever_the_file_is_called(name):
    reading = read((SAMPLES / name).read_bytes(), "unnamed")
    first, second = glossed(reading)[:2]
    assert first == ("Evlerden", "ev -ler -den", "house-PL-ABL")
    assert second[1:] == ("çık -tı", "go out-PST")
    assert sentences(reading)[0].translation.endswith("left the houses.")
    assert reading.problems == ()


@pytest.mark.parametrize("name", FILES[:3])
def test_a_sentence_keeps_its_speaker_and_its_time(name):
    first = sentences(sample(name))[0]
    assert (first.speaker, first.time) == ("A", (120, 2400))


@pytest.mark.parametrize("name", FILES)
def test_texts_are_in_the_description_file_and_are_added_once(name):
    found = sample(name).description
    written = description.dumps(found)
    assert written.startswith("morphloom description 2\n")
    assert description.loads(written) == found
    assert description.load_texts(written) == found.texts
    assert not merge(found, found).changed


def test_flexs_own_guesses_and_bare_words_are_no_evidence():
    _, second = sentences(sample("texts.flextext"))
    assert [word.is_evidence for word in second.words] == [True, False, False]
    assert second.text == "Kediler de geldi"


def test_another_tier_can_be_the_morphs_or_the_glosses():
    entries = reread("texts.flextext", tiers=(("morph cf tr", "morphs"),))
    assert glossed(entries)[0][1] == "ev -lAr -DAn"
    assert glossed(reread("texts.txt", tiers=(("ps", "glosses"),)))[0][2] == "n-suf-suf"
    assert glossed(reread("texts.eaf", tiers=(("tür", "glosses"),)))[0][2] == "n-?-?"
    moved = reread("examples.csv", tiers=(("Comment", "translation"),))
    assert sentences(moved)[0].translation == "said twice"
    assert sentences(moved)[0].notes == (("Translated_Text", "She left the houses."),)


def test_two_tiers_cannot_both_be_the_glosses():
    with pytest.raises(MorphloomError, match="“ps” and “ge” are both read as “glosses”"):
        reread("texts.txt", tiers=(("ps", "glosses"), ("ge", "glosses")))


def test_elans_tiers_are_found_by_their_parents_and_its_speakers_take_turns():
    reading = sample("texts.eaf")
    assert {tier.name: tier.use for tier in reading.tiers} == {
        **{"söz": "text", "kelime": "words", "ek": "morphs", "anlam": "glosses"},
        **{"tür": "note", "çeviri": "translation"},
    }
    assert [sentence.speaker for sentence in sentences(reading)] == ["A", "B"]


def test_a_wrapped_toolbox_sentence_is_one_and_keeps_its_other_lines():
    first, _ = sentences(reading := sample("texts.txt"))
    assert (first.id, first.text) == ("houses.1", "Evlerden çıktı kediler.")
    assert first.notes == (("nt", "said twice"),)
    assert first.words[2].morphs[0].notes == (("ps", "n"),)
    assert reading.description.texts[0].notes == (("genre", "invented"),)


@pytest.mark.parametrize("form", ["NFC", "NFD"])
def test_toolbox_columns_may_be_counted_in_bytes(form):
    def line(marker, *cells):
        padded = (unicodedata.normalize(form, text).encode().ljust(size) for text, size in cells)
        return marker + b"".join(padded) + b"\n"

    content = line(b"\\tx ", ("çöçüğe", 24), ("ev", 6))
    content += line(b"\\mb ", ("çöçük", 16), ("e", 8), ("ev", 6))
    content += line(b"\\ge ", ("child", 16), ("DAT", 8), ("house", 6))
    assert glossed(read(content)) == [("çöçüğe", "çöçük -e", "child-DAT"), ("ev", "ev", "house")]


def test_a_line_that_does_not_align_is_reported_and_nothing_is_lost():
    reading = read(
        "\\t a b c\n\\m a b c\n\\g one two\n\n"
        "\\t eve\n\\m ev-e\n\\g home\n\n"
        "\\t ah eve geldi\n\\m ev-e gel-di\n\\g house-DAT come-PST\n"
    )
    assert "line 3: the glosses do not line up" in said(reading)
    assert "line 6: a word has not as many morphs as glosses" in said(reading)
    assert "line 10: some words have no morphs" in said(reading)
    assert sentences(reading)[0].notes == (("m", "a b c"), ("g", "one two"))
    assert glossed(reading)[3:] == [
        ("eve", "ev-e", "home"),
        ("ah", "", ""),
        ("eve", "ev -e", "house-DAT"),
        ("geldi", "gel -di", "come-PST"),
    ]


def test_the_stem_is_found_where_no_sign_tells():
    reading = read("\\t makitan sunod\n\\m ma-kita=n s<um>unod~nod\n\\g NEG-see=3SG <AV>follow~PL")
    assert [morphs for _, morphs, _ in glossed(reading)] == ["ma- kita =n", "s<um>unod ~nod"]


def test_cldf_has_a_word_or_a_morph_an_item_and_hyphens_in_its_text():
    assert glossed(sample("examples.csv"))[2:5] == [
        ("Kediler", "kedi -ler", "cat-PL"),
        ("geldi,", "gel -di", "come-PST"),
        ("Eve", "ev -e =de", "house-DAT=too"),
    ]


def test_a_cldf_package_names_its_own_columns():
    terms = {"w": "analyzedWord", "g": "gloss", "t": "primaryText"}
    columns = [{"name": name, "propertyUrl": f"x#{term}"} for name, term in terms.items()]
    table = {"url": "s.csv", "dc:conformsTo": "x#ExampleTable", "tableSchema": {"columns": columns}}
    files = {"a-metadata.json": json.dumps({"tables": [table]}), "s.csv": "t,w,g\neve,ev-e,a-B\n"}
    assert glossed(read(zipped(files), "a.zip")) == [("eve", "ev -e", "a-B")]


def test_examples_in_several_languages_ask_which():
    content = (SAMPLES / "examples.csv").read_text("utf-8").replace("h3,tur", "h3,aze")
    with pytest.raises(AmbiguityError, match="“tur”, “aze”"):
        read(content)
    assert [each.id for each in sentences(read(content, writing_system="aze"))] == ["h3"]


def test_unknown_markers_are_listed_so_that_they_can_be_assigned():
    content = "\\aa eve\n\\bb ev-e\n\\cc house-DAT\n"
    assert "no sentences were found" in said(read(content, format="toolbox-text"))
    tiers = ("aa", "text"), ("bb", "morphs"), ("cc", "glosses")
    assert glossed(read(content, format="toolbox-text", tiers=tiers))[0][2] == "house-DAT"


FLEX = "<document><interlinear-text>{}</interlinear-text></document>"


@pytest.mark.parametrize(
    ("content", "limit"),
    [
        ("\\t " + "a " * 2001 + "\n\\g b", "sentence length"),
        ("\\t a\n\\m a" + "-a" * 50 + "\n\\g a" + "-A" * 50, "morphs"),
        ("\\t " + "a" * 501 + "\n\\ft b", "word length"),
        ("\\t a\n\\g b\n" + "".join(f"\\x{n} y\n" for n in range(500)), "tiers"),
        (FLEX.format("<a>" * 60), "nesting"),
    ],
    ids=lambda value: value[:15],
)
def test_a_file_past_a_limit_names_it(content, limit):
    with pytest.raises(limits.LimitError, match=f"limit on {limit}"):
        read(content)


@pytest.mark.parametrize("name", ["XML_SIZE", "GLOSSED_WORDS"])
def test_the_limits_on_a_whole_file_hold(name, monkeypatch):
    monkeypatch.setattr(limits, name, limits.Limit(5, "past %(most)s", ""))
    with pytest.raises(limits.LimitError, match="past 5"):
        sample("texts.flextext")


def test_xml_entities_are_refused():
    with pytest.raises(MorphloomError, match="entities"):
        read('<!DOCTYPE document [<!ENTITY a "b">]>' + FLEX.format("&a;"), format="flextext")


@pytest.mark.parametrize(
    ("name", "old", "new"),
    [("texts.txt", " ", "\xa0"), ("examples.csv", "Analyzed_Word", "analysed word")],
)
def test_a_file_that_was_retyped_reads_the_same(name, old, new):
    retyped = (SAMPLES / name).read_text("utf-8").replace(old, new)
    assert glossed(read(retyped)) == glossed(sample(name))


def elan(folder, *tiers):
    """From (name, parent, whether it subdivides it, values), with the first as the timed tier."""
    file = pympi.Eaf()
    file.add_linguistic_type("one", "Symbolic_Association", timealignable=False)
    file.add_linguistic_type("parts", "Symbolic_Subdivision", timealignable=False)
    ids = {}
    for name, parent, subdivides, values in tiers:
        file.add_tier(name, ("one", "parts")[subdivides] if parent else "default-lt", parent)
        if not parent:
            file.add_annotation(name, 0, 900, values[0])
            ids[name] = list(file.tiers[name][0])
            continue
        ids[name] = [file.generate_annotation_id() for _ in values]
        for at, (own, value) in enumerate(zip(ids[name], values, strict=True)):
            file.tiers[name][1][own] = (ids[parent][0 if subdivides else at], value, None, None)
    file.to_file(str(folder / "a.eaf"))
    return read((folder / "a.eaf").read_bytes())


@pytest.mark.parametrize(
    "tiers",
    [
        [
            ("said", None, False, ["eve"]),
            ("mb", "said", False, ["ev-e"]),
            ("gl", "said", False, ["house-DAT"]),
            ("English", "said", False, ["to the house"]),
        ],
        [
            ("n", None, False, ["1"]),
            ("x", "n", False, ["eve"]),
            ("y", "x", True, ["ev-e"]),
            ("z", "y", False, ["house-DAT"]),
            ("English", "n", False, ["to the house"]),
        ],
        [
            ("A_phrase-segnum-en", None, False, ["1"]),
            ("A_phrase-gls-en", "A_phrase-segnum-en", False, ["to the house"]),
            ("A_word-txt-tr", "A_phrase-segnum-en", True, ["eve"]),
            ("A_morph-txt-tr", "A_word-txt-tr", True, ["ev", "-e"]),
            ("A_morph-type", "A_morph-txt-tr", False, ["stem", "suffix"]),
            ("A_morph-gls-en", "A_morph-txt-tr", False, ["house", "DAT"]),
        ],
    ],
    ids=["whole lines", "words with hyphens", "from FLEx"],
)
def test_elan_files_of_other_layouts_are_understood(tiers, tmp_path):
    reading = elan(tmp_path, *tiers)
    assert glossed(reading) == [("eve", "ev -e", "house-DAT")]
    assert [(each.text, each.translation) for each in sentences(reading)] == [
        ("eve", "to the house")
    ]


def test_a_transcription_without_glosses_is_read_to_be_glossed(tmp_path):
    tiers = ("Ali", None, False, ["eve geldi"]), ("en", "Ali", False, ["she came to the house"])
    reading = elan(tmp_path, *tiers)
    assert glossed(reading) == [("eve", "", ""), ("geldi", "", "")]
    assert "no glosses were found" in said(reading)


def test_tiers_that_are_named_for_their_speakers_are_one_tier():
    content = (SAMPLES / "texts.eaf").read_text("utf-8").replace("söz@", "")
    assert sentences(read(content)) == sentences(sample("texts.eaf"))
