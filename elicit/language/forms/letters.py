import unicodedata
from dataclasses import replace
from typing import Any

import regex
from django import forms
from django.utils.translation import gettext_lazy as _

from analyzers.grammar.alphabet import MAX_LONG_LETTERS, Alphabet, LetterClass
from analyzers.grammar.inference import infer_classes
from elicit.models import Project
from elicit.web.forms import TextField, pairs, valid_word


class LettersForm(forms.Form):
    letters = TextField(
        label=_("Letters"),
        help_text=_("With spaces between them. A letter may be several characters, like ch or ng."),
        rows=2,
        required=False,
    )
    sample = TextField(
        label=_("Or paste some text, and its letters are added"), rows=3, required=False
    )
    vowels = forms.MultipleChoiceField(
        label=_("Which are vowels?"),
        help_text=_("Morphloom has made a guess. Tick or untick any that it got wrong."),
        widget=forms.CheckboxSelectMultiple({"class": "chips"}),
        required=False,
    )
    right_to_left = forms.BooleanField(label=_("Written from right to left"), required=False)
    unspaced = forms.BooleanField(label=_("Written without spaces between words"), required=False)
    classes = TextField(
        label=_("Groups of letters that behave alike"),
        help_text=_("One group a line, such as: soft = ć ś ź. Rules can then name the group."),
        rows=2,
        required=False,
    )
    capitals = TextField(
        label=_("Unusual capitals"),
        help_text=_("One pair a line, the capital first. Turkish has: I = ı"),
        rows=2,
        required=False,
    )

    def __init__(self, data: Any, project: Project) -> None:
        self.old = old = project.alphabet
        initial = {
            "letters": " ".join(old.declared),
            "vowels": old.vowels,
            "right_to_left": project.right_to_left,
            "unspaced": project.unspaced,
            "classes": "\n".join(f"{c.name} = {' '.join(c.letters)}" for c in old.classes),
            "capitals": "\n".join(" = ".join(pair) for pair in old.capitals),
        }
        super().__init__(data, initial=initial)
        self.fields["vowels"].choices = [(x, x) for x in old.declared]  # type: ignore[attr-defined]

    def clean_letters(self) -> list[str]:
        letters = [valid_word(letter) for letter in self.cleaned_data["letters"].split()]
        if sum(letter.endswith(",") for letter in letters) > len(letters) / 2:  # "a, b, c"
            letters = [letter.removesuffix(",") or letter for letter in letters]
        return letters

    def clean_classes(self) -> tuple[LetterClass, ...]:
        groups = pairs(self.cleaned_data["classes"])
        if not all(letters for _, letters in groups):
            raise forms.ValidationError(_("Each line needs a name, then “ = ”, then letters."))
        if len(dict(groups)) < len(groups):
            raise forms.ValidationError(_("Two groups have the same name."))
        return tuple(LetterClass(name, tuple(letters.split())) for name, letters in groups)

    def clean_capitals(self) -> tuple[tuple[str, str], ...]:
        capitals = tuple(pairs(self.cleaned_data["capitals"]))
        if not all(small for _, small in capitals):
            raise forms.ValidationError(_("Each line needs a capital, “ = ” and a small letter."))
        return capitals

    def clean(self) -> None:
        if not self.errors:
            self.alphabet = self._alphabet(self.cleaned_data)
            if len(self.alphabet.long_letters) > MAX_LONG_LETTERS:
                problem = _("At most %d letters can have several characters.") % MAX_LONG_LETTERS
                self.add_error("letters", problem)

    def _alphabet(self, data: dict[str, Any]) -> Alphabet:
        alphabet = Alphabet(classes=data["classes"], capitals=data["capitals"])
        sample = alphabet.lower(data["sample"])
        # A letter keeps its accents, while a vowel sign that takes up room is a letter of its own.
        proposed = sorted(set(regex.findall(r"[\p{L}\p{M}][\u0300-\u036f]*", sample)), key=_order)
        letters = tuple(dict.fromkeys([*data["letters"], *proposed]))
        guessed = infer_classes(Alphabet(letters), sample.split()).vowels
        new = set(letters) - set(self.old.declared)
        vowels = tuple(x for x in letters if x in (guessed if x in new else data["vowels"]))
        # Left empty, the consonants are whatever is not a vowel.
        stated = {*self.old.consonants, *self.old.vowels, *new} if self.old.consonants else ()
        consonants = tuple(x for x in letters if x in stated and x not in vowels)
        return replace(alphabet, letters=letters, vowels=vowels, consonants=consonants)


def _order(letter: str) -> tuple[str, str]:
    """Each letter follows its plain one, even if it does not decompose.

    >>> "".join(sorted("zżłlıiø", key=_order))
    'iılłøzż'
    """
    spelt = unicodedata.normalize("NFD", letter)
    name = regex.sub(r"DOTLESS | WITH .*", "", unicodedata.name(spelt[0], ""))
    try:
        return unicodedata.lookup(name), spelt
    except KeyError:
        return spelt[0], spelt
