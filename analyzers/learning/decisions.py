"""What a linguist has decided, in the terms that the learner needs."""

from collections.abc import Sequence

from analyzers.errors import MorphloomError
from analyzers.grammar.alphabet import Alphabet
from analyzers.grammar.description import Cell, Description, ParadigmPlan, Slot
from analyzers.grammar.notation import NotationError, parse_rule
from analyzers.grammar.rules import Rule
from analyzers.translation import gettext as _


class Decisions:
    def __init__(self, description: Description, alphabet: Alphabet) -> None:
        self.plans = {plan.name: plan for plan in description.paradigms}
        self.slots: dict[tuple[str, Cell], list[Slot]] = {}
        for plan in description.paradigms:
            for slot in plan.slots:
                self.slots.setdefault((plan.name, slot.cell), []).append(slot)
        self.approved: dict[str, tuple[Rule, ...]] = {}
        self.forbidden: dict[str, tuple[Rule, ...]] = {}

    def names(self, text: str) -> bool:
        """Whether any of the rules has this in it."""
        return any(
            text in r for plan in self.plans.values() for r in plan.approved + plan.forbidden
        )

    def read_rules(self, alphabet: Alphabet) -> None:
        """Once the alphabet has its meta-letters, which a rule may name."""
        for name, plan in self.plans.items():
            self.approved[name] = _parsed(plan, plan.approved, alphabet)
            self.forbidden[name] = _parsed(plan, plan.forbidden, alphabet)

    @property
    def all_forbidden(self) -> list[Rule]:
        """Rules belong to the language, so one is not learned if any paradigm forbids it."""
        return [rule for rules in self.forbidden.values() for rule in rules]


def _parsed(plan: ParadigmPlan, rules: Sequence[str], alphabet: Alphabet) -> tuple[Rule, ...]:
    parsed = []
    for text in rules:
        try:
            parsed.append(parse_rule(text, alphabet))
        except NotationError as error:
            where = _("Paradigm %(name)s, rule “%(rule)s”") % {"name": plan.name, "rule": text}
            raise MorphloomError(f"{where}: {error}") from error
    return tuple(dict.fromkeys(parsed))
