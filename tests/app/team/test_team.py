"""Who can get into a project or an account, and who cannot."""

import io
import os
import subprocess
import sys
import time
from datetime import timedelta

import pytest
from django.core.management import CommandError, call_command
from django.db import transaction
from django.test import Client
from django.urls import reverse
from django.utils import timezone

from elicit.core.projects import create_project
from elicit.models import Project, Role, User
from elicit.team import members, urls
from elicit.team.models import Invitation

ACCOUNT = {"username": "nowa", "password1": "warp and weft", "password2": "warp and weft"}
PASSWORD = {"new_password1": "heddle and reed", "new_password2": "heddle and reed"}


@pytest.fixture
def link(as_owner, empty_project):
    page = as_owner.post(reverse("team", args=[empty_project.pk]), {"role": "linguist"})
    return page.context["link"]


@pytest.fixture
def speaker(member, empty_project):
    return member(empty_project, "speaker")


def url_for(name, project, user):
    return reverse(name, args=[project.pk, project.memberships.get(user=user).pk])


def password_link(client, project, user):
    page = client.post(url_for("reset-link", project, user))
    return page.context["link"] if page.status_code == 200 else None


@pytest.mark.parametrize("role", [*Role.values, None])
def test_only_owners_manage_the_team(empty_project, speaker, member, role):
    client, other = member(empty_project, role), speaker.user.memberships.get().pk
    for route in urls.project_patterns:
        url = reverse(route.name, args=[empty_project.pk, *[other] * len(route.pattern.converters)])
        with transaction.atomic():
            status = client.post(url).status_code
            transaction.set_rollback(True)
        allowed = role == "owner" or route.name == "leave"
        assert status in ((404,) if not role else (200, 302) if allowed else (403,)), route.name
        assert Client().post(url).url.startswith("/login/")
    listing = client.get(reverse("team", args=[empty_project.pk]))
    assert listing.status_code == (200 if role else 404)


def test_an_invitation_lets_one_newcomer_in(link, empty_project):
    assert link.split("/")[-2] not in str(Invitation.objects.values().get())
    newcomer = Client()
    assert "Testish" in newcomer.get(link).text
    assert newcomer.post(link, {**ACCOUNT, "password2": "slip"}).context["form"].errors
    assert newcomer.post(link, ACCOUNT, follow=True).context["project"] == empty_project
    assert empty_project.memberships.get(user__username="nowa").role == "linguist"
    assert Client().post(link, {**ACCOUNT, "username": "late"}).status_code == 410
    assert not User.objects.filter(username="late").exists()


def test_a_member_who_opens_the_link_leaves_it_for_someone_else(link, as_owner, member, owner):
    as_owner.post(link)
    assert owner.memberships.get().role == "owner"
    stranger = member(None, None)
    stranger.post(link)
    assert stranger.user.memberships.get().role == "linguist"


@pytest.mark.parametrize("end", ["expired", "withdrawn", "deleted", "demoted", "removed"])
def test_an_invitation_ends(link, as_owner, empty_project, member, owner, end):
    member(empty_project, "owner")
    if end == "expired":
        Invitation.objects.update(expires=timezone.now() - timedelta(seconds=1))
    elif end == "withdrawn":
        as_owner.post(reverse("withdraw", args=[empty_project.pk, Invitation.objects.get().pk]))
    elif end == "deleted":
        Project.objects.update(deleted_at=timezone.now())
    elif end == "demoted":
        as_owner.post(url_for("member", empty_project, owner), {"role": "reader"})
    else:
        members.remove(owner.memberships.get())
    assert Client().post(link, ACCOUNT).status_code == 410


@pytest.mark.parametrize("route", ["team", "tokens", "member", "remove-member"])
def test_an_owner_who_is_removed_in_mid_request_changes_nothing(
    as_owner, empty_project, member, owner, speaker, monkeypatch, route
):
    member(empty_project, "owner")
    monkeypatch.setattr(members, "lock", lambda project: owner.memberships.all().delete())
    whom = [speaker.user.memberships.get().pk] if "member" in route else []
    url = reverse(route, args=[empty_project.pk, *whom])
    assert as_owner.post(url, {"role": "owner", "name": "site"}).status_code == 403
    assert speaker.user.memberships.get().role == "speaker"
    assert not empty_project.invitations.exists()
    assert not empty_project.tokens.exists()


def test_the_last_owner_stays(as_owner, empty_project, owner, speaker):
    as_owner.post(url_for("member", empty_project, owner), {"role": "reader"})
    as_owner.post(url_for("remove-member", empty_project, owner))
    page = as_owner.post(reverse("leave", args=[empty_project.pk]), follow=True)
    assert "needs an owner" in page.text
    assert owner.memberships.get().role == "owner"


def test_a_removed_member_is_out_at_once(as_owner, empty_project, speaker):
    as_owner.post(url_for("remove-member", empty_project, speaker.user))
    assert speaker.get(empty_project.get_absolute_url()).status_code == 404


def test_a_member_of_another_project_cannot_be_reached(as_owner, empty_project, member):
    theirs = create_project("Other", member(None, None).user).memberships.get().pk
    for name in ("member", "remove-member", "reset-link"):
        assert as_owner.post(reverse(name, args=[empty_project.pk, theirs])).status_code == 404


def test_a_password_link_works_once_and_ends_old_sessions(as_owner, empty_project, speaker):
    link = password_link(as_owner, empty_project, speaker.user)
    assert Client().post(link[:-3] + "/", PASSWORD).status_code == 410
    assert Client().post(link, PASSWORD, follow=True).context["user"] == speaker.user
    assert User.objects.get(pk=speaker.user.pk).check_password("heddle and reed")
    assert Client().get(link).status_code == 410
    assert speaker.get("/").status_code == 302


@pytest.mark.parametrize("reason", ["another project", "a deleted project", "the first account"])
def test_an_owner_cannot_take_an_account_that_opens_more(as_owner, empty_project, speaker, reason):
    made_before = password_link(as_owner, empty_project, speaker.user)
    if reason == "the first account":
        User.objects.filter(pk=speaker.user.pk).update(is_superuser=True)
    else:
        other = create_project("Private", speaker.user)
        other.memberships.create(user=User.objects.get(username="owner"), role="linguist")
        if reason == "a deleted project":
            Project.objects.filter(pk=other.pk).update(deleted_at=timezone.now())
    assert password_link(as_owner, empty_project, speaker.user) is None
    assert Client().post(made_before, PASSWORD).status_code == 410


def test_a_password_link_runs_out(as_owner, empty_project, speaker, monkeypatch):
    link, later = password_link(as_owner, empty_project, speaker.user), time.time() + 25 * 3600
    monkeypatch.setattr(time, "time", lambda: later)
    assert Client().get(link).status_code == 410


def test_the_console_resets_any_password(owner, empty_project):
    printed = io.StringIO()
    call_command("reset_link", "owner", stdout=printed, stderr=io.StringIO())
    Client().post(printed.getvalue().strip(), PASSWORD)
    assert User.objects.get().check_password("heddle and reed")
    with pytest.raises(CommandError, match="accounts are: owner"):
        call_command("reset_link", "onwer")


def test_the_console_says_when_it_has_the_wrong_folder(tmp_path):
    command = [sys.executable, "-m", "django", "reset_link", "--settings", "elicit.settings", "x"]
    environment = {**os.environ, "MORPHLOOM_DATA": str(tmp_path), "DATABASE_URL": ""}
    result = subprocess.run(command, env=environment, capture_output=True, text=True, check=False)
    assert "Check MORPHLOOM_DATA" in result.stderr


def test_changing_ones_own_password_takes_the_old_one(client, owner):
    owner.set_password("warp and weft")
    owner.save()
    client.force_login(owner)
    for old, changed in (("a guess", False), ("warp and weft", True)):
        client.post(reverse("password"), {"old_password": old, **PASSWORD})
        assert User.objects.get().check_password("heddle and reed") == changed
