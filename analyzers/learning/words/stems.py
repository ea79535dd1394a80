"""Apply the stem rules: from a word's stem and marks to its stems, each with its slots.

*contar* has the mark of `o -> ue`, so `cont` keeps the slots that the rule does not reach and
`cuent` gets the others.
"""

from collections import defaultdict
from collections.abc import Collection, Sequence
from dataclasses import replace

from analyzers.grammar.alphabet import Alphabet
from analyzers.grammar.model import StemRule
from analyzers.grammar.operations import Operation
from analyzers.grammar.rules import AnyOf, Boundary, ContextItem, Rule, rewriter
from analyzers.learning.rules.lexical import stem_in
from analyzers.learning.words.slots import Slots

# For each packed stem, its slots and the rules that derive it.
Stems = dict[str, tuple[int, tuple[int, ...]]]


class StemMaker:
    """For one word class, once all its slots are known."""

    def __init__(self, rules: Sequence[StemRule], slots: Slots, alphabet: Alphabet) -> None:
        self._slots, self._alphabet = slots, alphabet
        self._vowels = frozenset(alphabet.pack_letters(alphabet.vowels))
        self._rules = [
            (number, rule, _target(rule.change, alphabet), settings)
            for number, rule in enumerate(rules)
            if (settings := self._settings(rule.change))
        ]

    def stems(self, stem: str, slots: int, marks: Collection[str]) -> tuple[Stems, set[str]]:
        """With those of the marks that make a difference."""
        stems: Stems = {stem: (slots, ())}
        used = set()
        for number, rule, target, settings in self._rules:
            marked = rule.mark in marks
            if (rule.mark and not rule.unless and not marked) or not any(
                target in s for s in stems
            ):
                continue
            after: Stems = {stem: (0, ())}
            changed = False
            for old, (bits, path) in stems.items():
                for new, moved in self._apply(rule.change, old, bits, settings):
                    changed, bits = True, bits & ~moved
                    known, way = after.get(new, (0, (*path, number)))
                    after[new] = known | moved, way
                if bits:
                    known, way = after.get(old, (0, path))
                    after[old] = known | bits, way
            if changed and marked:
                used.add(rule.mark)
            if not (rule.unless and marked):
                stems = after
        return stems, used

    def marks_for(self, stem: str) -> list[str]:
        """Those of the minor rules that find something to change in it."""
        return [
            rule.mark
            for _, rule, target, settings in self._rules
            if rule.mark and target in stem and self._apply(rule.change, stem, -1, settings)
        ]

    def _apply(
        self, change: Rule | Operation, stem: str, bits: int, settings: dict[tuple[str, str], int]
    ) -> list[tuple[str, int]]:
        present = [(frame, bits & mask) for frame, mask in settings.items() if bits & mask]
        if isinstance(change, Operation):
            packed = replace(change, shape=self._alphabet.pack(change.shape))
            results = [packed.apply(stem, self._vowels)] * len(present)
        else:
            text = "\n".join([before + stem + after for (before, after), _ in present])
            if (changed := rewriter(change, self._alphabet)(text)) == text:
                return []
            results = [stem_in(word) for word in changed.split("\n")]
        pairs = zip(results, present, strict=False)
        return [(new, moved) for new, (_, moved) in pairs if new and new != stem]

    def _settings(self, change: Rule | Operation) -> dict[tuple[str, str], int]:
        """The slots that a change applies in, by as much of their affixes as it can see."""
        left, right = (change.left[::-1], change.right) if isinstance(change, Rule) else ((), ())
        settings: dict[tuple[str, str], int] = defaultdict(int)
        fitting = {cell for cell in self._slots.of_cell if change.applies_in(cell)}
        seen: dict[tuple[str, str], tuple[str, str]] = {}
        for number, (slot, frame) in enumerate(
            zip(self._slots.all, self._slots.frames, strict=True)
        ):
            if slot.cell in fitting:
                if frame not in seen:
                    before, after = frame
                    seen[frame] = self._seen(before[::-1], left)[::-1], self._seen(after, right)
                settings[seen[frame]] |= 1 << number
        return settings

    def _seen(self, affixes: str, context: Sequence[ContextItem]) -> str:
        """Both are read outward, and the affixes start with their boundary."""
        stars = sum(isinstance(item, AnyOf) and item.starred for item in context)
        if not stars and not any(isinstance(item, Boundary) for item in context):
            return affixes[:1]
        vowels = [at for at, letter in enumerate(affixes) if letter in self._vowels]
        if any(isinstance(i, AnyOf) and i.starred and i.name != "C" for i in context):
            return affixes
        reach = 0 if not stars else vowels[stars - 1] if len(vowels) >= stars else len(affixes)
        return affixes[: reach + len(context) - stars + 1]


def _target(change: Rule | Operation, alphabet: Alphabet) -> str:
    return alphabet.pack_letters(change.target) if isinstance(change, Rule) else ""
