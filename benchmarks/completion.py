"""Accuracy on the paradigm completion task of CoNLL-SIGMORPHON 2017, from the compiled analyzer.

Usage: python benchmarks/completion.py DATA [--split test] [--sizes 10 50] [--languages polish]

A cell with n answers earns 1/n if one of them is right.
"""

import argparse
import time
from pathlib import Path
from statistics import mean

from analyzers.building import build
from analyzers.formats.sources import read_sources


def score(folder: Path, size: int, split: str) -> tuple[float, ...]:
    """The percentages of cells right and of forms stored, the paradigms, rules and seconds."""
    start = time.perf_counter()
    description = read_sources([folder / f"train-{size}.tsv", folder / f"{split}-partial.tsv"])
    analyzer = build(description)
    seconds = time.perf_counter() - start
    gold = {
        (word.lemma, *sorted(answer.cell)): set(answer.forms)
        for word in read_sources([folder / f"{split}-gold.tsv"]).lexemes
        for answer in word.answers
    }
    marks = []
    for word in read_sources([folder / f"{split}-partial.tsv"]).lexemes:
        for answer in (answer for answer in word.answers if not answer.forms):
            made = set(analyzer.generate("+".join([word.lemma, *answer.cell])))
            marks.append(len(made & gold[word.lemma, *sorted(answer.cell)]) / max(len(made), 1))
    info = analyzer.info()
    stored = (info["extra_stems"] + info["listed_forms"]) / info["forms"]
    return 100 * mean(marks), 100 * stored, len(info["paradigms"]), info["rules"], seconds


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("data", type=Path)
    parser.add_argument("--split", default="dev")
    parser.add_argument("--sizes", nargs="+", type=int, default=[10, 50, 200])
    parser.add_argument("--languages", nargs="+")
    args = parser.parse_args()
    root = args.data / "completion"
    languages = args.languages or sorted(path.name for path in root.iterdir() if path.is_dir())
    print("language", "tables", "% right", "% stored", "paradigms", "rules", "seconds", sep="\t")
    for size in args.sizes:
        rows = []
        for language in languages:
            rows.append(score(root / language, size, args.split))
            print(language, size, *(f"{value:.1f}" for value in rows[-1]), sep="\t", flush=True)
        print(
            "mean", size, *(f"{mean(column):.1f}" for column in zip(*rows, strict=True)), sep="\t"
        )


if __name__ == "__main__":
    main()
