"""Which words belong to which paradigm: naming, moving, splitting and merging.

Each function reads its rows afresh, under the change's lock, so that it can be tried out and rolled
back.
"""

from collections.abc import Collection, Iterable, Iterator
from typing import Any

from django.utils.translation import gettext as _

from analyzers.errors import MorphloomError
from analyzers.grammar.description import Condition, Constraint, LexemeKey, Relation, Subject
from elicit.core.changes import edit
from elicit.models import Change, Lexeme, Paradigm
from elicit.models.values import to_json
from elicit.workbench.current_grammar import Bench

_BATCH = 500
_SHARED = ("approved", "forbidden", "constraints")


def named(change: Change, bench: Bench, name: str) -> Paradigm:
    """The paradigm's row. An invented one gets a row here, with the words it was learned from."""
    if row := change.project.paradigms.filter(name=name).first():
        return row
    paradigm = bench.paradigm(name)
    word_class = bench.classes[paradigm.word_class]
    taken = word_class.lexemes.filter(paradigm__removed=False).values_list("lemma", "homonym")
    placed = {(lemma, word_class.name, homonym) for lemma, homonym in taken}
    keys = {entry.key for entry in bench.members[name] if entry.attested} - placed
    if not keys:
        raise MorphloomError(_("The paradigms have changed meanwhile. Reload the page."))
    values = {"primary": paradigm.primary, "stem": paradigm.stem}
    row = _create(change, name=name, word_class=word_class, **values)
    place(change, keys, row)
    return row


def rename(change: Change, bench: Bench, name: str, new_name: str) -> None:
    _require_free(change, new_name, unless=name)
    edit(change, named(change, bench, name), name=new_name)


def move(change: Change, bench: Bench, source: str, keys: Collection[LexemeKey], to: str) -> None:
    if any(entry.attested and entry.key not in keys for entry in bench.members[source]):
        named(change, bench, source)  # or the learner could send the other words after these
    target = named(change, bench, to)
    lemmas = {key[0] for key in keys}
    carried = to_json(list(_about(bench.plan(bench.paradigm(source)).constraints, lemmas)))
    edit(change, target, constraints=_joined(target.constraints, carried))
    place(change, keys, target)
    _forget_primary(change, source, lemmas)


def split(change: Change, bench: Bench, source: str, keys: Collection[LexemeKey], to: str) -> None:
    """The new paradigm starts with the old one's decisions, and finds affixes of its own."""
    _require_free(change, to)
    old = named(change, bench, source)
    kept = {name: getattr(old, name) for name in (*_SHARED, "features", "stem_groups")}
    place(change, keys, _create(change, name=to, word_class=old.word_class, **kept))
    _forget_primary(change, source, {key[0] for key in keys})


def merge(change: Change, bench: Bench, source: str, into: str) -> None:
    """The target keeps its affixes, and where the two disagree on a rule, its decision."""
    old, target = named(change, bench, source), named(change, bench, into)
    decided = target.approved + target.forbidden
    for name in _SHARED:
        added = [item for item in getattr(old, name) if item not in decided]
        edit(change, target, **{name: _joined(getattr(target, name), added)})
    if not target.primary:  # or else a fuller table among the newcomers would set the affixes
        edit(change, target, primary=bench.paradigm(into).primary)
    words = old.lexemes.values_list("lemma", "word_class__name", "homonym")
    place(change, set(words), target)
    edit(change, old, removed=True)


def _create(change: Change, **values: Any) -> Paradigm:
    # Made hidden and then shown, so that undoing the change hides it again.
    row = Paradigm.objects.create(project=change.project, change=change, removed=True, **values)
    edit(change, row, removed=False)
    return row


def _require_free(change: Change, name: str, unless: str = "") -> None:
    if name != unless and change.project.paradigms.filter(name=name).exists():
        raise MorphloomError(_("Another paradigm is already called “%s”.") % name)


def place(change: Change, keys: Collection[LexemeKey], target: Paradigm) -> None:
    """What `edit` does, in bulk: a paradigm may have tens of thousands of words."""
    wanted, word_class = set(keys), target.word_class
    rows = word_class.lexemes.values_list("pk", "lemma", "homonym", "paradigm")
    moving = {
        pk: former
        for pk, lemma, homonym, former in rows
        if (lemma, word_class.name, homonym) in wanted and former != target.pk
    }
    label, pks = Lexeme._meta.label_lower, list(moving)
    change.replaced += [[label, pk, {"paradigm_id": former}] for pk, former in moving.items()]
    for start in range(0, len(pks), _BATCH):
        Lexeme.objects.filter(pk__in=pks[start : start + _BATCH]).update(paradigm=target)


def _forget_primary(change: Change, name: str, gone: set[str]) -> None:
    row = change.project.paradigms.filter(name=name).first()
    if row and row.primary in gone:
        edit(change, row, primary="", stem="")


def _about(constraints: Iterable[Constraint], lemmas: set[str]) -> Iterator[Constraint]:
    """The constraints that limit just these words, and so go where they go."""
    for constraint in constraints:
        first, second = constraint.first, constraint.second
        if constraint.relation == Relation.EXCLUDES and second.subject == Subject.WORD:
            first, second = second, first
        own = tuple(lemma for lemma in first.values if lemma in lemmas)
        if own and first.subject == Subject.WORD:
            yield Constraint(Condition(Subject.WORD, own), constraint.relation, second)


def _joined(first: list[Any], second: list[Any]) -> list[Any]:
    return first + [item for item in second if item not in first]
