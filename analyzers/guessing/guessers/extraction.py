"""Collect the cascade's candidate rules from a lexicon (Mikheev 1996, section 2.1).

The pair *denied* (JJ VBD VBN) and *deny* (NN VB) is one case of the condition `-ied +y ?(NN VB)`
with the outcome (JJ VBD VBN). Pairs are found by looking up what remains of each word.
"""

from collections import defaultdict
from collections.abc import Iterator
from operator import itemgetter

from analyzers.guessing.guessers.endings import tally_endings
from analyzers.guessing.guessers.guesser import (
    LONGEST_AFFIX,
    SHORTEST_REST,
    Classes,
    Condition,
    Kind,
    Lexicon,
    Shape,
    Weights,
    shape_of,
)

# Rules that look a word up are counted on this many words, though against the whole lexicon.
_MOST_PAIRED = 150_000

Tally = dict[Classes, float]
_Examples = list[tuple[str, Classes, float]]
_Family = tuple[tuple[str, Classes], ...]  # the last letters that complete a stem, with the classes


def candidates(
    lexicon: Lexicon, weights: Weights, min_count: int
) -> Iterator[tuple[Condition, Tally]]:
    """Each condition with the weight of its outcomes, if the commonest one reaches `min_count`."""
    by_shape: dict[Shape, _Examples] = defaultdict(list)
    for form, weight in weights.items():
        by_shape[shape_of(form)].append((form, lexicon[form], weight))
    families = _families(lexicon)
    for shape, examples in by_shape.items():
        for ending, tally in tally_endings(examples, 1):
            if max(tally.values()) >= min_count or not ending:
                yield Condition(Kind.ENDING, shape, ending), tally
        examples = _sample(examples, _MOST_PAIRED * len(examples) // len(weights))
        for size in range(1, LONGEST_AFFIX + 1):
            examples = [each for each in examples if len(each[0]) >= size + SHORTEST_REST]
            for kind, tallies in (
                (Kind.PREFIX, _prefixes(examples, size, lexicon, shape)),
                (Kind.SUFFIX, _suffixes(examples, size, families)),
            ):
                for (affix, mutation, base), tally in tallies.items():
                    if max(tally.values()) >= min_count:
                        named = Kind.MUTATION if mutation else kind
                        yield Condition(named, shape, affix, mutation, base), tally


def _sample(examples: _Examples, share: int) -> _Examples:
    """The weightiest words, and among equals an even spread."""
    size = max(share, _MOST_PAIRED // 10)
    if len(examples) <= size:
        return examples
    ordered = sorted(examples, key=itemgetter(0))
    step = len(ordered) // size + 1
    spread = [example for start in range(step) for example in ordered[start::step]]
    return sorted(spread, key=itemgetter(2), reverse=True)[:size]


def _prefixes(
    examples: _Examples, size: int, lexicon: Lexicon, shape: Shape
) -> dict[tuple[str, str, Classes], Tally]:
    tallies: dict[tuple[str, str, Classes], Tally] = defaultdict(lambda: defaultdict(float))
    capitalized = shape == Shape.CAPITALIZED
    for form, classes, weight in examples:
        rest = form[size:]
        if base := lexicon.get(rest) or (lexicon.get(rest.capitalize()) if capitalized else None):
            tallies[form[:size], "", base][classes] += weight
    return tallies


def _suffixes(
    examples: _Examples, size: int, families: dict[str, _Family]
) -> dict[tuple[str, str, Classes], Tally]:
    # Many stems have the same family, so words are counted by family before they are paired.
    counts: dict[tuple[str, _Family, Classes], float] = defaultdict(float)
    for form, classes, weight in examples:
        if family := families.get(form[:-size]):
            counts[form[-size:], family, classes] += weight
    tallies: dict[tuple[str, str, Classes], Tally] = defaultdict(lambda: defaultdict(float))
    for (suffix, family, classes), weight in counts.items():
        for mutation, base in family:
            if mutation != suffix[0]:  # or else it is the word itself, or a shorter plain suffix
                tallies[suffix, mutation, base][classes] += weight
    return tallies


def _families(lexicon: Lexicon) -> dict[str, _Family]:
    families: dict[str, _Family] = {}
    shared: dict[_Family, _Family] = {}
    for form in sorted(lexicon):
        for stem, last in ((form, ""), (form[:-1], form[-1:])):
            family = (*families.get(stem, ()), (last, lexicon[form]))
            families[stem] = shared.setdefault(family, family)
    return families
