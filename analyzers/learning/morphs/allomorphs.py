"""Give the morphs of one affix one underlying shape, and learn the rules that spell it out.

*-da*, *-de*, *-ta* and *-te* are -dA: harmony makes the vowel, and `d -> t` the consonant.
"""

import string
from collections import Counter, defaultdict
from collections.abc import Collection, Hashable, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import lru_cache, partial
from itertools import permutations
from math import log2

from rapidfuzz.distance import Levenshtein

from analyzers.grammar.alphabet import (
    PREFIX_BOUNDARY,
    Alphabet,
    LetterClass,
)
from analyzers.grammar.model import Iteration
from analyzers.grammar.rules import AFTER_PREFIX, BEFORE_SUFFIX, AnyOf, Part, Rule
from analyzers.learning import costs
from analyzers.learning.decisions import Decisions
from analyzers.learning.evidence import Form
from analyzers.learning.morphs.harmony import Harmony, MetaLetter, Table
from analyzers.learning.morphs.templates import Group
from analyzers.learning.rules.contexts import Classes
from analyzers.learning.rules.drafts import BOUNDARY, Pair
from analyzers.learning.rules.induction import Induction
from analyzers.learning.rules.lexical import lexical, rewrite_all
from analyzers.learning.rules.proposals import Freedom

TRANSPARENT = "transparent"  # the class of the letters that harmony passes over


@dataclass(slots=True)
class _Morph:
    """One morph of one form, with the shapes that could lie under it, the likeliest first."""

    key: Hashable  # the same for the morphs that one affix should give
    side: int
    text: str
    triggers: tuple[str, ...]  # of its letters, for those that harmonize
    shapes: tuple[str, ...] = ()


class Allomorphs:
    """`alphabet` has the meta-letters, and `harmony` the rules that spell them."""

    def __init__(
        self,
        groups: Sequence[Group],
        harmonies: dict[int, Harmony],
        alphabet: Alphabet,
        decisions: Decisions,
    ) -> None:
        self._harmonies = harmonies
        self._forms = [form for group in groups for form in group.forms]
        self.prefixing = any(form.prefix for form in self._forms)
        self._prefixes = [n for group in groups for n in [group.prefixes] * len(group.forms)]
        self._kinds: dict[tuple[Hashable, str, tuple[str, ...]], _Morph] = {}
        self._morphs = [
            self._read(form, number, group, row)
            for number, group in enumerate(groups)
            for row, form in enumerate(group.forms)
        ]
        # A word counts once for a morph, however many of its forms have it.
        uses = {
            (id(form.word), id(morph)): morph
            for form, morphs in zip(self._forms, self._morphs, strict=True)
            for morph in morphs
        }
        self._uses = Counter(number for _, number in uses)
        self._find_shapes(alphabet)
        metas = [meta.letter for harmony in harmonies.values() for meta in harmony.letters]
        self.alphabet = (
            self._with_metas(alphabet, metas)
            if metas or decisions.names(f"[{TRANSPARENT}]")
            else alphabet
        )
        self.harmony = [rule for side in (1, -1) for rule in self._harmony_rules(side)]
        self.rules: list[Rule] = []

    def _read(self, form: Form, number: int, group: Group, row: int) -> list[_Morph]:
        morphs, at = [], 0
        for position, text in zip(group.positions, form.morphs, strict=True):
            side = 1 if position.number > 0 else -1
            if position.number == 1:
                at += len(form.body)
            harmony, triggers = self._harmonies[side], []
            for index, letter in enumerate(text if harmony else "", at):
                if harmony.harmonizes(letter):
                    before = form.text[:index] if side > 0 else form.text[:index:-1]
                    triggers.append(harmony.trigger(before))
            at += len(text)
            kind = (number, position.number, position.keys[row]), text, tuple(triggers)
            if kind not in self._kinds:
                self._kinds[kind] = _Morph(kind[0], side, *kind[1:], (text,))
            morphs.append(self._kinds[kind])
        return morphs

    def _vowels(self, morph: _Morph) -> Iterator[tuple[Hashable, int, str]]:
        """Each harmonizing vowel's place in its affix, its index and its trigger."""
        harmony = self._harmonies[morph.side]
        indexes = [at for at, letter in enumerate(morph.text) if harmony.harmonizes(letter)]
        for at, trigger in zip(indexes, morph.triggers, strict=True):
            yield (morph.key, harmony.blurred(morph.text), at), at, trigger

    def _find_shapes(self, alphabet: Alphabet) -> None:
        """A vowel is a meta-letter wherever that explains as many of its words as itself does."""
        taken = {letter for morph in self._kinds.values() for letter in morph.text}
        wishes = [vowel.upper() for vowel in alphabet.vowels] + list(string.ascii_uppercase)
        names = [
            name
            for name in dict.fromkeys(wishes)
            if len(name) == 1 and name.isupper() and name not in {*taken, "C", "V"}
        ]
        for side, harmony in self._harmonies.items():
            morphs = [m for m in self._kinds.values() if m.side == side and m.triggers]
            places: dict[Hashable, Table] = defaultdict(Counter)
            pooled: dict[Hashable, Table] = defaultdict(Counter)
            for morph in morphs:
                for place, at, trigger in self._vowels(morph):
                    places[place][trigger, morph.text[at]] += self._uses[id(morph)]
                    frame = harmony.blurred(morph.text), at
                    pooled[frame][trigger, morph.text[at]] += self._uses[id(morph)]
            harmony.find_letters(pooled, names)
            for morph in morphs:
                options = [[(0.0, letter)] for letter in morph.text]
                for place, at, trigger in self._vowels(morph):
                    tables = places[place], pooled[harmony.blurred(morph.text), at]
                    options[at] = _symbols(morph.text[at], trigger, tables, harmony.letters)
                best = [choices[0][1] for choices in options]
                others = sorted(
                    (cost - choices[0][0], "".join([*best[:at], symbol, *best[at + 1 :]]))
                    for at, choices in enumerate(options)
                    for cost, symbol in choices[1:]
                )
                shapes = ["".join(best), *(shape for _, shape in others), morph.text]
                morph.shapes = tuple(dict.fromkeys(shapes))

    def _with_metas(self, alphabet: Alphabet, metas: Sequence[str]) -> Alphabet:
        vowels = self._harmonies[1].vowels
        spelt = {letter for form in self._forms for letter in form.text} - vowels
        neutral = frozenset().union(*(harmony.transparent for harmony in self._harmonies.values()))
        passed = {*alphabet.unpack_letters("".join(spelt | neutral)), *alphabet.consonants, *metas}
        others = tuple(group for group in alphabet.classes if group.name != TRANSPARENT)
        return replace(
            alphabet,
            vowels=tuple(sorted({*alphabet.vowels, *metas})),
            consonants=tuple(letter for letter in alphabet.consonants if letter not in metas),
            classes=(*others, LetterClass(TRANSPARENT, tuple(sorted(passed)))),
        )

    def _harmony_rules(self, side: int) -> Iterator[Rule]:
        unpack, part = self.alphabet.unpack_letters, Part.SUFFIX if side > 0 else Part.PREFIX
        metas = {meta.letter for harmony in self._harmonies.values() for meta in harmony.letters}
        for meta in self._harmonies[side].letters:
            gap = AnyOf(self.alphabet.classes[-1].letters, TRANSPARENT, starred=True)
            for vowel in sorted({*meta.vowels.values()} - {meta.default}):
                triggers = [
                    t for t, result in meta.vowels.items() if result == vowel and t not in metas
                ]
                letters = AnyOf(tuple(sorted(unpack("".join(triggers)))))
                context = ((letters, gap), ()) if side > 0 else ((), (gap, letters))
                if triggers:
                    yield Rule((meta.letter,), unpack(vowel), *context, part=part)
            yield Rule((meta.letter,), unpack(meta.default), part=part)

    def learn_rules(self, classes: Classes, forbidden: Collection[Rule]) -> list[Iteration]:
        """From each affix's commonest shape to its others, where they are alike."""
        alike = partial(_alike, vowels=frozenset(self.alphabet.pack_letters(self.alphabet.vowels)))
        counts: dict[Hashable, Counter[str]] = defaultdict(Counter)
        for morph in self._kinds.values():
            counts[morph.key][morph.shapes[0]] += self._uses[id(morph)]
        fullest: Counter[tuple[Hashable, str]] = Counter()  # the table of most forms that has it
        for form, morphs in zip(self._forms, self._morphs, strict=True):
            for morph in morphs:
                place = morph.key, morph.shapes[0]
                fullest[place] = max(fullest[place], len(form.word.lexeme.answers))
        ranked = {
            key: sorted(shapes, key=lambda s: (-shapes[s], -fullest[key, s], -len(s), s))
            for key, shapes in counts.items()
        }
        # A shape that is alone in its cells takes the base that it has in others.
        totals: Counter[tuple[Hashable, str]] = Counter()
        for key, shapes in counts.items():
            totals.update({(key[:2], shape): count for shape, count in shapes.items()})
        wider: dict[tuple[Hashable, str], Counter[str]] = defaultdict(Counter)
        for key, shapes in ranked.items():
            for first, second in permutations(shapes[:4], 2):
                if totals[key[:2], first] > totals[key[:2], second] and alike(first, second):
                    wider[key[:2], second][first] += min(counts[key][first], counts[key][second])
        bases = {}
        for morph in self._kinds.values():
            base = next(s for s in ranked[morph.key] if alike(s, morph.shapes[0]))
            for other, count in wider[morph.key[:2], base].most_common(1):
                if count > 1 and alike(other, morph.shapes[0]):
                    base = other
            bases[id(morph)] = base
        pairs, words, changes = [], {}, []
        for form, morphs, prefixes in zip(self._forms, self._morphs, self._prefixes, strict=True):
            form.underlying = [bases[id(morph)] for morph in morphs]
            wanted = [morph.shapes[0] for morph in morphs]
            before, after = (
                lexical(form.body, shapes, prefixes, self.prefixing)
                for shapes in (form.underlying, wanted)
            )
            pairs.append(Pair(before, after, form.cell, words.setdefault(form.word, len(words))))
            changes.append([m for m in morphs if bases[id(m)] != m.shapes[0]])
            if before != after:
                # The shape may turn out to be an affix of its own, which no rule may then spoil.
                pairs.append(pairs[-1]._replace(lexical=after))
                changes.append([])

        users: dict[str, set[int]] = defaultdict(set)
        for form in self._forms:
            for shape in form.underlying:
                users[shape].add(words[form.word])

        needing: dict[tuple[str, str], set[int]] = defaultdict(set)
        for pair, changed in zip(pairs, changes, strict=True):
            for morph in changed:
                needing[bases[id(morph)], morph.shapes[0]].add(pair.word)
        kept = {
            (form.cell, morph.shapes[0])
            for form, morphs in zip(self._forms, self._morphs, strict=True)
            for morph in morphs
        }

        # Among many words, some few will share a context by chance.
        chance = 2 * log2(max(1, len(words) / 16))

        def storage(rows: Sequence[int]) -> float:
            """Each shape would be an affix of its own, for a list of words."""
            shapes = {(bases[id(m)], m.shapes[0]) for row in rows for m in changes[row]}
            changing = {pairs[row].word for row in rows}
            # A shape that other words still need is only partly saved.
            affixes = sum(
                (costs.spelling(shape) + costs.FEATURE)
                * (len(needing[base, shape] & changing) / len(needing[base, shape])) ** 0.5
                for base, shape in shapes
            )
            others = set().union(*(users[base] for base, _ in shapes)) - changing
            listing = costs.selection(len(changing), len(others))
            cells = {pairs[row].cell for row in rows}
            if not any((cell, base) in kept for cell in cells for base, _ in shapes):
                listing = min(listing, costs.FEATURE * len(cells))  # no word there has the base
            return affixes + listing - chance

        freedom = Freedom(features=0, marks=False, spoil=costs.SPOILT)
        induction = Induction(pairs, classes, freedom, storage, forbidden)
        self.rules = [_plainly(step.rule) for step in induction.steps]
        return induction.iterations

    def acceptable(self) -> list[list[tuple[str, ...]]]:
        """For each morph of each form, the underlying shapes that the rules turn into it."""
        rows = range(len(self._forms))
        # Where the commonest shape does not work, the form's own is tried in its place.
        for row, spelt in zip(rows, self._spell(rows, None), strict=True):
            form = self._forms[row]
            for index, morph in enumerate(self._morphs[row]):
                if spelt[index] != morph.text:
                    form.underlying[index] = morph.shapes[0]
        known: dict[tuple[int, str], dict[str, None]] = defaultdict(dict)
        for form, morphs in zip(self._forms, self._morphs, strict=True):
            for morph, shape in zip(morphs, form.underlying, strict=True):
                known[morph.side, morph.text][shape] = None
        found = [[(shape,) for shape in form.underlying] for form in self._forms]
        trials = [
            (row, index, shape)
            for row, (form, morphs) in enumerate(zip(self._forms, self._morphs, strict=True))
            for index, morph in enumerate(morphs)
            for shape in known[morph.side, morph.text]
            if shape != form.underlying[index]
        ]
        changes = [(index, shape) for _, index, shape in trials]
        results = self._spell([row for row, _, _ in trials], changes)
        for (row, index, shape), spelt in zip(trials, results, strict=True):
            if spelt == self._forms[row].morphs:
                found[row][index] += (shape,)
        return found

    def _spell(
        self, rows: Sequence[int], changes: Sequence[tuple[int, str]] | None
    ) -> Iterator[list[str]]:
        """The morphs that the rules give in these forms, each with one shape changed."""
        shapes = [list(self._forms[row].underlying) for row in rows]
        for own, (index, shape) in zip(shapes, changes or (), strict=False):
            own[index] = shape
        words = [
            lexical(self._forms[row].body, own, self._prefixes[row], self.prefixing)
            for row, own in zip(rows, shapes, strict=True)
        ]
        cells = [self._forms[row].cell for row in rows]
        results = rewrite_all([*self.rules, *self.harmony], words, cells, self.alphabet)
        for row, own, word in zip(rows, shapes, results, strict=True):
            parts, prefixes = BOUNDARY.split(word), self._prefixes[row]
            stem = word.count(PREFIX_BOUNDARY)
            before, after = iter(parts[:stem]), iter(parts[stem + 1 :])
            yield [
                shape and next(before if index < prefixes else after)
                for index, shape in enumerate(own)
            ]


def _symbols(
    vowel: str, trigger: str, tables: Sequence[Table], metas: Sequence[MetaLetter]
) -> list[tuple[float, str]]:
    """What may lie under a vowel, each with the share of its affix's words that it leaves out."""

    def misses(table: Table, meta: MetaLetter | None) -> float:
        wrong = (n for (t, v), n in table.items() if v != (meta.after(t) if meta else vowel))
        return sum(wrong) / table.total()

    options = [meta for meta in metas if meta.after(trigger) == vowel]
    scored = [
        (sum(misses(table, meta) for table in tables), meta.letter if meta else vowel)
        for meta in (*options, None)
    ]
    return sorted(scored, key=lambda option: option[0])


@lru_cache(maxsize=50_000)
def _alike(first: str, second: str, vowels: frozenset[str]) -> bool:
    """Whether a sound change could turn one into the other."""
    steps = Levenshtein.editops(first, second)
    for step in steps:
        if step.tag == "replace" and (first[step.src_pos] in vowels) != (
            second[step.dest_pos] in vowels
        ):
            return False
    most = 1 if max(len(first), len(second)) < 4 else 2
    return not steps or (bool(first and second) and len(steps) <= most)


def _plainly(rule: Rule) -> Rule:
    """Without saying which part it is in, where its context says so."""
    implied = BEFORE_SUFFIX in rule.left if rule.part == Part.SUFFIX else AFTER_PREFIX in rule.right
    return replace(rule, part=Part.WORD) if implied else rule
