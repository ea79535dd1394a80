"""Derived words, as entries under their base's lemma.

*kitap* gets a second entry with the stem `kitapçı`, in a copy of the paradigm of the nouns that end
like it. The copy has the derivation's name as a fixed feature.
"""

from collections.abc import Iterator
from dataclasses import replace
from functools import cache
from typing import NamedTuple

from analyzers.formation.joining import Joiner
from analyzers.formation.likeness import Likeness
from analyzers.grammar.formation import Formation, Process
from analyzers.grammar.model import Entry, Grammar, Paradigm


class Derived(NamedTuple):
    formation: Formation
    entry: Entry
    paradigm: Paradigm
    affix: str  # as it is spelt in the first stem


class Deriver:
    def __init__(self, joiner: Joiner) -> None:
        self._joiner = joiner
        self._formations = joiner.grammar.formed_by(Process.DERIVATION)
        self._likeness = cache(lambda word_class: Likeness(joiner, word_class))
        self._paradigms: dict[str, Paradigm] = {}

    def derive(self, base: Entry) -> Iterator[Derived]:
        citation = self._joiner.grammar.paradigm(base.paradigm).citation_affixes[1]
        for formation in (each for each in self._formations if base.word_class in each.bases):
            likeness = self._likeness(formation.result)
            for stem, affix in self._joiner.derive(base, formation):
                word = affix + stem + citation if formation.leading else stem + affix
                pattern = likeness.pattern(word := self._joiner.alphabet.compose(word))
                paradigm = self._copy(likeness.paradigm(pattern), formation)
                ending = paradigm.citation_affixes[1]
                if not (formation.leading and citation):
                    affix = affix if formation.leading else affix.removesuffix(ending)
                    word = word.removesuffix(ending) or word
                else:
                    word = word.removesuffix(citation)
                stems = likeness.stems(word, pattern)
                entry = Entry(
                    base.lemma, formation.result, paradigm.name, stems, marks=pattern.marks
                )
                yield Derived(formation, entry, paradigm, affix)

    def _copy(self, paradigm: Paradigm, formation: Formation) -> Paradigm:
        name = f"{paradigm.name or formation.result}\t{formation.name}"  # which no other has
        if name not in self._paradigms:
            features = formation.name, *paradigm.features
            self._paradigms[name] = replace(paradigm, name=name, features=features)
        return self._paradigms[name]


def with_derived(grammar: Grammar) -> Grammar:
    """The derived words and their paradigms come after all the others."""
    if not grammar.formed_by(Process.DERIVATION):
        return grammar
    deriver = Deriver(Joiner(grammar))
    made = [each for entry in grammar.entries for each in deriver.derive(entry)]
    paradigms = {each.paradigm.name: each.paradigm for each in made}
    return replace(
        grammar,
        paradigms=(*grammar.paradigms, *paradigms.values()),
        entries=(*grammar.entries, *(each.entry for each in made)),
    )
