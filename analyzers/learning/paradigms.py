"""Learn one paradigm: affixes from its primary example, rules from the answers of all its words."""

from collections import Counter, defaultdict
from collections.abc import Sequence
from dataclasses import replace

from rapidfuzz.distance import Indel

from analyzers.errors import MorphloomError
from analyzers.grammar.alphabet import Alphabet
from analyzers.grammar.description import Cell, Lexeme, ParadigmPlan, Slot
from analyzers.grammar.model import Paradigm
from analyzers.grammar.notation import NotationError, parse_rule
from analyzers.grammar.rules import Rule
from analyzers.learning.affixes import Skeleton, Table, slots_around, split_table
from analyzers.learning.alignment import aligner_for
from analyzers.learning.induction import Guidance, Pair, changes_in, induce
from analyzers.learning.reduplication import copy_in, without_copies
from analyzers.translation import gettext as _


def outline(
    plan: ParadigmPlan, members: Sequence[Lexeme], alphabet: Alphabet, copying: frozenset[Cell]
) -> Paradigm:
    """The paradigm without rules. Cells that the primary example lacks come from other words."""
    aligner = aligner_for(alphabet)
    primary = max(members, key=lambda word: (word.lemma == plan.primary, count_forms(word)))
    table = without_copies(primary.evidence, primary.lemma, copying)
    stem, skeleton = split_table(primary.lemma, table, aligner, plan.stem)
    if not plan.stem:
        stem, skeleton = _without_rhyme(stem, skeleton, members)
    stated = {slot.cell for slot in plan.slots}
    slots = [*plan.slots, *(slot for slot in skeleton.slots if slot.cell not in stated)]
    paradigm = Paradigm(
        plan.name,
        plan.word_class,
        primary.lemma,
        stem,
        (),
        features=plan.features,
        citation_affixes=skeleton.citation_affixes,
    )
    filled = {slot.cell for slot in slots}
    offers: dict[Cell, Counter[tuple[Slot, ...]]] = defaultdict(Counter)
    for word in members:
        for cell, forms in without_copies(word.evidence, word.lemma, copying).items():
            if forms and cell not in filled:
                offers[cell][
                    slots_around(paradigm.stem_of(word.lemma), {cell: forms}, aligner)
                ] += 1
    slots += [slot for counts in offers.values() for slot in counts.most_common(1)[0][0]]
    return replace(paradigm, slots=tuple(slots))


def _without_rhyme(
    stem: str, skeleton: Skeleton, members: Sequence[Lexeme]
) -> tuple[str, Skeleton]:
    """Take back into the stem a "citation ending" that the paradigm's other words do not have.

    Where a whole syllable alternates, one table alone cannot tell it from the suffixes. Then each
    suffix is only as much as most words share.
    """
    before, after = skeleton.citation_affixes
    endings = Counter(word.lemma[-len(after) :] for word in members)
    if not after or len(endings) < 4 or 3 * endings[after] >= len(members):
        return stem, skeleton

    def shared(ending: str, forms: Sequence[str]) -> str:
        while 5 * sum(form.endswith(ending) for form in forms) < 4 * len(forms):
            ending = ending[1:]
        return ending

    tables = [word.evidence for word in members]
    slots = (
        replace(
            slot, suffix=shared(slot.suffix, [f for t in tables for f in t.get(slot.cell, ())[:1]])
        )
        for slot in skeleton.slots
    )
    kept = shared(after, [word.lemma for word in members])
    return stem + after.removesuffix(kept), Skeleton((before, kept), tuple(dict.fromkeys(slots)))


def count_forms(lexeme: Lexeme) -> int:
    """The number of cells with a given or confirmed form."""
    return sum(bool(answer.forms) and answer.is_evidence for answer in lexeme.answers)


def with_rules(
    paradigm: Paradigm,
    plan: ParadigmPlan,
    members: Sequence[Lexeme],
    alphabet: Alphabet,
    familiar: Sequence[Rule],
    copying: frozenset[Cell],
) -> Paradigm:
    grouped = frozenset(cell for group in plan.stem_groups for cell in group)
    pairs = pairs_of(paradigm, members, alphabet, copying, grouped)
    # Only rules that could be of use are passed on, so that other changes leave the cache valid.
    changes = changes_in(pairs, alphabet) if familiar else set()
    useful = (
        rule
        for rule in familiar
        if (alphabet.pack_letters(rule.target), alphabet.pack_letters(rule.replacement)) in changes
    )
    guidance = Guidance(
        decided(plan, plan.approved, alphabet),
        frozenset(decided(plan, plan.forbidden, alphabet)),
        tuple(dict.fromkeys(useful)),
    )
    induced = induce(pairs, alphabet, guidance)
    return replace(paradigm, rules=induced.rules, iterations=induced.iterations)


def decided(plan: ParadigmPlan, rules: Sequence[str], alphabet: Alphabet) -> tuple[Rule, ...]:
    parsed = []
    for text in rules:
        try:
            parsed.append(parse_rule(text, alphabet))
        except NotationError as error:
            where = _("Paradigm %(name)s, rule “%(rule)s”") % {"name": plan.name, "rule": text}
            raise MorphloomError(f"{where}: {error}") from error
    return tuple(dict.fromkeys(parsed))


def pairs_of(
    paradigm: Paradigm,
    members: Sequence[Lexeme],
    alphabet: Alphabet,
    copying: frozenset[Cell] = frozenset(),
    grouped: frozenset[Cell] = frozenset(),
) -> tuple[Pair, ...]:
    """Each given form beside the lexical string that is to give it.

    In cells that a linguist has `grouped`, a change inside the stem is an extra stem, not a rule.
    """
    slots: dict[Cell, list[Slot]] = defaultdict(list)
    for slot in paradigm.slots:
        slots[slot.cell].append(slot)
    tables = [word.evidence for word in members]
    # Where every known word has its citation form, a word without an answer will have it too.
    citation_cells = [
        cell
        for cell in slots
        if any(table.get(cell) for table in tables)
        and all(
            word.lemma in (t.get(cell) or [word.lemma])
            for word, t in zip(members, tables, strict=True)
        )
    ]
    pairs = []
    for word, table in zip(members, tables, strict=True):
        stated = {cell: stem.text for stem in word.stems for cell in stem.cells}
        if any(not stem.cells for stem in word.stems):
            continue  # with free variants, there is no telling which stem a form has
        base = _base(paradigm, word.lemma, table)
        implied = dict.fromkeys(citation_cells, (word.lemma,))
        for cell, forms in (implied | table).items():
            stem = stated.get(cell, base)
            if cell in copying and forms and cell not in stated:
                stem = copy_in(forms[0], word.lemma) + base
            for slot, form in _match(stem, tuple(slots.get(cell, ())), forms):
                own = form.removeprefix(slot.prefix).removesuffix(slot.suffix)
                inside = cell in grouped and own.endswith(stem[-1])
                lexical = paradigm.lexical(own if inside else stem, slot, alphabet)
                pairs.append(Pair(lexical, form, cell, word.lemma))
    return tuple(pairs)


def _base(paradigm: Paradigm, lemma: str, table: Table) -> str:
    """A lemma with another citation ending (*al-mak* among the *gel-mek*) loses that instead."""
    base, ending = paradigm.stem_of(lemma), paradigm.citation_affixes[1]
    if lemma.endswith(ending) or len(base) <= len(ending):
        return base
    forms = [form for variants in table.values() for form in variants]
    return base if 2 * sum(base in form for form in forms) > len(forms) else base[: -len(ending)]


def _match(stem: str, slots: tuple[Slot, ...], forms: tuple[str, ...]) -> list[tuple[Slot, str]]:
    """Pair a cell's variants with its slots, the closest first."""
    if len(slots) == len(forms) == 1:
        return [(slots[0], forms[0])]
    options = sorted(
        ((slot, form) for slot in slots for form in forms),
        key=lambda pair: Indel.distance(pair[0].prefix + stem + pair[0].suffix, pair[1]),
    )
    matched: list[tuple[Slot, str]] = []
    for slot, form in options:
        if not any(slot == taken or form == used for taken, used in matched):
            matched.append((slot, form))
    return matched
