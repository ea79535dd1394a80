"""The figures of `morphloom info`, worked out once when the analyzer is compiled."""

from collections import Counter, defaultdict
from collections.abc import Hashable, Iterable
from dataclasses import replace
from functools import cache, lru_cache
from typing import Any

import numpy as np
from rapidfuzz.distance import Prefix

from analyzers.fst.transducer import Entrances, Frame, Transducer
from analyzers.grammar.description import Cell, LexemeKey
from analyzers.grammar.model import Entry, Grammar, Paradigm, Stem
from analyzers.grammar.products import product_of
from analyzers.grammar.rules import AnyOf, Boundary, Rule
from analyzers.grammar.unlisted import Models

# Shorter stretches are what ordinary rules and affixes consist of.
_SHORTEST_WORD = 4


def count_grammar(grammar: Grammar, forms: int) -> dict[str, Any]:
    members: dict[str, list[Entry]] = defaultdict(list)
    for entry in grammar.entries:
        members[entry.paradigm].append(entry)
    vast = list(dict.fromkeys(each.word_class for each in grammar.unlisted))
    return {
        "lexemes": len(grammar.entries),
        "forms": forms,
        **({"vast_classes": vast} if vast else {}),
        "rules": len({learned.rule for p in grammar.paradigms for learned in p.rules})
        + len(grammar.stem_rules),
        "extra_stems": sum(not stem.rules for e in grammar.entries for stem in e.stems[1:]),
        "listed_forms": sum(_listed(grammar, p, members[p.name]) for p in grammar.paradigms),
        "paradigms": [
            {
                "name": paradigm.name,
                "stem": paradigm.stem,
                "rules": len({learned.rule for learned in paradigm.rules}),
                "lexemes": len(members[paradigm.name]),
            }
            for paradigm in grammar.paradigms
        ],
    }


def count_pairs(transducer: Transducer, sets_of: dict[str, list[int]], tags: int) -> int:
    """The distinct (analysis, form) pairs of the first so many tags, which are of inflection.

    Only a cell with several slots has to be spelt out.
    """
    slots = transducer.slots
    prefixed = any(any(texts) for texts in transducer.beginnings.values())

    @cache
    def cells(*sets: int) -> tuple[int, list[int]]:
        """How many cells have one slot, and the tags of those with more."""
        counts = np.bincount(slots.tag_of[np.concatenate([*map(slots.members, sets)])])[:tags]
        return int((counts == 1).sum()), np.flatnonzero(counts > 1).tolist()

    @lru_cache(maxsize=2000)
    def frames(
        sets: tuple[int, ...], entrances: Entrances, own: int, state: int
    ) -> Iterable[Frame]:
        """Those of one stem, in the cells that have several slots."""
        members = slots.members(own)
        wanted = np.isin(slots.tag_of[members], cells(*sets)[1])
        return transducer.frames_of(entrances, members[wanted], state)

    total, variants = 0, dict[Hashable, int]()
    for lemma, sets in sets_of.items():
        single, several = cells(*sets) if sets else (0, [])
        total += single
        if several:
            # Without prefixes, what all its stems start with cannot tell two forms apart.
            stems = transducer.stems(lemma)
            texts = [stem.text for stem in stems]
            shared = 0 if prefixed else Prefix.similarity(min(texts), max(texts))
            key = *sets, *((text[shared:], *place) for text, *place in stems)
            if key not in variants:
                around = ((text, frames(tuple(sets), *place)) for text, *place in stems)
                variants[key] = len(
                    {(tag, a + text + b) for text, own in around for tag, a, b in own}
                )
            total += variants[key]
    return total


def count_unlisted(grammar: Grammar) -> int:
    """The unlisted cells of all the words. Variants count as one."""
    total = 0
    for unlisted in grammar.unlisted:
        product, models = product_of(unlisted.table), Models(grammar, unlisted)
        sizes = [sum(map(product.size, region.boxes)) for region in unlisted.regions]
        for number in map(replace(unlisted, listed=frozenset()).model_of, unlisted.listed):
            if number is not None:
                sizes[number] -= 1
        served = (frozenset[int]().union(*models.served(e).values()) for e in grammar.entries)
        total += sum(n * sum(sizes[at] for at in own) for own, n in Counter(served).items())
    return total


def _listed(grammar: Grammar, paradigm: Paradigm, entries: list[Entry]) -> int:
    """Forms kept whole: in an entry, as an affix on no stem, or in a rule for just that word."""
    found: set[tuple[LexemeKey, Cell, str]] = set()
    naming: dict[str, set[Rule]] = defaultdict(set)
    for learned in paradigm.rules:
        for text in _spelt_out(learned.rule):
            naming[text].add(learned.rule)
    for entry in entries:
        if entry.listed:
            found.update((entry.key, cell, form) for cell, form in entry.listed)
        whole = {stem.text for stem in entry.stems if _is_whole(grammar, entry, stem)}
        if whole or any(stem.text in naming for stem in entry.stems):
            for made in grammar.derive(entry):
                if made.stem in whole or any(
                    rule in naming.get(made.stem, ()) for rule, _ in made.steps
                ):
                    found.add((entry.key, made.cell, made.form))
    return len(found)


def _is_whole(grammar: Grammar, entry: Entry, stem: Stem) -> bool:
    """Whether the stem is empty, or comes from a stem rule that spells out this very word."""
    changes = (grammar.stem_rules[number].change for number in stem.rules)
    return not stem.text or any(
        isinstance(change, Rule) and entry.stems[0].text in _spelt_out(change) for change in changes
    )


def _spelt_out(rule: Rule) -> list[str]:
    """What would be a whole stem in a rule: plain letters between boundaries, or a long target."""
    items = (*rule.left, *rule.target, *rule.right)
    signs = {AnyOf: "\t", Boundary: "\n"}
    text = "".join(item if isinstance(item, str) else signs[type(item)] for item in items)
    runs = [run for run in text.split("\n")[1:-1] if run]
    return runs + ["".join(rule.target)] * (len(rule.target) >= _SHORTEST_WORD)
