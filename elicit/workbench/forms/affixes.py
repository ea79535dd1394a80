"""A paradigm's split into stem and affixes."""

from collections import defaultdict
from typing import Any

from django import forms
from django.utils.translation import gettext_lazy as _

from analyzers.grammar.description import Cell, Slot
from analyzers.grammar.outline import NOTHING
from elicit.core.typed_forms import split_variants
from elicit.models.values import to_json
from elicit.web.forms import TextField, valid_word
from elicit.workbench.forms.base import ParadigmPartForm

_SIDES = {"prefix": _("Prefix of %s"), "suffix": _("Ending of %s")}


class AffixesForm(ParadigmPartForm):
    """Only what the linguist changes is stated. The rest goes on following the answers."""

    primary = TextField(
        label=_("Primary example"), help_text=_("The word whose table the affixes are found in.")
    )
    stem = TextField(
        label=_("Its stem"),
        help_text=_("Change it, and the affixes that you have not stated are found again."),
    )
    forget = forms.BooleanField(label=_("Forget the stated stem and affixes"), required=False)

    def prepare(self) -> None:
        self.initial.update(primary=self.paradigm.primary, stem=self.paradigm.stem)
        self._slots: dict[Cell, list[Slot]] = defaultdict(list)
        stated = {slot.cell for slot in self.plan.slots}
        learned = (slot for slot in self.paradigm.regular_slots if slot.cell not in stated)
        for slot in (*self.plan.slots, *learned):
            self._slots[slot.cell].append(slot)
        self.rows = []
        for number, cell in enumerate(self.cells):
            for side, title in _SIDES.items():
                affixes = [getattr(slot, side) for slot in self._slots[cell]]
                shown = " / ".join(map(show_affix, affixes)) if any(affixes) else ""
                field = self.fields[f"{side}{number}"] = TextField(
                    required=False, initial=shown, max_length=2000
                )
                field.widget.attrs["aria-label"] = title % self.label(cell)
            fields = self[f"prefix{number}"], self[f"suffix{number}"]
            self.rows.append((self.label(cell), *fields, cell in stated))

    def clean(self) -> dict[str, Any]:
        data = self.cleaned_data
        if self.errors:
            return data
        primary, stem = data["primary"], data["stem"]
        members = self.bench.members[self.paradigm.name]
        if not any(entry.lemma == primary and entry.attested for entry in members):
            problem = _("Choose a word of this paradigm that has answers.")
            raise forms.ValidationError({"primary": problem})
        if data["forget"]:
            return {"primary": primary, "stem": "", "slots": []}
        if stem == self.paradigm.stem:
            stem = self.plan.stem if primary == self.paradigm.primary else ""
        if stem not in primary:
            raise forms.ValidationError({"stem": _("The stem must be part of “%s”.") % primary})
        stated, slots = {slot.cell for slot in self.plan.slots}, []
        for number, cell in enumerate(self.cells):
            fields = self[f"prefix{number}"], self[f"suffix{number}"]
            if any(data[field.name] != field.initial for field in fields):
                slots += self._read(cell, *(data[field.name] for field in fields))
            elif cell in stated:
                slots += self._slots[cell]
        return {"primary": primary, "stem": stem, "slots": to_json(slots)}

    def _read(self, cell: Cell, *typed: str) -> list[Slot]:
        """A side with one affix goes with each variant of the other."""
        alphabet = self.bench.grammar.alphabet
        sides = [list(map(read_affix, split_variants(text, alphabet))) for text in typed]
        most = max(map(len, sides))
        if any(len(side) not in (1, most) for side in sides):
            problem = _("In %s, give as many prefixes as endings, or just one of either.")
            raise forms.ValidationError(problem % self.label(cell))
        pairs = zip(*(side * (most // len(side)) for side in sides), strict=True)
        return [Slot(cell, *pair) for pair in dict.fromkeys(pairs)]


def show_affix(affix: str) -> str:
    return f'"{affix}"' if affix != affix.strip() else affix or NOTHING


def read_affix(typed: str) -> str:
    """Spaces at its edges count only inside quotes, as in the prefix `"will "`."""
    affix = typed.strip()
    if len(affix) > 1 and affix[0] == affix[-1] == '"':
        valid_word(affix)
        return affix[1:-1]
    return "" if affix == NOTHING else valid_word(affix)
