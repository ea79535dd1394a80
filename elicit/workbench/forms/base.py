"""What the forms about one paradigm share."""

from typing import Any

from django import forms

from analyzers.grammar.description import Cell
from analyzers.grammar.model import Paradigm
from elicit.workbench.current_grammar import Bench


class ParadigmPartForm(forms.Form):
    def __init__(self, data: Any, bench: Bench, paradigm: Paradigm, **options: Any) -> None:
        super().__init__(data, **options)
        self.bench, self.paradigm, self.plan = bench, paradigm, bench.plan(paradigm)
        self.cells = bench.cells(paradigm.word_class)
        self.prepare()

    def prepare(self) -> None:
        """Add the fields and choices that depend on the paradigm."""

    def label(self, cell: Cell) -> str:
        return self.bench.label(self.paradigm.word_class, cell)
