import pytest

from analyzers import Analyzer, MorphloomError, build
from analyzers.exports import export, restricted
from analyzers.formats.description import dumps, loads
from analyzers.grammar.formation import Process
from analyzers.grammar.merge import merge
from tests.engine.exports.readers import looked_up, run, write
from tests.engine.formation.turkish import STATED, glossed, stated, tables

WORDS = [
    ("evlerdede",      "ev+N+LOC+PL+TOO",          "ev-ler-de=de",      "house-PL-LOC=TOO"),
    ("kitapda",        "kitap+N+NOM+SG+TOO",       "kitap=da",          "book=TOO"),
    ("çokda",          "çok+ADV+TOO",              "çok=da",            "very=TOO"),
    ("gördümü",        "gör+V+PST+Q",              "gör-dü=mü",         "see-PST=Q"),
    ("yoldamı",        "yol+N+LOC+SG+Q",           "yol-da=mı",         "road-LOC=Q"),
    ("buldudamı",      "bul+V+PST+TOO+Q",          "bul-du=da=mı",      "find-PST=TOO=Q"),
    ("hiçgeldimi",     "gel+V+PST+NEG+Q",          "hiç=gel-di=mi",     "NEG=come-PST=Q"),
    ("kitapçıda",      "kitap+N+AGT+LOC+SG",       "kitap-çı-da",       "book-AGT-LOC"),
    ("gözcüler",       "göz+N+AGT+NOM+PL",         "göz-cü-ler",        "eye-AGT-PL"),
    ("bulmasız",       "bul+N+NMLZ+ABE+SG",        "bul-ma-sız",        "find-NMLZ-ABE"),
    ("anadilde",       "ana#dil+N+LOC+SG",         "ana-dil-de",        "mother-tongue-LOC"),
    ("köyyolcumu",     "köy#yol+N+AGT+NOM+SG+Q",   "köy-yol-cu=mu",     "village-road-AGT=Q"),
    ("İstanbul'da",    "İstanbul+N+PROPN+LOC+SG",  "İstanbul-'da",      "İstanbul-LOC"),
    ("Ürgüp'lerde",    "Ürgüp+N+PROPN+LOC+PL",     "Ürgüp-'ler-de",     "Ürgüp-PL-LOC"),
    ("Ürp'temi",       "Ürp+N+PROPN+LOC+SG+Q",     "Ürp-'te=mi",        "Ürp-LOC=Q"),
    ("Glasgow'suz",    "Glasgow+N+PROPN+ABE+SG",   "Glasgow-'suz",      "Glasgow-ABE"),
    ("1985'te",        "1985+N+NUM+LOC+SG",        "1985-'te",          "1985-LOC"),
    ("1910'suz",       "1910+N+NUM+ABE+SG",        "1910-'suz",         "1910-ABE"),
    ("1900'de",        "1900+N+NUM+LOC+SG",        "1900-'de",          "1900-LOC"),
    ("0'da",           "0+N+NUM+LOC+SG",           "0-'da",             "0-LOC"),
]  # fmt: skip
WRONG = """evlerdeda kitapte çokmu gördümi geldimide hiçev kitapcıda kitapçıde gözcu gelci
    anadilda geldil anaanadil İstanbul'de İstanbul'ta istanbul'da İstanbul İstanbulda
    1985'ta 1985'de 1900'da 1910'de 6'de""".split()  # noqa: SIM905


@pytest.mark.parametrize(("word", "analysis", "cut", "gloss"), WORDS)
def test_a_formed_word_is_analyzed_cut_and_generated(word, analysis, cut, gloss):
    analyzer = Analyzer.from_bytes(stated().to_bytes())
    assert glossed(analyzer, word)[0] == (analysis, cut, gloss)
    assert analyzer.generate(analysis) == [word]


def test_the_wrong_shape_host_or_order_is_no_word():
    assert [word for word in WRONG if stated().analyze(word)] == []


def test_many_words_at_once_are_looked_up_alike():
    analyzer, words = stated(), ([row[0] for row in WORDS] + WRONG) * 3
    assert analyzer.analyze_many(words) == list(map(analyzer.analyze, words))
    assert analyzer.generate_many([row[1] for row in WORDS] * 4) == [[r[0]] for r in WORDS] * 4


def test_inflection_comes_first_and_is_all_that_is_counted():
    assert stated().analyze("evde") == ["ev+N+LOC+SG", "ev+N+NOM+SG+TOO"]
    assert stated().info() == build(loads(tables())).info()


def test_a_number_that_nobody_has_read_out_takes_any_ending():
    assert {"7'de", "7'da", "7'te"} <= set(stated().generate("7+N+NUM+LOC+SG"))


@pytest.mark.parametrize(
    ("process", "lost"),
    [
        (Process.CLITICS, "="),
        (Process.DERIVATION, "AGT NMLZ"),
        (Process.COMPOUNDS, "#"),
        (Process.NAMES, "PROPN"),
        (Process.NUMBERS, "NUM"),
    ],
)
def test_each_kind_can_be_left_out(process, lost):
    analyzer = restricted(stated(), [process])
    for word, analysis, cut, _ in WORDS:
        is_lost = any(sign in analysis + cut for sign in lost.split())
        assert (analysis not in analyzer.analyze(word)) == is_lost, word
    assert f"formation {process}" not in analyzer.description_text


@pytest.mark.parametrize("name", ["att-hfst", "att-foma", "foma"])
def test_other_tools_answer_as_we_do(name, tmp_path):
    analyzer, words = stated(), [row[0] for row in WORDS] + WRONG + ["evde", "7'da"]
    write(analyzer, name, tmp_path)
    ours = {word: set(analyzer.analyze(word)) for word in words if analyzer.analyze(word)}
    assert looked_up(run(name, tmp_path, words)) == ours


def test_apertium_answers_as_we_do(tmp_path):
    write(stated(), "att-apertium", tmp_path)
    output = run("att-apertium", tmp_path, [row[0] for row in WORDS]).split("\n")
    for line, (word, *_) in zip(output, WORDS, strict=False):
        theirs = line.strip("^$").replace("<", "+").replace(">", "").split("/")
        assert (theirs[0], set(theirs[1:])) == (word, set(stated().analyze(word)))


def test_hunspell_accepts_just_what_we_do(tmp_path):
    write(stated(), "hunspell", tmp_path)
    assert run("hunspell", tmp_path, [row[0] for row in WORDS] + WRONG).split() == WRONG


def test_the_table_of_every_form_has_clitics_and_derived_words():
    rows = [
        row.split("\t") for row in export(stated(), "unimorph")["forms.tsv"].decode().splitlines()
    ]
    listed = {(tuple(tags.split(";")), form) for lemma, form, tags in rows if lemma == "gel"}
    assert listed == set(stated().forms("gel"))


def test_statements_come_back_from_the_file_and_merge_once():
    description = loads(tables() + STATED + "formation clitics REL\n  leading\n  rejected\n")
    assert loads(dumps(description)) == description
    assert not merge(description, description).changed
    other = loads(tables() + "formation clitics Q\n  on V\n  shape =mu")
    [clash] = merge(description, other).disagreements
    assert str(clash).endswith("formation Q: =mI / N V, against =mu / V.")


@pytest.mark.parametrize(
    ("lines", "problem"),
    [
        ("formation blends X", "line 2: a formation is one of: clitics, derivation"),
        ("formation clitics X|shape =a", "Name the word classes"),
        ("formation clitics X|on N", "Give from one to 60 shapes"),
        ("formation clitics X+Y|on N|shape =a", "one short word"),
        ("formation clitics X|on N|shape =a|shape b=", "both sides"),
        ("formation clitics X|on N|shape =", "must have from one to 40"),
        ("formation clitics X|on N|shape =\u0301", "starts with an accent"),
        ("formation clitics X|on N|shape =a|link s", "line 5: `link` cannot stand here"),
        ("formation names X|link '", "class that the new words inflect in"),
        ("formation numbers X|gives N|reading five 5", "some digits and then the word"),
        ("formation names X|gives N|formation names X|gives N", "is here twice"),
    ],
)
def test_a_mistake_names_its_line_and_its_remedy(lines, problem):
    with pytest.raises(MorphloomError, match=problem.replace("+", r"\+")):
        loads("morphloom description 2\n" + lines.replace("|", "\n"))
