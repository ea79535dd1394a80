from typing import Any

from django import forms
from django.utils.text import Truncator
from django.utils.translation import gettext_lazy as _

from elicit.web.forms import TextField, TextFileForm

_LARGEST_FILE = 50  # megabytes


class TextForm(TextFileForm):
    body = TextField(label=_("Paste a text"), rows=7, required=False)
    file = forms.FileField(label=_("Or choose a plain text file"), required=False)
    title = TextField(label=_("Title (optional)"), required=False)

    def clean(self) -> dict[str, Any]:
        data = self.cleaned_data
        if self.errors:
            return data
        if file := data["file"]:
            if data["body"]:
                raise forms.ValidationError(_("Paste a text or choose a file, but not both."))
            if file.size > _LARGEST_FILE * 10**6:
                raise forms.ValidationError(_("A text can have at most %d MB.") % _LARGEST_FILE)
            data["body"] = self.decoded(file)
        if not data["body"].strip():
            raise forms.ValidationError({"body": _("Paste a few sentences here first.")})
        words = data["body"][:200].split()
        start = " ".join(words[:4])
        opening = Truncator(start.rstrip(".,;:…") + "…" if words[4:] else start).chars(60)
        data["title"] = data["title"] or (file.name if file else opening)
        return data
