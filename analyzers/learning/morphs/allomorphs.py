"""Give the morphs of one affix one underlying shape, and learn the rules that spell it out.

*-da*, *-de*, *-ta* and *-te* are -dA: harmony makes the vowel, and `d -> t` the consonant.
"""

from collections import Counter, defaultdict
from collections.abc import Hashable, Iterator, Sequence
from dataclasses import replace
from functools import cache
from itertools import permutations
from math import log2, sqrt
from operator import ne

from rapidfuzz.distance import Levenshtein

from analyzers.grammar.alphabet import PREFIX_BOUNDARY
from analyzers.grammar.description import Cell
from analyzers.grammar.rules import AFTER_PREFIX, BEFORE_SUFFIX, Part, Rule
from analyzers.learning import costs, limits
from analyzers.learning.conditions import rows_by_value
from analyzers.learning.decisions import Decisions
from analyzers.learning.evidence import Form, traits
from analyzers.learning.morphs.buffers import Buffers
from analyzers.learning.morphs.meta_letters import Key, MetaLetters, Morph
from analyzers.learning.rules.contexts import Classes
from analyzers.learning.rules.drafts import BOUNDARY, Pair
from analyzers.learning.rules.induction import Induction
from analyzers.learning.rules.lexical import rewrite_all
from analyzers.learning.rules.proposals import Freedom
from analyzers.learning.sounds import qualities

Change = tuple[str, str]  # from an affix's base to one of its other shapes


class Allomorphs:
    """Fills in each form's `underlying` and `acceptable` shapes."""

    def __init__(
        self,
        forms: Sequence[Form],
        metas: MetaLetters,
        classes: Classes,
        decisions: Decisions,
    ) -> None:
        self._forms, self._morphs, self._metas = forms, metas.morphs, metas
        self._vowels = frozenset(metas.alphabet.pack_letters(metas.alphabet.vowels))
        bases, storage = self._bases(), _Storage()
        beside, alternating = cache(self._beside), _Alternating(forms, self._morphs)
        words: dict[object, int] = {}
        buffered = self._buffered()
        self._buffers = {shape[0] for shape in buffered.values()} - self._vowels
        for row, (form, morphs) in enumerate(zip(forms, self._morphs, strict=True)):
            form.underlying = [
                buffered.get((row, index))
                or (bases[morph] if alternating.allows(form, morph, bases[morph]) else morph.shape)
                for index, morph in enumerate(morphs)
            ]
            shapes = [morph.shape for morph in morphs]
            for index, stated in form.stated.items():
                own = shapes[index]
                form.underlying[index], shapes[index] = beside(stated, own) or (own, own)
            storage.add(form, shapes, words.setdefault(form.word, len(words)))
        freedom = Freedom(features=0, marks=False, spoil=costs.SPOILT)
        induction = Induction(
            storage.pairs,
            classes,
            freedom,
            storage.cost,
            decisions.all_forbidden,
            decisions.all_approved,
        )
        self.rules = [
            step.rule if step.approved else _plainly(step.rule) for step in induction.steps
        ]
        self.iterations = induction.iterations
        self._find_acceptable()

    def openers(self) -> frozenset[str]:
        """Where there are buffers: the first letters of the suffixes that put a vowel after a C."""
        firsts = {shape[:1] for f in self._forms for shape in f.underlying[f.prefixes :]}
        return frozenset(firsts & (self._buffers | self._vowels) if firsts & self._buffers else ())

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

    def _beside(self, stated: str, shape: str) -> tuple[str, str] | None:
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

    def _find_acceptable(self) -> None:
        forms = self._forms
        # Where the base does not work, the form's own shape stands in its place.
        spelt = self._spell([(form, form.underlying) for form in forms])
        known: dict[tuple[int, str], dict[str, None]] = defaultdict(dict)
        for form, morphs, made in zip(forms, self._morphs, spelt, strict=True):
            for index, morph in enumerate(morphs):
                if made[index] != morph.text:
                    form.underlying[index] = morph.shape
                known[morph.side, morph.text][form.underlying[index]] = None
            form.acceptable = [(shape,) for shape in form.underlying]
        trials = [
            (form, index, [*form.underlying[:index], shape, *form.underlying[index + 1 :]])
            for form, morphs in zip(forms, self._morphs, strict=True)
            for index, morph in enumerate(morphs)
            for shape in known[morph.side, morph.text]
            if shape != form.underlying[index]
        ]
        spelt = self._spell([(form, shapes) for form, _, shapes in trials])
        for (form, index, shapes), made in zip(trials, spelt, strict=True):
            if made == form.morphs:
                form.acceptable[index] += (shapes[index],)

    def _spell(self, trials: Sequence[tuple[Form, list[str]]]) -> Iterator[list[str]]:
        """The morphs that the rules make of these underlying shapes in these forms."""
        words = [form.lexical(form.disguised or form.body, shapes) for form, shapes in trials]
        cells = [form.cell for form, _ in trials]
        rules = [*self.rules, *self._metas.rules]
        results = rewrite_all(rules, words, cells, self._metas.alphabet)
        for (form, shapes), word in zip(trials, results, strict=True):
            parts, stem = BOUNDARY.split(word), word.count(PREFIX_BOUNDARY)
            before, after = iter(parts[:stem]), iter(parts[stem + 1 :])
            yield [
                shape and next(before if index < form.prefixes else after)
                for index, shape in enumerate(shapes)
            ]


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


class _Storage:
    """The pairs that rules are learned from, and what it would cost to do without a rule."""

    def __init__(self) -> None:
        self.pairs: list[Pair] = []
        self._changes: list[list[Change]] = []
        self._users: dict[str, set[int]] = defaultdict(set)  # the words that have each base
        self._needing: dict[Change, set[int]] = defaultdict(set)
        self._having: dict[tuple[Hashable, str], set[int]] = defaultdict(set)
        self._stated: set[Change] = set()
        self._places: list[Hashable] = []  # of each pair: its cell, and its word's citation affixes

    def add(self, form: Form, shapes: list[str], word: int) -> None:
        changes = [c for c in zip(form.underlying, shapes, strict=True) if c[0] != c[1]]
        wanted = form.lexical(form.disguised or form.body, shapes)
        # A shape may turn out to be an affix of its own, which no rule may then spoil.
        self.pairs.append(Pair(wanted, wanted, form.cell, word))
        self._changes.append([])
        if changes:
            self.pairs.append(
                Pair(
                    form.lexical(form.disguised or form.body),
                    wanted,
                    form.cell,
                    word,
                    optional=True,
                )
            )
            self._changes.append(changes)
        self._places += [(form.cell, form.word.citation)] * (1 + bool(changes))
        for base, shape in zip(form.underlying, shapes, strict=True):
            self._users[base].add(word)
            self._having[self._places[-1], shape].add(word)
        for change in changes:
            self._needing[change].add(word)
        self._stated.update((form.underlying[index], shapes[index]) for index in form.stated)

    def cost(self, rows: Sequence[int]) -> float:
        """Each shape would be an affix of its own, for a list of words or for some cells."""
        words = {self.pairs[row].word for row in rows}
        # Nothing is saved where the shape is its cell's own affix, which other words need anyway.
        rows = [
            row
            for row in rows
            for place in [self._places[row]]
            if any(
                self._having[place, base]
                or 2 * len(self._having[place, shape] & words) > len(self._having[place, shape])
                for base, shape in self._changes[row]
            )
            or not self._changes[row]
        ]
        if not rows:
            return 0
        changes = sorted({change for row in rows for change in self._changes[row]})
        cells = {self._places[row] for row in rows}
        # A shape that other words still need is only partly saved.
        shares = [len(self._needing[c] & words) / len(self._needing[c]) for c in changes]
        affixes = sum(
            (costs.spelling(shape) + costs.FEATURE) * sqrt(share)
            for (_, shape), share in zip(changes, shares, strict=True)
        )
        others = set().union(*(self._users[base] for base, _ in changes)) - words
        listing = costs.MARK + costs.selection(len(words), len(others))
        if not any(self._having[cell, base] for cell in cells for base, _ in changes):
            listing = min(listing, costs.FEATURE * len(cells))
        # Among many words, some few will share a context by chance.
        chance = 2 * max(0, log2(self.pairs[-1].word + 1) - costs.FEATURE)
        # An affix beside a stated one would also have to say that the linguist's does not hold.
        return affixes + listing - chance + costs.AFFIX * len(self._stated.intersection(changes))


def _plainly(rule: Rule) -> Rule:
    """Without saying which part it is in, where its context says so."""
    implied = BEFORE_SUFFIX in rule.left if rule.part == Part.SUFFIX else AFTER_PREFIX in rule.right
    return replace(rule, part=Part.WORD) if implied else rule
