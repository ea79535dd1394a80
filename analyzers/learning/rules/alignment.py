"""The edits that lead from a lexical string to its surface form.

Vowels align with vowels and consonants with consonants, and a boundary aligns with nothing
(Oflazer, Nirenburg and McShane 2001, section 5.2.1). `most+ie` and *moście* differ by `s -> ś` and
`t -> c`.
"""

from functools import lru_cache
from typing import NamedTuple

from analyzers.grammar.alphabet import BOUNDARIES, PREFIX_BOUNDARY, SUFFIX_BOUNDARY, Alphabet
from analyzers.learning import weights
from analyzers.learning.sounds import base_letter

_CACHE_LIMIT = 200_000
_NEVER = 9.0  # anything more than losing one letter and adding the other
_TIE = 0.01  # anything too small to do more than break a tie


class Edit(NamedTuple):
    at: int  # where `old` starts in the lexical string
    old: str
    new: str

    @property
    def size(self) -> int:
        return max(len(self.old), len(self.new))


class Aligner:
    """Works on packed words, and remembers what it has aligned."""

    def __init__(self, alphabet: Alphabet) -> None:
        self.alphabet = alphabet
        self.vowels = frozenset(alphabet.pack_letters(alphabet.vowels))
        self.consonants = frozenset(alphabet.pack_letters(alphabet.consonants))
        self._substitutions: dict[tuple[str, str], float] = {}
        self._cores: dict[tuple[str, str, str], tuple[Edit, ...]] = {}

    def edits(self, lexical: str, surface: str) -> tuple[Edit, ...]:
        # Only the part between the first and the last difference needs the quadratic search.
        start = skipped = 0
        for symbol in lexical:
            if symbol == PREFIX_BOUNDARY:
                skipped += 1
            elif surface[start - skipped : start - skipped + 1] != symbol:
                break
            start += 1
        end, surface_start, surface_end = len(lexical), start - skipped, len(surface)
        while end > start:
            if lexical[end - 1] == SUFFIX_BOUNDARY and end - 1 > start:
                end -= 1
            elif surface_end > surface_start and lexical[end - 1] == surface[surface_end - 1]:
                end, surface_end = end - 1, surface_end - 1
            else:
                break
        if start == end and surface_start < surface_end:
            return (_insertion(lexical, start, surface[surface_start:surface_end]),)
        key = lexical[start:end], surface[surface_start:surface_end], lexical[start - 1 : start]
        if key not in self._cores:
            if len(self._cores) > _CACHE_LIMIT:
                self._cores = {}
            self._cores[key] = self._align(*key)
        return tuple(Edit(start + at, old, new) for at, old, new in self._cores[key])

    def substitution(self, old: str, new: str) -> float:
        """The price of one letter for another, where inserting or deleting one costs 1."""
        if (old, new) not in self._substitutions:
            kinds = {self._kind(old), self._kind(new)}
            if old == new:
                price = 0.0
            elif old in BOUNDARIES:
                price = _NEVER
            elif base_letter(old, self.alphabet) == base_letter(new, self.alphabet):
                price = 1 - weights.SAME_BASE
            else:
                price = _NEVER if kinds == {"V", "C"} else 1 + weights.NO_CLASS * ("" in kinds)
            self._substitutions[old, new] = price
        return self._substitutions[old, new]

    def _kind(self, letter: str) -> str:
        return "V" if letter in self.vowels else "C" if letter in self.consonants else ""

    def _align(self, lexical: str, surface: str, before: str) -> tuple[Edit, ...]:
        costs = [[0.0] * (len(surface) + 1) for _ in range(len(lexical) + 1)]
        moves = [[(0, 0)] * (len(surface) + 1) for _ in range(len(lexical) + 1)]
        for i in range(len(lexical) + 1):
            previous = lexical[i - 1] if i else before
            for j in range(not i, len(surface) + 1):
                options = []
                if i and j:
                    price = self.substitution(previous, surface[j - 1])
                    options.append((costs[i - 1][j - 1] + price, (1, 1)))
                if i:
                    options.append((costs[i - 1][j] + (previous not in BOUNDARIES), (1, 0)))
                if j:
                    price = self._insertion_price(previous, surface[j - 1], lexical[i : i + 1])
                    options.append((costs[i][j - 1] + price, (0, 1)))
                costs[i][j], moves[i][j] = min(options)
        edits: list[Edit] = []
        i, j = len(lexical), len(surface)
        while i or j:
            took, gave = moves[i][j]
            old, new = lexical[i - took : i], surface[j - gave : j]
            i, j = i - took, j - gave
            if old == new or (old and old in BOUNDARIES):
                continue
            later = edits[-1] if edits and edits[-1].at == i + took else None
            if later and not ((old or later.old) and (new or later.new)):
                edits[-1] = Edit(i, old + later.old, new + later.new)  # one run, one edit
            else:
                edits.append(Edit(i, old, new))
        return tuple(reversed(edits))

    def _insertion_price(self, previous: str, letter: str, following: str) -> float:
        """At a boundary, a consonant joins the stem's last consonant, and all else the suffix."""
        if following == SUFFIX_BOUNDARY and {previous, letter} <= self.consonants:
            return 1 - 2 * _TIE
        return 1 - _TIE * (previous == SUFFIX_BOUNDARY)


def _insertion(lexical: str, at: int, new: str) -> Edit:
    """An infix sits as near the start of the stem as it can: *b-um-uhay*, not *bu-mu-hay*."""
    first = lexical.find(PREFIX_BOUNDARY) + 2
    if at - first < min(2, len(lexical.partition(SUFFIX_BOUNDARY)[0]) - at):
        while at > first and lexical[at - 1] == new[-1]:
            at, new = at - 1, new[-1] + new[:-1]
    return Edit(at, "", new)


@lru_cache(maxsize=8)
def aligner_for(alphabet: Alphabet) -> Aligner:
    return Aligner(alphabet)
