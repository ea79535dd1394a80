"""Cut a form into its morphs, by following its letters through the rules.

Rules leave the boundaries alone, so `ev+lAr+DAn` ends as `ev+ler+den`. Inside the stem each letter
remembers what brought it: the root, a copy, or an infix.
"""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from enum import StrEnum
from itertools import groupby
from typing import NamedTuple

import regex
from rapidfuzz.distance import Levenshtein

from analyzers.grammar.alphabet import BOUNDARIES, PREFIX_BOUNDARY, SUFFIX_BOUNDARY, Alphabet
from analyzers.grammar.description import Affix, Cell, Slot
from analyzers.grammar.model import Entry, Grammar, Paradigm, Stem
from analyzers.grammar.operations import Kind, Operation
from analyzers.grammar.rules import Rule, rewriter

_BOUNDARY = regex.compile(f"[{BOUNDARIES}]")
_SITE = "\ud800"  # no text has it


class Role(StrEnum):
    PREFIX = "prefix"
    STEM = "stem"
    SUFFIX = "suffix"
    COPY = "copy"
    INFIX = "infix"
    CLITIC = "clitic"


class Morph(NamedTuple):
    """An infix is listed just before the morph that it stands in, whose text is without it."""

    text: str  # as it is spelt in the word
    role: Role
    features: tuple[str, ...] = ()  # those that it expresses; a stem has some if it is irregular
    changes: tuple[str, ...] = ()  # those that show only as a change of its letters
    place: int = 0  # of an infix: how many characters of its host come before it
    position: int = 0  # of a prefix or a suffix, in its template


@dataclass(eq=False)
class _Part:
    role: Role
    features: tuple[str, ...] = ()
    changes: list[str] = field(default_factory=list)
    position: int = 0


_Run = tuple[_Part, str]


def implied_features(paradigm: Paradigm) -> dict[Affix, set[str]]:
    """For each affix, the features that come with it in every slot, but not with every slot.

    Swahili *tu-* need name only the plural if *wa-* and *m-* come first, yet it means 1PL.
    """
    found: dict[Affix, set[str]] = {}
    for slot in paradigm.slots:
        for affix in slot.affixes:
            found.setdefault(affix, set(slot.cell)).intersection_update(slot.cell)
    everywhere = set.intersection(*(set(slot.cell) for slot in paradigm.slots)) if found else set()
    return {affix: features - everywhere for affix, features in found.items()}


def cut(
    grammar: Grammar, entry: Entry, stem: Stem, slot: Slot, implied: Mapping[Affix, set[str]]
) -> tuple[Morph, ...]:
    paradigm, alphabet = grammar.paradigm(entry.paradigm), grammar.alphabet
    word = _Word(paradigm, entry.stems[0].text if stem.rules else stem.text, slot, alphabet)
    for rule in grammar.stem_rules if stem.rules else ():
        marked = not rule.mark or (rule.mark in entry.marks) != rule.unless
        if marked and rule.change.applies_in(slot.cell):
            word.change(rule.change)
    if stem.rules and word.packed != paradigm.lexical(stem.text, slot, alphabet):
        word = _Word(paradigm, stem.text, slot, alphabet)  # it was derived from a stored stem
    for spelling_rule, result in grammar.cascade(paradigm).trace(word.packed, slot.cell):
        word.rewrite(spelling_rule, result)
    word.imply(implied)
    return word.morphs([feature for feature in slot.cell if feature != paradigm.word_class])


def cut_listed(form: str, features: Cell, regular: Sequence[Morph]) -> tuple[Morph, ...]:
    """A listed form keeps the outer affixes that it shares with the regular one."""
    before, after, inner = list[Morph](), list[Morph](), list(regular)
    while inner and inner[-1].role == Role.SUFFIX and form[1:].endswith(inner[-1].text):
        form = form.removesuffix(inner[-1].text)
        after.insert(0, inner.pop())
    while inner and inner[0].role == Role.PREFIX and form[:-1].startswith(inner[0].text):
        form = form.removeprefix(inner[0].text)
        before.append(inner.pop(0))
    # What the regular form leaves unspoken is a zero here too.
    lost = {feature for morph in inner for feature in morph.features + morph.changes}
    own = tuple(feature for feature in features if feature in lost or not regular)
    return (*before, Morph(form, Role.STEM, own), *after)


def as_written(morphs: Sequence[Morph]) -> list[tuple[str, int]]:
    """The stretches of the word from left to right, each with the index of its morph."""
    found: list[tuple[str, int]] = []
    infixes: list[int] = []
    for index, morph in enumerate(morphs):
        if morph.role == Role.INFIX:
            infixes.append(index)
            continue
        done = 0
        for infix in infixes:
            found += [(morph.text[done : morphs[infix].place], index), (morphs[infix].text, infix)]
            done = morphs[infix].place
        found, infixes = [*found, (morph.text[done:], index)], []
    return [(text, index) for text, index in found if text]


class _Word:
    """A packed word, with a part for each stretch between boundaries."""

    def __init__(self, paradigm: Paradigm, stem: str, slot: Slot, alphabet: Alphabet) -> None:
        self._alphabet = alphabet
        self.packed = paradigm.lexical(stem, slot, alphabet)
        self._root = _Part(Role.STEM)
        self._owners = [self._root] * len(alphabet.pack(stem))  # of the stem's letters
        affixes = [
            _Part(
                Role.PREFIX if affix.position < 0 else Role.SUFFIX,
                tuple([feature for feature in affix.features if feature != paradigm.word_class]),
                position=affix.position,
            )
            for affix in slot.morphemes
        ]
        self._affixes = list(zip(slot.morphemes, affixes, strict=True))
        self._spoken = {feature for part in affixes for feature in part.features}
        before = [part for part in affixes if part.role == Role.PREFIX]
        after = affixes[len(before) :]
        # A side with no affix still has its boundary, and a rule may write beyond it.
        self._empty = _Part(Role.PREFIX), _Part(Role.SUFFIX)
        before = before or [self._empty[0]] * paradigm.has_prefixes
        self._parts = [*before, self._root, *(after or self._empty[1:])]
        self._middle = len(before)

    def change(self, change: Rule | Operation) -> None:
        if isinstance(change, Rule):
            return self.rewrite(change, rewriter(change, self._alphabet)(self.packed))
        start = self.packed.rfind(PREFIX_BOUNDARY) + 1
        end = self.packed.index(SUFFIX_BOUNDARY)
        old, alphabet = self.packed[start:end], self._alphabet
        vowels = frozenset(alphabet.pack_letters(alphabet.vowels))
        new = replace(change, shape=alphabet.pack(change.shape)).apply(old, vowels)
        self.packed = self.packed[:start] + new + self.packed[end:]
        if new == old:
            return None
        features = self._speak(change.features)
        if change.kind == Kind.PATTERN:
            self._root.changes += features
            self._owners = _realigned(self._owners, old, new, self._root)
        else:
            copy = [_Part(Role.COPY, features or change.features)] * (len(new) - len(old))
            first = change.kind == Kind.COPY_START
            self._owners = copy + self._owners if first else self._owners + copy
        return None

    def rewrite(self, rule: Rule, result: str) -> None:
        before, after = _BOUNDARY.split(self.packed), _BOUNDARY.split(result)
        for part, old, new in zip(self._parts, before, after, strict=True):
            if old == new:
                continue
            features = self._speak(rule.features)
            if part is not self._root:
                part.changes += features
            elif not (features and self._infix(rule, features)):
                part.changes += features
                self._owners = _realigned(self._owners, old, new, part)
        self.packed = result

    def _infix(self, rule: Rule, features: tuple[str, ...]) -> bool:
        """Notes the letters that a rule inserts in one place before the stem's end, if it does."""
        if rule.target:
            return False
        marked = rewriter(replace(rule, replacement=(_SITE,)), self._alphabet)(self.packed)
        stem = _BOUNDARY.split(marked)[self._middle]
        if stem.count(_SITE) > 1 or stem.endswith(_SITE):
            return False
        at = stem.index(_SITE)
        self._owners[at:at] = [_Part(Role.INFIX, features)] * len(rule.replacement)
        return True

    def imply(self, implied: Mapping[Affix, set[str]]) -> None:
        for affix, part in self._affixes:
            if part.features:
                part.features += self._speak(sorted(implied.get(affix, ())))

    def _speak(self, features: Sequence[str]) -> tuple[str, ...]:
        """Those that nothing has expressed so far."""
        new = tuple([feature for feature in features if feature not in self._spoken])
        self._spoken.update(new)
        return new

    def morphs(self, features: Sequence[str]) -> tuple[Morph, ...]:
        runs: list[_Run] = []
        for part, text in zip(self._parts, _BOUNDARY.split(self.packed), strict=True):
            if part is self._root:
                owned = groupby(zip(self._owners, text, strict=True), lambda pair: pair[0])
                runs += [(owner, "".join([c for _, c in run])) for owner, run in owned]
            elif part in self._empty and not part.changes:
                hosts = [owner for owner in self._owners if owner.role != Role.INFIX]
                runs.append(((hosts or [self._root])[-(part.role == Role.SUFFIX)], text))
            elif part in self._empty:
                runs.append((_Part(part.role, tuple(part.changes)), text))
            else:
                runs.append((part, text))
        texts: dict[_Part, str] = {}
        places: dict[_Part, int] = {}
        waiting: list[_Run] = []  # infixes, until their host goes on
        for part, text in _spelt(runs, self._alphabet):
            if part.role == Role.INFIX:
                waiting.append((part, text))
                continue
            known = texts.pop(part, "")
            for infix, letters in waiting:
                texts[infix], places[infix] = texts.get(infix, "") + letters, len(known)
            texts[part], waiting = known + text, []
        texts |= {_Part(Role.SUFFIX, infix.features): letters for infix, letters in waiting}
        if self._root not in texts:
            return (Morph(self._alphabet.spell(self.packed), Role.STEM, tuple(features)),)
        # An affix that names no feature is a default, and stands for all that no other expresses.
        for part in texts:
            if part.role in (Role.PREFIX, Role.SUFFIX) and not part.features:
                part.features = self._speak(features)

        def in_order(some: Sequence[str]) -> tuple[str, ...]:
            return tuple([feature for feature in dict.fromkeys(features) if feature in some])

        return tuple(
            Morph(
                text,
                p.role,
                in_order(p.features),
                in_order(p.changes),
                places.get(p, 0),
                p.position,
            )
            for p, text in texts.items()
        )


def _realigned(owners: list[_Part], old: str, new: str, root: _Part) -> list[_Part]:
    """A new letter belongs with the one that it replaces, or else with the one before it."""
    if len(set(owners)) < 2:
        return (owners[:1] or [root]) * len(new)
    found = []
    for step in Levenshtein.opcodes(old, new):
        size = step.dest_end - step.dest_start
        if step.tag == "insert":
            found += [owners[max(step.src_start - 1, 0)]] * size
        else:
            found += owners[step.src_start : step.src_start + size]
    return found


def _spelt(runs: Sequence[_Run], alphabet: Alphabet) -> list[_Run]:
    """As written. No cut can go through a character, so a tone stays with its vowel."""
    found: list[_Run] = []
    for part, packed in runs:
        text = "".join(alphabet.unpack_letters(packed))
        if found and text:
            host, last = found[-1]
            size = _clinging(last, text, alphabet)
            found[-1], text = (host, alphabet.compose(last + text[:size])), text[size:]
            if not text and part is not host:
                host.changes += [*part.features, *part.changes]
        if text:
            found.append((part, alphabet.compose(text)))
    return found


def _clinging(before: str, text: str, alphabet: Alphabet) -> int:
    """How many of the first characters have to be written with what comes before them."""
    whole = alphabet.compose(before + text)
    for size, character in enumerate(text):
        is_accent = character in alphabet.opened_marks or "\u0300" <= character <= "\u036f"
        apart = alphabet.compose(before + text[:size]) + alphabet.compose(text[size:])
        if apart == whole and not is_accent:
            return size
    return len(text)
