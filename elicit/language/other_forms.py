"""Forms that stand beside a table and combine with nothing: an infinitive, a participle."""

from typing import TYPE_CHECKING, Any

from django import forms
from django.utils.translation import gettext_lazy as _

from analyzers import limits
from analyzers.errors import MorphloomError
from analyzers.grammar import description as engine
from analyzers.grammar.description import Cell, Prompt
from elicit.core.changes import edit
from elicit.core.feature_names import FEATURES, feature_for, plain_name
from elicit.core.table_layout import BUILT_ON, Names, lone_cells
from elicit.core.terms import stored
from elicit.language.forms.classes import valid_feature
from elicit.models import Change, WordClass
from elicit.models.values import to_json
from elicit.web.forms import TextField

if TYPE_CHECKING:
    from django_stubs_ext import StrOrPromise

_OFFERED: dict[str, dict[str, "StrOrPromise"]] = {
    "V": {
        "NFIN": _("Like “to write”"),
        "V.CVB": _("Like “writing” in “she sat writing”"),
        "V.PTCP": _("Like “written” in “it is written”"),
    },
    "ADJ": {"CMPR": _("Like “bigger”"), "SPRL": _("Like “biggest”")},
}


def offered(word_class: engine.WordClass) -> dict[str, "StrOrPromise"]:
    """The usual ones that the class lacks, each with an example."""
    taken = {feature for cell in word_class.cells for feature in cell}
    return {f: text for f, text in _OFFERED.get(word_class.name, {}).items() if f not in taken}


def add_form(
    change: Change, row: WordClass, feature: str, label: str = "", base: Cell = ()
) -> Cell:
    """The table gains this one cell. Doing it twice does no harm.

    A form that is built on a `base` has its features too, so the learner sees what was added.
    """
    value, cell = row.value, (*(base or (row.name,)), feature)
    if not value.has(cell):
        lone = lone_cells(value)
        others = (other for other in value.cells if other not in lone)
        if feature in cell[:-1] or any(feature in other for other in others):
            raise MorphloomError(_("The table already has forms called “%s”.") % (label or feature))
        limits.CELLS.check(len(value.cells) + 1, row.name)
        edit(change, row, cells=to_json([*value.cells, cell]))
        # In an imported table, only a name tells the learner that the cell is for every word.
        if base or value.is_imported or (label and feature not in FEATURES):
            label = stored(label or plain_name(feature))
            label = Names(value).in_english(base) + BUILT_ON + label if base else label
            prompts = [prompt for prompt in value.prompts if prompt.cell != cell]
            edit(change, row, prompts=to_json([*prompts, Prompt(cell, label)]))
    return cell


class OtherFormsForm(forms.Form):
    """Any of the usual ones, and one of the language's own. `typed` is a word's form of it."""

    features = forms.MultipleChoiceField(required=False)
    own = TextField(label=_("Say in a few words what it means"), required=False)
    typed = TextField(max_length=2000, required=False)

    def __init__(self, data: Any, word_class: engine.WordClass) -> None:
        super().__init__(data, prefix="other")
        self.options = [(f, text, plain_name(f)) for f, text in offered(word_class).items()]
        if self.options:
            self.fields["own"].label = _("Or say in a few words what it means")
        usual = _OFFERED.get(word_class.name, {})  # all, since a double click sends one twice
        self.fields["features"].choices = [(f, f) for f in usual]  # type: ignore[attr-defined]

    def clean_own(self) -> str:
        if label := " ".join(self.cleaned_data["own"].split()):
            valid_feature(feature_for(label))
        return label

    def chosen(self) -> list[tuple[str, str]]:
        """Each one's feature and label."""
        own = self.cleaned_data["own"]
        usual = [(feature, "") for feature in self.cleaned_data["features"]]
        return [*usual, (feature_for(own), own)] if own else usual
