"""One suggestion as a person sees it."""

from collections.abc import Sequence
from dataclasses import dataclass

from django.utils.translation import gettext as _

from analyzers.errors import MorphloomError
from analyzers.grammar.description import Cell
from analyzers.guessing.acquisition import telling_cell
from elicit.core.table_layout import Names, arrange
from elicit.discovery.models import Suggestion
from elicit.discovery.search import Choice, Details
from elicit.models import Project, cell_key
from elicit.models.values import from_json


@dataclass(frozen=True)
class Shown:
    """A cell of the predicted table."""

    key: str
    label: str
    forms: tuple[str, ...]
    is_seen: bool
    is_asked: bool


@dataclass(frozen=True)
class Question:
    cell: Cell
    label: str
    meaning: str
    sentence: str
    # Each answer's forms, and the numbers of the choices that it leaves.
    answers: list[tuple[tuple[str, ...], list[int]]]


@dataclass(frozen=True)
class Other:
    number: int
    choice: Choice
    differences: list[str]  # a few of the forms that the table on show lacks


class Card:
    """`among` are the numbers of the choices that remain. The first of them is on show."""

    def __init__(self, project: Project, suggestion: Suggestion, among: Sequence[str]) -> None:
        self.suggestion = suggestion
        self.details = from_json(Details, suggestion.details)
        choices = self.details.choices
        every = list(range(len(choices)))
        picked = [number for number in every if str(number) in among]
        remaining = picked or ([0] if suggestion.confident else every)
        self.number, self.choice = remaining[0], choices[remaining[0]]
        self.next_number = (self.number + 1) % len(choices)
        self.is_first_sight = not picked
        word_class = project.word_classes.filter(name=self.choice.word_class).first()
        if word_class is None:
            raise MorphloomError(_("This word class has been removed."))
        self.word_class, names, table = word_class, Names(word_class.value), self.choice.table
        self.features = names.features(self.choice.features)
        self.question = self._question(remaining, names)
        asked, seen = self.question and self.question.cell, set(suggestion.forms)

        def show(cell: Cell) -> Shown:
            forms = table.get(cell, ())
            is_seen = not seen.isdisjoint(forms)
            return Shown(cell_key(cell), names.cell(cell), forms, is_seen, cell == asked)

        self.panes = arrange(word_class.value, show) if word_class.cells else []
        self.others = [
            Other(number, choice, _differences(choice, self.choice))
            for number, choice in enumerate(choices)
            if number != self.number
        ]

    @property
    def percent(self) -> int:
        return min(99, round(100 * self.choice.confidence))

    def _question(self, remaining: list[int], names: Names) -> Question | None:
        choices = self.details.choices
        rivals = [n for n in remaining if choices[n].word_class == self.choice.word_class]
        order = [self.details.question] if self.details.question else []
        cell = telling_cell([choices[number] for number in rivals], order)
        if cell is None or list(cell) not in self.word_class.cells:
            return None
        answers: dict[tuple[str, ...], list[int]] = {}
        for number in rivals:
            answers.setdefault(choices[number].table.get(cell, ()), []).append(number)
        wording = names.cell(cell), names.meaning(cell), names.sentence(cell)
        return Question(cell, *wording, list(answers.items()))


def _differences(choice: Choice, shown: Choice) -> list[str]:
    table = shown.table
    forms = (form for cell, own in choice.cells for form in own if form not in table.get(cell, ()))
    return [form for form in dict.fromkeys(forms) if form != choice.lemma][:3]
