"""Find the word class of rows that name no part of speech, from the rows around them.

`kot koty NOM;PL` goes with `kot kot N;NOM;SG` by its lemma, and then `pies psy NOM;PL` by its cell.
"""

from collections import Counter, defaultdict
from collections.abc import Iterable
from dataclasses import dataclass, field
from itertools import combinations

from analyzers.grammar.description import Cell, Description, ExtraStem, Note, State


@dataclass(slots=True)
class Word:
    """The rows that say the same of their word."""

    lemma: str
    word_class: str
    homonym: int
    paradigm: str
    first_feature: str  # of rows without a part of speech
    source: str
    line: int
    forms: dict[Cell, tuple[str, ...]] = field(default_factory=dict)
    states: dict[Cell, State] = field(default_factory=dict)  # where a row stated one
    counts: dict[tuple[Cell, str], int] = field(default_factory=dict)
    glosses: dict[str, None] = field(default_factory=dict)
    stems: tuple[ExtraStem, ...] = ()
    notes: tuple[Note, ...] = ()
    bound: bool = False
    class_is_final: bool = False  # its part of speech has been looked up already


class Classifier:
    def __init__(self, context: Description, words: list[Word]) -> None:
        self._words = words
        self.of_paradigm = {plan.name: plan.word_class for plan in context.paradigms}
        self.cells: dict[str, set[Cell]] = defaultdict(set)  # of each class
        self._of_lemma: dict[str, dict[str, None]] = defaultdict(dict)
        for group in context.word_classes:
            self.cells[group.name].update(group.cells)
        for lexeme in context.lexemes:
            self._of_lemma[lexeme.lemma][lexeme.word_class] = None
        for word in words:
            self.settle(word, word.word_class)

    def settle(self, word: Word, word_class: str) -> None:
        if word_class:
            word.word_class = word_class
            self._of_lemma[word.lemma][word_class] = None
            self.cells[word_class].update(word.forms)
            if word.paradigm:
                self.of_paradigm.setdefault(word.paradigm, word_class)

    def classify(self) -> list[Word]:
        """Use the surest evidence first. Gives the words for which there is none."""
        self._by_lemma()
        named = list(self.cells)
        for word in self._open():
            if word.first_feature:
                self.settle(word, self._fitting(word, named))
        self._by_first_feature()
        for word in self._open():
            own = next(iter(self._of_lemma[word.lemma]), "")
            self.settle(word, self.of_paradigm.get(word.paradigm) or own)
        return self._open()

    def _by_lemma(self) -> None:
        # A first feature such as `vt`, whose lemmas mostly have no other rows, is a class itself.
        dependent: Counter[str] = Counter()
        for word in self._open():
            dependent[word.first_feature] += 1 if self._of_lemma[word.lemma] else -1
        for word in self._open():
            # A lone feature without a form names a class, such as `Nome`, unless it is a cell.
            lone = word.forms == {(word.first_feature,): ()} and not word.states
            own = list(self._of_lemma[word.lemma])
            if word.first_feature and own and not lone and dependent[word.first_feature] >= 0:
                self.settle(word, self._fitting(word, own) or own[0])

    def _by_first_feature(self) -> None:
        kin = _kindred_features([word for word in self._open() if any(word.forms.values())])
        for word in self._open():
            first = word.first_feature
            self.settle(word, kin.get(first, first))
            if first and word.forms.get((first,)) == () and word.word_class == first:
                del word.forms[first,]

    def _fitting(self, word: Word, classes: Iterable[str]) -> str:
        """The class of the word's paradigm, or else the first that has one of its cells."""
        sharing = (name for name in classes if not self.cells[name].isdisjoint(word.forms))
        return self.of_paradigm.get(word.paradigm) or next(sharing, "")

    def _open(self) -> list[Word]:
        return [word for word in self._words if not word.word_class]


def _kindred_features(words: list[Word]) -> dict[str, str]:
    """The class for each first feature, where no row has a part of speech that we know.

    `subst` and `fin` seldom share a lemma, and are two classes. `NOM` and `GEN` mostly do, and are
    one, named after the first.
    """
    of_lemma: dict[str, dict[str, None]] = defaultdict(dict)
    for word in words:
        of_lemma[word.lemma][word.first_feature] = None
    alone = Counter(feature for features in of_lemma.values() for feature in features)
    rank = {feature: index for index, feature in enumerate(alone)}
    together: Counter[tuple[str, str]] = Counter()
    for features, count in Counter(tuple(features) for features in of_lemma.values()).items():
        ordered = sorted(features, key=rank.__getitem__)
        # Pairs with the first few are enough to link them all, and keep this linear.
        pairs = [*combinations(ordered[:8], 2), *((a, b) for a in ordered[:8] for b in ordered[8:])]
        together.update(dict.fromkeys(pairs, count))
    kin = {feature: feature for feature in alone}
    for earlier, later in sorted(together, key=lambda pair: (rank[pair[1]], rank[pair[0]])):
        if kin[later] == later and 2 * together[earlier, later] > min(alone[earlier], alone[later]):
            kin[later] = kin[earlier]
    return kin
