import pytest

from analyzers.building import build
from analyzers.exports import export
from analyzers.exports.unimorph import dump_answers
from tests.engine.formats.support import forms, read, said, word

HEADER = "lemma\tform\tfeatures\tcount\n"
TABLE = (
    HEADER + "las\tlas\tN;NOM;SG\t\nlas\tlasy\tN;NOM;PL\t3\nlas\tlasy\tN;ACC;PL\t40\nkot\t\tN\t\n"
)


def counts(reading):
    return [answer.counts for answer in word(reading, "las").answers]


def test_counts_order_the_analyses_and_survive_every_table_that_we_write():
    reading = read(TABLE)
    assert counts(reading) == [(), (("lasy", 3),), (("lasy", 40),)]
    analyzer = build(reading.description)
    assert analyzer.analyze("koty") == ["kot+N+ACC+PL", "kot+N+NOM+PL"]
    assert counts(read(dump_answers(reading.description))) == counts(reading)
    for name in "csv", "xlsx", "description":
        [(filename, content)] = export(analyzer, name).items()
        assert counts(read(content, filename)) == counts(reading)


@pytest.mark.parametrize("text", ["1200", "1 200", "1\u00a0200", "1'200", "1200.0", "1200,00"])
def test_a_count_as_spreadsheets_write_it(text):
    assert counts(read(f"{HEADER}las\tlasy\tN;PL\t{text}\n")) == [(("lasy", 1200),)]


@pytest.mark.parametrize("text", ["1.200", "0.5", "-3", "many", "9" * 30])
def test_a_form_is_kept_without_a_count_that_is_unclear(text):
    reading = read(f"{HEADER}las\tlasy\tN;PL\t{text}\n")
    assert (forms(reading), counts(reading)) == ({"las N;PL": ("lasy",)}, [()])
    assert "line 2: a count is not a whole number" in said(reading)


def test_repeated_rows_count_once_and_variants_apart():
    rows = "las\tlasy\tN;PL\t5\nlas\tlasy\tPL;N\t5\nlas\tlasowie\tN;PL\t1\n"
    assert counts(read(HEADER + rows)) == [(("lasy", 5), ("lasowie", 1))]


def test_a_count_form_in_a_table_of_one_row_a_word_is_a_cell():
    reading = read("lemma,plural,count\nstol,stolove,stola\n", "a.csv", word_class="N")
    assert ("stola",) in forms(reading).values()
