"""Words beyond inflection, as a linguist states them or as glossed texts show them.

ev-de=ki        ev+N+LOC+SG+REL           a clitic adds its name at the end
kitap-çı-dan    kitap+N+AGT+ABL+SG        a derivation adds it after the new word's class
ana-yol-da      ana#yol+N+LOC+SG          a compound has both lemmas
1985'te         1985+N+NUM+LOC+SG         so do names and numbers add theirs after the class
"""

from dataclasses import dataclass
from enum import StrEnum
from typing import NamedTuple

from analyzers.grammar.texts import Morphs
from analyzers.translation import gettext as _

SEAM = "#"  # between the lemmas of a compound


class Process(StrEnum):
    CLITICS = "clitics"
    DERIVATION = "derivation"
    COMPOUNDS = "compounds"
    NAMES = "names"
    NUMBERS = "numbers"

    @property
    def has_shapes(self) -> bool:
        return self in (Process.CLITICS, Process.DERIVATION)

    @property
    def heading(self) -> str:
        return {
            Process.CLITICS: _("Clitics"),
            Process.DERIVATION: _("Derivation"),
            Process.COMPOUNDS: _("Compounds"),
            Process.NAMES: _("Endings on names"),
            Process.NUMBERS: _("Endings on numbers"),
        }[self]


@dataclass(frozen=True)
class Shape:
    """One that names the letter `beside` it is used there, and the others everywhere else."""

    text: str  # underlying, perhaps with meta-letters, and without its sign
    beside: tuple[str, ...] = ()
    only_harmony: bool = False  # no other rule touches it; this is found, and never stated


@dataclass(frozen=True)
class Formation:
    process: Process
    name: str  # its feature and its gloss
    # The hosts of a clitic, the bases of a derivation, or the first members of a compound.
    bases: tuple[str, ...] = ()
    result: str = ""  # the class that a derived word, a compound, a name or a number inflects in
    shapes: tuple[Shape, ...] = ()
    leading: bool = False  # it stands before its host
    outside: tuple[str, ...] = ()  # the clitics that may stand between this one and the host
    link: str = ""  # between a compound's members, or between a name and its ending
    readings: tuple[tuple[str, str], ...] = ()  # a number's last digits, and how they are said
    rejected: bool = False  # by a linguist, so that it is not learned from the texts either
    seen: tuple[tuple[str, str], ...] = ()  # if it was learned: each host, and what was added

    @property
    def key(self) -> tuple[Process, str, bool]:
        return self.process, self.name, self.leading

    @property
    def outline(self) -> tuple[str, ...]:
        """What it adds and to which classes: `-cI`, `-çI`, `N > N`."""
        classes = " > ".join(filter(None, [" ".join(self.bases), self.result]))
        shapes = (self.signed(shape.text) for shape in self.shapes)
        return tuple(filter(None, [*shapes, self.link, classes]))

    @property
    def letters(self) -> list[str]:
        """What it spells, without meta-letters. Harmony must know these letters to pass them."""
        shapes = (text for shape in self.shapes for text in (shape.text, *shape.beside))
        texts = [*shapes, *(text for _, text in (*self.seen, *self.readings))]
        return ["".join([c for c in text if not c.isupper()]) for text in dict.fromkeys(texts)]

    def signed(self, text: str) -> str:
        """As a dictionary writes a shape: `=de`, `un-`."""
        sign = "=" if self.process == Process.CLITICS else "-"
        return text + sign if self.leading else sign + text


class Attested(NamedTuple):
    """A word of the glossed texts, with the analysis that its glosses amount to."""

    lemma: str
    features: tuple[str, ...]
    form: str
    morphs: Morphs
    times: int
    listed: bool  # it was no answer for the learner, and so is stored whole
    doubt: str = ""  # why it may be a slip: a key of `analyzers.corpus.slips.DOUBTS`
    has_entry: bool = False  # a table or a dictionary has its stem too
