"""Near misses grouped by the change that they have in common.

One word that is a letter away from a known form may be a typo. Fourteen that all turn *t* into *c*
before *-ie* are a missing rule, and one confirmed example will teach it.
"""

from collections import Counter, defaultdict
from dataclasses import dataclass
from enum import StrEnum
from itertools import groupby

from analyzers.diagnostics.coverage import Rejected, Report
from analyzers.diagnostics.near_misses import NearMiss
from analyzers.fst.analyzer import Analyzer
from analyzers.translation import gettext as _
from analyzers.translation import gettext_noop, ngettext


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
    example: Case  # the one to ask about

    @property
    def tokens(self) -> int:
        return sum(case.count for case in self.cases)

    def __str__(self) -> str:
        count = len(self.cases)
        text = ngettext("%(changes)s, in %(count)d word", "%(changes)s, in %(count)d words", count)
        return text % {"changes": _(" and ").join(map(str, self.changes)), "count": count}


def diagnose(report: Report, analyzer: Analyzer) -> list[Diagnosis]:
    """The likeliest first. Each word is in at most one: the largest that its best misses fit."""
    options = [(word, _options(word)) for word in report.rejected]
    support = Counter(changes for _word, found in options for changes in found)
    groups: dict[tuple[Change, ...], list[Case]] = defaultdict(list)
    for word, found in options:
        if found:
            best = max(found, key=support.__getitem__)
            groups[best].append(Case(word.word, word.count, found[best]))
    diagnoses = [
        Diagnosis(changes, tuple(cases), _example(cases, analyzer))
        for changes, cases in groups.items()
    ]
    return sorted(
        diagnoses,
        key=lambda d: (
            -len(d.cases),
            not d.example.near_miss.at_boundary,
            len(d.changes),
            -d.tokens,
        ),
    )


def changes_in(miss: NearMiss) -> tuple[Change, ...]:
    stem_start, stem_end = len(miss.prefix), len(miss.form) - len(miss.suffix)
    changes, end = [], 0
    for same, run in groupby(miss.alignment, key=lambda pair: pair[0] == pair[1]):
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


def _options(word: Rejected) -> dict[tuple[Change, ...], NearMiss]:
    """The changes of the best near misses. Any short word is near something, so skip those."""
    telling = [miss for miss in word.near_misses if 2 * miss.distance < len(miss.alignment) - 1]
    found: dict[tuple[Change, ...], NearMiss] = {}
    for miss in telling:
        if (miss.distance, miss.at_boundary) == (telling[0].distance, telling[0].at_boundary):
            found.setdefault(changes_in(miss), miss)
    return found


def _example(cases: list[Case], analyzer: Analyzer) -> Case:
    """The commonest word that nobody has answered for yet, so that it contradicts no one."""

    def is_open(case: Case) -> bool:
        entry = analyzer.grammar.entry(case.near_miss.lexeme)
        return not (entry and entry.attested)

    return next(filter(is_open, cases), cases[0])
