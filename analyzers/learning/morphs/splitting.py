"""Find the stem in each form: *bilecie* is bilec + ie, because other locatives end in -ie."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from functools import lru_cache
from math import log2

from rapidfuzz.distance import LCSseq, Levenshtein, Prefix

from analyzers.grammar.description import Cell
from analyzers.learning import costs, limits, weights
from analyzers.learning.evidence import Form
from analyzers.learning.rules.alignment import Aligner

_TIE = 0.05  # too small to do more than break a tie, for the longer stem


def split(forms: Sequence[Form], aligner: Aligner) -> None:
    changed = []
    prefixing = sum(f.word.stem in f.text and not f.text.startswith(f.word.stem) for f in forms)
    for form in forms:
        stem, text = form.word.stem, form.text
        if stem in text:
            late = 2 * prefixing > len(forms) and not text.startswith(form.word.citation[0] + stem)
            cut = text.rpartition if late else text.partition
            form.prefix, form.body, form.suffix = cut(stem)
        else:
            form.prefix, form.body, form.suffix = project(stem, text, aligner)
            changed.append(form)
    changed += _look_again(forms, aligner)
    changed = list(dict.fromkeys(changed))
    for _ in range(2 * bool(changed)):
        _move_cuts(forms, changed, aligner.vowels, 1)
        if any(form.prefix for form in forms):
            _move_cuts(forms, changed, aligner.vowels, -1)


def _look_again(forms: Sequence[Form], aligner: Aligner) -> Iterator[Form]:
    """A short stem may seem to be in a suffix, while it stands changed after the usual prefix."""
    prefixes: dict[Cell, Counter[str]] = defaultdict(Counter)
    for form in forms:
        prefixes[form.cell][form.prefix] += 1
    for form in forms:
        counts, stem = prefixes[form.cell], form.word.stem
        if len(counts) > 1:
            usual, count = counts.most_common(1)[0]
            rare = count > limits.MOST * counts.total() and form.prefix != usual
            if rare and form.text.startswith(usual + stem[0]) and stem[0] in form.prefix:
                rest = form.text[len(usual) :]
                skipped, body, suffix = _project(stem, rest, aligner, True)
                if not skipped and 2 * Levenshtein.distance(stem, body) <= len(stem):
                    form.prefix, form.body, form.suffix = usual, body, suffix
                    yield form


def _move_cuts(
    forms: Sequence[Form], changed: Sequence[Form], vowels: frozenset[str], side: int
) -> None:
    """Give each changed stem the edge at which its change and its affix are cheapest together."""

    def parts(form: Form) -> tuple[str, str, str]:
        """Read toward the affix."""
        affix = form.suffix if side > 0 else form.prefix
        return form.word.stem[::side], form.body[::side], affix[::side]

    @lru_cache(None)
    def edge(stem: str, body: str) -> tuple[str, str]:
        """The last run of vowels or of consonants, before and after the change."""
        kind = stem[-1] in vowels
        old, new = len(stem), len(body)
        while old and (stem[old - 1] in vowels) == kind:
            old -= 1
        while new and (body[new - 1] in vowels) == kind:
            new -= 1
        return stem[old:], body[new:]

    in_cell: Counter[tuple[Cell, str]] = Counter()
    anywhere: Counter[str] = Counter()
    changes: Counter[tuple[str, str]] = Counter()
    # A word's forms are one witness for a change, however many they are.
    witnesses: dict[tuple[str, str], set[str]] = {}
    cells = Counter(form.cell for form in forms)
    for form in forms:
        affix = parts(form)[2]
        in_cell[form.cell, affix] += 1
        anywhere[affix] += 1
    for form in forms:
        stem, body, _ = parts(form)
        if stem != body:
            witnesses.setdefault(edge(stem, body), set()).add(stem)
    changes.update({change: len(stems) for change, stems in witnesses.items()})

    @lru_cache(None)
    def change_cost(stem: str, body: str, before_vowel: bool) -> float:
        change = edge(stem, body)
        others = changes[change] - (stem in witnesses.get(change, ()))
        at_edge = Levenshtein.distance(*change)
        inner = max(0, Levenshtein.distance(stem, body) - at_edge)
        # Letters that a stem gains at its edge could as well be the affix's, and cost more here.
        last = body.rfind(stem[-1], max(len(body) - limits.REACH - 1, len(stem) - limits.REACH))
        gained = max(0, len(body) - (len(stem) if last < 0 else last + 1))
        # But a new consonant may need a vowel letter to spell it before a vowel: toc-ar, toqu-é.
        is_spelling = before_vowel and body[-1] in vowels and stem[-1] not in vowels
        gained -= last < 0 and gained == 1 and is_spelling
        price = costs.LETTER * at_edge - log2(1 + others) if at_edge else 0.0
        return costs.LETTER * (inner + 2 * gained) + max(price, costs.SIGN * bool(at_edge))

    for form in changed:
        stem, body, affix = parts(form)
        in_cell[form.cell, affix] -= 1
        anywhere[affix] -= 1
        whole, best = body + affix, (float("inf"), 0, 0)
        for cut in range(1, len(whole) + 1):
            ending = whole[cut:]
            far = abs(cut - len(body)) > limits.REACH or is_suppletive(stem, body)
            if far and ending and not in_cell[form.cell, ending]:
                continue
            usual = (anywhere[ending] + 2 ** -costs.spelling(ending) * len(anywhere)) / len(forms)
            if (
                far
                and not ending
                and not is_suppletive(stem, body)
                and not in_cell[form.cell, ending]
            ):
                continue
            chance = (in_cell[form.cell, ending] + usual) / cells[form.cell]
            cost = -log2(chance or 2**-1000)
            if not is_suppletive(stem, body):
                cost += change_cost(stem, whole[:cut], ending[:1] in vowels)
            best = min(best, (cost, abs(cut - len(body)), cut))
        body, affix = whole[: best[2]], whole[best[2] :]
        in_cell[form.cell, affix] += 1
        anywhere[affix] += 1
        form.body = body[::side]
        if side > 0:
            form.suffix = affix
        else:
            form.prefix = affix[::-1]


def is_suppletive(stem: str, body: str) -> bool:
    """Whether no more is left of the stem than any other word might have of it."""
    return LCSseq.similarity(stem, body) <= (1 - limits.MOST) * len(stem)


def project(stem: str, form: str, aligner: Aligner) -> tuple[str, str, str]:
    """A form's prefix, the part of it that is most like the stem, and its suffix."""
    if stem in form:
        return form.partition(stem)
    # A long common start has no say in the matter, so words that end alike share the search.
    skip = Prefix.similarity(stem, form) - 2
    if skip > 0:
        _, body, suffix = _project(stem[skip:], form[skip:], aligner, True)
        return "", form[:skip] + body, suffix
    return _project(stem, form, aligner, False)


@lru_cache(maxsize=100_000)
def _project(stem: str, form: str, aligner: Aligner, anchored: bool) -> tuple[str, str, str]:
    """A consonant at the stem's edge changes rather than drops (*ręk-a*, *ręc-e*), while a vowel
    there gives way to the affix. An infix counts as part of the stem (*lumiban*)."""
    for cut in range(1, 1 if anchored else len(stem) - 1):
        tail = form.find(stem[cut:], cut + 1)
        head = form.rfind(stem[:cut], max(0, tail - cut - limits.LONGEST_INSERT), max(0, tail))
        if head >= 0:
            end = tail + len(stem) - cut
            return form[:head], form[head:end], form[end:]
    # Each cell holds the cost of aligning a start of the stem, and where in the form it began.
    row = [(float(begin), 0) if anchored else (0.0, begin) for begin in range(len(form) + 1)]
    for index, letter in enumerate(stem):
        at_edge = index in (0, len(stem) - 1)
        surcharge = weights.EDGE_VOWEL if at_edge and letter not in aligner.consonants else -_TIE
        above, row = row, [(row[0][0] + 1, 0)]
        for end, other in enumerate(form):
            price = aligner.substitution(letter, other) if letter != other else 0.0
            row.append(
                min(
                    (above[end][0] + price + surcharge * (price >= 1), above[end][1]),
                    (above[end + 1][0] + 1, above[end + 1][1]),
                    (row[end][0] + (1 - _TIE), row[end][1]),
                )
            )
    end = min(range(len(row)), key=lambda end: (round(row[end][0], 2), row[end][1], -end))
    begin = row[end][1]
    if begin >= end:
        return "", form, ""  # nothing of the stem is left: the form is suppletive
    return form[:begin], form[begin:end], form[end:]
