from typing import Any

from django import forms
from django.utils.text import Truncator
from django.utils.translation import gettext_lazy as _

from analyzers.errors import MorphloomError
from analyzers.formats.common.decoding import decode
from elicit.web.forms import TextField

_LARGEST_FILE = 50  # megabytes


class TextForm(forms.Form):
    body = TextField(label=_("Paste a text"), rows=7, required=False)
    file = forms.FileField(label=_("Or choose a plain text file"), required=False)
    encoding = TextField(
        label=_("The file's encoding"),
        help_text=_("Such as windows-1250. Choose the file again too."),
        required=False,
    )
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
            try:
                data["body"] = decode(file.read(), file.name, data["encoding"] or None)
            except MorphloomError as error:
                raise forms.ValidationError({"encoding": str(error)}) from error
        if not data["body"].strip():
            raise forms.ValidationError({"body": _("Paste a few sentences here first.")})
        words = data["body"][:200].split()
        start = " ".join(words[:4])
        opening = Truncator(start.rstrip(".,;:…") + "…" if words[4:] else start).chars(60)
        data["title"] = data["title"] or (file.name if file else opening)
        return data
