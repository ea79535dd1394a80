"""Large lexicons with chains of suffixes (Turkish) and of prefixes (Swahili), beside foma.

Real tables get 20,000 invented words. foma runs the analyzer's own foma export.

Usage: python benchmarks/chains.py DATA
"""

import random
import tempfile
from pathlib import Path

from stopwatch import measure
from workloads import MORPHLOOM, parser, write_rows

from analyzers.fst.analyzer import Analyzer

# The tables, and the class, the vowels and the endings of the invented words.
LANGUAGES = {
    "Turkish": ("completion/turkish/train-200.tsv", "N", "aı", ["l", "n"]),
    "Swahili": ("unimorph/swc.tsv", "V", "aeiou", ["ka", "ma"]),
}


def invented(vowels: str, endings: list[str], chance: random.Random) -> list[str]:
    words: dict[str, None] = {}
    while len(words) < 20_000:
        syllables = [chance.choice("bdklmnprstz") + chance.choice(vowels) for _ in range(4)]
        words["".join([*syllables, chance.choice(endings)])] = None
    return list(words)


def race(words: list[str], folder: Path, chance: random.Random) -> None:
    analyzer = Analyzer.load(folder / "a.morph")
    pairs = []
    for word in words:
        own = analyzer.forms(word)
        pairs += [("+".join([word, *tags]), form) for tags, form in chance.choices(own, k=10)]
    chance.shuffle(pairs)
    for side, (verb, flags) in enumerate({"generate": ["-i"], "analyze": []}.items()):
        write_rows(folder / "queries.txt", [[pair[side]] for pair in pairs])
        for command in [*MORPHLOOM, verb, "a.morph"], ["flookup", *flags, "foma/analyzer.bin"]:
            cost = measure(command, folder, "queries.txt", runs=3)
            print(f"  {verb} {len(pairs):,}, {Path(command[0]).name:<10}{cost}", flush=True)


def main() -> None:
    data = parser(__doc__).parse_args().data.resolve()
    for language, (tables, word_class, vowels, endings) in LANGUAGES.items():
        chance = random.Random(0)
        words = invented(vowels, endings, chance)
        with tempfile.TemporaryDirectory() as name:
            folder = Path(name)
            write_rows(folder / "words.tsv", [[word, "", word_class] for word in words])
            build = [*MORPHLOOM, "build", str(data / tables), "words.tsv", "-o", "a.morph"]
            print(f"{language}\n  build {measure(build, folder)}", flush=True)
            measure([*MORPHLOOM, "export", "a.morph", "--format", "foma", "-o", "foma"], folder)
            print(f"  foma  {measure(['foma', '-f', 'analyzer.foma'], folder / 'foma')}")
            for file in "a.morph", "foma/analyzer.bin":
                print(f"  {file} {(folder / file).stat().st_size / 1e6:.1f} MB")
            race(words, folder, chance)


if __name__ == "__main__":
    main()
