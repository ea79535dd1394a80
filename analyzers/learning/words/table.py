"""One word's forms, as stems with their slots, and as listed forms."""

from collections.abc import Sequence
from dataclasses import dataclass, field

from analyzers.grammar.description import Cell
from analyzers.learning.conditions import members_of
from analyzers.learning.evidence import Form, Word
from analyzers.learning.words.stems import Stems


@dataclass
class Table:
    word: Word
    forms: Sequence[Form]
    slots: int
    stems: Stems
    marks: tuple[str, ...]
    guesses: Sequence[Form]
    listed: list[tuple[Cell, str]] = field(default_factory=list)

    @property
    def is_stored(self) -> bool:
        """Whether it needs a stem or a form that no rule derives."""
        return bool(self.listed) or not all(rules for _, rules in list(self.stems.values())[1:])

    def give(self, stem: str, bits: int) -> None:
        known, rules = self.stems.get(stem, (0, ()))
        self.stems[stem] = known | bits, rules

    def clear(self, bits: int) -> None:
        self.stems = {stem: (own & ~bits, rules) for stem, (own, rules) in self.stems.items()}


def numbers_in(bits: int) -> list[int]:
    if bits & (bits - 1):
        return list(members_of(bits).tolist())
    return [bits.bit_length() - 1] if bits else []
