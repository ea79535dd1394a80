"""Vowel harmony: affix vowels that follow the vowel before them, written as meta-letters.

*ev-ler* and *kız-lar* have one suffix, -lAr, and the rule `A -> e / {e, i, ö, ü} [transparent]* _`.
Prefixes are read from the stem outward, so all that is said here of suffixes holds for them too.
"""

from collections import Counter, defaultdict
from collections.abc import Hashable, Iterable
from dataclasses import dataclass
from functools import partial
from operator import eq

from analyzers.grammar.alphabet import Alphabet
from analyzers.learning import costs
from analyzers.learning.morphs.alternations import Alternations
from analyzers.learning.morphs.vowel_tables import Likeness, Table, usual_vowels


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
        self._alphabet, self._likeness = alphabet, Likeness(alphabet)
        self.vowels = frozenset(alphabet.pack_letters(alphabet.vowels))
        found = Alternations(list(pairs), self.vowels, self._likeness)
        self.transparent, self.trigger = found.transparent, found.trigger
        self.letters: list[MetaLetter] = []
        self._blur = {ord(vowel): min(group) for group in found.groups for vowel in group}

    def __bool__(self) -> bool:
        return bool(self._blur)

    def blurred(self, affix: str) -> str:
        """The same for all harmonic variants of an affix."""
        return affix.translate(self._blur)

    def harmonizes(self, letter: str) -> bool:
        return ord(letter) in self._blur

    def find_letters(self, places: dict[Hashable, Table], names: list[str]) -> None:
        """Gather the places of vowels in affixes that vary alike. `names` are free to be taken."""
        tables: list[Table] = []
        wholes: dict[str, Table] = defaultdict(Counter)
        for table in places.values():
            wholes[self.blurred(next(iter(table))[1])] += table
        echoing = {group: table for group, table in wholes.items() if self._likeness.echoes(table)}
        for table in sorted(places.values(), key=lambda table: -table.total()):
            if self.blurred(next(iter(table))[1]) in echoing:
                continue
            kinds = len(set(usual_vowels(table).values()))
            if kinds < 2 or self._likeness.by_trigger(table) >= self._likeness.blind(table):
                continue
            apart = self._likeness.by_trigger(table) + costs.LETTER * kinds
            joined = [
                self._likeness.by_trigger(other + table) - self._likeness.by_trigger(other)
                if self.blurred(next(iter(other))[1]) == self.blurred(next(iter(table))[1])
                else apart
                for other in tables
            ]
            if joined and min(joined) < apart:
                tables[joined.index(min(joined))] += table
            else:
                tables.append(Counter(table))
        for table in [*echoing.values(), *tables]:
            usual = usual_vowels(table)
            vowels = {*usual.values()}
            saved = self._likeness.blind(table) - self._likeness.by_trigger(table)
            if (
                len(vowels) > 1
                and names
                and (saved > costs.SIGN * len(vowels) or self._likeness.echoes(table))
            ):
                self._add_letter(table, usual, names)
        # A letter passes over those after it, so it must not depend on what they become.
        found = self.letters
        self.letters = sorted(found, key=lambda meta: sum(self._needs(meta, o) for o in found))

    def _add_letter(self, table: Table, usual: dict[str, str], names: list[str]) -> None:
        weights: Counter[str] = Counter()
        for (trigger, _), count in table.items():
            weights[trigger] += count
        distance = partial(self._likeness.distance, telling=self._likeness.telling(table))
        vowels, echoes = dict(usual), self._likeness.echoes(table)
        for trigger in sorted(self.vowels - self.transparent - usual.keys()):
            # An unseen trigger goes with the most similar one that was seen.
            seen = ((distance(trigger, own), -weights[own], own) for own in usual if own)
            like = vowels[trigger] = usual[min(seen, default=("",))[-1]]
            if echoes:  # or has the vowel of that height which is just like it
                kin = (v for v in sorted(self.vowels) if v.islower() and eq(*distance(v, like)))
                options = (*sorted({*usual.values()}), *kin)
                vowels[trigger] = next((v for v in options if not distance(trigger, v)[0]), like)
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
