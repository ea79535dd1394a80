"""A word class's paradigms: the commonest in full, and of the others what sets each apart."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from functools import cached_property

from analyzers.exports.sketch.book import Book, Tables
from analyzers.exports.sketch.grids import Features, Grid, Layout
from analyzers.exports.sketch.markup import capitalized, cited, count, listed, table, text
from analyzers.grammar.description import Cell, Slot
from analyzers.grammar.model import Entry
from analyzers.learning.words.constraints import show_constraint

_MEMBERS = 8
_SMALL = 20  # cells; such a table is printed whole, and beside another
_FEW = 8  # cells; so many are given in a sentence
_CELLS = 300  # roughly the most that are printed of one word, and of all the others together
_PARADIGMS = 30
_RARE = 12  # a paradigm is minor if the commonest has so many times its words


_Affixes = frozenset[tuple[Cell, str, str]]


class _Model:
    """Words that take the same affixes, shown by the one of which most is known and regular."""

    def __init__(self, book: Book, affixes: _Affixes, members: list[Entry]) -> None:
        self.book, self.affixes, self.members = book, affixes, members
        self.word = max(members, key=self._worth)
        self.paradigm = book.grammar.paradigm(self.word.paradigm)

    def _worth(self, entry: Entry) -> tuple[int, bool]:
        given = sum(bool(answer.forms) for answer in self.book.words[entry.key].answers)
        odd = len(entry.listed) + sum(len(stem.slots) for stem in entry.stems[1:])
        return given - odd, entry.lemma == self.book.grammar.paradigm(entry.paradigm).primary

    @cached_property
    def forms(self) -> dict[Cell, tuple[str, ...]]:
        return self.book.grammar.table(self.word)

    def differing(self, other: "_Model") -> set[Cell]:
        return {cell for cell, *_ in self.affixes ^ other.affixes} & self.forms.keys()

    def width(self, cell: Cell) -> int:
        hyphens = len(self._slots.get(cell, Slot(cell)).morphemes)
        return max(map(len, self.forms.get(cell, ())), default=0) + hyphens

    @cached_property
    def _slots(self) -> dict[Cell, Slot]:
        return {slot.cell: slot for slot in self.paradigm.table_slots}

    def shown(self, cell: Cell) -> str:
        forms = (self.book.form(self.word, cell, form) for form in self.forms.get(cell, ()))
        return " / ".join(forms) or "—"


def _models(tables: Tables) -> list[_Model]:
    """A paradigm's words may differ in a few affixes, and two paradigms in none."""
    book, marks = tables.book, {affix.mark for affix in tables.inventory.affixes}
    alike: dict[object, list[Entry]] = defaultdict(list)
    for entry in tables.inventory.entries:
        alike[entry.paradigm, frozenset(marks.intersection(entry.marks))].append(entry)
    groups: dict[tuple[str, _Affixes], list[Entry]] = defaultdict(list)
    table_cells = set(tables.word_class.cells)
    for entries in alike.values():
        paradigm = book.grammar.paradigm(entries[0].paradigm)
        fullest = max(entries, key=lambda entry: sum(len(stem.slots) for stem in entry.stems))
        own = [paradigm.slots[index] for stem in fullest.stems for index in stem.slots]
        cells = {slot.cell for slot in own}
        own += [slot for slot in paradigm.table_slots if slot.cell not in cells]
        affixes = frozenset((s.cell, s.prefix, s.suffix) for s in own if s.cell in table_cells)
        groups[paradigm.name * (paradigm.name in book.plans), affixes] += entries
    models = [_Model(book, affixes, entries) for (_, affixes), entries in groups.items()]
    return sorted(models, key=lambda model: -len(model.members))


def section(tables: Tables) -> Iterator[str]:
    word_class, models = tables.word_class, _models(tables)
    layout, is_small = Layout(word_class, tables.categories), len(word_class.cells) <= _SMALL
    printed: list[_Model] = []
    blocks, notes, unprinted = [], [], set(tables.book.plans)
    room = _CELLS // 3 if is_small else _CELLS
    for model in models[:_PARADIGMS]:
        like = min(printed, key=lambda other: len(model.differing(other)), default=None)
        cells = model.differing(like) if like else set(model.forms)
        is_rare = len(model.members) * _RARE < len(models[0].members) or len(model.members) == 1
        is_minor = 2 * len(cells) < len(model.forms) if is_small and is_rare else is_rare
        is_minor |= len(cells) <= min(_FEW, len(word_class.cells) // 4)
        is_named = model.paradigm.name in unprinted
        unprinted.discard(model.paradigm.name)
        if like and (room <= 0 or (is_minor and not is_named)):
            notes.append(_in_brief(tables, model, like, sorted(cells, key=tables.rank)))
            continue
        if is_small or 3 * len(cells) > 2 * len(model.forms):
            like, cells = None, set(model.forms)
        grids = list(layout.grids(model.width, cells))
        room -= sum(grid.size for grid in grids) if printed else 0
        blocks.append("\n".join(_in_full(tables, model, like, cells, grids)))
        printed.append(model)
    if is_small and len(tables.categories) <= 2:
        blocks = [f'<div class="beside">{block}</div>' for block in blocks]
    yield from blocks
    yield from ["<h4>Minor paradigms</h4>", *notes] if notes else []
    if rest := models[_PARADIGMS:]:
        names = listed([model.word.lemma for model in rest], _PARADIGMS)
        yield f'<p class="entry">Rarer still are those of {names}.</p>'


def _in_full(
    tables: Tables, model: _Model, like: _Model | None, cells: set[Cell], grids: Sequence[Grid]
) -> Iterator[str]:
    yield f"<h4>{_heading(tables, model)}</h4>"
    contrast = f"Like {cited(like.word.lemma)}, but for the shaded forms. " if like else ""
    if about := contrast + _about(tables, model):
        yield f'<p class="lead">{about}</p>'
    shaded, room = cells if like else set(), _CELLS
    for grid in grids:
        if room <= 0:
            yield '<p class="quiet">Its other forms follow from the template and the affixes.</p>'
            break
        rows = [
            [_row_name(tables, row), *(_cell(model, cell, cell in shaded) for cell in own)]
            for row, own in grid.rows
        ]
        room -= grid.size
        headings = ["", *map(tables.names, grid.columns)]
        yield table(headings, rows, "grid", _caption(tables, grid.shared))


def _in_brief(tables: Tables, model: _Model, like: _Model, cells: list[Cell]) -> str:
    forms = tables.forms([(cell, f"<i>{model.shown(cell)}</i>") for cell in cells[:_FEW]])
    forms += f" and {len(cells) - _FEW:,} more" * (len(cells) > _FEW)
    told = f"is like {cited(like.word.lemma)}" + f", but for {forms}" * bool(cells)
    if 2 * len(cells) > len(model.forms):
        told = f"has {forms}"
    word = tables.book.headword(model.word)
    return f'<p class="entry"><b>{word}</b> {told}. {_about(tables, model)}</p>'


def _heading(tables: Tables, model: _Model) -> str:
    paradigm, word = model.paradigm, tables.book.headword(model.word)
    if paradigm.name in tables.book.plans and paradigm.name != model.word.lemma:
        word = f"{text(paradigm.name)}: {word}"
    return word + f" ({tables.names(paradigm.features)})" * bool(paradigm.features)


def _about(tables: Tables, model: _Model) -> str:
    book, others = tables.book, [entry.lemma for entry in model.members if entry is not model.word]
    sentences = [f"So also {listed(others, _MEMBERS)}."] * bool(others)
    if plan := book.plans.get(model.paradigm.name):
        sentences += [text(capitalized(show_constraint(c))) + "." for c in plan.constraints]
    if (order := book.outline.own_order(model.paradigm)) is not None:
        numbers = ", ".join(map(str, order))
        sentences.append(
            f"It has {count(len(order), 'spelling rule')}{f': {numbers}' * bool(order)}."
        )
    return " ".join(sentences)


def _caption(tables: Tables, features: Features) -> str:
    """Without what all cells have."""
    cells = tables.word_class.cells
    return tables.names(f for f in features if not all(f in cell for cell in cells))


def _row_name(tables: Tables, features: Features) -> str:
    """Persons are known by their abbreviations, unless someone has named them."""
    is_person = any(feature[0].isdigit() for feature in features)
    if is_person and tables.labels.keys().isdisjoint(features):
        return tables.book.gloss(sorted(features, key=lambda feature: not feature[0].isdigit()))
    return tables.names(features)


def _cell(model: _Model, cell: Cell | None, differs: bool) -> str:
    if cell is None:
        return ""
    return f'<td class="differs">{model.shown(cell)}</td>' if differs else model.shown(cell)
