"""Lemmas by remove-and-append rules, learned for each tag (section 8).

>>> Edit.between("Nieiddat", "nieida").apply("Gáiddat")
'gáida'
"""

from collections import Counter, defaultdict
from collections.abc import Iterable
from difflib import SequenceMatcher
from os.path import commonprefix
from typing import NamedTuple

from analyzers.text.tagging.words import Analysis, Tag

_LONGEST_ENDING = 8
_LONGEST_COMPARED = 60
_SMOOTHING = 3.0
_CLASS_SHARE = 0.2  # what the word class's rules count for, beside the tag's own
_KNOWN_LEMMA = 30.0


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
        in_form, in_lemma, size = 0, 0, len(commonprefix([form, lemma]))
        if 2 * size < min(len(form), len(lemma)) <= _LONGEST_COMPARED:
            in_form, in_lemma, size = SequenceMatcher(None, form, lemma).find_longest_match()
        ends = form[in_form + size :], lemma[in_lemma + size :]
        return cls(lower, form[:in_form], lemma[:in_lemma], *ends)

    def apply(self, form: str) -> str:
        """The lemma, or "" if the rule does not fit."""
        form = form.lower() if self.lower else form
        start, end = len(self.old_start), len(form) - len(self.old_end)
        if start < end and form.startswith(self.old_start) and form.endswith(self.old_end):
            return self.new_start + form[start:end] + self.new_end
        return ""


class Lemmatizer:
    def __init__(self, seen: Iterable[tuple[str, Analysis, int]]) -> None:
        self._lemmas: dict[tuple[str, Tag], dict[str, int]] = defaultdict(dict)
        self._examples: dict[Tag, list[tuple[str, str]]] = defaultdict(list)
        self._counts: Counter[tuple[str, str]] = Counter()
        self._tables: dict[Tag, dict[tuple[bool, str], Counter[Edit]]] = {}
        for form, (lemma, tag), count in seen:
            if lemma:
                self._counts[lemma, tag[0]] += count
                for group in _groups(tag):
                    self._examples[group].append((form, lemma))
                    lemmas = self._lemmas[form, group]
                    lemmas[lemma] = lemmas.get(lemma, 0) + count

    def frequency(self, analysis: Analysis) -> int:
        return self._counts[analysis.lemma, analysis.features[0]]

    def seen(self, form: str, tag: Tag) -> str:
        """The commonest lemma that the annotation gave this form with this tag, or ""."""
        lemmas = self._lemmas.get((form, tag)) or self._lemmas.get((form.lower(), tag))
        return max(lemmas, key=lemmas.__getitem__) if lemmas else ""

    def guess(self, form: str, tag: Tag) -> str:
        """Words with the same tag and ending vote for their rules, and a known lemma is favoured."""
        whole, word_class = _groups(tag)
        if lemma := self.seen(form, word_class):
            return lemma
        votes: dict[str, float] = defaultdict(float)
        for group, share in ((whole, 1.0), (word_class, _CLASS_SHARE)):
            table = self._table(group)
            for ending in reversed(_endings(form)):
                if edits := table.get(ending):
                    total = edits.total() + _SMOOTHING * len(edits) ** 0.5
                    for edit, count in edits.items():
                        votes[edit.apply(form)] += share * count / total
                    share *= 1 - edits.total() / total
        votes.pop("", None)
        for lemma in votes:
            if (lemma, tag[0]) in self._counts:
                votes[lemma] *= _KNOWN_LEMMA
        return max(votes, key=votes.__getitem__, default=form)

    def _table(self, group: Tag) -> dict[tuple[bool, str], Counter[Edit]]:
        if group not in self._tables:
            table = self._tables[group] = defaultdict(Counter)
            for form, lemma in self._examples.get(group, ()):
                edit = Edit.between(form, lemma)
                for ending in _endings(form)[len(edit.old_end) :]:
                    table[ending][edit] += 1
        return self._tables[group]


def _groups(tag: Tag) -> tuple[Tag, Tag]:
    """The tag, and a stand-in for all the tags of its word class."""
    return tag, (tag[0], "")


def _endings(form: str) -> list[tuple[bool, str]]:
    small = form.lower()
    sizes = range(min(len(small), _LONGEST_ENDING) + 1)
    return [(small != form, small[len(small) - size :]) for size in sizes]
