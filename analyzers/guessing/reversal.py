"""Run a paradigm's rules backwards, from a written word to the stems that it could come from.

*bilecie* ends like the locative, so it may be `bilec+ie`. Undoing `t -> c / _ + i` gives
`bilet+ie`, which the rule does turn into `bilec+ie`. So the stems are *bilec* and *bilet*.
"""

from collections import Counter, defaultdict
from collections.abc import Callable, Iterable, Sequence
from dataclasses import replace
from typing import NamedTuple

from analyzers.grammar.alphabet import PREFIX_BOUNDARY, SUFFIX_BOUNDARY, Alphabet
from analyzers.grammar.model import Paradigm, frame
from analyzers.grammar.rules import Rewriter, Rule, rewriter

_MOST_GUESSES = 24  # for one word in one slot: each deletion that is undone may double them

_State = tuple[str, str]  # a written word, and what it may have been before some rules


class Frame(NamedTuple):
    """All that decides how a slot is undone. Paradigms have most of theirs in common."""

    before: str
    after: str
    rules: tuple[Rule, ...]
    # The shapes of its affixes after the rules: as written, and packed.
    shapes: tuple[tuple[tuple[str, str], tuple[str, str]], ...]


class Reverser:
    def __init__(self, alphabet: Alphabet) -> None:
        self._alphabet = alphabet
        self._rewriters: dict[Rule, tuple[Rewriter, Rewriter]] = {}

    def frames(self, paradigm: Paradigm, stems: Iterable[str]) -> dict[Frame, list[int]]:
        """Each with its slots. `stems` are examples, which show what the rules do to each affix."""
        slots: dict[tuple[str, str, tuple[Rule, ...]], list[int]] = defaultdict(list)
        for index, slot in enumerate(paradigm.slots):
            rules = tuple(each.rule for each in paradigm.rules if each.rule.applies_in(slot.cell))
            slots[*frame(slot, self._alphabet, paradigm.has_prefixes), rules].append(index)
        packed = list(map(self._alphabet.pack, stems))
        return {self._frame(*key, packed): own for key, own in slots.items()}

    def stems(self, frame: Frame, opened: Sequence[tuple[str, str]]) -> list[tuple[str, str]]:
        """Each word with each stem that gives it. Words come with their `Alphabet.open`."""
        before, after, rules, shapes = frame
        states: list[_State] = []
        for (prefix, suffix), (start, end) in shapes:
            cut = [
                (word, text[len(prefix) : len(text) - len(suffix)])
                for word, text in opened
                if text.endswith(suffix)
                and text.startswith(prefix)
                and len(text) > len(prefix) + len(suffix)
            ]
            packed = _each(self._alphabet.pack, [middle for _, middle in cut])
            states += [(w, start + own + end) for (w, _), own in zip(cut, packed, strict=True)]
        for rule in reversed(rules) if states else ():
            states = self._undo(rule, states)
        whole = [each for each in states if each[1].startswith(before) and each[1].endswith(after)]
        stems = _each(self._alphabet.spell, [line[len(before) : -len(after)] for _, line in whole])
        return [(word, stem) for (word, _), stem in zip(whole, stems, strict=True)]

    def _frame(self, before: str, after: str, rules: tuple[Rule, ...], stems: list[str]) -> Frame:
        lines = [before + stem + after for stem in stems]
        for rule in rules:
            lines = _each(rewriter(rule, self._alphabet), lines)
        ends = (
            (line[: line.rfind(PREFIX_BOUNDARY) + 1], line[line.find(SUFFIX_BOUNDARY) :])
            for line in [before + after, *lines]
        )

        def spell(packed: str) -> str:
            return self._alphabet.open(self._alphabet.spell(packed))

        shapes = (((spell(start), spell(end)), (start, end)) for start, end in dict.fromkeys(ends))
        return Frame(before, after, rules, tuple(shapes))

    def _both_ways(self, rule: Rule) -> tuple[Rewriter, Rewriter]:
        if not (pair := self._rewriters.get(rule)):
            inverse = replace(rule, target=rule.replacement, replacement=rule.target, spreads=False)
            pair = rewriter(rule, self._alphabet), rewriter(inverse, self._alphabet)
            self._rewriters[rule] = pair
        return pair

    def _undo(self, rule: Rule, states: list[_State]) -> list[_State]:
        """Every input from which the rule gives one of these states."""
        forth, back = self._both_ways(rule)
        text = "\n".join([line for _, line in states])
        undone_text, done_text = back(text), forth(text)
        if undone_text == text == done_text:
            return states
        old, new = map(self._alphabet.pack_letters, (rule.target, rule.replacement))
        tried: list[tuple[_State, str]] = []
        for state, undone in zip(states, undone_text.split("\n"), strict=False):
            if undone != (line := state[1]):
                tried.append((state, undone))
                if new and line.count(new) > 1:  # some of them may have been there all along
                    sites = [at for at in range(len(line)) if line.startswith(new, at)]
                    tried += [(state, line[:at] + old + line[at + len(new) :]) for at in sites]
                    tried += [
                        (state, line[:at] + line[at:].replace(new, old))
                        for at in sites
                        if rule.spreads
                    ]
        results = zip(states, done_text.split("\n"), strict=False)
        kept = [state for state, result in results if result == state[1]]
        counts = Counter([word for word, _ in kept])
        redone = _each(forth, [line for _, line in tried])
        for ((word, line), earlier), result in zip(tried, redone, strict=True):
            if result == line and counts[word] < _MOST_GUESSES:
                counts[word] += 1
                kept.append((word, earlier))
        return list(dict.fromkeys(kept))


def _each(rewrite: Callable[[str], str], lines: list[str]) -> list[str]:
    return rewrite("\n".join(lines)).split("\n") if lines else []
