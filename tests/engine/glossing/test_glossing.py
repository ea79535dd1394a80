"""Glossing small invented texts."""

import pytest

from analyzers import build
from analyzers.glossing.context import Context
from analyzers.glossing.evidence import Evidence, count
from analyzers.glossing.glosser import Glosser
from analyzers.glossing.plain import by_lines, running_text
from analyzers.grammar.alphabet import Alphabet
from analyzers.grammar.texts import words_of
from tests.engine.formats.support import read

NOUNS = [
    ("ev evler evden", "ev ev-lAr ev-DAn", "house house-PL house-ABL"),
    ("kedi kediler kedilerden", "kedi kedi-lAr kedi-lAr-DAn", "cat cat-PL cat-PL-ABL"),
    ("dil dillerden diller", "dil dil-lAr-DAn dil-lAr", "tongue tongue-PL-ABL tongue-PL"),
    ("göz", "göz", "eye"),
]


def texts(rows):
    blocks = "".join("\\t {}\n\\m {}\n\\g {}\n\n".format(*row) for row in rows)
    return read(blocks).description.texts


def glosser(rows, analyzer=None):
    found = texts(rows) if rows else ()
    evidence = Evidence(count(words_of(found)), Alphabet(), analyzer)
    return Glosser(evidence, Context.learn([s for t in found for s in t.sentences], evidence))


def gloss(made, line, this_text=None):
    (sentence,) = made.gloss(by_lines(line, "text"), this_text)
    return [f"{word.cut} {word.gloss}".strip() for word in sentence.words]


def test_a_seen_word_is_known_with_a_capital_and_punctuation():
    assert gloss(glosser(NOUNS), "“Evler, 12 !") == ["ev-lAr house-PL", "12 12", ""]


def test_an_unseen_word_is_a_chain_of_seen_morphs_in_their_spellings():
    assert gloss(glosser(NOUNS), "gözlerden") == ["göz-lAr-DAn eye-PL-ABL"]


def test_an_unknown_stem_keeps_its_affixes_and_a_name_is_its_own_gloss():
    assert gloss(glosser(NOUNS), "Şehirlerden Şilden") == [
        "Şehir-lAr-DAn ?-PL-ABL",
        "Şil-DAn Şil-ABL",
    ]


def test_a_stem_may_change_as_other_stems_do():
    rows = [
        ("kitap kitabı dolap dolabı", "kitap kitap-ı dolap dolap-ı", "book book-ACC box box-ACC"),
        ("çorap", "çorap", "sock"),
    ]
    assert gloss(glosser(rows), "çorabı") == ["çorap-ı sock-ACC"]


def test_an_ending_is_read_by_the_company_that_its_stem_keeps():
    nouns, verbs = ["kal", "mur", "tos"], ["pin", "sev", "dar"]
    rows = [(f"{s}a {s}ti", f"{s}-a {s}-ti", f"{s}-DAT {s}-PL") for s in nouns]
    rows += [(f"{s}a {s}ko", f"{s}-a {s}-ko", f"{s}-IMP {s}-PST") for s in verbs]
    rows += [("lumti gorko", "lum-ti gor-ko", "moon-PL see-PST")]
    assert gloss(glosser(rows), "luma gora") == ["lum-a moon-DAT", "gor-a see-IMP"]


HOMONYMS = [("bu yüz", "bu yüz", "this face"), ("iki yüz", "iki yüz", "two hundred")]


def test_a_homonym_is_glossed_by_its_neighbours():
    made = glosser(HOMONYMS * 10 + HOMONYMS[:1] * 5)
    assert (gloss(made, "bu yüz")[1], gloss(made, "iki yüz")[1]) == ("yüz face", "yüz hundred")


def test_what_was_confirmed_in_the_same_text_counts_for_more():
    made = glosser(HOMONYMS + HOMONYMS[:1] * 2)
    this_text = Evidence(count(words_of(texts(HOMONYMS[1:]))), Alphabet())
    assert (gloss(made, "yüz"), gloss(made, "yüz", this_text)) == (["yüz face"], ["yüz hundred"])


def test_a_persons_gloss_stands_and_a_suggestion_teaches_nothing():
    (text,) = texts([("ev evler", "ev evler", "home ***")])
    (sentence,) = glosser(NOUNS).gloss(text.sentences)
    assert [(w.gloss, w.predicted) for w in sentence.words] == [("home", False), ("house-PL", True)]
    assert [form for form, _ in count(sentence.words)] == ["ev"]


def test_the_analyzer_glosses_what_no_text_has():
    table = "lemma\tform\tfeatures\tgloss\n" + "".join(
        f"{stem}\t{stem}\tN;SG\t{meaning}\n{stem}\tma{stem}\tN;PL\t{meaning}\n"
        for stem, meaning in [("tunda", "fruit"), ("gari", "car"), ("yai", "egg")]
    )
    made = glosser([], build(read(table).description))
    (sentence,) = made.gloss(by_lines("Magari, xyz", "text"))
    assert [[morph[:2] for morph in word.morphs] for word in sentence.words] == [
        [("ma-", "PL"), ("gari", "car")],
        [("xyz", "?")],
    ]


@pytest.mark.parametrize("token", ["a" * 400, "-", "e" * 59, "\u0301", "İ'ǅ"])
def test_any_token_gets_a_reading(token):
    ((readings,),) = glosser(NOUNS * 3).rank(by_lines(token, "text"))
    assert sum(reading.chance for reading in readings) == pytest.approx(1)


def test_a_sign_that_people_write_in_morphs_stays_in_the_word():
    evidence = glosser([("ta: ka'", "ta: ka'", "sun two")]).evidence
    found = running_text("Ta: ka’, mo! Ka' ta:\nmo", "text", evidence)
    assert [[word.form for word in sentence.words] for sentence in found] == [
        ["Ta:", "ka’", ",", "mo", "!"],
        ["Ka'", "ta:"],
        ["mo"],
    ]
