"""Choose the shape that each morph might be derived from: -dA for *-ta*, and -yI for *-i*."""

from collections import Counter, defaultdict
from collections.abc import Hashable, Sequence
from functools import cache
from itertools import permutations
from operator import ne

from rapidfuzz.distance import Levenshtein

from analyzers.grammar.description import Cell
from analyzers.learning import limits
from analyzers.learning.conditions import rows_by_value
from analyzers.learning.evidence import Form, traits
from analyzers.learning.morphs.buffers import Buffers
from analyzers.learning.morphs.meta_letters import Key, MetaLetters, Morph
from analyzers.learning.sounds import qualities


class Bases:
    """`buffers` has the consonants that are silent after another."""

    def __init__(self, forms: Sequence[Form], metas: MetaLetters) -> None:
        self._forms, self._morphs, self._metas = forms, metas.morphs, metas
        self._vowels = frozenset(metas.alphabet.pack_letters(metas.alphabet.vowels))
        self._usual, self._full = self._bases(), self._buffered()
        self._alternating = _Alternating(forms, self._morphs)
        self.buffers = {shape[0] for shape in self._full.values()} - self._vowels

    def of(self, row: int) -> list[str]:
        """For each morph of a form."""
        form, usual, allows = self._forms[row], self._usual, self._alternating.allows
        return [
            self._full.get((row, index))
            or (usual[morph] if allows(form, morph, usual[morph]) else morph.shape)
            for index, morph in enumerate(self._morphs[row])
        ]

    def beside(self, stated: str, shape: str) -> tuple[str, str] | None:
        """A stated shape, and what rules must make of it if they can. A last resort is left."""
        letters, wanted, metas = list(stated), list(shape), self._metas
        for step in Levenshtein.editops(stated, shape):
            if step.tag != "insert" and (meta := stated[step.src_pos]) in metas.stated:
                new = letters[step.src_pos] = shape[step.dest_pos] if step.tag == "replace" else ""
                if new == metas.resorts.get(meta):
                    wanted[step.dest_pos] = meta
        # No rule can take a whole affix away, since its boundary would stay.
        is_alike = bool(stated) == bool(shape) and self._alike("".join(letters), shape)
        return (stated, "".join(wanted)) if is_alike else None

    def _buffered(self) -> dict[tuple[int, int], str]:
        """By form and position, the full shapes of the affixes that have a buffer letter."""
        places: dict[tuple[int, int], dict[tuple[Cell, str, bool], list[tuple[int, int]]]] = {}
        for row, (form, morphs) in enumerate(zip(self._forms, self._morphs, strict=True)):
            whole, at = form.prefix + form.body + form.suffix, 0
            for index, morph in enumerate(morphs):
                if morph.text:
                    inner = at + (len(form.body) - 1 if morph.side > 0 else len(morph.text))
                    kind = form.cell, morph.shape[:: morph.side], whole[inner] in self._vowels
                    own = places.setdefault(morph.key.position, {})
                    own.setdefault(kind, []).append((row, index))
                    at += len(morph.text)
        found = {}
        for (_, position), own in places.items():
            side = 1 if position > 0 else -1
            cells, shapes, beside = zip(*own, strict=True)
            buffers = Buffers(rows_by_value([*map(traits, cells)]).values(), self._vowels)
            full = buffers.restored(shapes, beside)
            long = {new for old, new in zip(shapes, full, strict=True) if old != new}
            for shape, members in zip(full, own.values(), strict=True):
                found.update(dict.fromkeys(members if shape in long else (), shape[::side]))
        return found

    def _bases(self) -> dict[Morph, str]:
        """Of the shapes like a morph's own, the one that its cells have beside most letters."""
        alike = cache(self._alike)
        fullest: dict[Morph, int] = defaultdict(int)  # the most answers that a word with it has
        beside: dict[tuple[Key, str], set[str]] = defaultdict(set)
        for form, morphs in zip(self._forms, self._morphs, strict=True):
            for morph in morphs:
                fullest[morph] = max(fullest[morph], len(form.word.lexeme.answers))
                beside[morph.key, morph.shape].add(form.body[-(morph.side > 0)])
        counts: dict[Key, Counter[str]] = defaultdict(Counter)
        totals: Counter[tuple[Hashable, str]] = Counter()
        for morph in sorted(fullest, key=lambda m: (-fullest[m], -len(m.shape), m.shape)):
            counts[morph.key][morph.shape] = len(beside[morph.key, morph.shape])
        for key, shapes in counts.items():
            totals.update({(key.position, shape): count for shape, count in shapes.items()})
        # A shape that is alone in its cells takes the base that it has in others.
        wider: dict[tuple[Hashable, str], Counter[str]] = defaultdict(Counter)
        for (position, _), shapes in counts.items():
            for (first, a), (second, b) in permutations(shapes.most_common(limits.BEAM), 2):
                if totals[position, first] > totals[position, second] and alike(first, second):
                    wider[position, second][first] += min(a, b)
        bases = {}
        for morph in fullest:
            base = next(s for s, _ in counts[morph.key].most_common() if alike(s, morph.shape))
            others = wider[morph.key.position, base].most_common(1)
            bases[morph] = next((s for s, n in others if n > 1 and alike(s, morph.shape)), base)
        return bases

    def _alike(self, first: str, second: str) -> bool:
        """Whether a sound change could turn one into the other."""
        steps, vowels = Levenshtein.editops(first, second), self._vowels
        swaps = ((first[s.src_pos], second[s.dest_pos]) for s in steps if s.tag == "replace")
        for old, new in swaps:
            if (old in vowels) != (new in vowels):
                return False
            if (
                old in vowels
                and sum(map(ne, *(qualities(v, self._metas.alphabet) for v in (old, new)))) > 1
            ):
                return False
        most = 1 if max(len(first), len(second)) <= limits.FEW else 2
        return not steps or (bool(first and second) and len(steps) <= most)


class _Alternating:
    """Where many words have shown a cell, its shape is another's only if the two ever share one."""

    def __init__(self, forms: Sequence[Form], morphs: Sequence[Sequence[Morph]]) -> None:
        self._words = Counter((form.cell, form.word.citation) for form in forms)
        places: dict[Hashable, set[tuple[Hashable, str]]] = defaultdict(set)
        for form, own in zip(forms, morphs, strict=True):
            for morph in own:
                position = morph.key.position
                places[form.cell, form.word.citation, position].add((position, morph.shape))
        self._pairs = {
            (position, first, second)
            for shapes in {*map(frozenset, places.values())}
            for (position, first), (_, second) in permutations(shapes, 2)
        }

    def allows(self, form: Form, morph: Morph, base: str) -> bool:
        is_sparse = self._words[form.cell, form.word.citation] < limits.FEW
        return is_sparse or (morph.key.position, base, morph.shape) in self._pairs
