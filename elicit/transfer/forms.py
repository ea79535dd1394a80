from dataclasses import replace
from typing import Any

from django import forms
from django.http import QueryDict
from django.utils.text import format_lazy
from django.utils.translation import gettext_lazy as _

from analyzers import limits
from analyzers.errors import MorphloomError
from analyzers.formats.common.decoding import CODE_PAGES
from analyzers.formats.common.options import Options, Role
from analyzers.formats.sources import FORMATS
from analyzers.grammar.merge import Policy
from elicit.transfer.previews import Preview
from elicit.web.forms import TextField

_AUTOMATIC = ("", _("Work it out"))
_MOST_COLUMNS = 300  # more would not fit a page, or a request; the rest keep their roles
_ROLES = {
    Role.LEMMA: _("Dictionary form"),
    Role.FORM: _("Inflected form"),
    Role.FEATURES: _("Features of the form"),
    Role.CELL: _("The form that the heading names"),
    Role.CLASS: _("Word class"),
    Role.GLOSS: _("Meaning"),
    Role.NOTE: _("Note or example"),
    Role.PARADIGM: _("Paradigm"),
    Role.HOMONYM: _("Homonym number"),
    Role.STATE: _("State of the answer"),
    Role.PREDICTED: _("Predictions, not imported"),
    Role.COUNT: _("How often the form was seen"),
    Role.IGNORE: _("Leave out"),
}


class UploadForm(forms.Form):
    file = forms.FileField(label=_("File"))

    def clean_file(self) -> Any:
        file = self.cleaned_data["file"]
        try:
            limits.FILE_SIZE.check(file.size, file.name)
        except MorphloomError as error:
            raise forms.ValidationError(str(error)) from error
        return file


class OptionsForm(forms.Form):
    """Its fields are named as those of `Options` are."""

    format = forms.ChoiceField(
        label=_("Format"),
        required=False,
        choices=[_AUTOMATIC, *((name, _(label)) for name, label in FORMATS.items())],
    )
    encoding = forms.ChoiceField(
        label=_("Encoding"),
        required=False,
        choices=[
            _AUTOMATIC,
            *((codec, codec.upper()) for codec in ("utf-8", "utf-16-le", "utf-16-be")),
            *(
                (codec, format_lazy("{} ({})", _(name), codec))
                for codec, name in CODE_PAGES.items()
            ),
        ],
    )
    delimiter = forms.ChoiceField(
        label=_("Between columns"),
        required=False,
        choices=[
            _AUTOMATIC,
            ("\t", _("Tabs")),
            (",", _("Commas")),
            (";", _("Semicolons")),
            ("|", _("Bars")),
            (" ", _("Spaces")),
        ],
    )
    word_class = TextField(
        label=_("Class for words that have none"), required=False, help_text=_("Such as N or V.")
    )
    sheet = TextField(
        label=_("Only this sheet"), required=False, help_text=_("Its name in the workbook.")
    )
    writing_system = TextField(
        label=_("Writing system"),
        required=False,
        help_text=_("Its tag in a dictionary, or a language in CLDF."),
    )

    def applied_to(self, options: Options) -> Options:
        chosen = replace(options, **self.cleaned_data)
        if (chosen.format, chosen.delimiter) != (options.format, options.delimiter):
            return replace(chosen, roles=(), header=None, layouts=())  # they are other columns now
        return chosen


class ColumnsForm(forms.Form):
    """What each column of one table holds."""

    header = forms.BooleanField(label=_("The first row holds headings"), required=False)

    def __init__(
        self, data: QueryDict | None, index: int, table: Preview, options: Options
    ) -> None:
        stated = options.for_sheet(table["sheet"])
        self.index, self.table, self.options = index, table, options
        self.roles = [Role(column["role"]) for column in table["columns"]]
        if len(stated.roles) == len(self.roles):  # they differ where the choice could not be read
            self.roles = list(stated.roles)
        headed = bool(table["header_line"]) if stated.header is None else stated.header
        super().__init__(data, prefix=f"table{index}", initial={"header": headed})
        for number, role in enumerate(self.roles[:_MOST_COLUMNS]):
            self.fields[str(number)] = forms.TypedChoiceField(
                label=table["columns"][number]["heading"] or _("Column %d") % (number + 1),
                choices=list(_ROLES.items()),
                coerce=Role,
                initial=role,
            )

    def columns(self) -> list[tuple[forms.BoundField, list[str]]]:
        shown = enumerate(self.table["columns"][:_MOST_COLUMNS])
        return [(self[str(number)], column["samples"][:3]) for number, column in shown]

    def chosen(self) -> Options:
        data = self.cleaned_data
        roles = tuple(data.get(str(number), role) for number, role in enumerate(self.roles))
        return self.options.with_layout(self.table["sheet"], roles, data["header"])


class ApplyForm(forms.Form):
    seen = forms.CharField(widget=forms.HiddenInput)
    policy = forms.TypedChoiceField(
        label=_("Where the file and the project disagree"),
        choices=[
            (Policy.KEEP, _("Keep the project's forms")),
            (Policy.REPLACE, _("Take the file's forms")),
            (Policy.BOTH, _("Accept both, as variants")),
        ],
        coerce=Policy,
        initial=Policy.KEEP,
        widget=forms.RadioSelect({"class": "choices"}),
    )
    skip = forms.BooleanField(label=_("Import without the rows that could not be read"))

    def __init__(self, data: QueryDict | None, preview: Preview) -> None:
        super().__init__(data, initial={"seen": preview.get("id")})
        if not preview.get("conflict_count"):
            del self.fields["policy"]
        if not preview.get("mistakes"):
            del self.fields["skip"]


class TokenForm(forms.Form):
    name = TextField(label=_("What will use it?"), placeholder=_("Our dictionary site"))
