"""Tables of which vowel follows which, and how well the likeness of their sounds explains them."""

from collections import Counter
from collections.abc import Sequence
from functools import cache

from analyzers.grammar.alphabet import Alphabet
from analyzers.learning import costs
from analyzers.learning.sounds import qualities

Table = Counter[tuple[str, str]]  # how many words have this vowel after this trigger


class Likeness:
    def __init__(self, alphabet: Alphabet) -> None:
        self.quality = cache(lambda vowel: qualities(vowel, alphabet))

    def distance(self, first: str, second: str, telling: Sequence[int]) -> tuple[int, int]:
        differ = [a != b for a, b in zip(self.quality(first), self.quality(second), strict=True)]
        return sum(differ[index] for index in telling), sum(differ)

    def telling(self, table: Table) -> list[int]:
        """The qualities in which the vowels differ, which are those that they take over."""
        found = [self.quality(vowel) for vowel in {*usual_vowels(table).values()}]
        return [
            index for index, values in enumerate(zip(*found, strict=True)) if len({*values}) > 1
        ]

    def echoes(self, table: Table) -> bool:
        """Whether each vowel is, of them all, the one most like its trigger."""
        telling, vowels = self.telling(table), {vowel for _, vowel in table}
        return len(vowels) > 1 and all(
            trigger
            and self.distance(trigger, vowel, telling)[0]
            < self.distance(trigger, other, telling)[0]
            for trigger, vowel in table
            for other in vowels - {vowel}
        )

    def agrees(self, table: Table) -> bool:
        """Whether each of two vowels mostly follows those that sound more like it."""
        telling, vowels = self.telling(table), {vowel for _, vowel in table}
        agreeing = 0
        for (trigger, vowel), count in table.items():
            if trigger:
                own, other = (
                    self.distance(trigger, v, telling)[0] for v in (vowel, *vowels - {vowel})
                )
                agreeing += count * ((own < other) - (own > other))
        return 2 * agreeing > table.total()

    def blind(self, table: Table) -> float:
        counts: Counter[str] = Counter()
        for (_, vowel), count in table.items():
            counts[vowel] += count
        return costs.mixture(list(counts.values()), len(counts))

    def by_trigger(self, table: Table) -> float:
        """Name each trigger's usual vowel, and then the exceptions.

        A vowel that agrees with its trigger in sound is named for nothing.
        """
        usual = usual_vowels(table)
        kinds = len({vowel for _, vowel in table})
        wrong = sum(count for (trigger, vowel), count in table.items() if usual[trigger] != vowel)
        telling, vowels = self.telling(table), {*usual.values()}
        naming = sum(
            costs.SIGN
            for trigger, vowel in usual.items()
            if not trigger
            or any(
                self.distance(trigger, other, telling)[0]
                <= self.distance(trigger, vowel, telling)[0]
                for other in vowels - {vowel}
            )
        )
        exceptions = costs.selection(wrong, table.total() - wrong)
        return naming + exceptions + wrong * (kinds > 2)


def usual_vowels(table: Table) -> dict[str, str]:
    usual: dict[str, str] = {}
    for (trigger, vowel), _ in sorted(table.items(), key=lambda item: (-item[1], item[0])):
        usual.setdefault(trigger, vowel)
    return usual
