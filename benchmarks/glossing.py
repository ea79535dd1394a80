"""Accuracy on SIGMORPHON 2023's glossing task, and the cost of a corpus of 100,000 words.

Usage: python benchmarks/glossing.py DATA [--split test] [--only accuracy|size]
"""

import subprocess
import sys
import tempfile
import time
from collections import Counter
from collections.abc import Iterator
from itertools import cycle
from pathlib import Path
from statistics import mean

from stopwatch import measure
from workloads import parser

from analyzers import Analyzer, read_sources
from analyzers.exports.texts import export_texts
from analyzers.glossing.evidence import Evidence, count
from analyzers.glossing.glosser import Glosser
from analyzers.grammar.alphabet import Alphabet, nfc
from analyzers.grammar.texts import GlossedText, Morph, Sentence, words_of

MORPHLOOM = [sys.executable, "-m", "elicit"]
WORDS = 100_000


def tier(text: str, marker: str) -> list[list[str]]:
    return [line.split()[1:] for line in nfc(text).split("\n") if line.split()[:1] == [marker]]


def texts_of(path: Path) -> tuple[GlossedText, ...]:
    return read_sources(path, warn=lambda message: None).texts


def accuracy(language: Path, split: str, folder: Path) -> float:
    """Whole words right, by position, as the task counts them."""
    asked = (language / f"{split}.txt").read_text("utf-8")
    tokens, gold = tier(asked, "\\t"), tier(asked, "\\g")
    measure([*MORPHLOOM, "build", str(language / "train.txt"), "-o", "a.morph"], folder)
    text = "".join(" ".join(line) + "\n" for line in tokens).encode()
    made = subprocess.check_output([*MORPHLOOM, "gloss", "a.morph"], input=text, cwd=folder)
    evidence = Evidence(count(words_of(texts_of(language / "train.txt"))), Alphabet())
    right, total = Counter[bool](), Counter[bool]()
    for lines in zip(tokens, tier(made.decode(), "\\g"), gold, strict=True):
        for token, ours, theirs in zip(*lines, strict=False):
            is_seen = evidence.key(token) in evidence.readings
            right[is_seen] += ours == theirs
            total[is_seen] += 1
    overall = 100 * right.total() / sum(map(len, gold))
    seen, unseen = (100 * right[key] / total[key] for key in (True, False))
    share = 100 * total[False] / total.total()
    print(f"{language.name:10} {overall:.1f}  seen {seen:.1f}  unseen {unseen:.1f} ({share:.1f}%)")
    pairs = (pair for lines in zip(tokens, gold, strict=True) for pair in zip(*lines, strict=False))
    new = [
        (evidence.word(t).lower(), g) for t, g in pairs if evidence.key(t) not in evidence.readings
    ]
    coverage(Analyzer.load(folder / "a.morph"), new)
    return overall


def coverage(analyzer: Analyzer, unseen: list[tuple[str, str]]) -> None:
    """Of the transducer alone, on words that the training texts lack, each with its gloss."""
    found = analyzer.morphemes_many(word for word, _gloss in unseen)
    known = 100 * sum(map(bool, found)) / len(unseen)
    right = sum(g in [m.gloss for m in own] for (_, g), own in zip(unseen, found, strict=True))
    print(f"{'':10} the transducer knows {known:.1f}, rightly {100 * right / len(unseen):.1f}")


def corpus(languages: list[Path]) -> Iterator[Sentence]:
    """All the languages as one, which has more different words than any of them."""
    texts = [text for language in languages for text in texts_of(language / "train.txt")]
    size = 0
    for sentence in cycle(sentence for text in texts for sentence in text.sentences):
        if size >= WORDS:
            return
        size += len(sentence.words)
        yield sentence


def size(languages: list[Path], folder: Path) -> None:
    text = GlossedText("corpus", tuple(corpus(languages)))
    (folder / "corpus.flextext").write_bytes(*export_texts([text], "flextext").values())
    asked = [row for each in languages for row in tier((each / "dev.txt").read_text(), "\\t")]
    (folder / "new.txt").write_text("".join(" ".join(row) + "\n" for row in asked), "utf-8")
    for title, words in {
        f"build from {WORDS:,} words of FLEx": ["build", "corpus.flextext", "-o", "a.morph"],
        f"gloss {sum(map(len, asked)):,} words": ["gloss", "a.morph", "new.txt"],
    }.items():
        cost = measure([*MORPHLOOM, *words], folder)
        print(f"{title:35} {cost} {cost.megabytes:5.0f} MB", flush=True)
    for words in (WORDS // 10, WORDS):
        counts = count(list(words_of([text]))[:words])
        for form in ("first", "second"):  # the first fills the caches, as opening the page does
            counts[form, (Morph(form, "new"),)] += 1
            start = time.process_time()
            Glosser(Evidence(counts, Alphabet())).readings("unseen")
        print(f"learn a correction among {words:,} words: {time.process_time() - start:.2f} s CPU")


def main() -> None:
    options = parser(__doc__)
    options.add_argument("--split", choices=["dev", "test"], default="dev")
    options.add_argument("--only", choices=["accuracy", "size"])
    args = options.parse_args()
    languages = sorted((args.data / "glossing").resolve().iterdir())
    with tempfile.TemporaryDirectory() as name:
        if args.only != "size":
            scores = [accuracy(language, args.split, Path(name)) for language in languages]
            print(f"{'mean':10} {mean(scores):.1f}")
        if args.only != "accuracy":
            size(languages, Path(name))


if __name__ == "__main__":
    main()
