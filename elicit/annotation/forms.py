import json
import re
from typing import Any

from django import forms
from django.http import QueryDict
from django.utils.translation import gettext_lazy as _

from analyzers import limits
from analyzers.errors import MorphloomError
from analyzers.grammar.alphabet import nfc
from analyzers.tagging.notation import RuleError, parse_rules
from analyzers.tagging.words import Analysis
from analyzers.text.sentences import Span
from elicit.web.forms import TextField, TextFileForm

LARGEST_FILE = 20  # megabytes
_SPAN = re.compile(r"([0-9]{1,9})-([0-9]{1,9})")
UNWRITABLE = re.compile("[\x00-\x08\ud800-\udfff]")


class ImportForm(TextFileForm):
    file = forms.FileField(label=_("A CoNLL-U file"))

    def clean_file(self) -> Any:
        if self.cleaned_data["file"].size > LARGEST_FILE * 10**6:
            raise forms.ValidationError(_("It can have at most %d MB. Split it.") % LARGEST_FILE)
        return self.cleaned_data["file"]

    def clean(self) -> dict[str, Any]:
        data = self.cleaned_data
        return data if self.errors else data | {"source": self.decoded(data["file"])}


class RulesForm(forms.Form):
    source = TextField(
        label=_("Rules, one to a line"),
        rows=6,
        required=False,
        strip=False,
        max_length=50_000,
        placeholder="choose LOC / ADP _",
    )
    before = forms.CharField(widget=forms.HiddenInput, required=False)  # a digest of the saved ones
    fault: tuple[str, str, str] | None = None  # the faulty line, cut around the column
    caret = 0

    def clean_source(self) -> str:
        source: str = self.cleaned_data["source"]
        try:
            parse_rules(source)
        except RuleError as error:
            *above, line = source.split("\n")[: error.line]
            at = error.column - 1
            self.fault = line[:at], line[at : at + 1] or " ", line[at + 1 :]
            self.caret = sum(len(each) + 1 for each in above) + at
            place = {"line": error.line, "column": error.column, "problem": error.problem}
            problem = _("Line %(line)d, column %(column)d: %(problem)s") % place
            raise forms.ValidationError(problem) from error
        return source


def garbled() -> MorphloomError:
    return MorphloomError(_("This does not fit the text. Reload the page."))


def posted_choices(data: QueryDict, body: str) -> dict[Span, Analysis | None]:
    """Whole analyses are sent, and not their places in a list that training may have changed."""
    places, values = data.getlist("cell"), data.getlist("analysis")
    if not places or len(places) != len(values):
        raise garbled()
    return {
        _span(place, body): _analysis(value) if value else None
        for place, value in zip(places, values, strict=True)
    }


def _span(place: str, body: str) -> Span:
    found = _SPAN.fullmatch(place)
    start, end = map(int, found.groups()) if found else (0, 0)
    if not start < end <= len(body) or body[start:end] != body[start:end].strip():
        raise garbled()
    return Span(start, end)


def _analysis(value: str) -> Analysis:
    try:
        lemma, features = json.loads(value)
    except (ValueError, TypeError, RecursionError):
        raise garbled() from None
    if not isinstance(features, list):
        raise garbled()
    limits.FEATURES.check(len(features), str(_("The analysis")))
    for part in (lemma, *features):
        if not isinstance(part, str) or UNWRITABLE.search(part):
            raise garbled()
        limits.WORD_LENGTH.check(len(part), str(_("The analysis")))
    lemma, *features = (nfc(" ".join(part.split())) for part in (lemma, *features))
    if not all(features) or bool(lemma) != bool(features):
        raise MorphloomError(_("An analysis needs a dictionary form and at least one feature."))
    return Analysis(lemma, tuple(features))
