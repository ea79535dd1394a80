"""What a linguist has decided, in the terms that the learner needs."""

from collections.abc import Callable, Sequence
from contextlib import suppress
from dataclasses import replace

from analyzers.errors import MorphloomError
from analyzers.grammar.alphabet import Alphabet
from analyzers.grammar.description import Cell, Description, ParadigmPlan, Slot
from analyzers.grammar.notation import NotationError, parse_change, parse_rule, parse_stem_change
from analyzers.grammar.operations import Operation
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
        self._minor_rules = description.minor_rules
        shapes = [a.shape for word_class in description.word_classes for a in word_class.affixes]
        self.has_prefixes = any(a.position < 0 for c in description.word_classes for a in c.affixes)
        # A capital is a meta-letter, unless given forms have it in their affixes.
        written = {
            letter
            for word in description.lexemes
            if shapes or word.underlying
            for answer in word.answers
            for text in answer.forms
            for letter in {*text[1:]} - {*word.lemma.upper()}
        }
        shapes += ["".join({*w.underlying} - {*w.lemma}) for w in description.lexemes]
        self.metas = frozenset(filter(str.isupper, {*"".join(shapes)} - written))

    def minor(self, alphabet: Alphabet, early: bool) -> list[tuple[str, Rule | Operation]]:
        """With their marks. Operations come `early`; rules may name what is learned after."""
        found = []
        for rule in self._minor_rules:
            try:
                change = parse_stem_change(rule.change, alphabet)
            except NotationError as error:
                if early:
                    continue
                where = _("Minor rule “%(rule)s”") % {"rule": rule.change}
                raise MorphloomError(f"{where}: {error}") from error
            if isinstance(change, Operation) == early:
                found.append((rule.mark, change))
        return found

    def forbidden_operations(self, alphabet: Alphabet) -> list[Operation]:
        """With their shapes packed."""
        found = []
        for text in (text for plan in self.plans.values() for text in plan.forbidden):
            with suppress(NotationError):  # `read_rules` reports it, once all letters are known
                if isinstance(change := parse_change(text, alphabet), Operation):
                    found.append(replace(change, shape=alphabet.pack(change.shape)))
        return found

    def names(self, text: str) -> bool:
        """Whether any of the rules has this in it."""
        rules = [rule for plan in self.plans.values() for rule in plan.approved + plan.forbidden]
        return any(text in rule for rule in [*rules, *(each.change for each in self._minor_rules)])

    def read_rules(self, alphabet: Alphabet) -> None:
        """Once the alphabet has its meta-letters, which a rule may name."""
        for name, plan in self.plans.items():
            self.approved[name] = _parsed(plan, plan.approved, alphabet, parse_rule)
            self.forbidden[name] = _parsed(plan, plan.forbidden, alphabet, parse_change)

    @property
    def all_approved(self) -> list[Rule]:
        return list(dict.fromkeys(rule for rules in self.approved.values() for rule in rules))

    @property
    def all_forbidden(self) -> list[Rule]:
        """Rules belong to the language, so one is not learned if any paradigm forbids it."""
        return [rule for rules in self.forbidden.values() for rule in rules]


def _parsed(
    plan: ParadigmPlan,
    rules: Sequence[str],
    alphabet: Alphabet,
    parse: Callable[[str, Alphabet], Rule | Operation],
) -> tuple[Rule, ...]:
    parsed = []
    for text in rules:
        try:
            parsed.append(parse(text, alphabet))
        except NotationError as error:
            where = _("Paradigm %(name)s, rule “%(rule)s”") % {"name": plan.name, "rule": text}
            raise MorphloomError(f"{where}: {error}") from error
    return tuple(dict.fromkeys(rule for rule in parsed if isinstance(rule, Rule)))
