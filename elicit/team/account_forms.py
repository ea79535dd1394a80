import logging
from typing import Any

from django import forms
from django.conf import settings
from django.contrib.auth.forms import AuthenticationForm, UserCreationForm
from django.http import HttpRequest
from django.utils.translation import gettext_lazy as _

from elicit.models import User
from elicit.team import throttle

logger = logging.getLogger(__name__)


class SignInForm(AuthenticationForm):
    def clean(self) -> dict[str, Any]:
        if self.errors or self.request is None:
            return self.cleaned_data
        who = self.cleaned_data["username"], _address(self.request)
        if not throttle.may_try(*who):
            logger.warning("Too many wrong passwords from %r.", who[1])
            raise forms.ValidationError(
                _("There have been too many wrong passwords. Wait %d minutes, and try again.")
                % throttle.MINUTES
            )
        cleaned = super().clean()
        throttle.succeeded(*who)
        return cleaned


def _address(request: HttpRequest) -> str:
    """Behind a proxy, the last forwarded address: those before it are the visitor's own claim."""
    forwarded = request.headers.get("X-Forwarded-For", "") if settings.HTTPS else ""
    return forwarded.rpartition(",")[2].strip() or str(request.META.get("REMOTE_ADDR", ""))


class AccountForm(UserCreationForm):  # type: ignore[type-arg]
    class Meta(UserCreationForm.Meta):
        model = User
        help_texts = {"username": _("Shown beside your answers. No spaces.")}

    def __init__(self, *args: Any, **options: Any) -> None:
        super().__init__(*args, **options)
        self.fields["password1"].help_text = _("At least 8 characters.")
        self.fields["password2"].label = _("Password again")
        self.fields["password2"].help_text = ""
