"""Measure a guesser on words that it has not seen.

Overall figures follow Nakov and Paskaleva (2004, section 5): precision is over the words that got
an answer, and F is the harmonic mean of precision and coverage. An answer is the first class named,
and is right if the word has it. Mikheev's measures (1996, section 2.3) compare whole sets instead.
"""

from collections import Counter
from collections.abc import Mapping
from dataclasses import dataclass
from zlib import crc32

from analyzers.guessing.guessers.guesser import Guesser, Lexicon


@dataclass(frozen=True)
class ClassFigures:
    words: float
    precision: float
    recall: float  # among the words that got an answer
    coverage: float
    f: float  # of precision and recall
    rules: int


@dataclass(frozen=True)
class Figures:
    words: float
    precision: float
    coverage: float
    f: float
    set_precision: float
    set_recall: float
    rules: int
    classes: dict[str, ClassFigures]


def split_lexicon(lexicon: Lexicon) -> tuple[Lexicon, Lexicon]:
    """Nine tenths to learn from and one to test on; a form always falls on the same side."""
    tested = {form: classes for form, classes in lexicon.items() if crc32(form.encode()) % 10 == 0}
    return {form: classes for form, classes in lexicon.items() if form not in tested}, tested


def evaluate(
    guesser: Guesser, lexicon: Lexicon, frequencies: Mapping[str, int] | None = None
) -> Figures:
    words = answered = right = 0
    set_precision = set_recall = 0.0
    having, covered, named, hits, misses = (Counter[str]() for _ in range(5))
    for form, true in lexicon.items():
        weight = 1 if frequencies is None else frequencies.get(form, 0)
        words += weight
        having.update(dict.fromkeys(true, weight))
        if not weight or (rule := guesser.guess(form)) is None:
            continue
        answered += weight
        covered.update(dict.fromkeys(true, weight))
        named[rule.classes[0]] += weight
        if rule.classes[0] in true:
            right += weight
            hits[rule.classes[0]] += weight
        else:
            misses.update(dict.fromkeys(true, weight))
        shared = len({*rule.classes} & {*true})
        set_precision += weight * shared / len(rule.classes)
        set_recall += weight * shared / len(true)
    rules = Counter(rule.classes[0] for rule in guesser.rules)
    classes = {}
    for name in sorted({*having, *rules}):
        precision = _share(hits[name], named[name])
        recall = _share(hits[name], hits[name] + misses[name])
        coverage = _share(covered[name], having[name])
        classes[name] = ClassFigures(
            having[name], precision, recall, coverage, _f(precision, recall), rules[name]
        )
    precision, coverage = _share(right, answered), _share(answered, words)
    return Figures(
        words,
        precision,
        coverage,
        _f(precision, coverage),
        _share(set_precision, answered),
        _share(set_recall, answered),
        len(guesser.rules),
        classes,
    )


def _share(part: float, whole: float) -> float:
    return part / whole if whole else 0.0


def _f(first: float, second: float) -> float:
    return _share(2 * first * second, first + second)
