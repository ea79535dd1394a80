"""Find which words have the marks that stated affixes ask for."""

from collections import Counter, defaultdict
from collections.abc import Sequence

import numpy as np

from analyzers.grammar.description import has_features
from analyzers.learning.affixes.rows import Choice, Rows
from analyzers.learning.evidence import Form, Word, traits
from analyzers.learning.morphs.templates import Group, Position
from analyzers.learning.words.marks import Marks


def state_marks(groups: Sequence[Group], marks: Marks) -> None:
    """Where the cuts have not told, a word has a mark if most of its forms and guesses do."""
    votes: dict[str, Counter[Word]] = defaultdict(Counter)
    for group in groups:
        for index, position in enumerate(group.positions):
            for form in [*group.forms, *group.guesses] if position.stated else ():
                _vote(form, form.shapes(index), position, votes)
    affixes = (a for group in groups for position in group.positions for a in position.stated)
    for name in dict.fromkeys(affix.mark for affix in affixes if affix.mark):
        shown = {word: count > 0 for word, count in votes[name].items()}
        for group in groups:
            shown.update(group.shown.get(name, {}))
        marks.state(name, shown)


def _vote(
    form: Form, shapes: Sequence[str], position: Position, votes: dict[str, Counter[Word]]
) -> None:
    fitting = [a for a in position.stated if has_features(form.cell, a.features)]
    default = next((a for a in fitting if not a.mark and not a.optional), None)
    for affix in fitting[: fitting.index(default) if default else None]:
        has = affix.shape in shapes
        if affix.optional:
            votes[affix.mark][form.word] += has
        elif form.variant or (has and (default.shape if default else "") in shapes):
            return  # it does not tell
        else:
            votes[affix.mark][form.word] += 1 if has else -1
            if has:
                return


def stated_choices(position: Position, rows: Rows, marks: Marks) -> list[Choice]:
    choices = []
    for affix in position.stated:
        needed = traits(affix.features)
        taken = rows.cover(rows.mask(needed)) if rows.knows(needed) else 0
        if affix.mark:
            taken &= rows.of_words(np.array([marks.shows(affix.mark, w) for w in rows.words]))
        choices.append(Choice(affix.shape, needed, (), taken, {}, affix.optional, affix.mark))
    return choices
