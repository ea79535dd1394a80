from typing import Any

from django import forms
from django.utils.translation import gettext_lazy as _

from elicit.core.feature_names import feature_for
from elicit.language.forms.classes import valid_feature
from elicit.models import Project, WordClass
from elicit.web.forms import TextField, valid_word


class FeaturesForm(forms.Form):
    features = TextField(
        label=_("What all its words have in common (optional)"),
        help_text=_("Such as masculine. It appears in their analyses. Put commas between several."),
        required=False,
    )

    def clean_features(self) -> list[str]:
        labels = filter(None, (part.strip() for part in self.cleaned_data["features"].split(",")))
        stored = self.initial.get("features", "").split(", ")
        features = (label if label in stored else feature_for(label) for label in labels)
        return list(dict.fromkeys(map(valid_feature, features)))


class ParadigmForm(FeaturesForm):
    lemma = TextField(
        label=_("An example word"),
        help_text=_("An ordinary, regular one, written as it would be in a dictionary."),
    )
    word_class = forms.ModelChoiceField(
        WordClass.objects.none(), label=_("Word class"), empty_label=None
    )
    field_order = ["lemma", "word_class", "features"]

    def __init__(self, data: Any, project: Project, **options: Any) -> None:
        super().__init__(data, **options)
        self.project = project
        self.word_classes = project.word_classes.exclude(cells=[])
        self.fields["word_class"].queryset = self.word_classes  # type: ignore[attr-defined]

    def clean_lemma(self) -> str:
        lemma = valid_word(self.cleaned_data["lemma"])
        if self.project.paradigms.filter(name=lemma).exists():
            raise forms.ValidationError(_("This word already has a paradigm named after it."))
        return lemma
