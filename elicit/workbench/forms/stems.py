"""A word's extra stems, and the cells of a paradigm that share a stem."""

from collections import defaultdict
from typing import Any

from django import forms
from django.utils.translation import gettext_lazy as _

from analyzers.grammar.description import ExtraStem
from elicit.models import Lexeme, cell_from_key, cell_key
from elicit.models.values import to_json
from elicit.web.forms import TextField, valid_word
from elicit.workbench.current_grammar import Bench
from elicit.workbench.forms.base import ParadigmPartForm


class StemForm(forms.Form):
    text = TextField(label=_("Another stem"), help_text=_("Without any prefix or ending."))
    free = forms.BooleanField(
        label=_("A free variant: it serves every cell, beside the word's own stem"), required=False
    )
    cells = forms.MultipleChoiceField(
        label=_("Or it takes the place of the word's own stem in"),
        widget=forms.CheckboxSelectMultiple(attrs={"class": "choices"}),
        required=False,
    )

    def __init__(self, data: Any, bench: Bench, word: Lexeme, **options: Any) -> None:
        super().__init__(data, **options)
        name = word.word_class.name
        choices = [(cell_key(cell), bench.label(name, cell)) for cell in bench.cells(name)]
        self.fields["cells"].choices = choices  # type: ignore[attr-defined]
        if not choices:
            del self.fields["cells"]
            self.initial["free"] = True

    def clean_text(self) -> str:
        return valid_word(self.cleaned_data["text"])

    def clean(self) -> dict[str, Any]:
        data = self.cleaned_data
        if self.errors:
            return data
        cells = tuple(map(cell_from_key, data.get("cells", ())))
        if data["free"] == bool(cells):
            raise forms.ValidationError(_("Either mark it as a free variant, or tick its cells."))
        return {"stem": ExtraStem(data["text"], cells)}


class StemGroupsForm(ParadigmPartForm):
    def prepare(self) -> None:
        self.groups = self.plan.stem_groups or self.paradigm.stem_groups
        numbers = {cell: n for n, group in enumerate(self.groups, 1) for cell in group}
        for index, cell in enumerate(self.cells):
            self.fields[f"group{index}"] = forms.IntegerField(
                label=self.label(cell), required=False, min_value=1, initial=numbers.get(cell)
            )

    def clean(self) -> dict[str, Any]:
        groups = defaultdict(list)
        for index, cell in enumerate(self.cells):
            if number := self.cleaned_data.get(f"group{index}"):
                groups[number].append(cell)
        return {"stem_groups": to_json([groups[number] for number in sorted(groups)])}
