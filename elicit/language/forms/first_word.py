from typing import Any

from django import forms
from django.utils.translation import gettext_lazy as _

from elicit.language.forms.paradigms import FeaturesForm
from elicit.web.forms import TextField, valid_word

KINDS = ("N", "V", "ADJ")  # that are offered for a language's first word


class FirstWordForm(FeaturesForm):
    lemma = TextField(
        label=_("The word"),
        help_text=_("An ordinary, regular one, written as it would be in a dictionary."),
    )
    gloss = TextField(
        label=_("Its meaning"),
        help_text=_("One word, such as “house” or “speak”. The questions will use it."),
        required=False,
    )
    kind = forms.ChoiceField(choices=[(kind, kind) for kind in KINDS], initial=KINDS[0])

    def __init__(self, data: Any, has_class: bool) -> None:
        super().__init__(data)
        self.fields["lemma"].widget.attrs["autofocus"] = True
        if has_class:
            del self.fields["kind"]

    def clean_lemma(self) -> str:
        return valid_word(self.cleaned_data["lemma"])

    def clean_gloss(self) -> str:
        return " ".join(self.cleaned_data["gloss"].split())
