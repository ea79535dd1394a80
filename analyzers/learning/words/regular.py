"""What a word would be like if it followed a paradigm in everything."""

from analyzers.grammar.description import Cell
from analyzers.grammar.model import Entry, Grammar, Paradigm, Stem
from analyzers.learning.conditions import members_of
from analyzers.learning.inflection import inflector_for
from analyzers.learning.words.slots import Slots
from analyzers.learning.words.stems import StemMaker


class Regular:
    """With the paradigm's marks, and none of its own."""

    def __init__(self, grammar: Grammar) -> None:
        self._grammar = grammar
        self._makers: dict[str, StemMaker] = {}

    def entry(self, lemma: str, paradigm: Paradigm) -> Entry:
        alphabet = self._grammar.alphabet
        if paradigm.name not in self._makers:
            slots = Slots((), (), alphabet, paradigm.has_prefixes)
            for slot in paradigm.regular_slots:
                slots.add(slot)
            self._makers[paradigm.name] = StemMaker(self._grammar.stem_rules, slots, alphabet)
        every = (1 << len(paradigm.regular_slots)) - 1
        base = alphabet.pack(paradigm.stem_of(lemma))
        found, _ = self._makers[paradigm.name].stems(base, every, paradigm.marks)
        stems = tuple(
            Stem(alphabet.spell(stem), tuple(members_of(bits).tolist()), rules)
            for stem, (bits, rules) in found.items()
        )
        return Entry(lemma, paradigm.word_class, paradigm.name, stems)

    def table(self, lemma: str, paradigm: Paradigm) -> dict[Cell, tuple[str, ...]]:
        inflector = inflector_for(paradigm, self._grammar.alphabet)
        stems = {i: stem.text for stem in self.entry(lemma, paradigm).stems for i in stem.slots}
        table: dict[Cell, tuple[str, ...]] = {}
        for index, stem in sorted(stems.items()):
            cell, form = paradigm.slots[index].cell, inflector.forms(stem)[index]
            table[cell] = tuple(dict.fromkeys([*table.get(cell, ()), form]))
        return table
