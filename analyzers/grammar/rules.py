"""Rewrite rules, and what it means to apply them.

`t -> c / _ + i` turns `bilet+ie` into `bilec+ie`. This applier is the definition that the
transducers and the exports must agree with:

- Every match is rewritten, leftmost first and without overlap.
- Contexts are read on the rule's input, so `e -> i / i _` turns `iee` into `iie`. Only a rule that
  `spreads` reads its left context on its own output, which gives `iii`.
- An insertion happens at most once at each point between two symbols.
- A boundary is a symbol: contexts must name it, unless a starred class passes over it. So is a
  mark that the alphabet opens.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from enum import StrEnum
from functools import lru_cache

import regex

from analyzers.grammar.alphabet import BOUNDARIES, PREFIX_BOUNDARY, SUFFIX_BOUNDARY, Alphabet
from analyzers.grammar.description import Cell, has_features


@dataclass(frozen=True)
class Boundary:
    sign: str


EDGE = Boundary("#")  # the start or the end of the word
AFTER_PREFIX = Boundary("-")  # present in paradigms that have a prefix in some cell
BEFORE_SUFFIX = Boundary("+")  # always present


@dataclass(frozen=True)
class AnyOf:
    """One of these letters; when `starred`, any run of them and of morpheme boundaries, or none."""

    letters: tuple[str, ...]  # sorted
    name: str = ""  # "V", "C", "?", a declared class, or empty for a plain set
    starred: bool = False


ContextItem = str | Boundary | AnyOf


class Part(StrEnum):
    """Where in the word a rule may apply."""

    WORD = "word"
    PREFIX = "prefix"  # a prefix boundary lies somewhere to the right
    STEM = "stem"  # between the last prefix boundary and the first suffix boundary
    SUFFIX = "suffix"  # a suffix boundary lies somewhere to the left


@dataclass(frozen=True)
class Rule:
    """`target` and `replacement` are letters, never boundaries. One of them may be empty."""

    target: tuple[str, ...]
    replacement: tuple[str, ...]
    left: tuple[ContextItem, ...] = ()
    right: tuple[ContextItem, ...] = ()
    features: tuple[str, ...] = ()  # it applies only in cells that have them all
    part: Part = Part.WORD
    spreads: bool = False  # never true of an insertion

    def applies_in(self, cell: Cell) -> bool:
        return has_features(cell, self.features)


_CODES = {AFTER_PREFIX: PREFIX_BOUNDARY, BEFORE_SUFFIX: SUFFIX_BOUNDARY}
_PARTS = {
    Part.WORD: "",
    Part.PREFIX: f"(?=.*{PREFIX_BOUNDARY})",
    Part.STEM: f"(?=[^{PREFIX_BOUNDARY}\n]*{SUFFIX_BOUNDARY})(?<!{SUFFIX_BOUNDARY}.*)",
    Part.SUFFIX: f"(?<={SUFFIX_BOUNDARY}.*)",
}


class Rewriter:
    """One rule, ready for packed words. A text of several lines is one word a line."""

    def __init__(self, rule: Rule, alphabet: Alphabet) -> None:
        self.rule = rule
        self._target = alphabet.pack_letters(rule.target)
        self._replacement = alphabet.pack_letters(rule.replacement)
        self._template = self._replacement.replace("\\", r"\\")
        left = "".join(_pattern(item, alphabet, "^") for item in rule.left)
        right = "".join(_pattern(item, alphabet, "$") for item in rule.right)
        site = f"{regex.escape(self._target)}(?={right}){_PARTS[rule.part]}"
        self._left = regex.compile(f"(?<={left})", regex.MULTILINE)
        # The target comes first, so that the left context is read only where it stands.
        whole = f"{site}(?<={left}{regex.escape(self._target)})"
        self._site = regex.compile(site if rule.spreads else whole, regex.MULTILINE)

    def __call__(self, word: str) -> str:
        if self._target not in word:
            return word
        if self.rule.spreads:
            return "\n".join(map(self._spread, word.split("\n")))
        return self._site.sub(self._template, word)

    def _spread(self, word: str) -> str:
        done, end = "", 0
        for site in self._site.finditer(word, overlapped=True):
            if site.start() >= end:
                before = done + word[end : site.start()]
                if self._left.match(before, len(before)):
                    done, end = before + self._replacement, site.end()
        return done + word[end:]


def passed_over(alphabet: Alphabet) -> str:
    """What any starred class matches beside its letters."""
    return BOUNDARIES + "".join(alphabet.opened_marks)


def _pattern(item: ContextItem, alphabet: Alphabet, edge: str) -> str:
    if isinstance(item, Boundary):
        return _CODES.get(item, edge)
    if isinstance(item, str):
        return regex.escape(alphabet.pack_letters([item]))
    letters = regex.escape(alphabet.pack_letters(item.letters))
    if item.starred:
        return f"[{letters}{passed_over(alphabet)}]*"
    return f"[{letters}]" if letters else "(?!)"


@lru_cache(maxsize=20_000)
def rewriter(rule: Rule, alphabet: Alphabet) -> Rewriter:
    return Rewriter(rule, alphabet)


class Cascade:
    """Ordered rules, each working on the output of the one before."""

    def __init__(self, rules: Sequence[Rule], alphabet: Alphabet) -> None:
        self._rewriters = [rewriter(rule, alphabet) for rule in rules]
        self._by_cell: dict[Cell, list[Rewriter]] = {}

    def __call__(self, word: str, cell: Cell) -> str:
        for rewrite in self._for(cell):
            word = rewrite(word)
        return word

    def trace(self, word: str, cell: Cell) -> Iterator[tuple[Rule, str]]:
        """Each rule that changes the word, with its result."""
        for rewrite in self._for(cell):
            if (changed := rewrite(word)) != word:
                word = changed
                yield rewrite.rule, word

    def _for(self, cell: Cell) -> list[Rewriter]:
        if cell not in self._by_cell:
            self._by_cell[cell] = [r for r in self._rewriters if r.rule.applies_in(cell)]
        return self._by_cell[cell]
