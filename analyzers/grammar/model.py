"""What was learned: paradigms with affixes and rules, and a lexicon of stems.

The locative of *bilet* comes from the stem `bilet`, the slot `-ie` and the rule `t -> c / _ + i`:
`bilet+ie`, `bilec+ie`, *bilecie*. `Grammar.derive` is the definition of a word's forms, which the
compiled analyzer must match.
"""

from dataclasses import dataclass
from functools import cached_property

from analyzers.grammar.alphabet import PREFIX_BOUNDARY, SUFFIX_BOUNDARY, Alphabet
from analyzers.grammar.description import Cell, LexemeKey, Slot
from analyzers.grammar.rules import AFTER_PREFIX, BEFORE_SUFFIX, Cascade, Rule


@dataclass(frozen=True, slots=True)
class Example:
    """A given form that a rule was learned from, as it stood before and after that rule."""

    lemma: str
    cell: Cell
    before: str  # "bilet+ie"
    after: str  # "bilec+ie"
    form: str


@dataclass(frozen=True)
class LearnedRule:
    """A rule in one paradigm. Paradigms share a rule when their `rule`s are equal."""

    rule: Rule
    examples: tuple[Example, ...] = ()
    approved: bool = False


@dataclass(frozen=True, slots=True)
class Iteration:
    """The learner's state before it chose a rule; the last one is where it stopped."""

    errors: int
    candidates: int


@dataclass(frozen=True)
class Paradigm:
    """A plain word list is a paradigm with one empty slot, whose cell is just the word class."""

    name: str
    word_class: str
    primary: str  # the primary example's lemma
    stem: str  # and its stem
    slots: tuple[Slot, ...]
    rules: tuple[LearnedRule, ...] = ()
    features: tuple[str, ...] = ()
    # What a citation form has before and after its stem: ("", "a") for *strona*.
    citation_affixes: tuple[str, str] = ("", "")
    stem_groups: tuple[tuple[Cell, ...], ...] = ()
    iterations: tuple[Iteration, ...] = ()

    @cached_property
    def has_prefixes(self) -> bool:
        return any(slot.prefix for slot in self.slots)

    def stem_of(self, lemma: str) -> str:
        """A lemma without the citation affixes, as far as it has them and something remains."""
        prefix, suffix = self.citation_affixes
        stem = lemma.removesuffix(suffix) or lemma
        return stem.removeprefix(prefix) or stem

    def suits(self, lemma: str) -> bool:
        """Whether a lemma has the citation affixes."""
        prefix, suffix = self.citation_affixes
        return lemma.startswith(prefix) and lemma.endswith(suffix)

    def tags(self, cell: Cell) -> tuple[str, ...]:
        """The features of an analysis: the cell's, with the fixed ones after the word class."""
        return (*cell[:1], *self.features, *cell[1:])

    def lexical(self, stem: str, slot: Slot, alphabet: Alphabet) -> str:
        """The packed input of the rules. Each morpheme is split into letters by itself."""
        start = alphabet.pack(slot.prefix) + PREFIX_BOUNDARY if self.has_prefixes else ""
        return start + alphabet.pack(stem) + SUFFIX_BOUNDARY + alphabet.pack(slot.suffix)


@dataclass(frozen=True, slots=True)
class Stem:
    """A stem and the slots it takes, as indexes into its paradigm's.

    Missing cells, restricted variants and constraints all come down to leaving slots out.
    """

    text: str
    slots: tuple[int, ...]


@dataclass(frozen=True, slots=True)
class Entry:
    """A word of the lexicon. Its first stem is the citation form's; the others are extra stems."""

    lemma: str
    word_class: str
    paradigm: str
    stems: tuple[Stem, ...]
    listed: tuple[tuple[Cell, str], ...] = ()  # forms stored whole, untouched by rules
    homonym: int = 0
    confidence: float = 1.0  # that the paradigm is the right one, where the learner chose it
    runners_up: tuple[tuple[str, float], ...] = ()
    attested: bool = False  # someone gave or confirmed a form, so other words may follow it

    @property
    def key(self) -> LexemeKey:
        return self.lemma, self.word_class, self.homonym


@dataclass(frozen=True, slots=True)
class Derivation:
    """How one form comes about. A listed form has no slot, and is its own stem."""

    cell: Cell
    form: str
    stem: str
    slot: Slot | None = None
    lexical: str = ""  # "bilet+ie"
    steps: tuple[tuple[Rule, str], ...] = ()


@dataclass(frozen=True)
class Conflict:
    """A linguist's rule or constraint that contradicts an answer. The answer stands."""

    paradigm: str
    decision: str
    lexeme: LexemeKey
    cell: Cell
    given: tuple[str, ...]
    derived: tuple[str, ...]


@dataclass(frozen=True)
class Grammar:
    """`entries` follow the description's lexemes, less any for which nothing can be said yet."""

    alphabet: Alphabet  # with the inferred vowels and consonants
    paradigms: tuple[Paradigm, ...] = ()
    entries: tuple[Entry, ...] = ()
    conflicts: tuple[Conflict, ...] = ()

    def paradigm(self, name: str) -> Paradigm:
        return self._paradigms[name]

    def entry(self, key: LexemeKey) -> Entry | None:
        return self._entries.get(key)

    def inflect(self, paradigm: Paradigm, stem: str, slot: Slot) -> str:
        lexical = paradigm.lexical(stem, slot, self.alphabet)
        return self.alphabet.spell(self._cascade(paradigm)(lexical, slot.cell))

    def table(self, entry: Entry) -> dict[Cell, tuple[str, ...]]:
        """The forms of each cell that has any."""
        paradigm = self.paradigm(entry.paradigm)
        forms: dict[Cell, dict[str, None]] = {}
        for index, stem in _stems_by_slot(entry):
            slot = paradigm.slots[index]
            forms.setdefault(slot.cell, {})[self.inflect(paradigm, stem, slot)] = None
        for cell, form in entry.listed:
            forms.setdefault(cell, {})[form] = None
        return {cell: tuple(variants) for cell, variants in forms.items()}

    def derive(self, entry: Entry) -> list[Derivation]:
        """The same forms as `table`, each with its steps."""
        paradigm = self.paradigm(entry.paradigm)
        derivations = []
        for index, stem in _stems_by_slot(entry):
            slot = paradigm.slots[index]
            lexical = paradigm.lexical(stem, slot, self.alphabet)
            trace = list(self._cascade(paradigm).trace(lexical, slot.cell))
            form = self.alphabet.spell(trace[-1][1] if trace else lexical)
            steps = tuple((rule, show_lexical(word, self.alphabet)) for rule, word in trace)
            shown = show_lexical(lexical, self.alphabet)
            derivations.append(Derivation(slot.cell, form, stem, slot, shown, steps))
        return derivations + [Derivation(cell, form, form) for cell, form in entry.listed]

    def _cascade(self, paradigm: Paradigm) -> Cascade:
        if paradigm.name not in self._cascades:
            rules = [learned.rule for learned in paradigm.rules]
            self._cascades[paradigm.name] = Cascade(rules, self.alphabet)
        return self._cascades[paradigm.name]

    @cached_property
    def _cascades(self) -> dict[str, Cascade]:
        return {}

    @cached_property
    def _paradigms(self) -> dict[str, Paradigm]:
        return {paradigm.name: paradigm for paradigm in self.paradigms}

    @cached_property
    def _entries(self) -> dict[LexemeKey, Entry]:
        return {entry.key: entry for entry in self.entries}


def _stems_by_slot(entry: Entry) -> list[tuple[int, str]]:
    pairs = ((index, stem.text) for stem in entry.stems for index in stem.slots)
    return sorted(pairs, key=lambda pair: pair[0])


def show_lexical(packed: str, alphabet: Alphabet) -> str:
    """A packed word with visible boundaries: `un-happy+est`."""
    visible = packed.removeprefix(PREFIX_BOUNDARY).replace(PREFIX_BOUNDARY, AFTER_PREFIX.sign)
    return alphabet.spell(visible.replace(SUFFIX_BOUNDARY, BEFORE_SUFFIX.sign))
