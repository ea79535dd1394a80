"""A word class's chart of positions, and what sets a paradigm apart, ready for a page."""

from dataclasses import dataclass
from functools import cached_property
from hashlib import sha256
from typing import Any
from urllib.parse import urlencode

from django.urls import reverse
from django.utils.text import capfirst
from django.utils.translation import gettext as _

from analyzers.errors import MorphloomError
from analyzers.formats.common.ordering import Ranking
from analyzers.formats.common.parameters import find_parameters
from analyzers.fst.glossing import Glossed
from analyzers.grammar.description import Affix
from analyzers.grammar.explanation import explain_mark
from analyzers.grammar.inventory import Column, Inventory, Morpheme, Use
from analyzers.grammar.leipzig import labels
from analyzers.grammar.model import Paradigm
from analyzers.grammar.outline import Takers
from analyzers.grammar.template_edits import Affixes, Editor
from elicit.core.changes import edit
from elicit.core.feature_names import plain_name
from elicit.core.table_layout import Names
from elicit.core.terms import shown
from elicit.models import Change, WordClass
from elicit.models.values import to_json
from elicit.workbench.current_grammar import Bench

_AT_A_GLANCE = 16  # affixes of a position
_IN_TEMPLATE = 6
_ALLOMORPHS = 6


@dataclass(frozen=True)
class Line:
    """One affix in the chart."""

    chart: "Chart"
    morpheme: Morpheme

    @property
    def affix(self) -> Affix:
        return self.morpheme.affix

    @property
    def key(self) -> str:
        return key_of(self.affix)

    @property
    def gloss(self) -> str:
        return labels(self.morpheme.features)

    @property
    def meaning(self) -> str:
        return self.chart.names.features(self.morpheme.features)

    @property
    def takers(self) -> str:
        return explain_mark(self.affix.mark) if self.affix.mark else ""

    @property
    def is_added(self) -> bool:
        """By the learner, to what a linguist has stated."""
        return bool(self.chart.stated) and not self.chart.inventory.is_stated(self.affix)

    @property
    def stronger(self) -> list[Affix]:
        """Those that win where both fit."""
        editor = self.chart.editor
        ahead = editor.affixes[: editor.affixes.index(self.affix)]
        own = (a for a in ahead if a.position == self.affix.position and not a.optional)
        return [each for each in own if editor.overlap(each, self.affix)]

    @property
    def examples(self) -> list[tuple[str, Use, Glossed]]:
        """Of each allomorph."""
        shown = list(self.morpheme.allomorphs.items())[:_ALLOMORPHS]
        return [(spelling, use, self.chart.glossed(use)) for spelling, use in shown]


@dataclass(frozen=True)
class Part:
    """The stem, or one position."""

    number: int
    column: Column | None
    lines: list[Line]
    categories: list[str]  # those that it tells
    example: list[tuple[str, str]]  # its morphs in the chart's example, with their glosses

    @property
    def name(self) -> str:
        return self.column.position.name if self.column else _("Stem")

    @property
    def shown(self) -> list[Line]:
        """Those that all words take, and as many of the others as can be seen at a glance."""
        usual = sum(bool(line.affix.shape and not line.affix.mark) for line in self.lines)
        return self.lines[: max(usual, _AT_A_GLANCE)]

    @property
    def folded(self) -> list[Line]:
        return self.lines[len(self.shown) :]

    @property
    def chief(self) -> list[Affix]:
        shapes = {line.affix.shape: line.affix for line in self.lines if line.affix.shape}
        return list(shapes.values())[:_IN_TEMPLATE]

    @property
    def has_more(self) -> bool:
        return len({line.affix.shape for line in self.lines} - {""}) > _IN_TEMPLATE


class Chart:
    def __init__(self, bench: Bench, row: WordClass) -> None:
        """`row` is unsaved for a class that only the glossed texts have."""
        self.bench, self.row, own = bench, row, row.value
        self.word_class = bench.classes_of_texts.get(row.name, own)
        self.stated, self.names = own.affixes, Names(self.word_class)

    @property
    def is_from_texts(self) -> bool:
        return self.row.name in self.bench.classes_of_texts

    @cached_property
    def inventory(self) -> Inventory:
        words = {word.key: word for word in self.bench.description.lexemes}
        categories = find_parameters(self.word_class)
        return Inventory(self.bench.grammar, self.word_class, categories, words)

    @cached_property
    def editor(self) -> Editor:
        return Editor(self.inventory)

    @property
    def title(self) -> str:
        return str(capfirst(plain_name(str(self.row))))

    @property
    def url(self) -> str:
        page = reverse("positions", args=[self.bench.project.pk])
        return f"{page}?{urlencode({'class': self.row.name})}"

    @cached_property
    def parts(self) -> list[Part]:
        """In their order in the word."""
        use, found = self.inventory.fullest, []
        example = self.glossed(use) if use else None
        pairs = list(zip(example.morphs, example.glosses, strict=True)) if example else []
        columns = {column.position.number: column for column in self.inventory.columns}
        for number in sorted([0, *columns]):
            column = columns.get(number)
            lines = self._lines(column) if column else []
            own = [(morph.text, gloss) for morph, gloss in pairs if morph.position == number]
            # Without a table, the categories are only named after the positions.
            told = column.categories if column and self.row.cells else []
            found.append(Part(number, column, lines, list(map(shown, told)), own))
        return found

    def _lines(self, column: Column) -> list[Line]:
        """By how many words take them, zeros last, and then in the usual order of forms."""
        rank = Ranking(self.inventory.categories)
        groups = {takers.mark: at for at, (_meaning, takers) in enumerate(self.marks, 1)}

        def order(each: Morpheme) -> tuple[object, ...]:
            affix = each.affix
            return (
                not affix.shape,
                groups.get(affix.mark, 0),
                rank(each.features, column.categories),
            )

        return [Line(self, morpheme) for morpheme in sorted(column.morphemes, key=order)]

    @property
    def neighbours(self) -> dict[str, tuple[Part, Part]]:
        """The positions that can change places, by the first one's number."""
        pairs = zip(self.parts, self.parts[1:], strict=False)
        return {str(a.number): (a, b) for a, b in pairs if a.number and b.number}

    @cached_property
    def marks(self) -> list[tuple[str, Takers]]:
        """Those that its affixes ask for, the commonest first, each with its meaning."""
        names = dict.fromkeys(affix.mark for affix in self.inventory.affixes if affix.mark)
        found = (self.bench.outline.marked(name, [self.row.name]) for name in names)
        return [(explain_mark(t.mark), t) for t in sorted(found, key=lambda t: -len(t.lemmas))]

    def line(self, key: str) -> Line | None:
        return next((line for part in self.parts for line in part.lines if line.key == key), None)

    def glossed(self, use: Use) -> Glossed:
        return self.bench.glosser.gloss_cell(use.entry, use.cell, use.form)

    def state(self, change: Change, affixes: Affixes) -> None:
        """An edit of an older grammar's affixes would undo what has been stated since."""
        name = self.row.name
        row, _new = change.project.word_classes.get_or_create(
            name=name, defaults={"change": change}
        )
        learned = next(
            (c.affixes for c in self.bench.description.word_classes if c.name == name), ()
        )
        # A class without a table is learned with the affixes of its glosses, which nobody stated.
        if affixes and (row.cells or row.affixes) and row.value.affixes != learned:
            raise MorphloomError(
                _("The last change of these affixes is still being built. Try again when it is.")
            )
        edit(change, row, affixes=to_json(affixes))


def key_of(affix: Affix) -> str:
    """By which a page finds it, for as long as it stays the same."""
    return sha256(repr(affix).encode()).hexdigest()[:12]


def charts_of(bench: Bench) -> list[Chart]:
    rows = {name: row for name, row in bench.classes.items() if row.cells}
    for name in bench.classes_of_texts:
        rows[name] = bench.classes.get(name) or WordClass(project=bench.project, name=name)
    return [Chart(bench, row) for row in rows.values()]


def contrast(bench: Bench, paradigm: Paradigm) -> dict[str, Any]:
    """What `workbench/contrast.html` needs."""
    if not paradigm.slots:
        return {}
    outline = bench.outline
    return {
        "model": outline.commonest(paradigm.word_class),
        "differences": outline.differences(paradigm),
        "lacking": outline.lacking(paradigm),
    }
