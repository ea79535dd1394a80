import json
import select
import subprocess
import sys
from importlib.metadata import version

import pytest

from analyzers.errors import MorphloomError
from analyzers.fst.analyzer import Analyzer
from elicit.cli import _lines, main

COMMAND = [sys.executable, "-m", "elicit"]
TABLE = """\
lemma\tform\tfeatures\tparadigm
telefon\ttelefon\tN;NOM;SG\ttelefon
telefon\ttelefonie\tN;LOC;SG\ttelefon
telefon\ttelefonem\tN;INS;SG\ttelefon
bilet\tbilecie\tN;LOC;SG\ttelefon
bilet\tbiletem\tN;INS;SG\ttelefon
akcent\t\t\ttelefon
bank\t\t\ttelefon
żółw\t\t\ttelefon
"""
ANSWERS = "żółwem\tżółw+N+INS+SG\n\nkot\t+?\n\n"


@pytest.fixture(scope="module")
def built(tmp_path_factory):
    folder = tmp_path_factory.mktemp("commands")
    (folder / "nouns.tsv").write_text(TABLE, "utf-8")
    options = ["--vowels", "a e i o ó", "--letters", "sz", "--class", "velar=k g"]
    assert main(["build", str(folder / "nouns.tsv"), "-o", str(folder / "a.morph"), *options]) == 0
    return folder / "a.morph"


@pytest.fixture
def run(capfd, tmp_path):
    def run(*words, given=None, status=0):
        if given is not None:
            (tmp_path / "input").write_bytes(given.encode() if isinstance(given, str) else given)
            words = [*words[:2], tmp_path / "input", *words[2:]]
        assert main(list(map(str, words))) == status
        return capfd.readouterr()[status]

    return run


def test_build_keeps_what_was_declared(built):
    alphabet = Analyzer.load(built).description.alphabet
    assert (alphabet.letters, alphabet.classes[0].letters) == (("sz",), ("k", "g"))


@pytest.mark.parametrize("ending", ["\n", "\r\n", "\r"])
@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be"])
def test_analyze_reads_word_lists_as_people_save_them(built, run, ending, encoding):
    assert run("analyze", built, given=f"żółwem{ending}kot".encode(encoding)) == ANSWERS


def test_a_legacy_encoding_must_be_named(built, run):
    given = "żółwem\nkot\n".encode("cp1250")
    assert "input, line 1" in run("analyze", built, given=given, status=1)
    assert run("analyze", built, "--encoding", "cp1250", given=given) == ANSWERS
    assert "not a known" in run("analyze", built, "--encoding", "base64", given=given, status=1)


def test_a_stream_may_be_cut_anywhere():
    data = "żółw\r\n\r\nkot".encode()
    chunks = (data[at : at + 1] for at in range(len(data)))
    blocks = [(line, text.decode()) for line, text in _lines._blocks(chunks, "words", None)]
    assert blocks == [(1, "żółw\n"), (2, "\n"), (3, "kot\n")]


def test_a_line_without_end_is_refused():
    with pytest.raises(MorphloomError, match="line 1"):
        list(_lines._blocks(iter(lambda: b"a" * 4096, b""), "words", None))


def test_the_query_is_printed_as_it_was_given(built, run):
    query = " z\u0307o\u0301łw "
    assert run("analyze", built, given=f"{query}\n" * 99) == f"{query}\tżółw+N+NOM+SG\n\n" * 99


def test_analyze_answers_each_line_at_once_and_ends_quietly_when_the_pipe_closes(built):
    pipes = dict.fromkeys(["stdin", "stdout", "stderr"], subprocess.PIPE)
    with subprocess.Popen([*COMMAND, "analyze", built], bufsize=0, **pipes) as process:
        process.stdin.write(b"akcencie\n")
        assert select.select([process.stdout], [], [], 60)[0]
        assert process.stdout.readline() == b"akcencie\takcent+N+LOC+SG\n"
        process.stdout.close()
        process.stdin.write(b"bank\n")
        assert (process.wait(60), process.stderr.read()) == (0, b"")


def test_morphemes_add_two_columns(built, run):
    found = run("analyze", built, "--morphemes", given="żółwem \nxyz\n")
    assert found.startswith("żółwem \tżółw+N+INS+SG\tżółw-em\tżółw-INS")
    assert found.endswith("\n\nxyz\t+?\n\n")


def test_guesses_are_marked(built, run):
    known, *guessed = run("analyze", built, "--guess", given="bank\nbalonem\n").split("\n")
    assert known == "bank\tbank+N+NOM+SG"
    assert {line.split("\t")[2] for line in guessed if line} == {"guess"}


def test_generate(built, run):
    assert run("generate", built, given="akcent+SG+LOC+N\nkot+N\n") == (
        "akcent+SG+LOC+N\takcencie\n\nkot+N\t+?\n\n"
    )


def test_info_and_rules(built, run):
    info = json.loads(run("info", built, "--json"))
    assert (info["lexemes"], info["forms"], info["paradigms"][0]["stem"]) == (5, 15, "telefon")
    assert run("info", built).split()[:2] == ["lexemes", "5"]
    rules = run("rules", built)
    assert ["-ie", "LOC"] in [line.split() for line in rules.splitlines()]
    assert rules.count("t -> c") == 1


def test_test(built, run):
    text = "Bank, bankiem.".encode("utf-16")
    report = json.loads(run("test", built, "--json", given=text))
    assert (report["tokens"], report["recognized"]) == (2, 1)
    first = report["rejected"][0]["near_misses"][0]
    assert 0 < first.pop("chance") < 1
    assert first == {"form": "bankem", "analysis": "bank+N+INS+SG", "distance": 1}
    assert "i is added before -em" in run("test", built, given=text)


@pytest.mark.parametrize("name", ["description", "csv", "xlsx"])
def test_an_export_builds_the_same_forms_again(built, run, tmp_path, name):
    run("export", built, "--format", name, "-o", tmp_path / "out")
    run("build", tmp_path / "out", "-o", tmp_path / "again")
    assert run("analyze", tmp_path / "again", given="żółwem\nkot\n") == ANSWERS


def test_an_output_never_replaces_the_input(built, run):
    source = built.with_name("nouns.tsv")
    assert "also a source" in run("build", source, "-o", source, status=1)
    assert "itself" in run("export", built, "--format", "csv", "-o", built, status=1)
    assert "not a folder" in run("export", built, "--format", "foma", "-o", source, status=1)
    assert "nouns.tsv is not an analyzer" in run("info", source, status=1)
    assert source.read_text("utf-8") == TABLE


@pytest.mark.parametrize(
    "command", [["acquire", "{}"], ["guesser", "train"], ["tagger", "train"], ["build"]], ids=str
)
def test_no_command_writes_over_its_source(command, built, tmp_path, capfd):
    source = tmp_path / "source.txt"
    source.write_text("kot\tN\n")
    assert main([*(word.format(built) for word in command), str(source), "-o", str(source)]) == 1
    assert "is also a source" in capfd.readouterr().err
    assert source.read_text() == "kot\tN\n"


def test_output_goes_through_a_link(built, tmp_path):
    link, target = tmp_path / "latest.tsv", tmp_path / "forms.tsv"
    link.symlink_to(target)
    assert main(["export", str(built), "--format", "unimorph", "-o", str(link)]) == 0
    assert link.is_symlink() and "bilecie" in target.read_text("utf-8")


def test_the_version_is_the_installed_release():
    assert subprocess.check_output([*COMMAND, "--version"], text=True).split() == [
        version("morphloom")
    ]
