"""Which fields a file has and what is made of each, so that none is passed over in silence."""

from collections import Counter
from collections.abc import Iterable
from enum import StrEnum

from analyzers import limits
from analyzers.formats.common.features import parse_label
from analyzers.formats.common.options import Field
from analyzers.grammar.description import Cell


class Use(StrEnum):
    """What a field holds. A form's features follow a colon: `form:PL`."""

    IGNORE = "ignore"
    FORM = "form"
    VARIANT = "variant"  # another spelling of the headword
    IRREGULAR = "irregular"  # an inflected form whose features are not told
    GLOSS = "gloss"
    CLASS = "class"
    PARADIGM = "paradigm"
    EXAMPLE = "example"
    NOTE = "note"
    HEADWORD = "headword"  # the marker that starts a Toolbox record


def form_use(cell: Cell) -> str:
    return f"{Use.FORM}:{';'.join(cell)}"


def cell_of(use: str) -> Cell:
    kind, _colon, features = use.partition(":")
    return parse_label(features) if kind == Use.FORM else ()


def is_use(use: str) -> bool:
    return bool(cell_of(use)) or (use in tuple(Use) and use != Use.FORM)


class Fields:
    """`stated` pairs the name of a field with the use that a person chose for it."""

    def __init__(self, stated: Iterable[tuple[str, str]] = ()) -> None:
        self.stated = dict(stated)
        self._counts: Counter[tuple[str, str]] = Counter()
        self._first: dict[tuple[str, str], tuple[str, str]] = {}

    def use(self, source: str, name: str, text: str, usual: str = Use.IGNORE) -> str:
        """Count one value of a field, and tell what to make of it."""
        key = source, name
        self._counts[key] += 1
        if key not in self._first:
            limits.FIELD_NAMES.check(len(self._first) + 1, source)
            self._first[key] = text[:80], str(self.stated.get(name, usual))
        return self.stated.get(name, usual)

    def found(self) -> tuple[Field, ...]:
        """The commonest first."""
        return tuple(Field(*key, n, *self._first[key]) for key, n in self._counts.most_common())
