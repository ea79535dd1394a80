"""A scripted speaker answers from gold tables: chosen questions against random ones.

Usage: python benchmarks/speaker.py DATA [--plot FILE]

The speaker starts with five full noun tables and a list of further nouns, none sorted into
paradigms. Accuracy is measured on every cell of the listed nouns.
"""

import argparse
import random
from dataclasses import replace
from pathlib import Path
from statistics import mean

from tables import accuracy, bare, fullest

from analyzers.diagnostics.questions import next_questions
from analyzers.formats.sources import read_sources
from analyzers.grammar.description import Answer, Description, State
from analyzers.learning import learn

LANGUAGES = ("polish", "turkish", "german")
TABLES, WORDS, ANSWERS, BATCH = 5, 100, 60, 4


def interview(source: Description, seed: int, chosen: bool) -> list[float]:
    chance = random.Random(seed)
    nouns = chance.sample(fullest(source, "N"), TABLES + WORDS)
    gold, tested = {word.key: word for word in nouns}, nouns[TABLES:]
    listed = gold | {word.key: bare(word) for word in tested}
    unasked = [(word.key, answer.cell) for word in tested for answer in word.answers]
    chance.shuffle(unasked)
    curve = []
    for _ in range(0, ANSWERS + 1, BATCH):
        description = replace(source, lexemes=tuple(listed.values()))
        grammar = learn(description)
        curve.append(accuracy(grammar, tested))
        if chosen:
            asked = [(q.lexeme, q.cell) for q in next_questions(description, grammar, BATCH)]
        else:
            asked = [unasked.pop() for _ in range(BATCH)]
        for key, cell in asked:
            forms = gold[key].evidence.get(cell, ())
            answer = Answer(cell, forms, State.GIVEN if forms else State.SKIPPED)
            listed[key] = replace(listed[key], answers=(*listed[key].answers, answer))
    return curve


def plot(curves: dict[str, dict[str, list[float]]], path: Path) -> None:
    from matplotlib import pyplot

    figure, panels = pyplot.subplots(1, len(curves), figsize=(9, 3), layout="constrained")
    for panel, (language, lines) in zip(panels, curves.items(), strict=True):
        for (label, curve), style in zip(lines.items(), ("-", "--"), strict=True):
            panel.plot(range(0, ANSWERS + 1, BATCH), curve, style, label=label)
        panel.set(title=language.title(), xlabel="answers")
    panels[0].set(ylabel="% of cells right")
    panels[0].legend()
    figure.savefig(path, dpi=110)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("data", type=Path)
    parser.add_argument("--languages", nargs="+", default=LANGUAGES)
    parser.add_argument("--seeds", nargs="+", type=int, default=range(11, 16))
    parser.add_argument("--plot", type=Path)
    args = parser.parse_args()
    curves: dict[str, dict[str, list[float]]] = {}
    for language in args.languages:
        source = read_sources([args.data / f"completion/{language}/train-200.tsv"])
        for label in ("chosen", "random"):
            runs = [interview(source, seed, label == "chosen") for seed in args.seeds]
            curve = [mean(points) for points in zip(*runs, strict=True)]
            curves.setdefault(language, {})[label] = curve
            print(language, label, *(f"{point:.1f}" for point in curve[::5]), flush=True)
    if args.plot:
        plot(curves, args.plot)


if __name__ == "__main__":
    main()
