"""Rules, operations, meta-letters and marks in plain words.

`t -> c / _ + i` is "“t” becomes “c” at the end of the stem, before an ending that starts with “i”."
"""

import re
from collections.abc import Collection, Sequence
from itertools import groupby
from typing import NamedTuple

from analyzers.grammar.alphabet import DOUBLE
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


def explain_rule(rule: Rule, chains: bool = False) -> str:
    """Where affixes form `chains`, a boundary is also the join of two of them."""
    letters = {"old": _quote("".join(rule.target)), "new": _quote("".join(rule.replacement))}
    if (rule.target, rule.replacement) == ((), (DOUBLE,)):
        sentence = _("%(new)s, which doubles a consonant, is inserted %(where)s.")
    elif not rule.target:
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
    chains &= rule.part != Part.STEM
    is_placed = rule.part == Part.STEM and rule.right[:1] == (BEFORE_SUFFIX,)  # at the stem's end
    conditions = [
        *([parts[rule.part]] if rule.part in parts and not is_placed else []),
        *_side(rule.left[::-1], follows=False, chains=chains),
        *_side(rule.right, follows=True, chains=chains),
    ]
    if rule.features:
        conditions.append(_("in forms marked %s") % _(" and ").join(rule.features))
    sentence %= {**letters, "where": ", ".join(conditions) or _("everywhere")}
    return (
        " ".join([sentence, _("Each change can set off the next.")]) if rule.spreads else sentence
    )


def explain_change(change: Rule | Operation, chains: bool = False) -> str:
    if isinstance(change, Rule):
        return explain_rule(change, chains)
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


def explain_meta_letter(letter: str, spellings: Sequence[str]) -> str:
    return _("The capital %(letter)s in an affix stands for %(vowels)s, to suit the word.") % {
        "letter": _quote(letter),
        "vowels": _name(AnyOf(tuple(spellings))),
    }


def explain_marks(marks: Collection[str]) -> list[str]:
    """How to read the names of marks, for the kinds of name that are among these."""
    kinds = {
        r"^like ": _("A mark with “like” is a list of words, which similar new words join."),
        r"(^| )-": _("A mark that starts with “-” says how the dictionary form ends."),
        r"-( |$)": _("A mark that ends with “-” says how the dictionary form starts."),
        r"…": _("In a mark, “…” is the rest of the stem, V a vowel and C a consonant."),
        r"σ": _("In a mark, “σ” counts the stem’s syllables, and 4 is four or more."),
        r"/": _("In a mark, “/” means “or”."),
    }
    return [text for sign, text in kinds.items() if any(re.search(sign, mark) for mark in marks)]


def explain_mark(mark: str) -> str:
    """The words that have it: `-er …V` is "words cited with -er whose stem ends in a vowel"."""
    if re.fullmatch("like .+", mark):
        return _("words like %s") % re.sub(r" (\d+)$", r" (\1)", mark.removeprefix("like "))
    frames = {
        r"-(\S+)": (_("cited with %s"), "-{}"),
        r"(\S+)-": (_("cited with %s"), "{}-"),
        r"…(\S+)C": (_("whose stem’s last vowel is %s"), "{}"),
        r"…(\S+)": (_("whose stem ends in %s"), "{}"),
        r"(\S+)…": (_("whose stem starts with %s"), "{}"),
        r"([\d/]+)σ": (_("with a stem of %s syllable(s)"), "{}"),
    }
    names = {"V": _("a vowel"), "C": _("a consonant"), "4": _("4 or more"), "∅": _("no affix")}
    phrases = []
    for part in mark.split(" "):
        found = [(m[1], *frames[frame]) for frame in frames if (m := re.fullmatch(frame, part))]
        if not found or "not " in mark:
            return _("words marked “%s”") % mark
        values, phrase, shape = found[0]
        phrases.append(phrase % _either([names.get(v, shape.format(v)) for v in values.split("/")]))
    return _("words %s") % " ".join(phrases)


def _either(choices: Sequence[str]) -> str:
    *others, last = choices
    return _(" or ").join([", ".join(others), last]) if others else last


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


def _in_chains(words: _Phrases, boundary: Boundary, follows: bool) -> _Phrases:
    """The stem's side of a boundary may be an affix nearer to the stem."""
    if boundary == EDGE:
        return words
    if follows == (boundary == BEFORE_SUFFIX):
        end, start = _("at the end of a stem or ending"), _("at the start of a stem or prefix")
        return words._replace(at=end if follows else start)
    if follows:
        just = _("before a stem or prefix that is just %s")
        return words._replace(just=just, begun=_("before a stem or prefix that starts with %s"))
    just = _("after a stem or ending that is just %s")
    return words._replace(just=just, begun=_("after a stem or ending that ends with %s"))


def _side(outward: Sequence[ContextItem], follows: bool, chains: bool) -> list[str]:
    """The phrases for a context that `follows` the change or not, given from the change outward."""
    at = next((i for i, item in enumerate(outward) if isinstance(item, Boundary)), len(outward))
    near, far = outward[:at], outward[at + 1 :]
    beside = (_("before %s") if follows else _("after %s")) % _sequence(near, follows)
    if at == len(outward):
        return [beside] if near else []
    boundary = outward[at]
    assert isinstance(boundary, Boundary)
    words = _phrases(boundary, follows)
    words = _in_chains(words, boundary, follows) if chains else words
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
        return _("the edge of the word") if item == EDGE else _("a join")
    if item.name:
        one, many = {
            "V": (_("a vowel"), _("any vowels")),
            "C": (_("a consonant"), _("any consonants")),
            "?": (_("a letter"), _("any letters")),
            "transparent": (_("a letter that harmony skips"), _("any letters that harmony skips")),
        }.get(item.name, (_("any %s letter") % item.name, _("any %s letters") % item.name))
    else:
        one = _either([_quote(letter) for letter in item.letters] or [_("nothing")])
        many = _("any run of %s") % one
    return many if item.starred else one


def _quote(letters: str) -> str:
    return _("a space") if letters == " " else _("“%s”") % letters
