"""From a text to the places of its words, and back to text with spaces.

>>> text = "thedog thecat"
>>> with_spaces(text, segment(text, forced={3, 10}, forbidden={1, 2, 4, 5, 8, 9, 11, 12}))
'the dog the cat'
"""

from collections.abc import Collection, Iterable, Iterator
from dataclasses import replace
from functools import partial
from itertools import accumulate, count, pairwise

import numpy as np
import regex

from analyzers.grammar.alphabet import Alphabet, nfc
from analyzers.progress import Progress, silently
from analyzers.segmentation.entropy import BREAK, summed_entropies
from analyzers.segmentation.known import Recognizer, cheapest_path, find_known
from analyzers.segmentation.problem import Cuts, Problem
from analyzers.segmentation.refinement import Refinement
from analyzers.segmentation.threshold import first_hypothesis
from analyzers.text.sentences import RUN, Span
from analyzers.translation import gettext as _
from analyzers.translation import gettext_noop

_GRAPHEME = regex.compile(r"\X")
_PUNCTUATION = regex.compile(r"[\p{P}\p{S}]")
_ROUNDS = 6  # usually enough; only for showing progress
_KNOWN_ROUNDS = 2
# A short text cannot choose its own threshold, so this many letters of a raw text go along with it.
_RAW_SAMPLE = 100_000


def segment(
    text: str,
    *,
    forced: Collection[int] = (),
    forbidden: Collection[int] = (),
    raw_text: str = "",
    known: Recognizer | None = None,
    alphabet: Alphabet | None = None,
    punctuation: bool = False,
    progress: Progress = silently,
) -> list[Span]:
    """The words of a text, in order. White space always ends a word, and is in none.

    `forced` and `forbidden` are offsets into `text` where a person put or removed a boundary; an
    offset inside a letter is ignored. `raw_text` only adds to the statistics. `known` is
    typically `Analyzer.recognizes`. With `punctuation`, each mark or symbol that the alphabet
    lacks is a word, and so is each number.
    """
    alphabet = alphabet or Alphabet()
    letters: list[str] = []
    starts: list[int] = []
    codes: dict[str, int] = {}
    numbers: list[int] = []
    for start, run in letter_runs(text, alphabet):
        letters += run
        starts += accumulate(map(len, run[:-1]), initial=start)
        numbers += _numbered(run, codes)
    own = len(letters)
    if not own:
        return []
    for _start, run in letter_runs(raw_text, alphabet):
        letters += run[: own + _RAW_SAMPLE - len(letters)]
        numbers += _numbered(run, codes)
    stream = np.array(numbers, np.int64)
    places = np.flatnonzero(stream != BREAK)[: len(letters)]

    inner = np.append(stream[places - 1] != BREAK, False)
    fixed, free = ~inner, inner.copy()
    if punctuation:
        _set_off_punctuation(letters, alphabet, fixed, free)
    for offsets, boundary in ((forbidden, False), (forced, True)):
        decided = np.flatnonzero(inner[:own] & np.isin(starts, list(offsets)))
        fixed[decided], free[decided] = boundary, False

    problem, cuts = Problem("".join(map(chr, stream[places].tolist())), fixed, free), fixed
    if free[:own].any():
        if known:
            progress(gettext_noop("Looking up known words"), 0, 1)
            spellings = {number: letter for letter, number in codes.items()}
            problem = replace(problem, known=find_known(problem, own, spellings, known))
        orders = (np.append(entropy[places], 0) for entropy in summed_entropies(stream))
        problem, cuts, path = first_hypothesis(problem, orders, progress)
        cuts = _refine(problem, cuts, path, progress)
        if problem.known:
            for done in range(_KNOWN_ROUNDS):
                progress(gettext_noop("Placing known words"), done, _KNOWN_ROUNDS)
                cuts = cheapest_path(problem, cuts, own)
    return [
        Span(starts[first], starts[last - 1] + len(letters[last - 1]))
        for first, last in pairwise(np.flatnonzero(cuts[: own + 1]).tolist())
    ]


def with_spaces(text: str, words: Iterable[Span]) -> str:
    """The text with a space wherever two words touch."""
    gaps = [after.start for before, after in pairwise(words) if before.end == after.start]
    return " ".join(text[start:end] for start, end in pairwise([0, *gaps, len(text)]))


def _refine(problem: Problem, cuts: Cuts, path: list[int], progress: Progress) -> Cuts:
    refinement = Refinement(problem, cuts)
    for stage, change in (
        (_("Splitting and merging"), partial(refinement.change_tokens, path)),
        (_("Cleaning the lexicon"), refinement.change_types),
    ):
        for done in count():
            progress(stage, done, max(_ROUNDS, done + 1))
            # A longer text takes more rounds to come to a dead stop, and gains nothing by them.
            if change() <= len(path) // 5000:
                break
    return refinement.cuts


def letter_runs(text: str, alphabet: Alphabet) -> Iterator[tuple[int, list[str]]]:
    """Where each stretch without white space starts, and its letters with their marks."""
    long_letters = bool(alphabet.long_letters)
    for found in RUN.finditer(text):
        run = found[0]
        letters = list(run) if run.isascii() else _GRAPHEME.findall(run)
        if long_letters:
            ends = set(accumulate(map(len, letters))) & set(
                accumulate(map(len, alphabet.split(run)))
            )
            letters = [run[start:end] for start, end in pairwise([0, *sorted(ends)])]
        yield found.start(), letters


def _numbered(run: list[str], codes: dict[str, int]) -> list[int]:
    return [*(codes.setdefault(nfc(letter), len(codes) + 1) for letter in run), BREAK]


def _set_off_punctuation(letters: list[str], alphabet: Alphabet, fixed: Cuts, free: Cuts) -> None:
    foreign = set(letters) - set(alphabet.declared)
    marks = {letter for letter in foreign if _PUNCTUATION.match(letter)}
    digits = {letter for letter in foreign if letter.isdecimal()}
    is_mark = np.array([letter in marks for letter in letters])
    is_digit = np.array([letter in digits for letter in letters])
    fixed[1:-1] |= is_mark[:-1] | is_mark[1:] | (is_digit[:-1] != is_digit[1:])
    free &= ~fixed
    free[1:-1] &= ~(is_digit[:-1] & is_digit[1:])
