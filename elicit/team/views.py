"""The team's pages, and those that its links lead to."""

from typing import Any
from urllib.parse import urlsplit

from django.contrib.auth import login
from django.db import transaction
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST

from analyzers.errors import MorphloomError
from elicit.models import Project, Role
from elicit.team import members, resets
from elicit.team.account_forms import AccountForm
from elicit.team.forms import InvitationForm, NewPasswordForm, RoleForm
from elicit.web.access import Request, project_view
from elicit.web.shortcuts import notify, posted


def _link(request: HttpRequest, path: str) -> dict[str, Any]:
    link = request.build_absolute_uri(path)
    return {"link": link, "is_local": urlsplit(link).hostname in ("localhost", "127.0.0.1", "::1")}


@project_view(Role.READER, to_change=Role.OWNER)
def team(request: Request, project: Project) -> HttpResponse:
    form = InvitationForm(posted(request))
    context: dict[str, Any] = {"form": form, "days": members.INVITATION_DAYS}
    if form.is_valid():
        key = members.invite(project, request.user, **form.cleaned_data)
        context |= _link(request, reverse("join", args=[key])) | {"form": InvitationForm()}
    context["tokens"] = project.tokens.filter(author=request.user)
    context["members"] = project.memberships.select_related("user").order_by("user__username")
    return render(request, "team/team.html", context)


@project_view(Role.OWNER)
@require_POST
def withdraw(request: Request, project: Project, invitation_id: int) -> HttpResponse:
    project.invitations.filter(pk=invitation_id).delete()
    notify(request, _("That invitation no longer works."))
    return redirect("team", project.pk)


@project_view(Role.OWNER)
def member(request: Request, project: Project, member_id: int) -> HttpResponse:
    found = get_object_or_404(project.memberships, pk=member_id)
    form = RoleForm(posted(request), initial={"role": found.role})
    if form.is_valid():
        with members.as_owner(project, request.user):
            members.set_role(found, form.cleaned_data["role"])
        notify(request, _("The role of %(name)s is saved.") % {"name": found.user})
        return redirect("team", project.pk)
    context = {
        "member": found,
        "form": form,
        "may_reset": resets.may_reset(request.user, found.user),
        "tokens": project.tokens.filter(author=found.user),
    }
    return render(request, "team/member.html", context)


@project_view(Role.OWNER)
@require_POST
def remove_member(request: Request, project: Project, member_id: int) -> HttpResponse:
    found = get_object_or_404(project.memberships, pk=member_id)
    with members.as_owner(project, request.user):
        members.remove(found)
    notify(request, _("%(name)s is no longer a member. Their answers stay.") % {"name": found.user})
    return redirect("home") if found.user == request.user else redirect("team", project.pk)


@project_view(Role.READER)
@require_POST
def leave(request: Request, project: Project) -> HttpResponse:
    members.remove(request.membership)
    notify(request, _("You have left %(name)s. Your answers stay.") % {"name": project})
    return redirect("home")


@project_view(Role.OWNER)
@require_POST
def reset_link(request: Request, project: Project, member_id: int) -> HttpResponse:
    found = get_object_or_404(project.memberships, pk=member_id)
    if not resets.may_reset(request.user, found.user):
        raise MorphloomError(_("Only the person who runs this server can reset that password."))
    context = _link(request, resets.reset_path(found.user, request.user))
    context |= {"member": found, "hours": resets.RESET_HOURS}
    return render(request, "team/reset_link.html", context)


def join(request: HttpRequest, key: str) -> HttpResponse:
    """Opening the link uses nothing up, since messaging apps open links to make previews."""
    invitation = members.find_invitation(key)
    if invitation is None:
        return render(request, "team/dead_link.html", status=410)
    user = request.user if request.user.is_authenticated else None
    if user and invitation.project.memberships.filter(user=user).exists():
        notify(request, _("You are a member already. The link still works for someone else."))
        return redirect(invitation.project)
    form = AccountForm(posted(request))
    if request.method == "POST":
        with transaction.atomic():
            if not members.find_invitation(key):
                return redirect(request.path)
            if user is None and form.is_valid():
                login(request, user := form.save())
            if user:
                members.accept(invitation, user)
                return redirect(invitation.project)
    return render(request, "team/join.html", {"invitation": invitation, "form": form})


def reset(request: HttpRequest, key: str) -> HttpResponse:
    account = resets.account_for(key)
    if account is None:
        return render(request, "team/dead_link.html", status=410)
    form = NewPasswordForm(account, posted(request))
    if form.is_valid():
        login(request, form.save())
        notify(request, _("Your password is changed."))
        return redirect("home")
    return render(request, "team/reset.html", {"account": account, "form": form})
