"""What was learned: paradigms with affixes and rules, and a lexicon of stems.

The locative of *bilet* comes from the stem `bilet`, the slot `-ie` and the rule `t -> c / _ + i`:
`bilet+ie`, `bilec+ie`, *bilecie*. `Grammar.derive` is the definition of a word's forms, which the
compiled analyzer must match.
"""

from collections.abc import Collection, Iterable
from dataclasses import dataclass
from functools import cached_property
from itertools import product
from typing import NamedTuple

from analyzers.grammar.alphabet import PREFIX_BOUNDARY, SUFFIX_BOUNDARY, Alphabet
from analyzers.grammar.description import Affix, Cell, LexemeKey, Slot, has_features
from analyzers.grammar.formation import Attested, Formation, Process
from analyzers.grammar.operations import Operation
from analyzers.grammar.products import Box, SubTable, product_of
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


@dataclass(frozen=True)
class StemRule:
    """A change that makes a word's stems, before any spelling rule applies.

    With a `mark` it is a minor rule, for the words that have the mark, or all but those (`unless`).
    """

    change: Rule | Operation  # a rule is always `in stem`, and sees the underlying affixes
    mark: str = ""
    unless: bool = False
    examples: tuple[Example, ...] = ()


@dataclass(frozen=True)
class Template:
    """The positions that some word classes share. In each, the first affix that fits wins."""

    word_classes: tuple[str, ...]
    affixes: tuple[Affix, ...]  # by position, and in each the most specific first

    @cached_property
    def positions(self) -> dict[int, list[Affix]]:
        found: dict[int, list[Affix]] = {}
        for affix in self.affixes:
            found.setdefault(affix.position, []).append(affix)
        return found

    def realize(self, cell: Cell, marks: Collection[str]) -> list[Slot]:
        """The ways in which a word with these marks spells out a cell: one, but for variants."""
        choices = []
        for _, affixes in sorted(self.positions.items()):
            chosen = []
            for affix in affixes:
                if (not affix.mark or affix.mark in marks) and has_features(cell, affix.features):
                    chosen.append(affix)
                    if not affix.optional:
                        break
            else:
                chosen.append(Affix(0, ""))
            choices.append(chosen[::-1])
        return [slot_of(cell, affixes) for affixes in product(*choices)]


def slot_of(cell: Cell, affixes: Iterable[Affix]) -> Slot:
    """The affixes are in their order in the word, and may include zeros."""
    spoken = tuple([affix for affix in affixes if affix.shape])
    prefix = "".join([affix.shape for affix in spoken if affix.position < 0])
    suffix = "".join([affix.shape for affix in spoken if affix.position > 0])
    return Slot(cell, prefix, suffix, spoken)


class Region(NamedTuple):
    """Cells in which a word has the stems that it has in the `model`, which is one of them."""

    model: Cell
    boxes: tuple[Box, ...]


@dataclass(frozen=True)
class Unlisted:
    """The cells of a vast sub-table, of which the paradigms have only the `listed` ones."""

    word_class: str
    table: SubTable
    regions: tuple[Region, ...]
    listed: frozenset[Cell]

    def model_of(self, cell: Cell) -> int | None:
        """The number of the cell's region, if it has one and is not listed."""
        box = 0 if cell in self.listed else product_of(self.table).only(cell)
        for number, (_, boxes) in enumerate(self.regions) if box else ():
            if any(box & own == box for own in boxes):
                return number
        return None


@dataclass(frozen=True, slots=True)
class Iteration:
    """The learner's state before it chose a rule; the last one is where it stopped."""

    errors: int
    candidates: int


@dataclass(frozen=True)
class Paradigm:
    """An inflection class: the `marks` that choose its affixes, and the `slots` that result.

    A plain word list is a paradigm with one empty slot, whose cell is just the word class.
    """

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
    marks: tuple[str, ...] = ()
    minor_slots: int = 0  # so many of the last slots serve only words whose marks differ
    prefixing: bool = False  # its rules expect a prefix boundary, even if it has no prefix

    @property
    def regular_slots(self) -> tuple[Slot, ...]:
        return self.slots[: len(self.slots) - self.minor_slots]

    @property
    def table_slots(self) -> list[Slot]:
        """The regular ones, less the bare cell of a headword that is no form of the table."""
        return [slot for slot in self.regular_slots if slot != Slot((self.word_class,))]

    @cached_property
    def is_word_list(self) -> bool:
        """Its words do not inflect, or no form of their class is known yet."""
        return all(slot == Slot((self.word_class,)) for slot in self.slots)

    @cached_property
    def has_prefixes(self) -> bool:
        return self.prefixing or any(slot.prefix for slot in self.slots)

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

    def cell_of(self, tags: tuple[str, ...]) -> Cell:
        return (*tags[:1], *tags[1 + len(self.features) :])

    def lexical(self, stem: str, slot: Slot, alphabet: Alphabet) -> str:
        """The packed input of the rules. Each morpheme is split into letters by itself."""
        before, after = frame(slot, alphabet, self.has_prefixes)
        return before + alphabet.pack(stem) + after


def frame(slot: Slot, alphabet: Alphabet, prefixing: bool) -> tuple[str, str]:
    """What stands on either side of a stem, packed: `ni-li-` and `+lAr+DAn`, or `-` and `+`."""
    morphemes = slot.morphemes
    before = PREFIX_BOUNDARY.join([alphabet.pack(a.shape) for a in morphemes if a.position < 0])
    after = SUFFIX_BOUNDARY.join([alphabet.pack(a.shape) for a in morphemes if a.position > 0])
    return before + PREFIX_BOUNDARY if prefixing else "", SUFFIX_BOUNDARY + after


@dataclass(frozen=True, slots=True)
class Stem:
    """A stem and the slots it takes, as indexes into its paradigm's.

    Missing cells, restricted variants and constraints all come down to leaving slots out.
    """

    text: str
    slots: tuple[int, ...]
    rules: tuple[int, ...] = ()  # the grammar's stem rules that derive it; none if it is stored


@dataclass(frozen=True, slots=True)
class Entry:
    """A word of the lexicon. Its first stem is the citation form's; the others are extra stems."""

    lemma: str
    word_class: str
    paradigm: str
    stems: tuple[Stem, ...]
    listed: tuple[tuple[Cell, str], ...] = ()  # forms stored whole, untouched by rules
    homonym: int = 0
    confidence: float = 1.0  # that all its predicted forms are right
    runners_up: tuple[tuple[str, float], ...] = ()
    attested: bool = False  # someone gave or confirmed a form, so other words may follow it
    marks: tuple[str, ...] = ()  # all of them, its paradigm's included

    @property
    def key(self) -> LexemeKey:
        return self.lemma, self.word_class, self.homonym

    @property
    def extra_stems(self) -> list[Stem]:
        """Those that are stored, and not derived by a stem rule."""
        return [stem for stem in self.stems[1:] if not stem.rules]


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
    templates: tuple[Template, ...] = ()
    stem_rules: tuple[StemRule, ...] = ()
    formations: tuple[Formation, ...] = ()
    attested: tuple[Attested, ...] = ()  # the different words of the glossed texts
    unlisted: tuple[Unlisted, ...] = ()

    def template(self, word_class: str) -> Template:
        own = (each for each in self.templates if word_class in each.word_classes)
        return next(own, Template((), ()))

    def formed_by(self, *processes: Process) -> list[Formation]:
        return [formation for formation in self.formations if formation.process in processes]

    @property
    def marks(self) -> set[str]:
        """Those that an affix or a stem rule asks for."""
        affixes = (affix.mark for template in self.templates for affix in template.affixes)
        return {*affixes, *(rule.mark for rule in self.stem_rules)} - {""}

    @cached_property
    def chains_affixes(self) -> bool:
        """Whether there is more than one position on either side of a stem."""
        return any(abs(number) > 1 for each in self.templates for number in each.positions)

    def paradigm(self, name: str) -> Paradigm:
        return self._paradigms[name]

    def entry(self, key: LexemeKey) -> Entry | None:
        return self._entries.get(key)

    def inflect(self, paradigm: Paradigm, stem: str, slot: Slot) -> str:
        lexical = paradigm.lexical(stem, slot, self.alphabet)
        return self.alphabet.spell(self.cascade(paradigm)(lexical, slot.cell))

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
            trace = list(self.cascade(paradigm).trace(lexical, slot.cell))
            form = self.alphabet.spell(trace[-1][1] if trace else lexical)
            steps = tuple((rule, show_lexical(word, self.alphabet)) for rule, word in trace)
            shown = show_lexical(lexical, self.alphabet)
            derivations.append(Derivation(slot.cell, form, stem, slot, shown, steps))
        return derivations + [Derivation(cell, form, form) for cell, form in entry.listed]

    def cascade(self, paradigm: Paradigm) -> Cascade:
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
