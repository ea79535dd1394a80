"""The changes that are commonest at the start of an affix, and so are cheap to assume.

A *buffer* keeps two vowels or two consonants apart, and is silent elsewhere: Turkish has *ev-i* and
*oda-yı*, *ev-im* and *oda-m*, from -(y)I and -(I)m. A first consonant may also lose its voice, as
in *ev-de* and *sokak-ta*. Morphs are read away from the stem.
"""

from collections.abc import Iterable, Mapping, Sequence

from analyzers.learning import limits
from analyzers.learning.conditions import members_of, rows_by_value
from analyzers.learning.sounds import VOICED

# Whether a morph stands beside a vowel; None if it has been seen beside both kinds of letter.
Beside = bool | None


class Buffers:
    """`traits` has the rows of each feature."""

    def __init__(self, traits: Iterable[int], vowels: frozenset[str]) -> None:
        self._traits, self.vowels = list(traits), vowels

    def cores(self, morph: str, beside: Beside) -> tuple[str, ...]:
        """What it shares with its likely allomorphs: as it is, and without a buffer."""
        is_long = self._needs(morph) in ({True, False} if beside is None else {beside})
        return tuple(
            "".join(["V" if letter in self.vowels else letter for letter in _voiced(own)])
            for own in (morph, morph[is_long:])
        )

    def fits(self, text: str, beside: Beside, at: int, morph: str, usual: str) -> bool:
        """Whether such a change makes the `usual` shape a morph at this place in the text."""
        kind = text[at - 1] in self.vowels if at else beside
        if len(morph) == len(usual) or kind is None:
            return len(morph) > 1 and _voiced(morph) == _voiced(usual)
        if morph[1:] == usual:
            return self._needs(morph) == kind
        return usual[1:] == morph and self._needs(usual) == (not kind)

    def restored(self, morphs: Sequence[str], beside: Sequence[Beside]) -> list[str]:
        """With their silent buffers, where a feature has one beside one kind and never else."""
        kinds = dict.fromkeys(zip(morphs, beside, strict=True))
        pairs = [
            (long, kind)
            for long, kind in kinds
            if kind is not None and self._needs(long) == kind and (long[1:], not kind) in kinds
        ]
        full = list(morphs)
        rows = rows_by_value([[own] for own in zip(morphs, beside, strict=True)]) if pairs else {}
        for long, kind in pairs:
            for row in members_of(self._silent(long, kind, rows)).tolist():
                full[row] = long[0] + morphs[row]
        return full

    def pooled(self, morphs: Sequence[str]) -> list[str]:
        """With one shape for a feature's two that differ in the voice of their first letter."""
        known = {*morphs}
        pairs = {m: _voiced(m) for m in known if m[1:] and m[0] in VOICED and _voiced(m) in known}
        rows = rows_by_value([[morph] for morph in morphs]) if pairs else {}
        spoken = sum([bits for morph, bits in rows.items() if morph])
        pairs = {
            old: new
            for old, new in pairs.items()
            if any(
                trait & rows[old] and trait & rows[new]
                for trait in self._traits
                if _mostly(trait & (rows[old] | rows[new]), trait & spoken)
            )
        }
        return [pairs.get(morph, morph) for morph in morphs]

    def _needs(self, morph: str) -> Beside:
        """The kind of letter beside which its first letter could be a buffer."""
        kind = morph[1:2] in self.vowels
        return kind if morph[1:] and (morph[0] in self.vowels) != kind else None

    def _silent(self, long: str, kind: bool, rows: Mapping[tuple[str, Beside], int]) -> int:
        """The rows that lack its buffer, by the features that go best with this morph."""
        spoken = sum([bits for (morph, _), bits in rows.items() if morph])
        others = sum([bits for (_, own), bits in rows.items() if own == (not kind)]) & spoken
        showing = sum([b for (m, own), b in rows.items() if own == kind and m[:2] == long[:2]])
        silent = sum([b for (m, _), b in rows.items() if m[:1] == long[1]]) & others
        waiting, short, found = rows[long, kind], rows[long[1:], not kind], 0
        either = waiting | short

        def purity(trait: int) -> tuple[float, int]:
            own = (trait & either).bit_count()
            return own / ((trait & spoken).bit_count() + 1), own

        for trait in sorted(self._traits, key=purity, reverse=True):
            if trait & waiting and trait & short:
                waiting &= ~trait
                is_shown = _mostly(trait & showing, trait & spoken & ~others)
                if is_shown and _mostly(trait & silent, trait & others):
                    found |= trait & silent
        return found


def _voiced(morph: str) -> str:
    return VOICED.get(morph[:1], morph[:1]) + morph[1:]


def _mostly(some: int, among: int) -> bool:
    return some.bit_count() > (1 - limits.SOME) * among.bit_count()
