"""What an analyzer, hard rules, the beam and shared weights each add to tagging accuracy.

    python benchmarks/tagging_ablation.py DATA

DATA/tagging/north-sami has train.conllu and test.conllu. The training sentences are cut into
ten stretches. Three train the tagger. The other seven give only their word forms, as sparse tables
from which an analyzer is built: a stand-in for a dictionary that was made elsewhere.
"""

import argparse
import tempfile
from pathlib import Path

from analyzers.building import build
from analyzers.formats import treebank
from analyzers.formats.sources import read_sources
from analyzers.fst.analyzer import Analyzer
from analyzers.tagging.evaluation import Evaluation, Share, evaluate
from analyzers.tagging.notation import parse_rules
from analyzers.tagging.readings import look_up
from analyzers.tagging.rules import narrow
from analyzers.tagging.training import train
from analyzers.tagging.treebanks import read_words
from analyzers.tagging.words import Word


def read(path: Path) -> list[list[Word]]:
    blocks = treebank.loads(path.read_text("utf-8"), str(path))
    plain = [treebank.Block((), tuple(r._replace(xpos="_") for r in b.rows)) for b in blocks]
    return read_words(plain)


def analyzer_from(sentences: list[list[Word]]) -> Analyzer:
    rows = {
        f"{lemma}\t{word.form.lower() if lemma.islower() else word.form}\t{';'.join(tag)}\n"
        for sentence in sentences
        for word in sentence
        if word.chosen and word.form.isalpha()
        for lemma, tag in [word.chosen]
    }
    with tempfile.TemporaryDirectory() as folder:
        table = Path(folder, "forms.tsv")
        table.write_text("lemma\tform\tfeatures\n" + "".join(sorted(rows)), "utf-8")
        return build(read_sources([table]))


def percent(share: Share) -> str:
    return f"{100 * share.right / share.total:.2f}"


def show(name: str, result: Evaluation) -> None:
    figures = (percent(result.accuracy[key]) for key in ("sentences", "tags", "lemmas"))
    print(f"| {name} | {' | '.join(figures)} |", flush=True)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("data", type=Path)
    parser.add_argument("--analyzer", type=Path, help="keep the analyzer here between runs")
    parser.add_argument("--guess", action="store_true", help="add guesses at unknown words; slow")
    args = parser.parse_args()
    folder = args.data / "tagging" / "north-sami"
    rules = parse_rules(Path(__file__).with_name("north-sami.rules").read_text("utf-8"))
    everything, test = read(folder / "train.conllu"), read(folder / "test.conllu")
    parts: dict[bool, list[list[Word]]] = {True: [], False: []}
    for number, sentence in enumerate(everything):
        parts[number * 10 // len(everything) in (1, 4, 7)].append(sentence)
    annotated = parts[True]
    print(f"{sum(map(len, annotated)):,} annotated words, {sum(map(len, test)):,} test words")

    plain = train(annotated)
    print("| System | Sentences | Tags | Lemmas |")
    show("text only, no shared weights", evaluate(train(annotated, share_weights=False), test))
    show("text only", evaluate(plain, test))
    show("text only, hard rules", evaluate(plain, test, rules))

    if args.analyzer and args.analyzer.exists():
        analyzer = Analyzer.load(args.analyzer)
    else:
        analyzer = analyzer_from(parts[False])
        if args.analyzer:
            analyzer.save(args.analyzer)
    both = look_up([*annotated, *test], analyzer, guess=args.guess)
    annotated, test = both[: len(annotated)], both[len(annotated) :]
    helped = train(annotated)
    show("analyzer", evaluate(helped, test))
    filtered = [
        [
            word._replace(readings=kept.options)
            for word, kept in zip(words, narrow(words, rules, lambda w: w.readings), strict=True)
        ]
        for words in test
    ]
    show("analyzer, rules filter its features", evaluate(helped, filtered))
    result = evaluate(helped, test, rules)
    show("analyzer, hard rules", result)
    show("analyzer, hard rules, beam 3", evaluate(helped, test, rules, beam=3))
    for name, share in result.baselines.items():
        print(f"most frequent tag; {name}: {percent(share)}")
    for rule, fired, right in result.rules:
        print(f"{right} of {fired}: {rule.text}")
    words = [word for sentence in test for word in sentence if word.chosen]
    print("with readings:", percent(Share.of(bool(word.readings) for word in words)))
    print("with the right one:", percent(Share.of(word.chosen in word.readings for word in words)))


if __name__ == "__main__":
    main()
