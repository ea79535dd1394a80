"""Add one description to another. Doing so a second time changes nothing."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass, fields, replace
from enum import StrEnum
from typing import TypeVar

from analyzers import limits
from analyzers.grammar.alphabet import Alphabet
from analyzers.grammar.description import (
    Answer,
    Cell,
    Description,
    Layout,
    Lexeme,
    LexemeKey,
    ParadigmPlan,
    Parameter,
    State,
    WordClass,
)
from analyzers.grammar.formation import Formation
from analyzers.grammar.outline import show_affix
from analyzers.grammar.sub_tables import with_tables
from analyzers.grammar.texts import GlossedText
from analyzers.translation import gettext as _
from analyzers.translation import gettext_noop

T = TypeVar("T")

_AFFIXES_SHOWN = 5

# The fields in which two paradigms of one name and word class can differ.
_DECISIONS = {
    "primary": gettext_noop("primary example of the paradigm %(name)s"),
    "features": gettext_noop("features of the paradigm %(name)s"),
    "stem": gettext_noop("stem of the paradigm %(name)s"),
    "slots": gettext_noop("affixes of the paradigm %(name)s"),
    "stem_groups": gettext_noop("stem groups of the paradigm %(name)s"),
    "approved": gettext_noop("approved rules of the paradigm %(name)s"),
    "forbidden": gettext_noop("forbidden rules of the paradigm %(name)s"),
    "constraints": gettext_noop("constraints of the paradigm %(name)s"),
}


class Policy(StrEnum):
    """What to do where both sides have settled a cell, differently."""

    KEEP = "keep"
    REPLACE = "replace"
    BOTH = "both"  # as variants


@dataclass(frozen=True)
class Disagreement:
    """No forms means "does not exist". Unless the subject is "forms", the existing value stays."""

    subject: str  # the key "forms", or else translated: "gloss", "stem of the paradigm kot"
    existing: tuple[str, ...]
    imported: tuple[str, ...]
    lexeme: LexemeKey | None = None
    cell: Cell = ()

    def __str__(self) -> str:
        old, new = (" / ".join(side) or _("none") for side in (self.existing, self.imported))
        subject = _("forms") if self.subject == "forms" else self.subject
        values = {"subject": subject, "old": old, "new": new}
        if not self.lexeme:
            return _("the sources disagree on the %(subject)s: %(old)s, against %(new)s.") % values
        message = _(
            "the sources disagree on the %(subject)s of %(word)s: %(old)s, against %(new)s."
        )
        return message % {**values, "word": f"{self.lexeme[0]} {';'.join(self.cell)}".rstrip()}


@dataclass(frozen=True)
class Merge:
    description: Description
    new_words: tuple[LexemeKey, ...]
    changed_words: tuple[LexemeKey, ...]
    new_forms: int
    disagreements: tuple[Disagreement, ...]
    changed: bool
    new_texts: tuple[GlossedText, ...]


def merge(existing: Description, imported: Description, policy: Policy = Policy.KEEP) -> Merge:
    merger = _Merger(existing, imported, policy)
    classes = {group.name: group for group in existing.word_classes}
    for group in imported.word_classes:
        classes[group.name] = merger.word_class(classes.get(group.name), group)
    plans = {plan.name: plan for plan in existing.paradigms}
    for plan in imported.paradigms:
        name = merger.name_for(plan, plans)
        plans[name] = merger.plan(plans.get(name), replace(plan, name=name))
    before = {lexeme.key: lexeme for lexeme in existing.lexemes}
    words = dict(before)
    for lexeme in imported.lexemes:
        words[lexeme.key] = merger.lexeme(words.get(lexeme.key), lexeme)
    limits.WORDS.check(len(words), _("The words together"))
    had = set(existing.texts)
    new_texts = tuple(text for text in dict.fromkeys(imported.texts) if text not in had)
    result = Description(
        name=existing.name or imported.name,
        alphabet=_alphabet(existing.alphabet, imported.alphabet),
        word_classes=tuple(classes.values()),
        paradigms=tuple(plans.values()),
        lexemes=tuple(words.values()),
        credit=merger.setting(_("credit"), existing.credit, imported.credit),
        licence=merger.setting(_("licence"), existing.licence, imported.licence),
        right_to_left=existing.right_to_left or imported.right_to_left,
        unspaced=existing.unspaced or imported.unspaced,
        texts=existing.texts + new_texts,
        formations=merger.formations(existing.formations, imported.formations),
        minor_rules=_union(existing.minor_rules, imported.minor_rules),
    )
    return Merge(
        description=result,
        new_words=tuple(words)[len(before) :],
        changed_words=tuple(key for key, lexeme in before.items() if words[key] != lexeme),
        new_forms=merger.new_forms,
        new_texts=new_texts,
        disagreements=tuple(merger.disagreements),
        changed=result != existing,
    )


def _union(first: Iterable[T], second: Iterable[T]) -> tuple[T, ...]:
    kept = tuple(first)
    known = set(kept)
    return kept + tuple(item for item in dict.fromkeys(second) if item not in known)


def _add_missing(
    first: tuple[T, ...], second: Iterable[T], key: Callable[[T], object]
) -> tuple[T, ...]:
    known = set(map(key, first))
    return first + tuple(item for item in second if key(item) not in known)


def _parameters(old: tuple[Parameter, ...], new: tuple[Parameter, ...]) -> tuple[Parameter, ...]:
    """A category gains the values that none has yet. One that was only inferred gives way."""
    if set(new) <= set(old):
        return old
    if all(each.inferred for each in old) and not any(each.inferred for each in new):
        old, new = new, old
    taken = {value for parameter in old for value in parameter.values}
    merged = {parameter.name: parameter for parameter in old}
    for parameter in new:
        added = tuple(value for value in parameter.values if value not in taken)
        if known := merged.get(parameter.name):
            named = dict(zip(parameter.values, parameter.labels, strict=False))
            labels = known.labels and known.labels + tuple(named.get(v, v) for v in added)
            merged[known.name] = replace(known, values=known.values + added, labels=labels)
        elif added == parameter.values or not parameter.inferred:
            merged[parameter.name] = parameter
        elif added:
            merged[parameter.name] = replace(parameter, values=added)
    return tuple(merged.values())


def _recounted(chosen: Answer, old: Answer, new: Answer) -> Answer:
    """A new count replaces the old, so that importing a file twice changes nothing."""
    if not old.counts and not new.counts:
        return chosen
    counts = dict(old.counts + new.counts)
    return replace(chosen, counts=tuple(pair for pair in counts.items() if pair[0] in chosen.forms))


def _alphabet(old: Alphabet, new: Alphabet) -> Alphabet:
    return Alphabet(
        _union(old.letters, new.letters),
        _union(old.vowels, (letter for letter in new.vowels if letter not in old.consonants)),
        _union(old.consonants, (letter for letter in new.consonants if letter not in old.vowels)),
        _add_missing(old.classes, new.classes, lambda group: group.name),
        _add_missing(old.capitals, new.capitals, lambda pair: pair[0]),
        _union(old.opened_marks, new.opened_marks),
        old.opens_syllables or new.opens_syllables,
    )


class _Merger:
    def __init__(self, existing: Description, imported: Description, policy: Policy) -> None:
        self.policy = policy
        self.new_forms = 0
        self.disagreements: list[Disagreement] = []
        self._names: dict[str, str] = {}
        self._described = [group for group in existing.word_classes if group.tables]
        orders = {tuple(sorted(c)): c for group in existing.word_classes for c in group.cells}
        self._cells = {
            cell: orders[key]
            for group in imported.word_classes
            for cell in group.cells
            if orders.get(key := tuple(sorted(cell)), cell) != cell
        }

    def cell(self, cell: Cell) -> Cell:
        """An imported cell in the order that the existing description writes it."""
        described = (group.in_tables(cell) for group in self._described)
        return self._cells.get(cell) or next(filter(None, described), cell)

    def cells(self, cells: Iterable[Cell]) -> tuple[Cell, ...]:
        return tuple(map(self.cell, cells))

    def setting(self, subject: str, old: str, new: str, lexeme: LexemeKey | None = None) -> str:
        if old and new and old.split() != new.split():
            self.disagreements.append(Disagreement(subject, (old,), (new,), lexeme))
        return old or new

    def formations(
        self, old: tuple[Formation, ...], new: tuple[Formation, ...]
    ) -> tuple[Formation, ...]:
        known = {formation.key: formation for formation in old}
        for formation in new:
            if (own := known.setdefault(formation.key, formation)) != formation:
                subject = _("formation %(name)s") % {"name": own.name}
                self.disagreements.append(Disagreement(subject, own.outline, formation.outline))
        limits.FORMATIONS.check(len(known), _("The formations together"))
        return tuple(known.values())

    def word_class(self, old: WordClass | None, new: WordClass) -> WordClass:
        old = old or WordClass(new.name)
        cells = _union(old.cells, self.cells(new.cells))
        limits.CELLS.check(len(cells), _("The word class %(name)s") % {"name": new.name})
        prompts = (replace(prompt, cell=self.cell(prompt.cell)) for prompt in new.prompts)
        if old.affixes and new.affixes and old.affixes != new.affixes:
            subject = _("affixes of the word class %(name)s") % {"name": old.name}
            self.disagreements.append(Disagreement(subject, _only_in(old, new), _only_in(new, old)))
        both = WordClass(
            name=old.name,
            cells=cells,
            parameters=_parameters(old.parameters, new.parameters),
            label=old.label or new.label,
            prompts=_add_missing(old.prompts, prompts, lambda prompt: prompt.cell),
            layout=new.layout if old.layout == Layout() else old.layout,
            affixes=old.affixes or new.affixes,  # an ordered whole, as a paradigm's lists are
        )
        return with_tables(both, tables) if (tables := _union(old.tables, new.tables)) else both

    def name_for(self, plan: ParadigmPlan, plans: dict[str, ParadigmPlan]) -> str:
        name = plan.name
        while name in plans and plans[name].word_class != plan.word_class:
            name = f"{name} ({plan.word_class})"
        self._names[plan.name] = name
        return name

    def plan(self, old: ParadigmPlan | None, new: ParadigmPlan) -> ParadigmPlan:
        new = replace(
            new,
            slots=tuple(replace(slot, cell=self.cell(slot.cell)) for slot in new.slots),
            stem_groups=tuple(map(self.cells, new.stem_groups)),
        )
        if old is None or old == new:
            return new
        # A linguist's lists are ordered wholes, so one is taken only where there is none yet.
        taken = {}
        for name in (field.name for field in fields(old)):
            mine, theirs = getattr(old, name), getattr(new, name)
            taken[name] = mine or theirs
            if mine and theirs and mine != theirs:
                subject = _(_DECISIONS[name]) % {"name": old.name}
                self.disagreements.append(Disagreement(subject, _shown(mine), _shown(theirs)))
        return ParadigmPlan(**taken)

    def lexeme(self, old: Lexeme | None, new: Lexeme) -> Lexeme:
        paradigm = self._names.get(new.paradigm, new.paradigm)
        if self._cells or self._described or paradigm != new.paradigm:
            new = replace(
                new,
                paradigm=paradigm,
                answers=tuple(replace(a, cell=self.cell(a.cell)) for a in new.answers),
                stems=tuple(replace(stem, cells=self.cells(stem.cells)) for stem in new.stems),
            )
        if old is None:
            self.new_forms += sum(len(answer.forms) for answer in new.answers)
            return new
        answers = {answer.cell: answer for answer in old.answers}
        for answer in new.answers:
            known = answers.get(answer.cell)
            if known is None and answer.state is State.PREDICTED:
                continue  # says nothing that the word's class does not
            chosen = self._answer(old.key, known, answer)
            answers[answer.cell] = _recounted(chosen, known, answer) if known else chosen
            self.new_forms += len(set(chosen.forms) - set(known.forms if known else ()))
        return replace(
            old,
            paradigm=self.setting(_("paradigm"), old.paradigm, new.paradigm, old.key),
            gloss=self.setting(_("gloss"), old.gloss, new.gloss, old.key),
            answers=tuple(answers.values()),
            stems=_union(old.stems, new.stems),
            notes=_union(old.notes, new.notes),
            underlying=self.setting(_("underlying stem"), old.underlying, new.underlying, old.key),
            marks=self._marks(old, new),
        )

    def _marks(self, old: Lexeme, new: Lexeme) -> tuple[tuple[str, bool], ...]:
        known, said = dict(old.marks), {True: _("marked"), False: _("unmarked")}
        for mark, has in new.marks:
            subject = _("mark “%s”") % mark
            self.setting(subject, said[known.setdefault(mark, has)], said[has], old.key)
        return tuple(known.items())

    def _answer(self, key: LexemeKey, old: Answer | None, new: Answer) -> Answer:
        if old is None or (not old.is_evidence and new.state not in (old.state, State.PREDICTED)):
            return new
        if not new.is_evidence or set(old.forms) == set(new.forms):
            return old
        if new.forms and set(new.forms) < set(old.forms) and self.policy is not Policy.REPLACE:
            return old
        self.disagreements.append(Disagreement("forms", old.forms, new.forms, key, old.cell))
        if self.policy is Policy.REPLACE:
            return new
        if self.policy is Policy.BOTH and new.forms:
            forms = _union(old.forms, new.forms)
            limits.VARIANTS.check(len(forms), key[0])
            return replace(new, forms=forms)
        return old


def _only_in(group: WordClass, other: WordClass) -> tuple[str, ...]:
    """The first affixes that tell two lists apart, or else the first that are out of order."""
    theirs, pairs = set(other.affixes), zip(group.affixes, other.affixes, strict=False)
    own = [affix for affix in group.affixes if affix not in theirs]
    if set(group.affixes) == theirs:
        own = [affix for affix, facing in pairs if affix != facing]
    return tuple(" ".join([show_affix(affix), *affix.features]) for affix in own[:_AFFIXES_SHOWN])


def _shown(value: str | tuple[object, ...]) -> tuple[str, ...]:
    if isinstance(value, str):
        return (value,)
    texts = tuple(item for item in value if isinstance(item, str))
    return texts or (_("%(count)d stated") % {"count": len(value)},)
