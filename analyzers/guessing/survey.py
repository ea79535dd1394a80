"""Collect a text's unknown words, each with its count, a sentence and the words to its left.

A capital at the start of a sentence says nothing, so such a token joins the spelling that the text
uses elsewhere. Failing that, it is spelled as most of the lexicon is.
"""

from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from enum import Enum, auto
from functools import cache
from typing import Protocol

import regex

from analyzers.fst.analyzer import Analyzer
from analyzers.grammar.alphabet import Alphabet
from analyzers.guessing.usage import Use
from analyzers.progress import Progress
from analyzers.text.recognition import Recognizer
from analyzers.text.signs import HYPHENS

LONGEST_WORD = 60
CAPITAL_BY_POSITION = 0.6  # the chance that a capital is no part of a word, where none has one
_BREAK = regex.compile(r"[\p{Sentence_Terminal}…\n]")
_OPENING = regex.compile(r"[\p{Sentence_Terminal}\p{Quotation_Mark}…:\n]")
_LONGEST_CONTEXT = 150
_END = 2  # letters
_FEWEST = 4
_COMMON = 1 / 1500  # the share of a text from which a word is a cue by itself


class Located(Protocol):
    @property
    def start(self) -> int: ...
    @property
    def end(self) -> int: ...


class Case(Enum):
    SMALL = auto()
    CAPITAL = auto()
    MIXED = auto()  # acronyms, and anything with a digit
    UNSURE = auto()  # seen only where every word has a capital


@dataclass
class Unknown:
    case: Case
    start: int  # of its first token
    end: int
    count: int = 0
    grammatical: bool = False  # short and common, as pronouns and particles are
    cues: Counter[str] = field(default_factory=Counter)


@dataclass
class Survey:
    tokens: int
    unknown: dict[str, Unknown]
    uses: list[Use]
    cues: list[str]
    vocabulary: list[str]  # in lower case


def case_of(word: str, alphabet: Alphabet) -> Case:
    if word[1:] != alphabet.lower(word[1:]) or any(map(str.isdigit, word)):
        return Case.MIXED
    return Case.SMALL if word == alphabet.lower(word) else Case.CAPITAL


def survey(
    analyzer: Analyzer, text: str, tokens: Iterable[Located] | None, progress: Progress
) -> Survey:
    recognizer = Recognizer(analyzer)
    speller, alphabet = recognizer.speller, recognizer.speller.orthography.alphabet
    if tokens is None:
        spans = [(start, end) for start, end, _ in recognizer.scan(text, progress)]
    else:
        spans = [(token.start, token.end) for token in tokens]
    tidied = cache(speller.orthography.standard)
    words = [tidied(text[start:end]) for start, end in spans]
    small = list(map(cache(alphabet.lower), words))
    gaps = [text[spans[at - 1][1] : start] if at else "\n" for at, (start, _) in enumerate(spans)]
    opens = [bool(_OPENING.search(gap)) for gap in gaps]
    inside = {word for word, first in zip(words, opens, strict=True) if not first}
    inside.update(word for word, lower in zip(words, small, strict=True) if word == lower)
    entries = {entry.lemma: entry for entry in analyzer.grammar.entries}
    capitalized = 2 * sum(lemma != alphabet.lower(lemma) for lemma in entries) > len(entries)

    @cache
    def reading(word: str) -> Use | None:
        found = next(map(analyzer.readings, speller.forms(word)), None)
        if not found:
            return None
        if found[0].lemma not in entries:  # a compound, a name or a number
            return Use(alphabet.lower(word), "", frozenset([found[0].features]), ())
        paradigm = analyzer.grammar.paradigm(entries[found[0].lemma].paradigm)
        own = [each.features for each in found if each.lemma == found[0].lemma]
        cells = frozenset((*tags[:1], *tags[1 + len(paradigm.features) :]) for tags in own)
        return Use(alphabet.lower(word), paradigm.name, cells, ())

    result = Survey(len(words), {}, [], [], list(dict.fromkeys(small)))
    for at, cues in enumerate(_cues(small, gaps)):
        word = words[at]
        result.cues += cues
        if use := reading(word):
            result.uses.append(use._replace(cues=cues))
        # Before a hyphen stands a compound's first part, whose ending may be a linking element.
        elif 0 < len(word) <= LONGEST_WORD and not text.startswith(tuple(HYPHENS), spans[at][1]):
            case = case_of(word, alphabet)
            if case == Case.CAPITAL and opens[at]:
                if small[at] in inside:
                    word, case = small[at], Case.SMALL
                elif word not in inside:
                    word, case = word if capitalized else small[at], Case.UNSURE
            if word not in result.unknown:
                result.unknown[word] = Unknown(case, *spans[at])
            result.unknown[word].count += 1
            result.unknown[word].cues.update(cues)
    lengths = sorted(map(len, entries))
    short = lengths[len(lengths) // 10]
    for word, seen in result.unknown.items():
        seen.grammatical = len(word) <= short and seen.count >= max(_FEWEST, _COMMON * len(words))
    return result


def _cues(words: Sequence[str], gaps: Sequence[str]) -> Iterable[tuple[str, ...]]:
    """A common word to the left; or else the end of that word, and a common one before it."""
    least = max(_FEWEST, _COMMON * len(words))
    common = {word for word, count in Counter(words).items() if count >= least}
    cues: tuple[str, ...] = ()
    for at, gap in enumerate(gaps):
        if gap != "-":  # a hyphenated compound has the context of its first part
            before, word = cues, words[at - 1]
            if sign := gap.strip(" "):
                cues = ("\n" if _BREAK.search(gap) else "0" if sign[-1].isdigit() else sign[0],)
            elif word in common:
                cues = (f"1 {word}",)
            else:
                further = (f"2{cue[1:]}" for cue in before if cue.startswith("1 "))
                cues = (f"- {word[-_END:]}", *further)
        yield cues


def sentence_around(text: str, start: int, end: int) -> tuple[str, str, str]:
    """What comes before a token in its sentence, the token, and what comes after."""
    before = _BREAK.split(text[max(0, start - _LONGEST_CONTEXT) : start])[-1]
    after = text[end : end + _LONGEST_CONTEXT]
    if stop := _BREAK.search(after):
        after = after[: stop.end()]
    return before.lstrip(), text[start:end], after.rstrip()
