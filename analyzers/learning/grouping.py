"""Sort tables that nobody has sorted into paradigms.

Words with the same affixes form a kind. The commonest kinds found paradigms, and a rarer one joins
an existing paradigm when the stems and forms that it would have to store there cost less than a
paradigm of its own.
"""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace

from rapidfuzz.distance import Indel, Prefix

from analyzers.grammar.alphabet import Alphabet
from analyzers.grammar.description import Cell, Lexeme, Slot
from analyzers.grammar.model import Paradigm
from analyzers.learning.affixes import Skeleton, Table, slots_around, split_off_start, split_table
from analyzers.learning.alignment import aligner_for
from analyzers.learning.harmony import last_vowel
from analyzers.learning.inflection import inflector_for
from analyzers.learning.reduplication import without_copies

# Prices, in listed forms. In a small table each form weighs more, so they are scaled down there.
_PARADIGM, _PARADIGM_CELL = 1.5, 0.03
_STEM_PRICES = {1: 0.9, 2: -0.4}  # for its first and second use: a shared stem is no accident
_MISSED_GUESS = 0.6
_LACKS_PREFIX = 0.8  # for a word without the citation prefix, which would fit only by chance
_HIDDEN_AFFIX = 0.3  # for each use of a stem that is just the word's own, lengthened or cut
# A person's paradigm is expected to bend a little, by rules that are yet to be learned.
_DECLARED = 2.5
_SAMPLE = 6
_PREFIXING = 5  # a class is, if one in this many citation forms has a prefix


@dataclass
class Word:
    lexeme: Lexeme
    guesses: Mapping[Cell, str]
    copying: frozenset[Cell] = frozenset()
    given: Table = field(init=False)
    table: Table = field(init=False)

    def __post_init__(self) -> None:
        self.given = {cell: forms for cell, forms in self.lexeme.evidence.items() if forms}
        table = {cell: (form,) for cell, form in self.guesses.items()} | dict(self.given)
        self.table = without_copies(table, self.lexeme.lemma, self.copying)


@dataclass
class Group:
    """A paradigm in the making. A declared one comes with its rules, and keeps its affixes."""

    paradigm: Paradigm
    declared: bool = False
    words: list[Word] = field(default_factory=list)
    slots: dict[Cell, list[Slot]] = field(default_factory=dict)

    def __post_init__(self) -> None:
        for slot in self.paradigm.slots:
            self.slots.setdefault(slot.cell, []).append(slot)

    def cost(self, word: Word, alphabet: Alphabet, limit: float) -> float:
        """Roughly what the word would store here. Counting stops once it passes `limit`."""
        base = self.paradigm.stem_of(word.lexeme.lemma)
        table = word.given if self.declared else word.table
        derived: set[tuple[Cell, str]] = set()
        if self.paradigm.rules:
            forms = inflector_for(self.paradigm, alphabet).forms(base)
            derived = {
                (slot.cell, form) for slot, form in zip(self.paradigm.slots, forms, strict=True)
            }
        uses: dict[str, int] = {base: 2}
        lacks_prefix = not word.lexeme.lemma.startswith(self.paradigm.citation_affixes[0])
        cost, shared = _LACKS_PREFIX * lacks_prefix, 0
        for cell, variants in table.items():
            if (slots := self.slots.get(cell)) is None:
                continue
            shared += 1
            for form in variants:
                if (cell, form) in derived:
                    continue
                stems = [
                    form[len(slot.prefix) : len(form) - len(slot.suffix)]
                    for slot in slots
                    if form.endswith(slot.suffix) and form.startswith(slot.prefix)
                ]
                if stem := max(stems, key=uses.__contains__, default=""):
                    uses[stem] = uses.get(stem, 0) + 1
                    cost += _STEM_PRICES.get(uses[stem], 0.0)
                    if stem != base and (stem.startswith(base) or base.startswith(stem)):
                        cost += _HIDDEN_AFFIX
                else:
                    cost += 1 if cell in word.given else _MISSED_GUESS
            if cost > limit + 2:
                return cost
        return cost if 2 * shared >= len(table) else float("inf")

    def add(self, words: Sequence[Word], alphabet: Alphabet) -> None:
        self.words += words
        for word in () if self.declared else words:
            if new := {cell: forms for cell, forms in word.table.items() if cell not in self.slots}:
                stem = self.paradigm.stem_of(word.lexeme.lemma)
                added = slots_around(stem, new, aligner_for(alphabet))
                self.paradigm = replace(self.paradigm, slots=self.paradigm.slots + added)
                for slot in added:
                    self.slots.setdefault(slot.cell, []).append(slot)


def group_words(
    words: Sequence[Word], declared: Sequence[Paradigm], alphabet: Alphabet
) -> list[Group]:
    """The words are of one class. New paradigms are not named yet."""
    groups = [Group(paradigm, declared=True) for paradigm in declared]
    for skeleton, kind in _kinds(words, alphabet, declared):
        first = kind[0].lexeme
        before, after = skeleton.citation_affixes
        stem = first.lemma[len(before) : len(first.lemma) - len(after)]
        own = Group(
            Paradigm(
                "",
                first.word_class,
                first.lemma,
                stem,
                skeleton.slots,
                citation_affixes=(before, after),
            )
        )
        sample = kind[:: len(kind) // _SAMPLE + 1]
        cells = len(kind[0].table)
        price = (min(_PARADIGM, 0.3 * cells) + _PARADIGM_CELL * cells) * len(sample) / len(kind)
        best, limit = own, price + sum(own.cost(word, alphabet, 999) for word in sample)
        for group in groups:
            welcome = group.declared and group.paradigm.suits(first.lemma)
            cost = -min(_DECLARED, 0.45 * max(0, cells - 2)) * welcome
            for word in sample:
                if cost < limit:
                    cost += group.cost(word, alphabet, limit - cost)
            if cost < limit:
                best, limit = group, cost
        if best is own:
            groups.append(own)
        best.add(kind, alphabet)
    return groups


def place_thin(word: Word, groups: Sequence[Group], alphabet: Alphabet) -> None:
    """A few forms of a large table cannot found a paradigm. The word joins the one that comes
    closest, where its forms and those of others like it can teach rules, such as harmony."""
    vowels, lemma = aligner_for(alphabet).vowels, word.lexeme.lemma
    blur = dict.fromkeys(map(ord, vowels), "\t")

    def distance(group: Group) -> float:
        base, model = group.paradigm.stem_of(lemma), group.paradigm.primary
        total = 1.5 * ((lemma[-1] in vowels) != (model[-1] in vowels)) - 0.001 * len(group.words)
        total += 0.2 * (last_vowel(lemma, vowels) != last_vowel(model, vowels))
        for cell, (form, *_) in word.given.items():
            made = [slot.prefix + base + slot.suffix for slot in group.slots.get(cell, ())]
            total += min(
                (
                    Indel.distance(form.translate(blur), other.translate(blur))
                    + 0.2 * Indel.distance(form, other)
                    for other in made
                ),
                default=5,
            )
        return total

    min(groups, key=distance).add([word], alphabet)


def _kinds(
    words: Sequence[Word], alphabet: Alphabet, declared: Sequence[Paradigm]
) -> list[tuple[Skeleton, list[Word]]]:
    """The best attested kind first, and in each the most regular and fullest table first."""
    aligner = aligner_for(alphabet)
    kinds: dict[object, list[tuple[int, int, Skeleton, Word]]] = defaultdict(list)
    known: dict[object, Skeleton] = {}
    splits = []
    for word in words:
        lemma, table = word.lexeme.lemma, word.table
        shared = max(
            0, min(Prefix.similarity(lemma, f) for forms in table.values() for f in forms) - 2
        )
        # Words that differ only well before their endings split alike.
        shape = (
            lemma[shared:],
            tuple((c, *(f[shared:] for f in forms)) for c, forms in table.items()),
        )
        if shape not in known:
            known[shape] = split_table(lemma, table, aligner)[1]
        splits.append(known[shape])
    # Where citation forms have prefixes, a change just after the first letter is another prefix.
    starts = [paradigm.citation_affixes[0] for paradigm in declared]
    starts += [skeleton.citation_affixes[0] for skeleton in splits]
    prefixing = _PREFIXING * sum(map(bool, starts)) >= len(starts)
    for word, skeleton in zip(words, splits, strict=True):
        lemma, table = word.lexeme.lemma, word.table
        if prefixing and not skeleton.citation_affixes[0]:
            skeleton = split_off_start(lemma, table, aligner) or skeleton
        before, after = skeleton.citation_affixes
        stem = lemma[len(before) : len(lemma) - len(after)]
        changed = sum(stem not in forms[0] for forms in table.values())
        key = skeleton.citation_affixes, frozenset(skeleton.slots)
        kinds[key].append((-len(word.given), changed, skeleton, word))
    ranked = [sorted(kind, key=lambda row: row[:2]) for kind in kinds.values()]
    ranked.sort(key=lambda kind: sum(row[0] for row in kind))
    return [(kind[0][2], [row[3] for row in kind]) for kind in ranked]
