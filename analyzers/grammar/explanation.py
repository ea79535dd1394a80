"""A rule or an operation in plain words.

`t -> c / _ + i` is "“t” becomes “c” at the end of the stem, before an ending that starts with “i”."
"""

from collections.abc import Sequence
from itertools import groupby
from typing import NamedTuple

from analyzers.grammar.operations import ROOT, Kind, Operation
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
from analyzers.translation import gettext as _
from analyzers.translation import in_english


def explain_rule(rule: Rule) -> str:
    letters = {"old": _quote("".join(rule.target)), "new": _quote("".join(rule.replacement))}
    if not rule.target:
        sentence = _("%(new)s is inserted %(where)s.")
    elif rule.replacement:
        sentence = _("%(old)s becomes %(new)s %(where)s.")
    else:
        sentence = _("%(old)s is dropped %(where)s.")
    parts = {
        Part.PREFIX: _("in a prefix"),
        Part.STEM: _("in the stem"),
        Part.SUFFIX: _("in an ending"),
    }
    conditions = [
        *([parts[rule.part]] if rule.part in parts else []),
        *_side(rule.left[::-1], follows=False),
        *_side(rule.right, follows=True),
    ]
    if rule.features:
        conditions.append(_("in forms marked %s") % _(" and ").join(rule.features))
    sentence %= {**letters, "where": ", ".join(conditions) or _("everywhere")}
    return (
        " ".join([sentence, _("Each change can set off the next.")]) if rule.spreads else sentence
    )


def explain_change(change: Rule | Operation) -> str:
    if isinstance(change, Rule):
        return explain_rule(change)
    sounds = {"C": _("consonant"), "V": _("vowel")}
    sentence = {
        Kind.COPY_WORD: _("The stem is said twice, with %(shape)s between, %(where)s.")
        if change.shape
        else _("The stem is said twice %(where)s."),
        Kind.COPY_START: _("The start of the stem (%(sounds)s) is repeated before it, %(where)s."),
        Kind.COPY_END: _("The end of the stem (%(sounds)s) is repeated after it, %(where)s."),
        Kind.PATTERN: _(
            "The stem’s consonants take the places of %(root)s in %(shape)s, "
            "and its own vowels go, %(where)s."
        ),
    }[change.kind]
    marked = _("in forms marked %s") % _(" and ").join(change.features)
    return sentence % {
        "shape": _quote(change.shape),
        "sounds": ", ".join(sounds.get(place, place) for place in change.shape),
        "root": _quote(ROOT),
        "where": marked if change.features else _("in every form"),
    }


def explain_in_english(change: Rule | Operation) -> str:
    with in_english():
        return explain_change(change)


class _Phrases(NamedTuple):
    """Whole phrases, since another language may order or inflect their words differently."""

    at: str  # the boundary itself
    anywhere: str  # in the morpheme that the change is in
    just: str = "%s"  # the morpheme across the boundary, whole
    begun: str = "%s"  # and only its near end


def _phrases(boundary: Boundary, follows: bool) -> _Phrases:
    if boundary == EDGE:
        at = _("at the end of the word") if follows else _("at the start of the word")
        return _Phrases(at, _("anywhere in the word"))
    return {
        (BEFORE_SUFFIX, True): _Phrases(
            _("at the end of the stem"),
            _("anywhere in the stem"),
            _("before an ending that is just %s"),
            _("before an ending that starts with %s"),
        ),
        (AFTER_PREFIX, True): _Phrases(
            _("at the end of a prefix"),
            _("anywhere in a prefix"),
            _("before a stem that is just %s"),
            _("before a stem that starts with %s"),
        ),
        (BEFORE_SUFFIX, False): _Phrases(
            _("at the start of an ending"),
            _("anywhere in an ending"),
            _("after a stem that is just %s"),
            _("after a stem that ends with %s"),
        ),
        (AFTER_PREFIX, False): _Phrases(
            _("at the start of the stem"),
            _("anywhere in the stem"),
            _("after a prefix that is just %s"),
            _("after a prefix that ends with %s"),
        ),
    }[boundary, follows]


def _side(outward: Sequence[ContextItem], follows: bool) -> list[str]:
    """The phrases for a context that `follows` the change or not, given from the change outward."""
    at = next((i for i, item in enumerate(outward) if isinstance(item, Boundary)), len(outward))
    near, far = outward[:at], outward[at + 1 :]
    beside = (_("before %s") if follows else _("after %s")) % _sequence(near, follows)
    if at == len(outward):
        return [beside] if near else []
    boundary = outward[at]
    assert isinstance(boundary, Boundary)
    words = _phrases(boundary, follows)
    phrases = [f"{beside} {words.at}" if near else words.at]
    if len(near) == 1 and isinstance(near[0], AnyOf) and near[0].name == "?" and near[0].starred:
        phrases = [words.anywhere]
    if list(far) == [EDGE]:
        alone = _("when nothing comes after it") if follows else _("when nothing comes before it")
        phrases.append(alone)
    elif far and far[-1] == EDGE:
        phrases.append(words.just % _sequence(far[:-1], follows))
    elif far:
        phrases.append(words.begun % _sequence(far, follows))
    return phrases


def _sequence(outward: Sequence[ContextItem], follows: bool) -> str:
    items = outward if follows else outward[::-1]
    phrases = []
    for is_letter, run in groupby(items, key=lambda item: isinstance(item, str)):
        if is_letter:
            phrases.append(_quote("".join(map(str, run))))
        else:
            phrases += [_name(item) for item in run if not isinstance(item, str)]
    return _(" and then ").join(phrases)


def _name(item: Boundary | AnyOf) -> str:
    if isinstance(item, Boundary):
        return _("the edge of the word") if item == EDGE else _("the join of stem and affix")
    if item.name:
        one, many = {
            "V": (_("a vowel"), _("any vowels")),
            "C": (_("a consonant"), _("any consonants")),
            "?": (_("a letter"), _("any letters")),
        }.get(item.name, (_("any %s letter") % item.name, _("any %s letters") % item.name))
    else:
        *others, last = [_quote(letter) for letter in item.letters] or [_("nothing")]
        one = _(" or ").join([", ".join(others), last]) if others else last
        many = _("any run of %s") % one
    return many if item.starred else one


def _quote(letters: str) -> str:
    return _("a space") if letters == " " else _("“%s”") % letters
