"""Joining a project, changing roles and leaving. A project always keeps an owner."""

from collections.abc import Iterator
from contextlib import contextmanager
from datetime import timedelta

from django.core.exceptions import PermissionDenied
from django.db import transaction
from django.utils import timezone
from django.utils.translation import gettext as _

from analyzers.errors import MorphloomError
from elicit.core.changes import lock
from elicit.models import Membership, Project, Role, User
from elicit.team.keys import digest, new_key
from elicit.team.models import Invitation

INVITATION_DAYS = 7


@contextmanager
def as_owner(project: Project, user: User) -> Iterator[None]:
    """Under the project's lock, so that no way in is made by an owner who is just being removed."""
    with transaction.atomic():
        lock(project)
        if not project.memberships.filter(user=user, role=Role.OWNER).exists():
            raise PermissionDenied
        yield


def invite(project: Project, author: User, role: str, note: str = "") -> str:
    """The key of a new invitation."""
    key, expires = new_key(), timezone.now() + timedelta(days=INVITATION_DAYS)
    with as_owner(project, author):
        project.invitations.create(
            author=author, digest=digest(key), role=role, note=note, expires=expires
        )
    return key


def find_invitation(key: str) -> Invitation | None:
    """Inside a transaction it stays locked, so that two people cannot both use it."""
    live = Invitation.objects.filter(expires__gt=timezone.now(), project__deleted_at=None)
    if transaction.get_connection().in_atomic_block:
        live = live.select_for_update(of=["self"])
    return live.filter(digest=digest(key)).first()


def accept(invitation: Invitation, user: User) -> None:
    invitation.project.memberships.get_or_create(user=user, defaults={"role": invitation.role})
    invitation.delete()


@transaction.atomic
def set_role(membership: Membership, role: str) -> None:
    if role != Role.OWNER:
        _step_down(membership)
    Membership.objects.filter(pk=membership.pk).update(role=role)


@transaction.atomic
def remove(membership: Membership) -> None:
    """The account stays, and so do its answers."""
    _step_down(membership)
    # They may have kept a copy, with which they could go on reading the language.
    membership.project.tokens.filter(author=membership.user).delete()
    membership.delete()


def _step_down(membership: Membership) -> None:
    project = membership.project
    lock(project)  # or two owners could each leave the project to the other
    if not project.memberships.filter(role=Role.OWNER).exclude(pk=membership.pk).exists():
        raise MorphloomError(_("A project needs an owner. Make someone else an owner first."))
    # A link kept from their time as owner would let them back in.
    project.invitations.filter(author=membership.user).delete()
