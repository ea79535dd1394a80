"""The best rule for one edit: where it is wanted, against everywhere else that it could apply."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from analyzers.grammar.rules import AFTER_PREFIX, BEFORE_SUFFIX, AnyOf, Part, Rule
from analyzers.learning import costs
from analyzers.learning.conditions import Owners, Search, bits_of
from analyzers.learning.evidence import features_of
from analyzers.learning.rules.contexts import SIGNS, Classes, Cursor, Items, Side
from analyzers.learning.rules.sites import Corpus

Traits = tuple[str, ...]


class Edit(NamedTuple):
    old: str
    new: str
    part: Part


class Row(NamedTuple):
    lexical: str
    traits: Traits
    word: int
    wanted: Sequence[int]  # where in it the edit is


class Proposal(NamedTuple):
    rule: Rule
    cost: float
    considered: int


class Freedom(NamedTuple):
    """What a rule may do beside naming letters."""

    features: int
    marks: bool
    spoil: float  # the cost of a form that it makes wrong


class _State(NamedTuple):
    left: Items
    right: Items
    before: Cursor | None
    after: Cursor | None
    traits: Traits = ()


def propose(
    edit: Edit,
    rows: Sequence[Row],
    classes: Classes,
    freedom: Freedom,
    allowed: Callable[[Rule], bool],
) -> Proposal | None:
    """A word's rows are consecutive."""
    corpus = Corpus([row.lexical for row in rows])
    sites = corpus.sites(edit.old, edit.part)
    starts = corpus.starts.tolist()
    places = [starts[number] + at for number, row in enumerate(rows) for at in row.wanted]
    wanted = bits_of(np.isin(sites, places))
    if not wanted:
        return None
    owner = corpus.rows[sites]
    owners = Owners(np.array([row.word for row in rows])[owner])
    features = _features(rows, owner) if freedom.features else {}
    unpack = classes.alphabet.unpack_letters
    bare = Rule(unpack(edit.old), unpack(edit.new), part=edit.part)

    def rule_of(state: _State) -> Rule:
        found = features_of(sorted(state.traits))
        return replace(bare, left=state.left[::-1], right=state.right, features=found)

    def grow(state: _State, right: int, wrong: int) -> Iterator[tuple[_State, int, float]]:
        left, after_items, before, after, traits = state
        for items, bits, cost, beyond in after.steps(right, wrong) if after else ():
            yield _State(left, after_items + items, before, beyond, traits), bits, cost
        for items, bits, cost, beyond in before.steps(right, wrong) if before else ():
            yield _State(left + items, after_items, beyond, after, traits), bits, cost
        for trait, bits in features.items() if len(traits) < freedom.features else ():
            if bits & right and wrong & ~bits:
                yield state._replace(traits=(*traits, trait)), bits, costs.FEATURE + costs.CLASS

    def is_rule(state: _State) -> bool:
        return bool(edit.old or state.left or state.right) and allowed(rule_of(state))

    before, after = (
        Cursor(Side(corpus, classes, direction, wanted), at)
        for direction, at in ((-1, sites - 1), (1, sites + len(edit.old)))
    )
    search = Search(owners, wanted, owners.every ^ wanted, freedom.spoil, freedom.marks)
    found = search.best(_State((), (), before, after), grow, is_rule)
    if not found:
        return None
    state = _cautious(
        found.state,
        _State((), (), before, after),
        edit.part == Part.STEM,
        not edit.old,
        found.bits & wanted,
        found.marked,
        features,
        classes,
    )
    rule = rule_of(state if is_rule(state) else found.state)
    return Proposal(rule, found.cost + costs.spelling(edit.old + edit.new), search.considered)


def _features(rows: Sequence[Row], owner: np.ndarray) -> dict[str, int]:
    numbers: dict[Traits, int] = {}
    cells = np.array([numbers.setdefault(row.traits, len(numbers)) for row in rows])[owner]
    named = dict.fromkeys(trait for row in rows if row.wanted for trait in row.traits)
    return {trait: bits_of(np.array([trait in cell for cell in numbers])[cells]) for trait in named}


def _cautious(
    state: _State,
    start: _State,
    in_stem: bool,
    inserts: bool,
    right: int,
    marked: bool,
    features: Mapping[str, int],
    classes: Classes,
) -> _State:
    """Most of a word's cells have not been seen, and a rule must not claim them all.

    So one that stops at a boundary names the letter past it, if that was always the same, and a
    minor rule that looks only at the stem names all the features that its forms share.
    """

    def onward(items: Items, cursor: Cursor | None) -> Items:
        if cursor and items[-1:] in ((BEFORE_SUFFIX,), (AFTER_PREFIX,)) and len(items) == 1:
            for symbol, bits in cursor.symbols.items():
                if bits & right == right and symbol not in SIGNS.keys() - {"\n"}:
                    return *items, SIGNS.get(symbol) or classes.alphabet.unpack_letters(symbol)[0]
        return items

    def narrow(items: Items, cursor: Cursor) -> Items:
        if (
            items[:1] in ((BEFORE_SUFFIX,), (AFTER_PREFIX,))
            and items[1:]
            and isinstance(items[1], AnyOf)
            and not items[1].starred
            and cursor.beyond
        ):
            return (
                (*onward(items[:1], cursor.beyond), *items[2:])
                if onward(items[:1], cursor.beyond)[1:]
                else items
            )
        return items

    if not state.traits:
        state = state._replace(right=onward(state.right, state.after))
        state = state._replace(left=onward(state.left, state.before))
    if in_stem:
        state = state._replace(
            right=narrow(state.right, start.after), left=narrow(state.left, start.before)
        )
        if not state.right and not state.left and start.after.last_syllable & right == right:
            state = state._replace(right=(classes.gap, BEFORE_SUFFIX))
    elif (
        not in_stem
        and state.left[:1] == (BEFORE_SUFFIX,)
        and len(state.right) == 1
        and isinstance(state.right[0], AnyOf)
        and inserts
    ):
        state = state._replace(right=onward((BEFORE_SUFFIX,), start.after)[1:] or state.right)
    if marked and not (looks_across(state.left) or looks_across(state.right)):
        shared = (trait for trait, bits in features.items() if bits & right == right)
        state = state._replace(traits=tuple(shared))
    return state


def looks_across(items: Items) -> bool:
    """Whether a context, read from the change outward, may speak of another morpheme."""
    return any(
        item in (AFTER_PREFIX, BEFORE_SUFFIX)
        or (isinstance(item, AnyOf) and item.starred and beyond not in SIGNS.values())
        for item, beyond in zip(items, items[1:], strict=False)
    )
