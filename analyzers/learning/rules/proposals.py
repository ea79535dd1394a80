"""The best rule for one edit: where it is wanted, against everywhere else that it could apply."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from analyzers.grammar.rules import BEFORE_SUFFIX, AnyOf, Part, Rule
from analyzers.learning import costs
from analyzers.learning.conditions import Owners, Search, bits_of
from analyzers.learning.evidence import features_of
from analyzers.learning.rules.contexts import SIGNS, Classes, Cursor, Items, Side
from analyzers.learning.rules.plausibility import JOINS, is_assimilation, looks_across
from analyzers.learning.rules.sites import Corpus, Places
from analyzers.learning.sounds import unaccented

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
    paradigm: str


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
    named = [
        bits_of(np.array([row.paradigm == name for row in rows])[owner])
        for name in {row.paradigm for row in rows} - {""}
    ]
    owners = Owners(np.array([row.word for row in rows])[owner], named)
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
    if not (found := search.best(_State((), (), before, after), grow, is_rule)):
        return None
    state, right = found.state, found.bits & wanted
    if not state.traits:
        state = state._replace(
            left=_cautious(state.left, before, right, edit, classes),
            right=_cautious(state.right, after, right, edit, classes),
        )
    if (
        edit.part == Part.STEM
        and not state.left
        and not state.right
        and not right & ~after.last_syllable
    ):
        state = state._replace(right=(classes.gap, BEFORE_SUFFIX))
    # A rule for all words does not reach across more consonants than it has been seen to.
    is_far = edit.part == Part.STEM and state.right[:2] == (classes.gap, BEFORE_SUFFIX)
    beyond = _always(after.beyond, right, classes) if is_far and after.beyond else ()
    if not found.marked and beyond == (BEFORE_SUFFIX,):
        state = state._replace(right=(replace(classes.gap, starred=False), *state.right[1:]))
    if found.marked and not (looks_across(state.left) or looks_across(state.right)):
        # A minor rule that looks only at the stem names all the features that its forms share.
        state = state._replace(traits=tuple(t for t, bits in features.items() if not right & ~bits))
    rule = rule_of(state if is_rule(state) else found.state)
    return Proposal(rule, found.cost + costs.spelling(edit.old + edit.new), search.considered)


def _features(rows: Sequence[Row], owner: Places) -> dict[str, int]:
    numbers: dict[Traits, int] = {}
    cells = np.array([numbers.setdefault(row.traits, len(numbers)) for row in rows])[owner]
    named = dict.fromkeys(trait for row in rows if row.wanted for trait in row.traits)
    return {trait: bits_of(np.array([trait in cell for cell in numbers])[cells]) for trait in named}


def _cautious(items: Items, cursor: Cursor, sites: int, edit: Edit, classes: Classes) -> Items:
    """Most of a word's cells have not been seen, and a rule must not claim them all.

    So it names the affix's letter, and not its class or nothing, where that was always the same.
    """
    if edit.part != Part.STEM and items[:1] not in JOINS:
        # The affix's own letter, beside one that is inserted.
        own = len(items) == 1 and not edit.old and edit.part != Part.WORD
        return (own and _always(cursor, sites, classes)) or items
    if (
        edit.part == Part.STEM
        and cursor.beyond
        and is_assimilation(edit.old, edit.new, classes.alphabet)
        and isinstance(next(iter(items), None), str)
    ):
        inner = items[1:] or _always(cursor.beyond, sites, classes)
        return (
            (items[0], *_cautious(inner, cursor.beyond, sites, edit._replace(old=""), classes))
            if inner[:1] in JOINS
            else items
        )
    is_class = (
        edit.part == Part.STEM
        and items[1:]
        and isinstance(items[1], AnyOf)
        and not items[1].starred
        and items[1] != classes.openers
    )
    if items[:1] in JOINS and (not items[1:] or is_class) and cursor.beyond:
        letter = _always(cursor.beyond, sites, classes) or _one_vowel(cursor.beyond, sites, classes)
        if letter and edit.part == Part.STEM and letter[0] in classes.openers.letters:
            letter = (classes.openers,)
        if letter and letter not in JOINS:
            return items[0], *letter, *items[2:]
    return items


def _one_vowel(cursor: Cursor, sites: int, classes: Classes) -> Items:
    """The letters that these sites have at the cursor, if they differ only in their accents."""
    found = classes.plain([s for s, bits in cursor.symbols.items() if bits & sites])
    is_vowel = {*found.letters} <= {*classes.alphabet.vowels}
    return (found,) if is_vowel and len({*map(unaccented, found.letters)}) == 1 else ()


def _always(cursor: Cursor, sites: int, classes: Classes) -> Items:
    """The symbol that all these sites have at the cursor, if they have the same."""
    for symbol, bits in cursor.symbols.items():
        if not sites & ~bits:
            return (SIGNS.get(symbol) or classes.alphabet.unpack_letters(symbol)[0],)
    return ()
