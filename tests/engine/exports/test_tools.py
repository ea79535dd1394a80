import io
import re
import zipfile
from dataclasses import replace

import pynini
import pytest

from analyzers.building import build
from analyzers.errors import MorphloomError
from analyzers.exports import FORMATS, archive, export
from analyzers.fst.analyzer import Analyzer
from tests.engine.exports.readers import looked_up, run, write
from tests.engine.fst.grammars import SAMPLE, SOFTENING, compiled, polish, random_grammar, tables


def cases(seeds, **options):
    """Each random analyzer with its forms' analyses, and words to try, some of them wrong."""
    for seed in seeds:
        grammar = random_grammar(seed, **options)
        analyses = {form: found for form, found in tables(grammar)[1].items() if form}
        words = sorted({*analyses, *(form[:-1] for form in analyses)} - {""})
        yield seed, compiled(grammar), analyses, words


@pytest.mark.parametrize(("name", "count"), [("foma", 30), ("att-foma", 15), ("att-hfst", 10)])
def test_random_grammars_give_the_same_analyses(name, count, tmp_path):
    for seed, analyzer, analyses, words in cases(range(count)):
        write(analyzer, name, tmp_path)
        assert looked_up(run(name, tmp_path, words)) == analyses, seed


@pytest.mark.parametrize("name", ["foma", "att-foma", "att-hfst"])
def test_spaces_and_keywords_are_only_letters(name, tmp_path):
    grammar = polish("bo ka", "LEXICON", "END", "0", "a[+]b", "@0@", "ε", "a+N", "@_SPACE_@")
    analyses = tables(grammar)[1]
    write(compiled(grammar), name, tmp_path)
    assert looked_up(run(name, tmp_path, analyses)) == analyses


def test_a_word_added_to_the_lexc_file_follows_the_rules(tmp_path):
    folder = write(compiled(polish("bilet", rules=[SOFTENING])), "foma", tmp_path)
    assert "# t -> c / _ + i\n" in (folder / "analyzer.foma").read_text()
    lexc = folder / "analyzer.lexc"
    lexc.write_text(re.sub(r"bilet (.*\n)", r"\g<0>szczyt \1", lexc.read_text()))
    assert looked_up(run("foma", tmp_path, ["szczycie"])) == {"szczycie": {"szczyt+N+LOC+SG"}}


def test_lttoolbox(tmp_path):
    write(
        compiled(polish("bilet", "εν", "bo ka", "sɔ̃", rules=[SOFTENING])), "att-apertium", tmp_path
    )
    assert run("att-apertium", tmp_path, ["bilecie", "ενem", "bo ka", "sɔ̃", "bile"]).split("\n")[
        :5
    ] == [
        "^bilecie/bilet<N><LOC><SG>$",
        "^ενem/εν<N><INS><SG>$",
        "^bo ka/bo ka<N><NOM><SG>$",
        "^sɔ̃/sɔ̃<N><NOM><SG>$",
        "^bile/*bile$",
    ]


def test_pynini_reads_the_binary(tmp_path):
    for seed, analyzer, analyses, _ in cases(range(8)):
        fst = pynini.Fst.read(write(analyzer, "openfst", tmp_path) / "analyzer.fst")
        paths = fst.paths(
            input_token_type=fst.input_symbols(), output_token_type=fst.output_symbols()
        )
        pairs = {(a.replace(" ", ""), b.replace(" ", "")) for a, b, _ in paths.items() if a}
        assert pairs == {(form, name) for form in analyses for name in analyses[form]}, seed


def test_hunspell_accepts_the_forms_and_no_others(tmp_path):
    for seed, analyzer, analyses, words in cases(range(20), awkward=[*"żłεŋ0", "sz", "ɔ̃", "ʼ"]):
        write(analyzer, "hunspell", tmp_path)
        words = {*words, *(a[:2] + b[2:] for a, b in zip(words, words[::-1], strict=True))}
        words = {word for word in words if not word.isdigit()}
        assert set(run("hunspell", tmp_path, words).split()) == words - set(analyses), seed


def test_hunspell_words_share_affix_classes():
    files = export(compiled(polish("bilet", "akcent", "las", rules=[SOFTENING])), "hunspell")
    assert files["analyzer.dic"].decode().split() == ["3", "bilet/2", "akcent/2", "las/3"]
    assert b"SFX 2 t cie .\n" in files["analyzer.aff"]


@pytest.mark.parametrize("name", FORMATS)
def test_a_download_has_the_credit_the_licence_and_its_usage(name):
    description = Analyzer.load(SAMPLE).description
    analyzer = build(replace(description, credit="Our elders", licence="CC BY 4.0"))
    zipped = zipfile.ZipFile(io.BytesIO(archive(analyzer, name)))
    readme = zipped.read(next(n for n in zipped.namelist() if n.endswith("README.txt"))).decode()
    for text in "Our elders", "CC BY 4.0", *FORMATS[name].usage.split("\n"):
        assert text in readme
    assert any(member.startswith(FORMATS[name].filename) for member in zipped.namelist())


def test_names_and_credit_cannot_add_commands_to_the_script(tmp_path):
    hostile = 'x ;\rsystem touch made\nsystem touch made\n"'
    grammar = polish("bilet", rules=[SOFTENING])
    grammar = replace(
        grammar,
        paradigms=(replace(grammar.paradigms[0], name=hostile),),
        entries=(replace(grammar.entries[0], paradigm=hostile),),
    )
    folder = write(compiled(grammar, name=hostile, credit=hostile), "foma", tmp_path)
    assert looked_up(run("foma", tmp_path, ["bilecie"])) == {"bilecie": {"bilet+N+LOC+SG"}}
    assert not (folder / "made").exists()


@pytest.mark.parametrize("name", ["att-hfst", "foma", "no-such-format"])
def test_nothing_to_export_is_a_plain_error(name):
    with pytest.raises(MorphloomError):
        export(compiled(polish()), name)


@pytest.mark.parametrize("name", ["unimorph", "hunspell", "csv", "xlsx"])
def test_an_export_that_lists_forms_says_first_that_they_are_too_many(name, monkeypatch):
    analyzer = compiled(polish("bilet", "las"))
    assert not FORMATS[name].refusal(10**6)
    assert "1,000,000,000" in FORMATS[name].refusal(10**9)
    assert not FORMATS["foma"].refusal(10**9)
    monkeypatch.setitem(FORMATS, name, replace(FORMATS[name], most_forms=9))
    with pytest.raises(MorphloomError, match="has 10, and the limit is 9"):
        export(analyzer, name)
