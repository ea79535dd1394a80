"""The given forms of one word class, each split into prefix, body and suffix."""

from collections import Counter
from collections.abc import Sequence

from rapidfuzz.distance import OSA

from analyzers.grammar.alphabet import Alphabet
from analyzers.grammar.description import Cell, State, WordClass
from analyzers.learning.citation import citation_cell
from analyzers.learning.decisions import Decisions
from analyzers.learning.evidence import Form, Word
from analyzers.learning.morphs.citation import Citation
from analyzers.learning.morphs.splitting import is_suppletive, split
from analyzers.learning.rules.alignment import Aligner, aligner_for


def split_forms(
    word_class: WordClass, words: Sequence[Word], decisions: Decisions, alphabet: Alphabet
) -> list[Form]:
    """Every word gets its stem too, whether it has forms or not."""
    tables = {
        word: [
            Form(word, answer.cell, alphabet.pack(text))
            for answer in word.lexeme.answers
            for text in answer.forms
        ]
        for word in words
    }
    forms = [form for table in tables.values() for form in table]
    citation = Citation(forms, alphabet)
    stated = _stated_citation(words, decisions, alphabet)
    for word in words:
        citation.split(word, stated.get(word.lexeme.paradigm))
        if stem := alphabet.pack(word.lexeme.underlying):
            before, found, after = word.lemma.partition(stem)
            word.stem, word.citation = stem, (before, after) if found else word.citation
    split(forms, aligner_for(alphabet))
    # A form with neither its stem nor another word's affixes shows nothing but itself.
    users = Counter((form.cell, form.prefix, form.suffix) for form in forms)
    for table in tables.values():
        table[:] = [
            form
            for form in table
            if users[form.cell, form.prefix, form.suffix] > 1
            or not is_suppletive(form.word.stem, form.body)
        ]
    _mark_slips(tables, aligner_for(alphabet))
    _rank_variants(tables)
    if cell := citation_cell(word_class, [word.lexeme for word in words]):
        _add_citation_forms(tables, cell)
    return [form for table in tables.values() for form in table]


def _stated_citation(
    words: Sequence[Word], decisions: Decisions, alphabet: Alphabet
) -> dict[str, tuple[str, str]]:
    """The citation affixes of the paradigms whose stem a linguist has stated."""
    found = {}
    for name in {word.lexeme.paradigm for word in words} & decisions.plans.keys():
        plan = decisions.plans[name]
        members = (word.lexeme for word in words if word.lexeme.paradigm == name)
        lemma = max(members, key=lambda w: (w.lemma == plan.primary, len(w.evidence))).lemma
        if plan.stem and plan.stem in lemma:
            before, _, after = lemma.partition(plan.stem)
            found[name] = alphabet.pack(before), alphabet.pack(after)
    return found


def _mark_slips(tables: dict[Word, list[Form]], aligner: Aligner) -> None:
    """*bieltom* for *biletom*: a word's one odd form, with consonants as in no other word."""
    changes = {
        (word, form.body): tuple(
            (edit.old, edit.new)
            for edit in aligner.edits(word.stem, form.body)
            if 0 < edit.at < len(word.stem) - 1 or len(edit.old) < len(edit.new)
        )
        for word, table in tables.items()
        for form in table
        if form.body != word.stem
    }
    users = Counter(edit for edits in changes.values() for edit in set(edits))
    for word, table in tables.items():
        odd = [form for form in table if form.body != word.stem]
        if len(odd) == 1 and OSA.distance(word.stem, odd[0].body) == 1:
            odd[0].slip = any(
                users[old, new] == 1 and not (old and new and aligner.vowels.issuperset(old + new))
                for old, new in changes[word, odd[0].body]
            )


def _rank_variants(tables: dict[Word, list[Form]]) -> None:
    """Of a cell's forms, the one with the cell's commonest affixes is the usual one."""
    counts = Counter((f.cell, f.prefix, f.suffix) for table in tables.values() for f in table)
    for table in tables.values():
        seen = set()
        for form in sorted(table, key=lambda f: -counts[f.cell, f.prefix, f.suffix]):
            form.variant = form.cell in seen
            seen.add(form.cell)


def _add_citation_forms(tables: dict[Word, list[Form]], cell: Cell) -> None:
    """Someone who adds *mti* and gives only its plural, *miti*, has typed the singular as well.

    That is news only for a new citation affix, or a stem that changes.
    """
    seen = {word.citation for word, table in tables.items() for f in table if f.cell == cell}
    for word, table in tables.items():
        answers = word.lexeme.answers
        asked = [answer.cell for answer in answers if answer.state == State.PREDICTED]
        # A table of another shape may have only plurals.
        if not table or cell in word.lexeme.evidence or (len(asked) > 1 and cell not in asked):
            continue
        if word.lexeme.bound:
            continue
        if word.citation not in seen or any(form.body != word.stem for form in table):
            seen.add(word.citation)
            before, after = word.citation
            table.append(Form(word, cell, word.lemma, before, word.stem, after))
