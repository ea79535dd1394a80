from django import forms
from django.utils.translation import gettext_lazy as _

from elicit.web.forms import TextField, pairs


class MoreWordsForm(forms.Form):
    words = TextField(
        label=_("New words, one a line"),
        help_text=_("As in a dictionary. You can add a meaning like this: kot = cat"),
        rows=6,
    )

    def clean_words(self) -> list[tuple[str, str]]:
        return pairs(self.cleaned_data["words"])
