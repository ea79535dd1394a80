"""What an answer would teach.

An answer holds *lessons*: how a feature is spelt, how two features go together, what happens where
this last letter meets this affix, which paradigm the word follows.
"""

from collections import Counter, defaultdict
from collections.abc import Hashable, Iterator, Sequence
from dataclasses import dataclass
from itertools import combinations

from analyzers.diagnostics.existence import Existence
from analyzers.grammar.description import Cell, Lexeme, LexemeKey, Slot, State, WordClass
from analyzers.grammar.model import Entry, Grammar
from analyzers.learning.citation import citation_cell
from analyzers.learning.sounds import last_vowel

_MOST_OPEN_CELLS = 12_000  # that are weighed; a long list of words is sampled
_WORDS_OF_A_SHAPE = 3
# The chances that a kind of lesson holds news.
_OFTEN, _SOMETIMES, _RARELY = 0.5, 0.25, 0.1
_LEAP = 0.1  # what is left of a question's worth if it changes several things at once

Lesson = tuple[Hashable, ...]


@dataclass(frozen=True)
class Open:
    word: Lexeme
    cell: Cell
    lessons: dict[Lesson, float]  # with the chance that each is not known before any answer
    wish: float  # less than 1 if the answer is unlikely to come, or has been typed already


def distance(one: Cell, other: Cell) -> int:
    """The number of things that change between them."""
    shared = len(set(one).intersection(other))
    return max(len(set(one)), len(set(other))) - shared


class Lessons:
    """Of one word class."""

    def __init__(self, word_class: WordClass, words: Sequence[Lexeme], grammar: Grammar) -> None:
        self._class, self._words, self._grammar = word_class, words, grammar
        self._vowels = frozenset(vowel[0] for vowel in grammar.alphabet.vowels)
        self._answered = [word for word in words if any(a.forms for a in word.answers)]
        self._citation = citation_cell(word_class, self._answered)
        self._slots: dict[str, dict[Cell, Slot]] = {}
        cells: dict[Hashable, set[Cell]] = defaultdict(set)
        shown = [(w, a.cell, a.forms[0]) for w in self._answered for a in w.answers if a.forms]
        # For each first letter of a suffix, whether each last letter that it has met has changed.
        self._meetings: dict[str, dict[str, bool]] = defaultdict(dict)
        for word, cell, form in shown:
            entry, suffix = grammar.entry(word.key), self._slot(word, cell).suffix
            if entry and entry.stems and suffix:
                stem, met = entry.stems[0].text, self._meetings[suffix[0]]
                met[stem[-1]] = met.get(stem[-1], False) or stem[-2:] not in form
            for affix in self._slot(word, cell).affixes:
                cells[affix].add(cell)
        self._shown = {cell for _, cell, _ in shown}
        lone = {cell for own in cells.values() if len(own) == 1 for cell in own}
        # How often a new cell has needed an affix of its own: seldom, where affixes combine.
        self._fusion = (len(lone) + 1) / (len(self._shown) + 2)
        entries = [entry for word in self._answered if (entry := grammar.entry(word.key))]
        changing = sum(bool(entry.stems[1:] or entry.listed) for entry in entries)
        self._irregular = (changing + 0.2) / (len(entries) + 2)
        positions = grammar.template(word_class.name).positions.items()
        self._named = {n: frozenset(f for a in own for f in a.features) for n, own in positions}
        self._existence = Existence(word_class, words)
        self._of_cell: dict[Cell, dict[Lesson, float]] = {}

    def seen(self) -> Iterator[Lesson]:
        for word in self._words:
            for answer in word.answers:
                if answer.forms:
                    yield from self._lessons(word, answer.cell)

    def open(self, about: LexemeKey | None) -> Iterator[tuple[Open, float]]:
        """Each with the number of words that it stands for."""
        shapes: dict[Hashable, list[tuple[Lexeme, list[Cell]]]] = defaultdict(list)
        refused: Counter[Cell] = Counter()
        chances = {cell: self._existence.chance(cell) for cell in self._class.cells}
        possible = [cell for cell, chance in chances.items() if chance]
        for word in self._words:
            settled = {a.cell for a in word.answers if a.state != State.PREDICTED}
            refused.update(a.cell for a in word.answers if a.cell in settled and not a.forms)
            if about and word.key != about:
                continue
            asked = [a.cell for a in word.answers if a.state == State.PREDICTED]
            cells: Sequence[Cell] = possible
            if self._class.is_imported:  # its tables differ in shape
                entry = self._grammar.entry(word.key)
                usual = self._slots_of(entry.paradigm) if entry else {}
                cells = asked or [
                    cell for cell in cells if cell in usual or cell not in self._shown
                ]
            if cells := [c for c in cells if c not in settled] if settled else cells:
                shapes[self._shape(word)].append((word, list(cells)))
        budget = _MOST_OPEN_CELLS
        for alike in sorted(shapes.values(), key=len, reverse=True):
            chosen = sorted(alike, key=lambda pair: self._confidence(pair[0]))
            chosen = chosen[
                : _WORDS_OF_A_SHAPE
                if len(self._words) * len(self._class.cells) > _MOST_OPEN_CELLS
                else None
            ]
            for word, cells in chosen:
                skips = sum(answer.state == State.SKIPPED for answer in word.answers)
                own = [answer.cell for answer in word.answers if answer.forms]
                lacking = [a.cell for a in word.answers if a.state == State.NONEXISTENT]
                for cell in cells:
                    # A word or a cell that someone did not know is likely to go unanswered again.
                    wish = 1 / ((1 + skips / max(1, len(own))) ** 2 * (1 + refused[cell]))
                    wish /= 20 if cell == self._citation else 1
                    chance = chances.get(cell, 1)
                    wish *= chance * self._ease(cell, own)
                    wish *= self._existence.chance_for_word(cell, own, lacking)
                    weight = len(alike) / len(chosen)
                    yield Open(word, cell, self._lessons(word, cell), wish), weight
                budget -= len(cells)
            if budget < 0:
                break

    def _ease(self, cell: Cell, own: Sequence[Cell]) -> float:
        """A person changes one thing at a time: the word, or one feature of a form of it."""
        if self._class.is_imported or cell in self._shown:
            return 1
        if not self._shown:
            return 1 if cell == self._class.cells[0] else _LEAP**3
        is_step = len(cell) == 2 or any(distance(cell, other) == 1 for other in own)
        return 1 if own and is_step else _LEAP

    def _lessons(self, word: Lexeme, cell: Cell) -> dict[Lesson, float]:
        name, entry, slot = self._class.name, self._grammar.entry(word.key), self._slot(word, cell)
        lessons = dict(self._features(cell))
        stem = entry.stems[0].text if entry and entry.stems else word.lemma
        cited = word.lemma.replace(stem, "|", 1)
        lessons["class", name, cited, cell] = _OFTEN * self._fusion
        lessons["class", name, cited] = _SOMETIMES
        first = next((affix for affix in slot.morphemes if affix.position > 0), None)
        if slot.prefix:
            lessons["start", stem[0], slot.prefix[-1]] = _RARELY
        if first:
            lessons["edge", stem[-1] in self._vowels, first] = _SOMETIMES
            met = self._meetings[first.shape[0]]
            changed = sum(met.values()) + _RARELY
            lessons["end", stem[-1], first.shape[0]] = changed / (len(met) + 1)
            lessons["vowel", last_vowel(stem, self._vowels)] = _RARELY
            for letter in filter(str.isupper, slot.suffix):
                lessons["harmony", last_vowel(stem, self._vowels), letter] = _SOMETIMES
        for number, named in self._named.items():  # as person, number and polarity may be fused
            lessons["position", name, number, named.intersection(cell)] = _SOMETIMES
        lessons["word", word.key] = _SOMETIMES * self._irregular
        if entry:
            lessons["word", word.key, slot.prefix, slot.suffix[:1]] = _SOMETIMES * self._irregular
            for rival, chance in entry.runners_up:
                other = self._slots_of(rival).get(cell, slot)
                if (other.prefix, other.suffix) != (slot.prefix, slot.suffix):
                    lessons["paradigm", word.key, rival] = chance
        return lessons

    def _features(self, cell: Cell) -> dict[Lesson, float]:
        if cell not in self._of_cell:
            name = self._class.name
            features = sorted(set(cell) - {name})
            pairs = list(combinations(features, 2))
            lessons: dict[Lesson, float] = {("cell", cell): _OFTEN * self._fusion}
            # A form with an unknown feature is not just doubtful: nothing is predicted for it.
            lessons |= {("feature", name, f): 2 for f in features}
            lessons |= {
                ("pair", name, *pair): (self._fusion + _RARELY) / len(pairs) for pair in pairs
            }
            lessons |= {("exists", name, d): _OFTEN for d in self._existence.doubts(cell)}
            self._of_cell[cell] = lessons
        return self._of_cell[cell]

    def _slot(self, word: Lexeme, cell: Cell) -> Slot:
        entry = self._grammar.entry(word.key)
        return (self._slots_of(entry.paradigm).get(cell) if entry else None) or Slot(cell)

    def _slots_of(self, name: str) -> dict[Cell, Slot]:
        if name not in self._slots:
            slots = self._grammar.paradigm(name).slots
            self._slots[name] = {slot.cell: slot for slot in reversed(slots)}
        return self._slots[name]

    def _shape(self, word: Lexeme) -> Hashable:
        entry = self._grammar.entry(word.key)
        stem = entry.stems[0].text if entry and entry.stems else word.lemma
        return entry and entry.paradigm, stem[-1], last_vowel(stem, self._vowels)

    def _confidence(self, word: Lexeme) -> float:
        entry: Entry | None = self._grammar.entry(word.key)
        return entry.confidence if entry else 0.0
