from typing import Any

from django import forms
from django.contrib.auth.forms import SetPasswordForm
from django.utils.translation import gettext_lazy as _

from elicit.models import Role
from elicit.web.forms import TextField

DUTIES = {
    Role.SPEAKER: _("Speaker: gives words, forms and texts"),
    Role.LINGUIST: _("Linguist: also edits rules and paradigms, and imports files"),
    Role.OWNER: _("Owner: also manages the team and the settings"),
    Role.READER: _("Reader: only looks and downloads"),
}


class RoleForm(forms.Form):
    role = forms.ChoiceField(
        label=_("Role"),
        choices=list(DUTIES.items()),
        initial=Role.SPEAKER,
        widget=forms.RadioSelect({"class": "choices"}),
    )


class InvitationForm(RoleForm):
    note = TextField(
        label=_("Who is it for?"), required=False, help_text=_("A reminder for you. Optional.")
    )
    field_order = ["note", "role"]


class NewPasswordForm(SetPasswordForm):  # type: ignore[type-arg]
    def __init__(self, *args: Any, **options: Any) -> None:
        super().__init__(*args, **options)
        self.fields["new_password1"].help_text = _("At least 8 characters.")
        self.fields["new_password2"].label = _("New password again")
        self.fields["new_password2"].help_text = ""
