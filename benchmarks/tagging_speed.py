"""Morphloom's tagger and UDPipe 1 side by side: accuracy, and the CPU time of whole processes.

    python -m venv /tmp/udpipe && /tmp/udpipe/bin/pip install ufal.udpipe
    python benchmarks/tagging_speed.py DATA /tmp/udpipe/bin/python

Each folder in DATA/tagging has train.conllu and test.conllu.
"""

import argparse
import resource
import subprocess
import sys
import tempfile
from pathlib import Path

from analyzers.formats import treebank


def run(*command: object) -> tuple[float, str]:
    before = sum(resource.getrusage(resource.RUSAGE_CHILDREN)[:2])
    done = subprocess.run(list(map(str, command)), check=True, capture_output=True)
    return sum(resource.getrusage(resource.RUSAGE_CHILDREN)[:2]) - before, done.stdout.decode()


def words(text: str) -> list[treebank.Row]:
    return [row for block in treebank.loads(text, "output") for row in block.words]


def write_bare(path: Path, text: str) -> Path:
    blocks = [
        treebank.Block(block.comments, tuple(treebank.Row(*row[:2]) for row in block.rows))
        for block in treebank.loads(text, path.name)
    ]
    path.write_text(treebank.dumps(blocks), "utf-8")
    return path


def compare(folder: Path, udpipe: Path, models: Path, runs: int) -> None:
    training, test = folder / "train.conllu", (folder / "test.conllu").read_text("utf-8")
    bare = write_bare(models / "bare.conllu", test)
    systems = {
        "Morphloom": ([sys.executable, "-m", "elicit", "tagger"], ["-o"]),
        "UDPipe": ([udpipe, Path(__file__).with_name("udpipe_tagger.py")], []),
    }
    for name, (command, flag) in systems.items():
        model = models / f"{folder.name}.{name.lower()}"
        trained = "earlier"
        if not model.exists():
            trained = f"{run(*command, 'train', training, *flag, model)[0]:.0f} s"
        seconds, output = min(run(*command, "apply", model, bare) for _ in range(runs))
        pairs = list(zip(words(output), words(test), strict=True))
        tags = sum((a.upos, a.feats) == (b.upos, b.feats) for a, b in pairs) / len(pairs)
        lemmas = sum(a.lemma == b.lemma for a, b in pairs) / len(pairs)
        print(
            f"{folder.name}, {name}: tags {tags:.2%}, lemmas {lemmas:.2%}, trained {trained}, "
            f"{len(pairs):,} words in {seconds:.2f} s",
            flush=True,
        )


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("data", type=Path)
    parser.add_argument("udpipe", type=Path, help="a Python that has ufal.udpipe")
    parser.add_argument("--models", type=Path, help="keep models here, and reuse those it has")
    parser.add_argument("--runs", type=int, default=3, help="of tagging; the best counts")
    args = parser.parse_args()
    with tempfile.TemporaryDirectory() as scratch:
        for folder in sorted((args.data / "tagging").iterdir()):
            compare(folder, args.udpipe, args.models or Path(scratch), args.runs)


if __name__ == "__main__":
    main()
