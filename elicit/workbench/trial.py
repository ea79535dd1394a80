"""What a decision would change. It is really made and then rolled back, so saving does the same."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, replace
from itertools import islice

from django.db import transaction

from analyzers.diagnostics.comparison import rules_of
from analyzers.errors import MorphloomError
from analyzers.fst.glossing import Glossed, Glosser
from analyzers.grammar.description import Affix, Description, LexemeKey
from analyzers.grammar.inventory import Inventory, identity
from analyzers.grammar.model import Conflict, Grammar
from analyzers.grammar.template_edits import Affixes
from elicit.core.changes import changing
from elicit.core.description import describe_for_preview
from elicit.core.preview import Effect, effects, learn_now
from elicit.models import Change, Lexeme, WordClass
from elicit.workbench.current_grammar import Bench

Decision = Callable[[Change], None]
Passage = tuple[tuple[str, str], list[Lexeme]]  # from one paradigm to another, and the words

_SHOWN = 50
_RECUT, _RECUT_WORDS = 8, 40  # forms that are shown, and words that they are sought in
_STEMS_OF_TEXTS = 40
_SAMPLE = {True: 100, False: 400}  # of a large project's words, with answers and without


@dataclass(frozen=True)
class Clash:
    conflict: Conflict
    word: Lexeme
    label: str


@dataclass(frozen=True)
class Trial:
    forms: list[tuple[Effect, str]]  # the first few, each with its cell's name
    form_count: int
    word_count: int
    compared: int  # words
    out_of: int
    clashes: list[Clash]  # only new ones
    rules_added: list[str]
    rules_removed: list[str]
    affixes_added: list[Affix]
    affixes_removed: list[Affix]
    overruling: list[Affix]
    recut: list[tuple[Glossed, Glossed]]  # a few forms that stay, but have other morphemes
    moved: list[Passage]
    exceptions: tuple[int, int]  # listed forms and extra stems, before and after
    named: list[str]  # invented paradigms that this would make lasting

    @property
    def is_harmless(self) -> bool:
        return not (self.form_count or self.clashes or self.named)


def try_out(
    bench: Bench, decision: Decision, paradigms: Sequence[str], words: Iterable[LexemeKey] = ()
) -> Trial:
    project, watched = bench.project, _watched(bench, paradigms, words)
    earlier = describe_for_preview(project, watched)
    with transaction.atomic():
        with changing(project, None) as change:
            decision(change)
        later = describe_for_preview(project, watched)
        transaction.set_rollback(True)
    project.refresh_from_db()
    return _compare(bench, earlier, later, watched, bench.size)


def try_affixes(bench: Bench, name: str, now: Affixes, affixes: Affixes) -> Trial:
    """For a class of the glossed texts, whose words the database lacks: on the best attested."""
    group = replace(bench.classes_of_texts[name], affixes=now)
    words = [word for word in bench.description.lexemes if word.word_class == name]
    sample = tuple(sorted(words, key=lambda word: -len(word.answers))[:_STEMS_OF_TEXTS])
    plans = tuple(plan for plan in bench.description.paradigms if plan.word_class == name)
    earlier = replace(bench.description, word_classes=(group,), paradigms=plans, lexemes=sample)
    later = replace(earlier, word_classes=(replace(group, affixes=affixes),))
    row = WordClass(name=name, cells=list(map(list, group.cells)))
    watched = [Lexeme(word_class=row, lemma=word.lemma, homonym=word.homonym) for word in sample]
    return _compare(bench, earlier, later, watched, len(words))


def _compare(
    bench: Bench, earlier: Description, later: Description, watched: list[Lexeme], out_of: int
) -> Trial:
    after = learn_now(later)
    try:
        before = learn_now(earlier)
    except MorphloomError:  # the decision mends what could not be learned
        before = after
    found = effects(before, after, watched)
    known = {(c.decision, c.lexeme, c.cell) for c in before.conflicts}
    new = [c for c in after.conflicts if (c.decision, c.lexeme, c.cell) not in known]
    old_rules, new_rules = rules_of(before), rules_of(after)
    plans = [plan.name for plan in later.paradigms]
    return Trial(
        forms=[(e, bench.label(e.lexeme.word_class.name, e.cell)) for e in found[:_SHOWN]],
        form_count=len(found),
        word_count=len({effect.lexeme.key for effect in found}),
        compared=len(watched),
        out_of=out_of,
        clashes=clashes(bench, new),
        rules_added=[rule for rule in new_rules if rule not in old_rules],
        rules_removed=[rule for rule in old_rules if rule not in new_rules],
        affixes_added=_affixes_only_in(after, before),
        affixes_removed=_affixes_only_in(before, after),
        overruling=_overruling(earlier, later, after),
        recut=_recut(before, after, watched),
        moved=_moved(before, after, watched),
        exceptions=(_exceptions(before), _exceptions(after)),
        named=[name for name in plans if name in bench.paradigms and name not in bench.rows],
    )


def clashes(bench: Bench, conflicts: Sequence[Conflict]) -> list[Clash]:
    rows = bench.words({conflict.lexeme for conflict in conflicts[:1000]})
    return [
        Clash(conflict, rows[conflict.lexeme], bench.label(conflict.lexeme[1], conflict.cell))
        for conflict in conflicts
        if conflict.lexeme in rows
    ]


def _watched(bench: Bench, paradigms: Sequence[str], words: Iterable[LexemeKey]) -> list[Lexeme]:
    if bench.is_small:
        return list(bench.project.lexemes.select_related("word_class"))
    keys = list(islice(words, _SAMPLE[True]))
    for attested, most in _SAMPLE.items():
        for name in paradigms:
            members = [entry.key for entry in bench.members[name] if entry.attested == attested]
            share = most // len(paradigms) + 1
            keys += members[:: max(1, len(members) // share)][:share]
    return list(bench.words(keys).values())


def _affixes_only_in(grammar: Grammar, other: Grammar) -> list[Affix]:
    own, theirs = (
        {identity(affix): affix for template in each.templates for affix in template.affixes}
        for each in (grammar, other)
    )
    return [affix for key, affix in own.items() if key not in theirs]


def _overruling(earlier: Description, later: Description, grammar: Grammar) -> list[Affix]:
    """What the learner puts beside affixes that have just been stated, because answers need it."""
    found = []
    for group in set(later.word_classes) - set(earlier.word_classes):
        inventory = Inventory(grammar, group, (), {})
        found += [a for a in inventory.affixes if group.affixes and not inventory.is_stated(a)]
    return found


def _recut(before: Grammar, after: Grammar, words: list[Lexeme]) -> list[tuple[Glossed, Glossed]]:
    """One for each way in which the affixes differ, among the words with answers."""
    glossers, seen = (Glosser(before, {}), Glosser(after, {})), set[object]()
    found: list[tuple[Glossed, Glossed]] = []
    attested = (word for word in words if (entry := before.entry(word.key)) and entry.attested)
    for word in islice(attested, _RECUT_WORDS * (before.templates != after.templates)):
        old, new = before.entry(word.key), after.entry(word.key)
        if not (old and new):
            continue
        earlier = {(made.cell, made.form): made.slot for made in before.derive(old)}
        for made in after.derive(new):
            slots = earlier.get((made.cell, made.form)), made.slot
            was, now = (
                {affix.shape for affix in slot.morphemes} if slot else None for slot in slots
            )
            if was is None or now is None or was == now or frozenset(was ^ now) in seen:
                continue
            seen.add(frozenset(was ^ now))
            first, second = (
                g.gloss_cell(e, made.cell, made.form)
                for g, e in zip(glossers, (old, new), strict=True)
            )
            found += [(first, second)] * (first.cut != second.cut)
            if len(found) == _RECUT:
                return found
    return found


def _exceptions(grammar: Grammar) -> int:
    return sum(len(e.listed) + len(e.extra_stems) for e in grammar.entries if e.attested)


def _moved(before: Grammar, after: Grammar, words: list[Lexeme]) -> list[Passage]:
    """Words that change paradigm. Fixed features are named, since their analyses change too."""

    def home(grammar: Grammar, word: Lexeme) -> str:
        if (entry := grammar.entry(word.key)) is None:
            return ""
        features = ", ".join(grammar.paradigm(entry.paradigm).features)
        return f"{entry.paradigm} ({features})" if features else entry.paradigm

    found: dict[tuple[str, str], list[Lexeme]] = {}
    for word in words:
        old, new = home(before, word), home(after, word)
        if old and new and old != new:
            found.setdefault((old, new), []).append(word)
    return list(found.items())[:_SHOWN]
