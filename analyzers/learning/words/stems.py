"""Apply the stem rules: from a word's stem and marks to its stems, each with its slots.

*contar* has the mark of `o -> ue`, so `cont` keeps the slots that the rule does not reach and
`cuent` gets the others.
"""

from collections import defaultdict
from collections.abc import Collection, Sequence
from dataclasses import replace
from functools import cache
from sys import maxsize

from analyzers.grammar.alphabet import PREFIX_BOUNDARY, SUFFIX_BOUNDARY, Alphabet
from analyzers.grammar.description import has_features
from analyzers.grammar.model import StemRule
from analyzers.grammar.operations import Operation
from analyzers.grammar.rules import EDGE, AnyOf, Boundary, ContextItem, Rule, rewriter
from analyzers.learning.conditions import bits_at
from analyzers.learning.rules.contexts import Items
from analyzers.learning.rules.lexical import rewrite_all, stem_in
from analyzers.learning.rules.plausibility import JOINS
from analyzers.learning.words.slots import Slots

# For each packed stem, its slots and the rules that derive it.
Stems = dict[str, tuple[int, tuple[int, ...]]]
# How far a context can see into the affixes: past so many vowels, and then so many letters.
_Sight = tuple[int, int]


class StemMaker:
    """For one word class, once all its slots are known."""

    def __init__(self, rules: Sequence[StemRule], slots: Slots, alphabet: Alphabet) -> None:
        self._slots, self._alphabet = slots, alphabet
        self._vowels = frozenset(alphabet.pack_letters(alphabet.vowels))
        self._fitting, self._frames = cache(self._find_fitting), cache(self._find_frames)
        self._present = cache(self._find_present)
        self._rewriter = cache(lambda number: rewriter(rules[number].change, alphabet))
        self._rules = {
            number: (rule, _target(rule.change, alphabet), settings)
            for number, rule in enumerate(rules)
            if (settings := self._settings(rule.change))
        }

    def stems(
        self, stem: str, slots: int, marks: Collection[str], reaching: Collection[int] | None = None
    ) -> tuple[Stems, set[str]]:
        """With those of the marks that make a difference. Only `reaching` rules can begin."""
        stems: Stems = {stem: (slots, ())}
        used = set()
        for number, (rule, target, _) in self._rules.items() if reaching != () else ():
            marked = rule.mark in marks
            if rule.mark and not rule.unless and not marked:
                continue
            if reaching is not None and number not in reaching and len(stems) == 1:
                continue
            if len(stems) == 1 and target not in stem:
                continue
            after: Stems = {stem: (0, ())}
            changed = False
            for old, (bits, path) in stems.items():
                for new, moved in self._apply(number, old, bits).items() if target in old else ():
                    changed, bits = True, bits & ~moved
                    known, way = after.get(new, (0, (*path, number)))
                    after[new] = known | moved, way
                if bits:
                    known, way = after.get(old, (0, path))
                    after[old] = known | bits, way
            if changed and marked:
                used.add(rule.mark)
            if changed and not (rule.unless and marked):
                stems = after
        return stems, used

    def _find_present(self, number: int, bits: int) -> tuple[list[str], list[int]]:
        """The text between the stems of a list of all its frames, and each one's slots."""
        settings = self._rules[number][2]
        frames = [frame for frame, mask in settings.items() if bits & mask]
        template = "\n".join([f"{before}\r{after}" for before, after in frames])
        return template.split("\r"), [bits & settings[frame] for frame in frames]

    def _apply(self, number: int, stem: str, bits: int) -> dict[str, int]:
        between, moving = self._present(number, bits)
        if isinstance(change := self._rules[number][0].change, Operation):
            packed = replace(change, shape=self._alphabet.pack(change.shape))
            results = [packed.apply(stem, self._vowels)] * len(moving)
        else:
            text = stem.join(between)
            if (changed := self._rewriter(number)(text)) == text:
                return {}
            results = [stem_in(word) for word in changed.split("\n")]
        found: dict[str, int] = {}
        for new, moved in zip(results, moving, strict=False):
            if new and new != stem:
                found[new] = found.get(new, 0) | moved
        # An entry holds its stems as text, in which o and a new accent, or c and z, are one letter.
        pack, spell, whole = self._alphabet.pack, self._alphabet.spell, dict[str, int]()
        for new, moved in found.items():
            letters = pack(spell(new))
            whole[letters] = whole.get(letters, 0) | moved
        return whole

    def _settings(self, change: Rule | Operation) -> dict[tuple[str, str], int]:
        """The slots that a change applies in, by as much of their affixes as it can see."""
        left, right = (change.left[::-1], change.right) if isinstance(change, Rule) else ((), ())
        fitting = self._fitting(change.features)
        frames = self._frames(_sight(left), _sight(right))
        return {frame: bits & fitting for frame, bits in frames.items() if bits & fitting}

    def _find_fitting(self, features: tuple[str, ...]) -> int:
        cells = self._slots.of_cell.items()
        return sum([bits for cell, bits in cells if has_features(cell, features)])

    def _find_frames(self, left: _Sight, right: _Sight) -> dict[tuple[str, str], int]:
        rows: dict[tuple[str, str], list[int]] = defaultdict(list)
        seen = cache(self._seen)
        for number, (before, after) in enumerate(self._slots.frames):
            rows[seen(before[::-1], left)[::-1], seen(after, right)].append(number)
        return {frame: bits_at(own, len(self._slots.frames)) for frame, own in rows.items()}

    def _seen(self, affixes: str, sight: _Sight) -> str:
        """They are read outward, and start with their boundary."""
        stars, letters = sight
        vowels = [at for at, letter in enumerate(affixes) if letter in self._vowels]
        reach = 0 if not stars else vowels[stars - 1] if len(vowels) >= stars else len(affixes)
        return affixes[: reach + letters + 1]


def _sight(context: Sequence[ContextItem]) -> _Sight:
    stars = [item for item in context if isinstance(item, AnyOf) and item.starred]
    if any(star.name != "C" for star in stars):
        return maxsize, 0
    if stars or any(isinstance(item, Boundary) for item in context):
        return len(stars), len(context) - len(stars)
    return 0, 0


def reaching_rules(
    rules: Sequence[StemRule], stems: Sequence[str], alphabet: Alphabet
) -> list[tuple[int, ...]]:
    """For each stem, the rules that find something to change in it, if its affixes allow."""
    found: list[tuple[int, ...]] = [()] * len(stems)
    words = [PREFIX_BOUNDARY + stem + SUFFIX_BOUNDARY for stem in stems]
    reached: dict[Rule, list[int]] = {}
    for number, rule in enumerate(rules):
        rows: Sequence[int] = range(len(stems))
        if isinstance(change := rule.change, Rule):
            left, right = _in_stem(change.left[::-1])[::-1], _in_stem(change.right)
            wider = replace(change, left=left, right=right, features=())
            if wider not in reached:
                after = rewrite_all([wider], words, (), alphabet)
                reached[wider] = [row for row in rows if after[row] != words[row]]
            rows = reached[wider]
        for row in rows:
            found[row] += (number,)
    return found


def _in_stem(context: Items) -> Items:
    """The part of a context, read outward, that can only speak of the stem and its boundary."""
    for at, item in enumerate(context):
        if isinstance(item, Boundary):
            return context[: at + (item != EDGE)]
        if isinstance(item, AnyOf) and item.starred and context[at + 1 : at + 2] not in JOINS:
            return context[:at]
    return context


def _target(change: Rule | Operation, alphabet: Alphabet) -> str:
    return alphabet.pack_letters(change.target) if isinstance(change, Rule) else ""
