"""Changes of a stem that no rewrite rule can state: copies, and root-and-pattern.

>>> Operation(Kind.COPY_START, "CV").apply("sulat", frozenset("au"))
'susulat'
>>> Operation(Kind.PATTERN, "·u·i·").apply("katab", frozenset("aiu"))
'kutib'
"""

from dataclasses import dataclass
from enum import StrEnum

from analyzers.grammar.description import Cell, has_features

ROOT = "·"  # in a pattern, the place of the root's next consonant


class Kind(StrEnum):
    COPY_WORD = "copy word"  # the shape is what stands between the copies
    COPY_START = "copy start"  # the shape is C, CV, CVC or CVCV
    COPY_END = "copy end"  # the shape is C, VC, CVC or CVCV, read in the word's direction
    PATTERN = "pattern"


@dataclass(frozen=True)
class Operation:
    kind: Kind
    shape: str
    features: tuple[str, ...] = ()  # it applies only in cells that have them all

    def applies_in(self, cell: Cell) -> bool:
        return has_features(cell, self.features)

    def apply(self, stem: str, vowels: frozenset[str]) -> str:
        """Stems are packed. One that the operation does not suit stays as it is."""
        if self.kind == Kind.COPY_WORD:
            return stem + self.shape + stem
        if self.kind == Kind.COPY_START:
            return _edge(stem, self.shape, vowels) + stem
        if self.kind == Kind.COPY_END:
            return stem + _edge(stem[::-1], self.shape[::-1], vowels)[::-1]
        root = [letter for letter in stem if letter not in vowels]
        if len(root) != self.shape.count(ROOT):  # a consonant may be written with two letters
            root = "".join([" " if letter in vowels else letter for letter in stem]).split()
        if len(root) != self.shape.count(ROOT):
            return stem
        return "".join([root.pop(0) if place == ROOT else place for place in self.shape])


def _edge(stem: str, shape: str, vowels: frozenset[str]) -> str:
    """The first letters that fit the shape. A cluster gives its first, and a lacking C nothing."""
    copy, at = "", 0
    for place in shape:
        if place == "V":
            while at < len(stem) and stem[at] not in vowels:
                at += 1
        if at < len(stem) and (stem[at] in vowels) == (place == "V"):
            copy, at = copy + stem[at], at + 1
    return copy
