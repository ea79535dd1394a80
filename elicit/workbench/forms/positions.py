"""The edits of one affix. Each form's cleaned data has the class's new `affixes`."""

from typing import Any

from django import forms
from django.utils.translation import gettext_lazy as _

from analyzers import limits
from analyzers.errors import MorphloomError
from analyzers.grammar import outline
from analyzers.grammar.description import Affix
from analyzers.grammar.template_edits import Affixes, Cut
from elicit.web.forms import TextField
from elicit.workbench.forms.affixes import read_affix
from elicit.workbench.positions import Chart, key_of

_CUTS = 12
_NONE = Affix(1, "")


class EditForm(forms.Form):
    def __init__(self, data: Any, chart: Chart, affix: Affix | None) -> None:
        super().__init__(data)
        self.chart, self.editor, self.old, self.affix = chart, chart.editor, affix, affix or _NONE
        self.prepare()

    def prepare(self) -> None:
        """Add the choices that depend on the affix."""

    def edited(self, data: dict[str, Any]) -> Affixes:
        raise NotImplementedError

    def clean(self) -> dict[str, Any]:
        if self.errors:
            return self.cleaned_data
        try:
            affixes = self.edited(self.cleaned_data)
        except MorphloomError as error:
            raise forms.ValidationError(str(error)) from error
        return {**self.cleaned_data, "affixes": affixes}

    def offer(self, name: str, choices: list[tuple[Any, Any]]) -> None:
        self.fields[name].choices = choices  # type: ignore[attr-defined]

    def named(self, features: Any) -> list[tuple[str, str]]:
        names = {feature: self.chart.names.features([feature]) for feature in features}
        return [(f, f if name == f else f"{name} ({f})") for f, name in names.items()]

    def clean_shape(self) -> str:
        """The hyphen that the chart shows is no letter."""
        typed = self.cleaned_data["shape"].strip("-")
        return read_affix(typed) if typed else ""


def _typed(shape: str) -> str:
    return shape if shape == shape.strip(' -"') else f'"{shape}"'


def _shape_field() -> TextField:
    return TextField(
        label=_("Underlying form"),
        help_text=_(
            "A capital is a letter that rules spell in several ways, as in lAr. "
            'Leave it empty for a zero. A space or a hyphen at its edge goes in "quotes".'
        ),
        required=False,
    )


def _features_field(label: Any, help_text: Any = "") -> forms.MultipleChoiceField:
    ticks = forms.CheckboxSelectMultiple(attrs={"class": "choices"})
    return forms.MultipleChoiceField(label=label, help_text=help_text, widget=ticks, required=False)


def _described(affix: Affix) -> str:
    mark = f"({affix.mark})" * bool(affix.mark)
    return " ".join([outline.show_affix(affix), *affix.features, mark]).strip()


class ChangeForm(EditForm):
    shape = _shape_field()
    features = _features_field(_("Features"), _("It fits the forms that have all of these."))
    position = forms.TypedChoiceField(label=_("Position"), coerce=int)
    mark = TextField(
        label=_("Only for words with the mark"),
        help_text=_("A new name makes an inflection class, and its words are found for you."),
        required=False,
    )
    ahead_of = forms.ChoiceField(label=_("Where both fit, it wins over"), required=False)
    optional = forms.BooleanField(
        label=_("A variant: the next affix that fits is used as well"), required=False
    )

    def prepare(self) -> None:
        affix = self.affix
        self.initial = affix._asdict() | {"shape": _typed(affix.shape)}
        groups = {each.name: each.values for each in self.chart.inventory.categories}
        others = [f for f in affix.features if not any(f in own for own in groups.values())]
        named = [(name, self.named(own)) for name, own in [*groups.items(), ("…", others)] if own]
        self.offer("features", named)
        self.fields["features"].widget.attrs["class"] = "by-category"
        numbers = [part.number for part in self.chart.parts]
        positions = [(part.number, part.name) for part in self.chart.parts if part.number]
        ends = (
            (numbers[0] - 1, _("A new outermost prefix")),
            (numbers[-1] + 1, _("A new last ending")),
        )
        self.offer("position", [ends[0], *positions, ends[1]])
        self.fields["mark"].widget.attrs["list"] = "marks"
        rivals = self.editor.rivals(affix) if self.old else []
        self.rivals = {key_of(each): each for each in rivals if self.editor.overlap(each, affix)}
        ahead = [(key, _described(each)) for key, each in self.rivals.items()]
        self.offer("ahead_of", [("", _("No affix in particular")), *ahead])
        if not ahead:
            del self.fields["ahead_of"]

    def edited(self, data: dict[str, Any]) -> Affixes:
        is_same = set(data["features"]) == set(self.affix.features)
        features = self.affix.features if is_same else tuple(data["features"])
        limits.FEATURES.check(len(features), str(_("Features")))
        if not self.chart.inventory.places.fitting(features):
            raise forms.ValidationError({"features": _("No form has all of these features.")})
        new = Affix(data["position"], data["shape"], features, data["mark"], data["optional"])
        return self.editor.change(self.old, new, self.rivals.get(data.get("ahead_of", "")))


class RemoveForm(EditForm):
    def edited(self, data: dict[str, Any]) -> Affixes:
        return self.editor.change(self.old, None)


class CutForm(EditForm):
    """One choice among the gaps of all its cuts, as `2:4`."""

    gap = forms.ChoiceField(error_messages={"required": _("Choose where the cut should be.")})

    def prepare(self) -> None:
        self.cuts = self.editor.cuts(self.affix)[:_CUTS]
        gaps = (key for _cut, own in self.rows for key, *_rest in own if key)
        self.offer("gap", [(key, key) for key in gaps])

    @property
    def rows(self) -> list[tuple[Cut, list[tuple[str, str, str]]]]:
        """Each gap has a key, unless the cut is there now, what it gives, and the next letter."""

        def gaps(number: int, cut: Cut) -> list[tuple[str, str, str]]:
            return [
                (f"{number}:{at}" * (at != cut.at), _parted(cut.letters, at), letter)
                for at, letter in enumerate([*cut.letters, ""])
            ]

        return [(cut, gaps(number, cut)) for number, cut in enumerate(self.cuts)]

    def edited(self, data: dict[str, Any]) -> Affixes:
        number, at = map(int, data["gap"].split(":"))
        return self.editor.move_cut(self.cuts[number], at)


def _parted(letters: tuple[str, ...], at: int) -> str:
    return f"{''.join(letters[:at])} + {''.join(letters[at:])}".strip()


class SplitForm(EditForm):
    at = forms.TypedChoiceField(
        label=_("Split it into"), coerce=int, widget=forms.RadioSelect(attrs={"class": "choices"})
    )
    first = _features_field(
        _("The first part stands for"), _("Other features are added where a form needs them.")
    )
    second = _features_field(_("The second part stands for"))

    def prepare(self) -> None:
        letters, line = self.editor.letters(self.affix), self.chart.line(key_of(self.affix))
        self.offer("at", [(at, _parted(letters, at)) for at in range(1, len(letters))])
        for name in ("first", "second"):
            self.offer(name, self.named(line.morpheme.features if line else ()))

    def edited(self, data: dict[str, Any]) -> Affixes:
        first, second = tuple(data["first"]), tuple(data["second"])
        return self.editor.split(self.affix, data["at"], first, second)


class MergeForm(EditForm):
    other = forms.ChoiceField(label=_("It is the same morpheme as"))
    shape = _shape_field()

    def prepare(self) -> None:
        own = self.affix
        alike = sorted(
            self.editor.rivals(own),
            key=lambda each: (each.shape != own.shape, -len({*each.features} & {*own.features})),
        )
        self.rivals = {key_of(each): each for each in alike}
        self.offer("other", [(key, _described(each)) for key, each in self.rivals.items()])
        self.initial["shape"] = _typed(own.shape)

    def edited(self, data: dict[str, Any]) -> Affixes:
        return self.editor.merge(self.affix, self.rivals[data["other"]], data["shape"])
