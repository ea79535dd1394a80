"""Known forms that a rejected word almost is, aligned with it and ranked.

Spelling changes mostly happen where stem and affix meet. So for *bankiem*, `bank+em` ranks before
`bank+ie`, although each is one edit away (Oflazer, Nirenburg and McShane 2001, section 5.3).
"""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cache, lru_cache
from heapq import heapify, heappop, heappush
from itertools import islice
from typing import NamedTuple

from rapidfuzz.distance import Levenshtein, Postfix, Prefix

from analyzers import limits
from analyzers.fst.analyzer import Analyzer, Reading
from analyzers.fst.neighbours import Neighbours
from analyzers.grammar.description import Cell, LexemeKey, Slot
from analyzers.grammar.model import Entry

MAX_EDITS = 2
DEFAULT_LIMIT = 10
_UNANALYZED = -1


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
        self._neighbours = Neighbours(analyzer.lookup, analyzer.alphabet)
        self._entries: dict[str, list[Entry]] = defaultdict(list)
        for entry in analyzer.grammar.entries:
            self._entries[entry.lemma].append(entry)
        self._origins = lru_cache(maxsize=50_000)(self._find_origins)
        # A long text has near misses by the million, but only so many pairs of letters.
        self._pair = cache(self._spell_pair)
        slots = [slot for paradigm in analyzer.grammar.paradigms for slot in paradigm.slots]
        self._longest_prefix = max((len(slot.prefix) for slot in slots), default=0)
        self._longest_suffix = max((len(slot.suffix) for slot in slots), default=0)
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
                found[index] += islice(
                    self._ranked(spelling_of, distance), limit - len(found[index])
                )
        return [tuple(misses) for misses in found]

    def _ranked(self, spelling_of: dict[str, str], distance: int) -> Iterator[NearMiss]:
        """By how far the change is from a boundary, then by how late in the word it comes.

        A form waits under the least gap that it could have, and is analyzed only if its turn comes.
        """
        pack = self._alphabet.pack
        words = {spelling: pack(spelling) for spelling in set(spelling_of.values())}
        waiting = []
        for form, spelling in spelling_of.items():
            packed, word = pack(form), words[spelling]
            if Levenshtein.distance(packed, word) == distance:
                # By a doubled letter an edit could be on either side: start then exceeds end.
                start = Prefix.similarity(packed, word)
                end = len(packed) - Postfix.similarity(packed, word)
                inside = min(
                    len(packed) - self._longest_suffix - max(start, end),
                    min(start, end) - self._longest_prefix if self._longest_prefix else len(packed),
                )
                least = max(0, end - start - distance) + max(0, inside)
                waiting.append((least, -start, form, _UNANALYZED, end))
        heapify(waiting)
        aligned: dict[str, tuple[tuple[str, str], ...]] = {}
        while waiting:
            gap, lateness, form, number, end = heappop(waiting)
            packed, origins = self._origins(form)
            if number == _UNANALYZED:
                for number, origin in enumerate(origins):
                    gap = _gap(-lateness, end, distance, len(packed), origin)
                    heappush(waiting, (gap, lateness, form, number, end))
                continue
            if form not in aligned:
                aligned[form] = self._align(packed, words[spelling_of[form]])
            reading, entry, cell, prefix, suffix = origins[number]
            affixes = map(self._alphabet.spell, (packed[:prefix], packed[len(packed) - suffix :]))
            yield NearMiss(
                form, str(reading), distance, entry.key, cell, aligned[form], not gap, *affixes
            )

    def _align(self, form: str, word: str) -> tuple[tuple[str, str], ...]:
        ours, theirs = list(form), list(word)
        for edit in reversed(list(Levenshtein.editops(form, word))):
            if edit.tag == "insert":
                ours.insert(edit.src_pos, "")
            elif edit.tag == "delete":
                theirs.insert(edit.dest_pos, "")
        return tuple(map(self._pair, ours, theirs))

    def _spell_pair(self, ours: str, theirs: str) -> tuple[str, str]:
        unpack = self._alphabet.unpack_letters
        return "".join(unpack(ours)), "".join(unpack(theirs))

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
