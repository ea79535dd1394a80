"""Compounds: a known stem, any linking letters, and a whole inflected word.

The second member keeps its own forms, so its endings follow its own vowels.
"""

from analyzers.formation.joining import Joiner
from analyzers.grammar.formation import SEAM, Formation, Process
from analyzers.grammar.model import Grammar


def first_members(formation: Formation, joiner: Joiner) -> list[tuple[str, str]]:
    """Each one's lemma, and its spelling without the link."""
    entries = (entry for entry in joiner.grammar.entries if entry.word_class in formation.bases)
    return sorted({(e.lemma, joiner.stem(e)) for e in entries if SEAM not in e.lemma})


def prefixed_features(formation: Formation, grammar: Grammar) -> set[tuple[str, ...]]:
    """Of the cells that a compound lacks, since some word of its class has a prefix there."""
    paradigms = (each for each in grammar.paradigms if each.word_class == formation.result)
    found = {each.tags(slot.cell) for each in paradigms for slot in each.slots if slot.prefix}
    derived = grammar.formed_by(Process.DERIVATION)
    return found.union((tags[0], each.name, *tags[1:]) for tags in found for each in derived)
