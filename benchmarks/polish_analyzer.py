"""What the speed benchmarks share: the Polish dictionary, and a stopwatch for whole processes."""

import argparse
import lzma
import os
import subprocess
import sys
import time
from collections.abc import Sequence
from pathlib import Path
from typing import NamedTuple

MORPHLOOM = (sys.executable, "-m", "elicit")
ALPHABET = ("--vowels", "a ą e ę i o ó u y", "--letters", "ch cz dz dź dż rz sz szcz")

Rows = list[list[str]]


class Cost(NamedTuple):
    cpu: float
    wall: float
    megabytes: float

    def __str__(self) -> str:
        return f"{self.cpu:6.2f} s CPU {self.wall:6.2f} s wall"


def data_folder(description: str | None) -> Path:
    parser = argparse.ArgumentParser(description=description)
    parser.add_argument("data", type=Path, help="the folder that has polish/dictionary.tsv.xz")
    return Path(parser.parse_args().data)


def dictionary(data: Path) -> Rows:
    with lzma.open(data / "polish/dictionary.tsv.xz", "rt", encoding="utf-8") as file:
        return [line.rstrip("\n").split("\t") for line in file]


def source(rows: Rows, tables: int, words: int | None = None) -> Rows:
    """Full tables of the first words, and only the citation forms of the others."""
    lemmas = list(dict.fromkeys(row[0] for row in rows))
    full = set(lemmas[:tables])
    return [row for row in rows if row[0] in full] + [[w, "", "N"] for w in lemmas[tables:words]]


def build(rows: Rows, folder: Path) -> Cost:
    """Writes `folder/polish.morph`, reusing it if it is there."""
    (folder / "polish.tsv").write_text("".join("\t".join(row) + "\n" for row in rows), "utf-8")
    return measure([*MORPHLOOM, "build", "polish.tsv", *ALPHABET, "-o", "polish.morph"], folder)


def export_to_foma(folder: Path) -> None:
    measure([*MORPHLOOM, "export", "polish.morph", "--format", "att-foma", "-o", "f.att"], folder)
    measure(["foma", "-e", "read att f.att", "-e", "save stack polish.bin", "-s"], folder)


def measure(command: Sequence[str], folder: Path, given: str = os.devnull, runs: int = 1) -> Cost:
    """The best of some runs. A child's peak memory is never below its parent's at the time."""
    costs = []
    for _ in range(runs):
        with open(folder / given, "rb") as queries:
            start = time.perf_counter()
            quiet = subprocess.DEVNULL
            child = subprocess.Popen(command, cwd=folder, stdin=queries, stdout=quiet, stderr=quiet)
            _, child.returncode, used = os.wait4(child.pid, 0)
        if child.returncode:
            raise SystemExit(f"failed: {' '.join(command)}")
        cpu = used.ru_utime + used.ru_stime
        costs.append(Cost(cpu, time.perf_counter() - start, used.ru_maxrss / 1024))
    return min(costs)
