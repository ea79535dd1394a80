"""A grammar arranged for reading, as the workbench, the sketch and `morphloom rules` show it.

What a word class shares is told once, and of a paradigm only what sets it apart: beside *hablar*,
*comer* has `-emos` for `-amos`.
"""

from collections import Counter, defaultdict
from collections.abc import Collection, Iterable, Sequence
from dataclasses import dataclass, replace
from functools import cached_property

from analyzers.grammar.description import Affix, Cell, Slot, has_features
from analyzers.grammar.explanation import explain_meta_letter
from analyzers.grammar.model import Entry, Grammar, LearnedRule, Paradigm, StemRule, Template
from analyzers.grammar.rules import Rule
from analyzers.translation import gettext as _

NOTHING = "∅"
_FEW = 3
_WORDS = 6


@dataclass(frozen=True)
class Takers:
    """The words with a mark, or all but those. With no mark, every word."""

    mark: str = ""
    lemmas: Sequence[str] = ()  # those with answers first
    unless: bool = False

    def __str__(self) -> str:
        if not self.mark:
            return _("all words")
        text = _("all but those marked “%s”") if self.unless else _("those marked “%s”")
        return text % self.mark + f": {self.words}" * bool(self.lemmas)

    @property
    def words(self) -> str:
        words, more = ", ".join(self.lemmas[:_WORDS]), len(self.lemmas) - _WORDS
        facts = {"words": words, "more": more}
        return _("%(words)s and %(more)d more") % facts if more > 0 else words


@dataclass(frozen=True)
class Position:
    number: int
    affixes: Sequence[Affix]  # the first that fits wins

    @property
    def name(self) -> str:
        return (_("Prefix %d") if self.number < 0 else _("Ending %d")) % abs(self.number)


@dataclass(frozen=True)
class Difference:
    """In these cells a paradigm has its `own` affixes, where others have the `usual` ones."""

    cells: tuple[Cell, ...]
    own: str
    usual: str  # empty where there is nothing to compare with

    @property
    def where(self) -> str:
        if len(self.cells) <= _FEW or (self.own and not self.usual):
            return ", ".join(" ".join(cell) for cell in self.cells)
        shared = [f for f in self.cells[0] if all(f in cell for cell in self.cells)]
        first = " ".join(self.cells[0])
        facts = {"count": len(self.cells), "features": " ".join(shared), "cell": first}
        if shared[1:]:
            return _("%(count)d cells with %(features)s") % facts
        return _("%(count)d cells, such as %(cell)s") % facts


def show_affix(affix: Affix) -> str:
    """`ni-`, `-lAr` or `∅`. A space at its edge would not show."""
    shape = f'"{affix.shape}"' if affix.shape != affix.shape.strip() else affix.shape
    return (f"{shape}-" if affix.position < 0 else f"-{shape}") if shape else NOTHING


def show_affixes(affixes: Sequence[Affix]) -> str:
    sides = ("".join(show_affix(a) for a in affixes if a.position * side > 0) for side in (-1, 1))
    return " … ".join(filter(None, sides)) or NOTHING


def meta_letters(grammar: Grammar) -> dict[str, tuple[str, ...]]:
    """The capitals that never reach the written word, each with the letters that it stands for."""
    rules = dict.fromkeys(each.rule for paradigm in grammar.paradigms for each in paradigm.rules)
    always = (r.target for r in rules if not (r.left or r.right or r.features))
    found = {}
    for target in (t for t in always if len(t) == 1 and t[0].isupper()):
        spellings = {"".join(rule.replacement) for rule in rules if rule.target == target}
        found[target[0]] = tuple(sorted(s for s in spellings if s and not s.isupper()))
    return found


def meta_key(grammar: Grammar, shapes: Iterable[str] | None = None) -> list[str]:
    """A sentence for each meta-letter, or for those in some underlying shapes."""
    letters, text = meta_letters(grammar), None if shapes is None else "".join(shapes)
    return [explain_meta_letter(m, letters[m]) for m in letters if text is None or m in text]


class Outline:
    def __init__(self, grammar: Grammar) -> None:
        self.grammar = grammar
        self.members: dict[str, list[Entry]] = defaultdict(list)
        for entry in grammar.entries:
            self.members[entry.paradigm].append(entry)
        self.inflecting = [p for p in grammar.paradigms if not p.is_word_list]

    def positions(self, template: Template) -> list[Position]:
        """In their order in the word. An affix's features are in the order of an analysis."""
        own = (p for p in self.inflecting if p.word_class in template.word_classes)
        cells = dict.fromkeys(slot.cell for paradigm in own for slot in paradigm.slots)

        def ordered(affix: Affix) -> Affix:
            cell = next((c for c in cells if has_features(c, affix.features)), affix.features)
            return affix._replace(features=tuple(sorted(affix.features, key=cell.index)))

        positions = sorted(template.positions.items())
        return [Position(number, list(map(ordered, affixes))) for number, affixes in positions]

    def marks(self, template: Template) -> list[Takers]:
        """Those that its affixes ask for, the commonest first."""
        names = dict.fromkeys(affix.mark for affix in template.affixes if affix.mark)
        found = (self.marked(name, template.word_classes) for name in names)
        return sorted(found, key=lambda takers: -len(takers.lemmas))

    def takers(self, rule: StemRule) -> Takers:
        return replace(self.marked(rule.mark), unless=rule.unless)

    def stem_rules_of(self, paradigm: Paradigm) -> list[StemRule]:
        """Those that some word of it goes through, or would."""
        marks = {mark for entry in self.members[paradigm.name] for mark in entry.marks}
        return [
            rule
            for rule in self.grammar.stem_rules
            if not rule.mark or rule.unless or rule.mark in marks
            if any(rule.change.applies_in(slot.cell) for slot in paradigm.slots)
        ]

    @cached_property
    def usual_rules(self) -> tuple[Rule, ...]:
        """The language's spelling rules in their order. A decision can give a paradigm others."""
        orders = Counter(tuple(each.rule for each in p.rules) for p in self.inflecting)
        return max(orders, key=orders.__getitem__, default=())

    @cached_property
    def spelling_rules(self) -> list[LearnedRule]:
        """The usual ones and then any others, each once."""
        found = {rule: LearnedRule(rule) for rule in self.usual_rules}
        for each in (each for paradigm in self.grammar.paradigms for each in paradigm.rules):
            known = found.get(each.rule, each)
            examples = known.examples or each.examples
            found[each.rule] = LearnedRule(each.rule, examples, known.approved or each.approved)
        return list(found.values())

    def own_order(self, paradigm: Paradigm) -> list[int] | None:
        """Its rules by their places in `spelling_rules`, from 1, unless they are the usual ones."""
        own = tuple(each.rule for each in paradigm.rules)
        if own == self.usual_rules or (paradigm.is_word_list and not own):
            return None
        numbers = {each.rule: number for number, each in enumerate(self.spelling_rules, 1)}
        return [numbers[rule] for rule in own]

    def commonest(self, word_class: str) -> Paradigm:
        own = (paradigm for paradigm in self.inflecting if paradigm.word_class == word_class)
        return max(own, key=lambda paradigm: len(self.members[paradigm.name]))

    def differences(self, paradigm: Paradigm) -> list[Difference]:
        """From its class's commonest. That one differs from the positions, in what is stated."""
        model, own = self.commonest(paradigm.word_class), _by_cell(paradigm)
        usual = _by_cell(model)
        if model is paradigm:
            templates = (t for t in self.grammar.templates if model.word_class in t.word_classes)
            template = next(templates, None)
            usual = {cell: template.realize(cell, model.marks) for cell in own} if template else {}
        found: dict[tuple[str, str], list[Cell]] = defaultdict(list)
        for cell, slots in own.items():
            if _spelt(slots) != _spelt(others := usual.get(cell, [])):
                found[_contrast(slots, others)].append(cell)
        return [Difference(tuple(cells), *pair) for pair, cells in found.items()]

    def lacking(self, paradigm: Paradigm) -> Difference | None:
        """The cells that only the commonest has."""
        own = _by_cell(paradigm)
        cells = tuple(c for c in _by_cell(self.commonest(paradigm.word_class)) if c not in own)
        return Difference(cells, "", "") if cells else None

    def marked(self, mark: str, classes: Collection[str] = ()) -> Takers:
        entries = self._marked.get(mark, ())
        return Takers(mark, [e.lemma for e in entries if not classes or e.word_class in classes])

    @cached_property
    def _marked(self) -> dict[str, list[Entry]]:
        found = defaultdict(list)
        for entry in sorted(self.grammar.entries, key=lambda entry: not entry.attested):
            for mark in entry.marks:
                found[mark].append(entry)
        return found


def _by_cell(paradigm: Paradigm) -> dict[Cell, list[Slot]]:
    found = defaultdict(list)
    for slot in paradigm.table_slots:
        found[slot.cell].append(slot)
    return found


def _spelt(slots: Iterable[Slot]) -> set[tuple[str, str]]:
    return {(slot.prefix, slot.suffix) for slot in slots}


def _contrast(own: Sequence[Slot], usual: Sequence[Slot]) -> tuple[str, str]:
    """Both sides, without the affixes that all their variants share."""
    sets = [{(a.position, a.shape) for a in slot.morphemes} for slot in (*own, *usual)]
    shared = set.intersection(*sets) if usual else set()

    def shown(slots: Sequence[Slot]) -> str:
        rests = ([a for a in s.morphemes if (a.position, a.shape) not in shared] for s in slots)
        return " / ".join(map(show_affixes, rests))

    return shown(own), shown(usual)
