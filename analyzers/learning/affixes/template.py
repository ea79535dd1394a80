"""Find the affixes of all the positions of one template."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from functools import cache, partial

import numpy as np

from analyzers.learning.affixes.lexical import Lexical
from analyzers.learning.affixes.regular import Regular, find_cue
from analyzers.learning.affixes.rows import Choice, Rows
from analyzers.learning.affixes.shapes import Shapes
from analyzers.learning.affixes.unseen import Unseen
from analyzers.learning.conditions import bits_at, members_of, rows_by_value
from analyzers.learning.evidence import Form, by_word
from analyzers.learning.morphs.templates import Group
from analyzers.learning.stated.affixes import stated_choices
from analyzers.learning.words.marks import Marks


def find_affixes(group: Group, shapes: Shapes, marks: Marks) -> Iterator[tuple[int, Choice]]:
    """With their positions, and in each the most specific first. The forms get those that win."""
    tables = by_word(form for form in [*group.forms, *group.guesses] if not form.variant)
    forms = [form for table in tables.values() for form in table]
    rows, variants = Rows(forms, shapes), _variants(group.forms, forms)
    regular = cache(partial(Regular, rows))
    # Paradigms that a person named outrank what the sounds of their words suggest.
    is_sorted = len({word.lexeme.paradigm for word in tables} - {""}) > 1
    found = []
    for index, position in enumerate(group.positions):
        side, key = (1 if position.number > 0 else -1), rows.mask(position.key)
        acceptable = [form.shapes(index) for form in forms]
        stated = stated_choices(position, rows, marks)
        takes = {"": 0} | {choice.shape: 0 for choice in stated} | rows_by_value(acceptable)
        lexical = Lexical(rows, takes, side)
        if stated:
            usual = [choice for choice in stated if not choice.optional]
            # One word that goes against a stated affix is an exception, and no class.
            choices = [
                choice
                for choice in lexical.affixes(acceptable, usual)
                if not (choice.shown or choice.shapes)
                or rows.words_of(choice.taken & rows.given).sum() > 1
            ] + stated
        else:
            cues = dict.fromkeys([None, None if is_sorted else find_cue(rows, takes, side)])
            usuals = (regular(cue).affixes(acceptable, takes, key, side) for cue in cues)
            options = (lexical.affixes(acceptable, usual) + usual for usual in usuals)
            choices = min(options, key=lambda option: sum(choice.cost for choice in option))
        winners = _winners([choice for choice in choices if not choice.optional], len(forms))
        for form, shape in zip(forms, winners, strict=True):
            form.underlying[index] = shape
        for shape, having in variants[index].items():
            if not any(choice.optional and choice.shape == shape for choice in stated):
                optional = Lexical(rows, {shape: bits_at(having, len(forms))}, side)
                choices = optional.variants(shape) + choices
        found.append(choices)
    # Where there are tables, their votes have filled the gaps already.
    if rows.is_scattered and not any(position.stated for position in group.positions):
        unseen = list(Unseen(group, forms, rows, found).affixes())
    else:
        unseen = [[] for _ in found]
    for position, choices, guessed in zip(group.positions, found, unseen, strict=True):
        # What a word has shown of itself comes before what is guessed of its class.
        listed = max((n for n, c in enumerate(choices, 1) if c.shown or c.optional), default=0)
        for choice in (*choices[:listed], *guessed, *choices[listed:]):
            yield position.number, choice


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
