"""Find the affixes of all the positions of one template."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from functools import cache, partial

import numpy as np

from analyzers.learning.affixes.lexical import Lexical
from analyzers.learning.affixes.regular import Regular, find_cue
from analyzers.learning.affixes.rows import Choice, Rows
from analyzers.learning.affixes.shapes import Shapes
from analyzers.learning.conditions import bits_at, members_of, rows_by_value
from analyzers.learning.evidence import Form, by_word
from analyzers.learning.morphs.templates import Group


def find_affixes(group: Group, shapes: Shapes) -> Iterator[tuple[int, Choice]]:
    """With their positions, and in each the most specific first. The forms get those that win."""
    tables = by_word(form for form in [*group.forms, *group.guesses] if not form.variant)
    forms = [form for table in tables.values() for form in table]
    rows, variants = Rows(forms, shapes), _variants(group.forms, forms)
    regular = cache(partial(Regular, rows))
    # Paradigms that a person named outrank what the sounds of their words suggest.
    is_sorted = len({word.lexeme.paradigm for word in tables} - {""}) > 1
    for index, position in enumerate(group.positions):
        side, key = (1 if position.number > 0 else -1), rows.mask(position.key)
        acceptable = [f.acceptable[index] if f.acceptable else [f.underlying[index]] for f in forms]
        takes = {"": 0} | rows_by_value(acceptable)
        lexical, options = Lexical(rows, takes, side), []
        for cue in dict.fromkeys([None, None if is_sorted else find_cue(rows, takes, side)]):
            usual = regular(cue).affixes(acceptable, takes, key)
            options.append(lexical.affixes(acceptable, usual) + usual)
        choices = min(options, key=lambda option: sum(choice.cost for choice in option))
        for form, shape in zip(forms, _winners(choices, len(forms)), strict=True):
            form.underlying[index] = shape
        for shape, having in variants[index].items():
            optional = Lexical(rows, {shape: bits_at(having, len(forms))}, side)
            choices = optional.variants(shape) + choices
        yield from ((position.number, choice) for choice in choices)


def _winners(choices: Sequence[Choice], size: int) -> list[str]:
    numbers = np.full(size, len(choices))
    for number in reversed(range(len(choices))):
        numbers[members_of(choices[number].taken)] = number
    shapes = [*(choice.shape for choice in choices), ""]
    return [shapes[number] for number in numbers.tolist()]


def _variants(forms: Sequence[Form], usual: Sequence[Form]) -> dict[int, dict[str, list[int]]]:
    """By position and shape, the usual forms that have a variant which differs in just that."""
    found: dict[int, dict[str, list[int]]] = defaultdict(lambda: defaultdict(list))
    numbers = {(form.word, form.cell): number for number, form in enumerate(usual)}
    for form in forms:
        if form.variant:
            number = numbers[form.word, form.cell]
            pairs = enumerate(zip(form.acceptable, usual[number].acceptable, strict=True))
            differing = [index for index, (own, theirs) in pairs if {*own}.isdisjoint(theirs)]
            if len(differing) == 1:
                found[differing[0]][form.acceptable[differing[0]][0]].append(number)
    return found
