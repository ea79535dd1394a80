"""One word of a text, with all the ways in which a person can settle it."""

from dataclasses import dataclass
from functools import cached_property

from rapidfuzz.distance import Levenshtein

from analyzers.diagnostics.relatives import Extension, extensions, relatives
from analyzers.diagnostics.worth_asking import LIKELY
from analyzers.grammar.description import Cell
from analyzers.text.spelling import Speller
from elicit.core.feature_names import WORD_CLASSES, plain_name
from elicit.core.preview import Preview, forms_of
from elicit.core.table_layout import BUILT_ON, Names, lone_cells
from elicit.language.interview import interview_url
from elicit.language.other_forms import offered
from elicit.models import Answer, Lexeme, Project, cell_key
from elicit.models.answers import EVIDENCE
from elicit.texts.findings import Findings, Reading, Unknown
from elicit.texts.passage import Passage, Token

_SMALL_CLASSES = ("PRO", "ADP", "CONJ", "ADV", "NUM", "PART")
_MOST_RELATIVES = 5
_CLOSEST_CELLS = 4
_LISTED_CELLS = 300
_CLOSE = 0.15


@dataclass(frozen=True)
class Known:
    """A word of the lexicon that has this form."""

    lexeme: Lexeme
    labels: list[str]  # of the cells


class WordCard:
    def __init__(self, project: Project, findings: Findings, passage: Passage, token: Token):
        self._project, self._findings, self._analyzer = project, findings, passage.analyzer
        self.token, self.context = token, passage.sentence(token)
        self.spelling = findings.spelling(self.context)
        self.name = findings.orthography.standard(token.written)
        entry = None if token.is_known else findings.entry(token.written)
        self.unknown = (
            findings.read([entry])[0] if entry else Unknown(self.name, 1, token.at, self.context)
        )
        self.is_dismissed = self.unknown.word in findings.reasons

    @property
    def question(self) -> Reading | None:
        likely = (reading for reading in self.unknown.readings if reading.chance >= LIKELY)
        return None if self.is_dismissed else next(likely, None)

    @cached_property
    def known(self) -> list[Known]:
        if self._analyzer is None:
            return []
        readings = [each for form in self._forms for each in self._analyzer.readings(form)]
        lemmas = [each.lemma for each in readings]
        grammar, found = self._analyzer.grammar_of(lemmas), []
        for row in self._lexemes(lemmas):
            if not (entry := grammar.entry(row.key)):
                continue
            value, paradigm = row.word_class.value, grammar.paradigm(entry.paradigm)
            read = (paradigm.cell_of(each.features) for each in readings)  # perhaps unlisted
            table, names = forms_of(grammar, row, filter(value.has, read)), Names(value)
            if cells := [cell for cell in table if not set(self._forms).isdisjoint(table[cell])]:
                found.append(Known(row, [names.cell(cell) for cell in cells if cell[1:]]))
        return found

    @cached_property
    def formed(self) -> list[tuple[str, str]]:
        """The cuts and glosses of a word that is in no table, such as one with a clitic."""
        if self._analyzer is None or self.known:
            return []
        found = self._analyzer.morphemes_many(self._forms)
        return list(dict.fromkeys((each.cut, each.gloss) for own in found for each in own))

    @cached_property
    def _forms(self) -> list[str]:
        if self._analyzer is None or not self.token.is_known:
            return []
        return Speller(self._analyzer).forms(self.token.written)

    @cached_property
    def relatives(self) -> list[Lexeme]:
        """Words of the lexicon that it may be a form of."""
        lemmas = [reading.lexeme.lemma for reading in self.unknown.readings]
        if self._analyzer:
            lemmas += relatives(self._analyzer, self.spelling)
        # A conjunction that happens to start the word is no help.
        rows = [row for row in self._lexemes(lemmas) if _may_inflect(row)]
        return rows[:_MOST_RELATIVES]

    @cached_property
    def classes(self) -> list[tuple[str, str]]:
        """The short name and the label of the project's classes, and of the usual others."""
        own = {row.name: plain_name(str(row)) for row in self._project.word_classes.all()}
        labels = {label.casefold() for label in own.values()}
        usual = ((name, plain_name(name)) for name in WORD_CLASSES if name not in own)
        return [*own.items(), *(pair for pair in usual if pair[1].casefold() not in labels)]

    @property
    def small_classes(self) -> list[tuple[str, str, str]]:
        """Those whose words do not inflect here, each with a hint."""
        rows = self._project.word_classes.all()
        left_out = {row.name for row in rows if row.cells} | WORD_CLASSES.keys() - _SMALL_CLASSES
        return [
            (name, label, str(WORD_CLASSES[name][1]) if name in WORD_CLASSES else "")
            for name, label in self.classes
            if name not in left_out
        ]

    def _lexemes(self, lemmas: list[str]) -> list[Lexeme]:
        rows = self._project.lexemes.filter(lemma__in=lemmas).select_related("word_class")
        return sorted(rows, key=lambda row: lemmas.index(row.lemma))


def _may_inflect(row: Lexeme) -> bool:
    return bool(row.word_class.cells) or row.word_class.name not in _SMALL_CLASSES


class WhichForm:
    """Where in one word's table a word of the text belongs, if it has a place there at all."""

    def __init__(self, project: Project, findings: Findings, card: WordCard, lexeme: Lexeme):
        self.lexeme, self._findings, self._word = lexeme, findings, card.name
        self._chances = {r.cell: r.chance for r in card.unknown.readings if r.lexeme == lexeme}
        self._is_new = lexeme not in card.relatives
        self._cells = lexeme.word_class.value.cells
        self._table = forms_of(Preview(project, [lexeme]).grammar, lexeme) if self._cells else {}
        self.form = findings.orthography.as_form(card.name, like=lexeme.lemma)

    @property
    def is_predicted(self) -> bool:
        forms = (form for variants in self._table.values() for form in variants)
        return self.form == self.lexeme.lemma or self.form in forms

    @property
    def is_close(self) -> bool:
        """Whether it is likelier a cell's form than a form that the table lacks."""
        if sum(self._chances.values()) >= _CLOSE or (self._cells and self._is_new):
            return True
        # What is predicted for a cell that no word has shown is often a letter off.
        near = (r.key for r in self.closest if Levenshtein.distance(r.predicted, self.form) == 1)
        given = Answer.objects.filter(lexeme__word_class=self.lexeme.word_class, current=True)
        return any(not given.filter(cell=key, state__in=EVIDENCE).exists() for key in near)

    @property
    def interview(self) -> str:
        return interview_url(self.lexeme.word_class)

    @property
    def added_labels(self) -> list[str]:
        """The meanings of the forms that were added before, which this one may share."""
        value = self.lexeme.word_class.value
        labels = map(Names(value).cell, lone_cells(value))
        return list(dict.fromkeys(label.rpartition(BUILT_ON)[2] for label in labels))

    @property
    def usual_forms(self) -> list[tuple[str, str, str]]:
        """Those that the table lacks: each one's feature, name and example."""
        lacking = offered(self.lexeme.word_class.value).items()
        return [(feature, plain_name(feature), str(example)) for feature, example in lacking]

    @property
    def closest(self) -> list[Reading]:
        return self._readings[:_CLOSEST_CELLS]

    @property
    def others(self) -> list[Reading]:
        rest = {reading.cell: reading for reading in self._readings[_CLOSEST_CELLS:]}
        return [rest[cell] for cell in self._cells if cell in rest]

    @cached_property
    def base(self) -> tuple[Extension, Reading] | None:
        """The longest form of the table that it is built on, unless that is the dictionary form."""
        cells: dict[str, Cell] = {}
        for cell in self._cells:
            cells |= {form: cell for form in self._table.get(cell, ()) if form not in cells}
        part = next((part for part in extensions(self.form) if part.form in cells), None)
        if part is None or part.form == self.lexeme.lemma:
            return None
        return part, self._findings.reading(self._word, self.lexeme, cells[part.form], "", False)

    @cached_property
    def _readings(self) -> list[Reading]:
        answers = self.lexeme.answers.filter(current=True, state__in=EVIDENCE).exclude(forms=[])
        given = set(answers.values_list("cell", flat=True))
        predicted = {cell: next(iter(self._table.get(cell, ())), "") for cell in self._cells}

        def remoteness(cell: Cell) -> tuple[float, int]:
            return -self._chances.get(cell, 0), Levenshtein.distance(predicted[cell], self.form)

        return [
            self._findings.reading(
                self._word, self.lexeme, cell, predicted[cell], cell_key(cell) in given
            )
            for cell in sorted(self._cells, key=remoteness)[:_LISTED_CELLS]
        ]
