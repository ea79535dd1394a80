"""What all forms share: their look, and text in NFC."""

from typing import Any

from django import forms
from django.core.files.uploadedfile import UploadedFile
from django.forms.renderers import TemplatesSetting
from django.utils.translation import gettext_lazy as _

from analyzers.errors import MorphloomError
from analyzers.formats.common.decoding import decode
from analyzers.formats.common.options import AmbiguityError
from analyzers.grammar.alphabet import nfc
from elicit.core.typed_forms import clean_word

# A browser's spelling help knows nothing of this language, and would spoil it.
AS_TYPED = {
    "dir": "auto",
    "autocomplete": "off",
    "autocapitalize": "off",
    "autocorrect": "off",
    "spellcheck": "false",
}


class Renderer(TemplatesSetting):
    form_template_name = "web/forms/form.html"
    field_template_name = "web/forms/field.html"


class TextField(forms.CharField):
    """A line of a person's own text, or several if `rows` is given."""

    def __init__(self, *, rows: int = 0, placeholder: Any = "", **options: Any) -> None:
        attributes = {**AS_TYPED, **({"placeholder": placeholder} if placeholder else {})}
        widget = (
            forms.Textarea({**attributes, "rows": rows}) if rows else forms.TextInput(attributes)
        )
        options.setdefault("max_length", None if rows else 200)
        super().__init__(widget=widget, **options)

    def to_python(self, value: Any) -> str:
        return nfc((super().to_python(value) or "").replace("\r\n", "\n"))


class TextFileForm(forms.Form):
    """A page shows `encoding` only once it has an error, and it then offers the likely ones."""

    encoding = TextField(label=_("The file's encoding"), required=False)

    def decoded(self, file: "UploadedFile[bytes]") -> str:
        try:
            return decode(file.read(), str(file.name), self.cleaned_data["encoding"] or None)
        except AmbiguityError as error:
            offered = [
                (each.settings["encoding"], f"{' '.join(each.preview[:4])} · {each.label}")
                for each in error.choices
            ]
            self.fields["encoding"].widget = forms.RadioSelect({"class": "choices"}, offered)
            advice = _("Tick the line that is spelt right, and choose the file again.")
            raise forms.ValidationError({"encoding": f"{error.question} {advice}"}) from error
        except MorphloomError as error:
            raise forms.ValidationError({"file": str(error)}) from error


def valid_word(typed: str) -> str:
    try:
        return clean_word(typed)
    except MorphloomError as error:
        raise forms.ValidationError(str(error)) from error


def pairs(text: str) -> list[tuple[str, str]]:
    """Lines such as `kot = cat`. A tab, as pasted from a spreadsheet, parts them too."""
    found = []
    for line in filter(str.strip, text.splitlines()):
        left, _, right = line.strip().replace("\t", " = ", 1).partition(" = ")
        found.append((valid_word(left), " ".join(right.split())))
    return found
