"""The sketch, read as text."""

import html
import random
import re
from itertools import product

import pytest

from analyzers.exports import sketch
from analyzers.exports.sketch.grids import Layout
from analyzers.formats.common.parameters import find_parameters
from analyzers.formats.description import loads
from analyzers.grammar.description import Description, Lexeme, WordClass
from analyzers.learning import learn
from tests.engine.formation.turkish import stated
from tests.engine.formats.support import SAMPLES, sample
from tests.engine.fst.grammars import random_grammar
from tests.engine.learning.languages import describe

# In no order that a grammar would have.
TURKISH = """
    GEN.PL     NOM.SG  LOC.PL    NOM.PL   GEN.SG   LOC.SG
ev  evlerin    ev      evlerde   evler    evin     evde
el  ellerin    el      ellerde   eller    elin     elde
kız kızların   kız     kızlarda  kızlar   kızın    kızda
dal dalların   dal     dallarda  dallar   dalın    dalda
at  atların    at      atlarda   atlar    atın     atta
et  etlerin    et      etlerde   etler    etin     ette
kar -          kar     -         -        karın    karda
"""


def read(description, grammar=None):
    """A line for each row or paragraph, with | between cells and - between morphs."""
    page = sketch.dumps(description, grammar or learn(description)).split("<main>")[1]
    page = re.sub(r'<span class="[^"]*cut">', "-", re.sub("</t[dh]>", "|", page))
    return html.unescape(re.sub("<[^>]*>", "", page.replace("</dt>", " ")))


@pytest.fixture(scope="module")
def turkish():
    return read(describe(TURKISH))


def test_a_paradigm_is_a_grid_in_its_usual_order(turkish):
    grid = "|singular|plural|\nnominative|ev|ev-ler|\ngenitive|ev-in|ev-ler-in|\nlocative|ev-de|"
    assert grid in turkish


def test_the_template_and_the_affixes_are_told_with_their_allomorphs(turkish):
    assert "|Stem|Ending 1|Ending 2|\n||number|case|" in turkish
    assert re.search(r"-lAr PL: \w+-l(er, \w+-lar|ar, \w+-ler)", turkish)


def test_harmony_is_a_table_and_a_rule_has_glossed_examples(turkish):
    assert re.search(r"\nA\|[ae]\|", turkish) and "A → a" not in turkish
    assert re.search(r"d → t .*\n(at|et)\+dA →\1-t[ae]\1-LOC", turkish)


def test_exceptions_and_abbreviations_are_brief(turkish):
    assert "kar: lacks PL." in turkish
    assert "GEN genitive" in turkish and "ablative" not in turkish


def test_a_project_keeps_its_names_its_decisions_and_its_credit():
    description = sample("description-1.txt").description
    page = read(description)
    for part in ("hard: dzwon ‘bell, chime’ (masculine)", "stem miodz", "Approved.", "CC0 1.0"):
        assert part in page
    assert not re.search("src=|<link", sketch.dumps(description, learn(description)))


def test_clitics_and_derivation_are_told_with_examples_of_their_spellings():
    page = read(stated().description, stated().grammar)
    for part in (
        "=mI Q stands after nouns, verbs, and after TOO.\nev=mi†house=Q okul=mu†",
        "AGT makes nouns from nouns.\nev-ci†house-AGT",
        "kitap-çı†",
        "PROPN take the endings of nouns, with ' between.",
    ):
        assert part in page


def test_peoples_text_stays_text_everywhere():
    text = (SAMPLES / "description-1.txt").read_text("utf-8")
    for word in ("Polish", "CC0", "bell", "hard", "MASC", "LOC", "number", "several", "Noun", "zw"):
        assert word in text
        text = text.replace(word, f"{word[0]}<x>{word[1:]}")
    description = loads(text)
    page = sketch.dumps(description, learn(description))
    assert "<x>" not in page and "dz&lt;x&gt;won" in page


def grids(cells, width=8):
    word_class = WordClass("V", tuple(cells))
    return list(Layout(word_class, find_parameters(word_class)).grids(lambda _: width, cells))


def test_persons_run_down_and_a_wide_table_is_cut_between_moods():
    values = ("SBJV", "IND"), ("PST", "FUT", "PRS"), ("PL", "SG"), "321"
    *finite, rest = grids([("V", "NFIN"), *(("V", *cell) for cell in product(*values))], 20)
    assert [(grid.shared, grid.columns) for grid in finite] == [
        ((mood,), [("PRS",), ("PST",), ("FUT",)]) for mood in ("IND", "SBJV")
    ]
    assert [row for row, _ in finite[0].rows] == list(product(("SG", "PL"), "123"))
    assert rest.rows == [(("NFIN",), [("V", "NFIN")])]


def test_a_distinction_that_one_case_makes_gets_rows_and_no_columns():
    cells = [("V", case, number) for case in ("NOM", "GEN", "DAT") for number in ("SG", "PL")]
    [grid] = grids([*cells, ("V", "ACC", "SG", "ANIM"), ("V", "ACC", "SG", "INAN")])
    assert grid.columns == [("SG",), ("PL",)] and grid.rows[-1][0] == ("ACC", "INAN")


@pytest.mark.parametrize("seed", range(20))
def test_every_cell_is_in_just_one_grid(seed):
    chance = random.Random(seed)
    features = ["1", "2", "SG", "PL", "NOM", "GEN", "PST", "PRF", "PRF", "MASC", "FEM", "x", "y"]
    drawn = (sorted(chance.sample(features, chance.randint(1, 5))) for _ in range(150))
    cells = list({("V", *cell): None for cell in drawn})
    placed = [cell for grid in grids(cells) for _, row in grid.rows for cell in row if cell]
    assert sorted(placed) == sorted(cells)


@pytest.mark.parametrize("seed", range(10))
def test_any_grammar_can_be_sketched(seed):
    grammar = random_grammar(seed)
    cells = {p.word_class: tuple({s.cell: None for s in p.slots}) for p in grammar.paradigms}
    classes = tuple(WordClass(name, own) for name, own in cells.items())
    words = tuple(Lexeme(e.lemma, e.word_class, homonym=e.homonym) for e in grammar.entries)
    assert "Paradigms" in read(Description(word_classes=classes, lexemes=words), grammar)
