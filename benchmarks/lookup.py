"""Lookup and near misses beside HFST and foma, as whole processes on the same analyzer.

Usage: python benchmarks/lookup.py DATA
"""

import random
import sys
import tempfile
from pathlib import Path

import one_word
from stopwatch import measure
from workloads import MORPHLOOM, build, dictionary, export_to_foma, parser, source

from analyzers.fst.analyzer import Analyzer

TOOLS = {
    "morphloom analyze": [*MORPHLOOM, "analyze", "polish.morph"],
    "hfst-optimized-lookup": ["hfst-optimized-lookup", "polish.hfstol"],
    "flookup": ["flookup", "polish.bin"],
}


def lookups(words: list[str], folder: Path) -> None:
    measure([*MORPHLOOM, "export", "polish.morph", "--format", "att-hfst", "-o", "h.att"], folder)
    measure(["hfst-txt2fst", "h.att", "-o", "h.hfst"], folder)
    measure(["hfst-fst2fst", "-O", "h.hfst", "-o", "polish.hfstol"], folder)
    weights = [1 / rank for rank in range(1, len(words) + 1)]
    zipf = random.Random(1).choices(words, weights, k=2_000_000)
    for name, sample in {"word": words[:1], "distinct words": words, "tokens": zipf}.items():
        (folder / "words.txt").write_text("".join(f"{word}\n" for word in sample), "utf-8")
        print(f"{len(sample):,} {name}")
        for tool, command in TOOLS.items():
            print(f"  {tool:<24}{measure(command, folder, 'words.txt', runs=3)}", flush=True)


def near_misses(words: list[str], folder: Path) -> None:
    """On real forms that the analyzer gets wrong, which always have something near."""
    known = Analyzer.load(folder / "polish.morph").recognizes(words)
    pairs = zip(words, known, strict=True)
    rejected = [word for word, found in pairs if not found and word.isalpha()]
    setup = ["load stack polish.bin", "lower-side net", "set med-limit 10", "set med-cutoff 2"]
    alone = [sys.executable, str(Path(__file__).with_name("near_forms.py")), "polish.morph"]
    tools = {
        "foma apply med": ["foma", "-f", "med.foma"],
        "the forms alone": alone,
        "morphloom test": [*MORPHLOOM, "test", "polish.morph", "-", "--json"],
    }
    for sample in rejected[:1000], rejected[:10_000]:
        (folder / "rejected.txt").write_text("\n".join(sample), "utf-8")
        script = [*setup, *(f"apply med {word}" for word in sample), "quit", ""]
        (folder / "med.foma").write_text("\n".join(script), "utf-8")
        print(f"near misses of {len(sample):,} words")
        for tool, command in tools.items():
            print(f"  {tool:<24}{measure(command, folder, 'rejected.txt', runs=3)}", flush=True)


def main() -> None:
    rows = dictionary(parser(__doc__).parse_args().data)
    words = sorted({row[1] for row in rows})
    random.Random(1).shuffle(words)
    with tempfile.TemporaryDirectory() as name:
        build(source(rows, 200), folder := Path(name))
        export_to_foma(folder)
        lookups(words, folder)
        one_word.race(words, folder)
        near_misses(words, folder)


if __name__ == "__main__":
    main()
