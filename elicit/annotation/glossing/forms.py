import json
import re
from typing import Any

from django import forms
from django.http import QueryDict
from django.utils.translation import gettext_lazy as _

from analyzers import limits
from analyzers.formats.common.options import tidy
from analyzers.formats.interlinear.cuts import Stems, split_word
from analyzers.grammar.alphabet import nfc
from analyzers.grammar.texts import SIGNS, Morph, Morphs
from elicit.annotation.forms import UNWRITABLE, garbled
from elicit.web.forms import TextField

_LONGEST = limits.WORD_LENGTH.most


class GlossForm(forms.Form):
    cut = TextField(label=_("Morphs"), max_length=_LONGEST)
    gloss = TextField(label=_("Glosses"), max_length=4 * _LONGEST)

    def clean(self) -> dict[str, Any]:
        data = self.cleaned_data
        if self.errors:
            return data
        cut, gloss = (re.sub(f" ?([{SIGNS}]) ?", r"\1", tidy(data[name])) for name in self.fields)
        if not (morphs := split_word(cut, gloss)):
            counts = [len(split_word(line, "") or ()) for line in (cut, gloss)]
            problem = _(
                "Give one gloss for each morph. Morphs: %(morphs)d. Glosses: %(glosses)d. Join the "
                "words of one gloss with a full stop."
            )
            raise forms.ValidationError(problem % {"morphs": counts[0], "glosses": counts[1]})
        if len(morphs) > limits.MORPHS.most:
            raise forms.ValidationError(_("A word can have %d morphs.") % limits.MORPHS.most)
        return {"morphs": morphs}

    def morphs(self, stems: Stems) -> Morphs:
        return stems.mark(self.cleaned_data["morphs"])


class TranslationForm(forms.Form):
    translation = TextField(label=_("Translation"), required=False, max_length=10_000)

    def clean_translation(self) -> str:
        return tidy(self.cleaned_data["translation"])


def as_posted(place: int, morphs: Morphs) -> str:
    """A whole reading is sent, and not its rank, which may have changed since it was shown."""
    return json.dumps([place, [morph[:2] for morph in morphs]], ensure_ascii=False)


def posted_readings(data: QueryDict, words: int) -> dict[int, Morphs]:
    readings = {}
    for value in data.getlist("reading"):
        try:
            place, pairs = json.loads(value)
            morphs = tuple(Morph(_part(form), _part(gloss)) for form, gloss in pairs)
        except (ValueError, TypeError, RecursionError):
            raise garbled() from None
        if type(place) is not int or not 0 <= place < words or len(morphs) > limits.MORPHS.most:
            raise garbled()
        readings[place] = morphs
    return readings


def _part(text: object) -> str:
    if not isinstance(text, str) or not 0 < len(tidy(text)) <= _LONGEST or UNWRITABLE.search(text):
        raise ValueError
    return nfc(tidy(text))
