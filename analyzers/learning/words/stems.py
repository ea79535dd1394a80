"""Apply the stem rules: from a word's stem and marks to its stems, each with its slots.

*contar* has the mark of `o -> ue`, so `cont` keeps the slots that the rule does not reach and
`cuent` gets the others.
"""

from collections import defaultdict
from collections.abc import Collection, Sequence
from dataclasses import replace

from analyzers.grammar.alphabet import PREFIX_BOUNDARY, SUFFIX_BOUNDARY, Alphabet
from analyzers.grammar.model import StemRule
from analyzers.grammar.operations import Operation
from analyzers.grammar.rules import EDGE, AnyOf, Boundary, ContextItem, Rule, rewriter
from analyzers.learning.rules.contexts import Items
from analyzers.learning.rules.lexical import rewrite_all, stem_in
from analyzers.learning.rules.plausibility import JOINS
from analyzers.learning.words.slots import Slots

# For each packed stem, its slots and the rules that derive it.
Stems = dict[str, tuple[int, tuple[int, ...]]]


class StemMaker:
    """For one word class, once all its slots are known."""

    def __init__(self, rules: Sequence[StemRule], slots: Slots, alphabet: Alphabet) -> None:
        self._slots, self._alphabet = slots, alphabet
        self._vowels = frozenset(alphabet.pack_letters(alphabet.vowels))
        self._rules = {
            number: (rule, settings)
            for number, rule in enumerate(rules)
            if (settings := self._settings(rule.change))
        }

    def stems(
        self, stem: str, slots: int, marks: Collection[str], reaching: Collection[int] | None = None
    ) -> tuple[Stems, set[str]]:
        """With those of the marks that make a difference. Only `reaching` rules can begin."""
        stems: Stems = {stem: (slots, ())}
        used = set()
        for number, (rule, settings) in self._rules.items() if reaching != () else ():
            marked = rule.mark in marks
            if rule.mark and not rule.unless and not marked:
                continue
            if reaching is not None and number not in reaching and len(stems) == 1:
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
            if changed and not (rule.unless and marked):
                stems = after
        return stems, used

    def _apply(
        self, change: Rule | Operation, stem: str, bits: int, settings: dict[tuple[str, str], int]
    ) -> list[tuple[str, int]]:
        if _target(change, self._alphabet) not in stem:
            return []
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
