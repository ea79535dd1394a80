"""Spell a clitic or a derivational affix by the language's rules.

A clitic leaves its host as it is: *kitap* and `dA` give *kitapta*, whatever the rules would do to
the *p*. A derivational affix is inside the word, where the stem may change too.
"""

from collections import Counter
from collections.abc import Sequence
from functools import cache

from analyzers.formation.edges import Edge, Edges, meta_letters
from analyzers.grammar.alphabet import PREFIX_BOUNDARY, SUFFIX_BOUNDARY
from analyzers.grammar.formation import Formation, Shape
from analyzers.grammar.model import Entry, Grammar
from analyzers.grammar.rules import Cascade, Rule, rewriter


def shapes_beside(shapes: Sequence[Shape], letter: str) -> list[Shape]:
    return [s for s in shapes if letter in s.beside] or [s for s in shapes if not s.beside]


def overhang(packed: str, host: str, leading: bool = False) -> str:
    """What the rules have left of the affixes, with any letter that they added to the host."""
    if leading:
        affix, _, stem = packed.partition(SUFFIX_BOUNDARY)[0].rpartition(PREFIX_BOUNDARY)
        return affix + (stem.removesuffix(host) if stem.endswith(host) else "")
    stem, _, affix = packed.rpartition(PREFIX_BOUNDARY)[2].partition(SUFFIX_BOUNDARY)
    return (stem.removeprefix(host) if stem.startswith(host) else "") + affix


class Joiner:
    def __init__(self, grammar: Grammar) -> None:
        self.grammar, self.alphabet = grammar, grammar.alphabet
        # A word list has no rules of its own, and a linguist may have changed some paradigm's.
        sizes = Counter(entry.paradigm for entry in grammar.entries)
        usual = max(grammar.paradigms, key=lambda p: (bool(p.rules), sizes[p.name]), default=None)
        self.rules = [each.rule for each in usual.rules if not each.rule.features] if usual else []
        self._start = PREFIX_BOUNDARY if usual and usual.has_prefixes else ""
        self.metas = meta_letters(self.rules, self.alphabet)
        harmony = [rule for rule in self.rules if "".join(rule.target) in self.metas]
        self._cascades = Cascade(self.rules, self.alphabet), Cascade(harmony, self.alphabet)
        self.edges = {side: Edges(self.alphabet, self.rules, side) for side in (False, True)}
        self.spell = cache(self._spell)

    def spellings(self, formation: Formation, edge: Edge) -> list[str]:
        shapes = shapes_beside(formation.shapes, edge.letter)
        spelt = (self.spell(shape, formation.leading, edge) for shape in shapes)
        return [text for text in dict.fromkeys(spelt) if text]

    def stem(self, entry: Entry) -> str:
        """A word as it stands inside another: *kitap*, or *wod* for *woda*."""
        return self.grammar.paradigm(entry.paradigm).stem_of(entry.lemma)

    def derive(self, entry: Entry, formation: Formation) -> list[tuple[str, str]]:
        """The base and the affix as they are spelt in each new stem."""
        alphabet, leading, stem = self.alphabet, formation.leading, self.stem(entry)
        found = []
        for shape in shapes_beside(formation.shapes, self.edges[leading].of(stem).letter):
            word = self._lexical(alphabet.pack(stem), shape, leading)
            for each in () if shape.only_harmony else self.grammar.stem_rules:
                marked = not each.mark or (each.mark in entry.marks) != each.unless
                if marked and isinstance(each.change, Rule) and not each.change.features:
                    word = rewriter(each.change, alphabet)(word)
            word = self._cascades[shape.only_harmony](word, ())
            if leading:
                affix, _, base = word.partition(SUFFIX_BOUNDARY)[0].partition(PREFIX_BOUNDARY)
            else:
                base, _, affix = word.partition(SUFFIX_BOUNDARY)
            found.append((alphabet.spell(base), alphabet.spell(affix)))
        return list(dict.fromkeys(found))

    def _spell(self, shape: Shape, leading: bool, edge: Edge) -> str:
        host = self.alphabet.pack(self.edges[leading].word(edge))
        word = self._cascades[shape.only_harmony](self._lexical(host, shape, leading), ())
        return self.alphabet.spell(overhang(word, host, leading))

    def _lexical(self, host: str, shape: Shape, leading: bool) -> str:
        affix = self.alphabet.pack(shape.text)
        if leading:
            return affix + PREFIX_BOUNDARY + host + SUFFIX_BOUNDARY
        return self._start + host + SUFFIX_BOUNDARY + affix
