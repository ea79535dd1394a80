from typing import Any

from django import forms
from django.utils.translation import gettext_lazy as _

from analyzers.grammar.description import Parameter
from elicit.core.feature_names import feature_for
from elicit.core.terms import stored
from elicit.models import Project
from elicit.web.forms import TextField, pairs, valid_word


def valid_feature(feature: str) -> str:
    """Exported tables part features by semicolons and spaces."""
    if ";" in feature or len(feature.split()) != 1:
        problem = _("The short name “%s” cannot have spaces or semicolons.")
        raise forms.ValidationError(problem % feature)
    return valid_word(feature)


def labelled_values(text: str) -> list[tuple[str, str]]:
    """Each line's label and feature."""
    lines = pairs(text)
    return [(stored(label), valid_feature(value or feature_for(label))) for label, value in lines]


class WordClassForm(forms.Form):
    label = TextField(label=_("Name of the word class"), placeholder=_("ideophone"))
    name = TextField(
        label=_("Short name"),
        help_text=_("Used in analyses, like N for nouns. Leave it empty to have one chosen."),
        required=False,
    )

    def __init__(self, data: Any, project: Project) -> None:
        super().__init__(data)
        self.project = project

    def clean_label(self) -> str:
        return stored(self.cleaned_data["label"])

    def clean_name(self) -> str:
        name = self.cleaned_data["name"] or feature_for(self.cleaned_data.get("label", ""))
        if self.project.word_classes.filter(name=name).exists():
            raise forms.ValidationError(_("There is already a word class called %s.") % name)
        return valid_feature(name) if "label" in self.cleaned_data else name


class CategoryForm(forms.Form):
    name = TextField(label=_("Name of the category"), placeholder=_("politeness"))
    values = TextField(
        label=_("Its values, one a line"),
        help_text=_(
            "Name them in any language. "
            "To choose a short name for analyses, write it like this: plural = PL"
        ),
        rows=7,
    )

    def clean_values(self) -> list[tuple[str, str]]:
        lines = labelled_values(self.cleaned_data["values"])
        had_one = len(self.initial.get("values", "").splitlines()) == 1  # as imported ones may
        if len(lines) < 2 - had_one:
            raise forms.ValidationError(_("Give at least two values, each on a line of its own."))
        return lines

    def parameter(self) -> Parameter:
        labels, values = zip(*self.cleaned_data["values"], strict=True)
        return Parameter(stored(self.cleaned_data["name"]), values, labels)
