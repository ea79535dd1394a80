from typing import Any

from django import forms
from django.utils.translation import gettext_lazy as _

from analyzers.grammar.description import Cell, Layout, Parameter, Prompt, WordClass
from elicit.core.feature_names import meaning, plain_name
from elicit.core.phrases import Phrase, Phrases
from elicit.core.table_layout import Names, axes
from elicit.core.terms import shown, stored
from elicit.language.forms.classes import labelled_values
from elicit.language.interview import Category
from elicit.models import cell_key
from elicit.web.forms import TextField

_AXES = {"rows": _("Rows"), "columns": _("Columns"), "panes": _("Separate tables")}


class ValuesForm(forms.Form):
    """Which values of a common category the language has."""

    values = forms.MultipleChoiceField(required=False)
    own = TextField(label=_("Any others, one a line"), rows=2, required=False)

    def __init__(
        self, data: Any, category: Category, word_class: str, phrases: Phrases | None
    ) -> None:
        super().__init__(data, initial={"values": category.usual})
        self.category, self._class, self._phrases = category, word_class, phrases
        choices = [(value, value) for value in category.values]
        self.fields["values"].choices = choices  # type: ignore[attr-defined]

    def options(self) -> list[dict[str, Any]]:
        return [
            {
                "value": value,
                "name": plain_name(value),
                "meaning": meaning(value),
                "phrase": self._phrase(value),
                "ticked": value in self["values"].value(),
                "rare": value in self.category.rare,
            }
            for value in self.category.values
        ]

    def _phrase(self, value: str) -> Phrase | None:
        """With the person's own word, where a frame says it all. A person is clear without one."""
        phrase = self._phrases.of((self._class, value)) if self._phrases else None
        return phrase if phrase and not phrase.notes and not value.isdigit() else None

    def clean_own(self) -> list[tuple[str, str]]:
        return labelled_values(self.cleaned_data["own"])

    def clean(self) -> None:
        if not self.errors and len(self.parameter().values) < 2:
            self.add_error(None, _("Tick at least two. If there is only one form, answer “No”."))

    def parameter(self) -> Parameter:
        ticked = self.cleaned_data["values"]
        labels = {v: stored(plain_name(v)) for v in self.category.values if v in ticked}
        pairs = [*labels.items(), *((value, label) for label, value in self.cleaned_data["own"])]
        return Parameter(
            stored(self.category.name), tuple(v for v, _ in pairs), tuple(name for _, name in pairs)
        )


class WordingForm(forms.Form):
    """A table's arrangement, and the label and prompt of some of its cells."""

    def __init__(self, data: Any, word_class: WordClass, cells: list[Cell]) -> None:
        super().__init__(data, auto_id=False)
        self._class, self._cells = word_class, cells
        self._plain = Names(WordClass(word_class.name, parameters=word_class.parameters))
        self._parameters: list[Parameter] = []
        for axis, parameters in zip(("panes", "rows", "columns"), axes(word_class), strict=True):
            for order, parameter in enumerate(parameters, 1):
                self._parameters.append(parameter)
                self.fields[f"axis:{parameter.name}"] = forms.ChoiceField(
                    choices=list(_AXES.items()), initial=axis
                )
                self.fields[f"order:{parameter.name}"] = forms.IntegerField(initial=order)
        prompts = {prompt.cell: prompt for prompt in word_class.prompts}
        for cell in cells:
            prompt = prompts.get(cell, Prompt(cell))
            self.fields[f"label:{cell_key(cell)}"] = TextField(initial=prompt.label, required=False)
            self.fields[f"sentence:{cell_key(cell)}"] = TextField(
                initial=prompt.sentence, required=False, max_length=1000
            )

    def parameter_rows(self) -> list[tuple[str, str, forms.BoundField, forms.BoundField]]:
        return [
            (
                shown(p.name),
                ", ".join(self._plain.features([value]) for value in p.values),
                self[f"axis:{p.name}"],
                self[f"order:{p.name}"],
            )
            for p in self._parameters
        ]

    def cell_rows(self) -> list[tuple[str, forms.BoundField, forms.BoundField]]:
        return [
            (self._plain.cell(c), self[f"label:{cell_key(c)}"], self[f"sentence:{cell_key(c)}"])
            for c in self._cells
        ]

    def layout(self) -> Layout:
        data = self.cleaned_data
        names = sorted((p.name for p in self._parameters), key=lambda name: data[f"order:{name}"])
        return Layout(**{a: tuple(n for n in names if data[f"axis:{n}"] == a) for a in _AXES})

    def prompts(self, standing: tuple[Prompt, ...]) -> list[Prompt]:
        """Those of this page's cells in place of the standing ones."""
        prompts = {prompt.cell: prompt for prompt in standing}
        for cell in self._cells:
            texts = (
                self.cleaned_data[f"{part}:{cell_key(cell)}"] for part in ("label", "sentence")
            )
            prompts[cell] = Prompt(cell, *(" ".join(text.split()) for text in texts))
        return [prompt for prompt in prompts.values() if prompt.label or prompt.sentence]
