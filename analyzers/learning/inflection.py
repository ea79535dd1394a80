"""Inflect a stem in all the slots of a paradigm at once, and read stems back off forms."""

from collections import defaultdict
from functools import lru_cache

from analyzers.grammar.alphabet import PREFIX_BOUNDARY, SUFFIX_BOUNDARY, Alphabet
from analyzers.grammar.description import Cell, Slot
from analyzers.grammar.model import Paradigm
from analyzers.grammar.rules import Rule, rewriter
from analyzers.learning.reduplication import copy_in

_CACHED_FORMS = 100_000


class Inflector:
    """Gives what `Grammar.inflect` gives, with one pass of each rule over a whole table."""

    def __init__(
        self, slots: tuple[Slot, ...], rules: tuple[Rule, ...], alphabet: Alphabet
    ) -> None:
        self.slots, self._alphabet = slots, alphabet
        self.cells = [slot.cell for slot in slots]
        self.by_cell: dict[Cell, list[int]] = {}
        mark = PREFIX_BOUNDARY if any(slot.prefix for slot in slots) else ""
        batches: dict[tuple[Rule, ...], list[int]] = defaultdict(list)
        conditional = [rule for rule in rules if rule.features]
        for index, slot in enumerate(slots):
            self.by_cell.setdefault(slot.cell, []).append(index)
            batches[tuple(rule for rule in conditional if not rule.applies_in(slot.cell))].append(
                index
            )
        self._batches = [
            (
                [rewriter(rule, alphabet) for rule in rules if rule not in idle],
                indexes,
                [
                    (
                        alphabet.pack(slots[i].prefix) + mark,
                        SUFFIX_BOUNDARY + alphabet.pack(slots[i].suffix),
                    )
                    for i in indexes
                ],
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
                for index, form in zip(
                    indexes, self._alphabet.spell(text).split("\n"), strict=True
                ):
                    forms[index] = form
            if len(self._forms) * len(self.slots) > _CACHED_FORMS:
                self._forms = {}
            self._forms[stem] = forms
        return forms

    def stems_of(self, form: str, index: int, base: str) -> list[str]:
        """Stems from which this slot may give the form; rules may have reshaped the join."""
        slot = self.slots[index]
        start, end = len(slot.prefix), len(form) - len(slot.suffix)
        stems = [form[start:end]] if end > start else []
        if any(rewriters for rewriters, _, _ in self._batches):
            stems += [stem[:-k] + base[-k:] for stem in stems for k in (1, 2) if len(stem) > k]
            if end - start > len(base) and (copy := copy_in(form, base)):
                stems.insert(0, copy + base)
            if not form.endswith(slot.suffix):
                stems += [form[start : end + k] for k in (1, -1) if start < end + k <= len(form)]
        return [stem for stem in dict.fromkeys(stems) if self.forms(stem)[index] == form]


@lru_cache(maxsize=512)
def _inflector(slots: tuple[Slot, ...], rules: tuple[Rule, ...], alphabet: Alphabet) -> Inflector:
    return Inflector(slots, rules, alphabet)


def inflector_for(paradigm: Paradigm, alphabet: Alphabet) -> Inflector:
    return _inflector(paradigm.slots, tuple(learned.rule for learned in paradigm.rules), alphabet)
