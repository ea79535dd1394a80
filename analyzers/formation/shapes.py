"""Find the underlying shapes of a clitic or a derivational affix.

*-cı*, *-ci* and *-cü* are -cI, by the harmony that inflection has shown. No rule gives *-çı*, so
-çI is a second shape, for the letters that it was seen beside.
"""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from itertools import islice, product

from analyzers.formation.edges import Edge
from analyzers.formation.joining import Joiner
from analyzers.grammar.formation import Formation, Shape
from analyzers.grammar.rules import AnyOf

LEAST_HOSTS = 2  # what is seen on one word alone may be a slip
_MOST_SHAPES = 32  # tried for one spelling

_Sighting = tuple[str, Edge, str]  # a host, its edge, and what was added


def stated_shapes(formation: Formation, joiner: Joiner) -> tuple[Shape, ...]:
    """One shape for some letters is underlying. Several are its spellings, if the rules agree."""
    leading, groups = formation.leading, defaultdict(list)
    for shape in formation.shapes:
        groups[shape.beside].append(shape.text)
    found = []
    for beside, texts in groups.items():
        edges = [e for e in joiner.edges[leading].all if not beside or e.letter in beside]
        if len(texts) == 1 or not edges or any(joiner.metas.keys() & set(text) for text in texts):
            found += [Shape(text, beside) for text in texts]
            continue
        spelt = {
            shape: {joiner.spell(shape, leading, edge) for edge in edges}
            for shape in _candidates(texts, joiner)
        }
        fitting = {shape: own for shape, own in spelt.items() if own.issubset(texts)}
        left = set(texts)
        while fitting and (
            made := fitting[best := max(fitting, key=lambda s: len(fitting[s] & left))] & left
        ):
            found.append(replace(best, beside=beside))
            left -= made
    return tuple(found)


def learned_shapes(formation: Formation, joiner: Joiner) -> tuple[Shape, ...]:
    """Each explains as many of the remaining sightings as can be."""
    edges = joiner.edges[formation.leading]
    seen = {(host, edges.of(host), text) for host, text in formation.seen}
    explained = {
        shape: {s for s in seen if joiner.spell(shape, formation.leading, s[1]) == s[2]}
        for shape in _candidates(sorted({text for _, text in formation.seen}), joiner)
    }
    found: list[Shape] = []
    left = set(seen)
    while explained:
        best = max(explained, key=lambda shape: len(explained[shape] & left))
        if len({host for host, _, _ in explained[best] & left}) < LEAST_HOSTS:
            break
        found.append(replace(best, beside=_beside(explained[best] & left, seen - left, joiner)))
        left -= explained[best]
    return tuple(found)


def _candidates(texts: Sequence[str], joiner: Joiner) -> Iterator[Shape]:
    """The most general first, which wins a tie."""
    for only_harmony in (False, True):
        for text in texts:
            letters = [
                [*(meta for meta, vowels in joiner.metas.items() if letter in vowels), letter]
                for letter in joiner.alphabet.split(text)
            ]
            shapes = [*islice(product(*letters), _MOST_SHAPES), (text,)]
            yield from (Shape("".join(shape), (), only_harmony) for shape in shapes)


def _beside(own: Iterable[_Sighting], others: set[_Sighting], joiner: Joiner) -> tuple[str, ...]:
    """The letters that set a later shape apart, widened to a class that the rules know.

    None if it shares a letter with an earlier shape: the two are then free variants.
    """
    letters, taken = ({edge.letter for _, edge, _ in each} for each in (own, others))
    if not others or letters & taken:
        return ()
    items = (item for rule in joiner.rules for item in (*rule.left, *rule.right))
    classes = [set(i.letters) for i in items if isinstance(i, AnyOf) and not i.starred]
    classes += [set(joiner.alphabet.vowels), set(joiner.alphabet.consonants)]
    fitting = [each for each in classes if letters <= each and not each & taken]
    return tuple(sorted(min(fitting, key=len, default=letters) - joiner.metas.keys()))
