"""Find the fewest stems from which a paradigm gives a word's forms.

*contar* gives *contamos* but not *cuento* or *cuentas*; both of those come from the extra stem
`cuent`. A form that no shared stem gives is listed. The result always reproduces the evidence.
"""

from collections.abc import Mapping
from dataclasses import dataclass, field

from analyzers.grammar.description import Cell, Lexeme
from analyzers.grammar.model import Paradigm
from analyzers.learning.inflection import Inflector

_MOST_CANDIDATES = 40

Target = tuple[Cell, str]


@dataclass
class Fit:
    """`slots` lists each stem's slots, the citation form's stem first."""

    base: str
    slots: dict[str, list[int]]
    listed: list[Target] = field(default_factory=list)
    stem_at: dict[Cell, str] = field(default_factory=dict)  # a listed form's cell has ""

    @property
    def stored(self) -> int:
        return len(self.slots) - 1 + len(self.listed)


def fit(
    lexeme: Lexeme, paradigm: Paradigm, inflector: Inflector, guesses: Mapping[Cell, str]
) -> Fit:
    """Guesses may choose among stems, or suggest one that several of them share, but no more."""
    base = paradigm.stem_of(lexeme.lemma)
    result = Fit(base, {base: []})
    given = {(cell, form): None for cell, forms in lexeme.evidence.items() for form in forms}
    waiting = given | {target: None for target in guesses.items() if target[0] in inflector.by_cell}

    def covered(stem: str) -> dict[Target, int]:
        made = zip(inflector.cells, inflector.forms(stem), strict=True)
        return {target: index for index, target in enumerate(made) if target in waiting}

    def take(stem: str) -> None:
        for target, index in covered(stem).items():
            result.slots.setdefault(stem, []).append(index)
            result.stem_at.setdefault(target[0], stem)
            del waiting[target]

    for stem in (base, *(stated.text for stated in lexeme.stems)):
        take(stem)
    covers: dict[str, set[Target]] = {}
    reached: set[Target] = set()
    for cell, form in waiting:
        if (cell, form) not in reached and (
            len(covers) < _MOST_CANDIDATES or (cell, form) in given
        ):
            for index in inflector.by_cell.get(cell, ()):
                for stem in inflector.stems_of(form, index, base):
                    covers[stem] = set(covered(stem))
                    reached |= covers[stem]
    while covers:
        stem = max(covers, key=lambda stem: len(covers[stem]))
        gained = covers.pop(stem)
        if not gained:
            break
        if len(gained) > 1 or gained <= given.keys():
            take(stem)
            covers = {other: targets - gained for other, targets in covers.items()}
    result.listed = [target for target in waiting if target in given]
    for cell, _ in result.listed:
        result.stem_at.setdefault(cell, "")
    return result
