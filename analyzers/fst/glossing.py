"""From a form's analyses to its morphs and glosses, by deriving each analysis again."""

from collections import defaultdict
from collections.abc import Iterator, Mapping
from typing import NamedTuple

from analyzers.fst.lookup import Reading
from analyzers.fst.slots import Tags
from analyzers.grammar.description import Affix, Cell, LexemeKey
from analyzers.grammar.formation import Attested
from analyzers.grammar.leipzig import gloss_of, interlinear
from analyzers.grammar.model import Entry, Grammar, Paradigm, Stem
from analyzers.grammar.morphs import Morph, Role, cut, cut_listed, implied_features
from analyzers.grammar.texts import cut_line, gloss_line, one_column
from analyzers.grammar.unlisted import excerpt

# Of a paradigm: the slots that fill each cell, and what each affix implies.
_Facts = tuple[dict[Tags, list[int]], dict[Affix, set[str]]]
_ROLES = {"stem": Role.STEM, "prefix": Role.PREFIX, "suffix": Role.SUFFIX, "infix": Role.SUFFIX}


class Glossed(NamedTuple):
    reading: Reading
    cut: str  # "ev-ler-den"
    gloss: str  # "house-PL-ABL"
    morphs: tuple[Morph, ...]
    glosses: tuple[str, ...]  # one for each morph


def as_attested(word: Attested) -> Glossed:
    """As people cut it and glossed it."""
    morphs = tuple(
        [Morph(morph.text, _ROLES.get(morph.kind, Role.CLITIC)) for morph in word.morphs]
    )
    lines = cut_line(word.morphs), one_column(gloss_line(word.morphs))
    glosses = tuple([morph.gloss for morph in word.morphs])
    return Glossed(Reading(word.lemma, word.features), *lines, morphs, glosses)


class Glosser:
    """The grammar need have only the entries that will be asked for."""

    def __init__(self, grammar: Grammar, meanings: Mapping[LexemeKey, str]) -> None:
        self._grammar, self._meanings = grammar, meanings
        self._entries: dict[str, list[Entry]] = defaultdict(list)
        for entry in grammar.entries:
            self._entries[entry.lemma].append(entry)
        self._known: dict[str, _Facts] = {}

    def gloss(self, form: str, reading: Reading) -> list[Glossed]:
        """One result, but for homonyms that differ in their meaning or their morphs."""
        found: dict[tuple[str, str], Glossed] = {}
        for entry in self._entries[reading.lemma]:
            if morphs := next(self._cuts(entry, form, reading.features), None):
                glossed = self._glossed(entry, reading, morphs)
                found.setdefault((glossed.cut, glossed.gloss), glossed)
        return list(found.values())

    def gloss_cell(self, entry: Entry, cell: Cell, form: str) -> Glossed:
        """For a form that is known to be this word's. One that cannot be cut is left whole."""
        reading = Reading(entry.lemma, self._grammar.paradigm(entry.paradigm).tags(cell))
        whole = Morph(form, Role.STEM, tuple([f for f in cell if f != entry.word_class]))
        morphs = next(self._cuts(entry, form, reading.features), (whole,))
        return self._glossed(entry, reading, morphs)

    def _glossed(self, entry: Entry, reading: Reading, morphs: tuple[Morph, ...]) -> Glossed:
        meaning = self._meanings.get(entry.key) or entry.lemma
        glosses = tuple([gloss_of(morph, meaning) for morph in morphs])
        return Glossed(reading, *interlinear(morphs, glosses), morphs, glosses)

    def _cuts(self, entry: Entry, form: str, tags: Tags) -> Iterator[tuple[Morph, ...]]:
        grammar = self._grammar
        paradigm = grammar.paradigm(entry.paradigm)
        own = paradigm.cell_of(tags)
        if any(each.model_of(own) is not None for each in grammar.unlisted):
            grammar, entry = excerpt(grammar, entry, [own])
            yield from Glosser(grammar, {})._cuts(entry, form, tags)
            return
        filling, implied = self._facts(paradigm)
        indexes = filling.get(tags, [])
        for index in indexes:
            slot = paradigm.slots[index]
            for stem in entry.stems:
                if index in stem.slots and grammar.inflect(paradigm, stem.text, slot) == form:
                    yield cut(grammar, entry, stem, slot, implied)
        for cell, listed in entry.listed:
            if listed == form and paradigm.tags(cell) == tags:
                features = tuple([feature for feature in cell if feature != entry.word_class])
                stem = Stem(entry.stems[0].text if entry.stems else entry.lemma, ())
                slots = [paradigm.slots[index] for index in indexes]
                regular = cut(grammar, entry, stem, slots[0], implied) if slots else ()
                yield cut_listed(form, features, regular)

    def _facts(self, paradigm: Paradigm) -> _Facts:
        if paradigm.name not in self._known:
            filling = defaultdict(list)
            for index, slot in enumerate(paradigm.slots):
                filling[paradigm.tags(slot.cell)].append(index)
            self._known[paradigm.name] = filling, implied_features(paradigm)
        return self._known[paradigm.name]
