"""The rules of all paradigms, each once, and the linguist's decisions on them."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from enum import StrEnum
from functools import cached_property
from itertools import islice

from analyzers.grammar.alphabet import Alphabet
from analyzers.grammar.explanation import explain_rule
from analyzers.grammar.model import Example
from analyzers.grammar.notation import NotationError, parse_rule, show_rule
from elicit.models import Change
from elicit.services.changes import edit
from elicit.workbench.bench import Bench
from elicit.workbench.sorting import named

_EXAMPLES = 6


class Verdict(StrEnum):
    APPROVE = "approve"
    FORBID = "forbid"
    WITHDRAW = "withdraw"


@dataclass
class Listing:
    notation: str
    alphabet: Alphabet
    paradigms: list[str] = field(default_factory=list)
    approved_in: list[str] = field(default_factory=list)
    examples: dict[str, Example] = field(default_factory=dict)  # by the form they lead to

    @property
    def is_approved(self) -> bool:
        return self.approved_in == self.paradigms

    @property
    def first_examples(self) -> list[Example]:
        return list(islice(self.examples.values(), _EXAMPLES))

    @property
    def more_examples(self) -> int:
        return max(0, len(self.examples) - _EXAMPLES)

    @cached_property
    def meaning(self) -> str:
        try:
            return explain_rule(parse_rule(self.notation, self.alphabet))
        except NotationError as error:
            return str(error)


def canonical(text: str, alphabet: Alphabet) -> str:
    """A rule as the pages show it. One that can no longer be read stays as it was written."""
    try:
        return show_rule(parse_rule(text, alphabet), alphabet)
    except NotationError:
        return text.strip()


def rules_in_use(bench: Bench, names: Sequence[str]) -> list[Listing]:
    """In the order of the first paradigm that has each. Decisions count before they are built."""
    alphabet, found = bench.grammar.alphabet, dict[str, Listing]()
    for name in names:
        paradigm = bench.paradigm(name)
        plan = bench.plan(paradigm)
        approved = [canonical(text, alphabet) for text in plan.approved]
        forbidden = {canonical(text, alphabet) for text in plan.forbidden}
        examples = {show_rule(each.rule, alphabet): each.examples for each in paradigm.rules}
        for notation in dict.fromkeys([*examples, *approved]):
            if notation not in forbidden:
                listing = found.setdefault(notation, Listing(notation, alphabet))
                listing.paradigms.append(name)
                listing.approved_in += [name] * (notation in approved)
                listing.examples |= {each.form: each for each in examples.get(notation, ())}
    return list(found.values())


def forbidden_rules(bench: Bench, names: Sequence[str]) -> list[Listing]:
    alphabet, found = bench.grammar.alphabet, dict[str, Listing]()
    for name in names:
        for text in bench.plan(bench.paradigm(name)).forbidden:
            notation = canonical(text, alphabet)
            found.setdefault(notation, Listing(notation, alphabet)).paradigms.append(name)
    return list(found.values())


def decide(
    change: Change, bench: Bench, name: str, verdict: Verdict, rule: str, replaces: str = ""
) -> None:
    """A learned rule that is replaced is also forbidden, or the learner might bring it back."""
    alphabet, row = bench.grammar.alphabet, named(change, bench, name)
    approved = [canonical(text, alphabet) for text in row.approved]
    forbidden = [text for text in (canonical(t, alphabet) for t in row.forbidden) if text != rule]
    order = [show_rule(learned.rule, alphabet) for learned in bench.paradigm(name).rules]
    if verdict != Verdict.APPROVE:
        approved = [text for text in approved if text != rule]
        forbidden += [rule] * (verdict == Verdict.FORBID)
    elif replaces in approved:
        approved = [rule if text == replaces else text for text in approved]
    else:
        place = replaces if replaces in order else rule
        later = order[order.index(place) + 1 :] if place in order else []
        at = next((i for i, text in enumerate(approved) if text in later), len(approved))
        approved.insert(at, rule)
        forbidden += [place] * (place != rule)
    edit(change, row, approved=[*dict.fromkeys(approved)], forbidden=[*dict.fromkeys(forbidden)])
