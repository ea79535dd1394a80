"""What foma's `apply med` does: the ten nearest forms within two edits, and nothing about them.

Part of `lookup.py`. Usage: python benchmarks/near_forms.py ANALYZER < WORDS
"""

import os
import sys

from elicit.cli._lines import load_for_lookup

MOST = 10
BATCH = 100  # as in the search for near misses


def main() -> None:
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")  # as the commands do, before numpy loads
    analyzer, words = load_for_lookup(sys.argv[1]), sys.stdin.read().split()
    from analyzers.fst.neighbours import Neighbours

    neighbours = Neighbours(analyzer.lookup, analyzer.alphabet)
    for at in range(0, len(words), BATCH):
        found: dict[str, list[str]] = {word: [] for word in words[at : at + BATCH]}
        for edits in 1, 2:
            asked = [word for word, forms in found.items() if len(forms) < MOST]
            for word, forms in zip(asked, neighbours.search(asked, edits), strict=True):
                found[word] += sorted(forms.difference(found[word]))
        print("\n".join(" ".join([word, *forms[:MOST]]) for word, forms in found.items()))


if __name__ == "__main__":
    main()
