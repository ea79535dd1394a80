"""The form that says what the tiers of a glossed text hold."""

from dataclasses import replace
from typing import Any

from django import forms
from django.http import QueryDict
from django.utils.translation import gettext as _

from analyzers.formats.common.options import Options
from analyzers.formats.interlinear.tiers import LABELS, REPEATED
from elicit.transfer.previews import Preview


class TiersForm(forms.Form):
    def __init__(self, data: QueryDict | None, preview: Preview, options: Options) -> None:
        super().__init__(data, prefix="tier")
        self._options, self._tiers = options, preview.get("tiers", [])
        stated = dict(options.tiers)
        for number, tier in enumerate(self._tiers):
            self.fields[str(number)] = forms.ChoiceField(
                label=tier["name"],
                choices=[(use.value, _(label)) for use, label in LABELS.items()],
                initial=stated.get(tier["name"], tier["use"]),
            )

    def used(self) -> list[tuple[forms.BoundField, dict[str, Any]]]:
        return [row for row in self._rows() if row[1]["use"] not in REPEATED]

    def others(self) -> list[tuple[forms.BoundField, dict[str, Any]]]:
        return [row for row in self._rows() if row[1]["use"] in REPEATED]

    def _rows(self) -> list[tuple[forms.BoundField, dict[str, Any]]]:
        return list(zip(self, self._tiers, strict=True))

    def chosen(self) -> Options:
        """Only what was changed is stated, so a tier that is given a use takes it from a guess."""
        uses = dict(self._options.tiers)
        changed = {tier["name"]: f.data for f, tier in self._rows() if f.data != f.initial}
        taken = set(changed.values()) - set(REPEATED)
        kept = {name: use for name, use in uses.items() if use not in taken}
        return replace(self._options, tiers=tuple((kept | changed).items()))
