"""Run a paradigm's rules backwards, from a written word to the stems that it could come from.

*bilecie* ends like the locative, so it may be `bilec+ie`. Undoing `t -> c / _ + i` gives
`bilet+ie`, which the rule does turn into `bilec+ie`. So the stems are *bilec* and *bilet*.
"""

from collections import Counter, defaultdict
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import replace

from analyzers.grammar.alphabet import PREFIX_BOUNDARY, SUFFIX_BOUNDARY, Alphabet
from analyzers.grammar.model import Paradigm, frame
from analyzers.grammar.rules import Rule, rewriter

_MOST_GUESSES = 24  # for one word in one slot: each deletion that is undone may double them

_State = tuple[str, str]  # a written word, and what it may have been before some rules


class Reverser:
    """`stems` are examples, which show the shapes that the rules give to each affix."""

    def __init__(self, paradigm: Paradigm, stems: Iterable[str], alphabet: Alphabet) -> None:
        self._alphabet = alphabet
        self._frames: dict[tuple[str, str, tuple[Rule, ...]], list[int]] = defaultdict(list)
        for index, slot in enumerate(paradigm.slots):
            rules = tuple(each.rule for each in paradigm.rules if each.rule.applies_in(slot.cell))
            self._frames[*frame(slot, alphabet, paradigm.has_prefixes), rules].append(index)
        packed = list(map(alphabet.pack, stems))
        self._shapes = {key: self._written(*key, packed) for key in self._frames}

    def stems(self, words: Sequence[str]) -> Iterator[tuple[str, str, list[int]]]:
        """A word, a stem, and the slots in which that stem gives that word."""
        pack = self._alphabet.pack
        opened = [(word, self._alphabet.open(word)) for word in words]
        for (before, after, rules), slots in self._frames.items():
            states = [
                (word, f"{start}{pack(text[len(prefix) : len(text) - len(suffix)])}{end}")
                for (prefix, suffix), (start, end) in self._shapes[before, after, rules]
                for word, text in opened
                if text.endswith(suffix)
                and text.startswith(prefix)
                and len(text) > len(prefix) + len(suffix)
            ]
            for rule in reversed(rules):
                states = self._undo(rule, states)
            for word, lexical in states:
                if lexical.startswith(before) and lexical.endswith(after):
                    yield word, self._alphabet.spell(lexical[len(before) : -len(after)]), slots

    def _written(
        self, before: str, after: str, rules: tuple[Rule, ...], stems: list[str]
    ) -> list[tuple[tuple[str, str], tuple[str, str]]]:
        """The shapes of a slot's affixes after the rules: as written, and packed."""
        lines = [before + stem + after for stem in stems]
        for rule in rules:
            lines = _each(rewriter(rule, self._alphabet), lines)
        ends = (
            (line[: line.rfind(PREFIX_BOUNDARY) + 1], line[line.find(SUFFIX_BOUNDARY) :])
            for line in [before + after, *lines]
        )

        def spell(packed: str) -> str:
            return self._alphabet.open(self._alphabet.spell(packed))

        return [((spell(start), spell(end)), (start, end)) for start, end in dict.fromkeys(ends)]

    def _undo(self, rule: Rule, states: list[_State]) -> list[_State]:
        """Every input from which the rule gives one of these states."""
        old, new = map(self._alphabet.pack_letters, (rule.target, rule.replacement))
        inverse = replace(rule, target=rule.replacement, replacement=rule.target, spreads=False)
        lines = [line for _, line in states]
        tried: list[tuple[_State, str]] = []
        for state, undone in zip(
            states, _each(rewriter(inverse, self._alphabet), lines), strict=True
        ):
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
        results = _each(rewriter(rule, self._alphabet), lines + [line for _, line in tried])
        if not tried and results == lines:
            return states
        kept = [state for state, result in zip(states, results, strict=False) if result == state[1]]
        counts = Counter(word for word, _ in kept)
        for ((word, line), earlier), result in zip(tried, results[len(lines) :], strict=True):
            if result == line and counts[word] < _MOST_GUESSES:
                counts[word] += 1
                kept.append((word, earlier))
        return list(dict.fromkeys(kept))


def _each(rewrite: Callable[[str], str], lines: list[str]) -> list[str]:
    return rewrite("\n".join(lines)).split("\n") if lines else []
