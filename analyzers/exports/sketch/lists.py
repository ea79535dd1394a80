"""The chapters that are lists: words that do not inflect, exceptions and abbreviations."""

from collections import defaultdict
from collections.abc import Iterator

from analyzers.exports.sketch.book import Book, Tables, title_of
from analyzers.exports.sketch.markup import cited, listed, text
from analyzers.formats.common.vocabulary import name_of
from analyzers.grammar.description import Cell
from analyzers.grammar.leipzig import labels
from analyzers.grammar.model import Entry

_WORDS = 60
_FORMS = 8
_GROUP = 4  # words that are irregular in the same cells are told together


def plain_words(book: Book) -> Iterator[str]:
    inflecting = {each.word_class.name for each in book.tables}
    for group in book.description.word_classes:
        if group.name not in inflecting:
            words = [
                word.lemma for word in book.description.lexemes if word.word_class == group.name
            ]
            title = text(title_of(group)) + " (no form is known yet)" * bool(group.cells)
            yield from [f'<p class="entry"><b>{title}</b>: {listed(words, _WORDS)}.</p>'] * bool(
                words
            )


def exceptions(book: Book) -> Iterator[str]:
    for tables in book.tables:
        entries = sorted(tables.inventory.entries, key=lambda entry: entry.lemma.casefold())
        listing: dict[frozenset[Cell], list[Entry]] = defaultdict(list)
        for entry in entries:
            listing[frozenset(cell for cell, _ in _listed(tables, entry))].append(entry)
        shared = {cells: own for cells, own in listing.items() if cells and len(own) >= _GROUP}
        told = {entry.key for own in shared.values() for entry in own}
        facts = ((e, "; ".join(_oddities(tables, e, e.key in told))) for e in entries)
        odd = [(entry, fact) for entry, fact in facts if fact]
        if (odd or shared) and len(book.tables) > 1:
            yield f"<h3>{text(tables.title)}</h3>"
        for cells, own in shared.items():
            forms = (f"{cited(e.lemma)} ({cited(_listed(tables, e)[0][1])})" for e in own[:_WORDS])
            more = f" and {len(own) - _WORDS:,} more" * (len(own) > _WORDS)
            where = tables.where(sorted(cells, key=tables.rank))
            yield f'<p class="entry">Irregular in {where}: {", ".join(forms)}{more}.</p>'
        if odd:
            items = (f"<li><b>{book.headword(e)}</b>: {fact}.</li>" for e, fact in odd[:_WORDS])
            yield f'<ul class="entries">{"".join(items)}</ul>'
        if rest := [entry.lemma for entry, _ in odd[_WORDS:]]:
            yield f'<p class="entry">Also irregular are {listed(rest, _WORDS)}.</p>'


def _listed(tables: Tables, entry: Entry) -> list[tuple[Cell, str]]:
    """A headword that is no form of the table is no exception."""
    own = (pair for pair in entry.listed if pair[0] != (entry.word_class,))
    return sorted(own, key=lambda pair: tables.rank(pair[0]))


def _oddities(tables: Tables, entry: Entry, is_grouped: bool) -> Iterator[str]:
    book = tables.book
    slots = book.grammar.paradigm(entry.paradigm).slots
    for stem in entry.extra_stems[:_FORMS]:
        if cells := dict.fromkeys(slots[index].cell for index in stem.slots):
            yield f"stem {cited(stem.text)} in {tables.where(cells)}"
    if not is_grouped and (own := _listed(tables, entry)):
        forms = tables.forms([(cell, cited(form)) for cell, form in own[:_FORMS]])
        yield forms + f" and {len(own) - _FORMS:,} more" * (len(own) > _FORMS)
    if missing := [cell for cell, forms in book.words[entry.key].evidence.items() if not forms]:
        yield f"lacks {tables.where(missing)}"


def abbreviations(book: Book) -> Iterator[str]:
    """A feature that has no known name is given its category, if a person stated that."""
    meanings: dict[str, str] = {}
    for tables in book.tables[::-1]:
        for category in tables.categories:
            unnamed = "" if category.inferred else f"a value of {category.name}"
            meanings |= {value: tables.name(value) or unnamed for value in category.values}
    found = {labels([feature]): meanings.get(feature) or name_of(feature) for feature in book.used}
    items = (
        f'<div><dt class="gloss">{text(label)}</dt><dd>{text(found[label])}</dd></div>'
        for label in sorted(found)
        if found[label]
    )
    if any(found.values()):
        yield f"<dl>{''.join(items)}</dl>"
    classes = {group.name for group in book.description.word_classes}
    if unknown := [label for label in sorted(found) if not found[label] and label not in classes]:
        yield f'<p class="quiet">The source gives no names for {", ".join(map(text, unknown))}.</p>'
