from typing import Any

from django import forms
from django.utils.translation import gettext_lazy as _

from analyzers.grammar.description import ExtraStem
from elicit.forms.base import TextField, valid_word
from elicit.models import Lexeme, cell_from_key, cell_key
from elicit.workbench.bench import Bench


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
