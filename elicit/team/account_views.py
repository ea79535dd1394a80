"""The first account, and signing in."""

from typing import Any

from django.contrib.auth import login
from django.contrib.auth.views import LoginView, PasswordChangeView
from django.contrib.messages.views import SuccessMessageMixin
from django.db import transaction
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.urls import reverse, reverse_lazy
from django.utils.crypto import constant_time_compare, salted_hmac
from django.utils.translation import gettext_lazy as _

from elicit.models import User
from elicit.team.account_forms import AccountForm, SignInForm
from elicit.web.shortcuts import posted


def welcome_path() -> str | None:
    """The secret address at which the first account is made. It dies when there is one."""
    if User.objects.exists():
        return None
    token = salted_hmac("welcome", "first account", algorithm="sha256").hexdigest()[:32]
    return reverse("welcome", args=[token])


def welcome(request: HttpRequest, token: str) -> HttpResponse:
    with transaction.atomic():
        if not constant_time_compare(request.path, welcome_path() or ""):
            return redirect("home")
        form = AccountForm(posted(request))
        if form.is_valid():
            form.instance.is_superuser = True
            login(request, form.save())
            return redirect("home")
    return render(request, "team/welcome.html", {"form": form})


class SignIn(LoginView):
    template_name = "team/login.html"
    form_class = SignInForm
    redirect_authenticated_user = True

    def get_context_data(self, **context: Any) -> dict[str, Any]:
        return super().get_context_data(is_new=not User.objects.exists(), **context)


class ChangePassword(SuccessMessageMixin, PasswordChangeView):  # type: ignore[type-arg]
    template_name = "team/password.html"
    success_url = reverse_lazy("home")
    success_message = _("Your password is changed.")
