"""Accuracy from scattered forms, on task 1 of CoNLL-SIGMORPHON 2018, from the compiled analyzer.

Usage: python benchmarks/scattered.py DATA [--split test] [--sizes 100] [--languages turkish]

The tested words are listed with their cells, but without forms. A cell with n answers earns 1/n if
one of them is right. A *new* cell is one that no given form has.
"""

import argparse
import tempfile
import time
from pathlib import Path
from statistics import mean

from analyzers.building import build
from analyzers.formats.sources import read_sources


def rows(path: Path) -> list[list[str]]:
    return [line.split("\t") for line in path.read_text("utf-8").splitlines() if line]


def score(folder: Path, size: int, split: str) -> tuple[list[float], list[float], float]:
    """The percentage earned by each cell and by each new one, and the CPU seconds of the build."""
    given, gold = folder / f"train-{size}.tsv", rows(folder / f"{split}.tsv")
    with tempfile.TemporaryDirectory() as scratch:
        asked = Path(scratch) / "asked.tsv"
        asked.write_text("".join(f"{lemma}\t\t{cell}\n" for lemma, _, cell in gold), "utf-8")
        start = time.process_time()
        analyzer = build(read_sources([given, asked]))
        seconds = time.process_time() - start
    seen = {frozenset(cell.split(";")) for _, _, cell in rows(given)}
    marks, new = [], []
    for lemma, form, cell in gold:
        made = analyzer.generate("+".join([lemma, *cell.split(";")]))
        marks.append(100 * (form in made) / max(len(made), 1))
        new += marks[-1:] * (frozenset(cell.split(";")) not in seen)
    return marks, new, seconds


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("data", type=Path)
    parser.add_argument("--split", default="dev")
    parser.add_argument("--sizes", nargs="+", type=int, default=[100, 1000])
    parser.add_argument("--languages", nargs="+")
    args = parser.parse_args()
    root = args.data / "scattered"
    languages = args.languages or sorted(path.name for path in root.iterdir() if path.is_dir())
    for size in args.sizes:
        means, every_new = [], []
        for language in languages:
            marks, new, seconds = score(root / language, size, args.split)
            means.append(mean(marks))
            every_new += new
            print(f"{language}\t{size}\t{means[-1]:.1f}% right\t{seconds:.1f} s", flush=True)
        in_new = f"{mean(every_new):.1f}% of {len(every_new)} new cells" if every_new else ""
        print(f"mean\t{size}\t{mean(means):.1f}% right\t{in_new}")


if __name__ == "__main__":
    main()
