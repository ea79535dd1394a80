"""The language's rules, each once, and the linguist's decisions on them."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from enum import StrEnum
from functools import cached_property
from itertools import islice

from analyzers.grammar.alphabet import Alphabet
from analyzers.grammar.explanation import explain_change
from analyzers.grammar.model import Example, Grammar, Paradigm, StemRule
from analyzers.grammar.notation import NotationError, parse_change, show_change, show_rule
from analyzers.grammar.outline import Takers, meta_letters
from elicit.core.changes import edit
from elicit.models import Change
from elicit.workbench.current_grammar import Bench
from elicit.workbench.marks import minor_rules
from elicit.workbench.paradigms import named

_EXAMPLES = 6


class Verdict(StrEnum):
    APPROVE = "approve"
    FORBID = "forbid"
    WITHDRAW = "withdraw"


@dataclass(frozen=True)
class Ruling:
    verdict: Verdict
    rule: str  # in notation, as are the other two
    replaces: str = ""
    ahead_of: str = ""


@dataclass
class Listing:
    notation: str
    grammar: Grammar
    paradigms: list[str] = field(default_factory=list)
    approved_in: list[str] = field(default_factory=list)
    examples: dict[str, Example] = field(default_factory=dict)  # by the form they lead to
    is_everywhere: bool = False
    # Forbidding it in one paradigm is enough. None where the learner could not do without it.
    forbid_in: str | None = None
    stem_rule: StemRule | None = None
    takers: Takers | None = None  # of a stem rule
    minor_key: str = ""  # by which its page finds a stem rule
    is_stated: bool = False

    @property
    def is_approved(self) -> bool:
        return bool(self.approved_in) and self.approved_in == self.paradigms

    @property
    def first_examples(self) -> list[Example]:
        return list(islice(self.examples.values(), _EXAMPLES))

    @property
    def more_examples(self) -> int:
        return max(0, len(self.examples) - _EXAMPLES)

    @cached_property
    def meaning(self) -> str:
        grammar, rule = self.grammar, self.stem_rule
        try:
            change = rule.change if rule else parse_change(self.notation, grammar.alphabet)
            return explain_change(change, grammar.chains_affixes)
        except NotationError as error:
            return str(error)


def canonical(text: str, alphabet: Alphabet) -> str:
    """A rule as the pages show it. One that can no longer be read stays as it was written."""
    try:
        return show_change(parse_change(text, alphabet), alphabet)
    except NotationError:
        return text.strip()


def rules_in_use(bench: Bench, names: Sequence[str]) -> list[Listing]:
    """The spelling rules, in the order of the first paradigm that has each.

    Decisions count before they are built.
    """
    alphabet, found = bench.grammar.alphabet, dict[str, Listing]()
    forbidden = {listing.notation for listing in forbidden_rules(bench)}
    for name in names:
        paradigm = bench.paradigm(name)
        approved = [canonical(text, alphabet) for text in bench.plan(paradigm).approved]
        examples = {show_rule(each.rule, alphabet): each.examples for each in paradigm.rules}
        for notation in dict.fromkeys([*examples, *approved]):
            if notation in approved or notation not in forbidden:
                listing = found.setdefault(notation, Listing(notation, bench.grammar))
                listing.paradigms.append(name)
                listing.approved_in += [name] * (notation in approved)
                listing.examples |= {each.form: each for each in examples.get(notation, ())}
    everywhere = sum(bool(bench.paradigms[name].slots) for name in names)
    metas, rules = meta_letters(bench.grammar), (e.rule for e in bench.outline.spelling_rules)
    harmony = {
        show_rule(r, alphabet) for r in rules if r.replacement and "".join(r.target) in metas
    }
    for listing in found.values():
        listing.is_everywhere = len(listing.paradigms) >= everywhere
        if listing.notation not in harmony:
            listing.forbid_in = _home(bench, listing.paradigms)
    return list(found.values())


def stem_rules_in_use(bench: Bench, within: Paradigm | None) -> list[Listing]:
    grammar, outline, found = bench.grammar, bench.outline, []
    forbidden = {listing.notation for listing in forbidden_rules(bench)}
    home = _home(bench, [within.name] if within else list(bench.paradigms))
    owners = {rule: each for each in minor_rules(bench) for rule in each.rules}
    for rule in outline.stem_rules_of(within) if within else grammar.stem_rules:
        if (notation := show_change(rule.change, grammar.alphabet)) not in forbidden:
            listing = Listing(notation, grammar, stem_rule=rule, takers=outline.takers(rule))
            listing.examples = {each.form: each for each in rule.examples}
            listing.minor_key, listing.is_stated = owners[rule].key, owners[rule].is_stated
            if not listing.is_stated:
                listing.forbid_in = home
            found.append(listing)
    return found


def _home(bench: Bench, names: Sequence[str]) -> str | None:
    """Where to keep a decision. A named paradigm is best, as an invented one would be frozen."""
    return min(names, key=lambda name: name not in bench.rows, default=None)


def forbidden_rules(bench: Bench) -> list[Listing]:
    """A rule that any paradigm forbids is learned in none."""
    alphabet, found = bench.grammar.alphabet, dict[str, Listing]()
    for name in bench.paradigms:
        for text in bench.plan(bench.paradigm(name)).forbidden:
            notation = canonical(text, alphabet)
            found.setdefault(notation, Listing(notation, bench.grammar)).paradigms.append(name)
    return list(found.values())


def decide(change: Change, bench: Bench, name: str, ruling: Ruling) -> None:
    """A learned rule that is replaced is also forbidden, or the learner might bring it back."""
    alphabet, row, rule = bench.grammar.alphabet, named(change, bench, name), ruling.rule
    approved = [canonical(text, alphabet) for text in row.approved]
    forbidden = [text for text in (canonical(t, alphabet) for t in row.forbidden) if text != rule]
    if ruling.verdict == Verdict.APPROVE:
        order = [show_rule(learned.rule, alphabet) for learned in bench.paradigm(name).rules]
        if ruling.replaces in order and ruling.replaces not in (rule, *approved):
            forbidden.append(ruling.replaces)
        approved = _with_rule(approved, order, ruling)
    else:
        approved = [text for text in approved if text != rule]
        forbidden += [rule] * (ruling.verdict == Verdict.FORBID)
    edit(change, row, approved=approved, forbidden=forbidden)


def _with_rule(approved: list[str], order: list[str], ruling: Ruling) -> list[str]:
    """Where it is asked for, or where it or its forerunner stands now, or else last."""
    own = (ruling.replaces, ruling.rule)
    others = [text for text in approved if text not in own]
    places = (rules[rules.index(t) :] for rules in (approved, order) for t in own if t in rules)
    later = [ruling.ahead_of] if ruling.ahead_of in others else next(places, [])
    at = next((index for index, text in enumerate(others) if text in later), len(others))
    return [*others[:at], ruling.rule, *others[at:]]
