"""Classes whose cells are too many to list answer as they would if all were listed."""

import random
from itertools import product

import pytest

from analyzers import build
from analyzers.diagnostics.failures import derivations
from analyzers.diagnostics.search import find_forms
from analyzers.errors import MorphloomError
from analyzers.exports import export
from analyzers.formats.description import dumps, loads
from analyzers.fst.analyzer import Analyzer
from analyzers.grammar import sub_tables
from analyzers.grammar.merge import merge
from analyzers.grammar.unlisted import with_cells
from analyzers.text.spelling import Speller
from tests.engine.exports.readers import looked_up, run, write
from tests.engine.fst.grammars import tables
from tests.vast import STEMS, description, form_of, random_cells

CATEGORIES = [["PRS", "PST", "FUT"], ["1", "2", "3"], ["SG", "PL"], ["", "NEG"], ["ACT", "PASS"]]
FORMATIONS = """
formation clitics Q
  on V
  shape =mi
formation clitics TOO
  on V
  shape da=
formation compounds VV
  on V
  gives V
"""


def stated(seed):
    """A random template with marks, variants and zeros, a minor rule, and rules for some cells."""
    chance, features = random.Random(seed), [f for own in CATEGORIES for f in own if f]
    lines = ["morphloom description 2", "vowels a e i", "consonants b k l m n p t"]
    has_variants = seed % 4 > 1  # each of which would take the stems of all
    lines += ['minor-rule soft "p -> b / _ + V ; in stem"'] * (not has_variants)
    lines += ["class V", "  cell V;NFIN"]
    lines.append("  table V " + " ".join(map(";".join, CATEGORIES)))
    for place in ["prefix 2", "prefix 1"] * (seed % 2) + ["suffix 1", "suffix 2", "suffix 3"]:
        for _ in range(3):
            shape = "".join(chance.choices("aeiklmnt", k=chance.choice([0, 1, 2, 2]))) or '""'
            lines.append(
                f"  {place} {shape} {' '.join(chance.sample(features, chance.randint(1, 2)))}"
            )
            lines += chance.choice([[], [], ["    for odd"], ["    optional"] * has_variants])
    lines += ["paradigm p V", "  features TR", '  approve "k -> t / _ e ; if NEG PL"']
    lines += ['  approve "a -> e / i C* _ ; if PST"', "  if word mel", "    excludes feature PASS"]
    for lemma, marks in {
        "kap": ["soft"],
        "tip": ["soft", "odd"],
        "mel": [],
        "nap": ["odd"],
    }.items():
        lines.append(f"word {lemma} V p")
        lines += [f"  {'un' * (m not in marks)}marked {m}" for m in ("soft", "odd")]
    return "\n".join(lines)


def cuts(analyzer, words):
    return {(each.reading, each.cut) for own in analyzer.morphemes_many(words) for each in own}


@pytest.fixture
def both(monkeypatch):
    def built(text):
        whole = build(loads(text))
        with monkeypatch.context() as patch:
            patch.setattr(sub_tables, "MOST_LISTED", 1)
            vast = Analyzer.from_bytes(build(loads(text)).to_bytes())
        assert vast.grammar.unlisted and not whole.grammar.unlisted
        return whole, vast

    return built


@pytest.mark.parametrize("seed", range(8))
def test_random_templates_give_what_listing_every_cell_gives(both, seed, tmp_path):
    whole, vast = both(stated(seed))
    forms, analyses = tables(whole.grammar)
    cells = [("V", *filter(None, chosen)) for chosen in product(*CATEGORIES)]
    assert tables(with_cells(vast.grammar, cells)) == (forms, analyses)
    assert len(tables(vast.grammar)[0]) < len(forms)
    queries = [
        "+".join([e.lemma, "TR", *cell[::-1]]) for e in whole.grammar.entries for cell in cells
    ]
    assert vast.generate_many(queries) == whole.generate_many(queries)
    words = sorted({*analyses, *(form[:-1] for form in analyses)})
    assert {
        w: set(a) for w, a in zip(words, vast.analyze_many(words), strict=True) if a
    } == analyses
    assert looked_up(vast.printer.lines("\n".join([*words, ""]).encode()).decode()) == analyses
    assert cuts(vast, words[::20]) == cuts(whole, words[::20])
    write(vast, "foma", tmp_path)
    assert looked_up(run("foma", tmp_path, words)) == analyses


def test_clitics_and_compounds_take_unlisted_cells_too(both, tmp_path):
    whole, vast = both(stated(0) + FORMATIONS)
    forms = sorted(tables(whole.grammar)[1])[::7]
    words = [frame.format(form) for form in forms for frame in ("{}mi", "da{}mi", "mel{}", "{}da")]
    found = {w: set(a) for w, a in zip(words, whole.analyze_many(words), strict=True) if a}
    assert len(found) > 2 * len(forms)
    assert {w: set(a) for w, a in zip(words, vast.analyze_many(words), strict=True) if a} == found
    assert all(word in vast.generate(analysis) for word in found for analysis in found[word])
    assert cuts(vast, words[:8]) == cuts(whole, words[:8])
    write(vast, "foma", tmp_path)
    assert looked_up(run("foma", tmp_path, words)) == found


@pytest.fixture(scope="module")
def million():
    return build(loads(description()))


def test_a_million_cells_are_learned_from_a_few_forms(million):
    assert million.info()["forms"] == len(STEMS) * 4**10
    assert len(million.to_bytes()) < 300_000
    for lemma, cell in product(STEMS, random_cells(10)):
        form, analysis = form_of(lemma, cell), "+".join([lemma, *cell])
        assert million.generate(analysis) == [form]
        assert analysis in million.analyze(form)
        assert Speller(million).forms(form.title()) == [form]
        assert form in find_forms(million, form.replace("ı", "i"))
    assert [made.cell for _, _, made in derivations(million, form)] == [cell]


def test_an_export_that_lists_cells_says_so_beforehand(million):
    for name in ("att-foma", "unimorph", "hunspell"):
        with pytest.raises(MorphloomError, match=r"list every cell.*class V"):
            export(million, name)
    assert "1,048,576 forms" in export(million, "sketch")["sketch.html"].decode()


def test_a_refusal_removes_the_unlisted_cells_that_it_explains():
    gap = "V;A1;B2;" + ";".join(f"{letter}0" for letter in "CDEFGHIJ")
    analyzer = build(loads(description().replace("word gel V", f"word gel V\n nonexistent {gap}")))
    rest = "+".join(f"{letter}3" for letter in "CDEFGHIJ")
    assert analyzer.generate(f"ev+V+A1+B1+{rest}")
    assert not analyzer.generate(f"ev+V+A1+B2+{rest}")


def test_the_description_names_sub_tables_and_takes_cells_in_any_order():
    said = loads(description())
    assert loads(dumps(said)) == said
    assert "  cell " not in dumps(said)
    [cell] = random_cells(1)
    backward = ";".join(cell[::-1])
    more = loads(
        f"morphloom description 1\nclass V\n cell {backward}\nword a V\n given {backward} b"
    )
    both = merge(said, more).description
    assert both.word_classes == said.word_classes
    assert both.lexemes[-1].answers[0].cell == cell


@pytest.mark.parametrize(
    ("line", "problem"),
    [("V A;B B;C", "`B` is here twice"), ("V A;;B", "is empty"), (";V A;B", "is empty")],
)
def test_a_faulty_sub_table_is_refused(line, problem):
    with pytest.raises(MorphloomError, match=f"line 3.*{problem}"):
        loads(f"morphloom description 2\nclass V\n table {line}")
