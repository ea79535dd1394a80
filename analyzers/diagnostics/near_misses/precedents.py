"""What the answers and a text's known words show of each cell: how its forms end, and how long."""

from collections import Counter, defaultdict
from collections.abc import Hashable, Iterable, Sequence
from functools import cache
from itertools import pairwise
from math import copysign, log, log1p

from rapidfuzz.distance import Levenshtein, Prefix

from analyzers.formats.description import load_answered
from analyzers.fst.analyzer import Analyzer

_MOST_EXAMPLES = 3000  # of each kind; more would take longer and say the same
_FEW_WORDS = 30  # with answers; a grammar that has so many is half grown
_RECOGNIZED = 0.5  # the weight of a form in the text, beside a given one

Example = tuple[str, int, str, float]  # lemma, tag, form, weight


class Endings:
    """The chance of a label given a word's last letters, smoothed by fewer of them."""

    def __init__(self, examples: Iterable[tuple[str, Hashable, float]], longest: int, doubt: int):
        self._longest, self._doubt = longest, doubt
        self._totals: dict[str, float] = defaultdict(float)
        self._counts: dict[tuple[str, Hashable], float] = defaultdict(float)
        merged: dict[tuple[str, Hashable], float] = defaultdict(float)
        for form, label, weight in examples:
            merged[form[1:][-longest:], label] += weight
        for (ending, label), weight in merged.items():
            for at in range(len(ending) + 1):
                self._totals[ending[at:]] += weight
                self._counts[ending[at:], label] += weight
        self.chance = cache(self._chance)

    def ending(self, word: str) -> str:
        """The longest that some example has."""
        ending = word[1:][-self._longest :]
        while ending and ending not in self._totals:
            ending = ending[1:]
        return ending

    def lift(self, ending: str, label: Hashable) -> float:
        return log(self.chance(ending, label) / self.chance("", label))

    def _chance(self, ending: str, label: Hashable) -> float:
        count, total = self._counts.get((ending, label), 0), self._totals.get(ending, 0)
        if not ending:
            return (count + 0.05) / (total + 1)
        return (count + self._doubt * self.chance(ending[1:], label)) / (total + self._doubt)


class Precedents:
    def __init__(self, analyzer: Analyzer, known: Sequence[str]) -> None:
        """`known` are the distinct forms of the text that the analyzer has."""
        self._tags = tags = analyzer.lookup.slots.tags
        self.answers: dict[str, dict[int, tuple[str, ...]]] = _answers(analyzer)
        given = [
            (lemma, tag, form, 1.0)
            for lemma, table in self.answers.items()
            for tag, forms in table.items()
            for form in forms
        ]
        self.given_forms = {form for _, _, form, _ in given}
        self.fullness = log(max(1, len(given) / max(1, len(self.answers))))
        readings: dict[str, set[tuple[str, int]]] = defaultdict(set)
        for index, lemma, _, _, tag in analyzer.lookup.parses(known):
            readings[known[index]].add((lemma, tag))
        self.forms_seen = Counter(x for own in readings.values() for x in {x for x, _ in own})
        recognized = [
            (lemma, tag, form, _RECOGNIZED / len(own))
            for form, own in readings.items()
            if form not in self.given_forms
            for lemma, tag in sorted(own)
        ]
        given = given[:: len(given) // _MOST_EXAMPLES + 1]
        examples: list[Example] = given + recognized[:: len(recognized) // _MOST_EXAMPLES + 1]

        # Harmony changes an affix's vowels, so its consonants tell more.
        vowels = [vowel for vowel in analyzer.alphabet.vowels if len(vowel) == 1]
        self._plain_vowels = dict.fromkeys(map(ord, vowels), "\0")
        self._letters = Endings(((form, tag, q) for _, tag, form, q in examples), 4, 2)
        self._shapes = Endings(((self._shape(form), tag, q) for _, tag, form, q in given), 6, 3)
        by_class: dict[str, list[tuple[str, int, float]]] = defaultdict(list)
        self._lengths: dict[int, dict[int, float]] = defaultdict(lambda: defaultdict(float))
        for lemma, tag, form, weight in examples:
            by_class[tags[tag][0]].append((form, tag, weight))
            self._lengths[tag][len(form) - len(lemma)] += weight
        self._features = {name: _Features(own, tags) for name, own in by_class.items()}
        self.tails: dict[str, set[int]] = defaultdict(set)
        self.alternations: Counter[frozenset[str]] = Counter()
        for lemma, tag, form, _ in given:
            shared = Prefix.similarity(lemma, form)
            self.tails[form[shared:]].add(tag)
            for edit in Levenshtein.editops(lemma, form) if shared < len(lemma) else ():
                at = edit.src_pos
                if edit.tag == "replace" and (at < len(lemma) - 1 or len(form) > len(lemma)):
                    self.alternations[frozenset((lemma[at], form[edit.dest_pos]))] += 1
        self.young = _FEW_WORDS / (_FEW_WORDS + len(self.answers))
        self.cells = Counter(tag for _, tag, _, _ in given)
        self._pairs = Counter(pair for _, _, form, _ in given for pair in pairwise(form))
        self.ending_fit = cache(self._ending_fit)
        self.length_fit = cache(self._length_fit)
        self.likeness = cache(self._likeness)

    def endings(self, word: str) -> tuple[str, str]:
        return self._letters.ending(word), self._shapes.ending(self._shape(word))

    def is_untried(self, form: str, at: int) -> bool:
        """Whether no answer has the two letters that meet at this place."""
        return 0 < at < len(form) and (form[at - 1], form[at]) not in self._pairs

    def _ending_fit(self, endings: tuple[str, str], tag: int) -> tuple[float, float, float]:
        """How a word's endings speak for a cell: by letters, by shape, and by its features."""
        letters, shape = endings
        features = self._features.get(self._tags[tag][0])
        return (
            self._letters.lift(letters, tag),
            self._shapes.lift(shape, tag),
            features.lift(letters[-3:], self._tags[tag]) if features else 0,
        )

    def _length_fit(self, tag: int, growth: int) -> float:
        """The log chance that a form of this cell is so much longer than its lemma."""
        seen = self._lengths.get(tag, {})
        near = seen.get(growth - 1, 0) + seen.get(growth + 1, 0)
        return log((seen.get(growth, 0) + near / 4 + 0.3) / (sum(seen.values()) + 2))

    def _likeness(self, tag: int, other: int) -> float:
        """How regularly the answers have one form in these two cells."""
        tables = (table for table in self.answers.values() if tag in table and other in table)
        same = [not set(table[tag]).isdisjoint(table[other]) for table in tables]
        return sum(same) / (len(same) + 0.5)

    def _shape(self, word: str) -> str:
        return word.translate(self._plain_vowels)


class _Features:
    """Of one word class. They speak for a cell of which no form has been seen."""

    def __init__(self, examples: list[tuple[str, int, float]], tags: Sequence[tuple[str, ...]]):
        self._totals: dict[str, float] = defaultdict(float)
        self._counts: dict[str, dict[str, float]] = defaultdict(lambda: defaultdict(float))
        merged: dict[tuple[str, int], float] = defaultdict(float)
        for form, tag, weight in examples:
            merged[form[1:][-3:], tag] += weight
        for (ending, tag), weight in merged.items():
            for at in range(len(ending) + 1):
                self._totals[ending[at:]] += weight
                counts = self._counts[ending[at:]]
                for feature in dict.fromkeys(tags[tag][1:]):
                    counts[feature] += weight
        self._chances, self._odds = cache(self._find_chances), cache(self._find_odds)

    def lift(self, ending: str, features: tuple[str, ...]) -> float:
        odds, none = self._odds(ending)
        total = none + sum([odds.get(feature, 0) for feature in dict.fromkeys(features[1:])])
        return copysign(log1p(abs(total)), total)  # features are far from independent

    def _find_chances(self, ending: str) -> dict[str, float]:
        counts, total = self._counts.get(ending, {}), self._totals.get(ending, 0)
        if not ending:
            return {feature: (count + 0.1) / (total + 0.2) for feature, count in counts.items()}
        shorter = self._chances(ending[1:]).items()
        return {name: (counts.get(name, 0) + 2 * p) / (total + 2) for name, p in shorter}

    def _find_odds(self, ending: str) -> tuple[dict[str, float], float]:
        """What each feature gains from the ending, and what a cell with no feature would."""
        usual, odds, none = self._chances(""), {}, 0.0
        for feature, chance in self._chances(ending).items():
            absent = log((1 - chance + 1e-6) / (1 - usual[feature] + 1e-6))
            odds[feature] = log(chance / usual[feature]) - absent
            none += absent
        return odds, none


def _answers(analyzer: Analyzer) -> dict[str, dict[int, tuple[str, ...]]]:
    """The given forms of each lemma, by tag."""
    words = load_answered(analyzer.description_text)
    grammar = analyzer.grammar_of(word.lemma for word in words)
    numbers = {tags: number for number, tags in enumerate(analyzer.lookup.slots.tags)}
    found: dict[str, dict[int, tuple[str, ...]]] = {}
    for word in words:
        if entry := grammar.entry(word.key):
            paradigm = grammar.paradigm(entry.paradigm)
            for answer in word.answers:
                if answer.forms and (tag := numbers.get(paradigm.tags(answer.cell))) is not None:
                    found.setdefault(word.lemma, {})[tag] = answer.forms
    return found
