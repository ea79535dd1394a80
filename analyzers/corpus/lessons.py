"""Which of the glossed words the learner sees.

A corpus has hundreds of words that are spelt in ways of their own, and the learner would give each
a minor rule. So it sees the regular words, and only the commonest of the others.
"""

from collections import Counter, defaultdict
from collections.abc import Hashable, Iterator, Sequence

from analyzers.corpus.pieces import change_in
from analyzers.corpus.words import GlossedWord, StemKey
from analyzers.learning import limits

# These bound the time of a build. A word that they leave out is stored whole.
MOST_ANSWERS = 3000
MOST_IRREGULAR = 40
_RARE = 0.03  # a spelling of an affix, as a share of the stems that have the affix


def mostly_regular(words: Sequence[GlossedWord]) -> list[GlossedWord]:
    """They come the commonest first."""
    habits = _Habits(words)
    left_out = set([word for word in words if not habits.is_regular(word)][MOST_IRREGULAR:])
    return [word for word in words if word not in left_out]


def not_too_many(words: Sequence[GlossedWord]) -> set[GlossedWord]:
    """A few with each spelling of each affix, and then the commonest."""
    counts = Counter[Hashable]()

    def is_more_of_the_same(word: GlossedWord) -> bool:
        counts.update(spellings := _spellings(word))
        return all(counts[each] > limits.FEW for each in spellings)

    return set(sorted(words, key=is_more_of_the_same)[:MOST_ANSWERS])


class _Habits:
    """What most stems do in each setting, and how many have each spelling of an affix."""

    def __init__(self, words: Sequence[GlossedWord]) -> None:
        self._stems: dict[Hashable, set[StemKey]] = defaultdict(set)
        self._most: Counter[Hashable] = Counter()
        for word in words:
            affixes = ((word.word_class, part.key) for part in word.affixes)
            for fact in (*affixes, *_spellings(word), *_changes(word)):
                self._stems[fact].add(word.stem())
            for setting, change in _changes(word):
                self._most[setting] = max(self._most[setting], len(self._stems[setting, change]))

    def is_regular(self, word: GlossedWord) -> bool:
        stems = self._stems
        for setting, change in _changes(word):
            if len(stems[setting, change]) < max(self._most[setting], limits.FEW * bool(change)):
                return False
        for part, spelling in zip(word.affixes, _spellings(word), strict=True):
            least = _RARE * len(stems[word.word_class, part.key])
            if len(stems[spelling]) < max(least, limits.FEW * (part.shape != part.piece)):
                return False
        return True


def _spellings(word: GlossedWord) -> list[Hashable]:
    return [(word.word_class, part.key, part.piece) for part in word.affixes]


def _changes(word: GlossedWord) -> Iterator[tuple[Hashable, Hashable]]:
    """Of the stem's start, inside and end, each with what could bring it about."""
    stem, (prefix, suffix) = word.stem()[0], map(word.nearest, (True, False))
    change = change_in(stem.lower(), word.pieces[word.stems[0]].lower())
    settings = {
        "start": (prefix.shape[-1:] if prefix else "", stem[0]),
        "inside": (prefix and prefix.name, suffix and suffix.name),
        "end": (stem[-1], suffix.shape[:1] if suffix else ""),
    }
    for place, setting in settings.items():
        yield (place, setting), change if change and change[0] == place else None
