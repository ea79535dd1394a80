"""Known forms that a rejected word almost is, aligned with it and ranked.

Spelling changes mostly happen where stem and affix meet. So for *bankiem*, `bank+em` ranks before
`bank+ie`, although each is one edit away (Oflazer, Nirenburg and McShane 2001, section 5.3).
"""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cache, lru_cache
from typing import NamedTuple

from rapidfuzz.distance import Levenshtein, Postfix, Prefix

from analyzers import limits
from analyzers.fst.analyzer import Analyzer, Reading
from analyzers.fst.neighbours import Neighbours
from analyzers.grammar.description import Cell, LexemeKey, Slot
from analyzers.grammar.model import Entry

MAX_EDITS = 2
DEFAULT_LIMIT = 10


@dataclass(frozen=True, slots=True)
class NearMiss:
    form: str
    analysis: str
    distance: int  # in letters of the alphabet
    lexeme: LexemeKey
    cell: Cell
    # The form's letters beside the word's; "" stands where one of them has nothing.
    alignment: tuple[tuple[str, str], ...]
    at_boundary: bool
    prefix: str = ""  # the form's affixes, as it spells them
    suffix: str = ""

    @property
    def correction(self) -> str:
        """The form to record if this is accepted: the word, less a capital of its sentence."""
        return "".join(letter for _, letter in self.alignment)


class _Origin(NamedTuple):
    reading: Reading
    entry: Entry
    cell: Cell
    prefix: int  # in letters
    suffix: int


class NearMissFinder:
    def __init__(self, analyzer: Analyzer) -> None:
        self._analyzer, self._alphabet = analyzer, analyzer.alphabet
        self._neighbours = Neighbours(analyzer.lookup.automaton, analyzer.alphabet)
        self._entries: dict[str, list[Entry]] = defaultdict(list)
        for entry in analyzer.grammar.entries:
            self._entries[entry.lemma].append(entry)
        self._origins = lru_cache(maxsize=50_000)(self._find_origins)
        self._pairs: dict[tuple[str, str], tuple[str, str]] = {}
        self._slots = cache(self._find_slots)

    def find(
        self, words: Sequence[Sequence[str]], limit: int = DEFAULT_LIMIT
    ) -> list[tuple[NearMiss, ...]]:
        """The best near misses of each word, which is given as its possible spellings."""
        found: list[list[NearMiss]] = [[] for _ in words]
        for distance in range(1, MAX_EDITS + 1):
            asked = [
                (index, spelling)
                for index, spellings in enumerate(words)
                for spelling in spellings
                if len(found[index]) < limit and len(spelling) <= limits.WORD_LENGTH.most
            ]
            forms = self._neighbours.search([spelling for _, spelling in asked], distance)
            pairs: dict[int, dict[str, str]] = defaultdict(dict)
            for (index, spelling), near in zip(asked, forms, strict=True):
                near -= {miss.form for miss in found[index]}
                pairs[index].update(dict.fromkeys(near, spelling))
            for index, spelling_of in pairs.items():
                ranked = sorted(self._candidates(spelling_of, distance))
                found[index] += [
                    self._near_miss(form, spelling_of[form], distance, number, gap)
                    for gap, *_, form, number in ranked[: limit - len(found[index])]
                ]
        return [tuple(misses) for misses in found]

    def _candidates(
        self, spelling_of: dict[str, str], distance: int
    ) -> Iterator[tuple[int, int, str, int]]:
        """Sort keys: how far the change is from a boundary, then how late in the word it comes."""
        pack = cache(self._alphabet.pack)
        for form, spelling in spelling_of.items():
            packed, origins = self._origins(form)
            word = pack(spelling)
            if Levenshtein.distance(packed, word) != distance:
                continue
            # Next to a doubled letter, an edit could be on either side: start then exceeds end.
            start, end = (
                Prefix.similarity(packed, word),
                len(packed) - Postfix.similarity(packed, word),
            )
            for number, origin in enumerate(origins):
                yield _gap(start, end, distance, len(packed), origin), -start, form, number

    def _near_miss(self, form: str, word: str, distance: int, number: int, gap: int) -> NearMiss:
        packed, origins = self._origins(form)
        reading, entry, cell, prefix, suffix = origins[number]
        ours = self._alphabet.unpack_letters(packed)
        other = self._alphabet.pack(word)
        theirs = self._alphabet.unpack_letters(other)
        pairs: list[tuple[str, str]] = []
        for step in Levenshtein.opcodes(packed, other):
            old, new = ours[step.src_start : step.src_end], theirs[step.dest_start : step.dest_end]
            pairs += zip(old or [""] * len(new), new or [""] * len(old), strict=True)
        # A long text has near misses by the million, but only so many pairs of letters.
        pairs = [self._pairs.setdefault(pair, pair) for pair in pairs]
        affixes = "".join(ours[:prefix]), "".join(ours[len(ours) - suffix :])
        return NearMiss(
            form, str(reading), distance, entry.key, cell, tuple(pairs), not gap, *affixes
        )

    def _find_origins(self, form: str) -> tuple[str, list[_Origin]]:
        """A form packed, and the word, the cell and the affixes behind each of its analyses."""
        packed, origins = self._alphabet.pack(form), []
        for reading in self._analyzer.readings(form):
            homonyms = self._entries[reading.lemma]
            for entry in homonyms:
                cell, slots = self._slots(entry.paradigm, reading.features)
                if len(homonyms) > 1 and not self._has(entry, cell, reading, form):
                    continue
                prefix = suffix = 0
                if slots and (cell, form) not in entry.listed:
                    fitting = (
                        s
                        for s in slots
                        if packed.endswith(s.suffix) and packed.startswith(s.prefix)
                    )
                    slot = next(fitting, slots[0])
                    suffix = min(len(slot.suffix), len(packed))
                    prefix = min(len(slot.prefix), len(packed) - suffix)
                origins.append(_Origin(reading, entry, cell, prefix, suffix))
                break
        return packed, origins

    def _has(self, entry: Entry, cell: Cell, reading: Reading, form: str) -> bool:
        grammar = self._analyzer.grammar
        paradigm = grammar.paradigm(entry.paradigm)
        if paradigm.tags(cell) != reading.features:
            return False
        return (cell, form) in entry.listed or any(
            grammar.inflect(paradigm, stem.text, paradigm.slots[index]) == form
            for stem in entry.stems
            for index in stem.slots
            if paradigm.slots[index].cell == cell
        )

    def _find_slots(self, name: str, features: tuple[str, ...]) -> tuple[Cell, list[Slot]]:
        """The cell that has these features in a paradigm, and its slots packed, longest first."""
        paradigm, pack = self._analyzer.grammar.paradigm(name), self._alphabet.pack
        cell = (*features[:1], *features[1 + len(paradigm.features) :])
        slots = [
            Slot(cell, pack(s.prefix), pack(s.suffix)) for s in paradigm.slots if s.cell == cell
        ]
        return cell, sorted(slots, key=lambda slot: -len(slot.prefix + slot.suffix))


def _gap(start: int, end: int, distance: int, size: int, origin: _Origin) -> int:
    """How many unchanged letters lie between the edits and the nearest boundary."""
    # With no affix to meet, a change can at best be next to the place where one would be.
    boundaries = [
        (size - origin.suffix, not origin.suffix),
        *[(origin.prefix, 0)] * bool(origin.prefix),
    ]
    between = max(0, end - start - distance)
    low, high = min(start, end), max(start, end)
    return between + min(max(low - at, at - high, 0) + extra for at, extra in boundaries)
