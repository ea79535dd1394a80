from typing import Any

from django import forms
from django.utils.translation import gettext_lazy as _

from analyzers.errors import MorphloomError
from analyzers.grammar.notation import (
    MAX_LENGTH,
    NotationError,
    parse_change,
    parse_rule,
    show_change,
)
from analyzers.grammar.rules import Rule
from elicit.core.rule_check import check_rule
from elicit.web.bidi import plain_signs, set_apart_plainly
from elicit.web.forms import TextField
from elicit.workbench.current_grammar import Bench
from elicit.workbench.rulebook import Verdict, canonical


class RuleForm(forms.Form):
    rule = TextField(label=_("Rule"), max_length=MAX_LENGTH, placeholder="t -> c / _ + i")
    verdict = forms.ChoiceField(
        label=_("Decision"),
        widget=forms.RadioSelect(attrs={"class": "choices"}),
        initial=Verdict.APPROVE.value,
        choices=[
            (Verdict.APPROVE.value, _("Approve: always use it")),
            (Verdict.FORBID.value, _("Forbid: never learn it")),
            (Verdict.WITHDRAW.value, _("Leave it to the learner")),
        ],
    )
    paradigms = forms.MultipleChoiceField(
        label=_("In these paradigms"),
        help_text=_("A rule that is forbidden in one paradigm is learned in none."),
        widget=forms.CheckboxSelectMultiple(attrs={"class": "choices"}),
        error_messages={"required": _("Tick at least one paradigm.")},
    )
    ahead_of = forms.ChoiceField(
        label=_("Apply it before"),
        help_text=_("Order matters where one approved rule changes what another looks for."),
        required=False,
    )
    replaces = forms.CharField(widget=forms.HiddenInput, required=False, max_length=MAX_LENGTH)

    def __init__(self, data: Any, bench: Bench, **options: Any) -> None:
        super().__init__(data, **options)
        self.bench = bench
        self.fault: tuple[str, str, str] | None = None  # the rule before, at and after an error
        self.fields["paradigms"].choices = [(n, n) for n in bench.paradigms]  # type: ignore[attr-defined]
        self.fields["rule"].widget.attrs |= {"dir": "ltr", "class": "notation"}
        if bench.project.right_to_left:
            self.fields["rule"].help_text = _(
                "In this field all letters stand from left to right, in the order typed. "
                "What comes before the change goes to the left of “_”."
            )
        stated = (text for row in bench.rows.values() for text in row.approved)
        if approved := dict.fromkeys(canonical(text, bench.grammar.alphabet) for text in stated):
            shown = ((text, set_apart_plainly(text, spaces=False)) for text in approved)
            places = [("", _("No rule in particular")), *shown]
            self.fields["ahead_of"].choices = places  # type: ignore[attr-defined]
        else:
            del self.fields["ahead_of"]

    def clean(self) -> dict[str, Any]:
        data, alphabet = self.cleaned_data, self.bench.grammar.alphabet
        if "rule" not in data:
            return data
        text = plain_signs(" ".join(data["rule"].splitlines()), alphabet.declared)
        data["replaces"] = canonical(data.get("replaces", ""), alphabet)
        if data.get("verdict") == Verdict.WITHDRAW:
            return data | {"rule": canonical(text, alphabet)}
        try:
            parse = parse_change if data.get("verdict") == Verdict.FORBID else parse_rule
            rule = parse(text, alphabet)
            check_features(self.bench, text, rule.features)
        except NotationError as error:
            at = error.column - 1
            self.fault = text[:at], text[at : at + 1] or " ", text[at + 1 :]
            self.fields["rule"].widget.attrs["autofocus"] = True
            raise forms.ValidationError({"rule": str(error)}) from error
        if data.get("verdict") == Verdict.APPROVE and isinstance(rule, Rule):
            try:
                check_rule(rule, alphabet)
            except MorphloomError as error:
                raise forms.ValidationError({"rule": str(error)}) from error
        return data | {"rule": show_change(rule, alphabet)}


def check_features(bench: Bench, text: str, features: tuple[str, ...]) -> None:
    known = {f: None for row in bench.classes.values() for c in row.cells for f in c}
    for feature in features:
        if feature not in known:
            names = {"feature": feature, "known": ", ".join(known)}
            problem = _("no cell has the feature “%(feature)s” (there are %(known)s).") % names
            raise NotationError(problem, max(0, text.rfind(feature)) + 1)
