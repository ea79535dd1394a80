"""Lemmas by remove-and-append rules, learned for each tag (section 8).

>>> Edit.between("Nieiddat", "nieida").apply("Gáiddat")
'gáida'
"""

from bisect import bisect_left
from collections import Counter, defaultdict
from collections.abc import Iterable
from functools import cache
from operator import itemgetter
from typing import NamedTuple

from analyzers.tagging.words import Analysis, Tag

_LONGEST_ENDING = 8
_LONGEST_COMPARED = 60
_SMOOTHING = 3.0
_CLASS_SHARE = 0.2  # what the word class's rules count for, beside the tag's own
_KNOWN_LEMMA = 30.0
_SETTLED = 0.5  # a vote that makes it needless to ask the word class
_NEGLIGIBLE = 0.03
_MOST_RULES = 8  # for one ending


def shared_start(first: str, second: str) -> int:
    if first.startswith(second):
        return len(second)
    size, most = 0, min(len(first), len(second))
    while size < most and first[size] == second[size]:
        size += 1
    return size


def _longest_shared(first: str, second: str) -> tuple[int, int, int]:
    """Where the longest common substring starts in each, and its length."""
    best = size = 0
    for start in range(len(first)):
        while start + size < len(first) and first[start : start + size + 1] in second:
            best, size = start, size + 1
    return best, second.find(first[best : best + size]), size


class Edit(NamedTuple):
    """The paper edits only a word's end. Prefixing languages need its start edited too."""

    lower: bool
    old_start: str
    new_start: str
    old_end: str
    new_end: str

    @classmethod
    def between(cls, form: str, lemma: str) -> "Edit":
        lower = lemma == lemma.lower()
        form = form.lower() if lower else form
        in_form, in_lemma, size = 0, 0, shared_start(form, lemma)
        if 2 * size < min(len(form), len(lemma)) <= _LONGEST_COMPARED:
            in_form, in_lemma, size = _longest_shared(form, lemma)
        ends = form[in_form + size :], lemma[in_lemma + size :]
        return cls(lower, form[:in_form], lemma[:in_lemma], *ends)

    def apply(self, form: str) -> str:
        """The lemma, or "" if the rule does not fit."""
        form = form.lower() if self.lower else form
        start, end = len(self.old_start), len(form) - len(self.old_end)
        if start < end and form.startswith(self.old_start) and form.endswith(self.old_end):
            return self.new_start + form[start:end] + self.new_end
        return ""


class _Examples:
    """Forms sorted by their endings, so that those with one ending lie together."""

    def __init__(self, examples: Iterable[tuple[str, Edit]]) -> None:
        ordered = sorted(examples, key=itemgetter(0))
        self._forms = [form for form, _ in ordered]
        self._edits = [edit for _, edit in ordered]
        self._counted: dict[tuple[int, int], list[tuple[Edit, float]]] = {}

    def votes(self, form: str, share: float) -> dict[Edit, float]:
        """Each ending, from the longest down, hands out a part of what is left of the share."""
        backwards, forms = _backwards(form), self._forms
        first, last, stretches = 0, len(forms), []
        for size in range(min(len(backwards), _LONGEST_ENDING + 1)):
            ending = backwards[: size + 1]
            first = bisect_left(forms, ending, first, last)
            last = bisect_left(forms, ending + "\U0010ffff", first, last)
            if first == last:
                break
            stretches.append((size, (first, last)))
        votes: dict[Edit, float] = defaultdict(float)
        for size, stretch in reversed(stretches):
            given = 0.0
            for edit, part in self._counted.get(stretch) or self._count(stretch):
                if len(edit.old_end) <= size:
                    votes[edit] += share * part
                    given += part
            share *= 1 - given
            if share < _NEGLIGIBLE:
                break
        return votes

    def _count(self, stretch: tuple[int, int]) -> list[tuple[Edit, float]]:
        edits = self._edits[slice(*stretch)]
        counts = [(edits[0], 1)] if len(edits) == 1 else Counter(edits).most_common()
        total = len(edits) + _SMOOTHING * len(counts) ** 0.5
        self._counted[stretch] = [(edit, count / total) for edit, count in counts[:_MOST_RULES]]
        return self._counted[stretch]


class Lemmatizer:
    def __init__(self, seen: Iterable[tuple[str, Analysis, int]]) -> None:
        self._analyses: dict[str, list[tuple[int, str, Tag]]] = defaultdict(list)
        self._pairs: dict[Tag | str, list[tuple[str, str]]] = defaultdict(list)
        self._counts: dict[tuple[str, str], int] = {}
        for form, (lemma, tag), count in seen:
            if lemma:
                self._counts[lemma, tag[0]] = self._counts.get((lemma, tag[0]), 0) + count
                self._analyses[form].append((count, lemma, tag))
                self._pairs[tag].append((form, lemma))
                self._pairs[tag[0]].append((form, lemma))
        example = cache(lambda pair: (_backwards(pair[0]), Edit.between(*pair)))
        self._examples = cache(lambda group: _Examples(map(example, self._pairs[group])))

    def frequency(self, analysis: Analysis) -> int:
        return self._counts.get((analysis.lemma, analysis.features[0]), 0)

    def seen(self, form: str, tag: Tag, parts: int | None = None) -> str:
        """The commonest lemma annotated for this form with this tag or its first parts, or ""."""
        for spelling in (form, form.lower()):
            analyses = self._analyses.get(spelling, ())
            if found := [each for each in analyses if each[2][:parts] == tag[:parts]]:
                return max(found)[1]
        return ""

    def guess(self, form: str, tag: Tag) -> str:
        """Words with the same tag and ending vote for their rules. A known lemma is favoured."""
        if lemma := self.seen(form, tag, parts=1):
            return lemma
        lemmas: dict[str, float] = defaultdict(float)
        for group, share in ((tag, 1.0), (tag[0], _CLASS_SHARE)):
            for edit, vote in self._examples(group).votes(form, share).items():
                if vote > _NEGLIGIBLE / 4 and (lemma := edit.apply(form)):
                    known = (lemma, tag[0]) in self._counts
                    lemmas[lemma] += vote * _KNOWN_LEMMA if known else vote
            if max(lemmas.values(), default=0) >= _SETTLED:
                break
        if not lemmas and form != form.lower():
            small = self.guess(form.lower(), tag)
            return form if small == form.lower() else small
        return max(lemmas, key=lemmas.__getitem__, default=form)


def _backwards(form: str) -> str:
    """With a sign in front that keeps capitalized words apart."""
    small = form.lower()
    return ("a" if small == form else "A") + small[::-1]
