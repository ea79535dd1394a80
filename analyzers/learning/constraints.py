"""Which slots a word may take (Oflazer, Nirenburg and McShane 2001, section 4.1).

A form is a word in a slot, so every constraint, on words, affixes or features, comes down to
leaving slots out of the word's continuation class.
"""

from collections.abc import Sequence

from analyzers.grammar.description import Condition, Constraint, Relation, Slot, Subject
from analyzers.grammar.model import Paradigm


class Permissions:
    def __init__(self, paradigm: Paradigm, constraints: Sequence[Constraint]) -> None:
        self._paradigm, self._constraints = paradigm, constraints
        self._named = {
            lemma
            for constraint in constraints
            for condition in (constraint.first, constraint.second)
            if condition.subject == Subject.WORD
            for lemma in condition.values
        }
        self._slots: dict[str, tuple[int, ...]] = {}

    def slots(self, lemma: str) -> tuple[int, ...]:
        key = lemma if lemma in self._named else ""
        if key not in self._slots:
            self._slots[key] = tuple(
                index
                for index, slot in enumerate(self._paradigm.slots)
                if not self.broken(key, slot)
            )
        return self._slots[key]

    def broken(self, lemma: str, slot: Slot) -> Constraint | None:
        for constraint in self._constraints:
            if self._holds(constraint.first, lemma, slot) and self._holds(
                constraint.second, lemma, slot
            ) == (constraint.relation == Relation.EXCLUDES):
                return constraint
        return None

    def _holds(self, condition: Condition, lemma: str, slot: Slot) -> bool:
        present = {
            Subject.FEATURE: self._paradigm.tags(slot.cell),
            Subject.PREFIX: (slot.prefix,),
            Subject.SUFFIX: (slot.suffix,),
            Subject.WORD: (lemma,),
        }[condition.subject]
        return any(value in condition.values for value in present)


def show_constraint(constraint: Constraint) -> str:
    """Such as "word milk excludes feature PL"."""
    first, second = (
        f"{condition.subject} {' or '.join(value or '∅' for value in condition.values)}"
        for condition in (constraint.first, constraint.second)
    )
    return f"{first} {constraint.relation} {second}"
