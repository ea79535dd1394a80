"""Everything that people said about a language, and nothing that was learned.

All text is in NFC. The learner turns a `Description` into a `Grammar`.
"""

from dataclasses import dataclass, field
from enum import StrEnum
from functools import cached_property
from typing import NamedTuple

from analyzers.grammar.alphabet import Alphabet
from analyzers.grammar.formation import Formation
from analyzers.grammar.products import SubTable, product_of
from analyzers.grammar.texts import GlossedText

# The features of one place in a table, in the order of an analysis and with the word class among
# them: ("N", "LOC", "SG"). A paradigm's fixed features are not part of it. Within a description a
# cell is always written in one order.
Cell = tuple[str, ...]

# Citation form, word class and homonym number: unique within a description.
LexemeKey = tuple[str, str, int]

FROM_TEXTS = "glossed texts"  # the author of an answer that was gathered from them


def has_features(cell: Cell, features: tuple[str, ...]) -> bool:
    """A feature that is named twice must be there twice: PRF;PRF is not PRF."""
    return all(cell.count(feature) >= features.count(feature) for feature in features)


class State(StrEnum):
    GIVEN = "given"
    CONFIRMED = "confirmed"
    PREDICTED = "predicted"
    NONEXISTENT = "nonexistent"
    SKIPPED = "skipped"


@dataclass(frozen=True, slots=True)
class Answer:
    """One cell of one word. Only given and confirmed cells have forms; several are variants."""

    cell: Cell
    forms: tuple[str, ...] = ()
    state: State = State.GIVEN
    author: str = ""
    time: str = ""  # ISO 8601
    counts: tuple[tuple[str, int], ...] = ()  # how often forms were seen in texts, if known

    @property
    def is_evidence(self) -> bool:
        return self.state in (State.GIVEN, State.CONFIRMED, State.NONEXISTENT)


@dataclass(frozen=True, slots=True)
class ExtraStem:
    """A stem that a person stated. With no cells it is a free variant that serves them all.

    With the bare word class as its one cell, it is a whole form whose features were not told.
    """

    text: str
    cells: tuple[Cell, ...] = ()


EXAMPLE = "example"  # the label of a note that is a sentence in the language


@dataclass(frozen=True, slots=True)
class Note:
    """What a dictionary says of a word beside its forms. Nothing is learned from it."""

    label: str  # "example", "gloss pt"
    text: str
    translation: str = ""


@dataclass(frozen=True, slots=True)
class Lexeme:
    lemma: str
    word_class: str
    paradigm: str = ""  # empty: the learner chooses
    answers: tuple[Answer, ...] = ()  # at most one for a cell
    gloss: str = ""
    stems: tuple[ExtraStem, ...] = ()
    homonym: int = 0
    bound: bool = False  # the lemma is a bound stem or an affix, and no word by itself
    notes: tuple[Note, ...] = ()
    # Stated by a linguist: its underlying stem, and the marks that it has or lacks.
    underlying: str = ""
    marks: tuple[tuple[str, bool], ...] = ()

    @property
    def key(self) -> LexemeKey:
        return self.lemma, self.word_class, self.homonym

    @property
    def evidence(self) -> dict[Cell, tuple[str, ...]]:
        """The forms of each settled cell; none where the form does not exist."""
        return {answer.cell: answer.forms for answer in self.answers if answer.is_evidence}


@dataclass(frozen=True)
class Parameter:
    """A category such as number. `labels` is empty, or has one for each value."""

    name: str
    values: tuple[str, ...]
    labels: tuple[str, ...] = ()
    inferred: bool = False  # from an imported table's features; nobody has stated it


@dataclass(frozen=True)
class Prompt:
    """How a cell is put to a speaker: "past", "Yesterday I ___"."""

    cell: Cell
    label: str = ""
    sentence: str = ""


@dataclass(frozen=True)
class Layout:
    """The names of the parameters that make up a table's rows, columns and panes."""

    rows: tuple[str, ...] = ()
    columns: tuple[str, ...] = ()
    panes: tuple[str, ...] = ()


class Affix(NamedTuple):
    """A morpheme in its position. It fits the cells that have all its `features`."""

    position: int  # counted outward from the stem: -1 is the nearest prefix, 1 the nearest suffix
    shape: str  # underlying, perhaps with meta-letters; empty for a zero
    features: tuple[str, ...] = ()
    mark: str = ""  # only the words with this mark take it
    optional: bool = False  # a variant: the next affix that fits is used as well


@dataclass(frozen=True)
class WordClass:
    """With no cells it is a plain word list, and a word's analysis is `lemma+name`."""

    name: str  # its feature: "N"
    cells: tuple[Cell, ...] = ()
    parameters: tuple[Parameter, ...] = ()  # tables imported by release 0.2.0 have cells and none
    label: str = ""
    prompts: tuple[Prompt, ...] = ()
    layout: Layout = Layout()
    affixes: tuple[Affix, ...] = ()  # stated by a linguist; the learner adds what they leave unsaid
    # Only where they have too many cells to list. `cells` then has just the telling ones of these.
    tables: tuple[SubTable, ...] = ()

    def has(self, cell: Cell) -> bool:
        return cell in self._listed or (bool(cell) and self.in_tables(cell) == cell)

    def in_tables(self, features: Cell) -> Cell:
        """The cell of its sub-tables that has just these features, in any order; or none."""
        for product in map(product_of, self.tables):
            if product.only(features):
                return product.in_order(features)
        return ()

    @cached_property
    def _listed(self) -> frozenset[Cell]:
        return frozenset(self.cells)

    @property
    def is_imported(self) -> bool:
        """Its cells are those that some file had, and not all that its categories allow."""
        is_inferred = all(parameter.inferred for parameter in self.parameters)
        return bool(self.cells) and not self.tables and is_inferred


@dataclass(frozen=True, slots=True)
class Slot:
    """One way to fill a cell. A cell with variants has several slots."""

    cell: Cell
    prefix: str = ""
    suffix: str = ""
    # What the prefix and the suffix consist of, from left to right and without the zeros.
    affixes: tuple[Affix, ...] = ()

    @property
    def morphemes(self) -> tuple[Affix, ...]:
        """A slot that was stated whole has one affix on each side, which names the whole cell."""
        whole = Affix(-1, self.prefix, self.cell[1:]), Affix(1, self.suffix, self.cell[1:])
        return self.affixes or tuple(affix for affix in whole if affix.shape)


class Relation(StrEnum):
    EXCLUDES = "excludes"
    REQUIRES = "requires"


class Subject(StrEnum):
    FEATURE = "feature"
    PREFIX = "prefix"
    SUFFIX = "suffix"
    WORD = "word"


@dataclass(frozen=True)
class Condition:
    """Holds of a form that has any one of these features, prefixes, suffixes or lemmas."""

    subject: Subject
    values: tuple[str, ...]


@dataclass(frozen=True)
class Constraint:
    """Which forms exist: the word *milk* excludes PL; the suffix *-owie* requires these words."""

    first: Condition
    relation: Relation
    second: Condition


@dataclass(frozen=True)
class ParadigmPlan:
    """A paradigm that a person named, with the linguist's decisions on it."""

    name: str  # unique within a description
    word_class: str
    primary: str = ""  # the primary example's lemma; empty: the first of the fullest tables
    features: tuple[str, ...] = ()  # fixed, such as MASC; analyses have them after the word class
    stem: str = ""  # the part of the primary example's lemma that is its stem; empty: found
    slots: tuple[Slot, ...] = ()  # stated affixes; they replace those found for the same cells
    stem_groups: tuple[tuple[Cell, ...], ...] = ()  # cells that always share a stem
    approved: tuple[str, ...] = ()  # rules in notation, approved or written, in their order
    forbidden: tuple[str, ...] = ()
    constraints: tuple[Constraint, ...] = ()


@dataclass(frozen=True)
class MinorRule:
    """A stem rule or an operation that a linguist stated, for the words that have the mark."""

    mark: str
    change: str  # in notation


@dataclass(frozen=True)
class Description:
    """Each lexeme's word class is in `word_classes`, and its paradigm, if any, in `paradigms`."""

    name: str = ""
    alphabet: Alphabet = field(default_factory=Alphabet)
    word_classes: tuple[WordClass, ...] = ()
    paradigms: tuple[ParadigmPlan, ...] = ()
    lexemes: tuple[Lexeme, ...] = ()
    credit: str = ""
    licence: str = ""
    right_to_left: bool = False
    unspaced: bool = False  # written without spaces between the words
    texts: tuple[GlossedText, ...] = ()
    minor_rules: tuple[MinorRule, ...] = ()
    formations: tuple[Formation, ...] = ()
