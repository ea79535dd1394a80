from typing import Any

from django import forms
from django.utils.text import Truncator
from django.utils.translation import gettext_lazy as _

from analyzers.diagnostics.search import fold
from analyzers.grammar.description import Condition, Constraint, Relation, Subject
from elicit.core.feature_names import plain_name
from elicit.web.bidi import plain_signs, set_apart_plainly
from elicit.web.forms import TextField
from elicit.workbench.forms.affixes import read_affix, show_affix
from elicit.workbench.forms.base import ParadigmPartForm

SUBJECTS = {
    Subject.WORD.value: _("the word"),
    Subject.FEATURE.value: _("the feature"),
    Subject.PREFIX.value: _("the prefix"),
    Subject.SUFFIX.value: _("the ending"),
}
RELATIONS = {Relation.EXCLUDES.value: _("excludes"), Relation.REQUIRES.value: _("requires")}


class ConstraintForm(ParadigmPartForm):
    first = forms.ChoiceField(label=_("What is limited"), choices=SUBJECTS)
    first_values = TextField(label=_("Which ones"), max_length=20_000)
    relation = forms.ChoiceField(label=_("Relation"), choices=RELATIONS)
    second = forms.ChoiceField(label=_("By what"), choices=SUBJECTS, initial=Subject.FEATURE.value)
    second_values = TextField(label=_("Which of those"), max_length=20_000)

    def clean(self) -> dict[str, Any]:
        if self.errors:
            return self.cleaned_data
        first, second = self._condition("first"), self._condition("second")
        if first.subject == second.subject == Subject.WORD:
            raise forms.ValidationError(_("A form has only one word. Name a feature or an affix."))
        return {"constraint": Constraint(first, Relation(self.cleaned_data["relation"]), second)}

    def _condition(self, side: str) -> Condition:
        subject, field = Subject(self.cleaned_data[side]), f"{side}_values"
        known = self._known(subject)
        parts = plain_signs(self.cleaned_data[field], self.bench.grammar.alphabet.declared)
        typed = [read_affix(part) for part in parts.split(",") if part.strip()]
        if not typed:
            raise forms.ValidationError({field: _("Name at least one.")})
        values = []
        for value in typed:
            if value not in known:
                close = [each for each in known if _means(value, each)]
                if len(close) != 1:
                    listing = Truncator(", ".join(map(show_affix, close or known))).chars(200)
                    names = {"value": show_affix(value), "known": listing}
                    problem = _("This paradigm has no “%(value)s”. It has: %(known)s") % names
                    raise forms.ValidationError({field: set_apart_plainly(problem, spaces=True)})
                value = close[0]
            values.append(value)
        return Condition(subject, tuple(dict.fromkeys(values)))

    def _known(self, subject: Subject) -> dict[str, None]:
        if subject == Subject.WORD:
            return dict.fromkeys(entry.lemma for entry in self.bench.members[self.paradigm.name])
        if subject == Subject.FEATURE:
            return dict.fromkeys(tag for cell in self.cells for tag in self.paradigm.tags(cell))
        return dict.fromkeys(getattr(slot, subject) for slot in self.paradigm.slots)


def _means(typed: str, value: str) -> bool:
    """`-ów` and `ow` mean the ending *ów*, and `plural` means PL."""
    return fold(typed.strip("-")) in (fold(value), fold(plain_name(value)))
