"""The time from a correction to the updated tables of its paradigm.

Usage: python benchmarks/correction.py DATA

Each trial changes the evidence, relearns, and inflects every word of the paradigm again.
"""

import argparse
import random
import statistics
import time
from dataclasses import replace
from pathlib import Path

from tables import fullest

from analyzers.formats.sources import read_sources
from analyzers.grammar.description import Description, Lexeme, ParadigmPlan
from analyzers.learning import learn

TRIALS = 40


def measure(name: str, source: Description, words: list[Lexeme], cells: int) -> None:
    kept = {answer.cell for answer in words[0].answers[:cells]}
    gold = [
        replace(word, paradigm="one", answers=tuple(a for a in word.answers if a.cell in kept))
        for word in words
    ]
    word_class = next(group for group in source.word_classes if group.name == gold[0].word_class)
    frame = Description(
        word_classes=(replace(word_class, cells=tuple(c for c in word_class.cells if c in kept)),),
        paradigms=(ParadigmPlan("one", word_class.name),),
    )
    chance = random.Random(1)
    places = [(n, answer) for n, word in enumerate(gold) if n for answer in word.answers]
    withheld = chance.sample(places, TRIALS + 1)
    seconds = []
    while withheld:
        withheld.pop()
        lexemes = tuple(
            replace(word, answers=tuple(a for a in word.answers if (n, a) not in withheld))
            for n, word in enumerate(gold)
        )
        start = time.process_time()
        grammar = learn(replace(frame, lexemes=lexemes))
        for entry in grammar.entries:
            grammar.table(entry)
        seconds.append(time.process_time() - start)
    median, slow = statistics.median(seconds[1:]), statistics.quantiles(seconds[1:], n=20)[-1]
    print(
        f"{name}: {len(gold)} tables of {len(kept)} cells, "
        f"{len(grammar.paradigms[0].rules)} rules: median {1000 * median:.0f} ms, "
        f"95th percentile {1000 * slow:.0f} ms"
    )


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("data", type=Path)
    data = parser.parse_args().data
    paper, unseen = (
        read_sources([data / "polish/paper.tsv"]),
        read_sources([data / "polish/unseen.tsv"]),
    )
    nouns = [word for word in paper.lexemes if word.paradigm == "telefon"] + list(unseen.lexemes)
    measure("Polish", paper, nouns[:50], 12)
    for language, word_class in (("quechua", "N"), ("khaling", "V")):
        source = read_sources([data / f"completion/{language}/train-200.tsv"])
        words = fullest(source, word_class)
        cells = {answer.cell for answer in words[0].answers[:200]}
        # All go into one paradigm, however differently they inflect: the hard case for rules.
        alike = [word for word in words if cells <= word.evidence.keys()]
        measure(language.title(), source, alike[:20], 200)


if __name__ == "__main__":
    main()
