import gzip
import lzma
import subprocess
import sys

import pytest

from analyzers.errors import MorphloomError
from analyzers.formats.common.options import AmbiguityError, Role
from analyzers.formats.sources import read_sources
from analyzers.grammar.description import State
from elicit.cli import main
from tests.engine.formats.support import SAMPLES, forms, keys, read, said, sample, workbook, zipped

PLAIN = (SAMPLES / "unimorph.tsv").read_text("utf-8")
ROWS = [line.split("\t") for line in PLAIN.splitlines()]
WIDE = (SAMPLES / "wide.csv").read_text("utf-8")
HEADER = ["lemma", "form", "features"]


def lines(pattern):
    return "".join(pattern.format(*row) + "\n" for row in ROWS)


SAVED = {
    "features-second.tsv": lines("{0}\t{2}\t{1}"),
    "padded.tsv": lines(" {0} \t{1}\xa0\t{2}\t\t") + "\n\t\t\n" + PLAIN,
    "titled.tsv": "Nouns\t\t\n" + PLAIN,
    "quoted.txt": lines('{0}\t{1}\t"{2}"'),
    "headerless.csv": lines("{0},{1},{2}"),
    "fenced.csv": "```csv\n" + lines("{0},{1},{2}") + "```\n",
    "titled.csv": "Polish nouns, 2020;;\n;;\nLEMMA;Form;Features\n" + lines('{0};{1}; "{2}" '),
    "unquoted-semicolons.csv": "lemma;form;features\n" + lines("{0};{1};{2}"),
    "stated.csv": "sep=|\nlemma|form|features\n" + lines("{0}|{1}|{2}"),
    "reordered.csv": "Tags,Notes,Word form,Headword\n" + lines("{2},x,{1},{0}"),
    "foreign-header.tsv": "Wort\tFlexion\tMerkmale\n" + PLAIN,
    "wide.csv": WIDE,
    "wide-corner.csv": WIDE.removeprefix("lemma"),
    "wide-dotted.csv": WIDE.replace(";", "."),
    "wide-extra.csv": WIDE.replace("\n", ",checked\n"),
    "long.xlsx": workbook(About=[["Collected in May"]], Nouns=[["Title"], [], HEADER, *ROWS]),
    "wide.xlsx": workbook(Nouns=[line.split(",") for line in WIDE.splitlines()]),
    "merged.xlsx": workbook("A2:A4", Nouns=[HEADER, *ROWS]),
    "packed.gz": gzip.compress(PLAIN.encode()),
    "packed.xz": lzma.compress(PLAIN.encode()),
    "packed.zip": zipped({"a/nouns.tsv": PLAIN, "__MACOSX/a/._nouns.tsv": "x"}),
}


@pytest.mark.parametrize("name", SAVED)
def test_a_table_reads_the_same_however_it_was_saved(name):
    reading = read(SAVED[name], name)
    assert forms(reading) == {f"{lemma} {cell}": (form,) for lemma, form, cell in ROWS}
    assert reading.description == read(PLAIN).description
    assert not any(problem.mistake for problem in reading.problems)


@pytest.mark.parametrize("name", ["titled.tsv", "reordered.csv", "wide-extra.csv", "long.xlsx"])
def test_what_was_not_read_is_reported(name):
    assert "not read" in said(read(SAVED[name], name))


def test_the_reading_shows_columns_and_counts():
    reading = sample("long.csv")
    (table,) = reading.tables
    assert [c.role for c in table.columns] == [Role.LEMMA, Role.FORM, Role.FEATURES, Role.GLOSS]
    assert (table.header_line, table.rows, table.columns[1].samples[1]) == (1, 6, "koty")
    assert (reading.counts["words"], reading.counts["forms"]) == (2, 6)
    assert reading.description.lexemes[1].gloss == "turtle"


@pytest.mark.parametrize("word", ["word", "lemma", "form", "class"])
def test_an_english_word_is_not_a_header(word):
    table = f"{word}\t{word}\tN;SG\n{word}\t{word}s\tN;PL\n"
    assert forms(read(table)) == {f"{word} N;SG": (word,), f"{word} N;PL": (f"{word}s",)}


@pytest.mark.parametrize("word", ['qa"', '"a"', "ka;t", "a, b", "#a", "=sum", "a / b", "-", "a\\b"])
def test_a_plain_tsv_has_no_conventions(word):
    assert forms(read(f"x\t{word}\tN;SG\nx\txs\tN;PL\n"))["x N;SG"] == (word,)


@pytest.mark.parametrize(
    "header", ["Palabra,N;PL,Significado", "mot,N;PL,sens", "kata,N;PL,arti", "Слово,N;PL,Перевод"]
)
def test_headings_may_be_in_a_speakers_language(header):
    reading = read(f"{header}\nev,evler,house\n", "words.csv")
    assert forms(reading)["ev N;PL"] == ("evler",)
    assert [word.gloss for word in reading.description.lexemes] == ["house"]


def test_a_word_that_is_also_a_heading_stays_a_word():
    assert forms(read("mot\tmots\tN;PL\nforme\tformes\tN;PL\n")).keys() == {
        "mot N;PL",
        "forme N;PL",
    }
    assert len(keys(read("kata\tN\narti\tN\n"))) == 2


def test_a_spreadsheet_has_variants_and_dashes():
    reading = read('lemma,N;SG,N;PL,N;DU\nox,ox,"oxen / oxes\noxs",–\nkm/h,km/h,,\n', "a.csv")
    assert forms(reading) == {
        "ox N;SG": ("ox",),
        "ox N;PL": ("oxen", "oxes", "oxs"),
        "ox N;DU": (),
        "km/h N;SG": ("km/h",),
    }


def test_a_cell_is_a_multiset_in_the_order_first_seen():
    reading = read("a\tb\tV;PRF\nc\td\tPRF;V\nc\te\tV;PRF;PRF\nc\tf\tV;NOM(1;PL)\nc\tg  h\tPRF;V\n")
    (verbs,) = reading.description.word_classes
    assert verbs.cells == (("V", "PRF"), ("V", "PRF", "PRF"), ("V", "NOM(1;PL)"))
    assert forms(reading)["c V;PRF"] == ("d", "g h")


def test_the_part_of_speech_is_found_wherever_it_stands():
    table = "run\trunning\tGER;X\nrun\trun\tV.PTCP;PST\nrun\truns\tPSS1P;N\nrun\tran\tV;PST\n"
    verb, noun = read(table).description.lexemes
    assert (verb.word_class, len(verb.answers), noun.word_class) == ("V", 3, "N")


def test_without_a_known_part_of_speech_a_table_stays_whole():
    rows = [
        "kot kot NOM;SG",
        "kot kota GEN;SG",
        "las lasu GEN;SG",
        "las las NOM;SG",
        "być jest fin;3",
    ]
    reading = read("\n".join(rows).replace(" ", "\t"))
    assert keys(reading) == [("kot", "NOM", 0), ("las", "NOM", 0), ("być", "fin", 0)]


def test_one_homograph_does_not_turn_a_class_into_nouns():
    reading = read("a\ta\tN;SG\na\tka\tvt;1s\nb\tkb\tvt;1s\nc\tkc\tvt;1s\n")
    assert [key[1] for key in keys(reading)] == ["N", "vt", "vt", "vt"]


def test_rows_without_forms():
    rows = "akcent\t\t\tt\nkot\t\tN\npies\t\tN;PL\nt\tty\tN;PL\tt\nt\t\tN;PL\n"
    description = read("lemma\tform\tfeatures\tparadigm\n" + rows).description
    akcent, kot, pies, given = description.lexemes
    assert (akcent.word_class, akcent.paradigm, akcent.answers, kot.answers) == ("N", "t", (), ())
    assert [answer.state for answer in pies.answers] == [State.PREDICTED]
    assert given.evidence == {("N", "PL"): ("ty",)}
    assert [(plan.name, plan.word_class) for plan in description.paradigms] == [("t", "N")]


def test_one_lemma_in_two_paradigms_is_two_homonyms():
    rows = "bal,balu,N;GEN,u\nbal,bala,N;GEN,a\nbal,bale,N;PL,a\nbal,bal,V;IMP,a\n"
    reading = read("lemma,form,features,paradigm\n" + rows, "a.csv")
    found = [(*word.key, word.paradigm, len(word.answers)) for word in reading.description.lexemes]
    assert found == [("bal", "N", 0, "u", 1), ("bal", "N", 1, "a", 2), ("bal", "V", 0, "a (V)", 1)]


def test_a_word_list_takes_the_only_class_or_the_one_chosen():
    assert {key[1] for key in keys(sample("words.txt"))} == {"X"}
    assert keys(read("słoń\n", context=read(PLAIN).description)) == [("słoń", "N", 0)]
    assert keys(read("iść\n", word_class="V")) == [("iść", "V", 0)]
    assert keys(read("iść\tverb\nkot\tnoun\n")) == [("iść", "V", 0), ("kot", "N", 0)]


@pytest.mark.parametrize(
    ("table", "label", "lemma"),
    [
        ("kot\tcat\npies\tdog\n", "lemma, gloss", "kot"),
        (lines("{1}\t{0}\t{2}"), "form, lemma, features", "kot"),
        (lines("{0}\t{1}\t{2}\thard"), "lemma, form, features, paradigm", "kot"),
        ("mot\tun\tdes\nchat\tle\tles\n", "One row a word, one column a cell", "chat"),
    ],
)
def test_an_unclear_layout_is_a_choice(table, label, lemma):
    with pytest.raises(AmbiguityError, match="--columns") as caught:
        read(table)
    choice = next(choice for choice in caught.value.choices if choice.label == label)
    assert f"lemma: {lemma}" in choice.preview[0]
    assert keys(read(table, **choice.settings))[0][0] == lemma


def test_malformed_rows_are_listed_with_their_lines():
    reading = read(PLAIN + "\tkoty\tN;PL\nkot\tkoty\nkot\tkoty\tN;PL\tx\n")
    assert [(p.line, p.mistake) for p in reading.problems] == [(7, True), (8, True), (9, True)]
    assert reading.description == read(PLAIN).description


def test_an_unclosed_quote_does_not_swallow_rows():
    with pytest.raises(MorphloomError, match="line 3: a quotation mark"):
        read('lemma,form,features\na,a,N;SG\na,"as,N;PL\nb,b,N;SG\n', "a.csv")


def test_what_a_spreadsheet_did_to_a_word_is_reported():
    rows = [HEADER, ["a", "#NAME?", "N;SG"], ["b", "=-b", "N;SG"], ["true", True, "N;SG"]]
    problems = read(workbook(Nouns=rows), "a.xlsx").problems
    assert sorted((p.line, p.mistake) for p in problems) == [(2, True), (3, True), (4, False)]


def test_sources_merge_in_any_order(tmp_path):
    words = tmp_path / "words.tsv"
    words.write_text("lemma\tform\tfeatures\tparadigm\nlas\t\t\thard\ndzwon\tdzwonu\tSG;LOC;N\n")
    warnings = []
    description = read_sources([words, SAMPLES / "description-1.txt"], warn=warnings.append)
    assert description.lexemes[-1].key == ("las", "N", 0)
    assert description.lexemes[0].evidence["N", "LOC", "SG"] == ("dzwonie", "dzwonu")
    assert "disagree" in warnings[0]


def test_convert_stops_at_a_bad_row_unless_told_to_go_on(tmp_path, capsys):
    (path := tmp_path / "a.tsv").write_text(PLAIN + "kot\tkoty\n", "utf-8")
    assert main(["convert", str(path)]) == 1
    stopped = capsys.readouterr()
    assert not stopped.out and "a.tsv, line 7" in stopped.err
    assert main(["convert", str(path), "--skip-bad-rows"]) == 0
    assert capsys.readouterr() == ("lemma\tform\tfeatures\n" + PLAIN, stopped.err)


def test_a_tsv_loads_no_other_reader():
    code = (
        "import sys; from analyzers.formats.sources import read_sources;"
        "read_sources(sys.argv[1:]); print(*sys.modules)"
    )
    loaded = subprocess.check_output(
        [sys.executable, "-c", code, SAMPLES / "unimorph.tsv"], text=True
    )
    assert not {"openpyxl", "yaml", "defusedxml", "charset_normalizer"} & set(loaded.split())


def test_a_column_that_holds_no_forms_is_counted_and_not_taken_for_a_cell():
    reading = read(
        "lemma,pos,Mehrzahl,Herkunft,Gloss (French),Gloss (Spanish),example\n"
        "Hund,n,Hunde,alt,chien,perro,Ein Hund.\nTag,n,Tage,,jour,,\n"
    )
    assert list(forms(reading)) == ["Hund N;Mehrzahl", "Tag N;Mehrzahl"]
    assert "not read: “Herkunft” (1)." in said(reading)
    dog = reading.description.lexemes[0]
    assert (dog.gloss, [note.text for note in dog.notes]) == ("chien", ["perro", "Ein Hund."])
