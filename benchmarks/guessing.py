"""Measure the three guessers, and the cascade's training on a million forms.

    python benchmarks/guessing.py DATA [--speed]

DATA holds guess/*.tsv.xz (form, class) and polish/dictionary.tsv.xz (lemma, form, features).
"""

import argparse
import lzma
import resource
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterator
from pathlib import Path

from analyzers.guessing.guessers.evaluation import evaluate, split_lexicon
from analyzers.guessing.guessers.guesser import Method
from analyzers.guessing.guessers.labels import TaggedForm, label_forms
from analyzers.guessing.guessers.training import train


def rows(path: Path) -> Iterator[list[str]]:
    with lzma.open(path, "rt", encoding="utf-8") as file:
        yield from (line.rstrip("\n").split("\t") for line in file if line.strip())


def accuracy(data: Path) -> None:
    print("| Data | Method | Precision | Coverage | F | Rules | Set precision | Set recall |")
    for path in sorted(data.glob("guess/*.tsv.xz")):
        lexicon = label_forms(TaggedForm(form, (name,)) for form, name in rows(path))
        learned, tested = split_lexicon(lexicon)
        for method in Method:
            got = evaluate(train(learned, method), tested)
            print(
                f"| {path.name.split('.')[0]} ({len(lexicon):,} forms) | {method} "
                f"| {got.precision:.1%} | {got.coverage:.1%} | {got.f:.1%} | {got.rules:,} "
                f"| {got.set_precision:.1%} | {got.set_recall:.1%} |",
                flush=True,
            )


def speed(data: Path) -> None:
    """No one dictionary here has a million distinct forms, so the German and Polish are joined."""
    pairs = [(form, name) for form, name in rows(data / "guess/german.tsv.xz")]
    pairs += [(row[1], row[2]) for row in rows(data / "polish/dictionary.tsv.xz")]
    forms = set(list(dict.fromkeys(form for form, _ in pairs))[:1_000_000])
    with tempfile.TemporaryDirectory() as folder:
        lexicon = Path(folder, "lexicon.tsv")
        lexicon.write_text("".join(f"{f}\t{c}\n" for f, c in pairs if f in forms), "utf-8")
        command = ["guesser", "train", str(lexicon), "-o", f"{folder}/model"]
        start = time.perf_counter()
        subprocess.run([sys.executable, "-m", "elicit", *command], check=True)
        seconds = time.perf_counter() - start
    used = resource.getrusage(resource.RUSAGE_CHILDREN)
    print(
        f"{len(forms):,} forms: {seconds:.0f} s, {used.ru_utime + used.ru_stime:.0f} s of CPU, "
        f"{used.ru_maxrss / 1024:.0f} MB"
    )


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("data", type=Path)
    parser.add_argument("--speed", action="store_true")
    args = parser.parse_args()
    (speed if args.speed else accuracy)(args.data)
