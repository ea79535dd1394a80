"""What counts as the same spelling, in a test, in annotation, in guesses and in Hunspell."""

import pytest

from analyzers import build
from analyzers.diagnostics.coverage import check_text
from analyzers.grammar.alphabet import Alphabet
from analyzers.grammar.description import Description, Lexeme, WordClass
from analyzers.guessing.fallback import Fallback
from analyzers.tagging.readings import look_up
from analyzers.tagging.words import Word
from analyzers.text.spelling import Orthography, Speller
from tests.engine.exports.readers import run, write
from tests.engine.formats.support import read

SAME = [
    ("Straße", "STRASSE"),
    ("groß", "GROẞ"),
    ("GmbH", "GMBH"),
    ("E-Mail", "E-MAIL"),
    ("δρόμος", "ΔΡΟΜΟΣ"),
    ("δρόμος", "ΔΡΌΜΟΣ"),
    ("ήλιος", "Ήλιος"),
    ("Μάιος", "ΜΑΪΟΣ"),
    ("n-athair", "nAthair"),
    ("hÉireann", "hÉIREANN"),
    ("ijs", "IJS"),
    ("ışık", "Işık"),
    ("ışıki", "IŞIKİ"),
    ("iğdır", "İğdır"),
    ("ǝlu", "Əlu"),
    ("ʻāina", "‘āina"),
    ("puaʻa", "pua'a"),
    ("puaʻa", "pua’a"),
    ("ka'a", "kaʼa"),
    ("kaꞌa", "ka´a"),
    ("peut-être", "peut\u2011être"),
    ("peut\u2010être", "peut-être"),
    ("स्थान", "स्\u200dथान"),
    ("گل\u200cها", "گلها"),
    ("كتاب", "كتـاب"),
    ("שלום", "של\u200fום"),
    ("stół", "stó\xadł"),
]


def knowing(*words, alphabet=None, word_class="N"):
    lexemes = tuple(Lexeme(word, word_class) for word in words)
    classes = (WordClass(word_class),)
    return build(Description("", alphabet or Alphabet(), classes, lexemes=lexemes))


def marked(analyzer, text):
    spans = check_text(analyzer, text, near_misses=0).spans
    return ["*" * bool(span.rejected_word) + text[span.start : span.end] for span in spans]


@pytest.mark.parametrize(("form", "written"), SAME)
def test_a_text_annotation_and_guesses_agree_on_a_spelling(form, written):
    analyzer = knowing(form)
    assert marked(analyzer, f"({written}),") == [written]
    assert [each.lemma for each in look_up([[Word(written)]], analyzer)[0][0].readings] == [form]
    assert [guess.lemma for guess in Fallback(analyzer).guess(written)] == [form]


@pytest.mark.parametrize(("form", "written"), SAME)
def test_hunspell_takes_the_same_spellings(form, written, tmp_path):
    write(knowing(form), "hunspell", tmp_path)
    assert run("hunspell", tmp_path, [form, written, "xyz"]).split() == ["xyz"]


def test_hunspell_puts_the_capital_after_a_mutation(tmp_path):
    table = "cat\tcat\tN;NOM\ncat\tgcat\tN;DAT\nfear\tfear\tN;NOM\nfear\tbhfear\tN;DAT\n"
    write(build(read(table).description), "hunspell", tmp_path)
    words = ["gCat", "gCAT", "bhFear", "cAt", "bHfear"]
    assert run("hunspell", tmp_path, words).split() == ["cAt", "bHfear"]


def test_hunspell_takes_both_capitals_of_a_declared_vowel(tmp_path):
    write(knowing("ijs", "iets", alphabet=Alphabet(letters=("ij",))), "hunspell", tmp_path)
    assert run("hunspell", tmp_path, ["IJs", "IEts"]).split() == ["IEts"]


@pytest.mark.parametrize(
    ("forms", "written"),
    [
        (["Gdańsk"], "gdańsk"),
        (["stół"], "STOL"),
        (["Straße"], "Strasse"),
        (["δρόμος"], "δρομος"),
        (["n-athair"], "nathair"),
        (["puaʻa"], "puaa"),
        (["oʻt", "maʼno"], "oʼt"),
    ],
)
def test_other_spellings_stay_wrong(forms, written):
    assert Speller(knowing(*forms)).forms(written) == []


def test_the_letters_tell_which_i_a_capital_is_and_a_stated_pair_outranks_them():
    assert Speller(knowing("kır", "kir")).forms("KIR") == ["kır"]
    assert Speller(knowing("kır", "kir")).forms("KİR") == ["kir"]
    stated = Alphabet(capitals=(("I", "i"),))
    assert Speller(knowing("kır", "kir", alphabet=stated)).forms("KIR") == ["kir"]
    assert Orthography(Alphabet(), "kıi").doubtful_capitals == {"I": ["ı", "i"]}
    for alphabet, letters in (stated, "kıi"), (Alphabet(), "kıiİ"), (Alphabet(), "ki"):
        assert Orthography(alphabet, letters).doubtful_capitals == {}


@pytest.mark.parametrize(
    ("written", "like", "stored"),
    [
        ("Işıklar", "ışıkler", "ışıklar"),
        ("İnsanlar", "insanler", "insanlar"),
        ("IŞIKLARI", "ışıkleri", "ışıkları"),
        ("GDAŃSKIEM", "Gdańskem", "Gdańskiem"),
        ("ΔΡΟΜΟΥΣ", "δρόμος", "δρόμους"),
        ("Pua’a\xadna", "puaʻani", "puaʻana"),
        ("КӀАЛАЛ", "кӀалул", "кӀалал"),
        ("Watu", "matu", "watu"),
        ("Äpfel", "Apfel", "Äpfel"),
        ("ÄPFEL", "Apfel", "Äpfel"),
    ],
)
def test_a_word_of_a_text_is_stored_in_the_languages_own_spelling(written, like, stored):
    assert Orthography(Alphabet(), like).as_form(written, like) == stored


def test_an_elided_word_is_parted_from_its_neighbour(tmp_path):
    analyzer = knowing("l'", "qu'", "homme", "aujourd'hui", "'s", word_class="DET")
    text = "L’homme qu'l'homme l'eau aujourd’hui homme's 'homme'"
    assert " ".join(marked(analyzer, text)) == (
        "L’ homme qu' l' homme l' *eau aujourd’hui homme 's homme"
    )
    write(analyzer, "hunspell", tmp_path)
    assert run("hunspell", tmp_path, text.split()).split() == ["l'eau"]


def test_a_keyboard_s_apostrophe_stands_for_either_of_two_letters(tmp_path):
    analyzer, text = knowing("oʻt", "maʼno"), "o't O‘t ma'no oʻt oʼt"
    assert marked(analyzer, text)[3:] == ["oʻt", "*oʼt"]
    write(analyzer, "hunspell", tmp_path)
    assert run("hunspell", tmp_path, text.split()).split() == ["oʼt"]


def test_the_armenian_ligature_has_two_capitals():
    assert marked(knowing("Երևան"), "ԵՐԵՎԱՆ ԵՐԵՒԱՆ") == ["ԵՐԵՎԱՆ", "ԵՐԵՒԱՆ"]


def test_a_glottal_stop_does_not_part_a_word():
    assert marked(knowing("jaʼ", "as"), "ja'as") == ["*ja'as"]
    assert marked(knowing("ja'"), "ja'as") == ["*ja'as"]


def test_an_unknown_word_keeps_its_okina():
    report = check_text(knowing("ʻōpū"), "‘ōlelo ‘ōlelo, ‘kai’", near_misses=0)
    assert [(word.word, word.count) for word in report.rejected] == [("ʻōlelo", 2), ("kai", 1)]


def test_forms_with_a_full_stop_and_a_space():
    analyzer = knowing("z. B.", "St. Gallen", "in")
    text = "z. B. in St.\xa0Gallen, z.B. in St. Moritz."
    assert marked(analyzer, text) == [
        *("z. B.", "in", "St.\xa0Gallen", "z.B.", "in", "*St", "*Moritz")
    ]
