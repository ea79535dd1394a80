"""What the chapters of a sketch share: names, glossed forms, and the abbreviations used so far."""

from collections import defaultdict
from collections.abc import Collection, Iterable, Sequence
from html import escape

from analyzers.exports.sketch.markup import capitalized, cited, text
from analyzers.formats.common.ordering import Ranking
from analyzers.formats.common.parameters import find_parameters
from analyzers.formats.common.vocabulary import name_of
from analyzers.fst.glossing import Glossed, Glosser
from analyzers.grammar.description import Cell, Description, WordClass
from analyzers.grammar.inventory import Inventory
from analyzers.grammar.leipzig import labels
from analyzers.grammar.model import Entry, Grammar
from analyzers.grammar.morphs import Role, as_written
from analyzers.grammar.outline import Outline, meta_letters
from analyzers.grammar.places import Places

_CLASSES = {
    "N": "noun",
    "V": "verb",
    "ADJ": "adjective",
    "ADV": "adverb",
    "PRO": "pronoun",
    "PROPN": "name",
    "NUM": "numeral",
    "DET": "determiner",
    "ADP": "adposition",
    "CONJ": "conjunction",
    "PART": "particle",
    "INTJ": "interjection",
}
_LONGEST = 16
_CONDITIONS = 5  # a set of cells that takes more to describe is only counted


def title_of(word_class: WordClass) -> str:
    usual = _CLASSES.get(word_class.name)
    if usual and word_class.label.lower() in ("", usual):
        return f"{capitalized(usual)}s"
    return capitalized(word_class.label) or word_class.name


class Book:
    def __init__(self, description: Description, grammar: Grammar) -> None:
        self.description, self.grammar, self.outline = description, grammar, Outline(grammar)
        self.words = {word.key: word for word in description.lexemes}
        self._glosser = Glosser(grammar, {key: word.gloss for key, word in self.words.items()})
        self.plans = {plan.name: plan for plan in description.paradigms}
        self.metas = meta_letters(grammar)
        self.entries: dict[str, list[Entry]] = defaultdict(list)  # by lemma
        for entry in grammar.entries:
            self.entries[entry.lemma].append(entry)
        self.used: dict[str, None] = {}  # features
        inflecting = {paradigm.word_class for paradigm in self.outline.inflecting}
        self.tables = [Tables(self, c) for c in description.word_classes if c.name in inflecting]

    def gloss(self, features: Sequence[str]) -> str:
        self.used |= dict.fromkeys(features)
        return f'<span class="gloss">{text(labels(features))}</span>'

    def headword(self, entry: Entry) -> str:
        meaning = self.words[entry.key].gloss
        return cited(entry.lemma) + f" ‘{text(meaning)}’" * bool(meaning)

    def form(self, entry: Entry, cell: Cell, form: str) -> str:
        """With its affixes set off. The hyphens are in the style, so the text is the word."""
        glossed, spans, last = self._glosser.gloss_cell(entry, cell, form), [], " "
        for piece, index in as_written(glossed.morphs):
            kinds = ["affix"] * (glossed.morphs[index].role != Role.STEM)
            kinds += ["cut"] * (last[-1] not in " -" and piece[0] not in " -")
            spans.append(f'<span class="{" ".join(kinds)}">{escape(piece)}</span>')
            last = piece
        return f'<bdi class="form">{"".join(spans)}{self._doubt(entry, cell, form)}</bdi>'

    def glossed(self, entry: Entry, cell: Cell, form: str) -> Glossed:
        found = self._glosser.gloss_cell(entry, cell, form)
        self.used |= dict.fromkeys(f for m in found.morphs for f in m.features + m.changes)
        return found

    def example(self, entry: Entry, cell: Cell, form: str, source: str) -> str:
        """What it is made from, and the form above its gloss."""
        glossed = self.glossed(entry, cell, form)
        return (
            f'<span class="example"><span>{text(source)} →</span><span></span>'
            f"<span>{cited(glossed.cut)}{self._doubt(entry, cell, form)}</span>"
            f'<span class="gloss">{text(glossed.gloss)}</span></span>'
        )

    def _doubt(self, entry: Entry, cell: Cell, form: str) -> str:
        answers = self.words[entry.key].answers
        return "" if any(each.cell == cell and form in each.forms for each in answers) else "†"


class Tables:
    """A word class that inflects."""

    def __init__(self, book: Book, word_class: WordClass) -> None:
        self.book, self.word_class, self.title = book, word_class, title_of(word_class)
        self.categories = find_parameters(word_class)
        self.inventory = Inventory(book.grammar, word_class, self.categories, book.words)
        self.labels = {
            value: label
            for each in self.categories
            for value, label in zip(each.values, each.labels, strict=False)
        }
        self.rank, self._places = Ranking(self.categories), Places(word_class.cells)

    def name(self, feature: str) -> str:
        return self.labels.get(feature) or name_of(feature)

    def names(self, features: Iterable[str]) -> str:
        """A name too long for a heading is abbreviated."""
        named = ((f, self.name(f)) for f in features)
        return " ".join(
            text(name) if f in self.labels or 0 < len(name) <= _LONGEST else self.book.gloss([f])
            for f, name in named
        )

    def gloss(self, cell: Cell) -> str:
        return self.book.gloss([f for f in cell if f != self.word_class.name] or cell)

    def forms(self, forms: Sequence[tuple[Cell, str]]) -> str:
        """Each after its features. Those that several share are said once."""
        cells = [cell for cell, _ in forms]
        shared = {f for f in cells[0] if all(f in cell for cell in cells)} if cells[2:] else set()
        common = (
            tuple(f for f in cells[0] if f in shared and f != self.word_class.name)
            if shared
            else ()
        )
        rests = ((tuple(f for f in cell if f not in shared), form) for cell, form in forms)
        shown = ", ".join(f"{self.gloss(rest)} {form}" for rest, form in rests)
        return f"({self.gloss(common)}) {shown}" if common else shown

    def where(self, cells: Collection[Cell]) -> str:
        """Such as "PL and GEN.SG", for just these cells."""
        places = self._places
        wanted = places.of_cells(cells)
        if wanted in (0, places.all):
            return "all forms" if wanted else "the dictionary form"
        conditions = places.cover(wanted, places.all & ~wanted)
        shown = [features for features, _ in conditions] if conditions else list(cells)
        if len(shown) > _CONDITIONS:
            return f"{len(cells)} forms, such as {self.gloss(next(iter(cells)))}"
        return ", ".join(map(self.gloss, sorted(shown, key=self.rank)))
