"""Near misses grouped by the change that they have in common.

One word that is a letter away from a known form may be a typo. Fourteen that all turn *t* into *c*
before *-ie* are a missing rule, and one confirmed example will teach it.
"""

from collections import defaultdict
from dataclasses import dataclass
from enum import StrEnum
from itertools import groupby

from rapidfuzz.distance import Levenshtein

from analyzers.diagnostics.coverage import Report
from analyzers.diagnostics.near_misses import NearMiss
from analyzers.fst.analyzer import Analyzer
from analyzers.grammar.alphabet import Alphabet
from analyzers.translation import gettext as _
from analyzers.translation import gettext_noop, ngettext

_LEAST_CHANCE = 0.1


class Place(StrEnum):
    BEFORE_SUFFIX = "before suffix"
    AFTER_PREFIX = "after prefix"
    IN_SUFFIX = "in suffix"
    IN_PREFIX = "in prefix"
    IN_STEM = "in stem"
    AT_START = "at start"
    AT_END = "at end"


_WHERE = {
    Place.BEFORE_SUFFIX: gettext_noop("%(change)s before -%(affix)s"),
    Place.AFTER_PREFIX: gettext_noop("%(change)s after %(affix)s-"),
    Place.IN_SUFFIX: gettext_noop("%(change)s in -%(affix)s"),
    Place.IN_PREFIX: gettext_noop("%(change)s in %(affix)s-"),
    Place.IN_STEM: gettext_noop("%(change)s in the stem"),
    Place.AT_START: gettext_noop("%(change)s at the start of the word"),
    Place.AT_END: gettext_noop("%(change)s at the end of the word"),
}


@dataclass(frozen=True)
class Change:
    """What the analyzer has (`old`), and the text has instead (`new`). One may be empty."""

    old: str
    new: str
    place: Place
    affix: str = ""  # the one that `place` speaks of

    def __str__(self) -> str:
        if not self.old:
            what = _("%(new)s is added")
        else:
            what = _("%(old)s becomes %(new)s") if self.new else _("%(old)s is dropped")
        change = what % {"old": self.old, "new": self.new}
        return _(_WHERE[self.place]) % {"change": change, "affix": self.affix}


@dataclass(frozen=True)
class Case:
    word: str
    count: int
    near_miss: NearMiss


@dataclass(frozen=True)
class Diagnosis:
    changes: tuple[Change, ...]  # one, or two in different places
    cases: tuple[Case, ...]  # most frequent first
    example: Case  # the likeliest, and so the one to ask about

    @property
    def tokens(self) -> int:
        return sum(case.count for case in self.cases)

    def __str__(self) -> str:
        count = len(self.cases)
        text = ngettext("%(changes)s, in %(count)d word", "%(changes)s, in %(count)d words", count)
        return text % {"changes": _(" and ").join(map(str, self.changes)), "count": count}


def diagnose(report: Report, analyzer: Analyzer) -> list[Diagnosis]:
    """The likeliest first. Each word is in at most one: that of its first near miss."""
    groups: dict[tuple[Change, ...], list[Case]] = defaultdict(list)
    for word in report.rejected:
        if word.near_misses and (miss := word.near_misses[0]).chance >= _LEAST_CHANCE:
            groups[changes_in(miss, analyzer.alphabet)].append(Case(word.word, word.count, miss))
    diagnoses = [
        Diagnosis(changes, tuple(cases), max(cases, key=lambda case: case.near_miss.chance))
        for changes, cases in groups.items()
    ]
    return sorted(diagnoses, key=lambda each: -sum(case.near_miss.chance for case in each.cases))


def changes_in(miss: NearMiss, alphabet: Alphabet) -> tuple[Change, ...]:
    stem_start, stem_end = len(miss.prefix), len(miss.form) - len(miss.suffix)
    changes, end = [], 0
    for same, run in groupby(_aligned(miss, alphabet), key=lambda pair: pair[0] == pair[1]):
        old, new = map("".join, zip(*run, strict=True))
        start, end = end, end + len(old)
        if same:
            continue
        if miss.suffix and end > stem_end:
            changes.append(Change(old, new, Place.IN_SUFFIX, miss.suffix))
        elif miss.suffix and end == stem_end:
            changes.append(Change(old, new, Place.BEFORE_SUFFIX, miss.suffix))
        elif miss.prefix and start <= stem_start:
            place = Place.AFTER_PREFIX if start == stem_start else Place.IN_PREFIX
            changes.append(Change(old, new, place, miss.prefix))
        else:
            inside = Place.IN_STEM if start else Place.AT_START
            changes.append(Change(old, new, Place.AT_END if end == stem_end else inside))
    return tuple(changes)


def _aligned(miss: NearMiss, alphabet: Alphabet) -> list[tuple[str, str]]:
    """The form's letters beside the word's; "" stands where one of them has nothing."""
    ours, theirs = (list(alphabet.split(text)) for text in (miss.form, miss.correction))
    for edit in reversed(list(Levenshtein.editops(ours, theirs))):
        if edit.tag == "insert":
            ours.insert(edit.src_pos, "")
        elif edit.tag == "delete":
            theirs.insert(edit.dest_pos, "")
    return list(zip(ours, theirs, strict=True))
