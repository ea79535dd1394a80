"""The Polish experiment of Oflazer, Nirenburg and McShane (2001), with a scripted speaker.

Usage: python benchmarks/paper.py DATA

The speaker gives the table of each paradigm's example and lists the other words. After each build
they read the predictions in order, confirm them up to the first wrong one, and correct that.
"""

import argparse
from collections import Counter
from collections.abc import Collection
from dataclasses import replace
from pathlib import Path

from analyzers.building import build
from analyzers.formats.sources import read_sources
from analyzers.fst.analyzer import Analyzer
from analyzers.grammar.alphabet import Alphabet
from analyzers.grammar.description import Cell, Description, Lexeme, LexemeKey

POLISH = Alphabet(("ch", "cz", "dz", "dź", "dż", "rz", "sz", "szcz"), vowels=tuple("aąeęioóuy"))


def generated(analyzer: Analyzer, word: Lexeme, cell: Cell) -> set[str]:
    return set(analyzer.generate("+".join([word.lemma, *cell])))


def with_only(gold: Description, known: Collection[tuple[LexemeKey, Cell]]) -> Description:
    words = (
        replace(word, answers=tuple(a for a in word.answers if (word.key, a.cell) in known))
        for word in gold.lexemes
    )
    return replace(gold, lexemes=tuple(words))


def corrections(gold: Description) -> Counter[str]:
    """By paradigm."""
    cells = [(word, answer) for word in gold.lexemes for answer in word.answers]
    known = {(word.key, answer.cell) for word, answer in cells if word.lemma == word.paradigm}
    typed = Counter({plan.name: 0 for plan in gold.paradigms})
    analyzer = build(with_only(gold, known))
    for word, answer in cells:
        known.add((word.key, answer.cell))
        if generated(analyzer, word, answer.cell) != set(answer.forms):
            typed[word.paradigm] += 1
            analyzer = build(with_only(gold, known), previous=analyzer)
    return typed


def on_unseen_words(gold: Description, unseen: Description, name: str) -> tuple[int, float]:
    """The rules of one paradigm, and the percentage of the unseen cells that they get right."""
    taught = [word for word in gold.lexemes if word.paradigm == name]
    listed = [replace(word, paradigm=name, answers=()) for word in unseen.lexemes]
    plans = tuple(plan for plan in gold.paradigms if plan.name == name)
    analyzer = build(replace(gold, paradigms=plans, lexemes=(*taught, *listed)))
    marks = [
        set() < generated(analyzer, word, answer.cell) <= set(answer.forms)
        for word in unseen.lexemes
        for answer in word.answers
    ]
    return analyzer.info()["rules"], 100 * sum(marks) / len(marks)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("data", type=Path)
    folder = parser.parse_args().data / "polish"
    gold = replace(read_sources([folder / "paper.tsv"]), alphabet=POLISH)
    for name, count in corrections(gold).items():
        print(f"{name}: {count} corrections")
    unseen = read_sources([folder / "unseen.tsv"])
    rules, right = on_unseen_words(gold, unseen, "telefon")
    print(f"telefon: {rules} rules, {right:.1f}% right on {len(unseen.lexemes):,} unseen nouns")


if __name__ == "__main__":
    main()
