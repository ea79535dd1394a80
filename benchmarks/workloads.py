"""What the speed benchmarks share: their arguments, and Polish inputs of any size."""

import argparse
import lzma
import random
import sys
from pathlib import Path

from stopwatch import Cost, measure

MORPHLOOM = (sys.executable, "-m", "elicit")
ALPHABET = ("--vowels", "a ą e ę i o ó u y", "--letters", "ch cz dz dź dż rz sz szcz")

Rows = list[list[str]]


def parser(description: str | None, scalable: bool = False) -> argparse.ArgumentParser:
    made = argparse.ArgumentParser(description=description)
    made.add_argument("data", type=Path, help="the folder that has polish/dictionary.tsv.xz")
    if scalable:
        made.add_argument("--scale", type=float, default=1, help="0.1 makes inputs a tenth as big")
    return made


def dictionary(data: Path) -> Rows:
    with lzma.open(data / "polish/dictionary.tsv.xz", "rt", encoding="utf-8") as file:
        return [line.rstrip("\n").split("\t") for line in file]


def source(rows: Rows, tables: int, words: int | None = None) -> Rows:
    """Full tables of the first words, and only the citation forms of the others."""
    lemmas = list(dict.fromkeys(row[0] for row in rows))
    full = set(lemmas[:tables])
    return [row for row in rows if row[0] in full] + [[w, "", "N"] for w in lemmas[tables:words]]


def write_rows(path: Path, rows: Rows) -> Path:
    path.write_text("".join("\t".join(row) + "\n" for row in rows), "utf-8")
    return path


def running_text(rows: Rows, count: int) -> str:
    """The rows' forms at Zipf's frequencies, with a letter changed in one word of fifty."""
    chance = random.Random(0)
    forms = sorted({row[1] for row in rows if row[1]})
    chance.shuffle(forms)
    words = chance.choices(forms, [1 / (rank + 3) for rank in range(len(forms))], k=count)
    for index in range(0, count, 50):
        word, at = words[index], chance.randrange(len(words[index]))
        words[index] = word[:at] + chance.choice("aeioklmnrs") + word[at + 1 :]
    return "".join(" ".join(words[start : start + 12]) + ".\n" for start in range(0, count, 12))


def build(rows: Rows, folder: Path) -> Cost:
    """Writes `folder/polish.morph`, reusing it if it is there."""
    write_rows(folder / "polish.tsv", rows)
    return measure([*MORPHLOOM, "build", "polish.tsv", *ALPHABET, "-o", "polish.morph"], folder)


def export_to_foma(folder: Path) -> None:
    measure([*MORPHLOOM, "export", "polish.morph", "--format", "att-foma", "-o", "f.att"], folder)
    measure(["foma", "-e", "read att f.att", "-e", "save stack polish.bin", "-s"], folder)
