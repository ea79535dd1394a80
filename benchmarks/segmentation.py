"""Accuracy and time of word segmentation, and how the time grows.

    python benchmarks/segmentation.py DATA [accuracy] [growth]

DATA/segmentation has brent.txt and chinese.txt, with spaces between the words.
"""

import argparse
import random
import time
from itertools import accumulate, pairwise
from pathlib import Path

from analyzers.segmentation.segmenter import segment

Lines = list[list[str]]


def joined(lines: Lines) -> str:
    return "\n".join(map("".join, lines))


def measure(name: str, lines: Lines, **options) -> float:
    text, right, at = joined(lines), set(), 0
    for line in lines:
        edges = list(accumulate(map(len, line), initial=at))
        right.update(pairwise(edges))
        at = edges[-1] + 1
    start = time.process_time()
    found = segment(text, **options)
    seconds = time.process_time() - start
    score = 200 * len(right.intersection(found)) / (len(right) + len(found))
    letters = len(text) - len(lines) + 1
    print(f"{name}: {letters:,} letters, token F {score:.1f}, {seconds:.1f} s CPU", flush=True)
    return seconds


def read(folder: Path, name: str) -> Lines:
    return [line.split() for line in (folder / f"{name}.txt").read_text("utf-8").splitlines()]


def accuracy(name: str, lines: Lines) -> None:
    measure(name, lines)
    short, rest = lines[:100], lines[len(lines) // 2 :]
    words = {word for line in rest for word in line}
    measure("  100 lines", short)
    measure("  with the second half as raw text", short, raw_text=joined(rest))
    measure("  with its words known", short, known=lambda asked: [w in words for w in asked])


def growth(lines: Lines) -> None:
    """Plain copies would be segmented into whole lines, so each line has its words shuffled."""
    chance = random.Random(0)
    longer = [chance.sample(line, len(line)) for _ in range(10) for line in lines]
    once, tenfold = measure("shuffled", longer[: len(lines)]), measure("ten times", longer)
    print(f"growth: {tenfold / once:.1f} times")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("data", type=Path)
    parser.add_argument("parts", nargs="*", default=["accuracy", "growth"])
    args = parser.parse_args()
    folder = args.data / "segmentation"
    if "accuracy" in args.parts:
        for name in ("brent", "chinese"):
            accuracy(name, read(folder, name))
    if "growth" in args.parts:
        growth(read(folder, "brent"))


if __name__ == "__main__":
    main()
