"""One clitic, derivation, compound, or way to put endings on names or numbers."""

from typing import Any

from django import forms
from django.utils.translation import gettext_lazy as _

from analyzers.corpus.formations import NAMES
from analyzers.grammar.formation import Formation, Process, Shape
from analyzers.grammar.formation_faults import LONGEST, mistakes, unsigned
from elicit.web.forms import TextField
from elicit.workbench.formations import Formations, key_of

_LONGEST_LIST = 10_000  # characters
_TICKS = forms.CheckboxSelectMultiple(attrs={"class": "choices"})
# The fields of each kind, with their labels.
_NAME = {"name": _("Its gloss")}
_OPEN = {"result": _("They take the endings of"), "link": _("Sign before the ending")}
_FIELDS = {
    Process.CLITICS: {
        **_NAME,
        "shapes": _("Its shapes"),
        "bases": _("It attaches to"),
        "outside": _("These may stand between it and its host"),
    },
    Process.DERIVATION: {
        **_NAME,
        "shapes": _("Its shapes"),
        "bases": _("It is added to"),
        "result": _("The new word inflects as"),
    },
    Process.COMPOUNDS: {
        "name": _("A name for this kind"),
        "bases": _("The first member is one of"),
        "link": _("Letters between the members"),
        "result": _("The second member is"),
    },
    Process.NAMES: {**_NAME, **_OPEN},
    Process.NUMBERS: {**_NAME, **_OPEN, "readings": _("How the last digits are said")},
}


class FormationForm(forms.Form):
    name = TextField(help_text=_("One short word, such as DIM."), max_length=LONGEST)
    shapes = TextField(
        help_text=_("One to a line, with a hyphen on the side of the word that it joins."),
        rows=3,
        max_length=_LONGEST_LIST,
    )
    bases = forms.MultipleChoiceField(widget=_TICKS)
    outside = forms.MultipleChoiceField(widget=_TICKS, required=False)
    result = forms.ChoiceField()
    link = TextField(help_text=_("Leave it empty if there is none."), required=False)
    readings = TextField(
        help_text=_("One to a line: digits, a space and their word. Others take any ending."),
        rows=6,
        max_length=_LONGEST_LIST,
        required=False,
    )

    def __init__(self, data: Any, known: Formations, old: Formation) -> None:
        self._known, self._old = known, old
        shapes = (" ".join([old.signed(shape.text), *shape.beside]) for shape in old.shapes)
        initial = vars(old) | {
            "name": old.name or NAMES.get(old.process, ""),
            "shapes": "\n".join(shapes),
            "readings": "\n".join(map(" ".join, old.readings)),
        }
        super().__init__(data, initial=initial)
        classes = [(name, self._title(name)) for name in known.classes]
        clitics = (f for f in known.by_key.values() if f.process == Process.CLITICS)
        others = dict.fromkeys(f.name for f in clitics if not f.rejected and f.key != old.key)
        choices = {"bases": classes, "result": classes, "outside": [(n, n) for n in others]}
        for name, own in choices.items():
            self.fields[name].choices = own  # type: ignore[attr-defined]
        for name, label in _FIELDS[old.process].items():
            self.fields[name].label = label
        shown = (name for name in _FIELDS[old.process] if name != "outside" or others)
        self.fields = {name: self.fields[name] for name in shown}

    def _title(self, name: str) -> str:
        row = self._known.bench.classes.get(name)
        return f"{row} ({name})" if row and row.label else name

    def clean_shapes(self) -> list[tuple[Shape, bool]]:
        lines = filter(None, map(str.split, self.cleaned_data["shapes"].splitlines()))
        found = [(Shape(unsigned(s)[0], tuple(beside)), unsigned(s)[1]) for s, *beside in lines]
        if len({leads for _shape, leads in found}) > 1:
            raise forms.ValidationError(_("These stand on both sides. State each side by itself."))
        return found

    def clean_readings(self) -> tuple[tuple[str, str], ...]:
        lines = filter(None, map(str.split, self.cleaned_data["readings"].splitlines()))
        return tuple((digits, " ".join(words)) for digits, *words in lines)

    def clean(self) -> None:
        if self.errors:
            return
        data, shapes = self.cleaned_data, self.cleaned_data.get("shapes", ())
        self.formation = made = Formation(
            self._old.process,
            data["name"],
            tuple(data.get("bases", ())),
            data.get("result", ""),
            tuple(shape for shape, _leads in shapes),
            any(leads for _shape, leads in shapes),
            tuple(data.get("outside", ())),
            data.get("link", ""),
            data.get("readings", ()),
        )
        if key_of(made) in map(key_of, self._known.stated) and made.key != self._old.key:
            self.add_error("name", _("There is one of that name already. Choose another."))
        for fault in list(mistakes(made)) or self._known.faults(made):
            self.add_error(None, fault)
