"""What a text keeps of its ELAN file beside its sentences: its tiers' names and its words' times.

They are notes, which the export reads. The export in turn says in its header what each tier holds.
"""

import json
from collections.abc import Iterable
from contextlib import suppress
from typing import NamedTuple

from analyzers.grammar.texts import Notes, Word

TIME = "@time"  # of a word: its start and its end, with a space between


class Kept(NamedTuple):
    name: str  # the tier's own
    kind: str  # which all speakers' tiers of this kind share
    use: str
    speaker: str


class Role(NamedTuple):
    """Of a tier that we wrote."""

    kind: str
    use: str
    speaker: str | None  # that it had in the text's own file; none if it was not there


def note_label(kind: str) -> str:
    """A note on a word or a morph has that before its label, in the name of its tier."""
    return kind.removeprefix("word ").removeprefix("morph ")


def tier_notes(tiers: Iterable[Kept]) -> Notes:
    labels = "@tier", "@tier kind", "@tier use", "@tier speaker"
    return tuple(
        note for tier in sorted(tiers) for note in zip(labels, tier, strict=True) if note[1]
    )


def read_roles(text: str) -> dict[str, Role]:
    """By the tiers' names. None if the header has been damaged."""
    with suppress(ValueError, TypeError, AttributeError, RecursionError):
        found = {name: Role(*role) for name, role in json.loads(text).items()}
        return {n: r for n, r in found.items() if (r.kind + (r.speaker or "")).isprintable()}
    return {}


def time_of(word: Word) -> tuple[int, int] | None:
    """From its own notes and those of its morphs."""
    notes = (*word.notes, *(note for morph in word.morphs for note in morph.notes))
    texts = (text for label, value in notes if label == TIME for text in value.split())
    times = [int(text) for text in texts if text.isdecimal() and len(text) < 13]
    return (min(times), max(times)) if times else None


def with_time(word: Word, time: tuple[int, int] | None) -> Word:
    """As its last note, and on none of its morphs."""

    def others(notes: Notes) -> Notes:
        return tuple([note for note in notes if note[0] != TIME])

    morphs = tuple([morph._replace(notes=others(morph.notes)) for morph in word.morphs])
    return word._replace(morphs=morphs, notes=others(word.notes) + time_note(time))


def time_note(time: tuple[int, int] | None) -> Notes:
    return ((TIME, "{} {}".format(*time)),) if time else ()
