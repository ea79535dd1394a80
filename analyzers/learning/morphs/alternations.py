"""Find the sets of vowels that take each other's place in affixes, as e and a do in Turkish."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Sequence
from itertools import combinations
from math import log2

from analyzers.learning import costs, limits
from analyzers.learning.morphs.vowel_tables import Likeness, usual_vowels
from analyzers.learning.sounds import HEIGHT


class Alternations:
    """`pairs` are stems with their affixes. `transparent` vowels are passed over."""

    def __init__(
        self, pairs: Sequence[tuple[str, str]], vowels: frozenset[str], likeness: Likeness
    ) -> None:
        self.vowels, self._likeness = vowels, likeness
        self.transparent: frozenset[str] = frozenset()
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
        self.groups = self._with_later(groups, pairs)

    def trigger(self, before: str) -> str:
        for letter in reversed(before):
            if letter in self.vowels and letter not in self.transparent:
                return letter
        return ""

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
                gain = min(framed, self._likeness.blind(table)) - self._likeness.by_trigger(table)
                usual = usual_vowels(table)
                wrong = sum(n for (trigger, v), n in table.items() if usual[trigger] != v)
                # Harmony holds in all affixes alike, which sets it apart from inflection classes.
                rarer = min(first.total(), second.total())
                least = costs.SIGN if self._likeness.agrees(table) else 3 * costs.MARK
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
            by_height[self._likeness.quality(site[2])[HEIGHT]].append(site)
        for own in by_height.values():
            table = Counter((self.trigger(stem), vowel) for stem, _, vowel in own)
            vowels = frozenset(vowel for _, vowel in table)
            shared = len({frame for _, frame, _ in own}) < len({site[1:] for site in own})
            telling = table.total() * log2(len(vowels)) >= costs.FEATURE
            if (shared or groups) and telling and self._likeness.echoes(table):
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
                if len(
                    {self._likeness.quality(v)[HEIGHT] for v in wider}
                ) == 1 and self._likeness.echoes(own):
                    groups = [*groups[:at], wider, *groups[at + 1 :]]
                    break
        return groups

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
                and self._likeness.distance(min(pair), max(pair), ())[1] == 1
            ):
                groups, known = [*groups, pair], known | pair
        return groups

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
