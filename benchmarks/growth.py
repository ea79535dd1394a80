"""Each main job at one size and at ten times that, as whole processes.

Usage: python benchmarks/growth.py DATA GROUP    GROUP is analyzer, text, database or tagger

A ratio of up to 10 is linear growth. The time to start Python is in both figures.
"""

import sys
import tempfile
from collections.abc import Iterator
from pathlib import Path

from stopwatch import Cost, measure
from workloads import MORPHLOOM, Rows, build, dictionary, parser, running_text, source, write_rows

from tests.drill.site import Site

Costs = Iterator[tuple[str, Cost]]


def analyzer(rows: Rows, size: float, folder: Path, data: Path) -> Costs:
    tables, words = int(200 * size), int(6500 * size)
    yield f"build {tables} tables", build(source(rows, tables, tables), folder)
    (folder / "polish.morph").unlink()
    yield f"build {words} words", build(source(rows, 200, words), folder)
    for name in ("att-hfst", "hunspell", "unimorph"):
        command = [*MORPHLOOM, "export", "polish.morph", "--format", name, "-o", name]
        yield f"export {words} words as {name}", measure(command, folder)


def text(rows: Rows, size: float, folder: Path, data: Path) -> Costs:
    build(source(rows, 200, 6500), folder)
    count = int(10_000 * size)
    words = running_text(rows[:120_000], count)  # of which the analyzer knows most
    (folder / "text").write_text(words, "utf-8")
    (folder / "joined").write_text(words.replace(" ", "").replace(".", ""), "utf-8")
    (folder / "words").write_text("\n".join(words.replace(".", "").split() * 10), "utf-8")
    write_rows(folder / "lexicon", [row[1:] for row in rows[:count]])
    for name, *arguments in (
        (f"analyze {10 * count} words", "analyze", "polish.morph", "words"),
        (f"test {count} words", "test", "polish.morph", "text"),
        (f"acquire from {count} words", "acquire", "polish.morph", "text", "-o", "new.tsv"),
        (f"segment {count} words", "segment", "joined"),
        (f"train a guesser on {count} forms", "guesser", "train", "lexicon", "-o", "guesser"),
    ):
        yield name, measure([*MORPHLOOM, *arguments], folder)


def database(rows: Rows, size: float, folder: Path, data: Path) -> Costs:
    tables = int(1000 * size)
    table = write_rows(folder / "polish.tsv", source(rows, tables, tables))
    site = Site(folder / "data", folder / "log")
    site.seed(1)
    names = ("MORPHLOOM_DATA", "DATABASE_URL", "DJANGO_SETTINGS_MODULE")
    there = ["env", *(f"{name}={site.environment[name]}" for name in names)]
    for name, *command in (
        ("import", sys.executable, "-m", "tests.drill.seed", "1", str(table)),
        ("back up", *MORPHLOOM, "backup", "-o", "backup.zip"),
        ("restore", *MORPHLOOM, "restore", "backup.zip", "--data", "restored"),
    ):
        yield f"{name} {tables} tables", measure([*there, *command], folder)


def tagger(rows: Rows, size: float, folder: Path, data: Path) -> Costs:
    sentences = (data / "tagging/wolof/train.conllu").read_text("utf-8").strip().split("\n\n")
    count = int(len(sentences) * size / 10)
    (folder / "train").write_text("\n\n".join(sentences[:count]) + "\n\n", "utf-8")
    for action, *arguments in (("train", "train", "-o", "model"), ("apply", "model", "train")):
        command = [*MORPHLOOM, "tagger", action, *arguments]
        yield f"{action} a tagger on {count} sentences", measure(command, folder)


def main() -> None:
    groups = {group.__name__: group for group in (analyzer, text, database, tagger)}
    arguments = parser(__doc__, scalable=True)
    arguments.add_argument("group", choices=groups)
    args = arguments.parse_args()
    rows = dictionary(args.data)
    with tempfile.TemporaryDirectory() as small, tempfile.TemporaryDirectory() as large:
        runs = (
            groups[args.group](rows, size * args.scale, Path(folder), args.data)
            for size, folder in ((1, small), (10, large))
        )
        for (_, usual), (name, tenfold) in zip(*runs, strict=True):
            ratio = tenfold.cpu / usual.cpu
            times = f"{tenfold.cpu:6.1f} s CPU, {ratio:4.1f} times the {usual.cpu:.1f} s of a tenth"
            print(f"{name:<36} {times}", flush=True)


if __name__ == "__main__":
    main()
