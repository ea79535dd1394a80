"""Split a table into a stem and affixes.

The stem is the part of the citation form that describes the table most briefly: its own length
plus the edits needed to reach each form (Oflazer, Nirenburg and McShane 2001, section 5.1).

>>> find_stem("strona", ["strona", "strony", "stronie", "stron"])
'stron'
"""

from collections.abc import Iterable, Mapping
from functools import lru_cache
from typing import NamedTuple

import numpy as np
from rapidfuzz.distance import Indel
from rapidfuzz.process import cdist

from analyzers.grammar.description import Cell, Slot
from analyzers.learning.alignment import Aligner

Table = Mapping[Cell, tuple[str, ...]]

_LONGEST_INFIX = 3
_LONGEST_AFFIX = 15  # of a citation form; it keeps the search quadratic in this, not in the word


def stem_costs(lemma: str, forms: Iterable[str]) -> dict[str, int]:
    """The description length of each substring, the longer and then the earlier ones first."""
    size = len(lemma)
    spans = [
        (start, end)
        for start in range(min(size, _LONGEST_AFFIX))
        for end in range(max(start + 1, size - _LONGEST_AFFIX), size + 1)
    ]
    spans.sort(key=lambda span: (span[0] - span[1], span[0]))
    stems = list(dict.fromkeys(lemma[start:end] for start, end in spans))
    distances = cdist(stems, list(set(forms)), scorer=Indel.distance, dtype=np.int32).sum(axis=1)
    return {stem: len(stem) + cost for stem, cost in zip(stems, distances.tolist(), strict=True)}


def find_stem(lemma: str, forms: Iterable[str]) -> str:
    costs = stem_costs(lemma, forms)
    return min(costs, key=costs.__getitem__)


@lru_cache(maxsize=100_000)
def project(stem: str, form: str, aligner: Aligner) -> tuple[str, str, str]:
    """A form's prefix, the part of it that is most like the stem, and its suffix.

    A consonant at the stem's edge changes rather than drops (*ręk-a*, *ręc-e*), while a vowel there
    gives way to the affix. An infix counts as part of the stem (*lumiban*).
    """
    if stem in form:
        return form.partition(stem)
    for cut in range(1, len(stem) - 1):
        tail = form.find(stem[cut:], cut + 1)
        head = form.rfind(stem[:cut], max(0, tail - cut - _LONGEST_INFIX), max(0, tail))
        if head >= 0:
            end = tail + len(stem) - cut
            return form[:head], form[head:end], form[end:]
    # Each cell holds the cost of aligning a start of the stem, and where in the form it began.
    row = [(0.0, begin) for begin in range(len(form) + 1)]
    for index, letter in enumerate(stem):
        at_edge = index in (0, len(stem) - 1)
        surcharge = 0.25 if at_edge and letter not in aligner.consonants else -0.05
        above, row = row, [(row[0][0] + 1, 0)]
        for end, other in enumerate(form):
            price = aligner.substitution(letter, other) + surcharge if letter != other else 0.0
            row.append(
                min(
                    (above[end][0] + price, above[end][1]),
                    (above[end + 1][0] + 1, above[end + 1][1]),
                    (row[end][0] + 0.95, row[end][1]),
                )
            )
    end = min(range(len(row)), key=lambda end: (round(row[end][0], 2), row[end][1], -end))
    begin = row[end][1]
    if row[end][0] > 0.7 * len(stem):
        return "", form, ""  # nothing of the stem is left: the form is suppletive
    return form[:begin], form[begin:end], form[end:]


class Skeleton(NamedTuple):
    """What a table has besides its stem."""

    citation_affixes: tuple[str, str]
    slots: tuple[Slot, ...]


def split_table(lemma: str, table: Table, aligner: Aligner, stem: str = "") -> tuple[str, Skeleton]:
    """The stem and the affixes of a table. A given `stem` is used if the lemma contains it."""
    alphabet = aligner.alphabet
    if not stem or stem not in lemma:
        forms = [alphabet.pack(form) for variants in table.values() for form in variants]
        packed = _trimmed(find_stem(alphabet.pack(lemma), forms), set(forms), aligner)
        packed = _extended(packed, alphabet.pack(lemma), set(forms), aligner)
        stem = "".join(alphabet.unpack_letters(packed))
    before, _, after = lemma.partition(stem)
    return stem, Skeleton((before, after), slots_around(stem, table, aligner))


def split_off_start(lemma: str, table: Table, aligner: Aligner) -> Skeleton | None:
    """The table with the word's first letter as a prefix, if all the rest then stays as it is.

    *mti*, *miti* has the prefixes *m-* and *mi-* in Swahili. In Tagalog it would have an infix.
    """
    rest = "".join(aligner.alphabet.split(lemma)[1:])
    forms = [form for variants in table.values() for form in variants]
    if len(rest) < 2 or all(lemma in form for form in forms):
        return None
    if not all(form.endswith(rest) for form in forms):
        return None
    return Skeleton((lemma.removesuffix(rest), ""), slots_around(rest, table, aligner))


def _trimmed(stem: str, forms: set[str], aligner: Aligner) -> str:
    """Give up last letters that some forms lack: they belong to the commonest suffixes.

    Description length keeps whatever most forms have, such as the *m* of Turkish *gel-mek* and
    *gel-me-di*, and rules would then have to take it out again for *gel-di*.
    """
    while len(stem) > 2:
        last = stem[-1]
        lacking = 0
        for form in forms:
            _, body, suffix = project(stem[:-1], form, aligner)
            kept = suffix.startswith(last) or body.endswith(last)
            if last in aligner.consonants and len(suffix) > 1:
                # It may have changed before a suffix, or have a vowel slipped in ahead of it.
                kept = kept or suffix[0] in aligner.consonants or suffix[1] == last
            lacking += not kept
        if 10 * lacking <= len(forms):
            break
        stem = stem[:-1]
    return stem


def _extended(stem: str, lemma: str, forms: set[str], aligner: Aligner) -> str:
    """Go on past a changing vowel to a consonant that stays: *schlaf*, *schlief*, not *schl*."""
    vowels = "".join(aligner.vowels)
    rest = lemma.partition(stem)[2]
    beyond = rest.lstrip(vowels)
    if beyond[:1] in aligner.consonants and len(forms) > 2:
        suffixes = [project(stem, form, aligner)[2] for form in forms]
        if all(suffix.lstrip(vowels)[:1] == beyond[0] for suffix in suffixes):
            return _extended(stem + rest[: len(rest) - len(beyond) + 1], lemma, forms, aligner)
    return stem


def slots_around(stem: str, table: Table, aligner: Aligner) -> tuple[Slot, ...]:
    alphabet, packed = aligner.alphabet, aligner.alphabet.pack(stem)
    slots: dict[tuple[Cell, str, str], None] = {}
    for cell, forms in table.items():
        for form in forms:
            prefix, _, suffix = project(packed, alphabet.pack(form), aligner)
            slots[cell, alphabet.spell(prefix), alphabet.spell(suffix)] = None
    return tuple(Slot(*slot) for slot in slots)
