"""A rewrite rule as a transducer from lexical strings to lexical strings.

Wherever the left context holds, the transducer guesses whether the rule applies, and carries the
guess as an obligation until the symbols that follow settle it. A lexical string ends with a symbol
for its cell, so the word's edge and a rule's features are both right contexts. A guess made in a
prefix would then split every stem in two, so prefixes stand between *cues* of their own, the first
of which tells whether the rule applies there.

pynini's `cdrewrite` has no place for two conditions at once (a context and a part of the word), and
builds over the whole alphabet. Here letters that a rule cannot tell apart are one *kind*.
"""

from collections.abc import Iterable, Iterator, Sequence
from functools import lru_cache
from itertools import count

import numpy as np

from analyzers.errors import MorphloomError
from analyzers.fst.network import FIRST_TAG, LOWER, UPPER, Draft, Ints, Network, Pair, ints, paired
from analyzers.grammar.alphabet import BOUNDARIES, PREFIX_BOUNDARY, SUFFIX_BOUNDARY, Alphabet
from analyzers.grammar.rules import (
    AFTER_PREFIX,
    EDGE,
    Boundary,
    ContextItem,
    Part,
    Rule,
    passed_over,
)
from analyzers.translation import gettext as _

MAX_STATES = 20_000

# Stand-ins for the word's start, its end in a cell that the rule does or does not apply in, and
# any letter that the rule does not mention.
_START, END, OTHER_END, _OTHER = "start", "end", "other end", "other"
# The cues: prefixes begin in which the rule does or does not apply, and the stem begins.
ON, OFF, STEM_BEGINS = CUES = "on", "off", "stem"
_SAME = -1  # on an arc: the symbol that was read

Applying = bytes  # for each rule of a cascade, whether it applies
_Item = tuple[frozenset[str], bool]  # the symbols that match, and whether it is starred
# The left matcher's state, the obligations to match and not to match, the target letters read, and
# the last cue.
_State = tuple[int, frozenset[int], frozenset[int], int, str]


class Signs:
    """The labels that tell rules about a cell. Cells in which the same rules apply share theirs."""

    STEM = FIRST_TAG

    def __init__(self, cues: Iterable[Applying], ends: Iterable[Applying]) -> None:
        numbers = count(self.STEM + 1)
        self.cues = {applying: next(numbers) for applying in dict.fromkeys(cues)}
        self.ends = {applying: next(numbers) for applying in dict.fromkeys(ends)}

    def of(self, rule: int) -> dict[int, str]:
        """What each means to the rule with this number."""
        cues = {label: ON if kind[rule] else OFF for kind, label in self.cues.items()}
        ends = {label: END if kind[rule] else OTHER_END for kind, label in self.ends.items()}
        return {self.STEM: STEM_BEGINS} | cues | ends


def rule_network(rule: Rule, alphabet: Alphabet, letters: str, signs: dict[int, str]) -> Network:
    """The rule over these packed letters. `signs` tells which end or cue each other label is."""
    kinds, plan = _plan(rule, alphabet)
    labels = ints([*map(ord, letters), *signs])
    symbols = [*letters, *signs.values()]
    kind_of = ints([kinds.get(symbol, kinds[_OTHER]) for symbol in symbols])
    reads = plan.arcs[:, UPPER]
    rows, columns = np.nonzero(reads[:, None] == kind_of)
    arcs: Ints = plan.arcs[rows]
    arcs[:, UPPER] = labels[columns]
    arcs[:, LOWER] = np.where(arcs[:, LOWER] == _SAME, arcs[:, UPPER], arcs[:, LOWER])
    return Network(np.concatenate([arcs, plan.arcs[reads == 0]]), plan.finals)


class Reach:
    """Which rules of a cascade might change some packed prefixes, on some stem."""

    def __init__(self, rules: Sequence[Rule], alphabet: Alphabet) -> None:
        self._rules = []
        for rule in rules:
            # All of the left context lies among the prefixes, and so does the next symbol.
            items = [_item(item, alphabet, set()) for item in (*rule.target, *rule.right[:1])]
            items += [_item(item, alphabet, {_START}) for item in rule.left]
            needed = [members for members, starred in items if not starred]
            never = [frozenset[str]()] * (rule.part in (Part.STEM, Part.SUFFIX))
            self._rules.append((never + needed, alphabet.pack_letters(rule.replacement)))

    def of(self, prefixes: str) -> list[bool]:
        symbols, found = {_START, *prefixes}, []
        for needed, written in self._rules:
            found.append(not any(map(symbols.isdisjoint, needed)))
            symbols.update(written * found[-1])
        return found


class _Matcher:
    """Several patterns run side by side. A state has a bit for each place in each pattern."""

    def __init__(self, patterns: Sequence[Sequence[_Item]], symbols: frozenset[str]) -> None:
        self.masks = dict.fromkeys(symbols, 0)
        self.accepting = self._starred = start = 0
        self._spans = []
        bit = 1
        for pattern in patterns:
            first = bit
            for members, starred in pattern:
                for symbol in members:
                    self.masks[symbol] |= bit
                self._starred |= bit * starred
                bit <<= 1
            start |= first
            self.accepting |= bit
            bit <<= 1
            self._spans.append(bit - first)
        self.start = self._closed(start)
        # With all patterns but the first taken as matched.
        self.start_of_first = self.start & self._spans[0] | self.accepting & ~self._spans[0]

    def holds(self, state: int) -> bool:
        return state & self.accepting == self.accepting

    def step(self, state: int, symbol: str) -> int:
        matched = state & self.masks[symbol]
        return self._closed((matched & ~self._starred) << 1 | matched & self._starred)

    def look_ahead(self, state: int, symbol: str) -> int:
        """A step in which a pattern that has matched stays matched; 0 once any has failed."""
        state = self.step(state, symbol) | state & self.accepting
        for span in self._spans:
            if not state & span:
                return 0
            if state & span & self.accepting:
                state &= ~span | self.accepting
        return state

    def _closed(self, state: int) -> int:
        while (wider := state | (state & self._starred) << 1) != state:
            state = wider
        return state


class _Machine:
    def __init__(self, rule: Rule, alphabet: Alphabet) -> None:
        self._rule = rule
        self._target = alphabet.pack_letters(rule.target)
        self._replacement = alphabet.pack_letters(rule.replacement)
        left = [[_item(item, alphabet, {_START}) for item in rule.left]]
        after = (*rule.target, *rule.right)
        right = [[_item(item, alphabet, {END, OTHER_END}) for item in after]]
        named = (members for members, _ in left[0] + right[0])
        symbols = frozenset({_START, END, OTHER_END, _OTHER}).union(
            BOUNDARIES, self._replacement, *named
        )
        inner = symbols - {END, OTHER_END}
        if rule.features:
            right.append([(inner, True), (frozenset([END]), False)])
        if rule.part == Part.PREFIX:
            right.append([(inner, True), (frozenset(PREFIX_BOUNDARY), False)])
        elif rule.part == Part.STEM:
            right.append([(inner - {PREFIX_BOUNDARY}, True), (frozenset(SUFFIX_BOUNDARY), False)])
            left.append([(frozenset([_START]), False), (inner - {SUFFIX_BOUNDARY}, True)])
        elif rule.part == Part.SUFFIX:
            left.append([(frozenset(SUFFIX_BOUNDARY), False), (inner, True)])
        self._left, self._right = _Matcher(left, symbols), _Matcher(right, symbols)
        numbers: dict[tuple[int, int, bool], int] = {}
        self.kinds = {
            symbol: numbers.setdefault(self._behaviour(symbol), len(numbers) + 1)
            for symbol in sorted(symbols - {_START})
        }
        self.kinds |= {cue: len(numbers) + number for number, cue in enumerate(CUES, 1)}
        begun = self._behind(self._left.start, [_START])
        self.start: _State = (begun, frozenset(), frozenset(), 0, STEM_BEGINS)

    def moves(self, state: _State, symbol: str) -> Iterator[tuple[list[Pair], _State | None]]:
        """The ways to read a symbol: the arcs' labels and the next state, or None at the end."""
        left, must, must_not, read, cue = state
        kind = self.kinds[symbol]
        if symbol in CUES:
            over = symbol == STEM_BEGINS and self._rule.part == Part.PREFIX
            if state == self.start or (symbol == STEM_BEGINS and not read):
                yield [(kind, _SAME)], (left, must, must_not, 0, OFF if over else symbol)
            return
        site = {self._right.start if cue == STEM_BEGINS else self._right.start_of_first}
        holds = cue != OFF and self._left.holds(left)
        written = list(map(ord, self._replacement))
        options: list[tuple[list[Pair], Sequence[str], frozenset[int], frozenset[int], int]] = []
        if not read:
            barred = must_not | site if holds else must_not
            options.append(([(kind, _SAME)], [symbol], must, barred, 0))
        if read or holds:
            bound = must if read else must | site
            if not self._target:
                options.append(
                    ([*paired([], written), (kind, _SAME)], [symbol], bound, must_not, 0)
                )
            elif symbol == self._target[read]:
                share = slice(read, read + 1 if read + 1 < len(self._target) else None)
                seen = self._replacement[share] if self._rule.spreads else symbol
                then = (read + 1) % len(self._target)
                options.append((paired([kind], written[share]), seen, bound, must_not, then))
        ahead, done = self._right.look_ahead, self._right.accepting
        for pairs, behind, must, must_not, read in options:
            must = frozenset([ahead(duty, symbol) for duty in must]) - {done}
            must_not = frozenset([ahead(duty, symbol) for duty in must_not]) - {0}
            if 0 in must or done in must_not or must & must_not:
                continue
            if symbol not in (END, OTHER_END):
                yield pairs, (self._behind(left, behind), must, must_not, read, cue)
            elif not must:
                yield pairs, None

    def _behind(self, state: int, symbols: Sequence[str]) -> int:
        for symbol in symbols:
            state = self._left.step(state, symbol) | self._left.start
        return state

    def _behaviour(self, symbol: str) -> tuple[int, int, bool]:
        return self._left.masks[symbol], self._right.masks[symbol], symbol in (END, OTHER_END)


def _item(item: ContextItem, alphabet: Alphabet, edge: set[str]) -> _Item:
    if isinstance(item, Boundary):
        inner = PREFIX_BOUNDARY if item == AFTER_PREFIX else SUFFIX_BOUNDARY
        return frozenset(edge if item == EDGE else inner), False
    if isinstance(item, str):
        return frozenset(alphabet.pack_letters([item])), False
    letters = alphabet.pack_letters(item.letters) + passed_over(alphabet) * item.starred
    return frozenset(letters), item.starred


@lru_cache(maxsize=4096)
def _plan(rule: Rule, alphabet: Alphabet) -> tuple[dict[str, int], Network]:
    """Each symbol's kind, and the transducer whose upper labels are kinds."""
    machine = _Machine(rule, alphabet)
    samples = {kind: symbol for symbol, kind in machine.kinds.items()}
    draft = Draft(2)
    numbers: dict[_State | None, int] = {machine.start: 0, None: 1}
    waiting = [machine.start]
    for state in waiting:
        for symbol in samples.values():
            for pairs, after in machine.moves(state, symbol):
                if after is not None and after not in numbers:
                    numbers[after] = draft.state()
                    waiting.append(after)
                draft.path(numbers[state], pairs, numbers[after])
        if len(waiting) > MAX_STATES:
            change = f"{''.join(rule.target) or 0} -> {''.join(rule.replacement) or 0}"
            raise MorphloomError(_("The rule %s is too intricate. Shorten its context.") % change)
    return machine.kinds, draft.network([1])
