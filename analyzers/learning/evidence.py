"""The words and forms that the learner works on, as each stage leaves them. All text is packed."""

from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field

from analyzers.grammar.alphabet import PREFIX_BOUNDARY, SUFFIX_BOUNDARY
from analyzers.grammar.description import Cell, Lexeme


@dataclass(eq=False, slots=True)
class Word:
    lexeme: Lexeme
    lemma: str
    stem: str = ""
    citation: tuple[str, str] = ("", "")  # what the lemma has before and after the stem
    # The lexical marks that its forms have shown it to have, or to lack.
    shown: dict[int, bool] = field(default_factory=dict)


@dataclass(eq=False, slots=True)
class Form:
    """*evlerden* is the `body` ev and the `suffix` lerden, which is the `morphs` ler and den."""

    word: Word
    cell: Cell
    text: str
    prefix: str = ""
    body: str = ""  # the stem as this form spells it
    suffix: str = ""
    start: str = ""  # the word's stem after any copy or pattern, from which rules make the body
    disguised: str = ""  # the body as harmony sees it, if that is otherwise
    deep: str = ""  # the body before the spelling rules
    morphs: list[str] = field(default_factory=list)  # one for each position, from left to right
    underlying: list[str] = field(default_factory=list)
    stated: dict[int, str] = field(default_factory=dict)  # the shapes in the stated positions
    # For each position, all the underlying shapes that the rules would spell as its morph.
    acceptable: list[tuple[str, ...]] = field(default_factory=list)
    variant: bool = False  # the word has another, more usual form in this cell
    slip: bool = False  # its stem has a change that is like no other, and so must not spread
    guessed: bool = False  # by analogy; its text is as it stands before the spelling rules
    prefixes: int = 0  # how many of its positions stand before the stem
    prefixing: bool = False  # some word of the language has a prefix

    def shapes(self, index: int) -> Sequence[str]:
        """Those that would do in one position."""
        return self.acceptable[index] if self.acceptable else [self.underlying[index]]

    def lexical(self, stem: str, shapes: Sequence[str] | None = None) -> str:
        """What rules work on: `ev+lAr+dAn`. A zero leaves no boundary."""
        shapes = self.underlying if shapes is None else shapes
        before = PREFIX_BOUNDARY.join(filter(None, shapes[: self.prefixes]))
        after = SUFFIX_BOUNDARY.join(filter(None, shapes[self.prefixes :]))
        return before + PREFIX_BOUNDARY * self.prefixing + stem + SUFFIX_BOUNDARY + after


def by_word(forms: Iterable[Form]) -> dict[Word, list[Form]]:
    tables: dict[Word, list[Form]] = {}
    for form in forms:
        tables.setdefault(form.word, []).append(form)
    return tables


def traits(cell: Cell) -> tuple[str, ...]:
    """A cell's features, with a repeated one made distinct: PRF;PRF is not PRF."""
    seen: Counter[str] = Counter()
    found = []
    for feature in cell:
        found.append(feature + "\0" * seen[feature])
        seen[feature] += 1
    return tuple(found)


def features_of(found: Sequence[str]) -> tuple[str, ...]:
    """The inverse of `traits`, for some of them."""
    most: dict[str, int] = {}
    for trait in found:
        feature = trait.rstrip("\0")
        most[feature] = max(most.get(feature, 0), len(trait) - len(feature) + 1)
    return tuple(feature for feature, count in most.items() for _ in range(count))
