"""A minor rule with its words, and one word's marks and underlying stem."""

from typing import Any

from django import forms
from django.utils.translation import gettext_lazy as _

from analyzers import limits
from analyzers.errors import MorphloomError
from analyzers.grammar.explanation import explain_mark
from analyzers.grammar.notation import parse_stem_change, show_change
from analyzers.grammar.rules import Rule
from elicit.core.rule_check import check_rule
from elicit.models import Lexeme
from elicit.web.bidi import plain_signs, set_apart_plainly
from elicit.web.forms import TextField, valid_word
from elicit.workbench.current_grammar import Bench
from elicit.workbench.forms.rules import check_features
from elicit.workbench.marks import Minor, marked_words, marks_in_use

_MOST_WORDS = 5_000


class MinorRuleForm(forms.Form):
    mark = TextField(label=_("Name of its mark"))
    changes = TextField(
        label=_("The change"),
        help_text=_("A rule or an operation. Several, one to a line, apply in their order."),
        rows=2,
    )
    having = TextField(
        label=_("Words that take it"),
        help_text=_("One to a line. The others are judged by their forms, or by similar words."),
        rows=3,
        required=False,
    )
    lacking = TextField(label=_("Words that do not"), rows=2, required=False)

    def __init__(self, data: Any, bench: Bench, minor: Minor) -> None:
        self.bench, self.minor, self._taken = bench, minor, marks_in_use(bench)
        self.said = marked_words(bench.project, minor.mark) if minor.is_stated else {}
        initial = {
            "mark": minor.lasting_name(self._taken),
            "changes": "\n".join(minor.changes),
            "having": "\n".join(word.lemma for word, has in self.said.items() if has),
            "lacking": "\n".join(word.lemma for word, has in self.said.items() if not has),
        }
        super().__init__(data, initial=initial)
        attributes = {"dir": "ltr", "class": "notation", "rows": max(2, len(minor.changes))}
        self.fields["changes"].widget.attrs |= attributes
        if minor.is_stated:
            self.fields["mark"].disabled, self.fields["mark"].required = True, False

    @property
    def withdrawal(self) -> dict[str, Any]:
        """As cleaned data. The words keep a mark that a stated affix asks for too."""
        affixes = (affix for row in self.bench.classes.values() for affix in row.value.affixes)
        is_needed = any(affix.mark == self.minor.mark for affix in affixes)
        words = {} if is_needed else dict.fromkeys(self.said)
        return {"mark": self.minor.mark, "changes": [], "words": words}

    def clean_mark(self) -> str:
        mark = " ".join(self.cleaned_data["mark"].split())
        if self.minor.is_stated:
            return self.minor.mark
        if mark in self._taken:
            raise forms.ValidationError(_("There is a mark of that name already. Choose another."))
        return mark

    def clean_changes(self) -> list[str]:
        alphabet, found = self.bench.grammar.alphabet, []
        lines = [line.strip() for line in self.cleaned_data["changes"].splitlines() if line.strip()]
        others = sum(rule["mark"] != self.minor.mark for rule in self.bench.project.minor_rules)
        if len(lines) + others > limits.MINOR_RULES.most:
            raise forms.ValidationError(str(limits.MINOR_RULES.error(str(_("The rules")))))
        for line in lines:
            text = plain_signs(line, alphabet.declared)
            try:
                change = parse_stem_change(text, alphabet)
                check_features(self.bench, text, change.features)
                if isinstance(change, Rule):
                    check_rule(change, alphabet)
            except MorphloomError as error:
                shown = set_apart_plainly(text[:80], spaces=False)
                raise forms.ValidationError(f"“{shown}”. {error}") from error
            found.append(show_change(change, alphabet))
        return list(dict.fromkeys(found))

    def clean(self) -> dict[str, Any]:
        data = self.cleaned_data
        if self.errors:
            return data
        having, lacking = (self._words(name) for name in ("having", "lacking"))
        if both := [word.lemma for word in having if word in lacking]:
            raise forms.ValidationError({"lacking": _("“%s” is in both lists.") % both[0]})
        if (having or lacking) and not data["mark"]:
            raise forms.ValidationError(_("This rule has no mark, and is for all words."))
        words = dict.fromkeys(having, True) | dict.fromkeys(lacking, False)
        return {**data, "words": dict.fromkeys(self.said) | words}

    def _words(self, name: str) -> list[Lexeme]:
        """A lemma names all its homonyms, unless just some of them were on this list before."""
        lemmas = list(filter(None, map(str.strip, self.cleaned_data[name].splitlines())))
        if len(lemmas) > _MOST_WORDS:
            problem = _("Give at most %d words here. A description file can mark more.")
            raise forms.ValidationError({name: problem % _MOST_WORDS})
        rows = self.bench.project.lexemes.filter(lemma__in=lemmas).select_related("word_class")
        found = [row for row in rows if row.word_class.cells]
        known = {row.lemma for row in found}
        if unknown := [lemma for lemma in lemmas if lemma not in known]:
            problem = _("“%s” is not the dictionary form of a word that inflects.")
            raise forms.ValidationError({name: problem % unknown[0][:80]})
        before = {word for word, has in self.said.items() if has == (name == "having")}
        settled = {word.lemma for word in before}
        return [row for row in found if row in before or row.lemma not in settled]


class MarkForm(forms.Form):
    """`about` is a minor rule's key, or `=` and the name of a mark that affixes ask for."""

    about = forms.ChoiceField(label=_("Minor rule or inflection class"))
    verdict = forms.ChoiceField(
        label=_("This word"),
        widget=forms.RadioSelect(attrs={"class": "choices"}),
        initial="yes",
        choices=[("yes", _("Takes it")), ("no", _("Does not take it"))],
    )

    def __init__(self, data: Any, minors: list[Minor], marks: list[str], **options: Any) -> None:
        super().__init__(data, **options)
        rules = [(each.key, set_apart_plainly(each.title, spaces=False)) for each in minors]
        classes = [(f"={mark}", explain_mark(mark)) for mark in marks]
        groups = [(_("Minor rules"), rules), (_("The affixes of"), classes)]
        self.fields["about"].choices = [group for group in groups if group[1]]  # type: ignore[attr-defined]


class UnderlyingForm(forms.Form):
    underlying = TextField(
        label=_("Underlying stem"),
        help_text=_("What the rules start from. Leave it empty to have it found from the forms."),
        required=False,
    )

    def clean_underlying(self) -> str:
        typed = self.cleaned_data["underlying"]
        return valid_word(typed) if typed else ""
