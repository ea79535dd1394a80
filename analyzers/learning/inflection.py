"""Inflect a stem in all the slots of a paradigm at once."""

from collections import defaultdict
from functools import lru_cache

from analyzers.grammar.alphabet import Alphabet
from analyzers.grammar.description import Cell, Slot
from analyzers.grammar.model import Paradigm, frame
from analyzers.grammar.rules import Rule, rewriter

_CACHED_FORMS = 100_000


class Inflector:
    """Gives what `Grammar.inflect` gives, with one pass of each rule over a whole table."""

    def __init__(
        self, slots: tuple[Slot, ...], rules: tuple[Rule, ...], prefixing: bool, alphabet: Alphabet
    ) -> None:
        self.slots, self._alphabet = slots, alphabet
        self.by_cell: dict[Cell, list[int]] = {}
        batches: dict[tuple[Rule, ...], list[int]] = defaultdict(list)
        conditional = [rule for rule in rules if rule.features]
        for index, slot in enumerate(slots):
            self.by_cell.setdefault(slot.cell, []).append(index)
            idle = tuple(rule for rule in conditional if not rule.applies_in(slot.cell))
            batches[idle].append(index)
        self._batches = [
            (
                [rewriter(rule, alphabet) for rule in rules if rule not in idle],
                indexes,
                [frame(slots[index], alphabet, prefixing) for index in indexes],
            )
            for idle, indexes in batches.items()
        ]
        self._forms: dict[str, list[str]] = {}

    def forms(self, stem: str) -> list[str]:
        """One form for each slot."""
        if (forms := self._forms.get(stem)) is None:
            forms, packed = [""] * len(self.slots), self._alphabet.pack(stem)
            for rewriters, indexes, frames in self._batches:
                text = "\n".join([before + packed + after for before, after in frames])
                for rewrite in rewriters:
                    text = rewrite(text)
                spelt = self._alphabet.spell(text).split("\n")
                for index, form in zip(indexes, spelt, strict=True):
                    forms[index] = form
            if len(self._forms) * len(self.slots) > _CACHED_FORMS:
                self._forms = {}
            self._forms[stem] = forms
        return forms


_inflector = lru_cache(maxsize=512)(Inflector)


def inflector_for(paradigm: Paradigm, alphabet: Alphabet) -> Inflector:
    rules = tuple(learned.rule for learned in paradigm.rules)
    return _inflector(paradigm.slots, rules, paradigm.has_prefixes, alphabet)
