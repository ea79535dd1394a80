"""A rule in plain words.

`t -> c / _ + i` is "“t” becomes “c” at the end of the stem, before an ending that starts with “i”."
"""

from collections.abc import Sequence
from itertools import groupby

from analyzers.grammar.rules import (
    AFTER_PREFIX,
    BEFORE_SUFFIX,
    EDGE,
    AnyOf,
    Boundary,
    ContextItem,
    Part,
    Rule,
)

_CLASSES = {
    "V": ("a vowel", "vowels"),
    "C": ("a consonant", "consonants"),
    "?": ("a letter", "letters"),
}
_PARTS = {Part.PREFIX: "in a prefix", Part.STEM: "in the stem", Part.SUFFIX: "in an ending"}

# For each side and boundary: the morpheme that the change is in, and the one across the boundary.
_SIDES = {
    ("before", BEFORE_SUFFIX): ("the stem", "an ending"),
    ("before", AFTER_PREFIX): ("a prefix", "a stem"),
    ("after", BEFORE_SUFFIX): ("an ending", "a stem"),
    ("after", AFTER_PREFIX): ("the stem", "a prefix"),
    ("before", EDGE): ("the word", ""),
    ("after", EDGE): ("the word", ""),
}


def explain_rule(rule: Rule) -> str:
    old, new = _quote("".join(rule.target)), _quote("".join(rule.replacement))
    if not rule.target:
        change = f"{new} is inserted"
    else:
        change = f"{old} becomes {new}" if rule.replacement else f"{old} is dropped"
    conditions = [
        *([_PARTS[rule.part]] if rule.part in _PARTS else []),
        *_side("after", rule.left[::-1]),
        *_side("before", rule.right),
        *([f"in forms marked {' and '.join(rule.features)}"] if rule.features else []),
    ]
    spread = " Each change can set off the next." if rule.spreads else ""
    return f"{change} {', '.join(conditions) or 'everywhere'}.{spread}"


def _side(side: str, outward: Sequence[ContextItem]) -> list[str]:
    """The phrases for one context, whose items are given from the change outward."""
    end, start = ("end", "starts") if side == "before" else ("start", "ends")
    at = next((i for i, item in enumerate(outward) if isinstance(item, Boundary)), len(outward))
    near, far = outward[:at], outward[at + 1 :]
    if at == len(outward):
        return [f"{side} {_sequence(side, near)}"] if near else []
    boundary = outward[at]
    assert isinstance(boundary, Boundary)
    here, across = _SIDES[side, boundary]
    place = f"at the {end} of {here}"
    phrases = [f"{side} {_sequence(side, near)} {place}" if near else place]
    if len(near) == 1 and isinstance(near[0], AnyOf) and near[0].name == "?" and near[0].starred:
        phrases = [f"anywhere in {here}"]
    if list(far) == [EDGE]:
        phrases.append(f"when nothing comes {'after' if side == 'before' else 'before'} it")
    elif far and far[-1] == EDGE:
        phrases.append(f"{side} {across} that is just {_sequence(side, far[:-1])}")
    elif far:
        phrases.append(f"{side} {across} that {start} with {_sequence(side, far)}")
    return phrases


def _sequence(side: str, outward: Sequence[ContextItem]) -> str:
    items = outward if side == "before" else outward[::-1]
    phrases = []
    for is_letter, run in groupby(items, key=lambda item: isinstance(item, str)):
        if is_letter:
            phrases.append(_quote("".join(map(str, run))))
        else:
            phrases += [_name(item) for item in run if not isinstance(item, str)]
    return " and then ".join(phrases)


def _name(item: Boundary | AnyOf) -> str:
    if isinstance(item, Boundary):
        return "the edge of the word" if item == EDGE else "the join of stem and affix"
    if item.name:
        one, many = _CLASSES.get(item.name, (f"any {item.name} letter", f"{item.name} letters"))
    else:
        *others, last = [_quote(letter) for letter in item.letters] or ["nothing"]
        one = f"{', '.join(others)} or {last}" if others else last
        many = f"run of {one}"
    return f"any {many}" if item.starred else one


def _quote(letters: str) -> str:
    return "a space" if letters == " " else f"“{letters}”"
