"""`morphloom guesser`, its sources and its file."""

import gzip
import json
from pathlib import Path

import pytest

from analyzers.errors import MorphloomError
from analyzers.formats.delaf import read_delaf
from analyzers.guessing.guessers.labels import read_lexicon
from analyzers.guessing.guessers.storage import load_guesser
from elicit.cli import main

SAMPLES = Path(__file__).parent.parent / "samples"
PAIRS = "".join(f"{a}{b}ness\tN\n{a}{b}ly\tADV\n" for a in "bdgkpt" for b in "aeiou")
TABLE = (
    "lemma\tform\tfeatures\tparadigm\n"
    "kot\tkot\tN;MASC;SG\tcats\nkot\tkoty\tN;MASC;PL\tcats\nbyć\tjest\tV;SG\tbe\n"
)


@pytest.fixture
def write(tmp_path):
    def write(name, text, encoding="utf-8"):
        (tmp_path / name).write_text(text, encoding)
        return str(tmp_path / name)

    return write


def test_a_trained_guesser_names_its_rule_and_score(write, tmp_path, capsys):
    model = str(tmp_path / "model")
    assert main(["guesser", "train", write("l", PAIRS), "--method", "exact", "-o", model]) == 0
    assert main(["guesser", "apply", model, write("w", "sadly\r\n\n zzz \n", "utf-16")]) == 0
    assert capsys.readouterr().out == "sadly\tADV\t0.945\tending: -y\nzzz\t?\t0.000\tno rule\n"
    assert main(["guesser", "rules", model]) == 0
    assert "ending: -s\tN\t0.945\t30\t30\n" in capsys.readouterr().out


def test_evaluation_reports_each_class(write, capsys):
    assert main(["guesser", "evaluate", write("l", PAIRS), "--json"]) == 0
    figures = json.loads(capsys.readouterr().out)
    assert (figures["f"], list(figures["classes"])) == (1, ["ADV", "N"])


def test_a_text_limits_the_rules_to_its_words(write, tmp_path, capsys):
    model, text = str(tmp_path / "model"), write("t", "Baly, baly!")
    main(["guesser", "train", write("l", PAIRS), "--method=exact", "--text", text, "-o", model])
    main(["guesser", "rules", model])
    (rule,) = capsys.readouterr().out.splitlines()[1:]
    assert rule.split("\t")[::3] == ["ending: -y", "2"]


@pytest.mark.parametrize(
    ("labels", "expected"),
    [
        ([], ["N", "V"]),
        (["paradigm"], ["cats", "be"]),
        (["features"], ["N;MASC;PL", "V;SG"]),
        (["SG,PL"], ["PL", "SG"]),
        (["class", "MASC,FEM"], ["N+MASC", "none"]),
    ],
)
def test_any_label_can_be_predicted(write, labels, expected):
    lexicon, _ = read_lexicon(Path(write("table.tsv", TABLE)), labels)
    assert [*lexicon["koty"], *lexicon["jest"]] == expected


def test_delaf_has_escapes_comments_and_several_readings():
    text = "3\\,5,.NUM\nmange,manger.V+z1:P1s:Y2s/a comment\n"
    assert [tuple(each) for each in read_delaf(text, "d")] == [
        ("3,5", "3,5", ("NUM",)),
        ("mange", "manger", ("V", "z1", ":P", ":1", ":s")),
        ("mange", "manger", ("V", "z1", ":Y", ":2", ":s")),
    ]


def test_a_delaf_dictionary_in_utf16_gives_gender(write):
    path = Path(write("d.dic", "tour,.N:ms:fs\ntables,table.N:fp\nvite,.ADV\n", "utf-16"))
    assert read_lexicon(path, [":m,:f"])[0] == {
        "tour": (":f", ":m"),
        "tables": (":f",),
        "vite": ("none",),
    }


@pytest.mark.parametrize(
    ("text", "options", "message"),
    [
        (PAIRS + "stray\n", [], "line 61: expected a form, a tab and one class"),
        ("a,.N\nb,.N\nbroken\n", [], "line 3: “broken” is not a DELAF entry"),
        (PAIRS, ["--label", "gender"], "has the label “gender”"),
        (PAIRS, ["--threshold", "50"], "between 0 and 1"),
        ("".join(f"N\t{word}\n" for word in PAIRS.split()[::2]), [], "in that order"),
        ("", [], "empty"),
    ],
)
def test_a_mistake_is_named_and_nothing_is_written(write, tmp_path, capsys, text, options, message):
    assert main(["guesser", "train", write("l", text), "-o", str(tmp_path / "m"), *options]) == 1
    assert message in capsys.readouterr().err
    assert not (tmp_path / "m").exists()


def test_the_first_version_of_the_file_still_opens():
    guesser = load_guesser((SAMPLES / "guesser-1.gz").read_bytes(), "sample")
    assert guesser.guess("denied").show(guesser.alphabet) == "mutation: -ied +y ?(VB)"


def test_a_damaged_or_later_file_is_refused():
    data = (SAMPLES / "guesser-1.gz").read_bytes()
    for damaged in (b"", b"text", data[: len(data) // 2], gzip.compress(b"[]")):
        with pytest.raises(MorphloomError, match="not a guesser file"):
            load_guesser(damaged, "model")
    later = gzip.decompress(data).replace(b'"version":1', b'"version":2')
    with pytest.raises(MorphloomError, match="Upgrade"):
        load_guesser(gzip.compress(later), "model")
