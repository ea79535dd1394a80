"""The edits that the examples still need, indexed by edit."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from itertools import combinations

from analyzers.grammar.alphabet import PREFIX_BOUNDARY, SUFFIX_BOUNDARY
from analyzers.learning.alignment import Aligner, Edit
from analyzers.learning.contexts import Wish
from analyzers.learning.corpus import Corpus

_LONGEST_EDIT = 4
_RESTLESS = 4
# What a word's further forms add to an edit in an affix, since each would have to be listed.
# In the stem they add nothing: one extra stem would mend them all.
_FURTHER_FORM, _FURTHER_FORMS = 0.25, 1.5

Change = tuple[str, str]


class Wishes:
    def __init__(self, lemmas: Sequence[str], aligner: Aligner) -> None:
        self._lemmas, self._aligner = lemmas, aligner
        # For each change and row, where it is wanted and whether that is in the stem.
        self.sites: dict[Change, dict[int, list[tuple[int, bool]]]] = {}
        self._changes: dict[int, set[Change]] = {}

    def update(self, row: int, word: str, edits: Sequence[Edit]) -> None:
        for change in self._changes.pop(row, ()):
            del self.sites[change][row]
            if not self.sites[change]:
                del self.sites[change]
        for (at, old, new), in_stem in candidate_edits(word, edits, self._aligner):
            self.sites.setdefault((old, new), {}).setdefault(row, []).append((at, in_stem))
            self._changes.setdefault(row, set()).add((old, new))

    def restless_words(self) -> set[str]:
        """Those whose stem takes so many shapes that they will need extra stems in any case."""
        shapes: dict[str, set[frozenset[Change]]] = defaultdict(set)
        for row, changes in self._changes.items():
            if shape := frozenset(change for change in changes if self.sites[change][row][0][1]):
                shapes[self._lemmas[row]].add(shape)
        return {lemma for lemma, found in shapes.items() if len(found) >= _RESTLESS}

    def words(self, change: Change) -> set[str]:
        return {self._lemmas[row] for row in self.sites[change]}

    def worth(self, change: Change, corpus: Corpus) -> dict[int, float]:
        """Each wanted position's share of a word."""
        rows = self.sites[change]
        counts = Counter([self._lemmas[row] for row, sites in rows.items() for _ in sites])
        shares = {
            lemma: ((1 + min(_FURTHER_FORMS, _FURTHER_FORM * (count - 1))) / count, 1 / count)
            for lemma, count in counts.items()
        }
        return {
            corpus.starts[row] + at: shares[self._lemmas[row]][in_stem]
            for row in sorted(rows)
            for at, in_stem in rows[row]
        }

    def wish(self, change: Change, corpus: Corpus) -> Wish:
        in_affix = not any(in_stem for sites in self.sites[change].values() for _, in_stem in sites)
        # Where an affix's vowel must change or go in any case, harmony may as well pass over it.
        harmonic = in_affix and {*change} <= self._aligner.vowels
        indifferent = [
            corpus.starts[row] + at
            for other, rows in (self.sites.items() if harmonic else ())
            if other[0] == change[0] and other != change
            for row, sites in rows.items()
            for at, _ in sites
        ]
        return Wish(*change, self.worth(change, corpus), indifferent, in_affix)


def candidate_edits(
    word: str, edits: Sequence[Edit], aligner: Aligner
) -> Iterator[tuple[Edit, bool]]:
    """Each edit and each run of adjacent ones, and whether it lies in the stem."""
    start, end = word.find(PREFIX_BOUNDARY), word.find(SUFFIX_BOUNDARY)
    runs: list[list[Edit]] = []
    for edit in edits:
        if not runs or runs[-1][-1].at + len(runs[-1][-1].old) != edit.at:
            runs.append([edit])
            continue
        joined = _joined([runs[-1][-1], edit])
        # Where one affix vowel replaces two, the letters do not correspond one by one.
        uneven = len(joined.old) != len(joined.new) and aligner.vowels >= {*joined.old, *joined.new}
        if uneven and not start < edit.at <= end:
            runs[-1][-1] = joined
        else:
            runs[-1].append(edit)
    for run in runs:
        for first, last in combinations(range(len(run) + 1), 2):
            edit = _joined(run[first:last])
            if edit.size <= _LONGEST_EDIT:
                yield edit, start < edit.at <= end


def _joined(run: Sequence[Edit]) -> Edit:
    if len(run) == 1:
        return run[0]
    return Edit(run[0].at, "".join([edit.old for edit in run]), "".join([edit.new for edit in run]))


def is_suppletive(word: str, edits: Sequence[Edit]) -> bool:
    """Whether too little of the stem survives for spelling rules to be the explanation."""
    start, end = word.find(PREFIX_BOUNDARY), word.find(SUFFIX_BOUNDARY)
    lost = sum([len(edit.old) for edit in edits if start < edit.at <= end])
    return lost > 3 or 3 * lost > 2 * (end - start - 1)
