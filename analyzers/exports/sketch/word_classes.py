"""The chapter on a word class: its categories, its template, its affixes and its paradigms."""

from collections import defaultdict
from collections.abc import Iterator, Sequence

from analyzers.exports.sketch import paradigms
from analyzers.exports.sketch.book import Tables
from analyzers.exports.sketch.markup import cited, count, listed, table, text
from analyzers.grammar.explanation import explain_mark
from analyzers.grammar.inventory import Column, Morpheme
from analyzers.grammar.outline import show_affix
from analyzers.grammar.sub_tables import count_cells

_ALLOMORPHS = 4
_TAKERS = 3
_AFFIXES = 80  # in one list
_GROUPS = 12  # of words, in one position


def chapter(tables: Tables) -> Iterator[str]:
    inventory = tables.inventory
    categories = "; ".join(
        f"{text(each.name)} ({', '.join(tables.names([value]) for value in each.values)})"
        for each in tables.categories
    )
    yield (
        f"<p>{count(len(inventory.entries), 'word')}, with up to "
        f"{count(count_cells(tables.word_class), 'form')} each."
        + f" They inflect for {categories}." * bool(categories)
        + "</p>"
    )
    if inventory.columns:
        yield "<h3>Template</h3>"
        yield _template(tables)
    yield "<h3>Paradigms</h3>"
    yield from paradigms.section(tables)
    if inventory.columns:
        yield "<h3>Affixes</h3>"
        yield (
            '<p class="lead">Where several affixes of a position fit a form, the more particular '
            "one is used.</p>"
        )
    for column in inventory.columns:
        yield from _position(tables, column)


def _template(tables: Tables) -> str:
    columns = {column.position.number: column for column in tables.inventory.columns}
    numbers = sorted([0, *columns])
    rows = [
        ["", *(", ".join(map(text, columns[n].categories)) if n else "" for n in numbers)],
    ]
    if use := tables.inventory.fullest:
        glossed = tables.book.glossed(use.entry, use.cell, use.form)
        pairs = list(zip(glossed.morphs, glossed.glosses, strict=True))
        parts = [[(m.text, gloss) for m, gloss in pairs if m.position == n] for n in numbers]
        texts = ("-".join(morph for morph, _ in part) for part in parts)
        glosses = ("-".join(gloss for _, gloss in part) for part in parts)
        rows.append([cited(use.form) + "†" * (not use.is_given), *map(cited, texts)])
        rows.append(["", *(f'<span class="gloss">{text(each)}</span>' for each in glosses)])
    headings = [f"<b>{columns[n].position.name if n else 'Stem'}</b>" for n in numbers]
    return table(["", *headings], rows, "template")


def _position(tables: Tables, column: Column) -> Iterator[str]:
    """The affixes that any word takes, and then those of each group of words."""
    told, entries = ", ".join(map(text, column.categories)), tables.inventory.entries
    yield f"<h4>{column.position.name}{f': {told}' * bool(told)}</h4>"
    takers = {
        mark: tuple(entry.lemma for entry in entries if not mark or mark in entry.marks)
        for mark in {"", *(each.affix.mark for each in column.morphemes)}
    }
    groups: dict[tuple[str, ...], list[Morpheme]] = defaultdict(list)
    for morpheme in sorted(
        column.morphemes, key=lambda m: tables.rank(m.features, column.categories)
    ):
        groups[takers[morpheme.affix.mark]].append(morpheme)
    usual = _by_shape([each for each in groups.pop(takers[""], []) if each.affix.shape])
    if usual:
        items = (f"<li>{_entry(tables, same)}</li>" for same in usual[:_AFFIXES])
        yield f'<ul class="entries">{"".join(items)}</ul>'
    left = len(usual[_AFFIXES:])
    for number, words in enumerate(sorted(groups, key=len, reverse=True)):
        shapes, room = _by_shape(groups[words]), _AFFIXES * (number < _GROUPS)
        left += len(shapes[room:])
        if own := "; ".join(_brief(tables, same) for same in shapes[:room]):
            yield f'<p class="entry">{_group(groups[words][0].affix.mark, words)}: {own}.</p>'
    if left:
        yield f'<p class="entry quiet">Left out: {count(left, "rarer form")}.</p>'


def _group(mark: str, words: Sequence[str]) -> str:
    if words and mark.startswith("like "):
        return f"In {listed(words, _TAKERS)}"
    return f"In {text(explain_mark(mark))}" + f" ({listed(words, _TAKERS)})" * bool(words)


def _by_shape(morphemes: Sequence[Morpheme]) -> list[list[Morpheme]]:
    found = defaultdict(list)
    for morpheme in morphemes:
        found[morpheme.affix.shape, morpheme.affix.optional].append(morpheme)
    return list(found.values())


def _brief(tables: Tables, same: Sequence[Morpheme]) -> str:
    """One shape with all its uses, less those that another of them includes."""
    uses = list(dict.fromkeys(each.features for each in same))
    widest = (use for use in uses if not any(other and {*other} < {*use} for other in uses))
    glosses = ", ".join(tables.book.gloss(use) if use else "elsewhere" for use in widest)
    affix = same[0].affix
    is_apart = affix.shape[-(affix.position < 0) :][:1] == " "  # a word of its own
    shape = affix.shape.strip() if is_apart and affix.shape.strip() else show_affix(affix)
    return f'<b class="form">{text(shape)}</b> ' + f"{glosses}{' (optional)' * affix.optional}"


def _entry(tables: Tables, same: Sequence[Morpheme]) -> str:
    affix = same[0].affix
    uses = {spelt: use for each in same[::-1] for spelt, use in each.allomorphs.items()}
    if not uses:
        return _brief(tables, same)
    shown = (
        list(uses.values())[:_ALLOMORPHS] if list(uses) != [affix.shape] else [uses[affix.shape]]
    )
    examples = ", ".join(f"<i>{tables.book.form(u.entry, u.cell, u.form)}</i>" for u in shown)
    return f"{_brief(tables, same)}: {examples}"
