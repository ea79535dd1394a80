from django import forms
from django.utils.translation import gettext_lazy as _

from elicit.web.forms import TextField


class NewProjectForm(forms.Form):
    name = TextField(label=_("Name of the language"))


class AboutForm(NewProjectForm):
    credit = TextField(
        label=_("Credit"),
        help_text=_("Who should be named wherever this work is used."),
        rows=2,
        required=False,
    )
    licence = TextField(
        label=_("Licence"),
        help_text=_("What others may do with it, such as CC BY 4.0."),
        max_length=2000,
        required=False,
    )
