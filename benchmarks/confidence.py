"""Whether the confidence in a word's table is the chance that all of it is right.

Usage: python benchmarks/confidence.py DATA [--languages polish]

In each language, 10 and then 50 tables are given, and 100 further words are only listed.
"""

import argparse
from bisect import bisect
from collections import defaultdict
from dataclasses import replace
from pathlib import Path
from statistics import mean

from tables import accuracy, bare

from analyzers.formats.sources import read_sources
from analyzers.learning import learn

LANGUAGES = ("catalan", "faroese", "german", "hungarian", "latin", "polish", "spanish", "turkish")
BOUNDS = (0.2, 0.4, 0.6, 0.8, 0.9)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("data", type=Path)
    parser.add_argument("--languages", nargs="+", default=LANGUAGES)
    args = parser.parse_args()
    bands: dict[int, list[tuple[float, bool]]] = defaultdict(list)
    for language in args.languages:
        source = read_sources([args.data / f"completion/{language}/train-200.tsv"])
        tested = source.lexemes[-100:]
        for size in (10, 50):
            grammar = learn(replace(source, lexemes=(*source.lexemes[:size], *map(bare, tested))))
            for word in tested:
                if (entry := grammar.entry(word.key)) and len(grammar.table(entry)) > 1:
                    is_right = accuracy(grammar, [word]) == 100
                    bands[bisect(BOUNDS, entry.confidence)].append((entry.confidence, is_right))
    print("from", "words", "mean confidence", "% all right", sep="\t")
    for band, words in sorted(bands.items()):
        said, found = (f"{100 * mean(column):.0f}" for column in zip(*words, strict=True))
        print((0, *BOUNDS)[band], len(words), said, found, sep="\t")


if __name__ == "__main__":
    main()
