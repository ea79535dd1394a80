import re

import pytest

from analyzers import learn_rules
from elicit.cli import main

STEMS = [
    "ev",
    "kol",
    "göz",
    "kız",
    "at",
    "gül",
    "dil",
    "okul",
    "kitaplık",
    "süt",
    "baş",
    "diş",
    "yol",
    "top",
    "renk",
    "köşk",
    "kurt",
    "sırt",
]
SUFFIXES = ["lAr", "Hm", "DA", "lAr+Hm+DAn", "HmHz"]


def turkish(lexical):
    word = ""
    for letter in lexical.replace("+", ""):
        vowel = (re.findall("[aeıioöuü]", word) or [""])[-1]
        word += {
            "A": "a" if vowel in "aıou" else "e",
            "H": dict(zip("aıoueiöü", "ııuuiiüü", strict=True)).get(vowel),
            "D": "t" if word[-1:] in "ptkşç" else "d",
        }.get(letter, letter)
    return word


def pairs(stems):
    return [(f"{s}+{suffix}", turkish(f"{s}+{suffix}")) for s in stems for suffix in SUFFIXES]


def test_meta_letters_are_resolved_for_stems_that_were_never_seen():
    learned = learn_rules(pairs(STEMS))
    unseen = pairs(["ip", "kuş", "göl", "yıl", "halk"])
    assert learned.unexplained == ()
    assert [(lexical, learned.apply(lexical)) for lexical, _ in unseen] == unseen
    assert len(learned.rules) <= 14


def test_pairs_that_contradict_each_other_are_reported():
    learned = learn_rules([("ev+lAr", "evler"), ("ev+lAr", "evlar")])
    assert learned.unexplained


def test_the_command_prints_rules_or_applies_them(tmp_path, capsys):
    (tmp_path / "pairs.tsv").write_text("ev+lAr\tevler\nat+lAr : atlar\n", "utf-16")
    (tmp_path / "new.txt").write_text("at+lAr\n", "utf-8")
    assert main(["induce", str(tmp_path / "pairs.tsv")]) == 0
    assert capsys.readouterr().out.count("A -> ") == 2
    main(["induce", str(tmp_path / "pairs.tsv"), "--apply", str(tmp_path / "new.txt")])
    assert capsys.readouterr().out == "at+lAr\tatlar\n"


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("ev+lAr\tevler\nat+lAr\n", "pairs.tsv, line 2"),
        ("evler\tev+lAr\n", "goes in the first column"),
        ("lexical\tsurface\nev+lAr\tevler\n", "looks like a header"),
    ],
)
def test_a_misshapen_file_is_refused(tmp_path, capsys, text, cause):
    (tmp_path / "pairs.tsv").write_text(text, "utf-8")
    assert main(["induce", str(tmp_path / "pairs.tsv")]) == 1
    assert cause in capsys.readouterr().err
