"""The form that says what a dictionary's fields hold, and which class a part of speech joins."""

import re
from dataclasses import replace
from typing import Any

from django import forms
from django.http import QueryDict
from django.utils.translation import gettext_lazy as _

from analyzers.formats.common.features import parse_label
from analyzers.formats.common.fields import Use, cell_of, form_use
from analyzers.formats.common.options import Options
from analyzers.formats.common.vocabulary import standard_features
from elicit.transfer.previews import Preview
from elicit.web.forms import TextField

_USES = {
    Use.IGNORE: _("Leave out"),
    Use.FORM: _("An inflected form"),
    Use.IRREGULAR: _("An inflected form of any kind"),
    Use.VARIANT: _("Another spelling"),
    Use.GLOSS: _("Meaning"),
    Use.CLASS: _("Word class"),
    Use.PARADIGM: _("Paradigm or noun class"),
    Use.EXAMPLE: _("Example"),
    Use.NOTE: _("Note"),
}

Row = dict[str, Any]


class MappingForm(forms.Form):
    def __init__(self, data: QueryDict | None, preview: Preview, options: Options) -> None:
        super().__init__(data, prefix="mapping")
        self.options = options
        self._fields: list[Row] = preview.get("fields", [])
        self._parts: list[Row] = preview.get("parts_of_speech", [])
        self._uses = {row["name"]: row["use"] for row in self._fields} | dict(options.fields)
        self._classes = {row["name"]: row["use"] for row in self._parts} | dict(options.classes)
        for number, row in enumerate(self._fields):
            use = self._uses[row["name"]]
            self.fields[f"use{number}"] = forms.ChoiceField(
                label=row["name"],
                choices=list(_USES.items()),
                initial=use.partition(":")[0],
                required=False,
            )
            self.fields[f"features{number}"] = TextField(
                initial=";".join(cell_of(use)), placeholder=_("such as GEN;PL"), required=False
            )
        for number, row in enumerate(self._parts):
            field = TextField(
                label=row["name"],
                initial=self._classes[row["name"]],
                max_length=100,
                required=False,
            )
            field.widget.attrs["list"] = "known-classes"
            self.fields[f"class{number}"] = field

    def unread(self) -> list[Row]:
        return [row for row in self._field_rows() if row["use"] == Use.IGNORE]

    def read(self) -> list[Row]:
        return [row for row in self._field_rows() if row["use"] != Use.IGNORE]

    def parts(self) -> list[Row]:
        return [row | {"field": self[f"class{n}"]} for n, row in enumerate(self._parts)]

    def has_joined_parts(self) -> bool:
        return any(row["name"] != row["use"] for row in self._parts)

    def _field_rows(self) -> list[Row]:
        return [
            row | {"field": self[f"use{n}"], "features": self[f"features{n}"]}
            for n, row in enumerate(self._fields)
        ]

    def chosen(self) -> Options:
        """Only what was changed is stated. A form without features is named after its field."""
        data = self.cleaned_data
        uses, classes = dict(self.options.fields), dict(self.options.classes)
        for number, name in enumerate(row["name"] for row in self._fields):
            use = data[f"use{number}"]
            if use == Use.FORM:
                named = standard_features(parse_label(name.lstrip("\\")))
                use = form_use(parse_label(data[f"features{number}"]) or named or ("FORM",))
            if use and use != self._uses[name]:
                uses[name] = use
        for number, name in enumerate(row["name"] for row in self._parts):
            tag = re.sub(r"[;\s]+", "_", data[f"class{number}"])
            if tag and tag != self._classes[name]:
                classes[name] = tag
        return replace(self.options, fields=tuple(uses.items()), classes=tuple(classes.items()))
