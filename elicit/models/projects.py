"""Projects, their members, and the record of who changed what."""

from django.contrib.auth.models import AbstractUser
from django.db import models
from django.urls import reverse
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from analyzers.grammar.alphabet import Alphabet
from elicit.models.values import from_json


class User(AbstractUser):
    """Django's user under our name, so that fields can be added later."""


class Role(models.TextChoices):
    """Each may do all that those before it may."""

    READER = "reader", _("Reader")
    SPEAKER = "speaker", _("Speaker")
    LINGUIST = "linguist", _("Linguist")
    OWNER = "owner", _("Owner")


class LiveProjects(models.Manager["Project"]):
    def get_queryset(self) -> models.QuerySet["Project"]:
        return super().get_queryset().filter(deleted_at=None)


class Project(models.Model):
    """One language."""

    name = models.TextField()
    credit = models.TextField(blank=True)
    licence = models.TextField(blank=True)
    right_to_left = models.BooleanField(default=False)
    unspaced = models.BooleanField(default=False)
    letters = models.JSONField(default=dict)  # an Alphabet
    minor_rules = models.JSONField(default=list)
    formations = models.JSONField(default=list)
    revision = models.PositiveBigIntegerField(default=0)  # rises with every change
    created = models.DateTimeField(default=timezone.now)
    deleted_at = models.DateTimeField(null=True, blank=True)

    objects = LiveProjects()
    with_deleted = models.Manager["Project"]()

    def __str__(self) -> str:
        return self.name

    def get_absolute_url(self) -> str:
        return reverse("overview", args=[self.pk])

    @property
    def alphabet(self) -> Alphabet:
        return from_json(Alphabet, self.letters)


class Membership(models.Model):
    project = models.ForeignKey(Project, models.CASCADE, related_name="memberships")
    user = models.ForeignKey(User, models.CASCADE, related_name="memberships")
    role = models.CharField(max_length=16, choices=Role)

    class Meta:
        constraints = [models.UniqueConstraint(fields=["project", "user"], name="one_membership")]

    def __str__(self) -> str:
        return f"{self.user} ({self.role})"

    def may(self, role: str) -> bool:
        return Role.values.index(self.role) >= Role.values.index(role)

    def may_undo(self, change: "Change") -> bool:
        is_own = change.author_id == self.user_id
        return self.may(change.role) and (is_own or self.may(Role.LINGUIST))


class Change(models.Model):
    """One act, such as an answer or an import. It counts once, and is undone as a whole."""

    project = models.ForeignKey(Project, models.CASCADE, related_name="changes")
    request_id = models.CharField(max_length=64)
    author = models.ForeignKey(User, models.SET_NULL, null=True, related_name="+")
    created = models.DateTimeField(default=timezone.now)
    # [model, primary key, {field: former value}] for each row that it edited.
    replaced = models.JSONField(default=list)
    role = models.CharField(max_length=16, choices=Role, default=Role.SPEAKER)  # that it needed
    undoable = models.BooleanField(default=True)
    undone = models.BooleanField(default=False)

    class Meta:
        constraints = [models.UniqueConstraint(fields=["project", "request_id"], name="one_change")]

    def __str__(self) -> str:
        return self.request_id
