"""Place one word anew in a grammar that stays as it is: a quick stand-in for learning again.

*kot* was taken to go like *bilet*, and the speaker says *kota*. Of the words with answers, *pilot*
and its like would give that form, so *kot* takes their paradigm and marks, and gets *koci* too.
"""

from collections import defaultdict
from collections.abc import Iterable, Mapping
from dataclasses import replace
from math import exp
from typing import NamedTuple

from rapidfuzz.distance import Postfix

from analyzers.grammar.description import Cell, Lexeme
from analyzers.grammar.model import Entry, Grammar, Paradigm, Stem
from analyzers.grammar.unlisted import with_cells
from analyzers.learning.conditions import members_of
from analyzers.learning.words.slots import Slots
from analyzers.learning.words.stems import StemMaker

_LONGEST_ENDING = 5  # letters, each of which makes a model e times as telling


class _Way(NamedTuple):
    paradigm: str
    marks: frozenset[str]
    stem: str
    slots: frozenset[int]  # its paradigm's


def refit(grammar: Grammar, words: Iterable[Lexeme]) -> Grammar:
    """The grammar's attested entries are the models. An answer that none fits changes nothing."""
    words = list(words)
    grammar = with_cells(grammar, (answer.cell for word in words for answer in word.answers))
    entries = {entry.key: entry for entry in grammar.entries}
    for word in words:
        if entry := _refitted(grammar, word):
            entries[word.key] = entry
    return replace(grammar, entries=tuple(entries.values()))


def misses(grammar: Grammar, entry: Entry, given: Mapping[Cell, tuple[str, ...]]) -> int:
    """The number of given forms that the entry does not have."""
    paradigm, made = grammar.paradigm(entry.paradigm), set(entry.listed)
    wanted = {(cell, form) for cell, forms in given.items() for form in forms}
    for stem in entry.stems:
        slots = (paradigm.slots[index] for index in stem.slots)
        made.update(
            (slot.cell, grammar.inflect(paradigm, stem.text, slot))
            for slot in slots
            if slot.cell in given
        )
    return len(wanted - made)


def _refitted(grammar: Grammar, word: Lexeme) -> Entry | None:
    given = {cell: forms for cell, forms in word.evidence.items() if forms}
    old = grammar.entry(word.key)
    if old and old.attested and not given:  # its answers were taken back
        old = None
    wrong = misses(grammar, old, given) if old else float("inf")
    if not wrong or word.marks or word.underlying or word.stems:  # a linguist's word stands
        return None
    weights = _ways(grammar, word, old)
    tried = _entries(grammar, word, weights, given)
    errors = {way: misses(grammar, entry, given) for way, entry in tried.items()}
    best = min(errors, key=lambda way: (errors[way], -weights[way]), default=None)
    if best is None or errors[best] >= wrong:
        return None
    return _entries(grammar, word, [best])[best]


def _ways(grammar: Grammar, word: Lexeme, old: Entry | None) -> dict[_Way, float]:
    """The models', weighed by shared endings, and its own with one minor rule more or less."""
    weights: dict[tuple[str, frozenset[str]], float] = defaultdict(float)
    models: dict[tuple[str, frozenset[str]], Entry] = {}
    for model in grammar.entries:
        if not model.attested or model.word_class != word.word_class or model.key == word.key:
            continue
        if word.paradigm in ("", model.paradigm) and grammar.paradigm(model.paradigm).suits(
            word.lemma
        ):
            kind = model.paradigm, frozenset(model.marks)
            models.setdefault(kind, model)
            weights[kind] += exp(min(Postfix.similarity(model.lemma, word.lemma), _LONGEST_ENDING))
    ways = {}
    for (name, marks), weight in weights.items():
        paradigm = grammar.paradigm(name)
        slots = _slots(paradigm, models[name, marks])
        ways[_Way(name, marks, paradigm.stem_of(word.lemma), slots)] = weight
    if old and old.stems:
        slots = _slots(grammar.paradigm(old.paradigm), old)
        for mark in dict.fromkeys(rule.mark for rule in grammar.stem_rules if rule.mark):
            marks = frozenset(old.marks) ^ {mark}
            ways.setdefault(_Way(old.paradigm, marks, old.stems[0].text, slots), 1)
    # The marks that go by its shape were right, so the way that changes fewest is likeliest.
    own = old.marks if old else None
    return {w: x / exp(len(w.marks.symmetric_difference(own or w.marks))) for w, x in ways.items()}


def _slots(paradigm: Paradigm, model: Entry) -> frozenset[int]:
    """The model's, and the regular ones of the cells in which it has an exception or no form."""
    own = {index for stem in model.stems for index in stem.slots}
    filled = {paradigm.slots[index].cell for index in own}
    regular = enumerate(paradigm.regular_slots)
    return frozenset(own.union(index for index, slot in regular if slot.cell not in filled))


def _entries(
    grammar: Grammar, word: Lexeme, ways: Iterable[_Way], cells: Mapping[Cell, object] | None = None
) -> dict[_Way, Entry]:
    """With only those cells, if any are named, so that trying many ways costs little."""
    alphabet = grammar.alphabet
    pool = Slots((), (), alphabet, any(paradigm.has_prefixes for paradigm in grammar.paradigms))
    indexes: dict[_Way, dict[int, int]] = {}  # from a slot's number in the pool
    for way in ways:
        slots = grammar.paradigm(way.paradigm).slots
        wanted = (index for index in way.slots if cells is None or slots[index].cell in cells)
        indexes[way] = {pool.add(slots[index]).bit_length() - 1: index for index in wanted}
    maker, entries = StemMaker(grammar.stem_rules, pool, alphabet), {}
    for way, own in indexes.items():
        found, _ = maker.stems(alphabet.pack(way.stem), sum(1 << n for n in own), way.marks)
        stems = tuple(
            Stem(
                alphabet.spell(text),
                tuple(sorted(own[n] for n in members_of(bits).tolist())),
                rules,
            )
            for text, (bits, rules) in found.items()
        )
        marks = tuple(sorted(way.marks))
        entries[way] = Entry(
            word.lemma, word.word_class, way.paradigm, stems, (), word.homonym, marks=marks
        )
    return entries
