"""Moving words, and splitting, merging and renaming paradigms."""

from typing import Any

from django import forms
from django.utils.translation import gettext_lazy as _

from elicit.web.forms import TextField, valid_word
from elicit.web.shortcuts import whole_number
from elicit.workbench.forms.base import ParadigmPartForm


class _Naming(ParadigmPartForm):
    def free_name(self, typed: str) -> str:
        name = valid_word(typed)
        if name in self.bench.rows or name in self.bench.paradigms:
            raise forms.ValidationError(_("Another paradigm is already called “%s”.") % name)
        return name

    def offer_siblings(self, field: str, *first: tuple[str, Any]) -> None:
        siblings = [(name, name) for name in self.bench.siblings(self.paradigm)]
        self.fields[field].choices = [*first, *siblings]  # type: ignore[attr-defined]


class RenameForm(_Naming):
    new_name = TextField(label=_("Name"))

    def prepare(self) -> None:
        self.initial["new_name"] = self.paradigm.name

    def clean_new_name(self) -> str:
        name: str = self.cleaned_data["new_name"]
        return name if name == self.paradigm.name else self.free_name(name)


class MergeForm(_Naming):
    into = forms.ChoiceField(
        label=_("Merge it into"),
        help_text=_("That paradigm keeps its affixes, and gains these words and decisions."),
    )

    def prepare(self) -> None:
        self.offer_siblings("into")


class MoveForm(_Naming):
    words = forms.Field(
        widget=forms.MultipleHiddenInput, error_messages={"required": _("Tick at least one word.")}
    )
    to = forms.ChoiceField(label=_("Move them to"), required=False)
    new_name = TextField(
        label=_("The new paradigm's name"),
        help_text=_("Leave it empty to name it after its first word."),
        required=False,
    )

    def prepare(self) -> None:
        self.offer_siblings("to", ("", _("A new paradigm")))

    def clean_new_name(self) -> str:
        name = self.cleaned_data["new_name"]
        return self.free_name(name) if name and not self.cleaned_data.get("to") else ""

    def clean(self) -> dict[str, Any]:
        data = self.cleaned_data
        if self.errors:
            return data
        pks = list(filter(None, map(whole_number, data["words"])))
        words = self.bench.classes[self.paradigm.word_class].lexemes.filter(pk__in=pks)
        if not words:
            raise forms.ValidationError(_("Those words are no longer here."))
        if not data["to"]:
            if (answered := words.exclude(answered_at=None).first()) is None:
                raise forms.ValidationError(
                    _("A new paradigm needs a word with answers, to find its affixes in.")
                )
            data["new_name"] = data["new_name"] or self.free_name(answered.lemma)
        return data | {"words": [word.key for word in words]}
