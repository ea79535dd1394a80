from typing import Any

from django import forms
from django.utils.translation import gettext_lazy as _

from elicit.models import Lexeme, Paradigm, Project, WordClass
from elicit.web.forms import TextField, pairs, valid_word


class AddWordsForm(forms.Form):
    words = TextField(
        label=_("New words, one a line"),
        help_text=_("As in a dictionary. You can add a meaning like this: kot = cat"),
        rows=4,
    )
    kind = forms.ChoiceField(label=_("What kind of words?"))

    def __init__(self, data: Any, project: Project, **options: Any) -> None:
        super().__init__(data, **options)
        self.kinds: dict[str, tuple[WordClass, Paradigm | None]] = {}
        choices = []
        paradigms = list(project.paradigms.all())
        for word_class in project.word_classes.all():
            own = [row for row in paradigms if row.word_class_id == word_class.pk]
            names = {"kind": word_class}
            label = _("%(kind)s: let Morphloom find the pattern") if own else "%(kind)s"
            self.kinds[f"class-{word_class.pk}"] = word_class, None
            choices.append((f"class-{word_class.pk}", label % names))
            for paradigm in own:
                self.kinds[f"paradigm-{paradigm.pk}"] = word_class, paradigm
                label = _("%(kind)s like %(example)s") % {**names, "example": paradigm}
                choices.append((f"paradigm-{paradigm.pk}", label))
        self.fields["kind"].choices = choices  # type: ignore[attr-defined]

    def clean_words(self) -> list[tuple[str, str]]:
        return pairs(self.cleaned_data["words"])


class FindWordsForm(forms.Form):
    """A filter that cannot be read is left out, as when an old link names a removed class."""

    q = TextField(label=_("Find a word or a meaning"), required=False)
    word_class = forms.TypedChoiceField(label=_("Word class"), coerce=int, required=False)
    paradigm = forms.TypedChoiceField(label=_("Paradigm"), coerce=int, required=False)
    show = forms.ChoiceField(
        label=_("Show"),
        choices=[
            ("", _("All words")),
            ("unchecked", _("Not yet checked")),
            ("answered", _("With answers")),
            ("unknown", _("With a “don’t know”")),
            ("disputed", _("With a disagreement")),
        ],
        required=False,
    )

    def __init__(self, data: Any, project: Project) -> None:
        super().__init__(data)
        for name, rows in (("word_class", project.word_classes), ("paradigm", project.paradigms)):
            choices = [("", _("Any")), *((row.pk, str(row)) for row in rows.all())]
            self.fields[name].choices = choices  # type: ignore[attr-defined]

    def filters(self) -> dict[str, Any]:
        self.is_valid()
        return {name: value for name, value in self.cleaned_data.items() if value}


class WordForm(forms.Form):
    lemma = TextField(label=_("Dictionary form"))
    gloss = TextField(label=_("Meaning"), max_length=2000, required=False)
    paradigm = forms.ModelChoiceField(
        Paradigm.objects.none(),
        label=_("Paradigm"),
        empty_label=_("Let Morphloom choose"),
        required=False,
    )
    bound = forms.BooleanField(
        label=_("It is a stem or an affix, and not a word by itself"), required=False
    )

    def __init__(self, data: Any, lexeme: Lexeme) -> None:
        initial = {"lemma": lexeme.lemma, "gloss": lexeme.gloss, "bound": lexeme.bound}
        super().__init__(data, initial=initial | {"paradigm": lexeme.paradigm_id})
        self.lexeme = lexeme
        paradigms = lexeme.word_class.paradigms.all()
        self.fields["paradigm"].queryset = paradigms  # type: ignore[attr-defined]
        if not paradigms:
            del self.fields["paradigm"]

    def clean_lemma(self) -> str:
        lemma, word = valid_word(self.cleaned_data["lemma"]), self.lexeme
        if word.word_class.lexemes.filter(lemma=lemma, homonym=word.homonym).exclude(pk=word.pk):
            raise forms.ValidationError(_("That word is already in the list."))
        return lemma
