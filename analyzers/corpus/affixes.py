"""State a word class's affixes as its glossed words have them, so that the learner cuts alike.

A morpheme line may be underlying (`-lAr`) or as spelt (`-lar`, `-ler`). A vowel that follows the
vowel before it becomes a meta-letter. Shapes that then differ by a letter are left to the rules,
and others are for the words that have a mark.
"""

from collections import Counter, defaultdict
from collections.abc import Collection, Hashable, Iterator, Sequence

from rapidfuzz.distance.Levenshtein import distance

from analyzers.corpus.positions import Key, Positions
from analyzers.corpus.words import GlossedWord, Part, StemKey
from analyzers.grammar.description import Affix
from analyzers.learning import limits

REGULAR = 0.9  # the share of an affix's vowels that the vowel before them must foretell
_ZEROS = ("0", "∅", "Ø", "ø")


class Harmony:
    """Which vowels of the affixes alternate, over all the word classes."""

    def __init__(self, words: Sequence[GlossedWord], vowels: Collection[str]) -> None:
        self._vowels = vowels
        places: dict[Hashable, Counter[tuple[str, str]]] = defaultdict(Counter)
        for word in words:
            for part in word.affixes:
                blurred = "".join(["" if c in vowels else c for c in part.shape]), len(part.shape)
                for at, pair in self._pairs(word, part):
                    places[part.key, blurred, at][pair] += 1
        # Each meta-letter is a table of which vowel follows which. Tables that agree are one.
        tables: list[dict[str, str]] = []
        for counts in sorted(places.values(), key=lambda own: -own.total()):
            table = dict(pair for pair, _ in reversed(counts.most_common()))
            is_regular = sum(map(counts.__getitem__, table.items())) >= REGULAR * counts.total()
            spelt = Counter(vowel for _, vowel in counts.elements())
            alternates = max(spelt.values()) <= (1 - limits.SOME) * counts.total()
            if is_regular and alternates and counts.total() > limits.FEW:
                same = (t for t in tables if _agree(t, table))
                (known := next(same, table)).update(table)
                tables += [table] * (known is table)
        written = {
            c for word in words for morph in word.morphs if morph.kind != "stem" for c in morph.text
        }
        self._tables: dict[str, dict[str, str]] = {}
        for table in tables:
            names = (v.upper() for v in sorted({*table.values()}) if len(v.upper()) == 1)
            free = (n for n in names if n.isupper() and n not in {*written, *self._tables, "V"})
            self._tables |= {name: table for name in [next(free, "")] if name}

    def shapes(self, uses: Sequence[tuple[GlossedWord, Part]]) -> list[str]:
        """For each use of one affix. A vowel is a meta-letter if that explains nearly all uses."""
        pairs: dict[Hashable, list[tuple[str, str]]] = defaultdict(list)
        for word, part in uses:
            for at, pair in self._pairs(word, part):
                pairs[len(part.shape), at].append(pair)
        metas = {}
        for place, own in pairs.items():
            fits = {m: sum(t.get(a) == b for a, b in own) for m, t in self._tables.items()}
            metas[place] = next((m for m, n in fits.items() if n >= REGULAR * len(own)), "")
        return [
            "".join(
                [
                    (metas.get((len(part.shape), at)) if c in self._vowels else "") or c
                    for at, c in enumerate(part.shape)
                ]
            )
            for _, part in uses
        ]

    def _pairs(self, word: GlossedWord, part: Part) -> Iterator[tuple[int, tuple[str, str]]]:
        """Each vowel of an affix that is given as it is spelt, after the next toward the stem."""
        start = sum(map(len, word.pieces[: part.place]))
        for at, letter in enumerate(part.shape if part.shape == part.piece else ""):
            inner = word.form[start + at + 1 :] if part.leading else word.form[: start + at][::-1]
            if letter in self._vowels and (near := [c for c in inner.lower() if c in self._vowels]):
                yield at, (near[0], letter)


def _agree(first: dict[str, str], second: dict[str, str]) -> bool:
    shared = first.keys() & second.keys()
    return bool(shared) and all(first[vowel] == second[vowel] for vowel in shared)


def find_affixes(
    words: Sequence[GlossedWord], positions: Positions, harmony: Harmony
) -> tuple[Affix, ...]:
    """Of the words of one class, all of which fit the positions."""
    uses: dict[Key, list[tuple[GlossedWord, Part]]] = defaultdict(list)
    for word in words:
        for part in (each for each in word.inflection if each.shape):
            uses[part.key].append((word, part))
    found = []
    for key, own in uses.items():
        stems: dict[str, set[StemKey]] = defaultdict(set)
        for (word, _), shape in zip(own, harmony.shapes(own), strict=True):
            stems["" if shape in _ZEROS else shape].add(word.stem())
        usual, *others = sorted(stems, key=lambda shape: -len(stems[shape]))
        shapes = [usual]
        for shape in others:
            if len(stems[shape]) > 1 and all(distance(shape, other) > 1 for other in shapes):
                shapes.append(shape)
        for shape in reversed(shapes):
            mark = "" if shape == usual else f"{key[0]} {shape or _ZEROS[1]}"
            found.append(Affix(positions.number(key), shape, key[:1], mark))
    return tuple(sorted(found, key=lambda affix: affix.position))
