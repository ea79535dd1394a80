"""Words that are probably slips. Each was seen once, and goes against what many others show.

A slip is kept as it was given. It is flagged, and the learner does not see it.
"""

from collections import Counter, defaultdict
from collections.abc import Collection, Hashable, Iterable, Iterator, Sequence

from analyzers.corpus.affixes import REGULAR
from analyzers.corpus.pieces import change_in
from analyzers.corpus.words import GlossedWord, StemKey
from analyzers.grammar.texts import bare
from analyzers.learning import limits
from analyzers.translation import gettext_noop

DOUBTS = {
    "table": gettext_noop("The word's table has another form in this cell."),
    "rival": gettext_noop("The same morphs are usually spelt otherwise."),
    "spelling": gettext_noop("No other word differs from its morphs in this way."),
    "gloss": gettext_noop("One of its affixes has this shape and gloss in no other word."),
    "harmony": gettext_noop("After this vowel, one of its affixes has another vowel elsewhere."),
    "order": gettext_noop("These affixes stand in another order elsewhere."),
}

_Spellings = dict[tuple[str, str], set[StemKey]]  # by the vowel before an affix, and its spelling


class Slips:
    def __init__(self, words: Iterable[GlossedWord], vowels: Collection[str]) -> None:
        self._vowels = vowels
        self._blur = str.maketrans({vowel: "\0" for vowel in vowels if len(vowel) == 1})
        self._stems: dict[Hashable, set[StemKey]] = defaultdict(set)  # that show each fact
        self._changes: Counter[Hashable] = Counter()
        # The most times that some morphs have one form.
        self._commonest: Counter[Hashable] = Counter()
        spelt: dict[Hashable, _Spellings] = defaultdict(lambda: defaultdict(set))
        for word in words:
            self._changes.update(set(_changes(word)))
            key = bare(word.morphs)
            self._commonest[key] = max(self._commonest[key], word.times)
            for part in word.affixes:
                self._stems[word.word_class, part.key].add(word.stem())
            for name, leading, shape in self._affixes(word):
                for fact in (name, leading), (leading, shape), (name, leading, shape):
                    self._stems[fact].add(word.stem())
            for affix, vowel, piece in self._harmonies(word):
                spelt[affix][vowel, piece].add(word.stem())
        self._disharmonic = {
            (affix, *pair) for affix, own in spelt.items() for pair in _exceptions(own)
        }

    def is_rare(self, word: GlossedWord) -> bool:
        """Whether it has an affix that no other stem of its class has."""
        return any(len(self._stems[word.word_class, part.key]) < 2 for part in word.affixes)

    def doubt(self, word: GlossedWord) -> str:
        """A key of `DOUBTS`, or none."""
        if word.times > 1:
            return ""
        stems = self._stems
        if self._commonest[bare(word.morphs)] >= limits.FEW:
            return "rival"
        if any(self._changes[change] == 1 for change in _changes(word)):
            return "spelling"
        for name, leading, shape in self._affixes(word):
            usual = max(len(stems[name, leading]), len(stems[leading, shape]))
            if len(stems[name, leading, shape]) == 1 and usual > 2 * limits.FEW:
                return "gloss"
        return "" if self._disharmonic.isdisjoint(self._harmonies(word)) else "harmony"

    def _affixes(self, word: GlossedWord) -> Iterator[tuple[str, bool, str]]:
        """Shapes that differ only in their vowels count as one."""
        return ((*part.key, part.shape.translate(self._blur)) for part in word.affixes)

    def _harmonies(self, word: GlossedWord) -> Iterator[tuple[Hashable, str, str]]:
        """Each suffix by its gloss and its consonants, the vowel before it, and its spelling."""
        for at in range(word.stems[-1] + 1, word.core.stop):
            before = [letter for letter in "".join(word.pieces[:at]) if letter in self._vowels]
            piece, gloss = word.pieces[at], word.morphs[at].gloss
            yield (gloss, piece.translate(self._blur)), "".join(before[-1:]), piece


def _exceptions(spellings: _Spellings) -> list[tuple[str, str]]:
    """Those of one stem against several, if the vowel before the affix nearly always decides."""
    most: Counter[str] = Counter()
    for (vowel, _piece), stems in spellings.items():
        most[vowel] = max(most[vowel], len(stems))
    if most.total() < max(2 * limits.FEW, REGULAR * sum(map(len, spellings.values()))):
        return []
    return [pair for pair, stems in spellings.items() if len(stems) == 1 < most[pair[0]]]


def _changes(word: GlossedWord) -> Sequence[Hashable]:
    pairs = zip(word.morphs, word.pieces, strict=True)
    changes = (change_in(morph.text.lower(), piece.lower()) for morph, piece in pairs)
    # Brackets, as around an infix or a doubtful word, are not spelt.
    return [change[1:] for change in changes if change and not set(change[1]) & set("<>()[]")]
