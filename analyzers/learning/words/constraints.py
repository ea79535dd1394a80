"""Which slots a word may take (Oflazer, Nirenburg and McShane 2001, section 4.1).

A form is a word in a slot, so every constraint, on words, affixes or features, comes down to
leaving slots out of the word's continuation class.
"""

from collections.abc import Sequence

from analyzers.grammar.description import Condition, Constraint, Relation, Slot, Subject


class Permissions:
    def __init__(self, features: Sequence[str], constraints: Sequence[Constraint]) -> None:
        """`features` are those that the paradigm fixes."""
        self._features, self._constraints = features, constraints
        self._named = {
            lemma
            for constraint in constraints
            for condition in (constraint.first, constraint.second)
            if condition.subject == Subject.WORD
            for lemma in condition.values
        }

    def names(self, lemma: str) -> bool:
        """The words that no constraint names are all treated alike."""
        return lemma in self._named

    def broken(self, lemma: str, slot: Slot) -> Constraint | None:
        for constraint in self._constraints:
            if self._holds(constraint.first, lemma, slot) and self._holds(
                constraint.second, lemma, slot
            ) == (constraint.relation == Relation.EXCLUDES):
                return constraint
        return None

    def _holds(self, condition: Condition, lemma: str, slot: Slot) -> bool:
        present = {
            Subject.FEATURE: (*slot.cell, *self._features),
            Subject.PREFIX: (slot.prefix, *(a.shape for a in slot.affixes if a.position < 0)),
            Subject.SUFFIX: (slot.suffix, *(a.shape for a in slot.affixes if a.position > 0)),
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
