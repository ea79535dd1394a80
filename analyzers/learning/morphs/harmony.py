"""Vowel harmony: affix vowels that follow the vowel before them, written as meta-letters.

*ev-ler* and *kız-lar* have one suffix, -lAr, and the rule `A -> e / {e, i, ö, ü} [transparent]* _`.
Prefixes are read from the stem outward, so all that is said here of suffixes holds for them too.
"""

from collections import Counter, defaultdict
from collections.abc import Hashable, Iterable, Sequence
from dataclasses import dataclass
from functools import lru_cache
from itertools import combinations
from math import log2

from analyzers.grammar.alphabet import Alphabet
from analyzers.learning import costs, limits
from analyzers.learning.sounds import HEIGHT, qualities

Table = Counter[tuple[str, str]]  # how many words have this vowel after this trigger


@dataclass
class MetaLetter:
    letter: str
    vowels: dict[str, str]  # what it is after each trigger
    default: str

    def after(self, trigger: str) -> str:
        return self.vowels.get(trigger, self.default)


class Harmony:
    """Of one side. `pairs` are stems with their affixes, as spelt."""

    def __init__(self, pairs: Iterable[tuple[str, str]], alphabet: Alphabet) -> None:
        self._alphabet = alphabet
        self.vowels = frozenset(alphabet.pack_letters(alphabet.vowels))
        self._quality = lru_cache(None)(lambda vowel: qualities(vowel, alphabet))
        self.transparent: frozenset[str] = frozenset()
        self.letters: list[MetaLetter] = []
        self._blur: dict[int, str] = {}
        pairs = list(pairs)
        frames = {affix: self._frame(affix) for affix in {affix for _, affix in pairs}}
        sites = sorted({(stem, *frame) for stem, affix in pairs if (frame := frames[affix])})
        gain, groups = self._alternating(sites)
        for vowel in sorted(self.vowels) if groups else ():
            if any(vowel in stem for stem, _, _ in sites):
                self.transparent |= {vowel}
                more, others = self._alternating(sites)
                if more > gain + costs.LETTER:
                    gain, groups = more, others
                else:
                    self.transparent -= {vowel}
        groups = self._with_followers(self._with_natural(groups, sites), frames.keys())
        groups = self._with_later(groups, pairs)
        self._blur = {ord(vowel): min(group) for group in groups for vowel in group}

    def __bool__(self) -> bool:
        return bool(self._blur)

    def blurred(self, affix: str) -> str:
        """The same for all harmonic variants of an affix."""
        return affix.translate(self._blur)

    def harmonizes(self, letter: str) -> bool:
        return ord(letter) in self._blur

    def trigger(self, before: str) -> str:
        for letter in reversed(before):
            if letter in self.vowels and letter not in self.transparent:
                return letter
        return ""

    def find_letters(self, places: dict[Hashable, Table], names: list[str]) -> None:
        """Gather the places of vowels in affixes that vary alike. `names` are free to be taken."""
        tables: list[Table] = []
        wholes: dict[str, Table] = defaultdict(Counter)
        for table in places.values():
            wholes[self.blurred(next(iter(table))[1])] += table
        echoing = {group: table for group, table in wholes.items() if self._echoes(table)}
        for table in sorted(places.values(), key=lambda table: -table.total()):
            if self.blurred(next(iter(table))[1]) in echoing:
                continue
            kinds = len(set(_usual(table).values()))
            if kinds < 2 or self._by_trigger(table) >= self._blind(table):
                continue
            apart = self._by_trigger(table) + costs.LETTER * kinds
            joined = [
                self._by_trigger(other + table) - self._by_trigger(other)
                if self.blurred(next(iter(other))[1]) == self.blurred(next(iter(table))[1])
                else apart
                for other in tables
            ]
            if joined and min(joined) < apart:
                tables[joined.index(min(joined))] += table
            else:
                tables.append(Counter(table))
        for table in [*echoing.values(), *tables]:
            usual = _usual(table)
            vowels = {*usual.values()}
            saved = self._blind(table) - self._by_trigger(table)
            if (
                len(vowels) > 1
                and names
                and (saved > costs.SIGN * len(vowels) or self._echoes(table))
            ):
                self._add_letter(table, usual, names)
        # A letter passes over those after it, so it must not depend on what they become.
        found = self.letters
        self.letters = sorted(found, key=lambda meta: sum(self._needs(meta, o) for o in found))

    def _add_letter(self, table: Table, usual: dict[str, str], names: list[str]) -> None:
        weights: Counter[str] = Counter()
        for (trigger, _), count in table.items():
            weights[trigger] += count
        telling = self._telling(table)
        vowels = dict(usual)
        for trigger in sorted(self.vowels - self.transparent - usual.keys()):
            # An unseen trigger goes with the most similar one that was seen.
            like = min(
                (seen for seen in usual if seen),
                key=lambda seen: (self._distance(trigger, seen, telling), -weights[seen], seen),
                default="",
            )
            vowels[trigger] = usual[like]
            if self._echoes(table):  # or has the vowel of that height which is just like it
                kin = (
                    v
                    for v in sorted(self.vowels)
                    if v.islower()
                    and self._distance(v, usual[like], telling)[0]
                    == self._distance(v, usual[like], telling)[1]
                )
                exact = [
                    v
                    for v in (*sorted({*usual.values()}), *kin)
                    if not self._distance(trigger, v, telling)[0]
                ]
                vowels[trigger] = next(iter(exact), usual[like])
        ranked = [vowel for vowel, _ in Counter(vowels.values()).most_common()]
        wishes = [self._alphabet.spell(vowel).upper() for vowel in sorted(ranked)]
        name = next((wish for wish in wishes if wish in names), names[0])
        names.remove(name)
        self.letters.append(MetaLetter(name, vowels, usual.get("", ranked[0])))

    def _needs(self, meta: MetaLetter, other: MetaLetter) -> int:
        return sum(
            meta.after(trigger) != meta.after(vowel)
            for trigger, vowel in other.vowels.items()
            if vowel not in self.transparent
        )

    def _distance(self, first: str, second: str, telling: Sequence[int]) -> tuple[int, int]:
        differ = [a != b for a, b in zip(self._quality(first), self._quality(second), strict=True)]
        return sum(differ[index] for index in telling), sum(differ)

    def _telling(self, table: Table) -> list[int]:
        """The qualities in which the vowels differ, which are those that they take over."""
        found = [self._quality(vowel) for vowel in {*_usual(table).values()}]
        return [
            index for index, values in enumerate(zip(*found, strict=True)) if len({*values}) > 1
        ]

    def _frame(self, affix: str) -> tuple[str, str] | None:
        """The consonants around the first vowel, and that vowel."""
        places = [at for at, letter in enumerate(affix) if letter in self.vowels]
        if not places:
            return None
        at, after = places[0], affix[places[0] + 1 : places[0] + 2]
        return affix[max(0, at - 1) : at] + "_" + "V" * (after in self.vowels) + after * (
            after not in self.vowels
        ), affix[at]

    def _alternating(
        self, sites: Sequence[tuple[str, str, str]]
    ) -> tuple[float, list[frozenset[str]]]:
        """Pairs of vowels that the stem's last vowel tells apart better than their affix does."""
        triggers = {stem: self.trigger(stem) for stem, _, _ in sites}
        by_frame: dict[str, Counter[str]] = defaultdict(Counter)
        by_trigger: dict[str, Counter[str]] = defaultdict(Counter)
        for stem, frame, vowel in sites:
            by_frame[vowel][frame] += 1
            by_trigger[vowel][triggers[stem]] += 1
        gains = []
        for pair in combinations(sorted(by_frame), 2):
            first, second = (by_frame[vowel] for vowel in pair)
            if first.keys() & second.keys():
                table = Counter({(t, v): n for v in pair for t, n in by_trigger[v].items()})
                framed = sum(costs.mixture([first[f], second[f]], 2) for f in {**first, **second})
                gain = min(framed, self._blind(table)) - self._by_trigger(table)
                usual = _usual(table)
                wrong = sum(n for (trigger, v), n in table.items() if usual[trigger] != v)
                # Harmony holds in all affixes alike, which sets it apart from inflection classes.
                rarer = min(first.total(), second.total())
                least = costs.SIGN if self._agrees(table) else 3 * costs.MARK
                if gain > least and wrong < limits.SOME * rarer:
                    gains.append((gain, pair))
        groups: list[frozenset[str]] = []
        total = 0.0
        for gain, pair in sorted(gains, reverse=True):
            joined = [group for group in groups if group.intersection(pair)]
            merged = frozenset(pair).union(*joined)
            if merged not in joined and self._complementary(merged, joined, by_trigger):
                groups = [group for group in groups if group not in joined] + [merged]
                total += gain
        return total, groups

    def _with_natural(
        self, groups: list[frozenset[str]], sites: Sequence[tuple[str, str, str]]
    ) -> list[frozenset[str]]:
        """*evi*, *kızı* and *okulu* are enough: vowels of one height that echo their stem's."""
        by_height: dict[tuple[bool, ...], list[tuple[str, str, str]]] = defaultdict(list)
        for site in sites:
            by_height[self._quality(site[2])[HEIGHT]].append(site)
        for own in by_height.values():
            table = Counter((self.trigger(stem), vowel) for stem, _, vowel in own)
            vowels = frozenset(vowel for _, vowel in table)
            shared = len({frame for _, frame, _ in own}) < len({site[1:] for site in own})
            telling = table.total() * log2(len(vowels)) >= costs.FEATURE
            if (shared or groups) and telling and self._echoes(table):
                rests = (group - vowels for group in groups)
                groups = [*(rest for rest in rests if len(rest) > 1), vowels]
        return groups

    def _with_later(
        self, groups: list[frozenset[str]], pairs: Sequence[tuple[str, str]]
    ) -> list[frozenset[str]]:
        """A vowel that only later affixes have shown, as *yol-lar-ın* does, may echo as well."""
        starts = {(self.trigger(stem), affix) for stem, affix in pairs} if groups else ()
        table = Counter(
            (self.trigger(before + affix[:at]), letter)
            for before, affix in sorted(starts)
            for at, letter in enumerate(affix)
            if letter in self.vowels
        )
        for vowel in sorted({vowel for _, vowel in table}.difference(*groups)):
            for at, group in enumerate(groups):
                wider = group | {vowel}
                own = Counter([key for key in table if key[1] == vowel] + [(v, v) for v in group])
                if len({self._quality(v)[HEIGHT] for v in wider}) == 1 and self._echoes(own):
                    groups = [*groups[:at], wider, *groups[at + 1 :]]
                    break
        return groups

    def _echoes(self, table: Table) -> bool:
        """Whether each vowel is, of them all, the one most like its trigger."""
        telling, vowels = self._telling(table), {vowel for _, vowel in table}
        return len(vowels) > 1 and all(
            trigger
            and self._distance(trigger, vowel, telling)[0]
            < self._distance(trigger, other, telling)[0]
            for trigger, vowel in table
            for other in vowels - {vowel}
        )

    def _with_followers(
        self, groups: list[frozenset[str]], affixes: Iterable[str]
    ) -> list[frozenset[str]]:
        """Beside *lerimiz*, *larımız* shows that i and ı alternate too, if e and a do."""
        hidden = dict.fromkeys(map(ord, self.vowels), "_")
        alike: dict[str, list[str]] = defaultdict(list)
        for affix in sorted(affixes) if groups else ():
            alike[affix.translate(hidden)].append("".join(x for x in affix if x in self.vowels))
        known = frozenset().union(*groups)
        pairs: Counter[frozenset[str]] = Counter()
        for vowels in alike.values():
            for first, second in combinations(vowels[: limits.BEAM], 2):
                if first[:1] != second[:1] and any({first[0], second[0]} <= g for g in groups):
                    pairs.update({frozenset(pair) for pair in zip(first, second, strict=True)})
        for pair, _ in sorted(pairs.items(), key=lambda item: (-item[1], sorted(item[0]))):
            if (
                len(pair) == 2
                and known.isdisjoint(pair)
                and self._distance(min(pair), max(pair), ())[1] == 1
            ):
                groups, known = [*groups, pair], known | pair
        return groups

    def _agrees(self, table: Table) -> bool:
        """Whether each of two vowels mostly follows those that sound more like it."""
        telling, vowels = self._telling(table), {vowel for _, vowel in table}
        agreeing = 0
        for (trigger, vowel), count in table.items():
            if trigger:
                own, other = (
                    self._distance(trigger, v, telling)[0] for v in (vowel, *vowels - {vowel})
                )
                agreeing += count * ((own < other) - (own > other))
        return 2 * agreeing > table.total()

    def _complementary(
        self,
        merged: frozenset[str],
        parts: Sequence[frozenset[str]],
        by_trigger: dict[str, Counter[str]],
    ) -> bool:
        """Two sets that each follow the same triggers are two meta-letters, as A and I are."""
        if len(parts) < 2:
            return True
        first, second = (sum((by_trigger[v] for v in part), Counter[str]()) for part in parts)
        split = sum(costs.mixture([first[t], second[t]], 2) for t in {**first, **second})
        return 2 * split < costs.mixture([first.total(), second.total()], 2)

    def _blind(self, table: Table) -> float:
        counts: Counter[str] = Counter()
        for (_, vowel), count in table.items():
            counts[vowel] += count
        return costs.mixture(list(counts.values()), len(counts))

    def _by_trigger(self, table: Table) -> float:
        """Name each trigger's usual vowel, and then the exceptions.

        A vowel that agrees with its trigger in sound is named for nothing.
        """
        usual = _usual(table)
        kinds = len({vowel for _, vowel in table})
        wrong = sum(count for (trigger, vowel), count in table.items() if usual[trigger] != vowel)
        telling, vowels = self._telling(table), {*usual.values()}
        naming = sum(
            costs.SIGN
            for trigger, vowel in usual.items()
            if not trigger
            or any(
                self._distance(trigger, other, telling)[0]
                <= self._distance(trigger, vowel, telling)[0]
                for other in vowels - {vowel}
            )
        )
        exceptions = costs.selection(wrong, table.total() - wrong)
        return naming + exceptions + wrong * (kinds > 2)


def _usual(table: Table) -> dict[str, str]:
    usual: dict[str, str] = {}
    for (trigger, vowel), _ in sorted(table.items(), key=lambda item: (-item[1], item[0])):
        usual.setdefault(trigger, vowel)
    return usual
